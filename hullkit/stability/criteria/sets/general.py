"""The righting-lever curve of a sea-going ship: IS Code 2008, part A, 2.2."""

from collections.abc import Iterator

from hullkit.core.checks import Check
from hullkit.model.ship_types import traits_of
from hullkit.stability.criteria import is_code
from hullkit.stability.criteria.case import IntactCase
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit.stability.criteria.is_code import Measurement, minimum

MIN_AREA_TO_30 = 0.055  # m·rad; A 2.2.1
MIN_AREA_TO_40 = 0.09  # m·rad; A 2.2.1
MIN_AREA_FROM_30_TO_40 = 0.03  # m·rad; A 2.2.1
MIN_GZ_FROM_30 = 0.20  # m; A 2.2.2
MIN_ANGLE_OF_MAX_GZ = 25.0  # degrees; A 2.2.3
MIN_GM = 0.15  # m; A 2.2.4


def general_checks(case: IntactCase) -> Iterator[Check]:
    yield minimum("is_code.area_30", "Area to 30°", "A 2.2.1", MIN_AREA_TO_30, is_code.area_to_30(case))
    yield minimum("is_code.area_40", "Area to 40°", "A 2.2.1", MIN_AREA_TO_40, is_code.area_to_40(case))

    between = is_code.area_from_30_to_40(case)
    yield minimum("is_code.area_30_40", "Area from 30° to 40°", "A 2.2.1", MIN_AREA_FROM_30_TO_40, between)
    yield minimum("is_code.gz_30", "GZ at 30° or more", "A 2.2.2", MIN_GZ_FROM_30, is_code.gz_from_30(case))

    angle, _ = case.peak()
    peak = Measurement(angle, "°", case.cut_note(angle))
    yield minimum("is_code.angle_of_max_gz", "Angle of maximum GZ", "A 2.2.3", MIN_ANGLE_OF_MAX_GZ, peak)
    yield minimum("is_code.gm", "Initial GM", "A 2.2.4", MIN_GM, Measurement(case.levers.gm, "m"))


CRITERIA = CriteriaSet(
    name="general",
    title="the general criteria (A 2.2)",
    source=is_code.SOURCE,
    checks=general_checks,
    require=is_code.require_waterline,
    is_default_for=lambda ship: traits_of(ship.type).is_seagoing,
    notes=is_code.scope_notes,
)
