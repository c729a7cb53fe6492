"""Every case of a deterministic rule, flooded and judged."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from hullkit.core.blocks import Block, Table
from hullkit.core.checks import Check, Checks, HasChecks, reserve
from hullkit.core.tables import table
from hullkit.damage.flooding.boundaries import space_extents
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.damage.flooding.parallel import Progress, Workers
from hullkit.damage.flooding.settings import connected_spaces
from hullkit.damage.flooding.worst_cases import WorstCase, checked_count
from hullkit.damage.remarks import (
    SHOWN_CASES,
    UNDIVIDED_VOLUME,
    case_counts,
    opening_notes,
    share_remarks_with_checks,
)
from hullkit.damage.rules.assessor import Assessor
from hullkit.damage.rules.deterministic_rule import DeterministicRule
from hullkit.flotation.flooded_spaces import warn_of_uncovered_volume
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class StudyCase(NamedTuple):
    rule: DeterministicRule
    damage: str  # the kind that opens these spaces
    loaded: LoadedShip
    outcome: Outcome
    checks: Checks

    @property
    def names(self) -> list[str]:
        return self.loaded.ordered(self.outcome.spaces)

    @property
    def label(self) -> str:
        label = f"{self.damage.capitalize()}: {', '.join(self.names)}"
        loading = self.loaded.loading.name
        return f"{label} ({loading})" if loading else label

    @property
    def reserve(self) -> float:
        """The least margin as a share of its limit, or in metres where the limit is 0; a lost ship has the least."""
        return min(map(reserve, self.checks))


@dataclass(frozen=True, eq=False)
class RuleStudy(HasChecks):
    """Every damage that MARPOL or the Load Line Convention prescribes, judged by its criteria.

    Attributes
    ----------
    title
        The rule, in words.
    length
        The rule's length L [m].
    checks
        The number of cases without an equilibrium, and the worst value of each criterion, with its case in `note`.
    failures, solver_failures
        The number of cases that the solver could not finish. They count as failed, though the ship may survive them.
    notes
        What was assumed, and the loading conditions that were left out.
    not_checked
        The floodings that could not be judged.
    """

    title: str
    length: float
    checks: Checks
    failures: int
    notes: tuple[str, ...] = field()  # required, though the base has a default
    _judged: tuple[StudyCase, ...] = field(repr=False)
    not_checked: tuple[str, ...] = field(default=(), kw_only=True)
    solver_failures: int = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "solver_failures", self.failures)
        share_remarks_with_checks(self)

    @property
    def rule(self) -> DeterministicRule:
        """The rule that was applied. Give it to `damage_case` as `rules` to repeat a case."""
        return self._judged[0].rule

    @cached_property
    def cases(self) -> pd.DataFrame:
        """One row for each loading and set of spaces, the worst first. `peak` and `area` are within 20°."""
        units = {"heel": "°", "range": "°", "peak": "m", "area": "m·rad", "clearance": "m"}
        return table([_row(case) for case in self._judged], units)

    def worst(self, n: int = 10) -> tuple[WorstCase, ...]:
        """The cases with the least margin.

        Parameters
        ----------
        n
            How many, at most.

        Returns
        -------
        tuple of WorstCase
            The worst first.
        """
        return tuple(
            WorstCase.of(case.label, case.loaded, case.outcome, checks=case.checks)
            for case in self._judged[: checked_count(n)]
        )

    def to_frame(self) -> pd.DataFrame:
        """Every case.

        Returns
        -------
        pandas.DataFrame
            A copy of `cases`.
        """
        return self.cases.copy()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the heel, range and maximum GZ of every case along the ship, against their limits.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Three axes of your own to draw on, or one, which takes the maximum GZ.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.damage.plots.along_ship import CaseMeasure, plot_rule_margins

        cases = self.cases
        limits = self.rule.limits
        heel_limits = {case.checks[self.rule.check_id("heel")].required for case in self._judged}
        measures = (
            CaseMeasure("Heel (°)", cases["heel"].abs().to_numpy(), heel_limits),
            CaseMeasure("Range (°)", cases["range"].to_numpy(), {limits.range}),
            CaseMeasure(f"Peak GZ within {limits.range:g}° (m)", cases["peak"].to_numpy(), {limits.max_gz}),
        )
        stern, bow = (corner[0] for corner in self._judged[0].loaded.ship.hull.body.bounds)
        passed = [case.checks.passed for case in self._judged]
        return plot_rule_margins(self.title, (stern, bow), _middles_of(self._judged), passed, measures, path, ax)

    def _title(self) -> str:
        return self.title

    def _summary(self) -> Iterator[Block]:
        yield case_counts([case.outcome.fate for case in self._judged], self.solver_failures)

    def _details(self) -> Iterator[Block]:
        yield Table("The cases with the least margin", self.cases.head(SHOWN_CASES))


def run_study(
    rule: DeterministicRule,
    ship: Ship,
    loadings: Sequence[Loading],
    damages: Mapping[Spaces, str],
    *,
    title: str,
    length: float,
    notes: Sequence[str],
    progress: Progress | None,
) -> RuleStudy:
    """`damages` maps each set of breached spaces to the kind of damage that opens it."""
    undivided = warn_of_uncovered_volume(ship)
    if not damages:
        raise HullkitError(f"None of the damages of {title} reaches a compartment. Divide the whole hull into spaces.")
    settings = rule.settings(ship, stages=0)
    notes = [*undivided, *notes]
    not_checked = [UNDIVIDED_VOLUME] if undivided else []

    assessors = []
    for loading in loadings:
        intact = LoadedShip(ship, loading)
        for permeabilities in rule.permeabilities(intact, settings):
            assessors.append(Assessor(rule, permeabilities.apply_to(intact), settings))
            notes += [reason for reason in permeabilities.reasons_for(ship.compartments) if reason not in notes]
    floodings = {connected_spaces(settings, spaces, at_once=True): damage for spaces, damage in damages.items()}
    jobs = [(assessor, spaces) for assessor in assessors for spaces in floodings]

    def judge(job: tuple[Assessor, Spaces]) -> StudyCase:
        assessor, spaces = job
        outcome = assessor.outcome(spaces)
        return StudyCase(rule, floodings[spaces], assessor.loaded, outcome, assessor.checks(outcome))

    cases = Workers(progress).map(judge, jobs)
    cases.sort(key=lambda case: (case.reserve, len(case.outcome.spaces), case.names))
    failures = [case.outcome.fate for case in cases].count("failed")
    if failures:
        notes.append(f"The solver failed on {failures} cases. They count as failed, but the ship may survive them.")
        not_checked.append(f"The {failures} cases on which the solver failed.")
        warn(notes[-1])
    return RuleStudy(
        title=title,
        length=length,
        checks=_governing_checks(rule, rule.edition(settings), cases),
        failures=failures,
        notes=(*notes, *opening_notes(ship), *rule.notes(ship, settings)),
        not_checked=tuple(not_checked),
        _judged=tuple(cases),
    )


def _governing_checks(rule: DeterministicRule, edition: str, cases: list[StudyCase]) -> Checks:
    afloat = [case for case in cases if case.outcome.residual.floats]
    worst: dict[str, Check] = {}
    for case in afloat:
        for check in case.checks:
            if check.id not in worst or check.margin < worst[check.id].margin:
                worst[check.id] = replace(check, note=case.label)
    lost = Check(
        "cases without equilibrium",
        required=0,
        actual=len(cases) - len(afloat),
        limit="max",
        clause=rule.clause,
        edition=edition,
        id=rule.check_id("afloat"),
    )
    return Checks((lost, *worst.values()))


def _row(case: StudyCase) -> dict[str, Any]:
    residual = case.outcome.residual
    span = case.rule.limits.range
    return {
        "loading": case.loaded.loading.name,
        "damage": case.damage,
        "fate": residual.fate,
        "heel": residual.heel,
        "range": residual.range,
        "peak": residual.peak(span),
        "area": residual.area(span),
        "clearance": math.nan if residual.nearest is None else residual.clearance,
        "verdict": "pass" if case.checks.passed else "FAIL",
        "flooded": ", ".join(case.names),
    }


def _middles_of(cases: Sequence[StudyCase]) -> list[float]:
    """The x of each case's flooded spaces, weighted by the water that they can hold."""
    loaded = cases[0].loaded
    middles = {name: (aft + fore) / 2 for name, (aft, fore) in space_extents(loaded.ship).items()}
    weights = {name: capacity + 1e-9 for name, capacity in loaded.capacities.items()}
    return [
        float(np.average([middles[name] for name in case.names], weights=[weights[name] for name in case.names]))
        for case in cases
    ]
