"""The exports that the library writes: the game, its solution and its trace."""

import itertools
from collections.abc import Iterator

import qpt
from explorer.render.subject import Subject
from qpt.formats import game_text, solution_text
from qpt.games import as_game
from qpt.runs import events_as_json_lines, lifts_as_csv, lifts_as_json_lines


def game(subject: Subject, extension: str) -> Iterator[str]:
    return game_text(subject.game, extension)


def solution(subject: Subject) -> Iterator[str]:
    with subject.timer(subject.game) as watch:
        return solution_text(qpt.solve(as_game(subject.game), timeout=watch.timeout))


def trace_as_json(subject: Subject) -> Iterator[str]:
    """Return a line for each lift of the paper's algorithm, or for each event of another run."""
    if subject.run.has_trace:
        return lifts_as_json_lines(subject.game, _lifts(subject))
    return itertools.islice(events_as_json_lines(subject.run), subject.most_lifts)


def trace_as_csv(subject: Subject) -> Iterator[str]:
    if not subject.run.has_trace:
        raise qpt.InputError(
            "CSV holds the lifts of the paper’s algorithm; this run needs JSON Lines"
        )
    return lifts_as_csv(subject.game, _lifts(subject))


def _lifts(subject: Subject) -> Iterator[qpt.Lift]:
    return itertools.islice(subject.run.trace(), subject.most_lifts)
