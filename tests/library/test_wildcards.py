"""On Windows, `qpt` expands wildcards itself."""

import sys
from pathlib import Path

import pytest

from qpt.cli import run, wildcards
from tests.support.commands import json_lines


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    """Run `qpt solve` among a few games, and return the names of those that it solved."""
    monkeypatch.chdir(tmp_path)
    Path("old [2]").mkdir()
    for name in ("b.pg", "a1.pg", "a[1].pg", "old [2]/c.pg"):
        Path(name).write_text("0 2 0 0;")

    def solved(*arguments):
        monkeypatch.setattr(sys, "argv", ["qpt", "solve", "--json", *arguments])
        run()
        rows = json_lines(capsys.readouterr().out)
        return [Path(row["file"]).name for row in rows if "error" not in row]

    return solved


def test_wildcards_are_expanded_on_windows(solve, monkeypatch, tmp_path):
    monkeypatch.setattr(wildcards, "_SHELL_EXPANDS", False)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    assert solve("*.pg") == ["a1.pg", "a[1].pg", "b.pg"]
    assert solve("a[1].pg", "?.pg") == ["a[1].pg", "b.pg"]
    assert solve("old [2]/*", "**/c.pg", "~/b.*") == ["c.pg", "c.pg", "b.pg"]
    assert wildcards.expand_wildcards(["-", "none*.pg"]) == ["-", "none*.pg"]


def test_what_a_unix_shell_has_left_is_a_name(solve, monkeypatch):
    monkeypatch.setattr(wildcards, "_SHELL_EXPANDS", True)
    assert solve("*.pg", "b.pg") == ["b.pg"]
