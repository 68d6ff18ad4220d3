"""The scratch arrays of the phases. Kernels allocate nothing, so all are made here."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, record
from qpt.solvers.components import SEARCH
from qpt.solvers.lifting.kernel import NODE, Lifting, new_memo
from qpt.witnesses.kernel import SPACE, WORD_BITS, new_alphabet
from qpt.witnesses.update_rules import UPDATE


class Workspace(NamedTuple):
    ranks: Array
    """Small numbers with the order and the parity of the colours."""
    heights: Array
    """By rank, while a phase compresses its colours; otherwise -1."""
    search: Records
    jumpers: Array
    is_last_jumper: Array
    control: Record


def allocate(colours: Array, control: Record) -> tuple[Workspace, Lifting]:
    size, top = len(colours), int(colours.max())
    if top <= 2 * size:
        ranks = colours.astype(np.int32)
    else:
        distinct, places = np.unique(colours, return_inverse=True)
        ranks, top = (2 * places + (colours & 1)).astype(np.int32), 2 * len(distinct)
    most_colours = min(top + 1, size)
    most_words = (size + 1).bit_length() // (WORD_BITS // most_colours.bit_length()) + 1
    workspace = Workspace(
        ranks,
        np.full(top + 1, -1, np.int32),
        np.zeros(size, SEARCH),
        np.empty(size, np.int32),
        np.empty(size, np.bool_),
        control,
    )
    lifting = Lifting(
        record(SPACE),
        new_alphabet(most_colours),
        record(UPDATE),
        np.zeros(size + 1, NODE),
        np.empty((size + 1, most_words - 1), np.int64),
        new_memo(size),
    )
    return workspace, lifting
