"""Conditions on signals as plain numbers: a table of decisions, which needs no BDD library."""

from typing import TypeAlias

FALSE, TRUE, FIRST_DECISION = 0, 1, 2
"""The numbers of conditions. A table's decisions follow the two constants."""
ALWAYS = "any"
"""The text of `TRUE`."""

Decision: TypeAlias = tuple[int, int, int]
"""A signal, the condition if it is off, and the one if it is on. Both come earlier in the table."""
