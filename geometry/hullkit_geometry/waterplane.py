"""A level water surface, as the ship sees it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, Point


@dataclass(frozen=True)
class Waterplane(Tabulated):
    """A level water surface in ship axes. Ship to earth is Ry(pitch) Rx(heel).

    Parameters
    ----------
    point
        Any point (x, y, z) in the surface, in ship axes [m].
    heel
        Positive with starboard down [°].
    pitch
        The trim as an angle, positive with the bow down [°].
    """

    point: Point
    heel: float = 0.0
    pitch: float = 0.0

    def __repr__(self) -> str:
        x, y, z = self.point
        return f"Waterplane(point=({x:z.3f}, {y:z.3f}, {z:z.3f}) m, heel={self.heel:z.3f}°, pitch={self.pitch:z.3f}°)"

    def _facts(self) -> Iterator[Fact]:
        for axis, value in zip("xyz", self.point, strict=True):
            yield f"Through {axis}", float(value), "m"
        yield "Heel, starboard down", float(self.heel), "°"
        yield "Pitch, bow down", float(self.pitch), "°"

    @classmethod
    @accepts_draught
    def at_draft(cls, x: float, draft: float, slope: float = 0.0, heel: float = 0.0) -> "Waterplane":
        """The waterplane that gives a draught at one place on the centreline.

        Parameters
        ----------
        x
            Where the draught is read [m].
        draft
            The draught there [m].
        slope
            How much the draught grows for each metre forward [m/m].
        heel
            Positive with starboard down [°].

        Returns
        -------
        Waterplane
            The surface through (x, 0, draft).
        """
        return cls((x, 0.0, draft), heel, math.degrees(math.atan(slope * math.cos(math.radians(heel)))))

    @property
    def axes(self) -> tuple[Point, Point, Point]:
        """The earth's X, Y and Z as unit vectors in ship axes [-]."""
        heel = math.radians(self.heel)
        pitch = math.radians(self.pitch)
        sh = math.sin(heel)
        ch = math.cos(heel)
        sp = math.sin(pitch)
        cp = math.cos(pitch)
        return (cp, sp * sh, sp * ch), (0.0, ch, -sh), (-sp, cp * sh, cp * ch)

    @property
    def normal(self) -> Point:
        """The unit vector straight up, in ship axes [-]."""
        return self.axes[2]

    def height(self, points: ArrayLike) -> Floats:
        """How far points in ship axes lie above the surface, measured vertically.

        Parameters
        ----------
        points
            One point (x, y, z) in ship axes, or an array of them [m].

        Returns
        -------
        numpy.ndarray
            The height of each [m], negative under water.
        """
        return (np.asarray(points, dtype=float) - self.point) @ np.array(self.normal)

    def draft_at(self, x: float, y: float = 0.0) -> float:
        """The draught at one place, read along the ship's z axis.

        Parameters
        ----------
        x, y
            The place, in ship axes [m]. By default on the centreline.

        Returns
        -------
        float
            The z of the surface there [m]; NaN with the ship on its beam ends.
        """
        nx, ny, nz = self.normal
        if abs(nz) < 1e-9:
            return math.nan
        return self.point[2] - (nx * (x - self.point[0]) + ny * (y - self.point[1])) / nz

    def to_earth(self, points: ArrayLike) -> Floats:
        """Points turned about the ship's origin into earth axes, with the surface at Z = 0.

        Parameters
        ----------
        points
            One point (x, y, z) in ship axes, or an array of them [m].

        Returns
        -------
        numpy.ndarray
            The points (X, Y, Z) [m].
        """
        turned = np.asarray(points, dtype=float) @ np.array(self.axes).T
        return turned - (0.0, 0.0, float(np.dot(self.point, self.normal)))
