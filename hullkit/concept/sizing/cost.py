"""Building cost and required freight rate."""

from typing import Any

from hullkit_geometry.numbers import items, not_negative, positive, within

# US dollars of 2012 for a tonne of steel, outfit and machinery, from the VLCC of Lee's lectures.
RATES = (2223.0, 4834.0, 17177.0)


def building_cost(steel: float, outfit: float, machinery: float, *, rates: Any = RATES) -> float:
    """The three masses in tonnes, each times its rate."""
    prices = items("rates", rates, 3, "the costs of a tonne of (steel, outfit, machinery)")
    masses = {"steel": steel, "outfit": outfit, "machinery": machinery}
    return sum(
        not_negative(name, masses[name]) * not_negative("rates", rate)
        for name, rate in zip(masses, prices, strict=True)
    )


def required_freight_rate(
    building_cost: float, *, annual_cost: float, annual_cargo: float, interest: float, years: float
) -> float:
    """The income per unit of cargo that pays the running costs and repays the ship. `interest` is 0.08 for 8 %."""
    interest, years = within("interest, a fraction,", interest, 0, 0.99), within("years", years, 1, 100)
    recovery = interest / (1 - (1 + interest) ** -years) if interest > 1e-9 else 1 / years
    yearly = not_negative("building_cost", building_cost) * recovery + not_negative("annual_cost", annual_cost)
    return yearly / positive("annual_cargo", annual_cargo)
