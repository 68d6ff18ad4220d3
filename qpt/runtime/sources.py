"""A hash of the sources that compiled code depends on.

Numba builds into a kernel the helpers that it calls, the constants that it reads and the layout of
the tuples that it is given, whichever file they are in. So the hash covers each module that imports
`jit`, and all of the package that those import in turn.
"""

import hashlib
import re
from collections.abc import Iterator
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_JIT = "qpt.runtime.jit"
# A parser would add a tenth of a second to every start. Only imports at the margin are followed.
_IMPORT = re.compile(r"\n(?:from (qpt[\w.]*) import (\([^)]*\)|.*)|import (qpt[\w.]*))")


def kernel_sources_hash() -> str:
    return hashlib.sha256(b"\0".join(kernel_sources().values())).hexdigest()[:16]


def kernel_sources() -> dict[str, bytes]:
    """Return the source of each such module, by its name, in alphabetical order."""
    sources = dict(_modules())
    waiting = [
        name
        for name, source in sources.items()
        if name.startswith("qpt.runtime.") or (b"jit" in source and _JIT in _imports(source))
    ]
    found = set()
    while waiting:
        name = waiting.pop()
        if name in sources and name not in found:
            found.add(name)
            waiting.extend(_imports(sources[name]))
    return {name: sources[name] for name in sorted(found)}


def _modules() -> Iterator[tuple[str, bytes]]:
    for path in _PACKAGE.rglob("[!.]*.py"):  # An editor's lock file begins with a dot.
        parts = ("qpt", *path.parts[len(_PACKAGE.parts) : -1], path.stem)
        yield ".".join(parts).removesuffix(".__init__"), path.read_bytes()


def _imports(source: bytes) -> Iterator[str]:
    """Yield the dotted names that a module imports, some of which are modules."""
    for origin, members, module in _IMPORT.findall("\n" + source.decode("latin-1")):
        yield origin or module
        yield from (f"{origin}.{member}" for member in re.findall(r"\w+", members))
