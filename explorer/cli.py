"""The `qpt` console script: the batch commands, and the two that need the explorer."""

import sys

from qpt.cli import run


def main() -> None:
    sys.exit(run())
