"""Hydrostatic particulars at a given waterplane."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from hullkit.core.blocks import Block
from hullkit.core.constants import SEA_WATER
from hullkit.core.results import Result
from hullkit.model.ship import Ship, as_ship
from hullkit.stability.facts import readable_facts
from hullkit_geometry.display import Fact, facts_frame
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import finite, within
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Quantity(NamedTuple):
    label: str
    unit: str = ""


QUANTITIES = {
    "draft": Quantity("Draught", "m"),
    "trim": Quantity("Trim", "m"),
    "heel": Quantity("Heel", "°"),
    "density": Quantity("Water density", "t/m³"),
    "volume": Quantity("Volume", "m³"),
    "displacement": Quantity("Displacement", "t"),
    "lcb": Quantity("LCB", "m"),
    "tcb": Quantity("TCB", "m"),
    "kb": Quantity("KB", "m"),
    "waterplane_area": Quantity("Waterplane area", "m²"),
    "lcf": Quantity("LCF", "m"),
    "tcf": Quantity("TCF", "m"),
    "bmt": Quantity("BMt", "m"),
    "bml": Quantity("BMl", "m"),
    "kmt": Quantity("KMt", "m"),
    "kml": Quantity("KMl", "m"),
    "wetted_area": Quantity("Wetted area", "m²"),
    "lwl": Quantity("Waterline length", "m"),
    "bwl": Quantity("Waterline breadth", "m"),
    "midship_area": Quantity("Midship section area", "m²"),
    "cb": Quantity("Cb"),
    "cp": Quantity("Cp"),
    "cm": Quantity("Cm"),
    "cwp": Quantity("Cwp"),
    "tpc": Quantity("Tonnes per cm immersion", "t/cm"),
    "mct": Quantity("Moment to change trim", "t·m/cm"),
}
UNITS = {name: quantity.unit for name, quantity in QUANTITIES.items() if quantity.unit}
NOT_IN_SUMMARY = ("draft", "trim", "heel", "density", "tcf", "midship_area")


@dataclass(frozen=True)
class Hydrostatics(Result):
    """The particulars of the moulded hull at one waterplane.

    Attributes
    ----------
    draft
        Amidships, on the centreline [m].
    trim
        By the stern [m].
    heel
        To starboard [°].
    density
        Of the water [t/m³].
    volume
        The displaced volume [m³].
    displacement
        The displaced mass [t].
    lcb, tcb, kb
        The centre of buoyancy in ship axes [m].
    waterplane_area
        The area of the waterplane [m²].
    lcf, tcf
        The x and y of the centre of flotation [m]; NaN for a submerged hull.
    bmt, bml
        The transverse and longitudinal metacentric radii [m].
    kmt, kml
        The heights of the two metacentres above the baseline [m].
    wetted_area
        Of the shell under water [m²].
    lwl, bwl
        The length and breadth of the waterline [m].
    midship_area
        Of the immersed section at Lpp/2 [m²].
    cb, cp, cm, cwp
        The block, prismatic, midship and waterplane coefficients, on Lpp, `bwl` and `draft` [-].
    tpc
        The mass that adds a centimetre of draught [t/cm].
    mct
        The moment to change trim [t·m/cm], with BML standing in for GML since G is not known.
    """

    # The hull is kept for the picture. A slot keeps it out of `vars`, `asdict` and pickles, which hold only numbers.
    __slots__ = ("_hull",)

    draft: float
    trim: float
    heel: float
    density: float
    volume: float
    displacement: float
    lcb: float
    tcb: float
    kb: float
    waterplane_area: float
    lcf: float
    tcf: float
    bmt: float
    bml: float
    kmt: float
    kml: float
    wetted_area: float
    lwl: float
    bwl: float
    midship_area: float
    cb: float
    cp: float
    cm: float
    cwp: float
    tpc: float
    mct: float

    def __getstate__(self) -> dict[str, float]:
        return vars(self)

    def _facts(self) -> dict[str, Fact]:
        return {name: (label, vars(self)[name], unit) for name, (label, unit) in QUANTITIES.items()}

    def _title(self) -> str:
        trim = f", trim {self.trim:g} m" if self.trim else ""
        heel = f", heel {self.heel:g}°" if self.heel else ""
        return f"Hydrostatics at a draught of {self.draft:g} m{trim}{heel}"

    def _summary(self) -> Iterator[Block]:
        rows = [fact for name, fact in self._facts().items() if name not in NOT_IN_SUMMARY]
        yield readable_facts(self._title(), rows)

    def to_frame(self) -> pd.DataFrame:
        """All the particulars as a table, unrounded.

        Returns
        -------
        pandas.DataFrame
            One figure to a row, under `item`, `value` and `unit`.
        """
        return facts_frame(self._facts().values())

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the profile and the midship section with the waterline, B and M.

        A copy or an unpickled result has no hull, and draws its figures as a table.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own for the midship section.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.afloat import plot_afloat

        hull: Hull | None = getattr(self, "_hull", None)
        if hull is None:
            return super().plot(path, ax=ax)
        plane = Waterplane.at_draft(hull.x_mid, self.draft, -self.trim / hull.lpp, self.heel)
        up_x, up_y, _ = plane.normal
        metacentre = self.lcb + self.bmt * up_x, self.tcb + self.bmt * up_y, self.kmt
        centres = {"B": (self.lcb, self.tcb, self.kb), "M": metacentre}
        return plot_afloat(self._title(), hull.body, hull.x_mid, plane, None, centres, path, ax)


@accepts_draught
def hydrostatics(
    ship: Ship | Hull, draft: float | None = None, trim: float = 0, heel: float = 0, density: float = SEA_WATER
) -> Hydrostatics:
    """The hull's hydrostatic particulars at one waterplane.

    They are of the moulded hull alone, whereas `equilibrium` and `gz_curve` also count buoyant superstructures.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    draft
        The draught amidships [m]; the design draught if not given.
    trim
        By the stern [m].
    heel
        To starboard, from -89 to 89 [°].
    density
        Of the water [t/m³].

    Returns
    -------
    Hydrostatics
        Volume, centres, waterplane, metacentres, wetted area, form coefficients, TPC and MCT.

    Raises
    ------
    HullkitError
        If the hull is dry at this waterplane.
    """
    hull = ship if isinstance(ship, Hull) else as_ship(ship).hull
    draft = design_draft(hull) if draft is None else finite("draft", draft)
    trim = finite("trim", trim)
    heel = within("heel", heel, -89, 89)
    density = within("The water's density (t/m³)", density, 0.5, 2)
    plane = Waterplane.at_draft(hull.x_mid, draft, -trim / hull.lpp, heel)
    wet = hull.body.immersed(plane)
    if wet.volume <= 0:
        raise HullkitError(
            f"At a draught of {draft:g} m the hull is dry: its lowest point is z = {hull.body.bounds[0][2]:zg} m."
        )
    bmt = wet.inertia_t / wet.volume
    bml = wet.inertia_l / wet.volume
    lcb, tcb, kb = wet.centre
    _, _, cosine = plane.normal
    midship_area = float(hull.body.sections(hull.x_mid, plane)[0, 0])
    bwl = wet.waterline_breadth * math.cos(math.radians(heel))
    breadth = bwl or hull.beam
    height = min(draft, hull.body.bounds[1][2])
    result = Hydrostatics(
        draft=draft,
        trim=trim,
        heel=heel,
        density=density,
        volume=wet.volume,
        displacement=wet.volume * density,
        lcb=lcb,
        tcb=tcb,
        kb=kb,
        waterplane_area=wet.area,
        lcf=wet.area_centre[0],
        tcf=wet.area_centre[1],
        bmt=bmt,
        bml=bml,
        kmt=kb + bmt * cosine,
        kml=kb + bml * cosine,
        wetted_area=wet.wetted_area,
        lwl=wet.waterline_length,
        bwl=bwl,
        midship_area=midship_area,
        cb=_ratio(wet.volume, hull.lpp * breadth * height),
        cp=_ratio(wet.volume, hull.lpp * midship_area),
        cm=_ratio(midship_area, breadth * height),
        cwp=_ratio(wet.area, hull.lpp * breadth),
        tpc=wet.area * density / 100,
        mct=wet.inertia_l * density / (100 * hull.lpp),
    )
    object.__setattr__(result, "_hull", hull)
    return result


def _ratio(part: float, whole: float) -> float:
    return part / whole if whole > 0 else math.nan


def upright_hydrostatics(hull: Hull, plane: Waterplane, density: float = SEA_WATER) -> Hydrostatics:
    """At the draught and trim of an upright waterplane."""
    trim = plane.draft_at(hull.x_ap) - plane.draft_at(hull.x_fp)
    return hydrostatics(hull, plane.draft_at(hull.x_mid), trim, density=density)
