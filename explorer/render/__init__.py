"""Drawing a view: on the canvas, and as SVG, PNG, TikZ, DOT and HTML."""
