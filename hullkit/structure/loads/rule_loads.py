"""The loads that a ship is designed for: its rule set, and the envelope of its loadings."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.girder_loads import GirderLoads, girder_loads
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.iacs import Pair, UrS11A
from hullkit.structure.rules.particulars import Particulars, particulars
from hullkit.structure.rules.sheltered import ShelteredWater
from hullkit_geometry.errors import HullkitError, MissingData, NoEquilibrium, warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd

RuleSet = type[Dnv2004]
SHORTEST_AT_SEA, SHORTEST_SHELTERED = 24, 10


@dataclass(frozen=True, eq=False)
class RuleLoads:
    """Rule loads at `x`, each a pair of curves with the positive (hogging) one first. kN, kN·m and metres.

    `minimum_modulus` is for mild steel. `s11a_wave_moment` is there for sea-going container ships, under its own
    edition. `rules` is the rule set itself, for its other formulas.
    """

    edition: str
    particulars: Particulars
    x: Floats
    still_water_moment: Pair
    still_water_shear: Pair
    wave_moment: Pair
    wave_shear: Pair
    s11a_wave_moment: Pair | None
    minimum_modulus: float
    minimum_inertia: float
    notes: tuple[str, ...]
    rules: Dnv2004

    def table(self) -> pd.DataFrame:
        columns, units = {"x": self.x}, {"x": "m"}
        for name in ("still_water_moment", "wave_moment", "s11a_wave_moment", "still_water_shear", "wave_shear"):
            for sense, curve in zip(("max", "min"), getattr(self, name) or (), strict=False):
                columns[f"{name}_{sense}"], units[f"{name}_{sense}"] = curve, "kN" if "shear" in name else "kN·m"
        return table(columns, units)


def rule_loads(ship: Ship | Hull, *, rules: RuleSet | None = None) -> RuleLoads:
    """The rule still-water and wave loads along the ship, with the minimum modulus and inertia."""
    return design_loads(as_ship(ship), rules).rule


@dataclass(frozen=True, eq=False)
class DesignLoads:
    """`moments` and `shears` are (loadings, stations) in still water. `taper` is the modulus over that amidships."""

    rule: RuleLoads
    loadings: dict[str, GirderLoads]
    moments: Floats
    shears: Floats
    taper: Floats

    @property
    def amidships(self) -> np.ndarray:
        """Which stations lie within 0.4 L."""
        return abs(self.rule.particulars.along(self.rule.x) - 0.5) <= 0.2 + 1e-9

    def still_water(self, quantity: str) -> Floats:
        """(2, stations): the envelope of the loadings' "moment" or "shear", and within 0.4 L of the rule's too."""
        rule = np.array(getattr(self.rule, f"still_water_{quantity}")) * self.amidships
        curves = np.vstack([getattr(self, f"{quantity}s"), rule, np.zeros(len(self.taper))])
        return np.array([curves.max(axis=0), curves.min(axis=0)])

    def moments_for(self, x: float, wave: Pair | None = None) -> tuple[float, float]:
        """The hogging and sagging moments that the section at `x` is sized for, at the stress allowed amidships.

        A section within 0.4 L stands for the whole ship, so it takes the worst of the length.
        """
        rule = self.rule
        allowed = rule.rules.bending_stress(rule.x)
        total = (self.still_water("moment") + (wave or rule.wave_moment)) * allowed.max() / allowed
        if self.is_amidships(x):
            return float((total[0] / self.taper).max()), float((total[1] / self.taper).min())
        by_rule = np.add(rule.still_water_moment, wave or rule.wave_moment) * allowed.max() / allowed
        hogging, sagging = np.maximum(total[0], by_rule[0]), np.minimum(total[1], by_rule[1])
        return float(np.interp(x, rule.x, hogging)), float(np.interp(x, rule.x, sagging))

    def shear_for(self, x: float) -> float:
        rule = self.rule
        total = abs(self.still_water("shear") + rule.wave_shear).max(axis=0)
        if self.is_amidships(x):
            return float(total.max())
        by_rule = abs(np.add(rule.still_water_shear, rule.wave_shear)).max(axis=0)
        return float(np.interp(x, rule.x, np.maximum(total, by_rule)))

    def is_amidships(self, x: float) -> bool:
        return bool(abs(self.rule.particulars.along(x) - 0.5) <= 0.2 + 1e-9)


def design_loads(ship: Ship, rules: RuleSet | None = None) -> DesignLoads:
    if rules is not None and not (isinstance(rules, type) and issubclass(rules, Dnv2004)):
        raise HullkitError(f"rules must be Dnv2004, ShelteredWater or a subclass of one, not {rules!r}.")
    found = _design_loads(ship, rules)  # type: ignore[arg-type]  # a class is hashable
    s11a = UrS11A(found.rule.particulars).out_of_range if ship.structure.s11a else ()
    for text in (*found.rule.rules.out_of_range, *s11a):
        warn(text)
    return found


@lru_cache(maxsize=4)
def _design_loads(ship: Ship, rule_set: RuleSet | None) -> DesignLoads:
    service = ship.structure.service or ("sheltered" if ship.type in ("inland", "barge") else "sea")
    rule_set = rule_set or (Dnv2004 if service == "sea" else ShelteredWater)
    at_sea = not issubclass(rule_set, ShelteredWater)
    if not at_sea and ship.structure.s11a:
        raise HullkitError('UR S11A is for the open sea. Remove s11a from [structure], or set service = "sea".')
    if ship.hull.lpp < (shortest := SHORTEST_AT_SEA if at_sea else SHORTEST_SHELTERED):
        raise MissingData(
            f"The hull is {ship.hull.lpp:g} m long, and no rules for steel craft under {shortest} m are built in. "
            "girder_loads, and the properties and stresses of a CrossSection, need none."
        )
    loadings = {name: _afloat(ship, name) for name in ship.loadings}
    deepest = max((loads.state.draft for loads in loadings.values()), default=0.0)
    rules = rule_set(particulars(ship, deepest, at_sea))
    size = rules.ship
    x = np.concatenate([size.x_aft + size.length * np.linspace(0, 1, 101), *(loads.x for loads in loadings.values())])
    x = np.unique(x.round(9))
    s11a = UrS11A(size) if at_sea and (ship.type == "container" or ship.structure.s11a) else None
    notes = [*rules.notes, *size.notes, *(s11a.out_of_range if s11a else ())]
    notes += dict.fromkeys(note for loads in loadings.values() for note in loads.notes)
    rule = RuleLoads(
        rules.edition, size, x, rules.still_water_moment(x), rules.still_water_shear(x), rules.wave_moment(x),
        rules.wave_shear(x), s11a.wave_moment(x) if s11a else None, rules.minimum_modulus, rules.minimum_inertia,
        tuple(notes), rules,
    )  # fmt: skip
    moments, shears = (
        np.array([np.interp(x, loads.x, getattr(loads, name)) for loads in loadings.values()]).reshape(-1, len(x))
        for name in ("moment", "shear")
    )
    return DesignLoads(rule, loadings, moments, shears, _taper(ship.hull, size, x))


def _afloat(ship: Ship, name: str) -> GirderLoads:
    try:
        return girder_loads(ship, name)
    except NoEquilibrium as error:
        raise NoEquilibrium(f"Loading {name!r}: {error}", error.fate) from None


def shell_along(hull: Hull, x: Floats) -> Floats:
    """(3, stations): the girth of shell and deck, its centre's height, and its inertia over half its depth."""
    found = np.zeros((3, len(x)))
    for index, station in enumerate(x):
        segments = hull.body.cut_segments(0, station)[..., 1:]
        if len(segments) and np.ptp(segments[..., 1]) > 0:
            length, (low, high) = np.hypot(*(segments[:, 1] - segments[:, 0]).T), segments[..., 1].T
            girth = length.sum()
            centre = length @ (low + high) / (2 * girth)
            inertia = length @ (low**2 + low * high + high**2) / 3 - girth * centre**2
            found[:, index] = girth, centre, 2 * inertia / np.ptp(segments[..., 1])
    return found


def _taper(hull: Hull, size: Particulars, x: Floats) -> Floats:
    """Outside 0.4 L the modulus is taken to fall as that of the bare outline does, down to 0.1 L from the ends."""
    at = np.array([0.1, 0.15, 0.2, 0.25, 0.5, 0.75, 0.8, 0.85, 0.9])
    modulus = shell_along(hull, size.x_aft + size.length * at)[2]
    ratio = np.clip(modulus / modulus[4], 0.05, 1)
    return np.interp(size.along(x), np.insert(at, (4, 5), (0.3, 0.7)), np.insert(ratio, (4, 5), 1))
