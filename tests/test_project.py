"""The import rules, the public API, the docs' examples and the wheel."""

import ast
import doctest
import importlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path

import pytest

import qpt

ROOT = Path(__file__).parent.parent

# Each may import only from itself and from those before it.
LIBRARY_LAYERS = [
    {"errors", "arrays", "jit"},
    {"limits", "names", "graph", "running", "random_numbers"},
    {"listing", "game", "formats.graphs"},
    {"solution", "prose", "witnesses", "generators"},
    {"verification", "lifting", "ring", "update_games"},
    {"phases", "formats"},
    {"solvers"},
    {"explanation", "comparison"},
    {"cli", "__init__"},
]
EXPLORER_LAYERS = [
    {"__init__", "budget", "canvas", "request"},
    {"player", "bookmark"},
    {"desk"},
    {"player.calls", "editor", "boards", "export"},
    {"web"},
    {"pages", "cli", "__main__"},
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


def test_only_the_web_layer_knows_streamlit():
    users = {
        n for n, path in modules("explorer") if any("streamlit" in own for own in imports(path))
    }
    assert {n for n in users if n.split(".")[1] not in ("web", "pages")} == {
        "explorer.canvas.component"
    }


def test_the_verifier_shares_no_code_with_the_solvers():
    used = {
        own.split(".")[1]
        for _, path in modules("qpt/verification")
        for own in imports(path)
        if own.startswith("qpt.")
    }
    assert used == {"arrays", "game", "jit", "solution", "verification"}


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


@pytest.mark.skipif("QPT_CHECK_WHEEL" not in os.environ, reason="QPT_CHECK_WHEEL is not set")
@pytest.mark.timeout(800)
def test_the_wheel_works_outside_the_checkout(tmp_path):
    from playwright.sync_api import sync_playwright

    from tests.support.browser import Server, Tab, launch

    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    install = [*pip, "--python", scripts / "python", "install", "--no-compile"]
    subprocess.run([*install, *tmp_path.glob("*.whl")], check=True)

    solve = [scripts / "qpt", "solve", "-"]
    assert (
        subprocess.check_output(solve, input=b"0 4 0 0;", cwd=tmp_path) == b"paritysol 0;\n0 0 0;\n"
    )
    with Server(command=[scripts / "qpt"], cwd=tmp_path) as server, sync_playwright() as playwright:
        tab = Tab(launch(playwright), server.address).open()
        tab.choose_sample("Overflow")
        tab.is_at(0, 16)
        assert (len(tab.painted()), tab.problems) == (4, [])
    assert not list((tmp_path / "env").rglob("*.nbi"))
