"""The positions of a ship held at any heel."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hullkit.flotation.condition import Condition
from hullkit.flotation.position import Position

STRIDE = 5.0  # degrees


class Heeling:
    """Finds each position once, with free trim or at a fixed `pitch` in radians.

    The ship is walked out from upright in fixed strides, and every other heel is reached from the stride before
    it. So where it could balance at two trims, the one found does not depend on which heels were asked for.
    """

    def __init__(self, condition: Condition, pitch: float | None = None) -> None:
        self.condition = condition
        self.free_trim = pitch is None
        self.upright = (
            condition.upright
            if pitch is None
            else condition.checked(condition.hold([0.0], condition.start(pitch), free_trim=False)[0])
        )
        self._known: dict[float, Position] = {0.0: self.upright}
        self._footholds = {1: [self.upright], -1: [self.upright]}  # at each stride, the last position that floated

    def position(self, heel: float) -> Position:
        """At a heel in degrees. The ship floats or sinks there; a failure of the search is raised."""
        if heel not in self._known:
            start = self._walk(heel)
            if heel not in self._known:
                self._known[heel] = self.condition.hold([math.radians(heel)], start, self.free_trim)[0]
        state = self._known[heel]
        return state if state.floats or state.fate != "failed" else self.condition.checked(state)

    def positions(self, heels: Sequence[float]) -> list[Position]:
        self._walk(min(heels))
        self._walk(max(heels))
        return [self.position(heel) for heel in heels]

    def _walk(self, heel: float) -> Position:
        """The position to start from for a heel."""
        side = 1 if heel >= 0 else -1
        strides = int(abs(heel) / STRIDE)
        footholds = self._footholds[side]
        if heels := [side * STRIDE * count for count in range(len(footholds), strides + 1)]:
            states = self.condition.hold([math.radians(heel) for heel in heels], footholds[-1], self.free_trim)
            for reached, state in zip(heels, states, strict=True):
                self._known[reached] = state
                footholds.append(state if state.floats else footholds[-1])
        return footholds[strides]
