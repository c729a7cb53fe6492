"""Follows floodings through their stages as a rule prescribes. Every case of every study goes through here."""

from __future__ import annotations

from functools import cached_property

from hullkit.core.checks import Checks
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import (
    BeforeEqualisation,
    BeforeProgressiveFlooding,
    Filling,
    IntermediateStep,
    Outcome,
)
from hullkit.damage.flooding.residual import Goal, Residual
from hullkit.damage.flooding.settings import connected_spaces
from hullkit.damage.rules.damage_rule import DamageRule
from hullkit.damage.rules.survival import SurvivalFactor
from hullkit.model.settings.subdivision import SubdivisionData


class Assessor:
    """Floods one ship, with the `settings` and one set of the permeabilities that the `rule` gave.

    Each curve is followed as far as the rule needs, or with `whole_curves` to the end of its range.
    """

    def __init__(
        self, rule: DamageRule, loaded: LoadedShip, settings: SubdivisionData, *, whole_curves: bool = False
    ) -> None:
        self.rule = rule
        self.loaded = loaded
        self.settings = settings
        self.whole_curves = whole_curves
        self.survival = SurvivalFactor(loaded, settings)
        self._solved: dict[Spaces, Residual] = {}

    def outcome(self, breached: Spaces, symmetric: bool = False) -> Outcome:
        """A flooding that is known to be `symmetric` is followed to one side only."""
        first = connected_spaces(self.settings, breached, at_once=True)
        spaces = connected_spaces(self.settings, first)
        steps = self._filling_steps(first, symmetric)
        if spaces != first:
            steps.append(BeforeEqualisation("before equalisation", first, 1.0, self.residual(first, symmetric)))
        final = self.residual(spaces, symmetric)
        while self.settings.progressive and final.clearance < 0 and final.nearest and final.nearest.space:
            opening = final.nearest
            steps.append(BeforeProgressiveFlooding(f"before flooding through {opening.name}", spaces, 1.0, final))
            either_side = [name for name in (opening.space, opening.outside) if name is not None]
            spaces = connected_spaces(self.settings, spaces.union(either_side))
            final = self.residual(spaces)
        s = self.survival.s(spaces, final, steps)
        if self.whole_curves and self.rule.gives_survival_factor and 0 < s < 1:
            # Other samples of the curve move s in its fourth decimal, and a case must show the very s of the index.
            s = self._as_the_index.outcome(breached, symmetric).s
        return Outcome(spaces, final, tuple(steps), s, breached)

    def s_intermediate(self, outcome: Outcome, step: IntermediateStep) -> float:
        """The factor of one stage, from the same samples of its curve as the case's s."""
        s = self.survival.s_intermediate(step.residual)
        if self.whole_curves and self.rule.gives_survival_factor and 0 < s < 1:
            for same in self._as_the_index.outcome(outcome.breached).steps:
                if (same.id, same.spaces, same.share) == (step.id, step.spaces, step.share):
                    return self.survival.s_intermediate(same.residual)
        return s

    def checks(self, outcome: Outcome) -> Checks:
        not_checked = self.rule.not_checked(self.loaded.ship, self.settings)
        return Checks(self.rule.checks(self.survival, outcome), not_checked=not_checked)

    def residual(self, spaces: Spaces, symmetric: bool = False) -> Residual:
        """With the spaces level with the sea."""
        if spaces not in self._solved:
            goal = self._extent_of(self.rule.goal(self.survival, spaces))
            self._solved[spaces] = self.loaded.flooded(spaces, goal, symmetric)
        return self._solved[spaces]

    @cached_property
    def _as_the_index(self) -> Assessor:
        return Assessor(self.rule, self.loaded, self.settings)

    def _extent_of(self, goal: Goal) -> Goal:
        return goal.to_end_of_range() if self.whole_curves else goal

    def _filling_steps(self, spaces: Spaces, symmetric: bool) -> list[IntermediateStep]:
        count = self.survival.filling_stages
        if not count or not spaces or not (level := self.residual(spaces, symmetric)).floats:
            return []
        water = self.loaded.water(spaces, level.position)
        goal = self._extent_of(self.survival.stage_goal)
        steps: list[IntermediateStep] = []
        for stage in range(1, count + 1):
            share = stage / (count + 1)
            residual = self.loaded.partly_flooded(self.loaded.stage(water, share), goal)
            steps.append(Filling(f"{share:.0%} flooded", spaces, share, residual))
        return steps
