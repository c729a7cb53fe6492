"""Spaces that must not share a wall."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullkit.arrangement.rules.clearances import LECTURES_EDITION, clearance, spaces_of, triangles
from hullkit.core.checks import Check
from hullkit.model.ship import Ship

MINIMUM_WIDTH = 0.6  # m, of DNV and GL; LR and BV ask for 0.76


@dataclass(frozen=True, kw_only=True)
class Separation:
    """Spaces of `kinds` must be parted from those of `other_kinds`."""

    id: str
    name: str
    kinds: tuple[str, ...]
    other_kinds: tuple[str, ...]


SEPARATIONS = (
    Separation(
        id="arrangement.cofferdam.fresh_water",
        name="Cofferdam, fresh water from oil",
        kinds=("fresh_water",),
        other_kinds=("fuel", "lube_oil", "liquid_cargo", "slop"),
    ),
    Separation(
        id="arrangement.cofferdam.lube_oil",
        name="Cofferdam, lubricating oil from fuel",
        kinds=("lube_oil",),
        other_kinds=("fuel",),
    ),
    Separation(
        id="arrangement.cofferdam.cargo_oil",
        name="Cofferdam, cargo oil from machinery and quarters",
        kinds=("liquid_cargo", "slop"),
        other_kinds=("machinery", "accommodation"),
    ),
)


def cofferdams(ship: Ship) -> Iterator[Check]:
    """Any space may serve as the cofferdam, so what is checked is the distance between the two that it parts."""
    for separation in SEPARATIONS:
        spaces = spaces_of(ship, *separation.kinds)
        others = spaces_of(ship, *separation.other_kinds)
        if spaces and others:
            nearest = clearance(spaces, np.concatenate([triangles(body) for body in others.values()]))
            yield Check(
                id=separation.id,
                name=separation.name,
                limit="min",
                required=MINIMUM_WIDTH,
                actual=nearest.distance,
                unit="m",
                clause="DNV and GL cofferdams",
                edition=LECTURES_EDITION,
                note=nearest.note,
            )
