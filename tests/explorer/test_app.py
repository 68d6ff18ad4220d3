"""The application as Streamlit runs it."""

import subprocess
import sys

_RUN_OF_THE_SCRIPT = """
import os, sys
from streamlit.runtime.scriptrunner.exec_code import modified_sys_path
from explorer import app
before = list(sys.path)
with modified_sys_path(str(app._SCRIPT)):
    print(sys.path == before, flush=True)
os._exit(0)
"""


def test_a_run_of_the_script_leaves_the_path_alone_for_other_threads_imports():
    done = subprocess.run(
        [sys.executable, "-c", _RUN_OF_THE_SCRIPT], capture_output=True, text=True
    )
    assert done.stdout == "True\n", done.stderr
