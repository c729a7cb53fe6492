"""The figures of the weather criterion, severe wind and rolling: IS Code 2008, part A, 2.3."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from hullkit.core.blocks import Block, Text
from hullkit.core.constants import GRAVITY
from hullkit.core.results import Result
from hullkit.measures.breadths import moulded_breadth
from hullkit.model.ship import Ship
from hullkit.stability.facts import readable_facts
from hullkit.stability.hydrostatics import Hydrostatics, hydrostatics
from hullkit.stability.levers import STANDING, Levers, Side
from hullkit_geometry.display import Fact

WIND_PRESSURE = 504.0  # Pa; 2.3.2
GUST_FACTOR = 1.5  # 2.3.2
LAST_ANGLE = 50.0  # degrees at which area b ends at the latest; 2.3.1.4

# 2.3.4
ROLL_FACTOR = 109.0  # degrees
K_FOR_SHARP_BILGE = 0.7
R_WITH_G_AT_WATERLINE = 0.73
R_PER_OG_OVER_DRAFT = 0.6

# Tables 2.3.4-1 to 2.3.4-4. Between their rows the Code interpolates, and beyond their ends the end values hold.
X1_BY_BREADTH_TO_DRAFT = {
    2.4: 1.0,
    2.5: 0.98,
    2.6: 0.96,
    2.7: 0.95,
    2.8: 0.93,
    2.9: 0.91,
    3.0: 0.90,
    3.1: 0.88,
    3.2: 0.86,
    3.3: 0.84,
    3.4: 0.82,
    3.5: 0.80,
}
X2_BY_BLOCK = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.0}
K_BY_KEEL_PERCENT = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70}
S_BY_PERIOD = {6.0: 0.100, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038, 20.0: 0.035}

# The ships on which the roll formula is based; 2.3.5.
MAX_BREADTH_TO_DRAFT = 3.5
MIN_OG_OVER_DRAFT = -0.3
MAX_OG_OVER_DRAFT = 0.5
MAX_PERIOD = 20.0  # s


@dataclass(frozen=True)
class Roll(Result):
    """The roll to windward in degrees, and the Code's factors behind it. `outside` lists what leaves their range."""

    angle: float
    period: float
    x1: float
    x2: float
    k: float
    r: float
    s: float
    outside: tuple[str, ...]

    def _summary(self) -> Iterator[Block]:
        factors = {"X1": self.x1, "X2": self.x2, "k": self.k, "r": self.r, "s": self.s}
        rows = [("Angle", self.angle, "°"), ("Period", self.period, "s")]
        yield readable_facts("Roll to windward", rows + [(name, value, "") for name, value in factors.items()])
        yield from (Text(f"Outside the formula's range: {reason}.") for reason in self.outside)


@dataclass(frozen=True)
class Weather(Result):
    """The criterion with the wind heeling the ship to `side`. Metres, degrees and m·rad.

    Area a runs from `steady_heel - roll.angle` to `gust_heel`, and area b from there to `last_angle`. They are NaN
    if the wind or the roll overturns the ship.
    """

    side: Side
    steady_lever: float
    gust_lever: float
    roll: Roll
    steady_heel: float
    gust_heel: float = math.nan
    last_angle: float = math.nan
    area_a: float = math.nan
    area_b: float = math.nan

    def _title(self) -> str:
        return f"Wind and rolling, heeling to {self.side}"

    def _working(self) -> Iterator[Fact]:
        roll = self.roll
        factors = roll.x1, roll.x2, roll.k, roll.r, roll.s
        yield "Steady wind lever", self.steady_lever, "m"
        yield "Gust lever", self.gust_lever, "m"
        yield "X1, X2, k, r, s", ", ".join(f"{factor:.3f}" for factor in factors), ""
        yield "Roll to windward", roll.angle, "°"
        yield "Area b ends at", self.last_angle, "°"

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Steady wind lever", self.steady_lever, "m"),
            ("Heel in steady wind", self.steady_heel, "°"),
            ("Roll to windward", self.roll.angle, "°"),
            ("Gust lever", self.gust_lever, "m"),
            ("Area a", self.area_a, "m·rad"),
            ("Area b", self.area_b, "m·rad"),
        )
        yield readable_facts(self._title(), rows)


def range_note(weather: Weather) -> str:
    outside = "; ".join(weather.roll.outside)
    return f"The weather criterion's roll angle is used outside its range (A 2.3.5): {outside}." if outside else ""


