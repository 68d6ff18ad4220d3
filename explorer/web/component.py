"""Mounting the JavaScript apps in a Streamlit page."""

import functools
from typing import Any

import streamlit as st

# Streamlit runs this from a blob, so it imports the real modules by their full address. Behind a
# proxy only the address of Streamlit's own script tells the prefix.
_LOADER = """export default async (component) => {
    const own = document.querySelector('script[src*="static/js/"]').src;
    const address = new URL("../../qpt/static/web/static/mount.js", own).href;
    return (await import(address)).mount(component);
};"""


def mount(role: str, key: str = "", **data: Any) -> Any:
    """Give static/mount.js one of its roles. Returns anything that it has just told the page."""
    mounted = _component()(
        key=key or role, data={"role": role, **data}, on_told_change=lambda: None
    )
    return mounted.told


@functools.cache
def _component() -> Any:
    return st.components.v2.component("qpt_canvas", js=_LOADER, isolate_styles=False)
