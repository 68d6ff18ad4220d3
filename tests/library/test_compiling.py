"""Nothing about Numba stops a user: its cache, Ctrl-C, its version, or switching it off."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest

import qpt
from qpt.names import FAMILIES, ORDERS, SOLVERS
from qpt.runtime import sources

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals or limits")

PACKAGE = Path(qpt.__file__).parent
TINY_KERNELS = """
from qpt.runtime.jit import compiled
from qpt.tiny_constants import STEP
""" + "".join(f"@compiled\ndef add_{n}(x):\n    return x + {n} * STEP\n" for n in range(6))
TINY_COMMAND = """
import sys
from explorer.cli import commands, main
from qpt.cli.common import announce_compiling

@commands.command()
def tiny():
    from qpt import tiny_kernels
    announce_compiling()
    print(*(getattr(tiny_kernels, f"add_{n}")(0) for n in range(int(count))))

count, sys.argv[1] = sys.argv[1], "tiny"
main()
"""

pytestmark = pytest.mark.slow


class Installation:
    """An Installation is a copy of the package, with tiny kernels and a separate cache."""

    def __init__(self, folder):
        self.folder, self.package, self.cache = folder, folder / "qpt", folder / "cache"
        shutil.copytree(PACKAGE, self.package, ignore=shutil.ignore_patterns("__pycache__"))
        (self.package / "tiny_kernels.py").write_text(TINY_KERNELS)
        self.set_step(1)

    def set_step(self, step):
        (self.package / "tiny_constants.py").write_text(f"STEP = {step}\n")

    def entries(self):
        return sorted(path for path in self.cache.rglob("*") if path.is_file())

    def python(self, code, *arguments, **variables):
        variables |= {
            "PYTHONPATH": os.pathsep.join(map(str, (self.folder, PACKAGE.parent))),
            "NUMBA_CACHE_DIR": str(self.cache),
        }
        return subprocess.run(
            [sys.executable, "-B", "-P", "-c", code, *map(str, arguments)],
            env=os.environ | {"NUMBA_DISABLE_JIT": "0"} | variables,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
        )

    def command(self, first="", kernels=2):
        """Run a `qpt` command that calls the tiny kernels, after the code in `first`."""
        return self.python(first + TINY_COMMAND, kernels)


@pytest.fixture
def installed(tmp_path):
    return Installation(tmp_path)


def test_a_damaged_cache_is_healed(installed):
    installed.command(kernels=6)
    entries = installed.entries()
    whole = [path.read_bytes() for path in entries]
    machine_code = len(whole[3]) // 8
    damaged = [
        b"",
        whole[1][: len(whole[1]) // 2],
        b"garbage" * 1000,
        whole[3][:machine_code] + bytes(1000) + whole[3][machine_code + 1000 :],
        whole[4][:-9] + bytes([whole[4][-9] ^ 1]) + whole[4][-8:],
        whole[0],
    ]
    for path, content in zip(entries, damaged, strict=True):
        path.write_bytes(content)

    healing, healed = installed.command(kernels=6), installed.command(kernels=6)
    assert (healing.returncode, healing.stdout) == (0, "0 1 2 3 4 5\n")
    assert all(path.read_bytes() != bad for path, bad in zip(entries, damaged, strict=True))
    assert (healed.returncode, healed.stdout, healed.stderr) == (0, healing.stdout, "")


@posix_only
def test_a_full_disk_costs_only_the_cache(installed):
    done = installed.command("import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (1000, 1000))")
    assert (done.returncode, done.stdout) == (0, "0 1\n")
    assert done.stderr.count(f"warning: compiled code cannot be kept ({installed.cache}") == 1
    assert installed.entries() == []


def test_an_unwritable_cache_never_gives_stale_code(installed):
    installed.cache.write_text("a file, since permissions do not stop root")
    assert installed.command().stdout == "0 1\n"
    installed.set_step(7)
    done = installed.command()
    assert (done.returncode, done.stdout) == (0, "0 7\n")


@posix_only
def test_a_user_needs_no_home_folder(installed):
    done = installed.command(
        "import os, pwd\n"
        "for name in ('HOME', 'XDG_CACHE_HOME', 'NUMBA_CACHE_DIR'): os.environ.pop(name, None)\n"
        "pwd.getpwuid = {}.__getitem__"
    )
    assert (done.returncode, done.stdout) == (0, "0 1\n")


def test_only_what_kernels_use_makes_them_compile_again(installed):
    installed.command()
    with (installed.package / "cli/common.py").open("a") as file:
        file.write("UNRELATED = 1\n")
    assert installed.command().stderr == ""
    installed.set_step(7)
    assert installed.command().stdout == "0 7\n"


def test_code_edited_during_a_run_is_not_kept_as_the_old_code(installed):
    constants = str(installed.package / "tiny_constants.py")
    edit = f"import pathlib, qpt.runtime.jit; pathlib.Path({constants!r}).write_text('STEP = 7')"
    assert installed.command(edit).stdout == "0 7\n"
    installed.set_step(1)
    assert installed.command().stdout == "0 1\n"


@pytest.mark.parametrize(
    "statement",
    [
        "from qpt.sizes.small import SIZE",
        "from qpt.sizes import other, small as tiny",
        "from qpt.sizes import (\n    other,\n    small,\n)",
        "import qpt.sizes.small",
    ],
)
def test_the_hash_follows_every_form_of_import(tmp_path, monkeypatch, statement):
    (tmp_path / "sizes").mkdir()
    for name, text in {
        "kernel": f"{statement}\nfrom qpt.runtime import jit\n",
        "sizes/small": "from qpt.limits import SIZE\n",
        "limits": "SIZE = 1\n",
        "caller": "from qpt.kernel import run\n",
    }.items():
        (tmp_path / f"{name}.py").write_text(text)
    monkeypatch.setattr(sources, "_PACKAGE", tmp_path)
    assert list(sources.kernel_sources()) == ["qpt.kernel", "qpt.limits", "qpt.sizes.small"]


CTRL_C = """
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)

