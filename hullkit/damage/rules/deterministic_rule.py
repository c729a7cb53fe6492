"""What MARPOL and the Load Line Convention share: every flooding must leave a given residual stability."""

from __future__ import annotations

from typing import ClassVar, NamedTuple

from hullkit.core.checks import Check
from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.damage.flooding.outcomes import BeforeProgressiveFlooding, Outcome
from hullkit.damage.flooding.positive_range import lowest_point
from hullkit.damage.flooding.residual import WHOLE_CURVE, Goal, Residual
from hullkit.damage.rules.damage_rule import DamageRule
from hullkit.damage.rules.survival import SurvivalFactor
from hullkit.measures.decks import deck_edge
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship


class ResidualLimits(NamedTuple):
    """Degrees, metres and m·rad. The lever and the area count within `range` of the equilibrium."""

    heel: float
    heel_with_deck_dry: float
    range: float
    max_gz: float
    area: float


class DeterministicRule(DamageRule):
    limits: ClassVar[ResidualLimits]
    stages_clause: ClassVar[str]  # which leaves the intermediate stages to the Administration

    gives_survival_factor = False

    @property
    def judged_range(self) -> float:
        return self.limits.range

    def goal(self, survival: SurvivalFactor, spaces: Spaces) -> Goal:
        """The whole curve, so that the margin on the range is known."""
        return WHOLE_CURVE

    def checks(self, survival: SurvivalFactor, outcome: Outcome) -> tuple[Check, ...]:
        residual = self._final_stage(outcome)
        return self._under_clause(self._criteria(survival.loaded.ship, residual), residual, survival.settings)

    def notes(self, ship: Ship, settings: SubdivisionData) -> tuple[str, ...]:
        notes = [f"Only the final stage is judged: {self.stages_clause} leaves the others to the Administration."]
        if len(settings.cross_connections) < len(ship.subdivision.cross_connections):
            notes.append("Only the cross-connections that are instantaneous count under this rule.")
        if settings.progressive or ship.subdivision.progressive:
            notes.append(f"{self.clause} allows no progressive flooding, so the checks are of the ship before it.")
        return tuple(notes)

    def _final_stage(self, outcome: Outcome) -> Residual:
        """Water that a caller follows through an immersed opening cannot undo that failure."""
        before = [step.residual for step in outcome.steps if step.id == BeforeProgressiveFlooding.id]
        return before[0] if before and not self.counts_progressive_flooding else outcome.residual

    def _criteria(self, ship: Ship, residual: Residual) -> list[Check]:
        limits = self.limits
        is_deck_dry = residual.floats and lowest_point(residual.position.row, deck_edge(ship))[1] >= 0
        greatest_heel = limits.heel_with_deck_dry if is_deck_dry else limits.heel
        return [
            *self._opening_checks(residual),
            Check("heel", greatest_heel, abs(residual.heel), "°", "max", id=self.check_id("heel")),
            Check("range", limits.range, residual.range, "°", note=residual.limiting or "", id=self.check_id("range")),
            Check("peak GZ", limits.max_gz, residual.peak(limits.range), "m", id=self.check_id("max_gz")),
            Check("area", limits.area, residual.area(limits.range), "m·rad", id=self.check_id("area")),
        ]
