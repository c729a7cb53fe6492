"""The double bottom of one hold as a grillage, with its members and loads taken from the model."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.constants import GRAVITY
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation.waves import Wave
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.contents import contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.equilibrium import Equilibrium, equilibrium
from hullkit.structure.grillage.beams import (
    Beam,
    Grillage,
    Support,
    deflections_along_beams,
    points_along_beams,
    solve_grillage,
)
from hullkit.structure.loads.spreading import is_lightship, spread, spread_boxes
from hullkit.structure.rules.dnv_buckling import YOUNGS_MODULUS
from hullkit.structure.scantlings.cut import CARGO, Cut
from hullkit.structure.scantlings.midship_section import Midship, as_midship
from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.elements import Elements
from hullkit.structure.section.properties import parts
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

ELASTICITY = 1e3 * YOUNGS_MODULUS  # kN/m²
RIGIDITY = ELASTICITY / 2.6
LOADED_WIDTH = 0.9  # of the midship breadth; a hold whose ends are narrower gets a note


@dataclass(frozen=True, eq=False)
class DoubleBottom(Result):
    """The floors and girders between two bulkheads. Stresses are those of the local load, without the hull girder's.

    Attributes
    ----------
    hold
        The name of the compartment above.
    load
        The net upward force on the floors [kN].
    names
        The floor or girder that each beam of `grillage` is a part of.
    bending_stress, shear_stress
        The maximum in each beam [MPa].
    notes
        The assumptions made.
    grillage
        The solved beams, in kN and metres.
    """

    hold: str
    load: float
    names: tuple[str, ...]
    bending_stress: Floats
    shear_stress: Floats
    notes: tuple[str, ...]
    grillage: Grillage = field(repr=False)

    @property
    def deflection(self) -> float:
        """The deflection of greatest size, upward positive [m]."""
        return float(self.grillage.deflection[np.argmax(abs(self.grillage.deflection))])

    def table(self) -> pd.DataFrame:
        """The maximum values in each floor and girder.

        Returns
        -------
        pandas.DataFrame
            By the member's name: the size of its `moment`, `shear`, `bending_stress` and `shear_stress`.
        """
        sizes = abs(self.grillage.moment).max(axis=1), abs(self.grillage.shear).max(axis=1)
        units = {"moment": "kN·m", "shear": "kN", "bending_stress": "MPa", "shear_stress": "MPa"}
        columns = dict(zip(units, (*sizes, self.bending_stress, self.shear_stress), strict=True))
        greatest = table({"member": self.names} | columns, units).groupby("member", sort=False).max()
        return table(greatest, units)

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            One row for each floor and girder.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the beams in plan, coloured by deflection, bending moment, bending stress and shear stress.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the deflection.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.grillage.plots import plot_plans

        def scale_to(peaks: Floats, curves: Floats) -> Floats:
            return abs(curves) * (peaks / np.maximum(abs(curves).max(axis=1), 1e-12))[:, None]

        grillage = self.grillage
        views = {
            "Deflection, up (mm)": 1e3 * deflections_along_beams(grillage),
            "Bending moment (MN·m)": grillage.moment / 1e3,
            "Bending stress (MPa)": scale_to(self.bending_stress, grillage.moment),
            "Shear stress (MPa)": scale_to(self.shear_stress, grillage.shear),
        }
        return plot_plans(points_along_beams(grillage), views, unit="m", title=self._title(), path=path, ax=ax)

    def _title(self) -> str:
        return f"Double bottom under {self.hold}"

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Net load, upward positive", self.load, "kN"),
            ("Greatest deflection, upward positive", 1e3 * self.deflection, "mm"),
            ("Maximum bending stress", float(self.bending_stress.max()), "MPa"),
            ("Maximum shear stress", float(self.shear_stress.max()), "MPa"),
        )
        yield Facts(self._title(), rows)
        yield from map(Text, self.notes)

    def _details(self) -> Iterator[Block]:
        yield Table("Maximum values in each floor and girder", self.table())


class Bending(NamedTuple):
    inertia: float
    modulus: float  # the lesser of the two


class Sandwich(NamedTuple):
    """A web of a `height` between two flanges, in metres. The skins, not their stiffeners, carry the twist."""

    height: float
    web: float
    breadth: float
    skins: Floats
    flanges: Floats

    @property
    def bending(self) -> Bending:
        lower, upper = self.breadth * self.flanges
        web = self.height * self.web
        axis = self.height * (upper + web / 2) / (lower + upper + web)
        inertia = self.height**2 * (upper + web / 3) - (lower + upper + web) * axis**2
        return Bending(inertia=inertia, modulus=inertia / max(axis, self.height - axis))

    def beam(self, start: tuple[float, float], end: tuple[float, float], load: float = 0.0) -> Beam:
        twist = 2 * self.breadth * self.height**2 * self.skins.prod() / self.skins.sum()
        shear = RIGIDITY * self.height * self.web
        return Beam(start, end, ELASTICITY * self.bending.inertia, torsion=RIGIDITY * twist, shear=shear, load=load)


def double_bottom(
    ship: Ship,
    loading: Loading | str | None = None,
    hold: str | None = None,
    *,
    wave: Wave | None = None,
    section: CrossSection | Midship | None = None,
) -> DoubleBottom:
    """Solve the double bottom under a hold as a grillage, for the static pressures of a loading condition.

    Girders are clamped at the bulkheads, and floors are simply supported at the longitudinal bulkheads or the side.
    No rule is checked.

    Parameters
    ----------
    ship
        A ship with a double bottom.
    loading
        A loading condition, or the name of one of the ship's. By default it is the ship's first.
    hold
        The name of a compartment that stands on the inner bottom. By default it is the largest cargo space in the
        section.
    wave
        A wave to poise the ship on. By default the water is still.
    section
        A section of your own, or the result of `midship` or `optimise_midship`. By default it is `midship(ship)`.

    Returns
    -------
    DoubleBottom
        The deflection, and the forces and stresses in the floors and girders.

    Raises
    ------
    MissingData
        If the section has no double bottom with girders, or no hold is named and none lies there.
    """
    ship = as_ship(ship)
    loading = as_loading(ship, loading)
    section = as_midship(ship, section)
    elements = section.section.elements
    if not {"inner_bottom", "bottom", "bottom_girder"} <= set(elements.kinds):
        raise MissingData("The midship section has no double bottom with girders. Start the holds above the keel.")
    hold = ship.compartments[hold].name if hold is not None else _hold_amidships(ship, section.x)
    (aft, right, floor), (fore, left, _) = ship.geometry.compartments[hold].bounds
    height = float(elements.top[elements.kinds == "inner_bottom"].max() - elements.bottom.min())
    if abs(floor - elements.bottom.min() - height) > 0.25 * height:
        raise HullkitError(f"{hold!r} does not stand on the inner bottom, which is {height:g} m above the keel.")
    y, webs, held = _girders(elements, right, left)
    x = np.linspace(aft, fore, max(round((fore - aft) / section.layout.web_spacing), 2) + 1)
    state = equilibrium(ship, loading, wave=wave)
    line_loads = _line_loads(ship, state, wave, hold, x, y, height + float(elements.bottom.min()))
    skins, flanges = _skins(elements)
    rows = []
    for at, breadth, loads in zip(x[1:-1].tolist(), _carried_breadths(x)[1:-1], line_loads[1:-1], strict=True):
        kind = Sandwich(height, section.floor_thickness / 1e3, min(breadth, np.ptp(y) / 3), skins, skins)
        for (near, far), load in zip(pairwise(y.tolist()), loads, strict=True):
            rows.append((f"floor at x = {at:.2f}", kind, kind.beam((at, near), (at, far), load)))
    for at, breadth, web in zip(y[~held].tolist(), _carried_breadths(y)[~held], webs[~held], strict=True):
        kind = Sandwich(height, web, min(breadth, np.ptp(x) / 5), skins, flanges)
        rows += [(f"girder at y = {at:z.2f}", kind, kind.beam((a, at), (b, at))) for a, b in pairwise(x.tolist())]
    supports: dict[tuple[float, float], Support] = {(at, side): "pinned" for at in x[1:-1] for side in y[held]}
    supports |= {(end, at): "clamped" for end in (aft, fore) for at in y[~held]}
    names, kinds, beams = zip(*rows, strict=True)
    solved = solve_grillage(beams, supports)
    notes = []
    widths = ship.hull.body.sections([aft, fore, section.x])[:, 0]
    if widths[:2].min() < LOADED_WIDTH * widths[2]:
        notes.append(f"The hull narrows along {hold!r}, but the grillage has the midship section throughout.")
    return DoubleBottom(
        hold=hold,
        load=float((line_loads[1:-1] @ np.diff(y)).sum()),
        names=names,
        bending_stress=abs(solved.moment).max(axis=1) / [kind.bending.modulus for kind in kinds] / 1e3,
        shear_stress=abs(solved.shear).max(axis=1) / [kind.height * kind.web for kind in kinds] / 1e3,
        notes=tuple(notes),
        grillage=solved,
    )


def _hold_amidships(ship: Ship, x: float) -> str:
    holds = [space for space in Cut(ship, x).inner_spaces if space.kind in CARGO]
    if not holds:
        raise MissingData("No cargo space lies amidships. Name the hold to analyse.")
    return max(holds, key=lambda space: round(space.outline.area, 3)).name


def _girders(elements: Elements, right: float, left: float) -> tuple[Floats, Floats, np.ndarray]:
    """Across the hold: each girder's y and thickness, and whether a bulkhead or the side holds it instead."""
    kinds = elements.kinds[elements.strake]
    thickness = elements.sizes().thickness[elements.strake] / 1e3
    webs = {
        round(y, 3): t
        for y, t in zip(elements.middle[kinds == "bottom_girder", 0], thickness[kinds == "bottom_girder"], strict=True)
    }
    floor = elements.top[elements.kinds == "inner_bottom"].max()
    ends = np.vstack([elements.start[kinds == "bulkhead"], elements.end[kinds == "bulkhead"]])
    walls = {round(y, 3) for y, z in ends if abs(z - floor) < 0.05}
    reach = float(np.maximum(elements.start, elements.end)[kinds == "inner_bottom", 0].max())
    if not any(y > 0.5 * reach for y in walls):
        walls.add(round(reach, 3))
    both = np.unique([sign * y for y in (*webs, *walls) for sign in (-1, 1)]) + 0.0
    held = np.array([min(abs(abs(y) - wall) for wall in walls) < 0.05 for y in both])
    limits = both[held][[np.argmin(abs(both[held] - edge)) for edge in (right, left)]]
    inside = (both >= limits[0]) & (both <= limits[1])
    if not (inside & ~held).any():
        raise MissingData("No bottom girder lies under the hold, so its floors are plain beams and no grillage.")
    return both[inside], np.array([webs.get(abs(y), 0.0) for y in both[inside]]), held[inside]


