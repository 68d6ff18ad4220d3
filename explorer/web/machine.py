"""The memory and cores that this process may use, which in a container are not the host's."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import psutil

_MEMBERSHIPS = Path("/proc/self/cgroup")
_CGROUPS = Path("/sys/fs/cgroup")
_MEMORY_FILES = ("memory.max", "memory.high", "memory.limit_in_bytes")
"""The files with a limit on memory: two of cgroup v2, and one of v1."""


def usable_bytes() -> int:
    """Return the machine's memory, or the lowest limit of a control group if that is less."""
    limits = [int(psutil.virtual_memory().total)]
    for group in _control_groups("memory"):
        for name in _MEMORY_FILES:
            limits += _numbers(group / name)
    return min(limits)


def usable_cores() -> int:
    """Count the cores that the affinity allows, or the CPU quota rounded up if that is less."""
    process = psutil.Process()
    has_affinity = hasattr(process, "cpu_affinity")  # macOS has none.
    limits = [len(process.cpu_affinity()) if has_affinity else os.cpu_count() or 2]
    for group in _control_groups("cpu"):
        in_v1 = _numbers(group / "cpu.cfs_quota_us") + _numbers(group / "cpu.cfs_period_us")
        match _numbers(group / "cpu.max") or in_v1:
            case [quota, period]:
                limits.append(math.ceil(quota / period))
    return min(limits)


def _control_groups(controller: str) -> Iterator[Path]:
    """Yield the folders of this process's control group and its ancestors, whose limits all hold.

    Some do not exist: a container can be told its group's full path, but see it as the root.
    """
    for line in _text(_MEMBERSHIPS).splitlines():
        _, controllers, path = line.split(":", 2)
        is_v2 = controllers == ""
        if is_v2 or controller in controllers.split(","):
            root = _CGROUPS if is_v2 else _CGROUPS / controller
            group = PurePosixPath(path.lstrip("/"))
            yield from (root / folder for folder in (group, *group.parents))


def _numbers(file: Path) -> list[int]:
    """Read a file's numbers, without the `max` or −1 that stands for no limit."""
    return [int(word) for word in _text(file).split() if word.isdecimal()]


def _text(file: Path) -> str:
    try:
        return os.fsdecode(file.read_bytes())
    except OSError:
        return ""
