"""Resistance, propeller and engine against the papers' examples and Lee's lectures."""

import math
from collections.abc import Iterator
from dataclasses import replace

from scipy.optimize import brentq

import hullkit as hk
from hullkit.core.constants import KNOT
from hullkit.model.settings.propulsion import PropulsionData
from hullkit.powering import holtrop
from hullkit.powering.engine import engine_rating
from hullkit.powering.wageningen import keller_area_ratio
from validation import Row

TITLE = "Resistance, propeller and engine"
ORDER = 90
PS = 0.7355  # kW
PAPER_1982, PAPER_1984, LEE = "Holtrop and Mennen (1982)", "Holtrop (1984)", "Lee, lectures"

SHIP_1982 = hk.powering.HullForm(
    length=205, beam=32, draft=10, volume=37500, cm=0.98, cwp=0.75, lcb=205 * (0.5 - 0.0075),
    bulb_area=20, bulb_height=4, transom_area=16, stern=10, appendages=((50, 1.5),),
)  # fmt: skip
SHIP_1984 = hk.powering.HullForm(
    length=50, beam=12, draft=3.2, trim=0.2, volume=900, cm=0.78, cwp=0.8, lcb=50 * (0.5 - 0.045),
    transom_area=10, entrance_angle=25, appendages=((50, 3),),
)  # fmt: skip
# Only the shaft's immersion, 4.15 m, matters.
FEEDER = hk.powering.ModelTest(
    speeds=(12.5, 13, 13.5, 14), resistance=(192.5, 216, 236.8, 258.5), wake=(0.381, 0.38, 0.379, 0.377),
    thrust_deduction=(0.224, 0.223, 0.221, 0.219), rotative_efficiency=(1.018, 1.022, 1.024, 1.026), draft=4.15 + 2.35,
)  # fmt: skip


def rows(full: bool) -> Iterator[Row]:
    for part in (_example_1982, _example_1984, _lecture_resistance, _lecture_propeller, _engines):
        yield from part()


def _example_1982() -> Iterator[Row]:
    design = hk.powering.power(SHIP_1982, 25, method="1982", diameter=8, shaft_height=4.2)
    result, calm = design.resistance, design.calm
    figures = (
        ("wetted area", 7381.45, SHIP_1982.surface, "m²"),
        ("entrance angle", 12.08, holtrop.entrance_angle(SHIP_1982), "°"),
        ("form factor", 1.156, result.form_factor, ""),
        ("friction", 869.63, result.friction, "kN"),
        ("appendages", 8.83, result.appendages, "kN"),
        ("wave resistance", 557.11, result.wave, "kN"),
        ("correlation", 221.98, result.correlation, "kN"),
        ("total resistance", 1793.26, result.total, "kN"),
        ("effective power", 23063, result.effective_power, "kW"),
        ("wake", 0.2584, calm.wake, ""),
        ("thrust deduction", 0.1747, calm.thrust_deduction, ""),
        ("thrust", 2172.75, calm.thrust, "kN"),
        ("Keller's area ratio", 0.7393, design.propeller.area_ratio, ""),
        ("rotative efficiency", 0.9931, calm.rotative_efficiency, ""),
    )
    for name, printed, ours, unit in figures:
        yield Row(f"205 m ship, 25 kn: {name}", printed, ours, 0.002, unit, PAPER_1982, relative=True)
    yield Row("205 m ship, 25 kn: bulb", 0.049, result.bulb, 0.001, "kN", PAPER_1982)

    # The paper gives no pitch, so it is found from the printed KT. Its KQ has no scale correction.
    advance = 25 * KNOT * (1 - 0.2584) / (1.6594 * 8)
    pitch = brentq(lambda p: hk.powering.Propeller(8, p, 0.7393, 4, full_scale=True).kt(advance) - 0.18802, 0.9, 1.3)
    torque = hk.powering.Propeller(8, pitch, 0.7393, 4).kq(advance)
    efficiency = advance * 0.18802 / (2 * math.pi * torque)
    yield Row("205 m ship: B-series KQ", 0.033275, torque, 0.003, "", PAPER_1982, relative=True)
    yield Row("205 m ship: open-water efficiency", 0.6461, efficiency, 0.003, "", PAPER_1982, relative=True)


