"""Solve parity games in quasi-polynomial time, and watch it happen.

The public API is the names in `__all__`, without their members that begin with an underscore. Every
submodule is private.
"""

import lazy_loader

# The names are in __init__.pyi. Importing Numba here would make `qpt --help` slow.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
