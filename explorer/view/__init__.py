"""How each vertex and edge looks, and the words. `explorer.render` only draws it."""
