"""Matching a propeller to a hull: its working point, and the best pitch, diameter and blade area."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from scipy.optimize import brentq, minimize_scalar

from hullkit.core.blocks import Block, Facts
from hullkit.core.constants import KNOT, SEA_WATER
from hullkit.core.results import Result
from hullkit.model.settings.propulsion import PropulsionData
from hullkit.powering.interaction import Demand
from hullkit.powering.propeller_position import shaft_height
from hullkit.powering.wageningen import AREA_RATIOS, PITCH_RATIOS, Propeller, keller_area_ratio
from hullkit_geometry.errors import HullkitError, SolverFailure

# Keller allows less for a light load, but such blades would lack strength.
LEAST_AREA_RATIO = 0.4
SETTLED = 1e-6


@dataclass(frozen=True)
class WorkingPoint(Result):
    """The propellers at one speed in calm water.

    Attributes
    ----------
    speed
        Of the ship [kn].
    resistance, thrust
        The thrust is that of all propellers together [kN].
    rpm
        Of the propellers [1/min].
    effective_power, delivered_power, brake_power
        For all propellers together [kW].
    wake, thrust_deduction
        As fractions [-].
    advance_ratio
        J [-].
    open_water_efficiency, hull_efficiency, rotative_efficiency
        Their product is the effective over the delivered power [-].
    """

    speed: float
    resistance: float
    thrust: float
    rpm: float
    effective_power: float
    delivered_power: float
    brake_power: float
    wake: float
    thrust_deduction: float
    advance_ratio: float
    open_water_efficiency: float
    hull_efficiency: float
    rotative_efficiency: float

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Resistance", self.resistance, "kN"),
            ("Thrust", self.thrust, "kN"),
            ("Speed of turning", self.rpm, "rpm"),
            ("Effective power", self.effective_power, "kW"),
            ("Delivered power", self.delivered_power, "kW"),
            ("Brake power", self.brake_power, "kW"),
            ("Wake fraction", self.wake, ""),
            ("Thrust deduction", self.thrust_deduction, ""),
            ("Advance ratio", self.advance_ratio, ""),
            ("Open-water efficiency", self.open_water_efficiency, ""),
            ("Hull efficiency", self.hull_efficiency, ""),
            ("Rotative efficiency", self.rotative_efficiency, ""),
        )
        yield Facts(f"Calm water at {self.speed:.4g} knots", rows)


@dataclass(frozen=True)
class Matching:
    """A hull's demand at any speed, with the keys and limits that bind its propellers."""

    demand: Callable[[float, Propeller], Demand]
    keys: PropulsionData
    draft: float
    screws: int
    blades: int
    largest_diameter: float

    def working_point(self, speed: float, propeller: Propeller) -> WorkingPoint:
        demand = self.demand(speed, propeller)
        thrust, inflow = self._load(speed, demand)
        advance = _advance(propeller, thrust / (SEA_WATER * (propeller.diameter * inflow) ** 2), 2)
        open_water = propeller.efficiency(advance)
        delivered = self.screws * thrust * inflow / (open_water * demand.rotative_efficiency)
        return WorkingPoint(
            speed=speed,
            thrust=self.screws * thrust,
            rpm=60 * inflow / (advance * propeller.diameter),
            effective_power=demand.resistance * speed * KNOT,
            delivered_power=delivered,
            brake_power=delivered / self.keys.shaft_efficiency,
            advance_ratio=advance,
            open_water_efficiency=open_water,
            hull_efficiency=(1 - demand.thrust_deduction) / (1 - demand.wake),
            **demand._asdict(),
        )

    def minimum_area_ratio(self, thrust: float, diameter: float) -> float:
        """The least area ratio for one propeller's thrust."""
        height = shaft_height(self.keys, diameter)
        if height >= self.draft:
            raise HullkitError(
                f"The shaft, {height:.2f} m above the baseline, is out of the water at a draught of {self.draft:g} m. "
                "Give a smaller diameter or shaft_height."
            )
        return keller_area_ratio(thrust, diameter, self.blades, self.draft - height, self.screws)

    def best_propeller(self, speed: float) -> Propeller:
        """The most efficient propeller that the keys leave open, with its blade area at Keller's limit."""
        keys = self.keys
        propeller = Propeller(keys.diameter or self.largest_diameter, 0.8, keys.area_ratio or 0.6, self.blades)
        for _ in range(100):  # the wake and the blade area depend on the diameter, and it on them
            thrust, inflow = self._load(speed, self.demand(speed, propeller))
            best = self._best(propeller, thrust, inflow)
            needed = self.minimum_area_ratio(thrust, best.diameter) * (1 + 10 * SETTLED)  # to end on the safe side
            area = min(max(needed, LEAST_AREA_RATIO), AREA_RATIOS[1])
            previous = propeller
            propeller = replace(best, area_ratio=keys.area_ratio or area)
            changes = (
                propeller.diameter / previous.diameter,
                propeller.pitch_ratio / previous.pitch_ratio,
                propeller.area_ratio / previous.area_ratio,
            )
            if all(abs(change - 1) < SETTLED for change in changes):
                return propeller
        raise SolverFailure(f"The propeller design did not settle at {speed:g} knots. Give its diameter.")

    def _load(self, speed: float, demand: Demand) -> tuple[float, float]:
        """One propeller's thrust, and the speed of the water into it."""
        return demand.resistance / (1 - demand.thrust_deduction) / self.screws, speed * KNOT * (1 - demand.wake)

    def _best(self, propeller: Propeller, thrust: float, inflow: float) -> Propeller:
        keys = self.keys
        if keys.pitch_ratio is not None:
            return replace(propeller, pitch_ratio=keys.pitch_ratio)
        if keys.rpm is None:
            return _most_efficient(propeller, thrust / (SEA_WATER * (propeller.diameter * inflow) ** 2), 2)[0]
        turns = keys.rpm / 60
        if keys.diameter is None:
            best, advance = _most_efficient(propeller, thrust * turns**2 / (SEA_WATER * inflow**4), 4)
            if inflow / (turns * advance) <= self.largest_diameter:
                return replace(best, diameter=inflow / (turns * advance))
        return _pitch_for_rpm(
            replace(propeller, diameter=keys.diameter or self.largest_diameter), thrust, inflow, turns
        )


