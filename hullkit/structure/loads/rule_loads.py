"""The loads that a ship is designed for: those of its rule set, and the envelope of its loading conditions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Text
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.girder_loads import GirderLoads, girder_loads
from hullkit.structure.loads.taper import modulus_taper
from hullkit.structure.rules.arrays import Pair
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.iacs import SHORTEST, UrS11A
from hullkit.structure.rules.particulars import Particulars, has_s11a_loads, particulars
from hullkit.structure.rules.rule_sets import RuleSet, rule_set_for
from hullkit.structure.rules.sheltered import ShelteredWater
from hullkit_geometry.errors import HullkitError, MissingData, NoEquilibrium, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SHORTEST_AT_SEA = 24  # m between perpendiculars
SHORTEST_SHELTERED = 10
MIDSHIP_REGION = 0.4  # of the rule length
RULE_STATIONS = 101


@dataclass(frozen=True, eq=False)
class RuleLoads(Result):
    """The rule's loads along the ship. Each is a pair of curves over `x`, with the positive (hogging) one first.

    Attributes
    ----------
    edition
        Of the rule set.
    particulars
        The rule length, scantling draught and coefficients that its formulas take.
    x
        The stations [m].
    still_water_moment, wave_moment
        The bending moments [kN·m].
    still_water_shear, wave_shear
        The shear forces [kN].
    s11a_wave_moment
        The wave moments of IACS UR S11A [kN·m], for a container ship at sea or with `s11a = true`; otherwise None.
    minimum_modulus
        Amidships, for mild steel [m³]. It is 0 in sheltered water.
    minimum_inertia
        Amidships [m⁴]. It is 0 in sheltered water.
    notes
        The assumptions made.
    rules
        The rule set itself, for its other formulas.
    applies_s11a
        Whether the section is sized and checked for `s11a_wave_moment`, as `s11a = true` asks.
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
    applies_s11a: bool = field(default=False, kw_only=True)

    def table(self) -> pd.DataFrame:
        """The curves as a table.

        Returns
        -------
        pandas.DataFrame
            One row for each station: `x`, and the two curves of each load, such as `wave_moment_max` and
            `wave_moment_min`.
        """
        moments = {"still_water_moment": self.still_water_moment, "wave_moment": self.wave_moment}
        if self.s11a_wave_moment is not None:
            moments["s11a_wave_moment"] = self.s11a_wave_moment
        shears = {"still_water_shear": self.still_water_shear, "wave_shear": self.wave_shear}
        return table_of_pairs(self.x, moments, shears)

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            One row for each station.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the rule's bending moments and shear forces along the ship.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the moments.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.loads.plots import plot_rule_loads

        moments = {"wave": self.wave_moment}
        shears = {"wave": self.wave_shear}
        if self.still_water_moment[0].any():
            moments["still water"] = self.still_water_moment
            shears["still water"] = self.still_water_shear
        if self.s11a_wave_moment is not None:
            moments["wave, UR S11A"] = self.s11a_wave_moment
        name = f"L = {self.particulars.length:.1f} m"
        return plot_rule_loads(self.x, moments, shears, title=self.edition, name=name, path=path, ax=ax)

    def _summary(self) -> Iterator[Block]:
        size = self.particulars
        rows = [
            ("Rule length", size.length, "m"),
            ("Scantling draught", size.draft, "m"),
            ("Block coefficient", size.cb, ""),
        ]
        moments = {"Still-water moment": self.still_water_moment, "Wave moment": self.wave_moment}
        for label, (hogging, sagging) in moments.items():
            if hogging.any():
                rows.append((f"{label}, hogging", float(hogging.max()), "kN·m"))
                rows.append((f"{label}, sagging", float(sagging.min()), "kN·m"))
        rows.append(("Wave shear force", float(np.abs(self.wave_shear).max()), "kN"))
        if self.minimum_modulus:
            rows.append(("Minimum modulus, mild steel", self.minimum_modulus, "m³"))
            rows.append(("Minimum inertia", self.minimum_inertia, "m⁴"))
        yield Facts(f"Rule loads: {self.edition}", tuple(rows))
        if self.s11a_wave_moment is not None:
            hogging, sagging = self.s11a_wave_moment
            peaks = ("Hogging", float(hogging.max()), "kN·m"), ("Sagging", float(sagging.min()), "kN·m")
            use = "" if self.applies_s11a else " (for comparison; s11a = true under [structure] checks them)"
            yield Facts(f"Wave moments: {UrS11A.edition}{use}", peaks)
        yield from map(Text, self.notes)


