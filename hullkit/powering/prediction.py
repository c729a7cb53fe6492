"""Resistance, propeller, engine, fuel and range of a ship at its service speed."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, Unpack

import numpy as np

from hullkit.core.checks import Check, Checks
from hullkit.core.constants import SEA_WATER
from hullkit.core.validity import warn_outside
from hullkit.model.contents import net_capacity
from hullkit.model.settings.propulsion import PowerKeys, PropulsionData, ResistanceKeys
from hullkit.model.ship import Ship, as_ship
from hullkit.model.ship_types import ShipType, traits_of
from hullkit.powering import holtrop
from hullkit.powering.engine import engine_rating, layout_checks
from hullkit.powering.form import HullForm
from hullkit.powering.interaction import Demand, estimated_demand
from hullkit.powering.matching import Matching
from hullkit.powering.measuring import hull_form
from hullkit.powering.powering import FUEL_FILLING, Powering
from hullkit.powering.resistance_parts import Resistance
from hullkit.powering.tank_test import ModelTest
from hullkit.powering.wageningen import Propeller
from hullkit_geometry.errors import HullkitError, MissingData, warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import not_negative, positive, within

# Assumed where [propulsion] is silent. Tankers and bulk carriers must immerse the propeller in ballast too.
DIAMETER_OVER_DRAFT = {"container": 0.75, "tanker": 0.5, "bulk_carrier": 0.5}
USUAL_DIAMETER_OVER_DRAFT = 0.7
LARGEST_DIAMETER = 10.0  # m
SLOW_ENGINE_SFOC = 170.0  # g/kWh
INLAND_SFOC = 210.0  # g/kWh
HULL_EFFICIENCY_RANGE = (0.85, 1.6)

RESISTANCE_KEYS = frozenset(ResistanceKeys.__annotations__)
POWER_KEYS = frozenset(PowerKeys.__annotations__)


@accepts_draught
def resistance(
    ship: Ship | Hull | HullForm,
    speed: float,
    draft: float | None = None,
    *,
    trim: float = 0.0,
    density: float = SEA_WATER,
    viscosity: float = holtrop.VISCOSITY,
    **keys: Unpack[ResistanceKeys],
) -> Resistance:
    """Predict the resistance in calm, deep water by Holtrop's regressions.

    Parameters
    ----------
    ship
        A ship or hull to measure, or its numbers as a `HullForm`.
    speed
        Through the water [kn].
    draft
        The draught at Lpp/2 [m]. The design draught if not given.
    trim
        Positive by the stern [m].
    density
        Of the water [t/m³].
    viscosity
        The water's kinematic viscosity [m²/s]; by default that of sea water at 15 °C.
    **keys
        These replace the keys of the ship's `[propulsion]` table: `method` (1982 or 1984), `stern` (Cstern [-]),
        `appendages` (each with an `area` [m²] and a `factor` 1 + k2 [-]), `form_factor` (1 + k1 [-]) and
        `bulb_resistance`. The table's other keys have no effect, and give a warning.

    Returns
    -------
    Resistance
        The total and its parts. Outside the method's range there is a warning.

    Raises
    ------
    HullkitError
        For a hull that the formulas have no answer for, such as a pontoon.

    References
    ----------
    Holtrop and Mennen (1982), An approximate power prediction method.
    Holtrop (1984), A statistical re-analysis of resistance and propulsion data.
    """
    settings = _settings(ship, keys)
    _warn_of_unused(keys, RESISTANCE_KEYS, "resistance")
    result = holtrop.evaluate(
        _form(ship, settings, draft, trim),
        not_negative("speed", speed),
        settings.method,
        within("density (t/m³)", density, 0.5, 2),
        within("viscosity (m²/s)", viscosity, 1e-7, 1e-4),
    )
    holtrop.warn_about_range(result)
    return result


@accepts_draught
def power(
    ship: Ship | Hull | HullForm | ModelTest,
    speed: float | None = None,
    *,
    draft: float | None = None,
    **keys: Unpack[PowerKeys],
) -> Powering:
    """Choose the propeller and the engine's rating for a service speed, and find the daily fuel and the range.

    Parameters
    ----------
    ship
        A ship or hull to measure, its numbers as a `HullForm`, or a `ModelTest`.
    speed
        The service speed [kn]. That of the ship's `[propulsion]` table if not given.
    draft
        The draught, on an even keel [m]. The design draught if not given.
    **keys
        These replace the keys of `[propulsion]`. For the hull, those of `resistance`, which give a warning with a
        `ModelTest`. For the propeller: `screws`, `blades`, `diameter` [m], `pitch_ratio` [-], `area_ratio` [-],
        `rpm` [1/min] and `shaft_height` [m]; what they leave open is optimised. For the engine: `shaft_efficiency`,
        `sea_margin`, `engine_margin`, `rpm_margin` and `gear_ratio` [-], `sfoc` [g/kWh] and `layout` (the corners
        `l1` to `l4`, each as power [kW] and speed [1/min]).

    Returns
    -------
    Powering
        The propeller, its working point, the engine's ratings and their checks.

    Raises
    ------
    MissingData
        If neither the call nor the ship gives a speed.
    """
    settings = _settings(ship, keys)
    if speed is None and settings.speed is None:
        raise MissingData("The ship has no service speed. Give one in knots, or speed under [propulsion].")
    _warn_of_unused_power_keys(ship, keys, "power")
    drive = _Drive.of(ship, settings, draft)
    return drive.powering(positive("speed", settings.speed if speed is None else speed))


@accepts_draught
def attainable_speed(
    ship: Ship | Hull | HullForm | ModelTest,
    brake_power: float,
    *,
    draft: float | None = None,
    **keys: Unpack[PowerKeys],
) -> Powering:
    """Find the speed that a brake power gives in calm water, with the best propeller for that speed.

    Parameters
    ----------
    ship
        A ship or hull to measure, its numbers as a `HullForm`, or a `ModelTest`.
    brake_power
        Of all engines together, with no margins [kW].
    draft
        The draught, on an even keel [m]. The design draught if not given.
    **keys
        As for `power`.

    Returns
    -------
    Powering
        As from `power`, at the speed found.

    Raises
    ------
    HullkitError
        If that speed lies outside the range of the method or of the model test.
    """
    from scipy.optimize import brentq

    brake_power = positive("brake_power", brake_power)
    drive = _Drive.of(ship, _settings(ship, keys), draft)
    _warn_of_unused_power_keys(ship, keys, "attainable_speed")
    free = replace(drive.matching, keys=drive.matching.keys.model_copy(update={"rpm": None}))

    def excess(speed: float, matching: Matching) -> float:
        return matching.working_point(speed, matching.best_propeller(speed)).brake_power - brake_power

    if isinstance(drive.source, ModelTest):
        low = drive.source.speeds[0]
        high = drive.source.speeds[-1]
    else:
        froude = holtrop.evaluate(drive.source, 1.0, free.keys.method).froude
        low = 0.02 / froude
        high = holtrop.HIGHEST_FROUDE[free.keys.method] / froude
        if excess(low, free) < 0 < excess(high, free) and drive.matching.keys.rpm:
            high = 1.02 * brentq(excess, low, high, args=(free,), xtol=1e-3)  # a fixed rpm suits few speeds
            low = 0.85 * high
    if not excess(low, drive.matching) <= 0 <= excess(high, drive.matching):
        raise HullkitError(
            f"{brake_power:,g} kW gives no speed between {low:.1f} and {high:.1f} knots. Check it and rpm."
        )
    return drive.powering(brentq(excess, low, high, args=(drive.matching,), xtol=1e-6))


@dataclass(frozen=True)
class _Estimate:
    form: HullForm
    method: str
    screws: int

    def __call__(self, speed: float, propeller: Propeller) -> Demand:
        return estimated_demand(holtrop.evaluate(self.form, speed, self.method), propeller, self.screws)


@dataclass(frozen=True)
class _Measured:
    test: ModelTest

    def __call__(self, speed: float, propeller: Propeller) -> Demand:
        return self.test.demand(speed)


@dataclass(frozen=True)
class _Drive:
    source: HullForm | ModelTest
    matching: Matching
    traits: ShipType
    fuel: float | None

    @classmethod
    def of(cls, ship: Ship | Hull | HullForm | ModelTest, keys: PropulsionData, draft: float | None) -> _Drive:
        if isinstance(ship, ModelTest) and draft is not None:
            raise HullkitError("A ModelTest holds for its own draught. Leave draft out.")
        source = ship if isinstance(ship, ModelTest) else _form(ship, keys, draft, 0.0)
        traits = traits_of(ship.type if isinstance(ship, Ship) else "cargo")
        design_draft = ship.hull.draft if isinstance(ship, Ship) else ship.draft
        screws = keys.screws or (1 if traits.is_seagoing else 2)
        share = DIAMETER_OVER_DRAFT.get(traits.name, USUAL_DIAMETER_OVER_DRAFT)
        matching = Matching(
            demand=_Measured(source) if isinstance(source, ModelTest) else _Estimate(source, keys.method, screws),
            keys=keys,
            draft=source.draft,
            screws=screws,
            blades=keys.blades or (5 if traits.carries_containers else 4),
            largest_diameter=min(share * (design_draft or source.draft), LARGEST_DIAMETER),
        )
        return cls(source, matching, traits, _fuel_mass(ship) if isinstance(ship, Ship) else None)

    def powering(self, speed: float) -> Powering:
        matching = self.matching
        keys = self.matching.keys
        propeller = matching.best_propeller(speed)
        calm = matching.working_point(speed, propeller)
        sfoc = keys.sfoc or (INLAND_SFOC if self.traits.is_inland else SLOW_ENGINE_SFOC)
        engine = engine_rating(calm.brake_power, calm.rpm, keys, sfoc)
        needed = matching.minimum_area_ratio(calm.thrust / matching.screws, propeller.diameter)
        blade_area = Check("Blade area ratio", needed, propeller.area_ratio, clause="Keller", id="powering.blade_area")
        checks = [blade_area]
        if not blade_area.passed:
            warn(
                f"The propeller will cavitate, so the power is too low: Keller asks for an area ratio of {needed:.2f}, "
                f"and it has {propeller.area_ratio:.2f}. Give a larger diameter or area_ratio, or screws = 2."
            )
        if propeller.diameter > matching.draft:
            warn(f"A propeller of {propeller.diameter:.2f} m breaks the surface at a draught of {matching.draft:g} m.")
        if keys.layout:
            checks += layout_checks(keys.layout, engine.mcr / matching.screws, engine.mcr_rpm)
        if isinstance(self.source, ModelTest):
            parts = None
            speeds = tuple(self.source.speeds)
        else:
            parts = holtrop.evaluate(self.source, speed, keys.method)
            speeds = tuple(speed * np.linspace(0.6, 1.1, 11))
            holtrop.warn_about_range(parts)
            warn_outside(
                "Holtrop's wake formula", {"the hull efficiency": (calm.hull_efficiency, *HULL_EFFICIENCY_RANGE)}
            )
        return Powering(
            speed=speed,
            resistance=parts,
            propeller=propeller,
            screws=matching.screws,
            calm=calm,
            engine=engine,
            fuel=self.fuel,
            range=None if self.fuel is None else self.fuel / engine.daily_fuel * 24 * speed,
            checks=Checks(tuple(checks)),
            _matching=matching,
            _speeds=speeds,
        )


def _warn_of_unused(keys: Mapping[str, Any], used: Collection[str], user: str) -> None:
    if unused := [key for key in keys if key not in used]:
        warn(f"{user} does not use {', '.join(unused)}. Leave {'it' if len(unused) == 1 else 'them'} out.")


def _warn_of_unused_power_keys(ship: object, keys: Mapping[str, Any], function: str) -> None:
    if isinstance(ship, ModelTest):
        _warn_of_unused(keys, POWER_KEYS - RESISTANCE_KEYS, f"With a ModelTest, {function}")
    else:
        _warn_of_unused(keys, POWER_KEYS, function)


def _settings(ship: object, keys: Mapping[str, Any]) -> PropulsionData:
    own = ship.propulsion if isinstance(ship, Ship) else PropulsionData()
    return PropulsionData.read({**own.written(), **keys}, "propulsion") if keys else own


def _form(ship: Ship | Hull | HullForm, keys: PropulsionData, draft: float | None, trim: float) -> HullForm:
    if isinstance(ship, HullForm) and (draft is not None or trim):
        raise HullkitError("A HullForm holds for its own draught and trim. Leave them out, or pass the hull.")
    form = ship if isinstance(ship, HullForm) else hull_form(as_ship(ship), draft, trim)
    return replace(
        form,
        stern=form.stern if keys.stern is None else keys.stern,
        appendages=tuple((item.area, item.factor) for item in keys.appendages) or form.appendages,
        form_factor=keys.form_factor or form.form_factor,
        bulb_resistance=form.bulb_resistance if keys.bulb_resistance is None else keys.bulb_resistance,
    )


def _fuel_mass(ship: Ship) -> float | None:
    tanks = [tank for tank in ship.compartments.values() if tank.kind == "fuel"]
    return FUEL_FILLING * sum(net_capacity(ship, tank.name) * tank.density for tank in tanks) if tanks else None
