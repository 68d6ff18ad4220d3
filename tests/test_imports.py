"""The import rules of docs/architecture.md."""

import importlib

import networkx as nx
import pytest

from tests.support.sources import javascript_imports, python_imports

IMPORTS = python_imports() | javascript_imports()

# A part may import only itself and the rows before its own. "" is the package's own module.
LAYERS = {
    "qpt": [
        {"errors"},
        {"names"},
        {"runtime"},
        {"games"},
        {"formats", "witnesses"},
        {"solvers"},
        {"runs"},
        {"analysis"},
        {"showing"},
        {""},
        {"cli"},
    ],
    "qpt.runs": [{"interface"}, {"plain", "default", "rivals", "ring"}, {"kinds", "text"}, {""}],
    "explorer": [
        {""},
        {"view"},
        {"render"},
        {"web"},
        {"explore", "overview", "explain", "draw", "compare", "lessons", "export_command"},
        {"shell", "notebook"},
        {"app"},
        {"cli"},
        {"__main__"},
    ],
}
MOST_INTERFACE_MODULES = 12


def within(name, package):
    return f"{name}.".startswith(f"{package}.")


def used_by(package):
    return {used for name, imports in IMPORTS.items() if within(name, package) for used in imports}


def part(name, package="qpt"):
    """Return the module or subpackage of `package` that holds the module `name`."""
    return f"{name}.".removeprefix(f"{package}.").split(".")[0]


@pytest.mark.parametrize("package", LAYERS)
def test_imports_go_one_way(package):
    row = {member: number for number, members in enumerate(LAYERS[package]) for member in members}
    backwards = [
        (name, used)
        for name, imports in IMPORTS.items()
        for used in imports
        if within(name, package) and within(used, package)
        if part(used, package) != part(name, package)
        if row[part(used, package)] >= row[part(name, package)]
    ]
    assert backwards == []


def test_no_modules_import_each_other():
    assert list(nx.simple_cycles(nx.DiGraph(IMPORTS))) == []


def test_the_explorer_uses_a_short_interface():
    used = sorted(name for name in used_by("explorer") if within(name, "qpt"))
    assert len(used) <= MOST_INTERFACE_MODULES, used
    assert [name for name in used if name.count(".") > 1] == []
    for module in map(importlib.import_module, used):
        assert all(hasattr(module, name) for name in getattr(module, "__all__", ()))


def test_the_library_knows_no_user_interface():
    assert "explorer.notebook" in IMPORTS["qpt.showing"]
    used = {name.split(".")[0] for name in used_by("qpt") - {"explorer.notebook"}}
    assert [n for n in IMPORTS if "explorer.notebook" in IMPORTS[n]] == ["qpt.showing"]
    assert not used & {"explorer", "streamlit", "pyvis", "altair", "sample_games"}


def test_views_and_their_drawing_know_no_streamlit():
    used = used_by("explorer.view") | used_by("explorer.render")
    assert not [name for name in used if within(name, "streamlit")]


def test_the_verifier_shares_no_code_with_the_solvers():
    verifier = "qpt.analysis.verification"
    used = {
        name for name in used_by(verifier) if within(name, "qpt") and not within(name, verifier)
    }
    assert set(map(part, used)) == {"games", "runtime"}
