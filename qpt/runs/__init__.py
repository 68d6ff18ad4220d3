"""Runs: the one way to step through what a solver did.

`interface/` defines `Run` and its events. `plain/`, `default/`, `rivals/` and `ring.py` implement
it, `kinds.py` lists the runs by name, and `text/` prints them.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
