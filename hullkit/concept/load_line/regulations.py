"""The regulations of the Load Line Convention, annex I, chapter III. Lengths are in metres and freeboards in mm."""

from functools import cache
from pathlib import Path

import numpy as np

from hullkit.concept.load_line.ship import TOUCHING, Erection, LoadLineShip
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import Floats

# Regulation 37: the percentage deducted at effective lengths of 0, 0.1 L, ... L.
TENTHS = np.linspace(0, 1, 11)
DEDUCTION = (0, 7, 14, 21, 31, 41, 52, 63, 75.3, 87.7, 100)
DEDUCTIONS_1966_B = (
    (0, 5, 10, 15, 23.5, 32, 46, 63, 75.3, 87.7, 100),  # without a detached bridge
    (0, 6.3, 12.7, 19, 27.5, 36, 46, 63, 75.3, 87.7, 100),  # with one
)
# Regulation 38, from each end to amidships: the standard sheer in mm over (L/3 + 10), and Simpson's weights.
STANDARD_AFT, STANDARD_FORE = np.array([25, 11.1, 2.8, 0]), np.array([50, 22.2, 5.6, 0])
WEIGHTS = np.array([1, 3, 3, 1]) / 8
FORECASTLE = 0.07  # of L


@cache
def _tables() -> Floats:
    return np.loadtxt(Path(__file__).with_name("freeboard_tables.csv"), delimiter=",").T


def tabular(length: float) -> tuple[float, float]:
    """Regulation 28: types A and B."""
    lengths, type_a, type_b, _ = _tables()
    if length <= lengths[-1]:
        return float(np.interp(length, lengths, type_a)), float(np.interp(length, lengths, type_b))
    warn(
        f"The freeboard tables end at 365 m, and L is {length:.1f} m. The flag state decides; IMO's extension is used."
    )
    if length >= 400:
        return 3460.0, 5605.0
    return 221 + 16.10 * length - 0.02 * length**2, -587 + 23 * length - 0.0188 * length**2


def hatch_increase(length: float) -> float:
    """Regulation 27(6)."""
    if length > 200:
        raise HullkitError(f"The increase for portable hatch covers is tabled up to 200 m, and L is {length:.1f} m.")
    lengths, _, _, increases = _tables()
    return float(np.interp(length, lengths[lengths <= 200], increases[lengths <= 200]))


def short_ship_addition(ship: LoadLineShip) -> float:
    """Regulation 29, for type B."""
    covered = sum(map(ship.effective_length, ship.superstructures)) / ship.length
    return 7.5 * max(100 - ship.length, 0) * max(0.35 - covered, 0)


def block_factor(ship: LoadLineShip) -> float:
    """Regulation 30."""
    return (min(max(ship.cb, 0.68), 1) + 0.68) / 1.36


def depth_correction(ship: LoadLineShip, depth: float) -> float:
    """Regulation 31."""
    length = ship.length
    correction = (depth - length / 15) * min(length / 0.48, 250)
    if correction >= 0:
        return correction
    for erections, aft, fore in ((ship.superstructures, 0.2 * length, 0.8 * length), (ship.lower_tier, 0, length)):
        cover = [erection for erection in erections if erection.within(aft, fore)]
        if sum(erection.within(aft, fore) for erection in cover) >= fore - aft - TOUCHING:
            return correction * min(map(ship.height_ratio, cover))
    return 0.0


def superstructure_deduction(ship: LoadLineShip, type_a: bool, edition: str) -> tuple[float, float]:
    """Regulation 37: the full deduction, and the percentage of it that the ship earns."""
    length = ship.length
    covered = sum(map(ship.effective_length, ship.lower_tier)) / length
    forecastle = sum(ship.effective_length(item) for item in ship.superstructures if ship.reaches_bow(item)) / length
    percentage = float(np.interp(covered, TENTHS, DEDUCTION))
    if not type_a and edition == "2003":
        percentage *= forecastle >= FORECASTLE - 1e-9
    elif not type_a:
        detached = [item for item in ship.superstructures if item.x[0] > TOUCHING and not ship.reaches_bow(item)]
        bridge = 1 if forecastle > 0.4 else min(sum(map(ship.effective_length, detached)) / (0.2 * length), 1)
        lines = [float(np.interp(covered, TENTHS, line)) for line in DEDUCTIONS_1966_B]
        percentage = max(lines[0] + bridge * (lines[1] - lines[0]) - 5 * max(1 - forecastle / FORECASTLE, 0), 0)
    return float(np.interp(length, (24, 85, 122), (350, 860, 1070))), percentage


