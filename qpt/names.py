"""The names that users choose from. This module is light, so that `qpt --help` is quick."""

from collections.abc import Collection

from qpt.errors import InputError

DEAD_ENDS = ("refuse", "lose")
ORDERS = ("queue", "stack", "random", "sweep", "highest-colour", "concurrent")
FAMILIES = ("ring", "trap", "ladder", "steady", "random")
SOLVERS = {
    "qpt": "default",
    "qpt-plain": "plain",
    "zielonka": "zielonka",
    "spm": "small_progress_measures",
    "strategy-improvement": "strategy_improvement",
    "succinct": "succinct",
    "auto": "auto",
}
"""Each solver's module in `qpt.solvers`."""
STEPPED_SOLVERS = {
    "qpt": "batch",
    "qpt-plain": "plain",
    "zielonka": "zielonka",
    "spm": "spm",
    "strategy-improvement": "strategy-improvement",
    "succinct": "succinct",
}
"""The solvers that can be stepped through, each with the name of its run in `qpt.runs.RUNS`."""


def check_choice(name: object, choices: Collection[str], what: str) -> None:
    """Raise an `InputError` that lists the choices, unless `name` is one of them."""
    if not isinstance(name, str) or name not in choices:
        raise InputError(f"{name!r} is not {what}; choose one of {', '.join(choices)}")
