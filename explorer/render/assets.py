"""Where the component's files are."""

import functools
import importlib.util
from pathlib import Path

from explorer.view.palette import PALETTE

STATIC = Path(__file__).parent / "static"


def vis_network_file() -> Path:
    """Return the build of vis-network that pyvis ships. static/network.js relies on its version."""
    spec = importlib.util.find_spec("pyvis")
    assert spec and spec.origin
    return Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"


@functools.cache
def static_files() -> dict[str, Path]:
    """Return every script and style sheet by its path in the package, as imports name them."""
    package = Path(__file__).parents[1]
    paths = (path for path in package.glob("*/static/*") if path.suffix in (".js", ".css"))
    files = {path.relative_to(package).as_posix(): path for path in paths}
    return files | {"vis-network.min.js": vis_network_file()}


def palette_css() -> str:
    """Return the palette as CSS variables, for both themes."""
    light = " ".join(f"--{name}: {colour.light};" for name, colour in PALETTE.items())
    dark = " ".join(f"--{name}: {colour.dark};" for name, colour in PALETTE.items())
    return f".qpt {{ {light} }}\n.qpt.dark {{ {dark} }}\n"
