"""The script that Streamlit runs for every page."""

from explorer.shell.navigation import show

show()
