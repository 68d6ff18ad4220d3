"""The whole explorer as one ASGI application, for `qpt explore` and for `streamlit run`."""

import sys
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from explorer.shell.pages import PAGES
from explorer.web import closed_tabs, streamlit_setup, warm_up
from explorer.web.middleware import PatchStreamlit
from explorer.web.routes import routes

_SCRIPT = Path(__file__).resolve().parent / "shell" / "script.py"

# Otherwise Streamlit adds and removes this entry at each run of the script, which makes an import
# in another thread skip a folder and fail.
sys.path.append(str(_SCRIPT.parent))
streamlit_setup.prepare()
warm_up.begin()

app = st.App(
    _SCRIPT,
    routes=routes(PAGES, streamlit_setup.base_path()),
    middleware=[Middleware(PatchStreamlit)],
    lifespan=closed_tabs.watching,
)