def press_in(owner, name):
    original = getattr(owner, name)
    def pressed(*arguments):
        setattr(owner, name, original)
        signal.raise_signal(signal.SIGINT)
    setattr(owner, name, pressed)
"""
IN_LLVMLITE = {
    "finaliser": "ffi.ObjectRef, '__del__'",
    "callback": "ExecutionEngine, '_find_module_ptr'",
}


def ctrl_c_in_llvmlite(place):
    return CTRL_C + (
        "from llvmlite.binding import ExecutionEngine, ffi\n"
        "from qpt.runtime.jit import on_first_compile\n"
        f"on_first_compile(lambda: press_in({IN_LLVMLITE[place]}))\n"
    )


@pytest.mark.parametrize("place", IN_LLVMLITE)
def test_ctrl_c_while_compiling_is_status_130(installed, place):
    done = installed.command(ctrl_c_in_llvmlite(place))
    assert (done.returncode, done.stdout) == (130, "")
    assert [line for line in done.stderr.splitlines() if "compiling for" not in line] == [
        "qpt: interrupted"
    ]


@pytest.mark.parametrize("place", IN_LLVMLITE)
def test_ctrl_c_while_compiling_reaches_a_python_caller(installed, place):
    done = installed.python(
        ctrl_c_in_llvmlite(place)
        + "from qpt.tiny_kernels import add_1\n"
        + "try: add_1(0)\n"
        + "except KeyboardInterrupt: print('interrupted')\n"
        + "print(add_1(0), signal.getsignal(signal.SIGINT) is signal.default_int_handler)"
    )
    assert (done.stdout, done.stderr) == ("interrupted\n1 True\n", "")


@pytest.mark.parametrize(
    "module",
    [
        "class Dropped:\n    def __del__(self): press()\nDropped()\nprint('went on')",
        "try: press()\nexcept BaseException: raise ImportError('an extension failed to load')",
        "class Half:\n    def __init__(self): press()\n    def __del__(self): self.missing\nHalf()",
    ],
    ids=["dropped", "disguised", "half made"],
)
def test_ctrl_c_while_importing_is_status_130(installed, module):
    press = "from signal import SIGINT, raise_signal\ndef press(): raise_signal(SIGINT)\n"
    (installed.package / "tiny_kernels.py").write_text(press + module)
    done = installed.command(CTRL_C)
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "qpt: interrupted\n")


def test_ctrl_c_while_python_shuts_down_is_quiet(installed):
    at_exit = "import atexit; atexit.register(signal.raise_signal, signal.SIGINT)"
    done = installed.command(CTRL_C + at_exit, kernels=0)
    assert (done.returncode, done.stderr) == (130, "")


KERNEL_IDIOMS = """
import sys
import numpy as np
from qpt.runtime.arrays import fields, record
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.watch import Watch, spend

