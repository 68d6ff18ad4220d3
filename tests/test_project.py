"""The import rules, the public API and the docs' examples."""

import ast
import doctest
import importlib
import re
from pathlib import Path

import pytest

import qpt

ROOT = Path(__file__).parent.parent

# Each may import only from itself and from those before it.
LIBRARY_LAYERS = [
    {"errors", "names"},
    {"runtime"},
    {"games"},
    {"formats", "witnesses"},
    {"solvers"},
    {"runs"},
    {"analysis"},
    {"cli", "__init__"},
]
EXPLORER_LAYERS = [
    {"__init__", "view"},
    {"render"},
    {"web"},
    {"explore", "explain", "draw", "compare", "lessons"},
    {"shell", "app", "export_command", "cli", "__main__"},
]


def modules(package):
    for path in sorted((ROOT / package).rglob("*.py")):
        yield ".".join(path.relative_to(ROOT).with_suffix("").parts), path


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer(name, layers):
    parts = name.split(".")[1:]
    for prefix in (".".join(parts[:2]), ".".join(parts[:1])):
        for number, members in enumerate(layers):
            if prefix in members:
                return number
    return len(layers) - 1


@pytest.mark.parametrize(
    ("package", "layers"), [("qpt", LIBRARY_LAYERS), ("explorer", EXPLORER_LAYERS)]
)
def test_data_flows_one_way(package, layers):
    backwards = [
        (name, imported)
        for name, path in modules(package)
        for imported in imports(path)
        if imported.split(".")[0] == package and layer(imported, layers) > layer(name, layers)
    ]
    assert backwards == []


def test_the_library_knows_no_user_interface():
    used = {imported.split(".")[0] for _, path in modules("qpt") for imported in imports(path)}
    assert not used & {"explorer", "streamlit", "pyvis", "altair", "sample_games"}


def test_views_and_their_drawing_know_no_streamlit():
    paths = [path for part in ("view", "render") for _, path in modules(f"explorer/{part}")]
    assert not [path for path in paths if any("streamlit" in own for own in imports(path))]


def test_the_verifier_shares_no_code_with_the_solvers():
    used = {
        own.split(".")[1 + own.startswith("qpt.analysis")]
        for _, path in modules("qpt/analysis/verification")
        for own in imports(path)
        if own.startswith("qpt.")
    }
    assert used == {"games", "runtime", "verification"}


def test_the_public_api_is_documented():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    for name in qpt.__all__:
        assert getattr(qpt, name).__doc__, name
        assert f"`{name}" in manual, name


@pytest.mark.parametrize(
    "name", [n for n, path in modules("qpt") if ">>> " in path.read_text("utf-8")]
)
def test_docstring_examples(name):
    failed, attempted = doctest.testmod(importlib.import_module(name.removesuffix(".__init__")))
    assert (failed, attempted > 0) == (0, True)


def test_the_manuals_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = re.sub("```.*", "", (ROOT / "docs/python.md").read_text("utf-8"))
    failed, attempted = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, "manual", None, 0)
    )
    assert (failed, attempted > 20) == (0, True)


def test_the_docs_name_only_files_that_exist():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        text = page.read_text("utf-8")
        for target in re.findall(r"\]\((?!http)([^)#]+)", text):
            assert (page.parent / target).exists(), (page.name, target)
        for path in re.findall(r"`((?:qpt|explorer|tests|sample_games)/[\w/.-]*)`", text):
            assert (ROOT / path).exists(), (page.name, path)
