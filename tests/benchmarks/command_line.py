"""Start-up times, the reader's speed, and how time and memory grow.

Run as `python -m tests.benchmarks.command_line`.
"""

import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import psutil

import qpt
import sample_games
from tests.support.commands import QPT

SAMPLE = Path(sample_games.__file__).with_name("trap.json")


def run(*arguments, env=None):
    """Return seconds, peak megabytes and output. Memory is sampled, as forks inherit peaks."""
    with tempfile.TemporaryFile() as output:
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [*QPT, *map(str, arguments)], stdout=output, stderr=subprocess.DEVNULL, env=env
        )
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.003)
        seconds = time.perf_counter() - began
        assert process.returncode == 0
        output.seek(0)
        return seconds, peak / 1e6, output.read()


def main(folder):
    cold = run("solve", SAMPLE, env=os.environ | {"NUMBA_CACHE_DIR": str(folder)})[0]
    print(f"first qpt solve, compiling: {cold:.1f} s")
    for arguments in (["--help"], ["solve", SAMPLE]):
        seconds = statistics.median(run(*arguments)[0] for _ in range(7))
        print(f"qpt {arguments[0]}: {seconds:.2f} s")

    for family, sizes in {
        "random": (10**5, 10**6),
        "steady": (10**5, 10**6),
        "ladder": (20_000, 200_000),
    }.items():
        for n in sizes:
            file = folder / "game.pg"
            qpt.write(qpt.generate(family, n), file)
            qpt.read(file)
            began = time.perf_counter()
            size = len(qpt.read(file))
            rate = file.stat().st_size / 1e6 / (time.perf_counter() - began)
            print(f"{family}, {size:,} vertices: read at {rate:.0f} MB/s")
            for flags in ([], ["--no-preprocess"]):
                seconds, peak, output = run("solve", file, "--json", *flags)
                result = json.loads(output)
                print(
                    f"  {' '.join(flags) or 'default':16}{result['seconds']:.3f} s and "
                    f"{result['work']:,} lifts; the command takes {seconds:.1f} s and {peak:.0f} MB"
                )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
