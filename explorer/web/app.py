"""The script that Streamlit runs for every page."""

from explorer.web.shell import show

show()
