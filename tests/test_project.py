"""The public API, the docs' examples, and rules for the whole repository."""

import ast
import doctest
import importlib
import re
import tomllib

import pytest
from packaging.requirements import Requirement

import qpt
from tests.support.sources import ROOT, modules


def test_the_public_api_is_documented():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    for name in qpt.__all__:
        assert getattr(qpt, name).__doc__, name
        assert f"`{name}" in manual, name


@pytest.mark.parametrize(
    "name", [n for n, path in modules("qpt") if ">>> " in path.read_text("utf-8")]
)
def test_docstring_examples(name):
    failed, attempted = doctest.testmod(importlib.import_module(name))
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


@pytest.mark.parametrize(
    ("system", "processor", "numba"),
    [
        ("darwin", "x86_64", "0.62.1"),  # The last release with a wheel for it.
        ("darwin", "arm64", "0.68.1"),
        ("linux", "x86_64", "0.68.1"),
        ("win32", "AMD64", "0.68.1"),
    ],
)
def test_each_platform_gets_a_tested_numba(system, processor, numba):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    platform = {"sys_platform": system, "platform_machine": processor}
    (pin,) = (
        needed.specifier
        for needed in map(Requirement, project["dependencies"])
        if needed.name == "numba" and needed.marker.evaluate(platform)
    )
    assert list(pin.filter(["0.61.2", "0.62.1", "0.63.0", "0.68.1", "0.69.0"])) == [numba]


# In JavaScript, also where it stands in a Python string: a declaration, a parameter or an argument.
OWN_IN_JAVASCRIPT = re.compile(
    r"(?:[(\[{,:]|\.\.\.|\b(?:const|let|var))\s*own\s*(?:[,;)\]}=]|(?:of|in)\b)|\bown\s*=>"
)


def lines_that_bind_own(text, suffix):
    """Return the numbers of the lines with a variable or a parameter called `own`."""
    if not re.search(r"\bown\b", text):
        return []
    lines = {text.count("\n", 0, found.end()) + 1 for found in OWN_IN_JAVASCRIPT.finditer(text)}
    if suffix == ".py":
        for node in ast.walk(ast.parse(text)):
            if "own" in (getattr(node, field, None) for field in ("id", "arg", "name", "asname")):
                lines.add(node.lineno)
    return sorted(lines)


@pytest.mark.parametrize(
    ("suffix", "text", "lines"),
    [
        (".py", "NAME = 1", [1]),
        (".py", "def f(*NAME): pass", [1]),
        (".py", "pass\n[1 for NAME in ()]", [2]),
        (".py", "import re as NAME", [1]),
        (".py", "page.evaluate('all.map((NAME) => 1)')", [1]),
        (".py", "owner = 'its NAME, or'  # Her NAME.", []),
        (".js", "for (const NAME of all) {}", [1]),
        (".js", "f();\nconst [first, NAME] = all;", [2]),
        (".js", "function f({ a: NAME }) {}", [1]),
        (".js", "const owner = `its NAME, or`; // Her NAME.", []),
    ],
)
def test_the_search_for_own_tells_variables_from_prose(suffix, text, lines):
    assert lines_that_bind_own(text.replace("NAME", "own"), suffix) == lines


def test_no_variable_is_called_own():
    """That name says nothing. Call a variable after what it holds."""
    paths = [
        path
        for folder in ("qpt", "explorer", "sample_games", "tests", "docs")
        for path in sorted((ROOT / folder).rglob("*"))
        if path.suffix in (".py", ".js")
    ]
    paths += (ROOT / ".ci/js").glob("*.js")
    found = [
        f"{path.relative_to(ROOT)}:{line}"
        for path in paths
        for line in lines_that_bind_own(path.read_text("utf-8"), path.suffix)
    ]
    assert found == []
