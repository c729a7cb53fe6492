"""The line of a deck at side, with its sheer and its steps."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit_geometry.numbers import Floats

STEEPEST_SHEER = math.tan(math.radians(15))  # Load Lines 34(3)(c): a steeper rise is a bulkhead
MOST_SET_IN = 0.04  # of the breadth, Load Lines 3(10)(a): a side set in by less is still the ship's side
SHORTEST_END_DECK = 0.05  # of the length; a shorter one is a platform or a ducktail
SHORTEST_RECESS = 1.0  # m, Load Lines 3(9)(c)(i)


class Step(NamedTuple):
    """A stretch of deck that stands `height` above the lowest line of the deck."""

    aft: float
    fore: float
    height: float


class LowestLine(NamedTuple):
    """The lowest line of a deck, continued under its raised parts. `falls_away` marks where its ends drop below it."""

    z: Floats
    steps: list[Step]
    falls_away: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class DeckLine:
    """The deck at one side. `y` and `z` are NaN at a station whose section has no deck."""

    x: Floats
    y: Floats
    z: Floats

    @property
    def is_found(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.z)

    @property
    def points(self) -> Floats:
        """(n, 3), at the stations that have a deck."""
        return np.column_stack([self.x, self.y, self.z])[self.is_found]

    def filled_in(self) -> DeckLine:
        """The line carried on through the stations that have no deck. It needs one that has."""
        x, y, z = self.points.T
        return DeckLine(self.x, np.interp(self.x, x, y), np.interp(self.x, x, z))

    def without_sloping_ends(self) -> DeckLine:
        """A reverse transom or an inverted bow slopes down from the deck, and is no part of it."""
        found = np.flatnonzero(self.is_found)
        slopes = np.diff(self.z[found]) / np.diff(self.x[found])
        is_aft_slope = np.logical_and.accumulate(slopes > STEEPEST_SHEER)
        is_fore_slope = np.logical_and.accumulate(slopes[::-1] < -STEEPEST_SHEER)[::-1]
        z = self.z.copy()
        z[np.r_[found[:-1][is_aft_slope], found[1:][is_fore_slope]]] = np.nan
        return DeckLine(self.x, self.y, z)

    def lowest_line(self) -> LowestLine:
        """The freeboard deck of Load Lines 3(9)(c)(i). The stations must be evenly spaced."""
        z = self.filled_in().z
        spacing = float(self.x[1] - self.x[0])
        rises = np.diff(z)
        is_step = np.abs(rises) > STEEPEST_SHEER * spacing
        levels = np.r_[0.0, np.where(is_step, rises, 0.0).cumsum()]
        stretches = np.split(np.arange(len(z)), np.flatnonzero(is_step) + 1)
        decks = [part for part in stretches if len(part) > 1 and len(part) * spacing > SHORTEST_RECESS]

        def may_be_lowest(part: NDArray) -> bool:
            is_at_an_end = part is decks[0] or part is decks[-1]
            return self.is_found[part].sum() > (SHORTEST_END_DECK * len(z) if is_at_an_end else 2)

        levels -= min((levels[part[0]] for part in decks if may_be_lowest(part)), default=levels[len(z) // 2])
        falls_away = (levels < -STEEPEST_SHEER * spacing) | ~self.is_found
        levels[levels < STEEPEST_SHEER * spacing] = 0.0
        steps: list[Step] = []
        last = 0
        for part in decks:
            step = Step(float(self.x[part[0]]), float(self.x[part[-1]]), float(levels[part[0]]))
            if steps and levels[last : part[0] + 1].all():
                steps[-1] = Step(steps[-1].aft, step.fore, min(steps[-1].height, step.height))
            elif step.height:
                steps.append(step)
            last = int(part[-1])
        return LowestLine(z - levels, steps, falls_away)
