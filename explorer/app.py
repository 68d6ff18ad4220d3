"""The whole explorer as one ASGI application: Streamlit's script, and the routes of the pages."""

from pathlib import Path

import streamlit as st

from explorer.shell.pages import PAGES
from explorer.web.routes import routes

app = st.App(Path(__file__).resolve().parent / "shell" / "script.py", routes=routes(PAGES))
