"""Spaces that must not share a wall."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullkit.arrangement.rules.clearances import clearance, spaces_of, triangles
from hullkit.core.checks import Check
from hullkit.model.ship import Ship

WIDTH = 0.6  # m, of DNV and GL; LR and BV ask for 0.76
SEPARATED = {
    "fresh water from oil": (("fresh_water",), ("fuel", "lube_oil", "liquid_cargo", "slop")),
    "lubricating oil from fuel": (("lube_oil",), ("fuel",)),
    "cargo oil from machinery and quarters": (("liquid_cargo", "slop"), ("machinery", "accommodation")),
}


def cofferdams(ship: Ship) -> Iterator[Check]:
    """Any space may serve as the cofferdam, so what is checked is the distance between the two that it parts."""
    for what, (first, second) in SEPARATED.items():
        spaces, others = spaces_of(ship, *first), spaces_of(ship, *second)
        if spaces and others:
            actual, note = clearance(spaces, np.concatenate([triangles(body) for body in others.values()]))
            yield Check(
                f"Cofferdam, {what}",
                WIDTH,
                actual,
                "m",
                "min",
                "DNV and GL cofferdams",
                "Lee, 2012",
                note,
                id=f"arrangement.cofferdam.{first[0].replace('liquid_cargo', 'cargo_oil')}",
            )
