"""What every damage rule must say. One case, a study, the command, the report and the viewer all ask the rule."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, ClassVar

from hullkit.core.checks import Check
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.damage.flooding.residual import Goal, Residual
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.rules.permeabilities import Permeabilities
from hullkit.damage.rules.survival import SurvivalFactor
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship

# Whether a ship floats deeper than a type B freeboard allows. The freeboard calculation answers it.
FreeboardTest = Callable[[Ship], bool]


class DamageRule(ABC):
    """A rule for the stability of a damaged ship, with all that it prescribes for one flooding."""

    name: ClassVar[str]  # in `rules=`, and in the ids of its checks
    title: ClassVar[str]
    clause: ClassVar[str]  # of the criteria
    gives_survival_factor: ClassVar[bool]  # a case earns a factor s, and only the whole ship passes or fails
    counts_slow_ducts: ClassVar[bool]  # cross-flooding that takes time, besides ducts that make two spaces common
    counts_progressive_flooding: ClassVar[bool]  # flooding the space behind an opening excuses its immersion

    def __repr__(self) -> str:
        return f"<damage rule {self.name!r}: {self.title}>"

    @property
    def judged_range(self) -> float | None:
        """The degrees beyond the equilibrium within which the checks take GZ and area; None for the whole range."""
        return None

    @abstractmethod
    def edition(self, settings: SubdivisionData) -> str: ...

    @abstractmethod
    def is_for(self, ship: Ship) -> bool:
        """Whether the rule is written for ships of this type."""

    @abstractmethod
    def exemption(self, ship: Ship, has_less_than_type_b: FreeboardTest) -> str | None:
        """Why a ship of a type that the rule is for need not meet it, or None if it must."""

    @abstractmethod
    def permeabilities(self, intact: LoadedShip, settings: SubdivisionData) -> list[Permeabilities]:
        """Each set that the rule asks for in this loading condition. The first with the least s counts."""

    @abstractmethod
    def goal(self, survival: SurvivalFactor, spaces: Spaces) -> Goal:
        """How far the residual curve must be followed, and which side of an upright ship is the worse."""

    @abstractmethod
    def checks(self, survival: SurvivalFactor, outcome: Outcome) -> tuple[Check, ...]:
        """The criteria, applied to one flooding."""

    def not_checked(self, ship: Ship, settings: SubdivisionData) -> tuple[str, ...]:
        """What the criteria ask of one flooding, but could not be checked."""
        return ()

    def notes(self, ship: Ship, settings: SubdivisionData) -> tuple[str, ...]:
        """What the ship or the caller asks for that the rule does not count."""
        return ()

    def settings(self, ship: Ship, **keys: Any) -> SubdivisionData:
        """`[subdivision]` and the keywords that are not None, less what the rule does not count."""
        settings = settings_of(ship, **keys)
        if not self.counts_slow_ducts:
            ducts = tuple(duct for duct in settings.cross_connections if duct.instantaneous)
            settings = settings.model_copy(update={"cross_connections": ducts})
        if not self.counts_progressive_flooding and keys.get("progressive") is None:
            settings = settings.model_copy(update={"progressive": False})
        return settings

    def check_id(self, requirement: str) -> str:
        return f"damage.{self.name}.{requirement}"

    def _opening_checks(self, residual: Residual) -> list[Check]:
        """Every rule wants the final waterline below each opening through which flooding could go on."""
        if residual.nearest is None:
            return []
        name = "lowest opening above water"
        return [Check(name, 0.0, residual.clearance, "m", note=residual.nearest.name, id=self.check_id("opening"))]

    def _under_clause(
        self, checks: Iterable[Check], residual: Residual, settings: SubdivisionData
    ) -> tuple[Check, ...]:
        """The checks with the rule's clause and edition. A ship that is lost has NaN for every value, which fails."""
        source: dict[str, Any] = {"clause": self.clause, "edition": self.edition(settings)}
        if residual.floats:
            return tuple(replace(check, **source) for check in checks)
        loss = "the solver failed" if residual.fate == "failed" else f"the ship {residual.fate}"
        return tuple(replace(check, actual=math.nan, note=loss, **source) for check in checks)
