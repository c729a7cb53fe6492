"""Where a position or a draught goes when the hull's dimensions change."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullkit.model.positions import AXES, Axis, Frames, Planes, Position
from hullkit.model.values import Where
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Point

# The fraction of the half-breadth, and of the depth, next to the shell that keeps its size in metres.
RIGID_ZONE = 0.25
# A deep draught keeps at least this fraction of its freeboard, measured in freeboards at the design draught.
FREEBOARD_KEPT = 0.5
SAME_PLACE = 1e-6  # m


@dataclass(frozen=True)
class Stretch:
    """Lengths scale with Lpp. Double sides, double bottoms and what is near or above the deck keep their size."""

    old: Hull
    new: Hull
    old_planes: Planes

    @property
    def keeps_size(self) -> bool:
        """Whether Lpp, the beam and the depth stay as they are. The design draught may still differ."""
        return (self.old.lpp, self.old.beam, self.old.depth) == (self.new.lpp, self.new.beam, self.new.depth)

    @property
    def keeps_positions(self) -> bool:
        return self.keeps_size and self.old.x_ap == self.new.x_ap

    @property
    def length_ratio(self) -> float:
        return self.new.lpp / self.old.lpp

    @property
    def beam_ratio(self) -> float:
        return self.new.beam / self.old.beam

    @property
    def depth_ratio(self) -> float:
        return self.new.depth / self.old.depth

    def x(self, x: float) -> float:
        if (self.old.x_ap, self.old.lpp) == (self.new.x_ap, self.new.lpp):
            return x
        return round(self.new.x_ap + (x - self.old.x_ap) * self.new.lpp / self.old.lpp, 9)

    def y(self, y: float) -> float:
        old = -self.old.beam / 2, self.old.beam / 2
        new = -self.new.beam / 2, self.new.beam / 2
        return _between(y, old, new, RIGID_ZONE / 2)

    def z(self, z: float) -> float:
        return _between(z, (0, self.old.depth), (0, self.new.depth), RIGID_ZONE)

    def along(self, axis: int, value: float) -> float:
        return (self.x, self.y, self.z)[axis](value)

    def point(self, point: Point) -> Point:
        return self.x(point[0]), self.y(point[1]), self.z(point[2])

    def breadth(self, breadth: float) -> float:
        """A breadth that is centred on the centreline."""
        return 2 * self.y(breadth / 2)

    def distance_from_side(self, distance: float) -> float:
        if self.old.beam == self.new.beam:
            return distance
        return max(round(self.new.beam / 2 - self.y(self.old.beam / 2 - distance), 9), 0.0)

    def draft(self, draft: float) -> float:
        """The one rule for every stored draught, so that equal ones stay equal and all keep their order.

        A draught scales with the design draught, or with the depth if either hull has none. One that this would
        bring close to the new deck, or over it, is held back.
        """
        old, new = self._reference_drafts
        if (old, self.old.depth) == (new, self.new.depth):
            return draft
        # Dividing first gives the new design draught exactly for the old one.
        in_proportion = draft / old * new
        if draft <= old:
            return in_proportion
        if old >= self.old.depth or new >= self.new.depth:
            return min(in_proportion, max(new, self.new.depth))
        freeboard = (self.old.depth - draft) / (self.old.depth - old) * (self.new.depth - new)
        return min(in_proportion, self.new.depth - FREEBOARD_KEPT * freeboard)

    def trim(self, trim: float) -> float:
        """A trim is the difference of two draughts, and scales as they do."""
        old, new = self._reference_drafts
        return trim * (new / old)

    @property
    def _reference_drafts(self) -> tuple[float, float]:
        if self.old.draft and self.new.draft:
            return self.old.draft, self.new.draft
        return self.old.depth, self.new.depth

    @cached_property
    def new_planes(self) -> Planes:
        """The frames, bulkheads, longitudinals and decks on the new hull."""
        planes = Planes(self.new, self._new_frames())
        for axis in AXES:
            for name, value in self.old_planes.own(axis).items():
                planes.define(axis, name, self._coordinate_among(planes, axis, value))
        return planes

    def coordinate(self, axis: Axis, value: float) -> float:
        """Every position moves by the one rule, so neighbours still meet. It keeps its name where that stays true."""
        return self._coordinate_among(self.new_planes, axis, value)

    def position(self, axis: Axis, where: Where) -> Where:
        """The same for a position that a table holds as it was typed: a number, or text such as "FP - 6"."""
        try:
            old = self.old_planes.locate(axis, where)
        except HullkitError:  # the analysis that reads it will say what is wrong
            return where
        new = self.coordinate(axis, old)
        return where if isinstance(where, str) and isinstance(new, Position) else float(new)

    def _coordinate_among(self, planes: Planes, axis: Axis, value: float) -> float:
        moved = self.along(AXES.index(axis), float(value))
        if isinstance(value, Position):
            named = planes.locate(axis, value.label)
            if abs(named - moved) < SAME_PLACE:
                return named
        return moved

    def _new_frames(self) -> Frames | None:
        frames = self.old_planes.frames
        if frames is None:
            return None
        changes = {frame: spacing * self.length_ratio for frame, spacing in frames.changes}
        return Frames(frames.spacing * self.length_ratio, changes, self.x(frames.origin))


def _between(value: float, old: tuple[float, float], new: tuple[float, float], fraction: float) -> float:
    if old == new:
        return value
    rigid = fraction * min(old[1] - old[0], new[1] - new[0])
    shift = np.interp(value, (old[0] + rigid, old[1] - rigid), (new[0] - old[0], new[1] - old[1]))
    return round(value + float(shift), 9) + 0.0
