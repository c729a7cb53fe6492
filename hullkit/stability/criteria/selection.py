"""Which intact criteria a ship is judged by, and what the reader must know of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from hullkit.core.checks import Check
from hullkit.model.settings.stability import CriteriaName
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit.model.values import one_of
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit.stability.criteria.registry import criteria_sets
from hullkit.stability.levers import Levers
from hullkit_geometry.errors import HullkitError, warn

UserCriterion = Callable[[Levers], Check | Iterable[Check]]
Criterion = CriteriaName | UserCriterion
Criteria = Criterion | Iterable[Criterion]

BARGE = (
    "A barge is taken for an unmanned pontoon with deck cargo, whose levers peak too early for A 2.2. "
    'For any other barge, set criteria = ["general", "weather"] under [stability].'
)
INLAND_RULES = "The IS Code is for ships at sea, and the inland rules (ES-TRIN, ADN) are not built in."
YARDSTICK = "These criteria serve only as a yardstick for a wide, shallow hull; they are no statutory verdict."
PASSENGER_CRITERIA = "The heel from crowding and turning (A 3.1) is not checked."
NO_OPENINGS = "The model has no unprotected opening, so nothing floods at any heel."


@dataclass(frozen=True)
class Selection:
    """`criteria` are sets and users' functions. `is_default` says that the ship's type chose the sets."""

    ship: Ship
    criteria: tuple[CriteriaSet | UserCriterion, ...]
    is_default: bool = False

    @property
    def sets(self) -> list[CriteriaSet]:
        return [criterion for criterion in self.criteria if isinstance(criterion, CriteriaSet)]

    @property
    def has_user_criteria(self) -> bool:
        return len(self.sets) < len(self.criteria)

    @property
    def uses_windage(self) -> bool:
        """A user's function may."""
        return self.has_user_criteria or any(each.uses_windage for each in self.sets)

    @property
    def uses_weather(self) -> bool:
        return any(each.uses_weather for each in self.sets)

    @property
    def is_yardstick(self) -> bool:
        return self.is_default and traits_of(self.ship.type).is_inland

    @property
    def title(self) -> str:
        return "Intact stability" + (" (sea-going pontoon criteria as a yardstick)" if self.is_yardstick else "")

    @property
    def not_checked(self) -> tuple[str, ...]:
        traits = traits_of(self.ship.type)
        missing = []
        if traits.is_inland:
            missing.append(INLAND_RULES)
        if traits.carries_passengers:
            missing.append(PASSENGER_CRITERIA)
        return tuple(missing)

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self._applied(), *self._assumptions())

    @property
    def basis(self) -> str:
        return " ".join([*self._applied(), *self.not_checked, *self._assumptions()])

    def basis_with(self, notes: Iterable[str], not_checked: Iterable[str]) -> str:
        """`basis`, and whatever more the criteria said as they were applied."""
        known = {*self.notes, *self.not_checked}
        omissions = [f"Not checked: {reason}" for reason in not_checked if reason not in known]
        return " ".join([self.basis, *omissions, *(note for note in notes if note not in known)])

    def warn_of_scope(self) -> None:
        for criteria_set in self.sets:
            for message in criteria_set.warnings(self.ship):
                warn(message)

    def _applied(self) -> Iterator[str]:
        for source in dict.fromkeys(each.source for each in self.sets):
            titles = [each.title for each in self.sets if each.source == source]
            yield f"Applied from {source}: {' and '.join(titles)}."
        if self.has_user_criteria:
            yield "Criteria of your own are applied."

    def _assumptions(self) -> Iterator[str]:
        ship = self.ship
        if self.is_yardstick:
            yield YARDSTICK
        if self.is_default and not traits_of(ship.type).is_self_propelled:
            yield BARGE
        if not any(opening.kind == "unprotected" and opening.outside is None for opening in ship.openings.values()):
            yield NO_OPENINGS
        yield from dict.fromkeys(note for each in self.sets for note in each.notes(ship))


def select_criteria(ship: Ship, criteria: Criteria | None = None, extra: Criteria = ()) -> Selection:
    """Those given, or else the ship file's, or else those of the ship's type; and `extra`."""
    sets = criteria_sets()
    given = ship.stability.criteria if criteria is None else criteria
    defaults = [name for name, each in sets.items() if each.is_default_for(ship)]
    chosen = dict.fromkeys([*_look_up(defaults if given is None else given, sets), *_look_up(extra, sets)])
    if not chosen:
        raise HullkitError(f"No criteria are chosen. Name one or more of {', '.join(sets)}, or a function.")
    return Selection(ship, tuple(chosen), is_default=given is None)


def _look_up(given: object, sets: Mapping[str, CriteriaSet]) -> list[CriteriaSet | UserCriterion]:
    several = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [item if callable(item) else sets[one_of("set of criteria", item, sets)] for item in several]
