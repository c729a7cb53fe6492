"""The hull's steel mass, built up from its midship section."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Text
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.rule_loads import design_loads
from hullkit.structure.loads.taper import shell_along
from hullkit.structure.rules.arrays import interpolate
from hullkit.structure.scantlings.midship_section import Midship, as_midship
from hullkit.structure.scantlings.transverse import bulkheads
from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.properties import STEEL_DENSITY, parts
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FAILING_SECTION = "The ship's own section fails its checks."
STRIPS = 40
ALLOWANCE = 0.10  # for brackets, welds, flats, foundations and the stem and stern frames
ERECTIONS = {"forecastle": 0.10, "poop": 0.075, "deckhouse": 0.06}  # t/m³
BENDING_STEEL = {0.1: 0, 0.3: 1, 0.7: 1, 0.9: 0}  # how much of it is left, by fraction of the rule length


@dataclass(frozen=True)
class SteelMass(Result):
    """An estimate of the hull's steel. Hatch covers and outfit are left out.

    Attributes
    ----------
    mass
        The total [t].
    centre
        Its centre of gravity (x, y, z) [m].
    parts
        The mass of each part, by its name [t].
    edition
        Of the rule set that the section was checked against.
    notes
        The assumptions behind the section, and the rules that it was not checked against.
    """

    mass: float
    centre: Point
    parts: Mapping[str, float]
    edition: str
    notes: tuple[str, ...]

    def table(self) -> pd.DataFrame:
        """The parts as a table.

        Returns
        -------
        pandas.DataFrame
            The `mass` of each part.
        """
        return table({"part": list(self.parts), "mass": list(self.parts.values())}, {"mass": "t"}, index="part")

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            The `mass` of each part.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the mass of each part as a bar.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.steel.plots import plot_parts

        return plot_parts(self.parts, path, ax)

    def _summary(self) -> Iterator[Block]:
        x, _, z = self.centre
        rows = (
            *((name.capitalize(), mass, "t") for name, mass in self.parts.items()),
            ("Total", self.mass, "t"),
            ("LCG", x, "m"),
            ("VCG", z, "m"),
        )
        yield Facts("Steel mass, estimated from the section", rows)

    def _brief(self) -> Iterator[Block]:
        """Where this is printed in full, the section has given the notes already."""
        yield from self._summary()
        yield from map(Text, self.notes)


def steel_mass(ship: Ship | Hull, *, section: CrossSection | Midship | None = None) -> SteelMass:
    """Estimate the hull's steel mass from its midship section, its bulkheads and its superstructures.

    Parameters
    ----------
    ship
        The ship, or a bare hull with a design draught.
    section
        A section of your own, or the result of `midship` or `optimise_midship`. By default it is `midship(ship)`.

    Returns
    -------
    SteelMass
        The total, its centre and its parts.

    Raises
    ------
    HullkitError
        If the section fails its checks, unless the ship has panels of its own under `[structure]`.
    """
    ship = as_ship(ship)
    section = as_midship(ship, section)
    if not section.passed and not ship.structure.panels:
        failure = section.failed_checks[0]
        raise HullkitError(
            f"No steel mass is given for a section that fails: {failure.name} is {failure.actual:.4g} {failure.unit} "
            f"but needs {failure.required:.4g}. Try a stronger deck_steel or a closer web_spacing under [structure]."
        )
    hull = ship.hull
    rules = design_loads(ship).rule.rules
    edges = np.linspace(hull.body.bounds[0][0], hull.body.bounds[1][0], STRIPS + 1)
    x = (edges[1:] + edges[:-1]) / 2
    shell = shell_along(hull, x)
    at_section = shell_along(hull, np.array([section.x]))
    length = np.diff(edges) * shell.girth / at_section.girth
    rise = shell.height - at_section.height
    spare, spare_height = _steel_for_bending(section)
    kept = interpolate(BENDING_STEEL, rules.ship.along(x))
    longitudinal = section.properties.mass_per_metre
    axis = section.properties.neutral_axis
    local_height = (longitudinal * axis - spare * spare_height) / (longitudinal - spare)
    # Each row is a mass, its x and its height.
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
    rows["superstructures"] = _superstructures(ship)
    mass, along, up = np.vstack(list(rows.values())).T
    return SteelMass(
        mass=float(mass.sum()),
        centre=(float(np.average(along, weights=mass)), 0.0, float(np.average(up, weights=mass))),
        parts={name: float(part[:, 0].sum()) for name, part in rows.items()},
        edition=section.edition,
        notes=(*section.notes, *section.not_checked, *(() if section.passed else (FAILING_SECTION,))),
    )


def _superstructures(ship: Ship) -> Floats:
    rows = []
    for name, house in ship.superstructures.items():
        body = ship.geometry.superstructures[name]
        x, _, z = body.centre
        rows.append((ERECTIONS.get(house.kind, 0) * body.volume, x, z))
    return np.array(rows).reshape(-1, 3)


def _steel_for_bending(section: Midship) -> tuple[float, float]:
    """The t/m of plating that only the hull girder's bending asks for, and its height. It runs out at the ends."""
    elements = section.section.elements
    sizes = elements.sizes()
    required = [member.required for member in section.members if member.kind == "plate"]
    local = np.minimum(required, sizes.thickness)
    area, moment, _ = parts(elements, sizes).sums - parts(elements, sizes._replace(thickness=local)).sums
    return STEEL_DENSITY * float(area), float(moment / area) if area > 0 else 0.0
