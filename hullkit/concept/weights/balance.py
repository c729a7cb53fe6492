"""Obreja and Chiroșcă's balance of displacement against lightship and deadweight."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from hullkit.concept.weights.estimates import Estimator, parts_table
from hullkit.concept.weights.particulars import Particulars
from hullkit.core.checks import Check, Checks
from hullkit.model.ship import Ship
from hullkit.model.values import Named
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

RESERVE = (2.0, 5.0)  # % of the lightship
PERSON, DAILY_STORES = 0.17, 0.01  # t with effects; t a person a day


@dataclass(frozen=True)
class WeightBalance(Checks):
    """Tonnes. The lightship is the displacement less the deadweight; its reserve, and the ballast, are remainders."""

    displacement: float
    lightship: float
    deadweight: float
    method: str
    lightship_parts: Mapping[str, float]
    deadweight_parts: Mapping[str, float]

    def breakdown(self) -> pd.DataFrame:
        """Every part, with its share of the displacement."""
        return parts_table({**self.lightship_parts, **self.deadweight_parts})

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.concept.plots import plot_balance

        return plot_balance(self, path)


def weight_balance(ship: Ship | Hull | Particulars, **keys: Any) -> WeightBalance:
    """Check that the design displacement carries the estimated lightship, the payload and the consumables.

    It needs `deadweight` (unless the ship has a lightship), `range` and a speed. Without a `payload`, the payload
    is what remains and there is no ballast. The lightship is Watson's, or inland Michalski's, unless `method` is set.
    """
    estimator = Estimator(ship, keys)
    settings, displacement, speed = estimator.keys, estimator.particulars.displacement, estimator.speed
    own = sum(mass.mass for mass in estimator.ship.lightship) if estimator.ship else 0
    deadweight = settings.deadweight or (displacement - own if own else None)
    if deadweight is None or settings.range is None or speed is None:
        needs = {"deadweight (t)": deadweight, "range (nautical miles)": settings.range, "speed (knots)": speed}
        missing = " and ".join(name for name, value in needs.items() if value is None)
        raise MissingData(f"The weight balance needs {missing} under [weights].")
    if not 0 < deadweight < displacement:
        raise HullkitError(
            f"The deadweight, {deadweight:,.0f} t, must lie between 0 and the displacement, {displacement:,.0f} t."
        )

    light, estimate = displacement - deadweight, estimator.estimate(settings.method or estimator.formula)
    reserve = light - (estimate.mass - estimate.reserve)
    hours = settings.range / speed
    fuel = (1 + settings.fuel_margin) * hours * _hourly_fuel(estimator)
    carried = {
        "fuel": fuel,
        "lubricating oil": settings.lube_oil * fuel,
        "cooling water": settings.cooling_water * fuel,
        "crew": PERSON * settings.crew,
        "stores": DAILY_STORES * settings.crew * hours / 24,
    }
    carried = carried if settings.payload is None else {"payload": settings.payload} | carried
    last, remainder = "payload" if settings.payload is None else "ballast", deadweight - sum(carried.values())
    checks = (
        Check("Reserve, lower limit", RESERVE[0], 100 * reserve / light, "%", "min", "Obreja eq. 12"),
        Check("Reserve, upper limit", RESERVE[1], 100 * reserve / light, "%", "max", "Obreja eq. 12"),
        Check(last.capitalize(), 0.0, remainder, "t", "min", "Obreja eq. 20"),
    )
    parts = Named("part", {**estimate.parts, "reserve": reserve}), Named("part", carried | {last: remainder})
    return WeightBalance(checks, displacement, light, deadweight, estimate.method, *parts)


def _hourly_fuel(estimator: Estimator) -> float:
    """At the installed power, as in the paper."""
    sfoc = estimator.keys.sfoc or (estimator.ship and estimator.ship.propulsion.sfoc)
    if not sfoc and estimator.keys.power is not None:
        raise MissingData("The weight balance needs the engine's sfoc (g/kWh) under [weights].")
    return estimator.power * (sfoc or estimator.rating.sfoc) / 1e6
