"""The outer loop: draw the model, measure it, check it, and change what fails."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Unpack

import numpy as np

from hullkit.arrangement.containers.slots import container_slots
from hullkit.compliance.topics import TOPICS
from hullkit.concept.weights.estimates import Lightship
from hullkit.core.checks import Check, Checks
from hullkit.measures.deadweight import lightship_mass
from hullkit.model.ship import Ship
from hullkit.model.values import Named
from hullkit.study.designing import assessment, explaining
from hullkit.study.designing.arranging import add_lightship, arrange, bunkers, hold_volume
from hullkit.study.designing.assessment import OWNER, SLOW_TOPIC
from hullkit.study.designing.balance import AGREEMENT, AIM, Balance, find_balance, wanted_holds
from hullkit.study.designing.cellular import slot_factor
from hullkit.study.designing.choices import Choices, first_choices
from hullkit.study.designing.loadings import Loader
from hullkit.study.designing.remedies import choose_remedies
from hullkit.study.designing.requirements import RequirementKeys, Requirements, as_requirements
from hullkit.study.designing.result import Design, Round
from hullkit_geometry.errors import HullkitError, HullkitWarning, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.keywords import accepts_draught

MAX_ROUNDS = 30
FREE_ROUNDS = 3  # after these, estimates are corrected only where the ship falls short, so that it cannot cycle
SPARE_SLOTS = 1.04
LCB_SLACK = 0.003  # of Lpp; the cargo or the ballast trims out the rest


@accepts_draught
def design(
    requirements: Requirements | Mapping[str, Any] | PathLike | None = None,
    /,
    *,
    progress: Callable[[int, int], None] | None = None,
    **keys: Unpack[RequirementKeys],
) -> Design:
    """Design a ship for the owner's requirements: size, arrange, power, weigh and load it, and change what fails.

    Parameters
    ----------
    requirements
        A requirements file, a dict of its keys, or an earlier result's `requirements`.
    progress
        Called with the round and the most that there can be.
    **keys
        These replace or add to the requirements. `type`, `speed` [kn] and `range` [nautical miles] are needed, with
        the cargo: `deadweight` [t] or `hold_volume` [m³], or for a container ship `teu` and optionally
        `mass_per_teu` [t]. `draft` and `scantling_draft` fix the draughts [m]. `max_length` (Lpp), `max_loa`,
        `max_beam` and `max_draft` are limits [m]. `name` is the ship's, and `propulsion` and `weights` are the ship
        file's tables. "draught" may be written for "draft".

    Returns
    -------
    Design
        The ship and all its checks. Requirements that cannot be met raise nothing: see `passed` and `unmet`.
    """
    needs = as_requirements(requirements, keys)
    spiral = _Spiral(needs, first_choices(needs))
    for number in range(1, MAX_ROUNDS + 1):
        if progress:
            progress(number, MAX_ROUNDS)
        if not spiral.turn(is_last=number == MAX_ROUNDS):
            break
    result, cautions = spiral.result()
    for caution in cautions:
        warn(caution)
    return result


@dataclass
class _Attempt:
    """A loaded ship and the checks made on it so far."""

    ship: Ship
    estimate: Lightship
    caught: list[warnings.WarningMessage]
    topics: dict[str, list[Check]] = field(default_factory=dict)
    skipped: dict[str, list[str]] = field(default_factory=dict)

    def check(self, topics: list[str]) -> None:
        for topic in topics:
            if topic not in self.topics:
                self.topics[topic], self.skipped[topic] = assessment.rule_checks(self.ship, topic)

    @property
    def faults(self) -> tuple[int, float]:
        """Rules broken count before the owner's wishes, which count by how far they are missed."""
        of_rules = [check for topic, checks in self.topics.items() if topic != OWNER for check in checks]
        broken = [check for check in of_rules if not check.passed]
        return len(broken), sum(-check.margin / check.required for check in self.topics[OWNER] if not check.passed)


