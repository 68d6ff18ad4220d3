# What the explorer may import. The library itself imports from the modules.
from .arrays import Array as Array
from .arrays import offsets as offsets
from .interrupts import interruptible as interruptible
from .jit import on_first_compile as on_first_compile
from .watch import Watch as Watch
