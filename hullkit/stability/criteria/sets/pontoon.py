"""Unmanned pontoons with deck cargo: IS Code 2008, part B, 2.2."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullkit.core.checks import Check
from hullkit.measures.decks import deck_edge_between_perpendiculars
from hullkit.model.ship_types import traits_of
from hullkit.stability.criteria import is_code
from hullkit.stability.criteria.case import IntactCase
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit.stability.criteria.is_code import WHOLE_CURVE, Measurement, maximum, minimum
from hullkit.stability.criteria.weather import heel_under
from hullkit.stability.levers import Levers

MIN_AREA_TO_MAX_GZ = 0.08  # m·rad; B 2.2.4.1
WIND_PRESSURE = 540.0  # Pa; B 2.2.4.2
FREEBOARD_KEPT_IN_WIND = 0.5  # B 2.2.4.2
MIN_RANGE_BY_LENGTH = {100.0: 20.0, 150.0: 15.0}  # degrees by metres, interpolated between them; B 2.2.4.3


def pontoon_checks(case: IntactCase) -> Iterator[Check]:
    levers = case.levers
    angle, _ = case.peak()
    area = Measurement(case.area(0, angle), "m·rad", case.cut_note(angle))
    yield minimum("is_code.pontoon.area", "Area to maximum GZ", "B 2.2.4.1", MIN_AREA_TO_MAX_GZ, area)

    limit = levers.immersion_angle(deck_edge_between_perpendiculars(levers.ship), keeping=FREEBOARD_KEPT_IN_WIND) or 0.0
    heel = heel_under(_wind_lever(levers), levers, case.other_side)
    in_wind = Measurement(heel, "°", "The limit is the heel that halves the freeboard.")
    yield maximum("is_code.pontoon.wind_heel", "Heel in wind", "B 2.2.4.2", limit, in_wind)

    required = float(np.interp(levers.ship.hull.lpp, list(MIN_RANGE_BY_LENGTH), list(MIN_RANGE_BY_LENGTH.values())))
    span = max(case.end - (levers.rest_angle or 0.0), 0.0)
    positive_range = Measurement(span, "°", case.cut_note(WHOLE_CURVE))
    yield minimum("is_code.pontoon.range", "Range of stability", "B 2.2.4.3", required, positive_range)


def _wind_lever(levers: Levers) -> float:
    """The wind's arm is measured from half the draught."""
    windage = levers.windage
    if windage.area:
        _, _, height = windage.centre
        windage = replace(windage, lever=height - levers.draft / 2)
    return windage.heeling_lever(levers.ship.stability.wind_pressure or WIND_PRESSURE, levers.displacement)


CRITERIA = CriteriaSet(
    name="pontoon",
    title="the criteria for pontoons (B 2.2)",
    source=is_code.SOURCE,
    checks=pontoon_checks,
    require=is_code.require_waterline,
    is_default_for=lambda ship: not traits_of(ship.type).is_seagoing,
    notes=is_code.scope_and_wind_notes,
    uses_windage=True,
)
