"""Severe wind and rolling: IS Code 2008, part A, 2.3."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.model.ship import Ship
from hullkit.stability.hydrostatics import Hydrostatics, hydrostatics
from hullkit.stability.levers import STANDING, Levers
from hullkit.stability.windage import Windage
from hullkit_geometry.hull import Hull

WIND_PRESSURE = 504.0  # Pa
GUST = 1.5
LAST_ANGLE = 50.0
SHARP_BILGE = 0.7

# The Code's tables 2.3.4-1 to 4, as (arguments, values).
X1_BY_BREADTH_TO_DRAFT = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80),
)
X2_BY_BLOCK = (0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0)
K_BY_KEEL_PERCENT = (0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70)
S_BY_PERIOD = (6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


@dataclass(frozen=True)
class Roll:
    """The roll to windward in degrees, and the Code's factors behind it. `outside` lists what leaves their range."""

    angle: float
    period: float
    x1: float
    x2: float
    k: float
    r: float
    s: float
    outside: tuple[str, ...]


@dataclass(frozen=True)
class Weather:
    """The criterion with the wind heeling the ship to `side`. Metres, degrees and m·rad.

    Area a runs from `steady_heel - roll.angle` to `gust_heel`, and area b from there to `last_angle`. They are NaN
    if the wind or the roll overturns the ship.
    """

    side: str
    steady_lever: float
    gust_lever: float
    roll: Roll
    steady_heel: float
    gust_heel: float = math.nan
    last_angle: float = math.nan
    area_a: float = math.nan
    area_b: float = math.nan


def code_roll_period(hull: Hull, upright: Hydrostatics, gm: float) -> float:
    """In seconds, by 2.3.4; NaN without a positive GM."""
    if gm <= 0 or upright.draft <= 0:
        return math.nan
    return 2 * (0.373 + 0.023 * hull.beam / upright.draft - 0.043 * upright.lwl / 100) * hull.beam / math.sqrt(gm)


def roll_period(beam: float, gm: float, gyradius: float) -> float:
    """In seconds, for a radius of gyration of `gyradius` times the breadth; NaN without a positive GM."""
    return 2 * math.pi * gyradius * beam / math.sqrt(GRAVITY * gm) if gm > 0 else math.nan


def roll_to_windward(ship: Ship, upright: Hydrostatics, kg: float, gm: float) -> Roll:
    hull, draft = ship.hull, upright.draft
    period, breadth, height = code_roll_period(hull, upright, gm), hull.beam / draft, kg / draft - 1
    x1 = float(np.interp(breadth, *X1_BY_BREADTH_TO_DRAFT))
    x2 = float(np.interp(upright.volume / (hull.lpp * hull.beam * draft), *X2_BY_BLOCK))
    keels = 100 * ship.stability.bilge_keel_area / (upright.lwl * hull.beam) if upright.lwl else 0.0
    k = SHARP_BILGE if _has_sharp_bilge(ship, draft) else float(np.interp(keels, *K_BY_KEEL_PERCENT))
    r, s = max(0.73 + 0.6 * height, 0.0), float(np.interp(period if gm > 0 else math.inf, *S_BY_PERIOD))
    ranges = (
        (breadth >= 3.5, f"B/d is {breadth:.2f}, not under 3.5"),
        (not -0.3 <= height <= 0.5, f"KG/d − 1 is {height:.2f}, not within −0.3 to 0.5"),
        (period >= 20, f"the roll period is {period:.1f} s, not under 20 s"),
    )
    outside = tuple(text for beyond, text in ranges if beyond)
    return Roll(109 * k * x1 * x2 * math.sqrt(r * s), period, x1, x2, k, r, s, outside)


def _has_sharp_bilge(ship: Ship, draft: float) -> bool:
    """As the ship file says, or else only if the midship section is a full rectangle."""
    if ship.stability.bilge:
        return ship.stability.bilge == "sharp"
    return math.isclose(hydrostatics(ship, draft).cm, 1, abs_tol=1e-6)


def heel_under(lever: float, leeward: Levers, windward: Levers) -> float:
    """The heel at which the curve meets a heeling lever: negative if a list to windward remains, NaN if nowhere."""
    if leeward.gz(0) <= lever:
        angle = leeward.crossing(lever, 0.0, STANDING)
        return math.nan if angle is None else angle
    angle = windward.crossing(-lever, 0.0, STANDING)
    return math.nan if angle is None else -angle


def weather(leeward: Levers, windward: Levers, windage: Windage, pressure: float, roll: Roll) -> Weather:
    steady = windage.heeling_lever(pressure, leeward.displacement)
    gust = GUST * steady
    steady_heel, gust_heel = heel_under(steady, leeward, windward), heel_under(gust, leeward, windward)
    start = steady_heel - roll.angle
    if math.isnan(start + gust_heel) or -start > (windward.vanishing_angle or math.inf):
        return Weather(leeward.side, steady, gust, roll, steady_heel)
    ends = LAST_ANGLE, leeward.downflooding_angle, leeward.vanishing_angle
    last = max(min(end for end in ends if end is not None), gust_heel)
    second_crossing = leeward.crossing(gust, gust_heel, last, rising=False)
    last = last if second_crossing is None else second_crossing
    area_a = gust * math.radians(gust_heel - start) - leeward.area(start, gust_heel)
    area_b = leeward.area(gust_heel, last) - gust * math.radians(last - gust_heel)
    return Weather(leeward.side, steady, gust, roll, steady_heel, gust_heel, last, area_a, area_b)
