"""A ship's midship section: sized from the model or given by hand, and checked against the rules."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.checks import Check, Checks
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.rule_loads import DesignLoads, RuleSet, design_loads
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.framing import Layout, dressed, layout_of
from hullkit.structure.scantlings.members import GirderStress, Stock
from hullkit.structure.scantlings.pressures import Pressures
from hullkit.structure.scantlings.requirements import is_member_check
from hullkit.structure.scantlings.sizing import Sizer
from hullkit.structure.scantlings.walls import Wall, walls
from hullkit.structure.section.cross_section import CrossSection, panel
from hullkit.structure.section.properties import SectionProperties
from hullkit.structure.steel.transverse import floor_thickness, web_frame_mass
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import finite

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit.structure.section.stress import Stresses

FIT = 0.02  # of the beam or depth, by which a section given by hand may miss the hull


@dataclass(frozen=True)
class Member:
    """A strake or a group of longitudinals, with the requirement that it comes nearest to, or fails by most."""

    name: str
    size: str
    governed_by: str
    usage: float
    pressure: float
    load: str


@dataclass(frozen=True)
class Midship(Checks):
    """A section with its checks: those of the hull girder, and then the governing one of each member.

    `hogging`, `sagging` (kN·m) and `shear` (kN) are the design loads. `web_frame_mass` is that of one ring in tonnes.
    `moment_capacity` and `shear_capacity` are the loads at which the first strake reaches its permissible stress.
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
        """In t/m, of the longitudinal steel and the web frames."""
        return self.properties.mass_per_metre + self.web_frame_mass / self.layout.web_spacing

    @property
    def girder_checks(self) -> Checks:
        return Checks(tuple(check for check in self.checks if not is_member_check(check)))

    @property
    def member_checks(self) -> Checks:
        return Checks(tuple(check for check in self.checks if is_member_check(check)))

    def member_table(self) -> pd.DataFrame:
        return table([vars(member) for member in self.members], {"pressure": "kN/m²"}, index="name")

    def built_into(self, ship: Ship) -> Ship:
        """The ship with this section as its own, so that it is saved with it and no longer sized afresh."""
        panels = [item.written() for item in self.section.panels]
        own = {"panels": panels, "x": self.x, "web_spacing": self.layout.web_spacing}
        return replace(ship, structure=ship.structure.read(ship.structure.written() | own, "structure"))

    def stresses(self) -> Stresses:
        """Under the greater design moment and the design shear force."""
        return self.section.stresses(max(self.hogging, self.sagging, key=abs), self.shear)

    def plot(self, path: PathLike | None = None) -> Figure:
        """The labelled drawing, also saved if `path` is given: .png, .pdf, .svg or .dxf."""
        from hullkit.structure.section.drawing import section_drawing

        heading = [
            f"{self.title} section at x = {self.x:.2f} m".strip(),
            self.edition,
            f"Web frames every {self.layout.web_spacing:.2f} m; {self.mass_per_metre:.2f} t/m with them",
        ]
        return section_drawing(self.section, heading).plot(path)


def midship(
    ship: Ship | Hull, *, x: float | None = None, section: CrossSection | None = None, rules: RuleSet | None = None
) -> Midship:
    """The section amidships or at `x`, cut from the model and sized to pass, with every check.

    A `section`, or the panels in the ship's `[structure]` table, is checked as it stands instead. If the catalogues
    hold nothing strong enough, the result has the nearest sizes and fails.
    """
    ship = as_ship(ship)
    if not isinstance(section, CrossSection | None):
        raise HullkitError(f"section must be a CrossSection, not {type(section).__name__}.")
    return _midship(ship, design_loads(ship, rules), None if x is None else finite("x", x), section)


@lru_cache(maxsize=4)
def _midship(ship: Ship, loads: DesignLoads, x: float | None, section: CrossSection | None) -> Midship:
    site = Site(ship, loads, x)
    if section is None and ship.structure.panels and x in (None, ship.structure.x):
        section = CrossSection([panel(**dict(entry)) for entry in ship.structure.panels])
    if section is not None:
        site.check_fit(section)
        return site.assessed(section, site.layout)
    sizer = site.sizer(site.layout)
    return site.assessed(sizer.built(sizer.size()[0]), site.layout)


