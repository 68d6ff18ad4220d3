"""Questions about a solved game: is this right, why is it won, and how do solvers compare?"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
