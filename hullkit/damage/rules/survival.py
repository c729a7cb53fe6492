"""The factor s of SOLAS II-1/7-2. Degrees, metres and tonnes."""

from __future__ import annotations

from typing import NamedTuple

PASSENGER_MASS = 0.075
WIND_PRESSURE = 120 / 9806  # t/m²


class Standard(NamedTuple):
    """The lever and range that earn s = 1, and the heels between which s falls to 0."""

    lever: float
    range: float
    full_heel: float
    no_heel: float


CARGO = Standard(0.12, 16, 25, 30)
PASSENGER = Standard(0.12, 16, 7, 15)
RORO_PASSENGER = Standard(0.20, 20, 7, 15)  # from 2020, where a ro-ro space is damaged
CARGO_STAGE = Standard(0.05, 7, 30, 30)
PASSENGER_STAGE = Standard(0.05, 7, 15, 15)


def s_factor(standard: Standard, heel: float, peak: float, span: float) -> float:
    """s_final or s_intermediate, for a peak lever and a range `span`."""
    heel = abs(heel)
    if heel <= standard.full_heel:
        k = 1.0
    elif heel < standard.no_heel:
        k = ((standard.no_heel - heel) / (standard.no_heel - standard.full_heel)) ** 0.5
    else:
        return 0.0
    enough_range = 1.0 if span > standard.range - 1e-9 else span / standard.range
    return k * (min(max(peak, 0) / standard.lever, 1) * enough_range) ** 0.25


def s_moment(peak: float, displacement: float, moment: float) -> float:
    """s_mom for a heeling moment in t·m."""
    return min(max((peak - 0.04) * displacement / moment, 0.0), 1.0) if moment > 0 else 1.0


def passenger_moment(passengers: int, beam: float) -> float:
    return PASSENGER_MASS * passengers * 0.45 * beam


def wind_moment(area: float, lever: float) -> float:
    """`lever` is from half the draught to the centre of the lateral `area`."""
    return WIND_PRESSURE * area * lever
