"""A ship's midship section: sized from the model or given by hand, and checked against the rules."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Table, Verdicts
from hullkit.core.checks import Check, Checks
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.rule_loads import DesignLoads, design_loads
from hullkit.structure.rules.rule_sets import RuleSet
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.framing import Layout, lay_out_panels, layout_of
from hullkit.structure.scantlings.member_checks import Member, check_longitudinals, check_plates
from hullkit.structure.scantlings.members import Members
from hullkit.structure.scantlings.pressures import Pressures
from hullkit.structure.scantlings.requirements import is_member_check
from hullkit.structure.scantlings.sizing import Sizer
from hullkit.structure.scantlings.transverse import floor_thickness, web_frame_mass
from hullkit.structure.scantlings.walls import Wall, walls
from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.panels import panel
from hullkit.structure.section.properties import SectionProperties, property_facts
from hullkit_geometry.display import Fact
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import finite

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit.structure.section.stress import Stresses

FIT = 0.02  # of the beam or depth, by which a section given by hand may miss the hull
MAIN_PROPERTIES = ("area", "neutral_axis", "inertia", "modulus_deck", "modulus_coaming", "modulus_keel")
MEMBER_COLUMNS = ("name", "size", "governed_by", "usage", "pressure", "load")


@dataclass(frozen=True)
class Midship(Checks):
    """A section with its checks: those of the hull girder, and the governing one of each member.

    Attributes
    ----------
    edition
        Of the rule set.
    x
        Where the ship was cut [m].
    layout
        The spacings of stiffeners, girders and web frames, and the steels, that a section is laid out from.
    hogging, sagging
        The design bending moments, of still water and wave together [kN·m]. Sagging is negative.
    shear
        The design shear force [kN].
    properties
        Of the gross section.
    web_frame_mass
        The estimated mass of one web frame, all round the section [t].
    floor_thickness
        The estimated thickness of the floors [mm].
    moment_capacity
        The bending moment at which the first strake reaches its permissible stress [kN·m].
    shear_capacity
        The shear force at which the first strake reaches its permissible stress [kN].
    members
        Each strake and each group of longitudinals, with its `kind`, its size and what governs it.
    section
        The panels themselves.
    title
        What the drawing's heading starts with.
    """

    edition: str
    x: float
    layout: Layout
    hogging: float
    sagging: float
    shear: float
    properties: SectionProperties
    web_frame_mass: float
    floor_thickness: float
    moment_capacity: float
    shear_capacity: float
    members: tuple[Member, ...]
    section: CrossSection = field(repr=False)
    title: str = field(default="", repr=False)

    @property
    def mass_per_metre(self) -> float:
        """The mass of the longitudinal steel and the web frames [t/m]."""
        return self.properties.mass_per_metre + self.web_frame_mass / self.layout.web_spacing

    @property
    def girder_checks(self) -> Checks:
        """The checks of the hull girder: its moduli, its inertia and its shear capacity."""
        return Checks(tuple(check for check in self.checks if not is_member_check(check)))

    @property
    def member_checks(self) -> Checks:
        """The checks of the plates and the longitudinals, one for each of `members`."""
        return Checks(tuple(check for check in self.checks if is_member_check(check)))

    def member_table(self) -> pd.DataFrame:
        """What governs each strake and each group of longitudinals.

        Returns
        -------
        pandas.DataFrame
            By the member's name: its `size`, the requirement that it is `governed_by`, its `usage` of that (required
            over actual), its design `pressure`, and the `load` that gives that pressure.
        """
        columns = {name: [getattr(member, name) for member in self.members] for name in MEMBER_COLUMNS}
        return table(columns, {"pressure": "kN/m²"}, index="name")

    def to_frame(self) -> pd.DataFrame:
        """The same as `member_table`. `checks_table` gives the checks.

        Returns
        -------
        pandas.DataFrame
            One row for each member.
        """
        return self.member_table()

    def built_into(self, ship: Ship) -> Ship:
        """The ship with this section as its own, so that it is saved with it and no longer sized afresh.

        Parameters
        ----------
        ship
            The ship that the section was made for. It is left as it is.

        Returns
        -------
        Ship
            A copy whose `[structure]` table holds the panels, their `x` and the web frames' spacing.
        """
        panels = [item.written() for item in self.section.panels]
        own = {"panels": panels, "x": self.x, "web_spacing": self.layout.web_spacing}
        return replace(ship, structure=ship.structure.read(ship.structure.written() | own, "structure"))

    def stresses(self) -> Stresses:
        """The hull girder's stresses under the greater design moment and the design shear force.

        Returns
        -------
        Stresses
            In the gross section.
        """
        return self.section.stresses(max(self.hogging, self.sagging, key=abs), self.shear)

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the section to scale, with its plate thicknesses and longitudinals.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in, or a .dxf file for the drawing itself.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.section.drawing import section_drawing

        heading = [
            f"{self.title} section at x = {self.x:.2f} m".strip(),
            self.edition,
            f"Web frames every {self.layout.web_spacing:.2f} m; {self.mass_per_metre:.2f} t/m with them",
        ]
        return section_drawing(self.section.elements, heading).plot(path, ax=ax)

    def _title(self) -> str:
        return "Section"

    def _summary(self) -> Iterator[Block]:
        facts = property_facts(self.properties)
        yield self._gross_section([fact for name, fact in facts.items() if name in MAIN_PROPERTIES])

    def _details(self) -> Iterator[Block]:
        yield Table(f"What governs each member: {self.edition}", self.member_table())

    def _in_full(self) -> Iterator[Block]:
        """All the properties. A member that passes has its row in the table of members, and needs no other."""
        yield self._gross_section(list(property_facts(self.properties).values()))
        yield from self._details()
        shown = Checks((*self.girder_checks, *self.member_checks.failed_checks))
        yield Verdicts("Hull girder, and any member that fails", shown)
        yield from self._remarks()

    def _gross_section(self, properties: list[Fact]) -> Facts:
        rows = (
            *properties,
            ("Mass per metre, with web frames", self.mass_per_metre, "t/m"),
            ("Web frame spacing", self.layout.web_spacing, "m"),
        )
        return Facts(f"Gross section at x = {self.x:.2f} m", rows)


def midship(
    ship: Ship | Hull,
    *,
    x: float | None = None,
    section: CrossSection | Midship | None = None,
    rules: RuleSet | None = None,
) -> Midship:
    """The section amidships or at `x`, cut from the model and sized to pass, with every check.

    If the catalogues hold nothing strong enough, the result has the nearest sizes and fails.

    Parameters
    ----------
    ship
        The ship, or a bare hull with a design draught.
    x
        Where to cut the ship [m]. By default it is that of a `Midship` given as `section`, or `x` under `[structure]`,
        or amidships, or else in the nearest cargo space if none lies there.
    section
        A section to check as it stands, in place of sizing one. A `Midship` keeps its spacing of web frames. By
        default the panels under `[structure]` are checked if there are any, unless `x` names another place than theirs.
    rules
        "dnv2004", "sheltered", or a class of rules: `Dnv2004`, `ShelteredWater` or a subclass of your own. By default
        it follows `service` under `[structure]`, and without that the type of ship.

    Returns
    -------
    Midship
        The section, its properties, its design loads and its checks.

    Raises
    ------
    HullkitError
        If `x` lies outside the hull, or `section` does not fit the hull there.
    MissingData
        If `rule_loads` lacks something.
    """
    ship = as_ship(ship)
    return midship_under(ship, design_loads(ship, rules), x=x, section=section)


def midship_under(
    ship: Ship, loads: DesignLoads, *, x: float | None = None, section: CrossSection | Midship | None = None
) -> Midship:
    """As `midship`, for loads that are known already."""
    x = None if x is None else finite("x", x)
    if isinstance(section, Midship):
        return _midship(ship, loads, section.x if x is None else x, section.section, section.layout)
    if not isinstance(section, CrossSection | None):
        raise HullkitError(f"section must be a CrossSection or a Midship, not {type(section).__name__}.")
    return _midship(ship, loads, x, section, None)


def as_midship(ship: Ship, section: CrossSection | Midship | None) -> Midship:
    """A `Midship` is taken as it is, without being checked again."""
    return section if isinstance(section, Midship) else midship(ship, section=section)


@lru_cache(maxsize=4)
def _midship(
    ship: Ship, loads: DesignLoads, x: float | None, section: CrossSection | None, layout: Layout | None
) -> Midship:
    station = Station(ship, loads, x)
    layout = station.layout if layout is None else layout
    if section is None and ship.structure.panels and x in (None, ship.structure.x):
        section = CrossSection([panel(**dict(entry)) for entry in ship.structure.panels])
    if section is None:
        sizer = station.sizer(layout)
        section = sizer.section_with(sizer.size().sizes)
    else:
        station.refuse_misfit(section)
    return station.assess(section, layout)


class Station:
    """One place along a ship with its loads, at which sections can be laid out and checked."""

    def __init__(self, ship: Ship, loads: DesignLoads, x: float | None) -> None:
        self.cut = Cut(ship, x)
        self.loads = loads
        self.rules = loads.rule.rules
        self.pressures = Pressures(self.cut, self.rules)
        self.layout = layout_of(ship, self.rules.ship.length)
        self._walls: list[Wall] = []

    def sizer(self, layout: Layout) -> Sizer:
        self._walls = self._walls or walls(self.cut, self.layout.girder_spacing)
        section = lay_out_panels(self._walls, layout, float(self.cut.deck_edge[1]), self.rules.keel_width)
        return Sizer(section, self.pressures, self.loads, layout.web_spacing)

    def refuse_misfit(self, section: CrossSection) -> None:
        """Pressures come from the ship's spaces, so a section of another size would be checked for the wrong ones."""
        points = [point for item in section.panels if item.kind != "coaming" for point in item.points] or [(0, 0)]
        side, top = np.max(points, axis=0)
        _, _, hull_side, hull_top = self.cut.outline.bounds
        fits_across = abs(side - hull_side) <= FIT * 2 * hull_side
        fits_in_height = (1 - FIT) * self.cut.deck_edge[1] <= top <= (1 + FIT) * hull_top
        if not (fits_across and fits_in_height):
            raise HullkitError(
                f"The section reaches y = {side:g} and z = {top:g} m, but the hull at x = {self.cut.x:g} m "
                f"reaches y = {hull_side:g} and z = {hull_top:g} m. Redraw the panels, or leave them out."
            )

    def assess(self, section: CrossSection, layout: Layout) -> Midship:
        cut = self.cut
        sizer = Sizer(section, self.pressures, self.loads, layout.web_spacing)
        sizes = section.elements.sizes()
        members = sizer.members
        properties = section.properties()
        under_unit_shear = members.girder_stress(sizes, sizer.moments, shear=1.0)
        permissible_flow = self.rules.shear_stress * (members.f1 * sizes.thickness)[section.elements.strake]
        shear_capacity = float(1 / (under_unit_shear.flow / permissible_flow).max())
        girder_checks = [check for need in sizer.needs for check in need.checks(sizes)]
        girder_checks.append(self._shear_check(sizer.shear, shear_capacity))
        if self.rules.minimum_side_modulus and self.loads.is_amidships(cut.x):
            girder_checks.append(self._side_modulus_check(members, properties))
        stress = under_unit_shear._replace(flow=under_unit_shear.flow * sizer.shear)
        local = [*check_plates(sizer, stress), *check_longitudinals(sizer, stress)]
        notes = [*self.loads.rule.notes, *cut.notes]
        not_checked = list(self.loads.not_checked)
        if not self.loads.is_amidships(cut.x):
            notes.append("This section lies outside 0.4 L, but takes the local permissible stresses of that region.")
            not_checked.append("Slamming, bow impact and machinery loads, which act outside 0.4 L, are not built in.")
        hogging, sagging = sizer.moments
        return Midship(
            checks=(*girder_checks, *(item.check for item in local)),
            edition=self.rules.edition,
            x=cut.x,
            layout=layout,
            hogging=hogging,
            sagging=sagging,
            shear=sizer.shear,
            properties=properties,
            web_frame_mass=web_frame_mass(members, cut, layout),
            floor_thickness=floor_thickness(members, cut, layout),
            moment_capacity=1e3 * sizer.ceiling * sizer.rule_need.mild_steel_modulus(sizes),
            shear_capacity=shear_capacity,
            members=tuple(item.member for item in local),
            section=section,
            title=f"{cut.ship.name}:" if cut.ship.name else "",
            notes=tuple(notes),
            not_checked=tuple(not_checked),
        )

    def _shear_check(self, force: float, capacity: float) -> Check:
        return Check(
            "shear capacity",
            required=force,
            actual=capacity,
            unit="kN",
            clause=self.rules.clauses["shear"],
            edition=self.rules.edition,
            id="girder.shear_capacity",
        )

    def _side_modulus_check(self, members: Members, properties: SectionProperties) -> Check:
        weakest_side = float(members.f1[members.elements.kinds == "side"].min(initial=members.f1.max()))
        return Check(
            "modulus at side",
            required=self.rules.minimum_side_modulus / weakest_side,
            actual=properties.modulus_side,
            unit="m³",
            clause=self.rules.clauses["modulus"],
            edition=self.rules.edition,
            id="girder.modulus_side",
        )
