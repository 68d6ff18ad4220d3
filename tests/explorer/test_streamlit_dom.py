"""Streamlit's DOM may change with any release, so only two files know it."""

import re

from tests.support.sources import ROOT

# Test ids and other attributes, classes such as stSpinner and st-key-header, and CSS variables.
STREAMLITS_NAMES = re.compile(r"data-test|data-stale|\bst[A-Z]\w+|\bst-[a-z]|#root\b")


def test_only_two_files_name_parts_of_streamlits_dom():
    naming = {
        path.relative_to(ROOT).as_posix()
        for path in (ROOT / "explorer").rglob("*")
        if path.suffix in (".py", ".js", ".ts", ".css")
        and STREAMLITS_NAMES.search(path.read_text("utf-8"))
    }
    assert naming == {"explorer/web/static/streamlit.js", "explorer/web/static/streamlit.css"}
