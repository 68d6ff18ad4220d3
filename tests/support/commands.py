"""Running the console script as a user does."""

import json
import subprocess
import sys

QPT = [sys.executable, "-m", "explorer"]


def qpt_command(*arguments, stdin=None, **options):
    return subprocess.run(
        [*QPT, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        timeout=200,
        **options,
    )


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]
