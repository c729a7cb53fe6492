"""The required subdivision index R of SOLAS II-1/6."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from hullkit.damage.rules.solas_rule import SHORTEST_CARGO_SHIP
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import MissingData, warn

CLAUSE = "SOLAS II-1/6.1"

# 6.1: the share of R that the index at each draught must reach.
CARGO_SHARE = 0.5
PASSENGER_SHARE = 0.9

SHORT_CARGO_SHIP = 100.0  # m of subdivision length, up to which 6.2.2 takes the place of 6.2.1


class RequiredIndex(NamedTuple):
    overall: float
    at_each_draft: float


def required_index(ship: Ship, settings: SubdivisionData, length: float) -> RequiredIndex:
    if traits_of(ship.type).carries_passengers:
        required = _required_for_passengers(settings, length)
        return RequiredIndex(required, PASSENGER_SHARE * required)
    if length < SHORTEST_CARGO_SHIP:
        warn(f"SOLAS gives R for cargo ships from 80 m. For {length:.1f} m its formula is used outside its range.")
    required = required_for_cargo(length)
    return RequiredIndex(required, CARGO_SHARE * required)


def warn_of_unused_counts(ship: Ship, settings: SubdivisionData, keywords: Mapping[str, object]) -> None:
    """Only of keywords: a ship's own `[subdivision]` serves either edition."""
    counts: tuple[str, ...]
    if not traits_of(ship.type).carries_passengers:
        counts = ("persons", "passengers", "lifeboat_places")
        user = 'the index of a cargo ship. For a passenger ship, set type = "passenger"'
    elif settings.edition != "2009":
        counts = ("lifeboat_places",)
        user = f"the {settings.edition} edition, but only by that of 2009"
    else:
        return
    if unused := [key for key in counts if keywords.get(key) is not None]:
        warn(f"{', '.join(unused)} {'is' if len(unused) == 1 else 'are'} not used by {user}.")


def _required_for_passengers(settings: SubdivisionData, length: float) -> float:
    if settings.persons is None:
        raise MissingData(
            "A passenger ship's R needs the number of persons on board. Give persons under [subdivision]."
        )
    if settings.edition == "2020":
        return required_for_passengers_2020(settings.persons)
    if settings.lifeboat_places is None:
        raise MissingData("The 2009 edition's R needs lifeboat_places. Give it under [subdivision].")
    return required_for_passengers_2009(length, settings.persons, settings.lifeboat_places)


def required_for_cargo(length: float) -> float:
    """6.2.1 and 6.2.2."""
    long_ship = 1 - 128 / (length + 152)
    if length > SHORT_CARGO_SHIP:
        return long_ship
    return 1 - 1 / (1 + length / 100 * long_ship / (1 - long_ship))


def required_for_passengers_2009(length: float, persons: int, lifeboat_places: int) -> float:
    """6.2.3 of 2009."""
    counted = persons + max(persons - lifeboat_places, 0)  # those without a place count twice
    return 1 - 5000 / (length + 2.5 * counted + 15225)


def required_for_passengers_2020(persons: int) -> float:
    """The table of 6.2.3 of 2020."""
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * math.log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)
