"""Obreja and Chiroșcă's balance of displacement against lightship and deadweight."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Unpack

from hullkit.concept.weights.estimates import Estimator
from hullkit.concept.weights.lightship_result import parts_table
from hullkit.concept.weights.particulars import Particulars
from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.checks import Check, Checks
from hullkit.measures.deadweight import lightship_mass
from hullkit.model.settings.weights import DeadweightKeys, WeightsKeys
from hullkit.model.ship import Ship
from hullkit.model.values import Named
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

MINIMUM_RESERVE = 2.0  # % of the lightship, equation 12
MAXIMUM_RESERVE = 5.0  # % of the lightship, equation 12
PERSON = 0.17  # t, with effects
DAILY_STORES = 0.01  # t for a person
BALANCE_KEYS = {"speed", "power", *DeadweightKeys.__annotations__}


@dataclass(frozen=True)
class WeightBalance(Checks):
    """The design displacement shared between lightship and deadweight, with three checks on what remains of each.

    Attributes
    ----------
    displacement
        Moulded, at the design draught [t].
    lightship
        The displacement less the deadweight [t].
    deadweight
        As given, or the displacement less the ship's own lightship [t].
    method
        The method that estimated the parts of the lightship.
    lightship_parts
        The mass of each part [t]. The reserve is what the others leave.
    deadweight_parts
        The mass of each part [t]. The ballast, or without a given payload the payload, is what the others leave.
    """

    displacement: float
    lightship: float
    deadweight: float
    method: str
    lightship_parts: Mapping[str, float]
    deadweight_parts: Mapping[str, float]

    def breakdown(self) -> pd.DataFrame:
        """The parts of the lightship and of the deadweight.

        Returns
        -------
        pandas.DataFrame
            One row for each part: its `mass` [t] and its `share` of the displacement [%].
        """
        return parts_table({**self.lightship_parts, **self.deadweight_parts})

    def to_frame(self) -> pd.DataFrame:
        """The same as `breakdown`. `table` gives the checks.

        Returns
        -------
        pandas.DataFrame
            One row for each part.
        """
        return self.breakdown()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the parts of the lightship and of the deadweight as bars.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take both sets of bars.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.concept.weights.plots import plot_balance

        return plot_balance(self.lightship_parts, self.deadweight_parts, path, ax)

    def _title(self) -> str:
        return "Weight balance"

    def _summary(self) -> Iterator[Block]:
        yield Facts(
            "At the design draught",
            (
                ("Displacement", self.displacement, "t"),
                ("Lightship", self.lightship, "t"),
                ("Deadweight", self.deadweight, "t"),
            ),
        )

    def _details(self) -> Iterator[Block]:
        yield Table(f"Balance of {self.displacement:,.0f} t of displacement, by {self.method}", self.breakdown())

    def _in_full(self) -> Iterator[Block]:
        """The checks judge an estimate and not the ship, so they are a plain table, and no verdict of the report."""
        yield from self._summary()
        yield from self._details()
        columns = ["name", "clause", "required", "actual", "unit", "verdict"]
        yield Table("Checks on the balance", self.checks_table()[columns])


def weight_balance(ship: Ship | Hull | Particulars, **keys: Unpack[WeightsKeys]) -> WeightBalance:
    """Check that the design displacement carries the estimated lightship, the payload and the consumables.

    Parameters
    ----------
    ship
        A ship or hull with a design draught, or its particulars as plain numbers.
    **keys
        Any of the following, and those of `lightship`. They replace those of the ship's `[weights]` table. An option
        of another method gives a warning.
    method
        The lightship method. By default "watson", or "michalski" for inland vessels and barges.
    deadweight
        At the design draught [t]. By default the displacement less the ship's own lightship.
    payload
        The cargo [t]. By default it is what remains, and there is no ballast.
    range
        The distance on one bunkering [nautical miles].
    speed
        The service speed [kn]. By default that of `[propulsion]`.
    crew
        The number of persons. By default 20.
    sfoc
        The specific fuel oil consumption [g/kWh]. By default that of `[propulsion]` or of the predicted engine.
    fuel_margin, lube_oil, cooling_water
        As fractions of the fuel [-]. By default 0.10, 0.015 and 0.05.

    Returns
    -------
    WeightBalance
        The parts of the lightship and the deadweight. The reserve must be 2 to 5 % of the lightship, and what remains
        of the deadweight must not be negative.

    Raises
    ------
    MissingData
        If the deadweight, the range or the speed is not known.

    References
    ----------
    Obreja and Chiroșcă (2015), equations 12 and 20.
    """
    estimator = Estimator(ship, keys)
    settings = estimator.keys
    displacement = estimator.particulars.displacement
    speed = estimator.speed
    own = lightship_mass(estimator.ship) if estimator.ship else 0
    deadweight = settings.deadweight or (displacement - own if own else None)
    if deadweight is None or settings.range is None or speed is None:
        needs = {"deadweight (t)": deadweight, "range (nautical miles)": settings.range, "speed (knots)": speed}
        missing = " and ".join(name for name, value in needs.items() if value is None)
        raise MissingData(f"The weight balance needs {missing} under [weights].")
    if not 0 < deadweight < displacement:
        raise HullkitError(
            f"The deadweight, {deadweight:,.0f} t, must lie between 0 and the displacement, {displacement:,.0f} t."
        )

    light = displacement - deadweight
    estimate = estimator.estimate(settings.method or estimator.formula)
    used = (estimator.keys_of(estimate.method) - {"reserve"}) | BALANCE_KEYS  # here the reserve is a remainder
    estimator.warn_of_unused(used, f"the weight balance by {estimate.method}")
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
    last = "payload" if settings.payload is None else "ballast"
    remainder = deadweight - sum(carried.values())
    checks = (
        Check(
            id="weights.minimum_reserve",
            name="Reserve, lower limit",
            limit="min",
            required=MINIMUM_RESERVE,
            actual=100 * reserve / light,
            unit="%",
            clause="Obreja eq. 12",
        ),
        Check(
            id="weights.maximum_reserve",
            name="Reserve, upper limit",
            limit="max",
            required=MAXIMUM_RESERVE,
            actual=100 * reserve / light,
            unit="%",
            clause="Obreja eq. 12",
        ),
        Check(
            id="weights.payload" if settings.payload is None else "weights.ballast",
            name=last.capitalize(),
            limit="min",
            required=0.0,
            actual=remainder,
            unit="t",
            clause="Obreja eq. 20",
        ),
    )
    return WeightBalance(
        checks=checks,
        displacement=displacement,
        lightship=light,
        deadweight=deadweight,
        method=estimate.method,
        lightship_parts=Named("part", {**estimate.parts, "reserve": reserve}),
        deadweight_parts=Named("part", carried | {last: remainder}),
    )


def _hourly_fuel(estimator: Estimator) -> float:
    """At the installed power, as in the paper."""
    sfoc = estimator.keys.sfoc or (estimator.ship and estimator.ship.propulsion.sfoc)
    if not sfoc and estimator.keys.power is not None:
        raise MissingData("The weight balance needs the engine's sfoc (g/kWh) under [weights].")
    return estimator.power * (sfoc or estimator.rating.sfoc) / 1e6
