"""The speed of a search that finds nothing, as a share of the plain solver's on the same run.

Run as `python -m tests.benchmarks.searching FILE`, on a game whose plain run takes a second or so.
"""

import statistics
import sys
import time

import qpt
from qpt.games import as_indexed
from qpt.runs import Goal, RunOptions, make_run

ROUNDS = 9
NEVER_MET = Goal("top-odd")
"""A rule of the reduced space."""


def seconds(work, *arguments):
    began = time.process_time()
    work(*arguments)
    return time.process_time() - began


def one_round(game):
    run = make_run(as_indexed(game), RunOptions())
    plain = seconds(qpt.solve, game, "qpt-plain")
    return {
        "forwards, computing the run": plain / seconds(run.search, NEVER_MET, 0, True),
        "forwards again": plain / seconds(run.search, NEVER_MET, 0, True),
        "backwards": plain / seconds(run.search, NEVER_MET, run.known_steps, False),
    }


if __name__ == "__main__":
    rounds = [one_round(qpt.read(sys.argv[1])) for _ in range(ROUNDS)]
    for way in rounds[0]:
        print(f"{way}: {statistics.median(speeds[way] for speeds in rounds):.0%}")
