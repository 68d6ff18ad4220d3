"""The project's modules, and what they import."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def modules(package):
    for path in sorted((ROOT / package).rglob("*.py")):
        parts = path.relative_to(ROOT).with_suffix("").parts
        yield ".".join(parts).removesuffix(".__init__"), path


def python_imports():
    """Return each module's imports, including those in functions and for type checkers."""
    paths = {
        name: path
        for package in ("qpt", "explorer", "sample_games")
        for name, path in modules(package)
    }

    def imported(node):
        if isinstance(node, ast.Import):
            return [alias.name for alias in node.names]
        if not isinstance(node, ast.ImportFrom):
            return []
        assert node.level == 0, "imports are absolute"
        members = (f"{node.module}.{alias.name}" for alias in node.names)
        return [member if member in paths else node.module for member in members]

    trees = {name: ast.parse(path.read_text("utf-8")) for name, path in paths.items()}
    return {
        name: {module for node in ast.walk(tree) for module in imported(node)}
        for name, tree in trees.items()
    }


def javascript_imports():
    """Return each script's imports by dotted name, as if the files were Python's."""

    def name(path):
        return ".".join(path.resolve().relative_to(ROOT).with_suffix("").parts)

    return {
        name(path): {
            name(path.parent / target)
            for target in re.findall('from "(.*)";', path.read_text("utf-8"))
        }
        for path in (ROOT / "explorer").rglob("*.js")
    }
