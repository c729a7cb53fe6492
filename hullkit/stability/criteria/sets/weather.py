"""The limits of the weather criterion: IS Code 2008, part A, 2.3.1."""

import math
from collections.abc import Iterator

from hullkit.core.checks import Check
from hullkit.model.ship_types import traits_of
from hullkit.stability.criteria import is_code
from hullkit.stability.criteria.case import IntactCase
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit.stability.criteria.is_code import Measurement, maximum, minimum
from hullkit.stability.criteria.weather import range_note

MAX_STEADY_HEEL = 16.0  # degrees; A 2.3.1.2
MAX_FRACTION_OF_DECK_EDGE_ANGLE = 0.8  # A 2.3.1.2


def weather_checks(case: IntactCase) -> Iterator[Check]:
    weather = case.weather
    limit = MAX_STEADY_HEEL
    note = ""
    deck_edge_angle = case.levers.deck_edge_angle
    if deck_edge_angle is not None and MAX_FRACTION_OF_DECK_EDGE_ANGLE * deck_edge_angle < limit:
        limit = MAX_FRACTION_OF_DECK_EDGE_ANGLE * deck_edge_angle
        note = f"The limit is {100 * MAX_FRACTION_OF_DECK_EDGE_ANGLE:g} % of the angle at which the deck edge immerses."
    heel = Measurement(weather.steady_heel, "°", note)
    yield maximum("is_code.weather.steady_heel", "Heel in steady wind", "A 2.3.1.2", limit, heel)

    note = "The wind or the roll overturns the ship." if math.isnan(weather.area_a) else range_note(weather)
    area_b = Measurement(weather.area_b, "m·rad", note)
    yield minimum("is_code.weather.area_b", "Weather area b against a", "A 2.3.1.4", weather.area_a, area_b)


CRITERIA = CriteriaSet(
    name="weather",
    title="the weather criterion (A 2.3)",
    source=is_code.SOURCE,
    checks=weather_checks,
    require=is_code.require_waterline,
    is_default_for=lambda ship: traits_of(ship.type).is_seagoing,
    notes=is_code.scope_and_wind_notes,
    uses_windage=True,
    uses_weather=True,
)
