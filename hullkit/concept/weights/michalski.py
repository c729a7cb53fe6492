"""Michalski's two methods for inland ships: power laws, and the scantling algorithm that they were fitted to.

Masses are in tonnes. In the algorithm thicknesses are in cm and moduli in cm² m, and f4 to f8 are the paper's.
"""

import math
from typing import NamedTuple

from hullkit.concept.weights.particulars import Particulars
from hullkit.core.validity import warn_outside
from hullkit.model.settings.weights import InlandSection, WeightsData
from hullkit_geometry.errors import HullkitError

# Each term is a factor, then the exponents of L, B, H, T, CB and the navigation area.
HULL_MASS = {
    "dry": (
        (0.061267634, 1.701378, 0.404710, 0.0183751, 0.179208, 0.163863, -0.242087),
        (0.000045058, 2.06496, 1.31413, 1.424301, -0.42505, 0, -0.32789),
    ),
    "liquid": ((0.0631615, 1.43625, 0.973853, -0.190530, 0.150033, 0.154456, -0.264760),),
}
HULL_CENTRE = {
    "dry": ((0.40144, 0.09297, -1.960e-5, 0.71777, 0.000307, 0, 0),),
    "liquid": ((0.46023, 0.02939, 1.781e-5, 0.9250, 2.753e-5, 0, 0),),
}
STEEL_DENSITY = 7.85  # t/m³
PERMISSIBLE_STRESS = 0.7  # of the yield stress
PLANT_COEFFICIENT = 0.2
GEARED_FROM = 1000  # rpm
# Assumed where the section is not known.
FRAME_SPACING = 0.5  # m
HOLD_BREADTH = 0.72  # of the beam
COAMING_HEIGHT = 0.2  # of the depth
DOUBLE_BOTTOM = 0.2  # of the depth


class HullSteel(NamedTuple):
    mass: float
    vcg: float


def warn_about_range(ship: Particulars) -> None:
    warn_outside(
        "Michalski's method",
        {
            "the length": (ship.lpp, 25, 100),
            "L/B": (ship.lpp / ship.beam, 4, 6),
            "L/H": (ship.lpp / ship.depth, 10, 20),
            "H/T": (ship.depth / ship.draft, 1.25, 2),
            "cb": (ship.cb, 0.7, 0.9),
        },
    )


def parametric_hull(ship: Particulars, area: int, cargo: str) -> HullSteel:
    values = ship.lpp, ship.beam, ship.depth, ship.draft, ship.cb, area
    mass, vcg = (
        sum(factor * math.prod(map(pow, values, exponents)) for factor, *exponents in terms[cargo])
        for terms in (HULL_MASS, HULL_CENTRE)
    )
    return HullSteel(mass, vcg)


def scantling_hull(ship: Particulars, area: int, cargo: str, section: InlandSection) -> HullSteel:
    length = ship.lpp
    beam = ship.beam
    depth = ship.depth
    dry = cargo == "dry"
    spacing = section.frame_spacing or FRAME_SPACING
    usual_hatch = HOLD_BREADTH * beam if dry else 0.0
    usual_coaming = COAMING_HEIGHT * depth if dry else 0.0
    hatch = usual_hatch if section.hatch_breadth is None else section.hatch_breadth
    coaming = usual_coaming if section.coaming_height is None else section.coaming_height
    bottom = DOUBLE_BOTTOM * depth if section.double_bottom is None else section.double_bottom
    inner_breadth = section.inner_bottom_breadth or HOLD_BREADTH * beam
    double_side = section.double_side is not False
    if hatch >= beam or inner_breadth > beam or bottom >= depth:
        raise HullkitError(f"The hatch, inner bottom and double bottom must fit in the hull, {beam:g} by {depth:g} m.")

    deck = spacing * (0.01 * length + 0.5)
    inner_bottom = spacing * (0.01 * length + 0.45)
    # The paper labels these two cm, but they come out in mm.
    inner_walls = 1.77 * spacing * (0.082 * length + 2.5) / 10 if double_side else 0.0
    if section.longitudinal_bulkhead:
        inner_walls += (5 * spacing * math.sqrt(depth) + 0.1) / 10

    strip = (beam - hatch) / depth
    flatness = beam / depth
    raised = 1 + 2.1 * coaming / depth
    f4 = (0.05 + 0.95 / strip + 0.82 / flatness if double_side else 0.145 + 1.68 / strip) / 100
    f5 = (
        0.25 + 0.125 * (beam - hatch) * deck / (inner_breadth * inner_bottom) + 0.55 * bottom / depth if bottom else 0.5
    )
    f6 = (1.38 + 0.25 * strip - 0.1 * flatness if double_side else 1.7 + 0.1 * strip) / 1e4
    f7 = (1.22 - 0.125 * flatness + (3.14 - 0.375 * flatness) * inner_walls / inner_bottom) / 100
    f8 = 1.92 + (0.167 if dry else 0.0) - 0.225 * area
    if f5 >= 1 or f6 <= 0 or (bottom and f7 <= 0):
        raise HullkitError(
            f"Michalski's algorithm has no answer for this section (B/H {flatness:.1f}, inner bottom "
            f"{inner_breadth:g} m wide). It was made for B/H up to 5 and a wide inner bottom."
        )

    for_strength = 10 * bending_moment(ship, area) / (PERMISSIBLE_STRESS * section.yield_stress)
    for_deck = deck * 2.4 * depth**2 / (f4 * raised)
    for_bottom = for_deck * f5 / (1 - f5) * beam / (beam - hatch)
    steel = f6 * max(for_strength, for_deck, for_bottom) / depth * raised
    if bottom:
        steel += f7 * inner_breadth * inner_bottom
    else:
        steel = steel * (1 + 1.34 / flatness) + 0.027 * depth * inner_walls
    return HullSteel(STEEL_DENSITY * steel * length * f8, depth * f5)


def bending_moment(ship: Particulars, area: int) -> float:
    """Still water plus waves, in kN m. Two of the fitted factors turn negative for large ships, and then count as 0."""
    height = 3 - 1.1 * area + 0.1 * area**2
    k1 = 0.81 + 0.095 * area - 0.055 * area**2
    k2 = max(2.2 + 0.014 * ship.draft**2 - 1.85 * ship.draft**0.2, 0)
    a1 = max(0.37 - 0.0115 * area - (0.0016 + 0.00063 * area) * ship.lpp, 0)
    return ship.beam * ship.lpp**2 * (0.07 * ship.depth + k1 * k2 * a1 * height * ship.cb)


def outfit(ship: Particulars) -> dict[str, float]:
    box = ship.lpp * ship.beam * ship.depth
    return {"equipment": 0.125 * box ** (2 / 3), "systems": 0.25 * math.sqrt(box), "outfit": 0.025 * box ** (2 / 3)}


def machinery(keys: WeightsData, power: float, rpm: float) -> dict[str, float]:
    plant = PLANT_COEFFICIENT if keys.machinery_coefficient is None else keys.machinery_coefficient
    if power:
        warn_outside("Michalski's engine mass", {"the engine's rpm": (rpm, 500, 2500)})
    parts = {"main engine": 7130 * power**0.85 / rpm**1.75, "other machinery": plant * power**0.7}
    geared = rpm >= GEARED_FROM if keys.gearbox is None else keys.gearbox
    return parts | ({"gearbox": 4 * power / rpm} if geared else {})
