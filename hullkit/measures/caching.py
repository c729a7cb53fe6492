"""Ships are immutable, so a measure of one is worked out once and kept with it."""

import functools
from collections.abc import Callable
from typing import TypeVar

from hullkit.model.ship import Ship

Measure = TypeVar("Measure")


def once_per_ship(measure: Callable[[Ship], Measure]) -> Callable[[Ship], Measure]:
    @functools.wraps(measure)
    def kept(ship: Ship) -> Measure:
        known = vars(ship).setdefault("_measures", {})
        if measure not in known:
            known[measure] = measure(ship)
        return known[measure]

    return kept


def once_per_geometry(measure: Callable[[Ship], Measure]) -> Callable[[Ship], Measure]:
    """For a measure of the hull and spaces alone, which ships that differ only in their loadings or tables share."""

    @functools.wraps(measure)
    def kept(ship: Ship) -> Measure:
        known = ship.geometry.shared
        if measure not in known:
            known[measure] = measure(ship)
        return known[measure]

    return kept