class Site:
    """One station of a ship with its loads, at which sections can be laid out and judged."""

    def __init__(self, ship: Ship, loads: DesignLoads, x: float | None) -> None:
        self.cut, self.loads, self.rules = Cut(ship, x), loads, loads.rule.rules
        self.pressures = Pressures(self.cut, self.rules)
        self.layout = layout_of(ship, self.rules.ship.length)
        self._walls: list[Wall] = []

    def sizer(self, layout: Layout) -> Sizer:
        self._walls = self._walls or walls(self.cut, self.layout.girder_spacing)
        section = dressed(self._walls, layout, float(self.cut.deck_edge[1]), self.rules.keel_width)
        return Sizer(section, self.pressures, self.loads, layout.web_spacing)

    def check_fit(self, section: CrossSection) -> None:
        """Pressures come from the ship's spaces, so a section of another size would be checked for the wrong ones."""
        hull = [point for item in section.panels if item.kind != "coaming" for point in item.points] or [(0, 0)]
        ours, (_, _, *theirs) = np.max(hull, axis=0), self.cut.outline.bounds
        if (
            abs(ours[0] - theirs[0]) > FIT * 2 * theirs[0]
            or not (1 - FIT) * self.cut.deck_edge[1] <= ours[1] <= (1 + FIT) * theirs[1]
        ):
            raise HullkitError(
                f"The section reaches y = {ours[0]:g} and z = {ours[1]:g} m, but the hull at x = {self.cut.x:g} m "
                f"reaches y = {theirs[0]:g} and z = {theirs[1]:g} m. Redraw the panels, or leave them out."
            )

    def assessed(self, section: CrossSection, layout: Layout) -> Midship:
        cut, rules = self.cut, self.rules
        sizer, sizes = Sizer(section, self.pressures, self.loads, layout.web_spacing), section.elements.sizes()
        members, properties = sizer.members, section.properties()
        stress = members.girder_stress(sizes, sizer.moments, 1.0)
        allowed = rules.shear_stress * (members.f1 * sizes.thickness)[section.elements.strake]
        capacity = float(1 / (stress.flow / allowed).max())
        checks = [check for need in sizer.needs for check in need.checks(sizes)]
        checks.append(
            Check(
                "shear capacity",
                sizer.shear,
                capacity,
                "kN",
                "min",
                rules.clauses["shear"],
                rules.edition,
                id="girder.shear_capacity",
            )
        )
        if rules.minimum_side_modulus and self.loads.is_amidships(cut.x):
            required = rules.minimum_side_modulus / float(
                members.f1[section.elements.kinds == "side"].min(initial=members.f1.max())
            )
            checks.append(
                Check(
                    "modulus at side",
                    required,
                    properties.modulus_side,
                    "m³",
                    "min",
                    rules.clauses["modulus"],
                    rules.edition,
                    id="girder.modulus_side",
                )
            )
        stress = stress._replace(flow=stress.flow * sizer.shear)
        local = [*self._plates(sizer, stress), *self._stiffeners(sizer, stress)]
        notes = [*self.loads.rule.notes, *cut.notes]
        if not self.loads.is_amidships(cut.x):
            notes.append("This section lies outside 0.4 L. Slamming, bow impact and machinery loads are not covered.")
        return Midship(
            checks=(*checks, *(check for check, _ in local)),
            edition=rules.edition,
            x=cut.x,
            layout=layout,
            hogging=sizer.moments[0],
            sagging=sizer.moments[1],
            shear=sizer.shear,
            properties=properties,
            web_frame_mass=web_frame_mass(members, cut, layout),
            floor_thickness=floor_thickness(members, cut, layout),
            moment_capacity=1e3 * sizer.ceiling * sizer.needs[0].mild_steel_modulus(sizes),
            shear_capacity=capacity,
            members=tuple(member for _, member in local),
            notes=tuple(notes),
            section=section,
            title=cut.ship.name and f"{cut.ship.name}:",
        )

    def _plates(self, sizer: Sizer, stress: GirderStress) -> Iterator[tuple[Check, Member]]:
        members, elements = sizer.members, sizer.section.elements
        needs, sizes = members.plate_needs(stress), elements.sizes()
        girder = max(float(need.usage(need.sums(sizes))) for need in sizer.needs)
        for index, (name, strake) in enumerate(zip(elements.strake_names, elements.strakes, strict=True)):
            cause = max(needs, key=lambda key, index=index: needs[key][index])  # type: ignore[misc]
            required, pieces = float(needs[cause][index]), np.flatnonzero(elements.strake == index)
            worst = pieces[np.argmax(members.plate.pressure[pieces])]
            clause = self.rules.clauses[cause.clause]
            check = Check(
                name,
                required,
                float(strake.thickness),
                "mm",
                "min",
                clause,
                self.rules.edition,
                cause.label,
                id=cause.id,
            )
            member = Member(
                name, f"{strake.thickness:g} mm", cause.label, required / strake.thickness,
                float(members.plate.pressure[worst]), members.plate.cause[worst],
            )  # fmt: skip
            has_spare = ((sizer.plates >= required) & (sizer.plates < strake.thickness)).any()
            if has_spare and sizer.is_flange[index] and girder > member.usage:
                member = replace(member, governed_by="girder bending", usage=girder)
            yield check, member

    def _stiffeners(self, sizer: Sizer, stress: GirderStress) -> Iterator[tuple[Check, Member]]:
        members, elements = sizer.members, sizer.section.elements
        needs = members.stiffener_needs(stress, elements.sizes().thickness, Stock(members.group_profiles))
        for group, (strake, profile) in enumerate(zip(members.group_strake, members.group_profiles, strict=True)):
            pairs = {
                key: (float(asked[group, group]), float(there[group, group])) for key, (asked, there) in needs.items()
            }
            cause = max(pairs, key=lambda key, pairs=pairs: pairs[key][0] / pairs[key][1])  # type: ignore[misc]
            bars = np.flatnonzero(members.group == group)
            worst = bars[np.argmax(members.stiffener.pressure[bars])]
            name = f"{elements.strake_names[strake]}, {profile.name}"
            clause = self.rules.clauses[cause.clause]
            yield (
                Check(name, *pairs[cause], cause.unit, "min", clause, self.rules.edition, cause.label, id=cause.id),
                Member(
                    name, f"{len(bars)} × {profile.name}", cause.label, pairs[cause][0] / pairs[cause][1],
                    float(members.stiffener.pressure[worst]), members.stiffener.cause[worst],
                ),
            )  # fmt: skip
