# What the explorer may import. The library itself imports from the modules.
from .csv_lines import csv_line as csv_line
from .files import format_extension as format_extension
from .files import writing as writing
from .game_files import DEAD_END_ADVICE as DEAD_END_ADVICE
from .game_files import game_text as game_text
from .game_files import read_stream as read_stream
from .json_game import from_document as from_document
from .json_game import load_json as load_json
from .json_game import to_document as to_document
from .pgsolver import pgsolver_line as pgsolver_line
from .pgsolver import pgsolver_rows as pgsolver_rows
from .pgsolver import writable_name as writable_name
from .solutions import read_solution_stream as read_solution_stream
from .solutions import solution_text as solution_text
from .table import FORMAT_BY_EXTENSION as FORMAT_BY_EXTENSION
from .table import FORMATS as FORMATS
from .text import GameText as GameText