def table_of_pairs(x: Floats, moments: Mapping[str, Pair], shears: Mapping[str, Pair]) -> pd.DataFrame:
    """Each pair of curves as the columns `<name>_max` and `<name>_min`."""
    columns = {"x": x}
    units = {"x": "m"}
    for pairs, unit in ((moments, "kN·m"), (shears, "kN")):
        for name, (high, low) in pairs.items():
            columns |= {f"{name}_max": high, f"{name}_min": low}
            units |= {f"{name}_max": unit, f"{name}_min": unit}
    return table(columns, units)


def rule_loads(ship: Ship | Hull, *, rules: RuleSet | None = None) -> RuleLoads:
    """The rule still-water and wave loads along the ship, with the minimum modulus and inertia.

    Parameters
    ----------
    ship
        The ship, or a bare hull with a design draught.
    rules
        "dnv2004", "sheltered", or a class of rules: `Dnv2004`, `ShelteredWater` or a subclass of your own. By default
        it follows `service` under `[structure]`, and without that the type of ship.

    Returns
    -------
    RuleLoads
        The curves, and the particulars that they come from.

    Raises
    ------
    MissingData
        If no draught is known, or the hull is under 24 m long, or under 10 m in sheltered water.
    NoEquilibrium
        If the ship sinks or capsizes in one of its loading conditions.
    """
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
    def not_checked(self) -> tuple[str, ...]:
        """The rules that apply, and that no section is checked against."""
        rule = self.rule
        missing = list(rule.rules.not_checked)
        if rule.applies_s11a:
            missing.append("The shear, buckling and ultimate strength of UR S11A are not built in.")
        elif rule.s11a_wave_moment is not None and rule.particulars.length >= SHORTEST:
            missing.append("UR S11A, for container ships, is checked only with s11a = true under [structure].")
        return tuple(missing)

    def moments_for(self, x: float, wave: Pair | None = None) -> tuple[float, float]:
        """The hogging and sagging moments that the section at `x` is sized for, at the stress allowed amidships.

        A section within 0.4 L stands for the whole ship, so it takes the worst of the length.
        """
        rule = self.rule
        wave = rule.wave_moment if wave is None else wave
        allowed = rule.rules.bending_stress(rule.x)
        hogging, sagging = (self._envelope(self.moments, rule.still_water_moment) + wave) * allowed.max() / allowed
        if self.is_amidships(x):
            return float((hogging / self.taper).max()), float((sagging / self.taper).min())
        rule_hogging, rule_sagging = np.add(rule.still_water_moment, wave) * allowed.max() / allowed
        return (
            float(np.interp(x, rule.x, np.maximum(hogging, rule_hogging))),
            float(np.interp(x, rule.x, np.minimum(sagging, rule_sagging))),
        )

    def shear_for(self, x: float) -> float:
        """The shear force that the section at `x` is sized for."""
        rule = self.rule
        total = abs(self._envelope(self.shears, rule.still_water_shear) + rule.wave_shear).max(axis=0)
        if self.is_amidships(x):
            return float(total.max())
        by_rule = abs(np.add(rule.still_water_shear, rule.wave_shear)).max(axis=0)
        return float(np.interp(x, rule.x, np.maximum(total, by_rule)))

    def is_amidships(self, x: float) -> bool:
        return bool(self._within_midship_region(x))

    def _within_midship_region(self, x: float | Floats) -> np.ndarray:
        return abs(self.rule.particulars.along(x) - 0.5) <= MIDSHIP_REGION / 2 + 1e-9

    def _envelope(self, of_loadings: Floats, of_rule: Pair) -> Floats:
        """(2, stations): the extremes in still water of the loading conditions, and within 0.4 L of the rule too."""
        amidships = np.where(self._within_midship_region(self.rule.x), of_rule, 0.0)
        curves = np.vstack([of_loadings, amidships])
        return np.array([curves.max(axis=0, initial=0), curves.min(axis=0, initial=0)])


