"""Views that Python redraws after every click: Explain and the lessons."""
