# What the explorer may import. The library itself imports from the modules.
from .game import as_game as as_game
from .game import as_indexed as as_indexed
from .generators import vertex_count as vertex_count
from .indexed import IndexedGame as IndexedGame
from .indexing import indexed_edges as indexed_edges
from .phrases import colour_of as colour_of
from .phrases import counted as counted
from .phrases import listed as listed
from .phrases import named as named
from .phrases import parity as parity
from .phrases import path as path
from .phrases import top as top
from .rows import VertexRows as VertexRows
from .solution import as_arrays as as_arrays
from .values import valid_position as valid_position
from .values import valid_text as valid_text
