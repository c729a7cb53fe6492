"""The sets of criteria in the International Code on Intact Stability, 2008, each for one side of one loading."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from hullkit.core.checks import Check
from hullkit.measures.deck_edge import deck_edge
from hullkit.model.ship import Ship
from hullkit.stability.criteria.weather import WIND_PRESSURE, Weather, heel_under, roll_to_windward, weather
from hullkit.stability.hydrostatics import Hydrostatics, hydrostatics
from hullkit.stability.levers import Levers
from hullkit.stability.windage import Windage

PONTOON_WIND_PRESSURE = 540.0  # Pa

_check = partial(Check, edition="IS Code 2008")


@dataclass(frozen=True, eq=False)
class Case:
    """A loaded ship heeling to one side. `kg` is solid, and `fluid_kg` includes the free surfaces."""

    ship: Ship
    upright: Hydrostatics
    kg: float
    fluid_kg: float
    windage: Windage
    levers: Levers
    other_side: Levers

    @cached_property
    def end(self) -> float:
        """Where the curve stops counting: at downflooding, or where it vanishes."""
        vanishing, flooding = self.levers.vanishing_angle or 0.0, self.levers.downflooding_angle
        return vanishing if flooding is None else min(vanishing, flooding)

    @cached_property
    def weather(self) -> Weather:
        roll = roll_to_windward(self.ship, self.upright, self.kg, self.levers.gm)
        pressure = self.ship.stability.wind_pressure or WIND_PRESSURE
        return weather(self.levers, self.other_side, self.windage, pressure, roll)

    def area(self, start: float, stop: float) -> float:
        return self.levers.area(start, min(stop, self.end)) if self.end > start else 0.0

    def peak(self, start: float = 0.0) -> tuple[float, float]:
        return self.levers.peak(start, self.end) if self.end >= start else (self.end, 0.0)

    def cut_note(self, angle: float) -> str:
        """Why the curve ends, if it does so by `angle`."""
        if self.levers.vanishing_angle is None:
            return "The ship has no positive levers: it capsizes."
        if self.end > angle:
            return ""
        if self.end == self.levers.downflooding_angle:
            return f"The curve is cut at {self.end:.1f}°, where {self.levers.downflooding_opening!r} floods."
        return f"The levers vanish at {self.end:.1f}°."


def _areas_and_lever(case: Case, minima: tuple[float, ...], clauses: tuple[str, ...]) -> Iterator[Check]:
    """The four figures that A 2.2 and B 2.3 share. The Code does not cut the first at the downflooding angle."""
    first = case.levers.area(0, min(30, case.levers.vanishing_angle or 0.0))
    angle, lever = case.peak(30)
    rows = (
        ("Area to 30°", first, "m·rad", case.cut_note(-1)),
        ("Area to 40°", case.area(0, 40), "m·rad", case.cut_note(40)),
        ("Area from 30° to 40°", case.area(30, 40), "m·rad", case.cut_note(40)),
        ("GZ at 30° or more", lever, "m", case.cut_note(angle)),
    )
    for (name, actual, unit, note), required, clause in zip(rows, minima, clauses, strict=True):
        yield _check(name, required, actual, unit, clause=clause, note=note)


def general(case: Case) -> Iterator[Check]:
    yield from _areas_and_lever(case, (0.055, 0.09, 0.03, 0.2), ("A 2.2.1", "A 2.2.1", "A 2.2.1", "A 2.2.2"))
    angle, _ = case.peak()
    yield _check("Angle of maximum GZ", 25.0, angle, "°", clause="A 2.2.3", note=case.cut_note(angle))
    yield _check("Initial GM", 0.15, case.levers.gm, "m", clause="A 2.2.4")


def severe_wind(case: Case) -> Iterator[Check]:
    found, deck = case.weather, case.levers.deck_edge_angle
    limit = 16.0 if deck is None else min(16.0, 0.8 * deck)
    note = "The limit is 80 % of the angle at which the deck edge immerses." if limit < 16 else ""
    yield _check("Heel in steady wind", limit, found.steady_heel, "°", "max", "A 2.3.1.2", note=note)
    yield weather_areas(found)


def weather_areas(found: Weather) -> Check:
    note = "The wind or the roll overturns the ship." if math.isnan(found.area_a) else range_note(found)
    return _check("Weather area b against a", found.area_a, found.area_b, "m·rad", clause="A 2.3.1.4", note=note)


def range_note(found: Weather) -> str:
    outside = "; ".join(found.roll.outside)
    return f"The weather criterion's roll angle is used outside its range (A 2.3.5): {outside}." if outside else ""


def container(case: Case) -> Iterator[Check]:
    factor = form_factor(case.ship, case.upright, case.fluid_kg)
    minima = tuple(figure / factor for figure in (0.009, 0.016, 0.006, 0.033))
    for check in _areas_and_lever(case, minima, ("B 2.3.2.1", "B 2.3.2.1", "B 2.3.2.2", "B 2.3.2.3")):
        yield replace(check, name=f"Container ship: {check.name.replace('Area', 'area')}")
    note = f"The form factor C is {factor:.4f}."
    yield _check("Container ship: maximum GZ", 0.042 / factor, case.peak()[1], "m", clause="B 2.3.2.4", note=note)
    total, note = case.area(0, 180), case.cut_note(180)
    yield _check("Container ship: total area", 0.029 / factor, total, "m·rad", clause="B 2.3.2.5", note=note)


def form_factor(ship: Ship, upright: Hydrostatics, kg: float) -> float:
    """C of B 2.3.2.6, with `kg` corrected for free surfaces."""
    draft, lpp = upright.draft, ship.hull.lpp
    breadth = hydrostatics(ship, draft / 2).bwl
    proportions = draft * _depth_with_coamings(ship) / breadth**2 * math.sqrt(draft / max(kg, draft))
    return proportions * (upright.cb / upright.cwp) ** 2 * math.sqrt(100 / lpp)


def _depth_with_coamings(ship: Ship) -> float:
    """D′. Only buoyant coamings count, as they do in the levers."""
    hull, hatches = ship.hull, []
    for name, house in ship.superstructures.items():
        (aft, right, _), (fore, left, top) = ship.geometry.superstructures[name].bounds
        aft, fore = max(aft, hull.x_mid - hull.lpp / 4), min(fore, hull.x_mid + hull.lpp / 4)
        if house.kind == "coaming" and house.buoyant and fore > aft:
            hatches.append((aft, fore, left - right, top - hull.depth))
    if not hatches:
        return hull.depth
    starts, ends, widths, heights = np.array(sorted(hatches)).T
    # Hatches that lie side by side add their widths, not their lengths.
    reached = np.maximum.accumulate(ends)
    length, plan = (reached - np.maximum(starts, np.r_[-np.inf, reached[:-1]])).sum(), (ends - starts) * widths
    width, height = plan.sum() / length, np.average(heights, weights=plan)
    return float(hull.depth + height * (2 * width - hull.beam) / hull.beam * 2 * length / hull.lpp)


def pontoon(case: Case) -> Iterator[Check]:
    levers, wind = case.levers, case.windage
    angle, _ = case.peak()
    note = case.cut_note(angle)
    yield _check("Area to maximum GZ", 0.08, case.area(0, angle), "m·rad", clause="B 2.2.4.1", note=note)
    if wind.area:
        wind = replace(wind, lever=wind.centre[2] - case.upright.draft / 2)
    lever = wind.heeling_lever(case.ship.stability.wind_pressure or PONTOON_WIND_PRESSURE, levers.displacement)
    limit = levers.immersion_angle(deck_edge(case.ship), keeping=0.5) or 0.0
    heel, note = heel_under(lever, levers, case.other_side), "The limit is the heel that halves the freeboard."
    yield _check("Heel in wind", limit, heel, "°", "max", "B 2.2.4.2", note=note)
    required = float(np.interp(case.ship.hull.lpp, (100, 150), (20, 15)))
    span = max(case.end - (levers.rest_angle or 0.0), 0.0)
    yield _check("Range of stability", required, span, "°", clause="B 2.2.4.3", note=case.cut_note(180))


SETS: dict[str, Callable[[Case], Iterator[Check]]] = {
    "general": general,
    "weather": severe_wind,
    "container": container,
    "pontoon": pontoon,
}
TITLES = {
    "general": "the general criteria (A 2.2)",
    "weather": "the weather criterion (A 2.3)",
    "container": "the criteria for container ships over 100 m (B 2.3)",
    "pontoon": "the criteria for pontoons (B 2.2)",
}
