"""What compiled code stands on: compiling, arrays, time limits and random numbers."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
