"""Every case of a deterministic rule, flooded and judged."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from hullkit.core.checks import Check, Checks
from hullkit.core.tables import table
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.damage.flooding.parallel import Progress, Workers
from hullkit.damage.flooding.residual import Goal, Residual
from hullkit.damage.flooding.settings import connected
from hullkit.damage.flooding.worst_cases import WorstCase, checked_count
from hullkit.damage.rules.criteria import DETERMINISTIC, SPAN, deterministic_checks
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

WITHIN_SPAN = Goal(SPAN, math.inf, 2)


class Judged(NamedTuple):
    damage: str
    loaded: LoadedShip
    spaces: Spaces
    residual: Residual
    checks: Checks

    @property
    def reserve(self) -> float:
        """The least margin as a share of its limit, or in metres where the limit is 0; a lost ship has the least."""
        if not self.residual.floats:
            return -math.inf
        return min(check.margin / (check.required or 1) for check in self.checks)


@dataclass(frozen=True, eq=False)
class RuleStudy:
    """`checks` holds the worst value of each criterion. `failures` counts the cases the solver could not finish."""

    title: str
    length: float
    checks: Checks
    failures: int
    notes: tuple[str, ...]
    _judged: tuple[Judged, ...] = field(repr=False)

    @property
    def passed(self) -> bool:
        return self.checks.passed

    def __bool__(self) -> bool:
        return self.passed

    @cached_property
    def cases(self) -> pd.DataFrame:
        """One row for each loading and set of spaces, the worst first. `peak` and `area` are within 20°."""
        units = {"heel": "°", "range": "°", "peak": "m", "area": "m·rad", "clearance": "m"}
        return table([_row(case) for case in self._judged], units)

    def worst(self, n: int = 10) -> tuple[WorstCase, ...]:
        """The cases with the least margin."""
        return tuple(
            WorstCase.of(
                _label(case), case.loaded, Outcome(case.spaces, case.residual, (), math.nan), checks=case.checks
            )
            for case in self._judged[: checked_count(n)]
        )

    def plot(self, path: PathLike | None = None) -> Figure:
        """Heel, range and peak GZ of every case along the ship, against their limits."""
        from hullkit.damage.plots.studies import rule_margins

        return rule_margins(self, self._judged, path)


def run_study(
    rules: str,
    title: str,
    length: float,
    ships: list[LoadedShip],
    damages: Mapping[Spaces, str],
    settings: SubdivisionData,
    notes: list[str],
    progress: Progress | None,
) -> RuleStudy:
    """`damages` maps each set of breached spaces to the kind of damage that opens it."""
    if not damages:
        raise HullkitError(f"None of the damages of {title} reaches a compartment. Divide the whole hull into spaces.")
    flooded = {connected(settings, spaces, at_once=True): damage for spaces, damage in damages.items()}
    jobs = [(loaded, spaces, damage) for loaded in ships for spaces, damage in flooded.items()]
    judged = Workers(progress).map(partial(_judge, rules), jobs)
    judged.sort(key=lambda case: (case.reserve, len(case.spaces), case.loaded.ordered(case.spaces)))
    if failures := sum(case.residual.fate == "failed" for case in judged):
        notes.append(f"The solver failed on {failures} cases. They count as failed, but the ship may survive them.")
        warn(notes[-1])
    if not ships[0].ship.openings:
        notes.append("The ship has no openings, so its deck counts as watertight at any heel.")
    return RuleStudy(title, length, _governing(rules, judged), failures, tuple(notes), tuple(judged))


def _judge(rules: str, job: tuple[LoadedShip, Spaces, str]) -> Judged:
    loaded, spaces, damage = job
    residual = loaded.flooded(spaces, WITHIN_SPAN)
    return Judged(damage, loaded, spaces, residual, deterministic_checks(rules, loaded.ship, residual))


def _governing(rules: str, judged: list[Judged]) -> Checks:
    clause, edition, _, _ = DETERMINISTIC[rules]
    afloat = [case for case in judged if case.residual.floats]
    worst: dict[str, Check] = {}
    for case in afloat:
        for check in case.checks:
            if check.name not in worst or check.margin < worst[check.name].margin:
                worst[check.name] = replace(check, note=_label(case))
    lost = Check("cases without equilibrium", 0, len(judged) - len(afloat), "", "max", clause, edition)
    return Checks((lost, *worst.values()))


def _label(case: Judged) -> str:
    loading = case.loaded.loading.name
    return f"{case.damage.capitalize()}: {', '.join(case.loaded.ordered(case.spaces))}" + f" ({loading})" * bool(
        loading
    )


def _row(case: Judged) -> dict[str, Any]:
    residual = case.residual
    return {
        "loading": case.loaded.loading.name,
        "damage": case.damage,
        "fate": residual.fate,
        "heel": residual.heel,
        "range": residual.range,
        "peak": residual.peak(SPAN),
        "area": residual.area(SPAN),
        "clearance": residual.clearance if residual.nearest else math.nan,
        "verdict": "pass" if case.checks.passed else "FAIL",
        "flooded": ", ".join(case.loaded.ordered(case.spaces)),
    }