@dataclass
class _Spiral:
    needs: Requirements
    choices: Choices
    rounds: list[Round] = field(default_factory=list)
    best: _Attempt | None = None
    obstacle: str = ""
    _last: tuple[Any, ...] = ()

    def turn(self, is_last: bool) -> bool:
        """One round. Returns whether there is reason for another."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore", HullkitWarning)  # only those about the finished ship matter
            try:
                balance = find_balance(self.needs, self.choices)
                warnings.simplefilter("always", HullkitWarning)
                change = self._draw_and_check(balance, caught, is_last)
            except HullkitError as error:
                self.obstacle = str(error)
                return False
        return bool(change)

    def _draw_and_check(self, balance: Balance, caught: list[warnings.WarningMessage], is_last: bool) -> str:
        needs = self.needs
        ship = arrange(self.needs, balance)
        ship, estimate = add_lightship(ship)
        if needs.lightship_method == "midship_section":  # the section is sized for the loadings
            ship, estimate = add_lightship(self._add_loadings(ship, balance))
        change = self._correct_estimates(ship, balance)
        if is_last or not change:
            attempt = _Attempt(self._add_loadings(ship, balance), estimate, caught)
            change = self._check_and_remedy(attempt)
        self.rounds.append(
            Round(
                **balance.size._asdict(),
                lightship=lightship_mass(ship),
                displacement=assessment.displacement(needs, ship),
                mcr=ship.weights.power or 0.0,
                change=change,
            )
        )
        return change

    def _weight(self, ship: Ship) -> float:
        """At departure. A hull that its limits or its cargo's bulk have sized carries what it can."""
        wanted = lightship_mass(ship) + self.needs.least_deadweight
        floats = assessment.displacement(self.needs, ship)
        return wanted if _agree(wanted, floats) else floats / AIM

    def _add_loadings(self, ship: Ship, balance: Balance) -> Ship:
        loader = Loader(self.needs, ship, bunkers(self.needs, balance))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", HullkitWarning)
            loadings = loader.loadings(self._weight(ship), balance.choices.gm_over_beam * ship.hull.beam)
        return replace(ship, loadings=loadings)

    def _correct_estimates(self, ship: Ship, balance: Balance) -> str:
        """Correct the quick estimates by the model. Returns why it must be drawn again, if it must."""
        needs = self.needs
        choices = balance.choices
        size = balance.size
        is_early = len(self.rounds) < FREE_ROUNDS
        light = lightship_mass(ship)
        changes: dict[str, Any] = {"lightship_correction": light - balance.lightship}
        reasons = []
        is_balanced = _agree(light + needs.least_deadweight, assessment.displacement(needs, ship))
        # A smaller correction is not why they differ: the limits or the cargo's bulk have sized the ship.
        if not is_balanced and abs(changes["lightship_correction"] - choices.lightship_correction) > 1e-4 * light:
            reasons.append("the lightship")
        if balance.cells and needs.teu:
            slots = len(container_slots(ship))
            if slots < needs.teu or (is_early and slots > SPARE_SLOTS * needs.teu):
                factor = slot_factor(needs.teu, ship, balance.cells, slots)
                changes["slot_factors"] = (*choices.slot_factors, (balance.cells, factor))
                reasons.append(f"{slots:,} slots")
        else:
            volume = hold_volume(ship)
            changes["hold_share"] = volume / size.cargo_block
            is_short = (
                volume < wanted_holds(needs, assessment.displacement(needs, ship) - light)
                and changes["hold_share"] < 0.9995 * choices.hold_share
            )
            if is_short or (is_early and changes["hold_share"] > 1.005 * choices.hold_share):
                reasons.append(f"{volume:,.0f} m³ of holds")
        if is_early:
            lcg = Loader(needs, ship, bunkers(needs, balance)).natural_lcg(self._weight(ship))
            lcb = float(np.clip(lcg / size.lpp - 0.5, *needs.kind.lcb_span))
            if choices.lcb is None or abs(lcb - choices.lcb) > LCB_SLACK:
                changes["lcb"] = lcb
                reasons.append("the centre of gravity")
        self.choices = replace(choices, **changes)
        # If the same ship came out again, the limits hold it and no correction will move it.
        drawn = (size, balance.cells, choices.lcb)
        is_stuck = self._last == drawn
        self._last = drawn
        return f"drawn again for {' and '.join(reasons)}" if reasons and not is_stuck else ""

    def _check_and_remedy(self, attempt: _Attempt) -> str:
        """Check a loaded ship, the slow topic only when the rest need no change. Returns what was changed."""
        attempt.topics[OWNER] = list(assessment.owner_checks(self.needs, attempt.ship))
        topics = list(TOPICS)
        for stage in ([topic for topic in topics if topic != SLOW_TOPIC], topics):
            attempt.check(stage)
            said, changes = choose_remedies(self.needs, self.choices, attempt.ship, attempt.topics)
            if changes:
                break
        if self.best is None or attempt.faults < self.best.faults or not (changes or any(attempt.faults)):
            self.best = attempt
        self.choices = replace(self.choices, **changes)
        return "; ".join(said)

    def result(self) -> tuple[Design, list[str]]:
        """The best attempt, checked in full, and the warnings that it gave."""
        best = self.best
        if best is None:
            return self._no_ship(), []
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", HullkitWarning)
            best.check(list(TOPICS))
            steel, notes = explaining.remarks(self.needs, best.ship, best.estimate)
        cautions = list(dict.fromkeys(str(w.message) for w in best.caught + caught if w.category is HullkitWarning))
        topics = Named(
            "topic",
            {
                topic: Checks(tuple(checks), not_checked=tuple(best.skipped.get(topic, ())))
                for topic, checks in best.topics.items()
                if checks
            },
        )
        skipped = [reason for reasons in best.skipped.values() for reason in reasons]
        result = Design(
            checks=tuple(check for checks in topics.values() for check in checks),
            requirements=self.needs,
            ship=best.ship,
            topics=topics,
            lightship=best.estimate,
            section_steel=steel,
            unmet=explaining.why_unmet(self.needs, best.ship, topics, self.obstacle),
            rounds=tuple(self.rounds),
            notes=(*notes, *cautions),
            not_checked=tuple(dict.fromkeys([*skipped, explaining.NOT_BUILT_IN[self.needs.type]])),
        )
        return result, cautions

    def _no_ship(self) -> Design:
        checks = (Check("A ship can be drawn", 1, 0, clause="Owner", note=self.obstacle, id="design.ship_drawn"),)
        return Design(
            checks=checks,
            requirements=self.needs,
            ship=None,
            topics=Named("topic", {OWNER: Checks(checks)}),
            lightship=None,
            section_steel=None,
            unmet=(explaining.why_no_ship(self.needs, self.obstacle),),
            rounds=tuple(self.rounds),
            notes=(),
        )


def _agree(weight: float, displacement: float) -> bool:
    return 1 <= displacement / weight < 1 + 0.9 * AGREEMENT