def _example_1984() -> Iterator[Row]:
    printed = {25: (475, 662), 27: (512, 715), 29: (539, 756), 31: (564, 807), 33: (590, 864), 35: (618, 925)}
    for speed, (wave, total) in printed.items():
        result = hk.resistance(SHIP_1984, speed)
        yield Row(f"50 m ship, {speed} kn: wave resistance", wave, result.wave, 1, "kN", PAPER_1984)
        yield Row(f"50 m ship, {speed} kn: total resistance", total, result.total, 1, "kN", PAPER_1984)
    result = hk.resistance(SHIP_1984, 25)
    yield Row("50 m ship, 25 kn: transom", 25, result.transom, 1, "kN", PAPER_1984)
    yield Row("50 m ship, 25 kn: appendages", 21, result.appendages, 1, "kN", PAPER_1984)
    yield Row("50 m ship: form factor", 1.297, result.form_factor, 0.0005, "", PAPER_1984)


def _lecture_resistance() -> Iterator[Row]:
    form = hk.powering.HullForm(
        length=239.26, beam=32.2, draft=10.1, volume=49778, cm=0.9761, cwp=0.7734, lcb=239.26 * (0.5 - 0.0068),
        cp=0.6394, wetted_area=9408, entrance_angle=12.491, stern=-10, appendages=((82.74, 1.4), (135, 1.4)),
    )  # fmt: skip
    result = hk.resistance(form, 11.8312 / KNOT, viscosity=1.19e-6)
    figures = (
        ("form factor", 1.123, result.form_factor, ""),
        ("appendages", 30.144, result.appendages, "kN"),
        ("wave resistance, with the printed bulb factor 0.629", 286.364, 0.629 * result.wave, "kN"),
        ("correlation", 215.3948, result.correlation, "kN"),
    )
    for name, printed, ours, unit in figures:
        yield Row(f"3,700 TEU ship, 23 kn: {name}", printed, ours, 0.001, unit, LEE, relative=True)


def _lecture_propeller() -> Iterator[Row]:
    yield Row("400 TEU ship: Keller's area ratio", 0.6363, keller_area_ratio(308.1892, 3.5416, 4, 4.15), 1e-4, "", LEE)
    # The first pass absorbs the engine's power at 13.5 kn whatever the thrust, so find the resistance that does so.
    keys = {"rpm": 220, "shaft_height": 2.35, "shaft_efficiency": 0.98}

    def first_pass(scale: float) -> hk.powering.Powering:
        test = replace(FEEDER, resistance=[scale * force for force in FEEDER.resistance], draft=100.0)
        return hk.powering.power(test, 13.5, area_ratio=0.55, **keys)

    first = first_pass(brentq(lambda scale: first_pass(scale).calm.brake_power - 3825 * 0.736, 0.9, 1.1, xtol=1e-6))
    yield Row("400 TEU ship, first pass: thrust", 308.1892, first.calm.thrust, 0.005, "kN", LEE, relative=True)
    # The lecture reads a chart, and the optimum is flat.
    yield Row("400 TEU ship, first pass: diameter", 3.5416, first.propeller.diameter, 0.025, "m", LEE, relative=True)
    final = hk.powering.attainable_speed(FEEDER, 3825 * 0.736, **keys)
    for point, printed in zip(final.curve().itertuples(), (2867, 3367, 3844, 4376), strict=True):
        case = f"400 TEU ship, {point.speed:g} kn: brake power"
        yield Row(case, printed * 0.736, point.brake_power, 0.015, "kW", LEE, relative=True)


def _engines() -> Iterator[Row]:
    keys = PropulsionData(rpm_margin=0)
    container = engine_rating(30185 * PS, 94, keys, 170)
    yield Row("3,700 TEU ship: NCR", 34710 * PS, container.ncr, 0.001, "kW", LEE, relative=True)
    yield Row("3,700 TEU ship: MCR", 38570 * PS, container.mcr, 0.001, "kW", LEE, relative=True)
    ratio = container.ncr_rpm / container.mcr_rpm
    yield Row("3,700 TEU ship: rpm at NCR for 102 at MCR", 98.5, 102 * ratio, 0.05, "rpm", LEE)
    yield Row(
        "VLCC: daily fuel", 84.4, engine_rating(28800 * PS / 1.15, 68, keys, 122.1 / PS).daily_fuel, 0.05, "t", LEE
    )