def _skins(elements: Elements) -> tuple[Floats, Floats]:
    """The mean thickness of the bottom and of the inner bottom, bare and with their longitudinals."""
    area = parts(elements, elements.sizes()).area
    pieces = len(elements.length)
    found = []
    for kind in ("bottom", "inner_bottom"):
        plates = elements.kinds[elements.strake] == kind
        bars = elements.kinds[elements.stiffener_strake] == kind
        girth = elements.length[plates] @ elements.share[plates]
        plating = area[:pieces][plates].sum()
        found.append((plating / girth, (plating + area[pieces:][bars].sum()) / girth))
    bare, stiffened = np.transpose(found)
    return bare, stiffened


def _carried_breadths(places: Floats) -> Floats:
    """The breadth that each of a row of members carries."""
    edges = np.pad(places, 1, "edge")
    return (edges[2:] - edges[:-2]) / 2


def _line_loads(
    ship: Ship, state: Equilibrium, wave: Wave | None, hold: str, x: Floats, y: Floats, top: float
) -> Floats:
    """(floors, spans): upward kN/m from the sea, less the contents of the hold and of the tanks under it."""
    loading = state.loading
    keel = ship.hull.body.bounds[0][2]
    inset = np.clip(x, x[0] + 1e-3, x[-1] - 1e-3)
    across = (y[1:] + y[:-1]) / 2
    points = np.stack(np.broadcast_arrays(x[:, None], across, keel), axis=-1)
    head = -state.waterplane.height(points) + (wave.elevation(x)[:, None] if wave is not None else 0)
    tonnes = loading.density * np.maximum(head, 0)
    for held in contents(ship, loading):
        (aft, _, bottom), (fore, _, _) = held.body.bounds
        if aft < x[-1] and fore > x[0] and bottom < top + 0.25 * (top - keel):
            level = state.liquids[held.name] if held.shifts else held.body.filled(held.moulded_volume).waterplane
            for row, station in enumerate(inset):
                depth = _depth(held.body.cut_segments(0, station), across, points[row], level)
                tonnes[row] -= held.mass / held.moulded_volume * depth
    edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    low, high = ship.geometry.compartments[hold].bounds
    inside = [
        mass
        for mass in loading.masses
        if not is_lightship(ship, mass) and all(low[axis] <= mass.centre[axis] <= high[axis] for axis in (1, 2))
    ]
    stowed = sum((np.diff(spread(mass, edges)[:, 0]) for mass in inside), np.zeros(len(x)))
    boxes = stowed_containers(ship, loading)
    below = ~boxes.on_deck & (y[0] <= boxes.centres[:, 1]) & (boxes.centres[:, 1] <= y[-1])
    if below.any():
        stowed += np.diff(spread_boxes(boxes.masses[below], boxes.centres[below], boxes.sizes[below, 0], edges)[:, 0])
    return GRAVITY * (tonnes * np.diff(edges)[:, None] - stowed[:, None] / np.ptp(y))


def _depth(segments: Floats, y: Floats, under: Floats, level: Waterplane) -> Floats:
    """Of a space's contents over each y, from its cut at one station."""
    y0, z0 = segments[:, 0, 1:].T[..., None]
    y1, z1 = segments[:, 1, 1:].T[..., None]
    crosses = (y0 <= y) != (y1 <= y)
    z = z0 + (z1 - z0) * np.divide(y - y0, y1 - y0, out=np.zeros(crosses.shape), where=crosses)
    surface = under[:, 2] - level.height(under) / level.normal[2]
    return abs(np.where(crosses, np.sign(y1 - y0) * np.minimum(z, surface), 0.0).sum(axis=0))
