"""The hull's steel mass, built up from its midship section."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.rule_loads import design_loads, shell_along
from hullkit.structure.scantlings.midship_section import Midship, midship
from hullkit.structure.section.properties import STEEL_DENSITY, parts
from hullkit.structure.steel.transverse import bulkheads
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Point

if TYPE_CHECKING:
    import pandas as pd

STRIPS = 40
ALLOWANCE = 0.10  # for brackets, welds, flats, foundations and the stem and stern frames
ERECTIONS = {"forecastle": 0.10, "poop": 0.075, "deckhouse": 0.06}  # t/m³


@dataclass(frozen=True)
class SteelMass:
    """`mass` in tonnes with its `centre`, and the tonnes of its `parts`. Hatch covers and outfit are left out."""

    mass: float
    centre: Point
    parts: Mapping[str, float]
    edition: str
    notes: tuple[str, ...]

    def table(self) -> pd.DataFrame:
        return table({"part": list(self.parts), "mass": list(self.parts.values())}, {"mass": "t"}, index="part")


def steel_mass(ship: Ship | Hull, *, section: Midship | None = None) -> SteelMass:
    """An estimate from the ship's midship section, which is sized if the ship has none, or from another `section`."""
    ship = as_ship(ship)
    section = checked_midship(ship, section)
    if not section.passed and not ship.structure.panels:
        failure = section.failures[0]
        raise HullkitError(
            f"No steel mass is given for a section that fails: {failure.name} is {failure.actual:.4g} {failure.unit} "
            f"but needs {failure.required:.4g}. Try a stronger deck_steel or a closer web_spacing under [structure]."
        )
    hull, rules = ship.hull, design_loads(ship).rule.rules
    edges = np.linspace(hull.body.bounds[0][0], hull.body.bounds[1][0], STRIPS + 1)
    x = (edges[1:] + edges[:-1]) / 2
    (girth, height, _), (own_girth, own_height, _) = shell_along(hull, x), shell_along(hull, np.array([section.x]))
    length, rise = np.diff(edges) * girth / own_girth, height - own_height
    spare, spare_height = _for_bending(section)
    kept = np.interp(rules.ship.along(x), (0.1, 0.3, 0.7, 0.9), (0, 1, 1, 0))
    longitudinal, axis = section.properties.mass_per_metre, section.properties.neutral_axis
    local_height = (longitudinal * axis - spare * spare_height) / (longitudinal - spare)
    rows = {
        "longitudinal steel": np.vstack(
            [
                np.column_stack([(longitudinal - spare) * length, x, local_height + rise]),
                np.column_stack([spare * kept * length, x, np.full(STRIPS, spare_height)]),
            ]
        ),
        "web frames": np.column_stack([(section.mass_per_metre - longitudinal) * length, x, local_height + rise]),
        "transverse bulkheads": bulkheads(ship, rules, section.layout),
    }
    rows["allowance"] = np.vstack(list(rows.values())) * (ALLOWANCE, 1, 1)
    houses = (
        (ERECTIONS.get(house.kind, 0), ship.geometry.superstructures[name])
        for name, house in ship.superstructures.items()
    )
    rows["superstructures"] = np.array([(rate * body.volume, *body.centre[::2]) for rate, body in houses]).reshape(
        -1, 3
    )
    mass, along, up = np.vstack(list(rows.values())).T
    notes = section.notes if section.passed else (*section.notes, "The ship's own section fails its checks.")
    return SteelMass(
        float(mass.sum()),
        (float(np.average(along, weights=mass)), 0.0, float(np.average(up, weights=mass))),
        {name: float(part[:, 0].sum()) for name, part in rows.items()},
        section.edition,
        notes,
    )


def checked_midship(ship: Ship, section: Midship | None) -> Midship:
    if not isinstance(section, Midship | None):
        raise HullkitError(f"section must be what midship or optimise_midship returns, not {type(section).__name__}.")
    return midship(ship) if section is None else section


def _for_bending(section: Midship) -> tuple[float, float]:
    """The t/m of plating that only the hull girder's bending asks for, and its height. It runs out at the ends."""
    elements = section.section.elements
    sizes = elements.sizes()
    local = np.minimum([section[name].required for name in elements.strake_names], sizes.thickness)
    area, moment, _ = parts(elements, sizes).sums - parts(elements, sizes._replace(thickness=local)).sums
    return STEEL_DENSITY * float(area), float(moment / area) if area > 0 else 0.0