def sheer_deficiency(ship: LoadLineShip) -> float:
    """Regulation 38(5) to (13): the mean deficiency, negative for an excess."""
    length, ends = ship.length, np.arange(4) / 6
    standard_aft, standard_fore = (
        WEIGHTS @ ordinates * (length / 3 + 10) for ordinates in (STANDARD_AFT, STANDARD_FORE)
    )
    aft, fore = (1000 * WEIGHTS @ (ship.sheer_line(at) - ship.sheer_line(0.5)) for at in (ends, 1 - ends))
    for erection in ship.erections:
        excess = 1000 * max(erection.height - ship.standard_height(), 0)
        credit = excess * min(erection.within(0, length) / length, 0.5) / 3
        if erection.kind != "trunk" and erection.within(0, length) >= length - TOUCHING:
            credit = excess * WEIGHTS @ (1, 0.444, 0.111, 0)
            aft, fore = aft + credit, fore + credit
        elif erection.kind == "forecastle" and ship.reaches_bow(erection):
            fore += credit
        elif erection.kind in ("poop", "raised_quarterdeck") and erection.x[0] <= TOUCHING:
            aft += credit
    excess_aft, excess_fore = aft - standard_aft, fore - standard_fore
    if excess_fore < 0:
        excess_aft = min(excess_aft, 0)
    else:
        excess_fore *= np.interp(aft / standard_aft, (0.5, 0.75), (0, 1))
    return float(-(excess_aft + excess_fore) / 2)


def sheer_correction(ship: LoadLineShip, deficiency: float) -> float:
    """Regulation 38(14) to (16)."""
    length = ship.length
    correction = deficiency * (0.75 - sum(item.within(0, length) for item in ship.superstructures) / (2 * length))
    if correction >= 0:
        return correction
    if not any(item.x[0] <= length / 2 <= item.x[1] for item in ship.superstructures):
        return 0.0
    cover = sum(item.within(0.4 * length, 0.6 * length) * ship.height_ratio(item) for item in ship.superstructures)
    return max(correction * cover / (0.2 * length), -1.25 * length)


def least_bow_height(ship: LoadLineShip, amended: bool) -> float:
    """Regulation 39(1)."""
    length = ship.length
    if not amended or ship.cwf is None:
        return (56 * length * (1 - length / 500) if length < 250 else 7000) * 1.36 / (max(ship.cb, 0.68) + 0.68)
    x, d1 = length / 100, 0.85 * (ship.depth + min(*ship.sheer, 0))
    return (6075 * x - 1875 * x**2 + 200 * x**3) * (2.08 + 0.609 * ship.cb - 1.603 * ship.cwf - 0.0129 * length / d1)


def bow_rise(ship: LoadLineShip) -> float:
    """Regulation 39(2) and (4): how far above the freeboard deck amidships the bow may be taken to stand, in metres."""
    sheer, length = ship.sheer_line, ship.length
    tiers: list[Erection] = [
        item for item in ship.erections if ship.reaches_bow(item) and item.x[0] <= (1 - FORECASTLE) * length + TOUCHING
    ]
    raised = sum(item.height for item in tiers)
    if sheer(0.86) > sheer(0.85) + 1e-5 or raised >= ship.standard_height() / 2:
        return float(sheer(1.0)) + raised
    return float(min(sheer(1 - FORECASTLE if tiers else 0.85), sheer(1.0))) + raised


def bow_side_area(ship: LoadLineShip, freeboard: float) -> float:
    """Regulation 39(5): the side area in m² above the water in the forward 0.15 L, at a freeboard in mm."""
    length = ship.length
    enclosed = sum(item.height * item.within(0.85 * length, length) for item in ship.erections if item.kind != "trunk")
    return length * (0.15 * freeboard / 1000 + float(ship.sheer_line.integrate(0.85, 1))) + enclosed
