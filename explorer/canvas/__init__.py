"""The graph component: scenes, layouts and text blocks for the JavaScript in static/."""
