"""The whole explorer as one ASGI application, for `qpt explore` and for `streamlit run`."""

from pathlib import Path

import streamlit as st

from explorer.shell.pages import PAGES
from explorer.web import closed_tabs, streamlit_setup, warm_up
from explorer.web.routes import routes

streamlit_setup.prepare()
warm_up.begin()

app = st.App(
    Path(__file__).resolve().parent / "shell" / "script.py",
    routes=routes(PAGES, streamlit_setup.base_path()),
    lifespan=closed_tabs.watching,
)
