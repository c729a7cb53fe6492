"""What stability is left to a flooded ship."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hullkit.damage.flooding import positive_range
from hullkit.flotation import solver
from hullkit.flotation.position import Position, hold_upright, settle
from hullkit.model.spaces import Opening
from hullkit_geometry.kernel.tree import Forest
from hullkit_geometry.numbers import Floats

NEARLY_UPRIGHT = math.radians(1)  # such a ship may roll either way, so the worse side counts
BALANCED = 1e-3  # m of GZ when upright, below which an unstable ship may loll either way

# Between two sides that score alike, the range times the lever decides, each up to these limits.
RANKED_RANGE = 20  # degrees
RANKED_LEVER = 0.2  # m


class Goal(NamedTuple):
    """How far to follow a curve: until it has both this range in degrees and this lever in metres.

    Where the ship may roll either way, the side with the lower `score` counts. A score that the rest of the curve
    cannot change makes that choice the same however far the curve is followed.
    """

    range: float
    lever: float
    step: float  # degrees
    score: Callable[[Residual], float] | None = None

    def to_end_of_range(self) -> Goal:
        return WHOLE_CURVE._replace(score=self.score)


WHOLE_CURVE = Goal(range=180, lever=math.inf, step=2)


class Openings(NamedTuple):
    """The openings that could let water into a dry space."""

    members: list[Opening]
    points: Floats


@dataclass(frozen=True, eq=False)
class Residual:
    """`samples` holds heel in radians, GZ and slope from the equilibrium at `position` to the end of the range.

    `clearance` is the height above water of `nearest`, the lowest opening; `limiting` is the one that ends the range.
    """

    fate: str
    position: Position
    side: float = 1.0
    samples: Floats = field(default_factory=lambda: np.zeros((1, 3)))
    limiting: str | None = None
    nearest: Opening | None = None
    clearance: float = math.inf

    @property
    def floats(self) -> bool:
        return self.fate == "floats"

    @property
    def heel(self) -> float:
        return math.degrees(self.position.heel) if self.floats else math.nan

    @property
    def range(self) -> float:
        return abs(math.degrees(self.samples[-1, 0] - self.samples[0, 0]))

    @property
    def angle_of_peak(self) -> float:
        """The heel towards `side`, in degrees from upright, at which the lever is greatest."""
        if not self.floats:
            return math.nan
        return self.side * math.degrees(self.samples[np.argmax(self.side * self.samples[:, 1]), 0])

    def peak(self, span: float | None = None) -> float:
        """The greatest righting lever within `span` degrees of equilibrium."""
        levers = self.side * self.samples[:, 1] if span is None else self._within(span)[1]
        return max(levers.tolist()) + 0.0

    def area(self, span: float = 180) -> float:
        """In m·rad, by the cubic through each pair of levers and slopes."""
        angles, levers, slopes = self._within(span)
        widths = np.diff(angles)
        return float(widths @ ((levers[:-1] + levers[1:]) / 2 - widths * np.diff(slopes) / 12))

    def _within(self, span: float) -> tuple[Floats, Floats, Floats]:
        angles = np.abs(self.samples[:, 0] - self.samples[0, 0])
        kept = angles <= math.radians(span) + 1e-9
        return angles[kept], self.side * self.samples[kept, 1], self.samples[kept, 2]


def residual_stability(
    forest: Forest, load: solver.Load, start: Position, openings: Openings, goal: Goal, symmetric: bool = False
) -> Residual:
    """Let the ship go from upright, and follow its curve on the side it heels to, or on the worse of the two."""
    upright = hold_upright(forest, load, start)
    rest = settle(forest, load, upright) if upright.floats else upright
    side = -1.0 if rest.heel < 0 else 1.0
    found = _follow_curve(forest, load, rest, side, openings, goal)
    if symmetric or not found.floats:
        return found
    if upright.gm < 0 and abs(upright.gz) < BALANCED:
        rest = settle(forest, load, upright.turned_to(-rest.heel))
    elif abs(rest.heel) >= NEARLY_UPRIGHT:
        return found
    other = _follow_curve(forest, load, rest, -side, openings, goal)
    return other if _merit(other, goal) < _merit(found, goal) else found


def _merit(residual: Residual, goal: Goal) -> tuple[bool, bool, float, float, float]:
    """Rounded, so that the side of the heel wins a tie."""
    score = 0.0 if goal.score is None else goal.score(residual)
    reserve = min(residual.range, RANKED_RANGE) * min(residual.peak(RANKED_RANGE), RANKED_LEVER)
    is_solved = residual.fate != "failed"
    return is_solved, residual.clearance >= 0, round(score, 4), round(reserve, 4), round(residual.range, 1)


def _follow_curve(
    forest: Forest, load: solver.Load, rest: Position, side: float, openings: Openings, goal: Goal
) -> Residual:
    if not rest.floats:
        return Residual(rest.fate, rest, side, clearance=-math.inf)
    row, clearance = positive_range.lowest_point(rest.row, openings.points)
    nearest = openings.members[row] if row >= 0 else None
    rows = [i for i, opening in enumerate(openings.members) if opening.kind == "unprotected"]
    unprotected = openings.points[rows]
    ending, height = positive_range.lowest_point(rest.row, unprotected)
    samples = np.array([[rest.heel, 0.0, rest.gz_slope]])
    if height > 0:
        step = math.radians(goal.step)
        span = math.radians(goal.range)
        samples, ending = positive_range.walk_range(forest, load, rest.row, side, unprotected, step, span, goal.lever)
    if ending == positive_range.NOT_SOLVED:
        return Residual("failed", rest, side)
    limiting = openings.members[rows[ending]].name if ending >= 0 else None
    return Residual("floats", rest, side, samples, limiting, nearest, clearance)
