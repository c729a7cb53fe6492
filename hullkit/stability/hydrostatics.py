"""Hydrostatic particulars at a given waterplane."""

from __future__ import annotations

import math
from dataclasses import dataclass

from hullkit.core.constants import SEA_WATER
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.numbers import finite, within
from hullkit_geometry.waterplane import Waterplane

UNITS = {
    "draft": "m", "trim": "m", "heel": "°", "density": "t/m³", "volume": "m³", "displacement": "t",
    "lcb": "m", "tcb": "m", "kb": "m", "waterplane_area": "m²", "lcf": "m", "tcf": "m",
    "bmt": "m", "bml": "m", "kmt": "m", "kml": "m", "wetted_area": "m²", "lwl": "m", "bwl": "m",
    "midship_area": "m²", "tpc": "t/cm", "mct": "t·m/cm",
}  # fmt: skip


@dataclass(frozen=True)
class Hydrostatics:
    """The moulded hull at one waterplane. Centres are coordinates in ship axes.

    The coefficients use Lpp, the waterline breadth `bwl`, `draft` and the section amidships. `tpc` is in t/cm.
    `mct` is in t·m/cm, with BML standing in for GML since G is not known. A submerged hull has no `lcf`: it is NaN.
    """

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


def hydrostatics(
    ship: Ship | Hull, draft: float | None = None, trim: float = 0, heel: float = 0, density: float = SEA_WATER
) -> Hydrostatics:
    """The hull's particulars at a draught amidships (the design draught if not given), a trim in metres and a heel.

    They are of the moulded hull alone, whereas `equilibrium` and `gz_curve` also count buoyant superstructures.
    """
    hull = ship if isinstance(ship, Hull) else as_ship(ship).hull
    draft = design_draft(hull) if draft is None else finite("draft", draft)
    trim, heel = finite("trim", trim), within("heel", heel, -89, 89)
    density = within("The water's density (t/m³)", density, 0.5, 2)
    plane = Waterplane.at_draft(hull.x_mid, draft, -trim / hull.lpp, heel)
    wet = hull.body.immersed(plane)
    if wet.volume <= 0:
        raise HullkitError(
            f"At a draft of {draft:g} m the hull is dry: its lowest point is z = {hull.body.bounds[0][2]:zg} m."
        )
    bmt, bml, kb = wet.inertia_t / wet.volume, wet.inertia_l / wet.volume, wet.centre[2]
    midship_area = float(hull.body.sections(hull.x_mid, plane)[0, 0])
    bwl = wet.waterline_breadth * math.cos(math.radians(heel))
    breadth, height = bwl or hull.beam, min(draft, hull.body.bounds[1][2])
    return Hydrostatics(
        draft=draft,
        trim=trim,
        heel=heel,
        density=density,
        volume=wet.volume,
        displacement=wet.volume * density,
        lcb=wet.centre[0],
        tcb=wet.centre[1],
        kb=kb,
        waterplane_area=wet.area,
        lcf=wet.area_centre[0],
        tcf=wet.area_centre[1],
        bmt=bmt,
        bml=bml,
        kmt=kb + bmt * plane.normal[2],
        kml=kb + bml * plane.normal[2],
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


def _ratio(part: float, whole: float) -> float:
    return part / whole if whole > 0 else math.nan


def upright_hydrostatics(hull: Hull, plane: Waterplane) -> Hydrostatics:
    """At the draught and trim of an upright waterplane."""
    return hydrostatics(hull, plane.draft_at(hull.x_mid), plane.draft_at(hull.x_ap) - plane.draft_at(hull.x_fp))
