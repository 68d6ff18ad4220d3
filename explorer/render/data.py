"""The exports that the library writes: the game, its solution and its trace."""

import itertools
from collections.abc import Iterator

import qpt
from explorer.render.subject import Subject
from qpt.formats.game_files import game_text
from qpt.formats.solutions import solution_text
from qpt.games.game import as_game
from qpt.runs import lift_lines


def game(subject: Subject, extension: str) -> Iterator[str]:
    return game_text(subject.game, extension)


def solution(subject: Subject) -> Iterator[str]:
    with subject.timer(subject.game) as watch:
        return solution_text(qpt.solve(as_game(subject.game), timeout=watch.timeout))


def trace_as_json(subject: Subject) -> Iterator[str]:
    return lift_lines.as_json_lines(subject.game, _lifts(subject))


def trace_as_csv(subject: Subject) -> Iterator[str]:
    return lift_lines.as_csv(subject.game, _lifts(subject))


def _lifts(subject: Subject) -> Iterator[qpt.Lift]:
    return itertools.islice(subject.run.trace(), subject.most_lifts)
