"""Wake, thrust deduction and relative rotative efficiency, by Holtrop's regressions."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from hullkit.core.blocks import Block, Facts
from hullkit.core.constants import KNOT
from hullkit.core.results import Result
from hullkit.powering.holtrop import VISCOSITY, correlation_allowance, friction_coefficient
from hullkit.powering.resistance_parts import Resistance
from hullkit.powering.wageningen import Propeller
from hullkit_geometry.errors import HullkitError


class _DemandFields(NamedTuple):
    resistance: float
    wake: float
    thrust_deduction: float
    rotative_efficiency: float


class Demand(Result, _DemandFields):
    """What the hull asks of its propellers at one speed. It unpacks in the order of its attributes.

    Attributes
    ----------
    resistance
        In calm water [kN].
    wake
        Taylor's wake fraction [-].
    thrust_deduction
        The thrust deduction fraction [-].
    rotative_efficiency
        The relative rotative efficiency [-].
    """

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Resistance", self.resistance, "kN"),
            ("Wake fraction", self.wake, ""),
            ("Thrust deduction", self.thrust_deduction, ""),
            ("Rotative efficiency", self.rotative_efficiency, ""),
        )
        yield Facts("Resistance and propulsion factors", rows)


def estimated_demand(result: Resistance, propeller: Propeller, screws: int) -> Demand:
    form = result.hull_form
    diameter = propeller.diameter
    afterbody = form.prismatic - 0.0225 * form.lcb_percent
    viscous = viscous_coefficient(result)
    if screws == 2:
        size = diameter / math.sqrt(form.beam * form.draft)
        wake = 0.3095 * form.cb + 10 * viscous * form.cb - 0.23 * size
        deduction = 0.325 * form.cb - 0.1885 * size
        return Demand(result.total, wake, deduction, 0.9737 + 0.111 * afterbody - 0.06325 * propeller.pitch_ratio)
    wake, deduction = _single_screw(result, diameter, viscous)
    return Demand(result.total, wake, deduction, 0.9922 - 0.05908 * propeller.area_ratio + 0.07424 * afterbody)


def viscous_coefficient(result: Resistance) -> float:
    """CV, with the form factors of hull and appendages averaged by area."""
    form = result.hull_form
    weighted = result.form_factor * form.surface + sum(area * factor for area, factor in form.appendages)
    friction = friction_coefficient(result.speed * KNOT * form.length / VISCOSITY)
    return weighted / (form.surface + form.appendage_area) * friction + correlation_allowance(form)


def _single_screw(result: Resistance, diameter: float, viscous: float) -> tuple[float, float]:
    form = result.hull_form
    length = form.length
    beam = form.beam
    aft = form.draft_aft
    cp = form.prismatic
    cb = form.cb
    stern = form.stern
    fineness = 1 - (1.45 * cp - 0.315 - 0.0225 * form.lcb_percent)
    if fineness <= 0:
        raise _too_full()
    breadth = beam / aft
    c8 = form.surface / (length * diameter) * (breadth if breadth < 5 else (7 * breadth - 25) / (breadth - 3))
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = aft / diameter if aft < 2 * diameter else 0.0833333 * (aft / diameter) ** 3 + 1.33333
    layer = c9 * viscous * length / aft
    growth = c11 * viscous / fineness
    potential = beam / (length * fineness)
    if result.method == "1982":
        wake = layer * (0.0661875 + 1.21756 * growth) + 0.24558 * math.sqrt(potential)
        wake += 0.11434 / (0.95 - cb) - 0.09726 / (0.95 - cp) + stern * (0.75 * viscous + 0.002)
        c10 = beam / length if length > 5.2 * beam else 0.25 - 0.003328402 / (beam / length - 0.134615385)
        deduction = 0.001979 * length / (beam * fineness) + 1.0585 * c10 - 0.00524
        deduction -= 0.1418 * diameter**2 / (beam * form.draft)
    else:
        fine = 0.12997 / (0.95 - cb) - 0.11056 / (0.95 - cp)
        full = 0.18567 / (1.3571 - form.cm) - 0.71276 + 0.38648 * cp
        wake = layer * (0.050776 + 0.93405 * growth) + 0.27915 * math.sqrt(potential) + (fine if cp <= 0.7 else full)
        wake *= 1 + 0.015 * stern
        deduction = 0.25014 * (beam / length) ** 0.28956 * (math.sqrt(beam * form.draft) / diameter) ** 0.2624
        deduction /= (1 - cp + 0.0225 * form.lcb_percent) ** 0.01762
    if not (0 < wake < 0.8 and 0 < deduction < 0.5):
        raise _too_full()
    return wake, deduction + 0.0015 * stern


def _too_full() -> HullkitError:
    return HullkitError(
        "Holtrop's single-screw formulas give no usable wake for so full a stern or so small a propeller. "
        "Set screws = 2 or a larger diameter, or use a model test."
    )
