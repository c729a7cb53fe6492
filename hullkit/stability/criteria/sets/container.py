"""Container ships over 100 m: IS Code 2008, part B, 2.3."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.core.checks import Check
from hullkit.measures.breadths import moulded_breadth
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit.stability.criteria import is_code
from hullkit.stability.criteria.case import IntactCase
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit.stability.criteria.is_code import WHOLE_CURVE, Measurement, minimum
from hullkit.stability.hydrostatics import Hydrostatics, hydrostatics

APPLIES_ABOVE = 100.0  # m of length; B 2.3.1

# Each of these is divided by the form factor C.
MIN_AREA_TO_30 = 0.009  # m·rad; B 2.3.2.1
MIN_AREA_TO_40 = 0.016  # m·rad; B 2.3.2.1
MIN_AREA_FROM_30_TO_40 = 0.006  # m·rad; B 2.3.2.2
MIN_GZ_FROM_30 = 0.033  # m; B 2.3.2.3
MIN_PEAK_GZ = 0.042  # m; B 2.3.2.4
MIN_TOTAL_AREA = 0.029  # m·rad; B 2.3.2.5

REFERENCE_LENGTH = 100.0  # m; B 2.3.2.6
HATCH_REACH = 0.25  # of the length, forward and aft of amidships; B 2.3.2.6


def container_checks(case: IntactCase) -> Iterator[Check]:
    factor = form_factor(case.levers.ship, case.levers.hydrostatics, case.levers.fluid_kg)

    def over_c(key: str, name: str, clause: str, figure: float, found: Measurement) -> Check:
        return minimum(f"is_code.container.{key}", f"Container ship: {name}", clause, figure / factor, found)

    yield over_c("area_30", "area to 30°", "B 2.3.2.1", MIN_AREA_TO_30, is_code.area_to_30(case))
    yield over_c("area_40", "area to 40°", "B 2.3.2.1", MIN_AREA_TO_40, is_code.area_to_40(case))

    between = is_code.area_from_30_to_40(case)
    yield over_c("area_30_40", "area from 30° to 40°", "B 2.3.2.2", MIN_AREA_FROM_30_TO_40, between)
    yield over_c("gz_30", "GZ at 30° or more", "B 2.3.2.3", MIN_GZ_FROM_30, is_code.gz_from_30(case))

    _, lever = case.peak()
    peak = Measurement(lever, "m", f"The form factor C is {factor:.4f}.")
    yield over_c("max_gz", "maximum GZ", "B 2.3.2.4", MIN_PEAK_GZ, peak)

    total = Measurement(case.area(0, WHOLE_CURVE), "m·rad", case.cut_note(WHOLE_CURVE))
    yield over_c("total_area", "total area", "B 2.3.2.5", MIN_TOTAL_AREA, total)


def form_factor(ship: Ship, upright: Hydrostatics, kg: float) -> float:
    """C of B 2.3.2.6, with `kg` corrected for free surfaces."""
    draft = upright.draft
    breadth_at_half_draft = hydrostatics(ship, draft / 2).bwl
    proportions = draft * _depth_with_coamings(ship) / breadth_at_half_draft**2 * math.sqrt(draft / max(kg, draft))
    return proportions * (upright.cb / upright.cwp) ** 2 * math.sqrt(REFERENCE_LENGTH / ship.hull.lpp)


class _Coaming(NamedTuple):
    aft: float
    fore: float
    width: float
    height: float


def _coamings_amidships(ship: Ship) -> Iterator[_Coaming]:
    """Only buoyant coamings count, as they do in the levers."""
    hull = ship.hull
    reach = HATCH_REACH * hull.lpp
    for name, house in ship.superstructures.items():
        (aft, starboard, _), (fore, port, top) = ship.geometry.superstructures[name].bounds
        aft = max(aft, hull.x_mid - reach)
        fore = min(fore, hull.x_mid + reach)
        if house.kind == "coaming" and house.buoyant and fore > aft:
            yield _Coaming(aft, fore, width=port - starboard, height=top - hull.depth)


def _depth_with_coamings(ship: Ship) -> float:
    """D′ of B 2.3.2.6."""
    hull = ship.hull
    coamings = sorted(_coamings_amidships(ship))
    if not coamings:
        return hull.depth
    starts, ends, widths, heights = np.array(coamings).T
    # Hatches that lie side by side add their widths, not their lengths.
    reached = np.maximum.accumulate(ends)
    length = (reached - np.maximum(starts, np.r_[-np.inf, reached[:-1]])).sum()
    plan_areas = (ends - starts) * widths
    width = plan_areas.sum() / length
    height = np.average(heights, weights=plan_areas)
    breadth = moulded_breadth(ship)
    return float(hull.depth + height * (2 * width - breadth) / breadth * 2 * length / hull.lpp)


def _length_warnings(ship: Ship) -> Iterator[str]:
    if ship.hull.lpp <= APPLIES_ABOVE:
        yield f"B 2.3 is for container ships over {APPLIES_ABOVE:g} m, and this one is {ship.hull.lpp:g} m long."


def _advisory(ship: Ship) -> str:
    applies = traits_of(ship.type).carries_containers and ship.hull.lpp > APPLIES_ABOVE
    return "B 2.3, which a flag state may accept in place of A 2.2" if applies else ""


CRITERIA = CriteriaSet(
    name="container",
    title="the criteria for container ships over 100 m (B 2.3)",
    source=is_code.SOURCE,
    checks=container_checks,
    require=is_code.require_waterline,
    notes=is_code.scope_notes,
    warnings=_length_warnings,
    advisory=_advisory,
)
