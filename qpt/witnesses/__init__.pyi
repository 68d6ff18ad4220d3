# What the explorer may import. The library itself imports from the modules.
from .counting import papers_bound as papers_bound
from .counting import relevant_colours as relevant_colours
from .counting import small_progress_measure_count as small_progress_measure_count
from .counting import witness_count as witness_count
from .groups import Group as Group
from .groups import groups_after as groups_after
from .ring import Ring as Ring
from .update_games import read_colours as read_colours
from .witness import Rules as Rules
