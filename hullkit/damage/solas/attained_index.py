"""The attained and the required subdivision index, SOLAS II-1, regulations 6 to 7-3."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from hullkit.core.checks import Check, Checks
from hullkit.core.tables import table
from hullkit.damage.flooding.breaching import warn_of_uncovered_volume
from hullkit.damage.flooding.parallel import Progress, Workers
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.flooding.worst_cases import WorstCase, checked_count
from hullkit.damage.solas import probability
from hullkit.damage.solas.initial_conditions import InitialCondition, initial_conditions
from hullkit.damage.solas.partial_index import Case, IndexCalculation, PartialIndex
from hullkit.damage.solas.zoning import zone_limits
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import Named
from hullkit_geometry.errors import MissingData, warn
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

SHORTEST_CARGO_SHIP = 80.0  # m
CASE_COLUMNS = (
    *("draft", "side", "zones", "k", "b", "top", "p", "v", "s", "contribution", "loss"),
    *("fate", "heel", "range", "peak", "opening", "flooded"),
)


@dataclass(frozen=True, eq=False)
class SubdivisionIndex:
    """`partial` and `conditions` are by "deepest", "partial" and "light". `zones` holds the x of their limits.

    `failures` counts the floodings that the solver could not finish, which get s = 0. `notes` say what was assumed.
    """

    attained: float
    required: float
    partial: Mapping[str, float]
    conditions: Mapping[str, InitialCondition]
    checks: Checks
    edition: str
    length: float
    zones: tuple[float, ...]
    failures: int
    notes: tuple[str, ...]
    _parts: tuple[PartialIndex, ...] = field(repr=False)

    @property
    def passed(self) -> bool:
        return self.checks.passed

    def __bool__(self) -> bool:
        return self.passed

    @cached_property
    def cases(self) -> pd.DataFrame:
        """One row for each draught, side, group of zones, penetration and height, with its worst extent.

        `p` includes r. `contribution` sums to the attained index, and `loss` to what that lacks of 1. `range` and
        `peak` are followed only until they earn the full s.
        """
        rows = [_row(part.condition, case) for part in self._parts for case in part.cases]
        units = {"b": "m", "top": "m", "heel": "°", "range": "°", "peak": "m"}
        return table(dict(zip(CASE_COLUMNS, zip(*rows, strict=True), strict=True)), units)

    def worst(self, n: int = 10) -> tuple[WorstCase, ...]:
        """The floodings that lose the most index. Cases with the same spaces and draught are taken together."""
        losses: dict[Any, float] = {}
        examples: dict[Any, Case] = {}
        for part in self._parts:
            for case in part.cases:
                if case.outcome.s < 1:
                    key = part.condition.name, case.outcome.spaces
                    losses[key] = losses.get(key, 0.0) + part.condition.weight * case.chance * (1 - case.outcome.s)
                    examples.setdefault(key, case)
        found = []
        for key in sorted(losses, key=losses.__getitem__, reverse=True)[: checked_count(n)]:
            case = examples[key]
            zones = f"Zone{'s' * (case.damage.last > case.damage.first)} {_zones(case)}"
            label = f"{zones} {case.damage.side} to {case.damage.b:.1f} m, {key[0]} draught, s = {case.outcome.s:.2f}"
            if (final := case.outcome.residual).nearest and final.clearance < 0:
                label += f" ({final.nearest.name} is under)"
            found.append(WorstCase.of(label, case.loaded, case.outcome, losses[key]))
        return tuple(found)

    def plot(self, path: PathLike | None = None) -> Figure:
        """The triangle of zone groups at each draught, coloured by s."""
        from hullkit.damage.plots.studies import triangles

        return triangles(self, self._parts, path)


def subdivision_index(
    ship: Ship,
    *,
    deepest_draft: float | None = None,
    light_draft: float | None = None,
    gm: float | Sequence[float] | None = None,
    kg: float | Sequence[float] | None = None,
    edition: int | str | None = None,
    progress: Progress | None = None,
    **keys: Any,
) -> SubdivisionIndex:
    """The probabilistic damage stability of a cargo or passenger ship.

    Any key of `[subdivision]` may be given as a keyword. Draughts and heights of G that are given nowhere come from
    the ship's loadings, as the result's `notes` then say. `progress` is called with (done, total).
    """
    ship = as_ship(ship)
    settings = settings_of(
        ship, deepest_draft=deepest_draft, light_draft=light_draft, gm=gm, kg=kg, edition=edition, **keys
    )
    notes = warn_of_uncovered_volume(ship)
    conditions, sources = initial_conditions(ship, settings)
    limits = zone_limits(ship, settings, conditions[0].draft)
    length = limits[-1] - limits[0]
    required, least_share = required_index(ship, settings, length)
    calculation = IndexCalculation(ship, settings, conditions[0].draft, Workers(progress))
    parts = tuple(calculation.at(condition) for condition in conditions)
    attained = sum(part.condition.weight * part.value for part in parts)
    failures = [spaces for part in parts for spaces in part.failures]
    if failures:
        first = ", ".join(sorted(failures[0]))
        notes.append(f"The solver failed on {len(failures)} floodings, the first of {first}. They count as s = 0.")
        warn(notes[-1])
    rule: dict[str, Any] = {"clause": "SOLAS II-1/6.1", "edition": settings.edition}
    checks = [Check("attained index A", required, attained, **rule)]
    checks += [
        Check(f"index at the {p.condition.name} draught", least_share * required, p.value, **rule) for p in parts
    ]
    return SubdivisionIndex(
        attained=attained,
        required=required,
        partial=Named("draught", {part.condition.name: part.value for part in parts}),
        conditions=Named("draught", {condition.name: condition for condition in conditions}),
        checks=Checks(tuple(checks)),
        edition=settings.edition,
        length=length,
        zones=tuple(limits),
        failures=len(failures),
        notes=(*notes, *sources, *_assumptions(ship, settings, calculation)),
        _parts=parts,
    )


def required_index(ship: Ship, settings: SubdivisionData, length: float) -> tuple[float, float]:
    """R, and the share of it that each draught must reach."""
    if ship.type != "passenger":
        if length < SHORTEST_CARGO_SHIP:
            warn(f"SOLAS gives R for cargo ships from 80 m. For {length:.1f} m its formula is used outside its range.")
        return probability.required_for_cargo(length), 0.5
    if settings.persons is None:
        raise MissingData(
            "A passenger ship's R needs the number of persons on board. Give persons under [subdivision]."
        )
    if settings.edition == "2020":
        return probability.required_for_passengers_2020(settings.persons), 0.9
    if settings.lifeboat_places is None:
        raise MissingData("The 2009 edition's R needs lifeboat_places. Give it under [subdivision].")
    return probability.required_for_passengers_2009(length, settings.persons, settings.lifeboat_places), 0.9


def _assumptions(ship: Ship, settings: SubdivisionData, calculation: IndexCalculation) -> list[str]:
    notes = ["The ship is symmetric, so starboard stands for both sides."] if calculation.twins else []
    if not ship.openings:
        notes.append("The ship has no openings, so its deck counts as watertight at any heel. That flatters the index.")
    if any(not duct.instantaneous for duct in settings.cross_connections):
        notes.append("Cross-flooding is taken to end within 10 minutes; flood_in_time shows whether it does.")
    return notes


def _zones(case: Case) -> str:
    first = case.damage.first + 1
    last = case.damage.last + 1
    return f"{first}–{last}" if last > first else str(first)


def _row(condition: InitialCondition, case: Case) -> tuple[Any, ...]:
    damage = case.damage
    outcome = case.outcome
    residual = case.outcome.residual
    chance = condition.weight * case.chance
    opening = residual.nearest.name if residual.nearest and residual.clearance < 0 else residual.limiting
    return (
        *(condition.name, damage.side, _zones(case), damage.k, damage.b),
        case.layer.top if case.layer is not damage.layers[-1] else float("nan"),
        *(damage.p, case.v, outcome.s, chance * outcome.s, chance * (1 - outcome.s)),
        *(outcome.fate, residual.heel, residual.range, residual.peak(), opening or ""),
        ", ".join(case.loaded.ordered(outcome.spaces)),
    )
