"""Resistance, propeller, engine and range."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import hullkit as hk
from hullkit.core.blocks import Block, Facts, Picture, Table, Text, Verdicts

if TYPE_CHECKING:
    from hullkit.model.ship import Ship
    from hullkit.powering.holtrop import Resistance
    from hullkit.powering.prediction import Powering

TITLE = "Powering"
ORDER = 90
FULL_FORM = 0.78


def blocks(ship: Ship) -> Iterator[Block]:
    result = hk.powering.power(ship)
    yield from described(result)
    yield Picture("Resistance, power, propeller and engine", result.plot())


def described(result: Powering) -> Iterator[Block]:
    if result.resistance:
        yield from _resistance(result.resistance)
    propeller, calm, engine, keys = result.propeller, result.calm, result.engine, result.keys
    facts = (
        ("Diameter" if keys.diameter or keys.rpm else "Diameter, assumed from the draught", propeller.diameter, "m"),
        ("Pitch ratio", propeller.pitch_ratio, ""),
        ("Blade area ratio", propeller.area_ratio, ""),
        ("Wake fraction", calm.wake, ""),
        ("Thrust deduction", calm.thrust_deduction, ""),
        ("Open-water efficiency", calm.open_water_efficiency, ""),
        ("Rotative efficiency", calm.rotative_efficiency, ""),
        ("Speed of turning", calm.rpm, "rpm"),
        ("Brake power in calm water", calm.brake_power, "kW"),
    )
    yield Facts(
        f"B-series propeller, {propeller.blades} blades, {'twin' if result.screws == 2 else 'single'} screw", facts
    )
    rows = [
        (f"NCR, with {100 * keys.sea_margin:g} % sea margin", engine.ncr, "kW"),
        (f"MCR, with {100 * keys.engine_margin:g} % engine margin", engine.mcr, "kW"),
        (f"Speed at MCR, with {100 * keys.rpm_margin:g} % rpm margin", engine.mcr_rpm, "rpm"),
        (f"Daily fuel at NCR and {engine.sfoc:g} g/kWh", engine.daily_fuel, "t"),
    ]
    if result.fuel and result.range:
        rows += [("Fuel tanks, 98 % full", result.fuel, "t"), ("Range, with no reserve", result.range, "nm")]
    yield Facts("Engine and fuel", tuple(rows))
    columns = ["speed", "resistance", "thrust", "rpm", "effective_power", "brake_power"]
    yield Table("Speed, power and rpm in calm water", result.curve()[columns])
    yield Verdicts("Propeller and engine", result.checks)


def _resistance(result: Resistance) -> Iterator[Block]:
    from hullkit.powering import holtrop

    form = result.hull_form
    facts = (
        ("Waterline length", form.length, "m"),
        ("Prismatic coefficient", form.prismatic, ""),
        ("Wetted area", form.surface, "m²"),
        ("Half angle of entrance", holtrop.entrance_angle(form), "°"),
        ("Bulb area", form.bulb_area, "m²"),
        ("Immersed transom", form.transom_area, "m²"),
        ("Form factor", result.form_factor, ""),
    )
    yield Facts(f"Hull at a draught of {form.draft:g} m", facts)
    parts = tuple((name.capitalize(), getattr(result, name), "kN") for name in (*holtrop.PARTS, "total"))
    yield Facts(f"Resistance at {result.speed:.4g} knots, by {holtrop.NAMES[result.method]}", parts)
    yield Text(f"This is for deep water and still air{'' if form.appendages else ', with no appendages'}.")
    if form.bulb_area and not form.bulb_resistance:
        yield Text("The bulb lowers the wave resistance. Its own term is left out; bulb_resistance = true counts it.")
    if form.cb > FULL_FORM and form.form_factor is None:
        yield Text(
            "Holtrop's form factor runs high for full ships. Give form_factor if you have a test of a like hull."
        )
