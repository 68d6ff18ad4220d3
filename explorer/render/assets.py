"""Where the component's files are."""

import functools
import importlib.util
from pathlib import Path

from explorer.view.palette import PALETTE

STATIC = Path(__file__).parent / "static"


def vis_network_file() -> Path:
    """The build of vis-network that pyvis ships."""
    spec = importlib.util.find_spec("pyvis")
    assert spec and spec.origin
    return Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"


@functools.cache
def static_files() -> dict[str, Path]:
    """By their paths below the package, so that relative imports hold in the browser too."""
    package = Path(__file__).parents[1]
    own = (path for path in package.glob("*/static/*") if path.suffix in (".js", ".css"))
    return {path.relative_to(package).as_posix(): path for path in own} | {
        "vis-network.min.js": vis_network_file()
    }


def palette_css() -> str:
    light, dark = (
        " ".join(f"--{name}: {colour[theme]};" for name, colour in PALETTE.items())
        for theme in range(2)
    )
    return f".qpt {{ {light} }}\n.qpt.dark {{ {dark} }}\n"
