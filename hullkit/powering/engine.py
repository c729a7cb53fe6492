"""From the propeller's calm-water working point to the engine's rating."""

import math
from dataclasses import dataclass

from hullkit.core.checks import Check
from hullkit.model.settings.propulsion import EngineLayout, PropulsionData


@dataclass(frozen=True)
class EngineRating:
    """The normal and the maximum continuous rating, in kW for all engines together, and the engines' rpm.

    `daily_fuel` is in tonnes at NCR, and `sfoc` in g/kWh.
    """

    ncr: float
    ncr_rpm: float
    mcr: float
    mcr_rpm: float
    sfoc: float
    daily_fuel: float


def rated(brake_power: float, rpm: float, keys: PropulsionData, sfoc: float) -> EngineRating:
    """Both ratings lie on the heavy propeller curve, which turns slower than the clean one by the rpm margin."""
    ncr = brake_power * (1 + keys.sea_margin)
    mcr = ncr / (1 - keys.engine_margin)
    ncr_rpm, mcr_rpm = (
        keys.gear_ratio * rpm * (p / brake_power) ** (1 / 3) / (1 + keys.rpm_margin) for p in (ncr, mcr)
    )
    return EngineRating(ncr, ncr_rpm, mcr, mcr_rpm, sfoc, ncr * sfoc * 24 / 1e6)


def layout_checks(layout: EngineLayout, power: float, rpm: float) -> tuple[Check, ...]:
    """Whether one engine's MCR lies in the layout diagram, whose edges are straight on logarithmic axes."""
    slowest, fastest = layout.l3[1], layout.l1[1]
    share = min(max(math.log(rpm / slowest) / math.log(fastest / slowest), 0), 1)
    most, least = (
        slow[0] * (fast[0] / slow[0]) ** share for slow, fast in ((layout.l3, layout.l1), (layout.l4, layout.l2))
    )
    return (
        Check("MCR power, upper limit", most, power, "kW", "max", "layout L1-L3"),
        Check("MCR power, lower limit", least, power, "kW", "min", "layout L2-L4"),
        Check("MCR speed, upper limit", fastest, rpm, "rpm", "max", "layout L1-L2"),
        Check("MCR speed, lower limit", slowest, rpm, "rpm", "min", "layout L3-L4"),
    )
