"""The hull girder's strength against every loading, along the ship."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.checks import Check, Checks
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.girder_loads import GirderLoads
from hullkit.structure.loads.rule_loads import RuleLoads, RuleSet, design_loads
from hullkit.structure.rules.iacs import Pair
from hullkit.structure.rules.sheltered import ShelteredWater
from hullkit.structure.scantlings.midship_section import Midship, Site, midship
from hullkit.structure.steel.mass import checked_midship
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class GirderStrength(Checks):
    """The section's girder checks, and the bending and the shear of each loading with the wave added.

    `moment` and `shear` are the still-water envelopes over the loadings, and `permissible_moment` and
    `permissible_shear` what the section leaves for them after the wave; each is a pair of curves along `x` with the
    positive one first. A utilisation is the still-water and wave load over the capacity. `is_sized` tells that
    the section was sized for these very loads.
    """

    edition: str
    x: Floats
    moment: Pair
    shear: Pair
    permissible_moment: Pair
    permissible_shear: Pair
    bending_utilisation: Floats
    shear_utilisation: Floats
    is_sized: bool
    loadings: Mapping[str, GirderLoads] = field(repr=False)
    rule_loads: RuleLoads = field(repr=False)
    midship: Midship = field(repr=False)

    def curves(self) -> pd.DataFrame:
        columns, units = {"x": self.x}, {"x": "m"}
        for name in ("moment", "permissible_moment", "shear", "permissible_shear"):
            for sense, curve in zip(("max", "min"), getattr(self, name), strict=True):
                columns[f"{name}_{sense}"], units[f"{name}_{sense}"] = curve, "kN" if "shear" in name else "kN·m"
        usage = {"bending_utilisation": self.bending_utilisation, "shear_utilisation": self.shear_utilisation}
        return table(columns | usage, units)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.structure.loads.plots import plot_strength

        return plot_strength(self, path)


def girder_strength(
    ship: Ship | Hull, *, section: Midship | None = None, rules: RuleSet | None = None
) -> GirderStrength:
    """Check the hull girder in all the ship's loadings, with its midship section or another `section`.

    A ship that has no panels of its own gets a section sized for these same loads, and the notes say so.
    """
    ship = as_ship(ship)
    loads = design_loads(ship, rules)
    if not ship.loadings and isinstance(loads.rule.rules, ShelteredWater):
        raise MissingData(
            "The sea-going rule loads do not apply in sheltered water, so the hull girder is checked against the "
            'ship\'s loadings, and it has none. Add a loading, or set service = "sea" under [structure].'
        )
    rule, is_sized = loads.rule, section is None and not ship.structure.panels
    section = midship(ship, rules=rules) if section is None else checked_midship(ship, section)
    if not loads.is_amidships(section.x):
        raise HullkitError(f"The section at x = {section.x:g} m lies outside 0.4 L, so it cannot stand for the ship.")
    if not is_sized:  # it may have been checked for other loadings
        site = Site(ship, loads, section.x)
        site.check_fit(section.section)
        section = site.assessed(section.section, section.layout)
    stress = rule.rules.bending_stress(rule.x)
    capacities = {
        "moment": section.moment_capacity * stress / stress.max() * loads.taper,
        "shear": np.full(len(rule.x), section.shear_capacity),
    }
    checks, envelope, permissible, usage = list(section.girder_checks), {}, {}, {}
    for name, capacity in capacities.items():
        still, (high, low) = getattr(loads, f"{name}s"), getattr(rule, f"wave_{name}")
        totals = np.maximum(still + high, -(still + low))
        envelope[name] = still.max(axis=0, initial=0), still.min(axis=0, initial=0)
        permissible[name] = capacity - high, -capacity - low
        usage[name] = np.max([*totals, high, -low], axis=0) / capacity
        word, unit, clause = ("bending", "kN·m", "modulus") if name == "moment" else ("shear", "kN", "shear")
        for loading, total in zip(loads.loadings, totals, strict=True):
            at = int(np.argmax(total / capacity))
            note = f"still water and wave, at x = {rule.x[at]:.1f} m"
            figures = float(capacity[at]), float(total[at])
            checks.append(
                Check(
                    f"{word}, {loading}",
                    *figures,
                    unit,
                    "max",
                    rule.rules.clauses[clause],
                    rule.edition,
                    note,
                    id=f"girder.{word}",
                )
            )
    notes = list(section.notes)
    if not ship.loadings:
        notes.append("The ship has no loadings, so only the rule's still-water loads are checked.")
    if is_sized:
        notes.append(
            "The ship has no section of its own, so one was sized for these loads. "
            "Add [[structure.panels]] to check yours."
        )
    return GirderStrength(
        tuple(checks), rule.edition, rule.x, envelope["moment"], envelope["shear"], permissible["moment"],
        permissible["shear"], usage["moment"], usage["shear"], is_sized, loads.loadings, rule, section,
        notes=tuple(notes),
    )  # fmt: skip
