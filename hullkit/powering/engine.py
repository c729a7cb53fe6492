"""From the propeller's calm-water working point to the engine's rating."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from hullkit.core.blocks import Block, Facts
from hullkit.core.checks import Check
from hullkit.core.results import Result
from hullkit.model.settings.propulsion import EngineLayout, PropulsionData


@dataclass(frozen=True)
class EngineRating(Result):
    """The normal and the maximum continuous rating.

    Attributes
    ----------
    ncr, mcr
        Of all engines together [kW].
    ncr_rpm, mcr_rpm
        The engines' speed at each rating [1/min].
    sfoc
        The specific fuel oil consumption [g/kWh].
    daily_fuel
        At NCR [t].
    """

    ncr: float
    ncr_rpm: float
    mcr: float
    mcr_rpm: float
    sfoc: float
    daily_fuel: float

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("NCR", self.ncr, "kW"),
            ("Speed at NCR", self.ncr_rpm, "rpm"),
            ("MCR", self.mcr, "kW"),
            ("Speed at MCR", self.mcr_rpm, "rpm"),
            ("Specific fuel oil consumption", self.sfoc, "g/kWh"),
            ("Daily fuel at NCR", self.daily_fuel, "t"),
        )
        yield Facts("Engine rating", rows)


def engine_rating(brake_power: float, rpm: float, keys: PropulsionData, sfoc: float) -> EngineRating:
    """Both ratings lie on the heavy propeller curve, which turns slower than the clean one by the rpm margin."""

    def engine_rpm(power: float) -> float:
        return keys.gear_ratio * rpm * (power / brake_power) ** (1 / 3) / (1 + keys.rpm_margin)

    ncr = brake_power * (1 + keys.sea_margin)
    mcr = ncr / (1 - keys.engine_margin)
    return EngineRating(
        ncr=ncr, ncr_rpm=engine_rpm(ncr), mcr=mcr, mcr_rpm=engine_rpm(mcr), sfoc=sfoc, daily_fuel=ncr * sfoc * 24 / 1e6
    )


def layout_checks(layout: EngineLayout, power: float, rpm: float) -> tuple[Check, ...]:
    """Whether one engine's MCR lies in the layout diagram, whose edges are straight on logarithmic axes."""
    l1_power, fastest = layout.l1
    l2_power, _ = layout.l2
    l3_power, slowest = layout.l3
    l4_power, _ = layout.l4
    share = min(max(math.log(rpm / slowest) / math.log(fastest / slowest), 0), 1)
    maximum = l3_power * (l1_power / l3_power) ** share
    minimum = l4_power * (l2_power / l4_power) ** share
    return (
        Check("MCR power, upper limit", maximum, power, "kW", "max", "layout L1-L3", id="powering.maximum_power"),
        Check("MCR power, lower limit", minimum, power, "kW", "min", "layout L2-L4", id="powering.minimum_power"),
        Check("MCR speed, upper limit", fastest, rpm, "rpm", "max", "layout L1-L2", id="powering.maximum_rpm"),
        Check("MCR speed, lower limit", slowest, rpm, "rpm", "min", "layout L3-L4", id="powering.minimum_rpm"),
    )
