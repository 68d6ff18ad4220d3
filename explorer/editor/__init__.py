"""The Python half of the Draw page."""
