"""SplitMix64. Links and saved runs depend on this exact sequence, so it never changes."""

import numpy as np

from qpt.errors import InputError
from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper


def seed_state(seed: int) -> Array:
    if not isinstance(seed, int | np.integer):
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    return np.array([int(seed) % 2**64], np.uint64)


@helper
def random_below(state: Array, count: int) -> int:
    """Return the next number from 0 to count − 1, from a state of one element."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = state[0]
    mixed = (mixed ^ mixed >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ mixed >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.int64((mixed ^ mixed >> np.uint64(31)) % np.uint64(count))  # type: ignore[return-value]
