"""The default budgets heed a container's limits, here in made-up control groups."""

import os
import subprocess
import sys
from types import SimpleNamespace

import psutil
import pytest

from explorer.web import machine
from explorer.web.hosting import Hosting

GB = 10**9
V1 = "5:memory:/docker/ab\n3:cpu,cpuacct:/docker/ab\n1:name=systemd:/\n0::/\n"
SYSTEMS = {
    "no control groups": (None, {}, 64 * GB, 32),
    "v2 without limits": ("0::/\n", {"memory.max": "max", "cpu.max": "max 100000"}, 64 * GB, 32),
    "v2 in a container": ("0::/\n", {"memory.max": GB, "cpu.max": "150000 100000"}, GB, 2),
    "v2 with the limit on a parent": (
        "0::/class.slice/a:b.service\n",
        {
            "class.slice/memory.high": 2 * GB,
            "class.slice/cpu.max": "300000 100000",
            "class.slice/a:b.service/memory.max": 3 * GB,
            "class.slice/a:b.service/cpu.max": "max 100000",
            "other.slice/memory.max": GB,
        },
        2 * GB,
        3,
    ),
    "v1 in a container": (
        V1,
        {
            "memory/memory.limit_in_bytes": GB,
            "cpu/cpu.cfs_quota_us": 50000,
            "cpu/cpu.cfs_period_us": 100000,
        },
        GB,
        1,
    ),
    "v1 on the host": (
        V1,
        {
            "memory/memory.limit_in_bytes": 9223372036854771712,
            "memory/docker/ab/memory.limit_in_bytes": 2 * GB,
            "cpu/docker/ab/cpu.cfs_quota_us": -1,
            "cpu/docker/ab/cpu.cfs_period_us": 100000,
        },
        2 * GB,
        32,
    ),
}


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_limits_of_control_groups(tmp_path, monkeypatch, system):
    memberships, files, memory, cores = SYSTEMS[system]
    if memberships:
        (tmp_path / "memberships").write_text(memberships)
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{content}\n")
    monkeypatch.setattr(machine, "_MEMBERSHIPS", tmp_path / "memberships")
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=64 * GB))
    monkeypatch.setattr(psutil.Process, "cpu_affinity", lambda _: range(32), raising=False)
    assert (machine.usable_bytes(), machine.usable_cores()) == (memory, cores)
    assert Hosting().memory_bytes == min(memory // 2, 4 * GB)


def test_a_small_container_keeps_room_for_the_server_itself(monkeypatch):
    monkeypatch.setattr(machine, "usable_bytes", lambda: GB // 2)
    assert Hosting().memory_bytes == GB // 5


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs CPU affinity")
def test_a_server_pinned_to_one_core_counts_one():
    code = (
        "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])\n"
        "from explorer.web import capacity; print(capacity._CORES)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "1\n"
