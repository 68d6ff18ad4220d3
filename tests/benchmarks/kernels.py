"""The solvers' CPU time in this checkout, as a ratio to that in another.

Run as `QPT_CORPUS=FOLDER python -m tests.benchmarks.kernels OTHER_CHECKOUT`. Each checkout gets
a process of its own, which uses only the public API. The two share one core. They compile side
by side and solve each game alternately. The round with the median ratio counts, so that other load
on the machine affects both alike.
"""

import argparse
import csv
import multiprocessing
import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path

HERE = Path(__file__).parents[2]
COMPILED_SOLVERS = ("qpt", "qpt-plain", "zielonka")
LARGEST_FOR_PLAIN = 400


def enter_checkout(checkout, cache_folder):
    os.environ["NUMBA_CACHE_DIR"] = cache_folder
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(checkout))
    import qpt

    assert Path(qpt.__file__).is_relative_to(checkout), f"{checkout} holds no package qpt"


@cache
def load(source):
    """A source is a file and whether it is min-parity, or a family and a size."""
    import qpt

    if isinstance(source[0], Path):
        return qpt.read(source[0], min_parity=source[1])
    return qpt.generate(*source)


def timed_solve(source, options):
    """Return the CPU seconds, and the solver's count of its work."""
    import qpt

    game, solve = load(source), qpt.solve
    began = time.process_time()
    solution = solve(game, **options)
    return time.process_time() - began, solution.work


def start_process(checkout, cache_folder):
    spawn = multiprocessing.get_context("spawn")
    return ProcessPoolExecutor(1, spawn, enter_checkout, (checkout, cache_folder))


def corpus_games(corpus, folder, most_vertices=sys.maxsize):
    with (corpus / "games/winners.tsv").open(encoding="utf-8") as file:
        return [
            (corpus / "games" / row["file"], row["parity"] == "min")
            for row in csv.DictReader(file, delimiter="\t")
            if row["file"].startswith(f"{folder}/") and int(row["vertices"]) <= most_vertices
        ]


def cases(corpus):
    """Yield the title, games and options of each row of the table."""
    for title, games in [
        ("synthesis", corpus_games(corpus, "synthesis")),
        ("model checking", corpus_games(corpus, "model-checking")),
        ("ladder of 25,000", [("ladder", 5000)]),
    ]:
        yield f"qpt, {title}", games, {}
        yield f"qpt, {title}, no preprocessing", games, {"preprocess": False}
        if len(games) > 1:
            yield f"zielonka, {title}", games, {"solver": "zielonka"}
    cliffs = sorted(corpus.glob("cliffs/*_2000*.pg.gz"))
    yield "qpt, random with many colours", [(file, False) for file in cliffs], {}
    yield "qpt, random of 300,000", [("random", 300_000)], {}
    plain = {"solver": "qpt-plain", "reduced": True}
    yield "qpt-plain, small synthesis", corpus_games(corpus, "synthesis", LARGEST_FOR_PLAIN), plain
    yield "qpt-plain, ladder of 250", [("ladder", 50)], plain
    yield "qpt-plain, steady of 1,000", [("steady", 1000)], plain
    yield "qpt-plain, the same, concurrent", [("steady", 1000)], plain | {"order": "concurrent"}


def timed_round(processes, games, options, number):
    """Return the total time of each side, and on how many games their work differs."""
    totals, differing = dict.fromkeys(processes, 0), 0
    for source in games:
        works = set()
        for process in processes[:: -1 if number % 2 else 1]:
            seconds, work = process.submit(timed_solve, source, options).result()
            totals[process] += seconds
            works.add(work)
        differing += len(works) > 1
    return *totals.values(), differing


def report(title, here, other, remark=""):
    print(f"{title:44}{1000 * here:10.1f}{1000 * other:10.1f}{here / other:7.2f}  {remark}")


def compare_first_solves(checkouts, cache_folders):
    """Time each solver's first call from an empty cache, one after another in one process."""
    times = {solver: [] for solver in COMPILED_SOLVERS}
    for folders in cache_folders:
        here, other = map(start_process, checkouts, folders)
        with here, other:
            for solver, pairs in times.items():
                arguments = ("ladder", 2), {"solver": solver}
                calls = [process.submit(timed_solve, *arguments) for process in (here, other)]
                pairs.append([call.result()[0] for call in calls])
    for solver, pairs in times.items():
        report(f"compiling {solver}", *min(pairs, key=sum))


def compare_solving(processes, corpus, rounds):
    for title, games, options in cases(corpus):
        results = [timed_round(processes, games, options, number) for number in range(rounds)]
        here, other, differing = sorted(results, key=lambda times: times[0] / times[1])[rounds // 2]
        report(title, here, other, f"the work differs on {differing} games" if differing else "")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the root of the checkout to compare with")
    parser.add_argument("--rounds", type=int, default=31, help="how often each game is solved")
    parser.add_argument("--compiles", type=int, default=3, help="how often each side compiles")
    arguments = parser.parse_args()
    if "QPT_CORPUS" not in os.environ:
        parser.error("QPT_CORPUS must name a folder with games/winners.tsv")
    if min(arguments.rounds, arguments.compiles) < 1:
        parser.error("--rounds and --compiles are at least 1")
    checkouts = [HERE.resolve(), arguments.other.resolve()]
    print(f"{'CPU ms':44}{'here':>10}{'other':>10}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as root:
        caches = [(f"{root}/here{n}", f"{root}/other{n}") for n in range(arguments.compiles)]
        compare_first_solves(checkouts, caches)
        here, other = map(start_process, checkouts, caches[0])
        with here, other:
            compare_solving([here, other], Path(os.environ["QPT_CORPUS"]), arguments.rounds)


if __name__ == "__main__":
    main()
