"""The stretches between main transverse bulkheads, for rules under which a damage spares those."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from hullkit.damage.deterministic.extents import Face, Span
from hullkit.damage.flooding.boundaries import TOUCH, space_extents
from hullkit.measures.bulkheads import transverse_bulkheads
from hullkit.model.ship import Ship

# Side damage is the same in MARPOL I/28.2.1 and in Load Lines 27(12)(b) and (f).
SIDE_LENGTH_LIMIT = 14.5  # m
PENETRATION_DIVISOR = 5  # B/5
PENETRATION_LIMIT = 11.5  # m

LONGEST_STEP = 3.05  # m; a bulkhead with a longer step within the penetration counts as damaged, MARPOL I/28.2.5.2


class EngineRoom(NamedTuple):
    name: str
    aft: float
    fore: float


def effective_bulkheads(ship: Ship, faces: list[Face], penetration: float) -> list[Span]:
    """The aft and fore limit of each bulkhead that no space within the penetration of a side passes through."""
    extents = []
    for face in faces:
        for reached in face.depths.min(axis=2) < penetration - TOUCH:
            if reached.any():
                extents.append((face.xs[:-1][reached][0], face.xs[1:][reached][-1]))

    def holds(aft: float, fore: float) -> bool:
        return not any(start < aft - 5 * TOUCH and end > fore + 5 * TOUCH for start, end in extents)

    planes = transverse_bulkheads(ship)
    found = [(x, x) for x in planes if holds(x, x)]
    for aft in planes:
        for fore in planes:
            apart = all(end < aft or fore < start for start, end in found)
            if 0 < fore - aft <= LONGEST_STEP and apart and holds(aft, fore):
                found.append((aft, fore))
    return sorted(found)


def spans_between(bulkheads: list[Span], shortest: float, count: int = 1) -> list[Span]:
    """Every run of `count` compartments. Of two bulkheads closer than `shortest`, either may be the one that fails."""
    walls = [(-math.inf, -math.inf), *bulkheads, (math.inf, math.inf)]

    def next_wall(wall: int, step: int) -> int:
        beyond = range(wall + step, len(walls) if step > 0 else -1, step)
        return next((other for other in beyond if abs(walls[other][0] - walls[wall][0]) >= shortest - TOUCH), wall)

    spans = set()
    for start in range(len(walls)):
        for step in (1, -1):
            end = start
            for _ in range(count):
                end = next_wall(end, step)
            if end != start:
                spans.add((walls[min(start, end)][1], walls[max(start, end)][0]))
    return sorted(spans)


def spans_cut_at(limits: list[float]) -> list[Span]:
    return list(pairwise([-math.inf, *limits, math.inf]))


def engine_room(ship: Ship) -> EngineRoom | None:
    """The largest machinery space, and its ends."""
    rooms = [name for name, space in ship.compartments.items() if space.kind == "machinery"]
    if not rooms:
        return None
    name = max(rooms, key=lambda room: ship.geometry.compartments[room].volume)
    return EngineRoom(name, *space_extents(ship)[name])


def side_length(length: float) -> float:
    return min(length ** (2 / 3) / 3, SIDE_LENGTH_LIMIT)


def side_penetration(beam: float) -> float:
    return min(beam / PENETRATION_DIVISOR, PENETRATION_LIMIT)
