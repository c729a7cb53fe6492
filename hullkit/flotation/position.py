"""A floating position with named fields. Only compiled code reads the solver's columns."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Literal, Self

import numpy as np

from hullkit.flotation import solver
from hullkit_geometry.kernel.tree import Forest
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.waterplane import Waterplane

Fate = Literal["floats", "sinks", "capsizes", "failed"]
FATES: dict[int, Fate] = {
    solver.FLOATS: "floats",
    solver.PLUNGES: "sinks",
    solver.CAPSIZES: "capsizes",
    solver.FAILED: "failed",
}


class _Number:
    """One column of a position's row."""

    def __init__(self, column: int) -> None:
        self._column = column

    def __get__(self, position: Position, owner: type) -> float:
        return position.row.item(self._column)


class Position:
    """Angles are in radians and lengths in metres; points are in ship axes. `row` is for compiled code."""

    __slots__ = ("row",)

    heel = _Number(solver.HEEL)
    pitch = _Number(solver.PITCH)
    gz = _Number(solver.GZ)
    trim_lever = _Number(solver.TRIM_LEVER)
    gm = _Number(solver.GMT)
    free_surface_correction = _Number(solver.FREE_SURFACE)
    gz_slope = _Number(solver.SLOPE)  # per radian of heel
    pitch_rate = _Number(solver.PITCH_RATE)  # per radian of heel
    energy = _Number(solver.ENERGY)  # potential energy over weight
    kg = _Number(solver.GRAVITY + 2)

    def __init__(self, row: Floats) -> None:
        self.row = row

    @classmethod
    def guess(cls, point: Point, pitch: float = 0.0) -> Self:
        """An upright start for the search, whose waterplane passes through `point`."""
        row = np.zeros(solver.COLUMNS)
        row[solver.POINT : solver.POINT + 3] = point
        row[solver.PITCH] = pitch
        return cls(row)

    @property
    def fate(self) -> Fate:
        return FATES[int(self.row[solver.STATUS])]

    @property
    def floats(self) -> bool:
        return self.row.item(solver.STATUS) == solver.FLOATS

    @property
    def waterplane(self) -> Waterplane:
        return Waterplane(self._point(solver.POINT), math.degrees(self.heel), math.degrees(self.pitch))

    @property
    def centre_of_buoyancy(self) -> Point:
        return self._point(solver.BUOYANCY)

    @property
    def centre_of_gravity(self) -> Point:
        return self._point(solver.GRAVITY)

    def turned_to(self, heel: float) -> Position:
        """A start for the search at another heel."""
        return self._with(solver.HEEL, heel)

    def sunk(self) -> Position:
        return self._with(solver.STATUS, solver.PLUNGES)

    def _point(self, column: int) -> Point:
        x, y, z = self.row[column : column + 3].tolist()
        return x, y, z

    def _with(self, column: int, value: float) -> Position:
        row = self.row.copy()
        row[column] = value
        return Position(row)


def hold_heels(
    forest: Forest, load: solver.Load, start: Position, heels: Iterable[float], free_trim: bool = True
) -> list[Position]:
    """The positions at heels in radians, taken in the order given from `start`. Check each one's fate."""
    rows = solver.hold_heels(forest, load, start.row, np.array(heels, dtype=float), free_trim)
    return [Position(row) for row in rows]


def hold_upright(forest: Forest, load: solver.Load, start: Position) -> Position:
    """The position at zero heel, with free trim."""
    return hold_heels(forest, load, start, [0.0])[0]


def settle(forest: Forest, load: solver.Load, start: Position) -> Position:
    """The stable position that the ship reaches when it is let go from `start`."""
    return Position(solver.settle(forest, load, start.row))
