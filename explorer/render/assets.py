"""Where the component's files are."""

import importlib.util
from pathlib import Path

from explorer.view.palette import PALETTE

STATIC = Path(__file__).parent / "static"


def vis_network_file() -> Path:
    """The build of vis-network that pyvis ships."""
    spec = importlib.util.find_spec("pyvis")
    assert spec and spec.origin
    return Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"


def palette_css() -> str:
    light, dark = (
        " ".join(f"--{name}: {colour[theme]};" for name, colour in PALETTE.items())
        for theme in range(2)
    )
    return f".qpt {{ {light} }}\n.qpt.dark {{ {dark} }}\n"
