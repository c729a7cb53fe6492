"""What a set of intact criteria is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit.stability.criteria.case import IntactCase


@dataclass(frozen=True, kw_only=True)
class CriteriaSet:
    """Everything that one set prescribes. No other code asks which set it is dealing with."""

    name: str
    # Results say "Applied from {source}: {title}."
    title: str
    source: str
    # Called for each side; it must give the same checks for both.
    checks: Callable[[IntactCase], Iterable[Check]]
    # Raises `HullkitError` for a case in which the set has no meaning.
    require: Callable[[IntactCase], None] = lambda case: None
    # Whether it applies to a ship for which the user has chosen no criteria.
    is_default_for: Callable[[Ship], bool] = lambda ship: False
    # What a reader of the result must know, and what the user is warned of, with this ship.
    notes: Callable[[Ship], Iterable[str]] = lambda ship: ()
    warnings: Callable[[Ship], Iterable[str]] = lambda ship: ()
    # Why the report shows it for information although it was not chosen; empty if the report does not.
    advisory: Callable[[Ship], str] = lambda ship: ""
    uses_windage: bool = False
    # Whether the result holds and draws the figures of `IntactCase.weather`.
    uses_weather: bool = False
