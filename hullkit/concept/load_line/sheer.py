"""Sheer: Load Line Convention, annex I, regulation 38. Lengths are in metres, and sheer and freeboards in mm."""

import numpy as np

from hullkit.concept.load_line.ship import TOUCHING, LoadLineShip
from hullkit_geometry.numbers import Floats

# Table 38.1, from each end to amidships.
STATIONS = np.arange(4) / 6  # of L
STANDARD_AFT = np.array([25, 11.1, 2.8, 0])  # times (L/3 + 10)
STANDARD_FORE = np.array([50, 22.2, 5.6, 0])
FACTORS = np.array([1, 3, 3, 1]) / 8  # 38(9)

FULL_LENGTH_CREDITS = (1, 0.444, 0.111, 0)  # of the excess height, at the stations, 38(5)
AFT_SHEER_FOR_CREDIT = (0.5, 0.75)  # of the standard, for none and for all of an excess forward, 38(11)
MAXIMUM_CREDITED_LENGTH = 0.5  # of L, 38(12)
MIDSHIP_COVER = 0.1  # of L, before and abaft amidships, 38(16)
MAXIMUM_DEDUCTION = 1.25  # mm for each metre of L, 38(16)


def standard_sheer(length: float) -> Floats:
    """Table 38.1: the seven ordinates from the aft to the forward perpendicular."""
    return np.concatenate([STANDARD_AFT, STANDARD_FORE[-2::-1]]) * (length / 3 + 10)


def sheer_deficiency(ship: LoadLineShip) -> float:
    """38(5) to (13): the mean deficiency, negative for an excess."""
    length = ship.length
    standard = standard_sheer(length)
    standard_aft = FACTORS @ standard[:4]
    standard_fore = FACTORS @ standard[::-1][:4]
    aft = _mean_sheer(ship, STATIONS)
    fore = _mean_sheer(ship, 1 - STATIONS)
    for erection in ship.erections:
        excess_height = 1000 * max(erection.height - ship.standard_height(), 0)
        credit = excess_height * min(erection.within(0, length) / length, MAXIMUM_CREDITED_LENGTH) / 3  # 38(12)
        if erection.kind != "trunk" and erection.within(0, length) >= length - TOUCHING:
            credit = excess_height * FACTORS @ FULL_LENGTH_CREDITS
            aft += credit
            fore += credit
        elif erection.kind == "forecastle" and ship.reaches_bow(erection):
            fore += credit
        elif erection.kind in ("poop", "raised_quarterdeck") and erection.x[0] <= TOUCHING:
            aft += credit
    excess_aft = aft - standard_aft
    excess_fore = fore - standard_fore
    if excess_fore < 0:
        excess_aft = min(excess_aft, 0)  # 38(10)
    else:
        excess_fore *= np.interp(aft / standard_aft, AFT_SHEER_FOR_CREDIT, (0, 1))
    return float(-(excess_aft + excess_fore) / 2)


def sheer_correction(ship: LoadLineShip, deficiency: float) -> float:
    """38(14) to (16)."""
    length = ship.length
    enclosed = sum(item.within(0, length) for item in ship.superstructures)
    correction = deficiency * (0.75 - enclosed / (2 * length))
    if correction >= 0:
        return correction
    if not any(item.x[0] <= length / 2 <= item.x[1] for item in ship.superstructures):
        return 0.0
    aft = (0.5 - MIDSHIP_COVER) * length
    fore = (0.5 + MIDSHIP_COVER) * length
    cover = sum(item.within(aft, fore) * ship.height_ratio(item) for item in ship.superstructures)
    return max(correction * cover / (fore - aft), -MAXIMUM_DEDUCTION * length)


def _mean_sheer(ship: LoadLineShip, stations: Floats) -> float:
    return float(1000 * FACTORS @ (ship.sheer_line(stations) - ship.sheer_line(0.5)))
