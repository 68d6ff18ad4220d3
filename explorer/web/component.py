"""The Streamlit component through which the script reaches our JavaScript."""

import functools
from typing import Any, Literal

import streamlit as st

# Streamlit runs this from a blob, so the import needs a full address. Every page is directly
# below the explorer's own address, so the page's address tells any prefix that a proxy adds.
_LOADER = """export default async (component) => {
    const address = new URL("qpt/static/web/static/mount.js", document.baseURI).href;
    return (await import(address)).mount(component);
};"""


def mount(role: Literal["recall", "announce", "app"], key: str = "", **data: Any) -> object:
    """Have static/mount.js play a role, and return the reply that it has just sent, if any."""
    mounted = _component()(
        key=key or role, data={"role": role, **data}, on_reply_change=lambda: None
    )
    return mounted.reply


@functools.cache
def _component() -> Any:
    return st.components.v2.component("qpt_canvas", js=_LOADER, isolate_styles=False)
