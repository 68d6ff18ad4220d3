"""The public API and the docs' examples."""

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