def design_loads(ship: Ship, rules: RuleSet | None = None) -> DesignLoads:
    """It warns on every call of a rule outside its range, though the loads are worked out once."""
    found = _design_loads(ship, rule_set_for(ship, rules))  # type: ignore[arg-type]  # a class is hashable
    s11a = UrS11A(found.rule.particulars).out_of_range if found.rule.applies_s11a else ()
    for text in (*found.rule.rules.out_of_range, *s11a):
        warn(text)
    return found


@lru_cache(maxsize=4)
def _design_loads(ship: Ship, rule_set: type[Dnv2004]) -> DesignLoads:
    at_sea = not issubclass(rule_set, ShelteredWater)
    if not at_sea and ship.structure.s11a:
        raise HullkitError('UR S11A is for the open sea. Remove s11a from [structure], or set service = "sea".')
    if ship.hull.lpp < (shortest := SHORTEST_AT_SEA if at_sea else SHORTEST_SHELTERED):
        raise MissingData(
            f"The hull is {ship.hull.lpp:g} m long, and no rules for steel craft under {shortest} m are built in. "
            "girder_loads, and the properties and stresses of a CrossSection, need none."
        )
    loadings = {name: _still_water_loads(ship, name) for name in ship.loadings}
    deepest = max((loads.state.draft for loads in loadings.values()), default=0.0)
    rules = rule_set(particulars(ship, deepest, at_sea))
    size = rules.ship
    even_steps = size.x_aft + size.length * np.linspace(0, 1, RULE_STATIONS)
    x = np.unique(np.concatenate([even_steps, *(loads.x for loads in loadings.values())]).round(9))
    s11a = UrS11A(size) if at_sea and has_s11a_loads(ship) else None
    notes = [*rules.notes, *size.notes, *(s11a.out_of_range if s11a else ())]
    notes += dict.fromkeys(note for loads in loadings.values() for note in loads.notes)
    rule = RuleLoads(
        edition=rules.edition,
        particulars=size,
        x=x,
        still_water_moment=rules.still_water_moment(x),
        still_water_shear=rules.still_water_shear(x),
        wave_moment=rules.wave_moment(x),
        wave_shear=rules.wave_shear(x),
        s11a_wave_moment=s11a.wave_moment(x) if s11a else None,
        minimum_modulus=rules.minimum_modulus,
        minimum_inertia=rules.minimum_inertia,
        notes=tuple(notes),
        rules=rules,
        applies_s11a=ship.structure.s11a,
    )
    return DesignLoads(
        rule=rule,
        loadings=loadings,
        moments=np.array([np.interp(x, loads.x, loads.moment) for loads in loadings.values()]).reshape(-1, len(x)),
        shears=np.array([np.interp(x, loads.x, loads.shear) for loads in loadings.values()]).reshape(-1, len(x)),
        taper=modulus_taper(ship.hull, size, x),
    )


def _still_water_loads(ship: Ship, name: str) -> GirderLoads:
    try:
        return girder_loads(ship, name)
    except NoEquilibrium as error:
        raise NoEquilibrium(f"Loading {name!r}: {error}", error.fate) from None
