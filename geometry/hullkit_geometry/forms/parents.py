"""What a parent hull is made of. Each end is a small table of buttock lines, used as the poles of a spline.

A column of a table belongs to one share of the half-breadth. A row gives a height in draughts, then the distance of
each buttock inboard of the perpendicular, in % of Lpp. The two lowest rows are both on the baseline, so that the
buttocks leave the flat bottom smoothly; the last two columns are both on the flat side, for the same reason.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullkit_geometry.forms.splines import basis, clamped_knots
from hullkit_geometry.numbers import Floats

TOP = 4.0  # draughts: the height to which the tables reach


@dataclass(frozen=True, eq=False)
class End:
    """A run or an entrance, `length` % of Lpp long, in a half body whose prismatic coefficient is `prismatic`."""

    length: float
    prismatic: float
    breadths: tuple[float, ...]
    table: str

    @cached_property
    def _curves(self) -> tuple[Floats, Floats]:
        rows = np.array([line.split() for line in self.table.strip().splitlines()], dtype=float)
        curves = basis(clamped_knots(np.linspace(0, 1, len(rows) - 2)), np.linspace(0, 1, 1500)) @ rows
        return np.sqrt(curves[:, 0]), curves[:, 1:].T / 100

    def buttocks(self, heights: Floats) -> Floats:
        """(columns, heights): distances from the perpendicular, in Lpp, at heights in draughts."""
        roots, curves = self._curves
        at = np.sqrt(heights)
        return np.array([np.interp(at, roots, curve) for curve in curves])


@dataclass(frozen=True)
class Bulb:
    """Length in Lpp, height of the tip in draughts, and what it adds to the half-breadth, in half-beams."""

    length: float
    height: float
    swell: float


@dataclass(frozen=True)
class Parent:
    """`lcb` is in Lpp forward of midships, and moves by `lcb_slope` for a unit of `cb`. `overhang` is in Lpp."""

    run: End
    entrance: End
    cb: float
    cb_limits: tuple[float, float]
    lcb: float
    lcb_slope: float
    overhang: float
    bulb: Bulb | None = None
    stem_rake: float | None = None
    # An end's length goes as (1 - prismatic) to this power. At 1, a change of fullness needs no further shift.
    shortening: float = 0.75
    # A barge is made fine by longer rakes. A ship keeps its profile, since the propeller must still fit.
    stretches_profile: bool = False
