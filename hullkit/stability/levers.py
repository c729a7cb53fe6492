"""The righting-lever curve to one side, as a continuous function with its roots, peak and areas."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from hullkit.flotation import solver
from hullkit.flotation.heeling import Heeling
from hullkit.flotation.position import Position
from hullkit.measures.deck_edge import deck_edge
from hullkit_geometry.numbers import Floats, within

SCAN = 2.5  # degrees between the angles at which roots are bracketed
ANGLE_TOLERANCE = 1e-8  # degrees
STANDING = math.degrees(solver.MAX_HEEL)


class Levers:
    """The curve towards `side`, "starboard" or "port". Angles in degrees and levers are both positive that way.

    Everything is solved on the hull when first asked for, and nothing is interpolated. An angle that does not exist
    is None. Where the ship, held over, sinks by its trim, the curve ends.
    """

    def __init__(self, heeling: Heeling, side: str) -> None:
        self.side, self._heeling, self._sign = side, heeling, 1 if side == "starboard" else -1
        self._condition = heeling.condition
        self._noise = 10 * solver.NO_LEVER * self._condition.load.size

    def __repr__(self) -> str:
        return f"Levers({self.side!r}, gm={self.gm:.3f})"

    @property
    def displacement(self) -> float:
        return self._condition.displacement

    @property
    def gm(self) -> float:
        """Upright, with free surfaces."""
        return self._heeling.upright.gm

    def gz(self, angle: float) -> float:
        """The lever in metres, or NaN if the ship sinks there."""
        angle = within("The angle", angle, -180, 180)
        return self._lever(angle) if self._floats(angle) else math.nan

    def area(self, start: float, stop: float) -> float:
        """Under the curve, in m·rad, with negative levers counted against it; NaN if the ship sinks on the way."""
        start, stop = within("start", start, -180, 180), within("stop", stop, -180, 180)
        if stop < start:
            return -self.area(stop, start)
        states = [self._position(angle) for angle in _scanned(start, stop)]
        if not all(state.floats for state in states):
            return math.nan
        heels, pitches, rates, energies = np.array([(s.heel, s.pitch, s.pitch_rate, s.energy) for s in states]).T
        # The work of heeling is the gain in potential energy. It is done about the ship's axis, which is pitched.
        secants = 1 / np.cos(pitches)
        turns = self._sign * np.diff(heels)
        curvature = np.diff(self._sign * rates * secants * np.tan(pitches)) * turns / 12
        return float(np.diff(energies) @ ((secants[1:] + secants[:-1]) / 2 - curvature))

    def peak(self, start: float, stop: float) -> tuple[float, float]:
        """The angle and size of the greatest lever between two angles; NaN if the ship has sunk by `start`."""
        start, stop = within("start", start, -180, 180), within("stop", stop, start, 180)
        found = [(angle, self._lever(angle)) for angle in self._monotonic(start, stop)]
        return max(found, key=lambda pair: pair[1], default=(math.nan, math.nan))

    def crossing(self, lever: float, start: float = 0.0, stop: float = 180.0, *, rising: bool = True) -> float | None:
        """The first angle from `start` on at which the curve gets above a heeling lever, or else falls below it."""
        start, stop = within("start", start, -180, 180), within("stop", stop, start, 180)
        sense, before = 1 if rising else -1, start
        for angle in self._monotonic(start, stop):
            if sense * (self._lever(angle) - lever) > self._noise:
                if sense * (self._lever(before) - lever) >= -self._noise:
                    return before
                return root(lambda at: self._lever(at) - lever, before, angle)
            before = angle
        return None

    @cached_property
    def rest_angle(self) -> float | None:
        """Where the levers turn positive: the list or loll to this side, or 0. None if the ship capsizes."""
        return self.crossing(0.0, 0.0, STANDING)

    @cached_property
    def vanishing_angle(self) -> float | None:
        """Where the positive levers end; 180 for a ship that rights itself."""
        if self.rest_angle is None:
            return None
        angle = self.crossing(0.0, self.rest_angle, rising=False)
        return max(self._afloat(self.rest_angle, 180.0)) if angle is None else angle

    @property
    def angle_of_max(self) -> float | None:
        """Of the greatest lever before the vanishing angle, whatever the openings."""
        return self._summit[0]

    @property
    def max_gz(self) -> float:
        return self._summit[1]

    @cached_property
    def _summit(self) -> tuple[float | None, float]:
        return (None, 0.0) if self.vanishing_angle is None else self.peak(0.0, self.vanishing_angle)

    @cached_property
    def deck_edge_angle(self) -> float | None:
        """Where the hull's deck edge first meets the water, anywhere between the perpendiculars."""
        return self.immersion_angle(deck_edge(self._condition.ship))

    @property
    def downflooding_angle(self) -> float | None:
        """Where the first unprotected opening from the open air into a dry space meets the water."""
        return self._downflooding[0]

    @property
    def downflooding_opening(self) -> str | None:
        return self._downflooding[1]

    @cached_property
    def _downflooding(self) -> tuple[float | None, str | None]:
        flooded = self._condition.flooded
        openings = [
            opening
            for opening in self._condition.ship.openings.values()
            if opening.kind == "unprotected" and opening.space not in flooded and opening.outside in (None, *flooded)
        ]
        points = np.array([opening.position for opening in openings])
        angle = self.immersion_angle(points) if openings else None
        return (None, None) if angle is None else (angle, openings[self._heights(points, angle).argmin()].name)

    def immersion_angle(self, points: Floats, *, keeping: float = 0.0) -> float | None:
        """Where the first of some points (n, 3) meets the water, or has only `keeping` times its freeboard left."""
        points = np.asarray(points, dtype=float).reshape(-1, 3)
        kept = keeping * self._heights(points, 0.0)

        def clearance(angle: float) -> float:
            return float((self._heights(points, angle) - kept * math.cos(math.radians(angle))).min())

        if clearance(0.0) <= 0:
            return 0.0
        brackets = pairwise(self._afloat(0.0, 180.0))
        return next((root(clearance, low, high) for low, high in brackets if clearance(high) <= 0), None)

    def _heights(self, points: Floats, angle: float) -> Floats:
        heights, wave = self._position(angle).waterplane.height(points), self._condition.wave
        return heights - wave.elevation(points[:, 0]) if wave else heights

    def _position(self, angle: float) -> Position:
        return self._heeling.position(self._sign * angle)

    def _floats(self, angle: float) -> bool:
        return self._position(angle).floats

    def _lever(self, angle: float) -> float:
        return self._sign * self._condition.checked(self._position(angle)).gz

    def _slope(self, angle: float) -> float:
        return self._position(angle).gz_slope

    def _afloat(self, start: float, stop: float) -> Iterator[float]:
        """The scanned angles, as far as the last at which the ship floats."""
        if not self._floats(start):
            return
        yield start
        for low, high in pairwise(_scanned(start, stop)):
            if not self._floats(high):
                while high - low > 1e-4:
                    middle = (low + high) / 2
                    low, high = (middle, high) if self._floats(middle) else (low, middle)
                yield low
                return
            yield high

    def _monotonic(self, start: float, stop: float) -> Iterator[float]:
        """The scanned angles with the crests and troughs among them, so that no root hides between two."""
        before = start
        for angle in self._afloat(start, stop):
            slopes = self._slope(before), self._slope(angle)
            if min(slopes) < -self._noise and max(slopes) > self._noise:
                yield root(self._slope, before, angle)
            yield (before := angle)


def root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=ANGLE_TOLERANCE, maxiter=500))


def _scanned(start: float, stop: float) -> list[float]:
    return [start, *(SCAN * count for count in range(math.floor(start / SCAN) + 1, math.ceil(stop / SCAN))), stop]
