"""The rules' formulas take one value or an array of them, so that a whole section is worked at once."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from hullkit_geometry.numbers import Floats

Values = Any  # a number, a word, or an array of either
Pair = tuple[Floats, Floats]  # two curves along the ship, the positive (hogging) one first


def by_kind(kind: Values, values: Mapping[str, float], otherwise: float) -> Floats:
    """The value that a rule's table gives for each kind of panel."""
    found = np.full(np.shape(kind), float(otherwise))
    for name, value in values.items():
        found[np.equal(kind, name)] = value
    return found


def interpolate(table: Mapping[Any, float], at: Values) -> Values:
    """Straight between the rows of a rule's table, and constant beyond its ends."""
    return np.interp(at, tuple(table), tuple(table.values()))
