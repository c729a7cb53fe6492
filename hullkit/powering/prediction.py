"""Resistance, propeller, engine, fuel and range of a ship at its service speed."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from hullkit.core.checks import Check, Checks
from hullkit.core.constants import SEA_WATER
from hullkit.core.tables import table
from hullkit.core.validity import warn_outside
from hullkit.model.settings.propulsion import PropulsionData
from hullkit.model.ship import Ship, as_ship
from hullkit.powering import holtrop
from hullkit.powering.engine import EngineRating, layout_checks, rated
from hullkit.powering.form import HullForm
from hullkit.powering.holtrop import Resistance
from hullkit.powering.interaction import Demand, estimated_demand
from hullkit.powering.matching import Matching, WorkingPoint
from hullkit.powering.measuring import hull_form
from hullkit.powering.tank_test import ModelTest
from hullkit.powering.wageningen import Propeller
from hullkit_geometry.errors import HullkitError, MissingData, warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import not_negative, positive, series, within

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

# Assumed where [propulsion] is silent. Tankers and bulk carriers must immerse the propeller in ballast too.
DIAMETER_OVER_DRAFT = {"container": 0.75, "tanker": 0.5, "bulk_carrier": 0.5}
USUAL_DIAMETER_OVER_DRAFT, LARGEST_DIAMETER = 0.7, 10.0
SLOW_ENGINE_SFOC, INLAND_SFOC = 170.0, 210.0
FUEL_FILLING = 0.98
CURVE_UNITS = {"speed": "kn", "resistance": "kN", "thrust": "kN", "rpm": "1/min"} | {
    f"{name}_power": "kW" for name in ("effective", "delivered", "brake")
}


@dataclass(frozen=True)
class Powering:
    """A propeller and engine for one speed.

    `calm` is the working point in calm water. `resistance` is None for a model test. `fuel` (t) and `range`
    (nautical miles at NCR) are None without fuel tanks. `checks` holds Keller's limit and the engine's layout.
    """

    speed: float
    resistance: Resistance | None
    propeller: Propeller
    screws: int
    calm: WorkingPoint
    engine: EngineRating
    fuel: float | None
    range: float | None
    checks: Checks
    _matching: Matching = field(repr=False, compare=False)
    _speeds: tuple[float, ...] = field(repr=False, compare=False)

    @property
    def keys(self) -> PropulsionData:
        """The `[propulsion]` keys that were used."""
        return self._matching.keys

    def curve(self, speeds: Any = None) -> pd.DataFrame:
        """Power and rpm against speed with this propeller, in calm water."""
        speeds = [positive("speed", speed) for speed in series("speeds", self._speeds if speeds is None else speeds)]
        if self.resistance and max(speeds) > max(self._speeds):
            holtrop.warn_about_range(holtrop.evaluate(self.resistance.hull_form, max(speeds), self.resistance.method))
        return table([asdict(self._matching.working_point(speed, self.propeller)) for speed in speeds], CURVE_UNITS)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.powering.plots import plot_powering

        return plot_powering(self, path)


def resistance(
    ship: Ship | Hull | HullForm,
    speed: float,
    draft: float | None = None,
    *,
    trim: float = 0.0,
    density: float = SEA_WATER,
    viscosity: float = holtrop.VISCOSITY,
    **keys: Any,
) -> Resistance:
    """Calm, deep-water resistance in kN at `speed` knots, at the design draught unless another is given.

    `keys` replace those of the ship's `[propulsion]` table: `method`, `stern`, `appendages`, `form_factor` and
    `bulb_resistance`.
    """
    settings = _settings(ship, keys)
    result = holtrop.evaluate(
        _form(ship, settings, draft, trim),
        not_negative("speed", speed),
        settings.method,
        within("density (t/m³)", density, 0.5, 2),
        within("viscosity (m²/s)", viscosity, 1e-7, 1e-4),
    )
    holtrop.warn_about_range(result)
    return result


def power(
    ship: Ship | Hull | HullForm | ModelTest, speed: float | None = None, *, draft: float | None = None, **keys: Any
) -> Powering:
    """The propeller, engine rating, daily fuel and range for a service speed in knots.

    `keys` replace those of the ship's `[propulsion]` table. Whatever they leave open of the propeller is optimised.
    """
    settings = _settings(ship, keys)
    if speed is None and settings.speed is None:
        raise MissingData("The ship has no service speed. Give one in knots, or speed under [propulsion].")
    drive = _Drive.of(ship, settings, draft)
    return drive.powering(positive("speed", settings.speed if speed is None else speed))


def attainable_speed(
    ship: Ship | Hull | HullForm | ModelTest, brake_power: float, *, draft: float | None = None, **keys: Any
) -> Powering:
    """As `power`, at the speed that `brake_power` kW gives in calm water."""
    from scipy.optimize import brentq

    brake_power, drive = positive("brake_power", brake_power), _Drive.of(ship, _settings(ship, keys), draft)
    free = replace(drive.matching, keys=drive.matching.keys.model_copy(update={"rpm": None}))

    def excess(speed: float, matching: Matching) -> float:
        return matching.working_point(speed, matching.designed(speed)).brake_power - brake_power

    if isinstance(drive.source, ModelTest):
        low, high = drive.source.speeds[0], drive.source.speeds[-1]
    else:
        froude = holtrop.evaluate(drive.source, 1.0, free.keys.method).froude
        low, high = 0.02 / froude, holtrop.HIGHEST_FROUDE[free.keys.method] / froude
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
    ship_type: str
    fuel: float | None

    @classmethod
    def of(cls, ship: Ship | Hull | HullForm | ModelTest, keys: PropulsionData, draft: float | None) -> _Drive:
        if isinstance(ship, ModelTest) and draft is not None:
            raise HullkitError("A ModelTest holds for its own draught. Leave draft out.")
        source = ship if isinstance(ship, ModelTest) else _form(ship, keys, draft, 0.0)
        kind, design = (
            (ship.type, ship.hull.draft) if isinstance(ship, Ship) else ("cargo", getattr(ship, "draft", None))
        )
        screws = keys.screws or (2 if kind in ("inland", "barge") else 1)
        demand = _Measured(source) if isinstance(source, ModelTest) else _Estimate(source, keys.method, screws)
        share = DIAMETER_OVER_DRAFT.get(kind, USUAL_DIAMETER_OVER_DRAFT)
        largest = min(share * (design or source.draft), LARGEST_DIAMETER)
        matching = Matching(
            demand, keys, source.draft, screws, keys.blades or (5 if kind == "container" else 4), largest
        )
        return cls(source, matching, kind, _fuel(ship) if isinstance(ship, Ship) else None)

    def powering(self, speed: float) -> Powering:
        matching, keys = self.matching, self.matching.keys
        propeller = matching.designed(speed)
        calm = matching.working_point(speed, propeller)
        sfoc = keys.sfoc or (INLAND_SFOC if self.ship_type == "inland" else SLOW_ENGINE_SFOC)
        engine = rated(calm.brake_power, calm.rpm, keys, sfoc)
        needed = matching.keller(calm.thrust / matching.screws, propeller.diameter)
        checks = [Check("Blade area ratio", needed, propeller.area_ratio, clause="Keller")]
        if not checks[0].passed:
            warn(
                f"The propeller will cavitate, so the power is too low: Keller asks for an area ratio of {needed:.2f}, "
                f"and it has {propeller.area_ratio:.2f}. Give a larger diameter or area_ratio, or screws = 2."
            )
        if propeller.diameter > matching.draft:
            warn(f"A propeller of {propeller.diameter:.2f} m breaks the surface at a draught of {matching.draft:g} m.")
        if keys.layout:
            checks += layout_checks(keys.layout, engine.mcr / matching.screws, engine.mcr_rpm)
        if isinstance(self.source, ModelTest):
            parts, speeds = None, tuple(self.source.speeds)
        else:
            parts, speeds = holtrop.evaluate(self.source, speed, keys.method), tuple(speed * np.linspace(0.6, 1.1, 11))
            holtrop.warn_about_range(parts)
            warn_outside("Holtrop's wake formula", {"the hull efficiency": (calm.hull_efficiency, 0.85, 1.6)})
        reach = self.fuel and self.fuel / engine.daily_fuel * 24 * speed
        return Powering(
            speed,
            parts,
            propeller,
            matching.screws,
            calm,
            engine,
            self.fuel,
            reach,
            Checks(tuple(checks)),
            matching,
            speeds,
        )


def _settings(ship: object, keys: dict[str, Any]) -> PropulsionData:
    own = ship.propulsion if isinstance(ship, Ship) else PropulsionData()
    return PropulsionData.read(own.written() | keys, "propulsion") if keys else own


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


def _fuel(ship: Ship) -> float | None:
    tanks = [tank for tank in ship.compartments.values() if tank.kind == "fuel"]
    masses = (ship.geometry.compartments[t.name].volume * (1 - t.deduction) * t.density for t in tanks)
    return FUEL_FILLING * sum(masses) if tanks else None
