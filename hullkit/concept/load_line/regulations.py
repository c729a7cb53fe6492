"""The tabular freeboard and its corrections: Load Line Convention, annex I, regulations 27 to 37.

Lengths are in metres and freeboards in mm.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hullkit.concept.load_line.ship import TOUCHING, LoadLineShip
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import Floats

HATCH_TABLE_END = 200.0  # m, table 27.1
REDUCED_TYPES_OVER = 100.0  # m, 27(8)
REDUCED_TYPES = {"B-60": 0.6, "B-100": 1.0}  # of the difference between the two tables, 27(9) and 27(10)
UNMANNED_BARGE_REDUCTION = 0.25  # 27(14)(c)

# Beyond the tables of regulation 28, IMO's extension levels off.
EXTENSION_END = 400.0  # m
LONGEST_TYPE_A = 3460.0  # mm
LONGEST_TYPE_B = 5605.0  # mm

SHORT_SHIP = 100.0  # m, 29
SHORT_SHIP_COVER = 0.35  # of L, 29
STANDARD_CB = 0.68  # 30
MAXIMUM_CB = 1.0  # 30
STANDARD_LENGTH_OVER_DEPTH = 15  # 31(1)
MAXIMUM_DEPTH_RATE = 250  # mm/m, R of 31(1)
MIDSHIP_COVER = (0.2, 0.8)  # of L: the 0.6 L amidships of 31(2)

# 37(1): the deduction for an effective length of L.
FULL_DEDUCTION_LENGTHS = (24, 85, 122)  # m
FULL_DEDUCTIONS = (350, 860, 1070)  # mm
# Table 37.1: the percentage deducted at effective lengths of 0, 0.1 L, ... L.
TENTHS = np.linspace(0, 1, 11)
PERCENTAGES = (0, 7, 14, 21, 31, 41, 52, 63, 75.3, 87.7, 100)
MINIMUM_FORECASTLE = 0.07  # of L, 37(3)
# 37(2) and 37(3) of 1966, for type B.
PERCENTAGES_WITHOUT_BRIDGE = (0, 5, 10, 15, 23.5, 32, 46, 63, 75.3, 87.7, 100)
PERCENTAGES_WITH_BRIDGE = (0, 6.3, 12.7, 19, 27.5, 36, 46, 63, 75.3, 87.7, 100)
FULL_BRIDGE = 0.2  # of L
FORECASTLE_AS_BRIDGE = 0.4  # of L
NO_FORECASTLE_PENALTY = 5  # percentage points


class TabularFreeboard(NamedTuple):
    type_a: float
    type_b: float


class Deduction(NamedTuple):
    """The deduction for an effective length of L, and the percentage of it that the ship earns."""

    full: float
    percentage: float


@cache
def _tables() -> Floats:
    return np.loadtxt(Path(__file__).with_name("freeboard_tables.csv"), delimiter=",").T


def tabular_freeboard(length: float) -> TabularFreeboard:
    """Regulation 28."""
    lengths, type_a, type_b, _ = _tables()
    if length <= lengths[-1]:
        return TabularFreeboard(
            type_a=float(np.interp(length, lengths, type_a)), type_b=float(np.interp(length, lengths, type_b))
        )
    warn(
        f"The freeboard tables end at 365 m, and L is {length:.1f} m. The flag state decides; IMO's extension is used."
    )
    if length >= EXTENSION_END:
        return TabularFreeboard(type_a=LONGEST_TYPE_A, type_b=LONGEST_TYPE_B)
    return TabularFreeboard(
        type_a=221 + 16.10 * length - 0.02 * length**2, type_b=-587 + 23 * length - 0.0188 * length**2
    )


def hatch_increase(length: float) -> float:
    """Regulation 27(6)."""
    if length > HATCH_TABLE_END:
        raise HullkitError(
            f"The increase for portable hatch covers is tabled up to {HATCH_TABLE_END:g} m, and L is {length:.1f} m."
        )
    lengths, _, _, increases = _tables()
    is_tabled = lengths <= HATCH_TABLE_END
    return float(np.interp(length, lengths[is_tabled], increases[is_tabled]))


def short_ship_addition(ship: LoadLineShip) -> float:
    """Regulation 29, for type B."""
    covered = sum(map(ship.effective_length, ship.superstructures)) / ship.length
    return 7.5 * max(SHORT_SHIP - ship.length, 0) * max(SHORT_SHIP_COVER - covered, 0)


def block_factor(ship: LoadLineShip) -> float:
    """Regulation 30."""
    cb = min(max(ship.cb, STANDARD_CB), MAXIMUM_CB)
    return (cb + 0.68) / 1.36


def depth_correction(ship: LoadLineShip, depth: float) -> float:
    """Regulation 31."""
    length = ship.length
    rate = min(length / 0.48, MAXIMUM_DEPTH_RATE)
    correction = (depth - length / STANDARD_LENGTH_OVER_DEPTH) * rate
    if correction >= 0:
        return correction
    # 31(2): a reduction needs superstructures amidships, or superstructures and trunks all fore and aft.
    for erections, (start, end) in ((ship.superstructures, MIDSHIP_COVER), (ship.lower_tier, (0, 1))):
        aft = start * length
        fore = end * length
        cover = [erection for erection in erections if erection.within(aft, fore)]
        if sum(erection.within(aft, fore) for erection in cover) >= fore - aft - TOUCHING:
            return correction * min(map(ship.height_ratio, cover))  # 31(3)
    return 0.0


def effective_length(ship: LoadLineShip) -> float:
    """E of regulation 37: of all the superstructures and trunks."""
    return sum(map(ship.effective_length, ship.lower_tier))


def superstructure_deduction(ship: LoadLineShip, kind: str, edition: str) -> Deduction:
    """Regulation 37."""
    covered = effective_length(ship) / ship.length
    at_bow = [item for item in ship.superstructures if ship.reaches_bow(item)]
    forecastle = sum(map(ship.effective_length, at_bow)) / ship.length
    if kind != "A" and edition == "1966":
        percentage = _type_b_percentage_of_1966(ship, covered, forecastle)
    elif kind != "A" and forecastle < MINIMUM_FORECASTLE - 1e-9:
        percentage = 0.0
    else:
        percentage = float(np.interp(covered, TENTHS, PERCENTAGES))
    full = float(np.interp(ship.length, FULL_DEDUCTION_LENGTHS, FULL_DEDUCTIONS))
    return Deduction(full=full, percentage=percentage)


def _type_b_percentage_of_1966(ship: LoadLineShip, covered: float, forecastle: float) -> float:
    """`covered` and `forecastle` are effective lengths over L."""
    if forecastle > FORECASTLE_AS_BRIDGE:
        bridge = 1.0
    else:
        detached = [item for item in ship.superstructures if item.x[0] > TOUCHING and not ship.reaches_bow(item)]
        bridge = min(sum(map(ship.effective_length, detached)) / (FULL_BRIDGE * ship.length), 1)
    without_bridge = float(np.interp(covered, TENTHS, PERCENTAGES_WITHOUT_BRIDGE))
    with_bridge = float(np.interp(covered, TENTHS, PERCENTAGES_WITH_BRIDGE))
    penalty = NO_FORECASTLE_PENALTY * max(1 - forecastle / MINIMUM_FORECASTLE, 0)
    return max(without_bridge + bridge * (with_bridge - without_bridge) - penalty, 0)