@helper
def difference(first, second):
    return first - second

@inlined
def store(state, number):
    state.narrow = number
    state.row[1] = number

@compiled
def kernel(small, state, control):
    store(state, small[0] << 24 | 1)
    spend(control, 1 << 30)
    both = (small[0] > 0) + (small[1] > 0)
    return difference(np.uint32(1), np.uint32(2)), small[0] + small[1], both

state = record(fields(narrow=np.int32, row=(np.int8, (2,))))
watch = Watch(progress=lambda _: print("called back"))
print(kernel(np.array([200, 100], np.uint8), state, watch.control), state["narrow"], state["row"])
print("qpt.runtime.numba_pipeline" in sys.modules)
"""
IDIOMS_OUTPUT = f"called back\n(-1, 300, 2) {(200 << 24 | 1) - 2**32} [0 1]\n"


@pytest.mark.parametrize("version", ["0.62.1", "0.69.0"])
def test_other_versions_of_numba_use_its_stock_pipeline(installed, version):
    done = installed.python(f"import numba; numba.__version__ = {version!r}" + KERNEL_IDIOMS)
    assert (done.stdout, done.stderr) == (IDIOMS_OUTPUT + "False\n", "")


@pytest.mark.skipif(numba.version_info.short != (0, 68), reason="needs Numba 0.68")
def test_the_tested_version_uses_the_quicker_pipeline(installed):
    done = installed.python(KERNEL_IDIOMS)
    assert (done.stdout, done.stderr) == (IDIOMS_OUTPUT + "True\n", "")


def test_interpreted_kernels_compute_as_compiled_ones_do(installed):
    done = installed.python(KERNEL_IDIOMS, NUMBA_DISABLE_JIT="1")
    assert (done.stdout[: len(IDIOMS_OUTPUT)], done.stderr) == (IDIOMS_OUTPUT, "")


EVERY_COMMAND = """
import sys
from qpt.cli import run
for line in sys.argv[1:]:
    print(line, "gave status", run(line.split()))
"""


def test_commands_give_the_same_output_without_compiling(tmp_path):
    lines = [f"generate {family} 5" for family in FAMILIES] + ["ring 3"]
    (tmp_path / "odd.pg").write_text('\ufeffparity 1;\u20030 300 0 1 "é";\r\n1 2 1 0,1;', "utf-8")
    lines.append("solve odd.pg")
    for family, size in (("trap", 1), ("random", 14), ("steady", 12)):
        file = f"{family}.pg"
        qpt.write(qpt.generate(family, size), tmp_path / file)
        lines += [f"solve {file} --verify --solver {solver}" for solver in SOLVERS]
        lines += [f"solve {file} --no-preprocess -o {family}.sol", f"verify {file} {family}.sol"]
        lines += [f"explain {file} {vertex}" for vertex in (1, 2)]
    lines += [f"trace trap.pg --order {order}" for order in ORDERS]

    compiled, interpreted = (
        subprocess.run(
            [sys.executable, "-W", "error", "-c", EVERY_COMMAND, *lines],
            env=os.environ | {"NUMBA_DISABLE_JIT": switch, "PYTHONPATH": str(PACKAGE.parent)},
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        )
        for switch in "01"
    )
    assert interpreted.stderr == ""
    assert interpreted.stdout.count("gave status 0") == len(lines)
    assert interpreted.stdout == compiled.stdout