def _advance(propeller: Propeller, load: float, exponent: int) -> float:
    """The advance ratio at which KT = load J^exponent."""
    return brentq(lambda j: propeller.kt(j) - load * j**exponent, 0, propeller.zero_thrust_advance, xtol=1e-13)


def _most_efficient(propeller: Propeller, load: float, exponent: int) -> tuple[Propeller, float]:
    def loss(pitch_ratio: float) -> float:
        trial = replace(propeller, pitch_ratio=pitch_ratio)
        return -trial.efficiency(_advance(trial, load, exponent))

    # The polynomials can rise again at the series' greatest pitch, so find the right hill first.
    low, high = PITCH_RATIOS
    near = min((low + (high - low) * step / 9 for step in range(10)), key=loss)
    bounds = max(near - 0.1, low), min(near + 0.1, high)
    best = replace(propeller, pitch_ratio=float(minimize_scalar(loss, bounds=bounds, options={"xatol": 1e-7}).x))
    return best, _advance(best, load, exponent)


def _pitch_for_rpm(propeller: Propeller, thrust: float, inflow: float, turns: float) -> Propeller:
    """The pitch that gives the thrust at a fixed diameter and rate of turning."""

    def excess(pitch_ratio: float) -> float:
        trial = replace(propeller, pitch_ratio=pitch_ratio)
        advance = _advance(trial, thrust / (SEA_WATER * (trial.diameter * inflow) ** 2), 2)
        return inflow / (advance * trial.diameter) - turns

    fastest, slowest = (60 * (excess(pitch_ratio) + turns) for pitch_ratio in PITCH_RATIOS)
    if not slowest <= 60 * turns <= fastest:
        raise HullkitError(
            f"A B-series propeller of {propeller.diameter:.2f} m gives this thrust between {math.ceil(slowest)} and "
            f"{math.floor(fastest)} rpm, not at {60 * turns:g}. Change rpm or diameter."
        )
    return replace(propeller, pitch_ratio=brentq(excess, *PITCH_RATIOS))
