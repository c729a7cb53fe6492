"""Building cost and required freight rate."""

from collections.abc import Sequence

from hullkit_geometry.numbers import items, not_negative, positive, within

# US dollars of 2012 for a tonne of steel, outfit and machinery, from the VLCC of Lee's lectures.
RATES = (2223.0, 4834.0, 17177.0)


def building_cost(steel: float, outfit: float, machinery: float, *, rates: Sequence[float] = RATES) -> float:
    """The cost of building a ship, from the three groups of its lightship.

    Parameters
    ----------
    steel, outfit, machinery
        The masses of the groups [t].
    rates
        The cost of each, in that order [currency/t]. By default 2,223, 4,834 and 17,177 US dollars, which are those
        of one VLCC in 2012.

    Returns
    -------
    float
        The sum of each mass times its rate [currency].
    """
    prices = items("rates", rates, 3, "the costs of a tonne of (steel, outfit, machinery)")
    masses = {"steel": steel, "outfit": outfit, "machinery": machinery}
    return sum(
        not_negative(name, masses[name]) * not_negative("rates", rate)
        for name, rate in zip(masses, prices, strict=True)
    )


def required_freight_rate(
    building_cost: float, *, annual_cost: float, annual_cargo: float, interest: float, years: float
) -> float:
    """The income per unit of cargo that pays the running costs and repays the ship with interest.

    Parameters
    ----------
    building_cost
        The price of the ship [currency].
    annual_cost
        The running costs [currency/year].
    annual_cargo
        The cargo carried, in any unit, such as tonnes or TEU [unit/year].
    interest
        The annual rate as a fraction, 0.08 for 8 % [-].
    years
        The time over which the ship is repaid, with no value left at its end [years].

    Returns
    -------
    float
        The freight rate [currency/unit].
    """
    interest = within("interest, a fraction,", interest, 0, 0.99)
    years = within("years", years, 1, 100)
    recovery = interest / (1 - (1 + interest) ** -years) if interest > 1e-9 else 1 / years
    yearly = not_negative("building_cost", building_cost) * recovery + not_negative("annual_cost", annual_cost)
    return yearly / positive("annual_cargo", annual_cargo)