def code_roll_period(breadth: float, upright: Hydrostatics, gm: float) -> float:
    """In seconds, by 2.3.4; NaN without a positive GM."""
    if gm <= 0 or upright.draft <= 0:
        return math.nan
    coefficient = 0.373 + 0.023 * breadth / upright.draft - 0.043 * upright.lwl / 100
    return 2 * coefficient * breadth / math.sqrt(gm)


def roll_period(beam: float, gm: float, gyradius: float) -> float:
    """In seconds, for a radius of gyration of `gyradius` times the breadth; NaN without a positive GM."""
    return 2 * math.pi * gyradius * beam / math.sqrt(GRAVITY * gm) if gm > 0 else math.nan


def roll_to_windward(ship: Ship, upright: Hydrostatics, kg: float, gm: float) -> Roll:
    """By 2.3.4."""
    hull = ship.hull
    draft = upright.draft
    breadth = moulded_breadth(ship)
    period = code_roll_period(breadth, upright, gm)
    breadth_to_draft = breadth / draft
    og_over_draft = kg / draft - 1
    keel_percent = 100 * ship.stability.bilge_keel_area / (upright.lwl * breadth) if upright.lwl else 0.0

    x1 = _look_up(X1_BY_BREADTH_TO_DRAFT, breadth_to_draft)
    x2 = _look_up(X2_BY_BLOCK, upright.volume / (hull.lpp * breadth * draft))
    k = K_FOR_SHARP_BILGE if _has_sharp_bilge(ship, draft) else _look_up(K_BY_KEEL_PERCENT, keel_percent)
    r = max(R_WITH_G_AT_WATERLINE + R_PER_OG_OVER_DRAFT * og_over_draft, 0.0)
    s = _look_up(S_BY_PERIOD, period if gm > 0 else math.inf)
    angle = ROLL_FACTOR * k * x1 * x2 * math.sqrt(r * s)
    outside = tuple(_outside_range(breadth_to_draft, og_over_draft, period))
    return Roll(angle=angle, period=period, x1=x1, x2=x2, k=k, r=r, s=s, outside=outside)


def _look_up(table: Mapping[float, float], argument: float) -> float:
    return float(np.interp(argument, list(table), list(table.values())))


def _outside_range(breadth_to_draft: float, og_over_draft: float, period: float) -> Iterator[str]:
    if breadth_to_draft >= MAX_BREADTH_TO_DRAFT:
        yield f"B/d is {breadth_to_draft:.2f}, not under {MAX_BREADTH_TO_DRAFT:g}"
    if not MIN_OG_OVER_DRAFT <= og_over_draft <= MAX_OG_OVER_DRAFT:
        yield f"KG/d − 1 is {og_over_draft:.2f}, not within −{-MIN_OG_OVER_DRAFT:g} to {MAX_OG_OVER_DRAFT:g}"
    if period >= MAX_PERIOD:
        yield f"the roll period is {period:.1f} s, not under {MAX_PERIOD:g} s"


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


def wind_and_rolling(leeward: Levers, windward: Levers, pressure: float, roll: Roll) -> Weather:
    """By 2.3.1 and 2.3.2, for a wind of `pressure` Pa."""
    steady = leeward.windage.heeling_lever(pressure, leeward.displacement)
    gust = GUST_FACTOR * steady
    steady_heel = heel_under(steady, leeward, windward)
    gust_heel = heel_under(gust, leeward, windward)
    weather = Weather(side=leeward.side, steady_lever=steady, gust_lever=gust, roll=roll, steady_heel=steady_heel)

    start = steady_heel - roll.angle
    wind_overturns = math.isnan(steady_heel) or math.isnan(gust_heel)
    if wind_overturns or -start > (windward.vanishing_angle or math.inf):
        return weather

    ends = LAST_ANGLE, leeward.downflooding_angle, leeward.vanishing_angle
    last = max(min(end for end in ends if end is not None), gust_heel)
    second_crossing = leeward.crossing(gust, gust_heel, last, rising=False)
    if second_crossing is not None:
        last = second_crossing
    area_a = gust * math.radians(gust_heel - start) - leeward.area(start, gust_heel)
    area_b = leeward.area(gust_heel, last) - gust * math.radians(last - gust_heel)
    return replace(weather, gust_heel=gust_heel, last_angle=last, area_a=area_a, area_b=area_b)
