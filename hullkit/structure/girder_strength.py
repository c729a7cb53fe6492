"""The hull girder's strength in every loading condition, along the ship."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.checks import Check, Checks
from hullkit.core.results import blocks_of
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.girder_loads import GirderLoads
from hullkit.structure.loads.rule_loads import DesignLoads, RuleLoads, design_loads, table_of_pairs
from hullkit.structure.rules.arrays import Pair
from hullkit.structure.rules.rule_sets import RuleSet
from hullkit.structure.rules.sheltered import ShelteredWater
from hullkit.structure.scantlings.midship_section import Midship, midship_under
from hullkit.structure.section.cross_section import CrossSection
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SIZED_NOTE = (
    "The ship has no section of its own, so one was sized for these loads. Add [[structure.panels]] to check yours."
)
NO_LOADINGS = "The ship has no loadings, so only the rule's still-water loads are checked."


@dataclass(frozen=True, eq=False)
class GirderStrength(Checks):
    """The section's girder checks, and the bending and the shear in each loading condition with the wave added.

    A pair of curves runs along `x`, with the positive (hogging) one first. The checks of plates and longitudinals are
    in `midship`.

    Attributes
    ----------
    edition
        Of the rule set.
    x
        The stations [m].
    moment
        The pair of curves that encloses the still-water moments of all loading conditions [kN·m].
    shear
        The same for the shear forces [kN].
    permissible_moment
        The pair of still-water moments that the section can take beside the wave's [kN·m].
    permissible_shear
        The same for the shear forces [kN].
    bending_utilisation, shear_utilisation
        The worst still-water and wave load at each station, over the capacity there [-].
    is_sized
        Whether the section was sized for these very loads, and so passes unless the catalogues run out.
    loadings
        The still-water loads of each loading condition, by its name.
    rule_loads
        The rule's loads.
    midship
        The section, checked for these loads.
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
        """The envelopes, the permissible loads and the utilisations as a table.

        Returns
        -------
        pandas.DataFrame
            One row for each station. A pair of curves has two columns, such as `moment_max` and `moment_min`.
        """
        moments = {"moment": self.moment, "permissible_moment": self.permissible_moment}
        shears = {"shear": self.shear, "permissible_shear": self.permissible_shear}
        return table_of_pairs(self.x, moments, shears).assign(
            bending_utilisation=self.bending_utilisation, shear_utilisation=self.shear_utilisation
        )

    def to_frame(self) -> pd.DataFrame:
        """The same as `curves`. `checks_table` gives the checks.

        Returns
        -------
        pandas.DataFrame
            One row for each station.
        """
        return self.curves()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the still-water moments and shear forces against the permissible ones, and the utilisation.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the utilisation.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.loads.plots import StillWater, plot_strength

        moments = StillWater(
            loadings={name: (loads.x, loads.moment) for name, loads in self.loadings.items()},
            envelope=self.moment,
            permissible=self.permissible_moment,
            rule_value=self.rule_loads.still_water_moment,
        )
        shears = StillWater(
            loadings={name: (loads.x, loads.shear) for name, loads in self.loadings.items()},
            envelope=self.shear,
            permissible=self.permissible_shear,
            rule_value=self.rule_loads.still_water_shear,
        )
        return plot_strength(
            self.x,
            moments,
            shears,
            bending_utilisation=self.bending_utilisation,
            shear_utilisation=self.shear_utilisation,
            title=self.edition,
            name=self.midship.title,
            path=path,
            ax=ax,
        )

    def _title(self) -> str:
        return "Hull girder, with a section sized for these loads" if self.is_sized else "Hull girder"

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Bending", float(self.bending_utilisation.max()), ""),
            ("Shear", float(self.shear_utilisation.max()), ""),
        )
        yield Facts("Maximum utilisation, in still water with the wave", rows)

    def _details(self) -> Iterator[Block]:
        yield from (block for block in blocks_of(self.rule_loads) if isinstance(block, Facts))
        peaks = [
            {
                "loading": name,
                "draft": loads.state.draft,
                "moment": loads.peak_moment,
                "at x": float(loads.x[np.argmax(abs(loads.moment))]),
                "shear": loads.peak_shear,
            }
            for name, loads in self.loadings.items()
        ]
        if peaks:
            units = {"draft": "m", "moment": "kN·m", "at x": "m", "shear": "kN"}
            yield Table("Greatest still-water loads, hogging positive", table(peaks, units, index="loading"))


