"""Oink's solvers, as something to measure against, when `oink` is on PATH."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from qpt.errors import InputError, OutOfTimeError
from qpt.formats.game_files import write
from qpt.formats.solutions import read_solution
from qpt.games.game import Game, as_game, as_indexed
from qpt.games.solution import NO_MOVE, Solution, as_arrays, as_solution

PREFIX = "oink-"
_MEGABYTES = {"B": 1e-6, "KB": 2**10 / 1e6, "MB": 2**20 / 1e6, "GB": 2**30 / 1e6}


def is_installed() -> bool:
    return shutil.which("oink") is not None


def solve(given: Game, solver: str, timeout: float, *, preprocess: bool) -> tuple[Solution, float]:
    """Return Oink's solution, timed by Oink itself, and the megabytes that its process holds."""
    game = as_indexed(given)
    colours = game.max_colours
    if colours.max() >= 2**31:
        colours = 2 * np.unique(colours, return_inverse=True)[1] + (colours & 1)
    renumbered = game.replace(
        ids=np.arange(len(game)),
        colours=colours,
        names=(),
        min_parity=False,
        start=None,
        specification=None,
    )
    with tempfile.TemporaryDirectory() as folder:
        game_file, solution_file = Path(folder, "game.pg"), Path(folder, "game.sol")
        write(as_game(renumbered), game_file)
        flags = [f"--{solver.removeprefix(PREFIX)}", *([] if preprocess else ["--no"])]
        try:
            # The limit is on solving, so Oink gets time to read the game as well.
            process = subprocess.run(
                ["oink", *flags, game_file, solution_file],
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=timeout + 0.2 + game.edge_count / 1e6,
            )
        except subprocess.TimeoutExpired:
            raise OutOfTimeError(f"not solved within {timeout:g} s") from None
        seconds = re.search(r"total solving time: ([\d.]+)", process.stdout)
        if process.returncode or not seconds:
            output = " ".join((process.stderr or process.stdout).split())[:200]
            raise InputError(f"{solver} gave no solution: {output}")
        found = as_arrays(read_solution(solution_file))
    if float(seconds[1]) > timeout:
        raise OutOfTimeError(f"not solved within {timeout:g} s")
    moves = np.where(found.moves == NO_MOVE, NO_MOVE, game.ids[found.moves])
    solution = as_solution(game.ids[found.ids], found.winners, moves)
    solution.seconds, solution.unit = float(seconds[1]), ""
    # Its own figure for the peak includes this process, from which it was forked.
    peak = re.search(r"current memory usage: ([\d.]+) (\w+)", process.stdout)
    return solution, float(peak[1]) * _MEGABYTES.get(peak[2].upper(), 0) if peak else 0.0
