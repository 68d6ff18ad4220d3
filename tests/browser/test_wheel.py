import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.support.browser import Server

ROOT = Path(__file__).parents[2]


@pytest.mark.skipif("QPT_CHECK_WHEEL" not in os.environ, reason="QPT_CHECK_WHEEL is not set")
@pytest.mark.timeout(800)
def test_the_wheel_works_outside_the_checkout(tmp_path, new_tab):
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    install = [*pip, "--python", scripts / "python", "install", "--no-compile"]
    subprocess.run([*install, *tmp_path.glob("*.whl")], check=True)

    solved = subprocess.check_output(
        [scripts / "qpt", "solve", "-"], input=b"0 4 0 0;", cwd=tmp_path
    )
    assert solved == b"paritysol 0;\n0 0 0;\n"
    with Server(command=[scripts / "qpt"], cwd=tmp_path) as server:
        tab = new_tab(server.address).open()
        tab.is_at(0, 16)
        tab.choose_sample("Overflow")
        tab.point("d")
        tab.is_at(0, 16)
        assert len(tab.painted()) == 4
    # The install folder may be read-only, so the kernels' cache must be elsewhere.
    assert not list((tmp_path / "env").rglob("*.nbi"))