class Demand(NamedTuple):
    """The bending or the shear along the ship, against the capacity there. `still_water` is (loadings, stations)."""

    id: str
    label: str
    unit: str
    clause: str
    still_water: Floats
    wave: Pair
    capacity: Floats

    @property
    def totals(self) -> Floats:
        """The size of each loading condition's load, with the wave in the sense that makes it worse."""
        high, low = self.wave
        return np.maximum(self.still_water + high, -(self.still_water + low))

    @property
    def envelope(self) -> Pair:
        return self.still_water.max(axis=0, initial=0), self.still_water.min(axis=0, initial=0)

    @property
    def permissible(self) -> Pair:
        high, low = self.wave
        return self.capacity - high, -self.capacity - low

    @property
    def utilisation(self) -> Floats:
        high, low = self.wave
        return np.max([*self.totals, high, -low], axis=0) / self.capacity

    def checks(self, loads: DesignLoads) -> Iterator[Check]:
        """Each loading condition at its worst station."""
        for loading, total in zip(loads.loadings, self.totals, strict=True):
            worst = int(np.argmax(total / self.capacity))
            yield Check(
                f"{self.label}, {loading}",
                required=float(self.capacity[worst]),
                actual=float(total[worst]),
                unit=self.unit,
                limit="max",
                clause=self.clause,
                edition=loads.rule.edition,
                note=f"still water and wave, at x = {loads.rule.x[worst]:.1f} m",
                id=self.id,
            )


def girder_strength(
    ship: Ship | Hull, *, section: CrossSection | Midship | None = None, rules: RuleSet | None = None
) -> GirderStrength:
    """Check the hull girder's bending and shear strength in all the ship's loading conditions.

    Parameters
    ----------
    ship
        The ship, or a bare hull with a design draught.
    section
        A section of your own, or the result of `midship` or `optimise_midship`. It is checked as it stands, for this
        ship's loads. By default the panels under `[structure]` are checked. A ship that has none gets a section sized
        for these same loads, and `notes` say so.
    rules
        "dnv2004", "sheltered", or a class of rules: `Dnv2004`, `ShelteredWater` or a subclass of your own. By default
        it follows `service` under `[structure]`, and without that the type of ship.

    Returns
    -------
    GirderStrength
        The checks, and the loads and utilisations along the ship.

    Raises
    ------
    MissingData
        If a ship in sheltered water has no loading conditions, or `rule_loads` lacks something.
    HullkitError
        If the section does not fit the hull, or lies outside 0.4 L amidships.
    """
    ship = as_ship(ship)
    loads = design_loads(ship, rules)
    rule = loads.rule
    if not ship.loadings and isinstance(rule.rules, ShelteredWater):
        raise MissingData(
            "The sea-going rule loads do not apply in sheltered water, so the hull girder is checked against the "
            'ship\'s loadings, and it has none. Add a loading, or set service = "sea" under [structure].'
        )
    is_sized = section is None and not ship.structure.panels
    midship = midship_under(ship, loads, section=section)
    if not loads.is_amidships(midship.x):
        raise HullkitError(f"The section at x = {midship.x:g} m lies outside 0.4 L, so it cannot stand for the ship.")
    permissible_stress = rule.rules.bending_stress(rule.x)
    bending = Demand(
        id="girder.bending",
        label="bending",
        unit="kN·m",
        clause=rule.rules.clauses["modulus"],
        still_water=loads.moments,
        wave=rule.wave_moment,
        capacity=midship.moment_capacity * permissible_stress / permissible_stress.max() * loads.taper,
    )
    shear = Demand(
        id="girder.shear",
        label="shear",
        unit="kN",
        clause=rule.rules.clauses["shear"],
        still_water=loads.shears,
        wave=rule.wave_shear,
        capacity=np.full(len(rule.x), midship.shear_capacity),
    )
    return GirderStrength(
        checks=(*midship.girder_checks, *bending.checks(loads), *shear.checks(loads)),
        edition=rule.edition,
        x=rule.x,
        moment=bending.envelope,
        shear=shear.envelope,
        permissible_moment=bending.permissible,
        permissible_shear=shear.permissible,
        bending_utilisation=bending.utilisation,
        shear_utilisation=shear.utilisation,
        is_sized=is_sized,
        loadings=loads.loadings,
        rule_loads=rule,
        midship=midship,
        notes=(*midship.notes, SIZED_NOTE) if is_sized else midship.notes,
        not_checked=midship.not_checked if ship.loadings else (*midship.not_checked, NO_LOADINGS),
    )
