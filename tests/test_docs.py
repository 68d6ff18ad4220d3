"""The docs' terminal sessions, pictures and links to headings."""

import doctest
import re
import shlex
import shutil
import subprocess

import pytest

from tests.pictures import FOLDER, PICTURES
from tests.support.commands import QPT
from tests.support.sources import ROOT

PAGES = {
    page: page.read_text("utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def commands_and_outputs(text):
    """Yield each `$ command` of a page's console blocks, with the lines below it."""
    for block in re.findall(r"(?s)```console\n(.*?)```", text):
        for entry in re.split(r"(?m)^\$ ", block)[1:]:
            yield entry.split("\n", 1)


def heading_anchors(text):
    """Return the anchors that GitHub gives to the headings of a page."""
    headings = re.findall(r"(?m)^#+ (.*)", re.sub(r"(?s)```.*?```", "", text))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [page for page, text in PAGES.items() if "```console" in text], ids=lambda p: p.name
)
def test_commands_print_what_the_page_shows(page, tmp_path):
    """`...` stands for any text, and `cat FILE` shows a file that the reader is to write."""
    (tmp_path / "sample_games").mkdir()
    for pattern in ("*.json", "*.ehoa"):
        for sample in (ROOT / "sample_games").glob(pattern):
            shutil.copy(sample, tmp_path / "sample_games")
    for command, expected in commands_and_outputs(PAGES[page]):
        if command.startswith("cat "):
            (tmp_path / command.removeprefix("cat ")).write_text(expected, "utf-8")
            continue
        printed = subprocess.run(
            ["sh", "-c", f'qpt() {{ {shlex.join(QPT)} "$@"; }}; {command} 2>&1'],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        ).stdout
        printed = re.sub(r"(?m)^qpt: compiling .*\n", "", printed)
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(expected, printed, flags), (command, printed)


def test_the_tutorial_installs_as_the_readme_does():
    readme, tutorial = (
        re.search(r"```sh\n(.*)\n", PAGES[ROOT / name])[1]
        for name in ("README.md", "docs/tutorial.md")
    )
    assert tutorial == readme


def test_the_docs_show_exactly_the_pictures_that_the_script_makes():
    in_docs = {
        (page.parent / target).resolve()
        for page, text in PAGES.items()
        for target in re.findall(r"!\[[^\]]*\]\(([^)]+)\)", text)
    }
    assert in_docs == {(FOLDER / name).resolve() for name in PICTURES}


def test_the_folder_holds_exactly_those_pictures_and_stays_small():
    sizes = {path.name: path.stat().st_size for path in FOLDER.glob("[!.]*")}
    assert set(sizes) == set(PICTURES)
    assert sum(sizes.values()) < 1_500_000


def test_links_name_headings_that_exist():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", text):
            linked_text = (page.parent / target).read_text("utf-8") if target else text
            assert anchor in heading_anchors(linked_text), (page.name, target, anchor)
