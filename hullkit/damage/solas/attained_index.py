"""The attained subdivision index, SOLAS II-1, regulations 6 to 7-3."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Unpack

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.checks import Check, Checks, HasChecks
from hullkit.core.tables import table
from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.damage.flooding.parallel import Progress, Workers
from hullkit.damage.flooding.worst_cases import WorstCase, checked_count
from hullkit.damage.remarks import SHOWN_CASES, UNDIVIDED_VOLUME, case_counts, opening_notes, share_remarks_with_checks
from hullkit.damage.rules.assessor import Assessor
from hullkit.damage.rules.solas_rule import SOLAS, SolasRule
from hullkit.damage.rules.subdivision_drafts import SAME_DRAFT
from hullkit.damage.solas.initial_conditions import InitialCondition, initial_conditions
from hullkit.damage.solas.partial_index import IndexCalculation, IndexCase, PartialIndex
from hullkit.damage.solas.required_index import CLAUSE, RequiredIndex, required_index, warn_of_unused_counts
from hullkit.damage.solas.zoning import zone_limits
from hullkit.flotation.flooded_spaces import warn_of_uncovered_volume
from hullkit.model.settings.subdivision import FurtherSubdivisionKeys, SubdivisionData
from hullkit.model.ship import Ship, as_ship
from hullkit.model.ship_types import traits_of
from hullkit.model.values import Named, Numbers
from hullkit_geometry.errors import warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.keywords import accepts_draught

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FEWEST_PERSONS_FOR_SIDE_DAMAGE = 36  # regulation 8.2


@dataclass(frozen=True, eq=False)
class SubdivisionIndex(HasChecks):
    """The attained subdivision index of a ship, against the required one.

    Attributes
    ----------
    attained
        The attained index A [-].
    required
        The required index R [-].
    partial
        The index at the "deepest", the "partial" and the "light" draught [-].
    conditions
        By the same names, each initial condition's `draft`, `trim`, `kg`, `gm` and `loading`.
    checks
        A against R, and each partial index against its share of R.
    edition
        Of SOLAS: "2009" or "2020".
    length
        The subdivision length Ls [m].
    zones
        The x of the zones' limits, from aft [m].
    failures, solver_failures
        The number of floodings that the solver could not finish. They get s = 0.
    notes
        Where the draughts and KG came from, and what was assumed.
    not_checked
        The loading conditions, floodings and regulations that the index does not cover.
    rule
        SOLAS with the keywords that this index was given. Give it to `damage_case` as `rules` to repeat a case.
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
    notes: tuple[str, ...] = field()  # required, though the base has a default
    _parts: tuple[PartialIndex, ...] = field(repr=False)
    not_checked: tuple[str, ...] = field(default=(), kw_only=True)
    rule: SolasRule = field(default=SOLAS, kw_only=True, repr=False)
    solver_failures: int = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "solver_failures", self.failures)
        share_remarks_with_checks(self)

    @property
    def title(self) -> str:
        """The rule, in words."""
        return f"Subdivision index, SOLAS {self.edition}"

    @cached_property
    def cases(self) -> pd.DataFrame:
        """One row for each draught, side, group of zones, penetration and height, with its worst extent.

        `p` includes r. `contribution` sums to the attained index, and `loss` to what that lacks of 1. `range` and
        `peak` are followed only until they earn the full s.
        """
        rows = [_row(part.condition, case) for part in self._parts for case in part.cases]
        return table(rows, {"b": "m", "top": "m", "heel": "°", "range": "°", "peak": "m"})

    def worst(self, n: int = 10) -> tuple[WorstCase, ...]:
        """The floodings that lose the most index. Cases with the same spaces and draught are taken together.

        Parameters
        ----------
        n
            How many, at most. A flooding with s = 1 loses nothing, and is never among them.

        Returns
        -------
        tuple of WorstCase
            The greatest loss first.
        """
        losses: dict[tuple[str, Spaces], float] = defaultdict(float)
        examples: dict[tuple[str, Spaces], IndexCase] = {}
        for part in self._parts:
            for case in part.cases:
                if case.outcome.s < 1:
                    key = part.condition.name, case.outcome.spaces
                    losses[key] += part.condition.weight * case.chance * (1 - case.outcome.s)
                    examples.setdefault(key, case)
        greatest = sorted(losses, key=losses.__getitem__, reverse=True)[: checked_count(n)]
        return tuple(
            self._worst_case(draft, examples[draft, spaces], losses[draft, spaces]) for draft, spaces in greatest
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
        """Draw the triangle of zone groups at each draught, coloured by s.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Three axes of your own to draw on, or one, which takes the deepest draught.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.damage.plots.along_ship import ZoneGroups, plot_zone_triangles

        panels = []
        for part in self._parts:
            condition = part.condition
            start = f"{condition.name.capitalize()} draught {condition.draft:.2f} m, GM {condition.gm:.2f} m"
            panels.append(ZoneGroups(f"{start}: index {part.value:.4f}", _mean_s_by_group(part)))
        title = f"SOLAS {self.edition}: A = {self.attained:.4f}, R = {self.required:.4f}"
        return plot_zone_triangles(title, self.zones, panels, path, ax)

    def _worst_case(self, draft: str, case: IndexCase, loss: float) -> WorstCase:
        damage = case.damage
        final = case.outcome.residual
        zones = f"{'Zones' if damage.last > damage.first else 'Zone'} {_zone_numbers(case)}"
        label = f"{zones} {damage.side} to {damage.b:.1f} m, {draft} draught, s = {case.outcome.s:.2f}"
        if final.nearest is not None and final.clearance < 0:
            label += f" ({final.nearest.name} is under)"
        assessor = Assessor(self.rule, case.loaded, self.rule.settings(case.loaded.ship), whole_curves=True)
        outcome = assessor.outcome(case.outcome.breached)
        return WorstCase.of(label, case.loaded, outcome, loss, assessor.checks(outcome))

    def _title(self) -> str:
        return self.title

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Attained index A", self.attained, ""),
            ("Required index R", self.required, ""),
            ("Subdivision length", self.length, "m"),
            ("Zones", len(self.zones) - 1, ""),
        )
        yield Facts("Subdivision", rows)
        conditions = [
            {"condition": name, "draft": c.draft, "trim": c.trim, "kg": c.kg, "gm": c.gm, "index": self.partial[name]}
            for name, c in self.conditions.items()
        ]
        yield Table("Initial conditions", table(conditions, dict.fromkeys(("draft", "trim", "kg", "gm"), "m")))

    def _details(self) -> Iterator[Block]:
        yield case_counts([case.outcome.fate for part in self._parts for case in part.cases], self.solver_failures)
        if worst := self.worst(SHOWN_CASES):
            rows = [{"case": c.label, "loss": c.loss, "fate": c.fate, "flooded": ", ".join(c.flooded)} for c in worst]
            yield Table("The floodings that lose the most index", table(rows, {}))


@accepts_draught
def subdivision_index(
    ship: Ship,
    *,
    deepest_draft: float | None = None,
    light_draft: float | None = None,
    gm: float | Numbers | None = None,
    kg: float | Numbers | None = None,
    edition: Literal["2009", "2020", 2009, 2020] | None = None,
    progress: Progress | None = None,
    **keys: Unpack[FurtherSubdivisionKeys],
) -> SubdivisionIndex:
    """The probabilistic damage stability of a cargo or passenger ship.

    Each keyword replaces the key of that name in `[subdivision]`. Draughts and heights of G that are given nowhere come
    from the ship's loading conditions, as the result's `notes` then say.

    Parameters
    ----------
    ship
        The ship, divided into compartments.
    deepest_draft
        The deepest subdivision draught [m]. By default the summer draught.
    light_draft
        The light service draught [m]. By default that of the lightest loading condition, other than a bare lightship.
    gm
        At the deepest, the partial and the light draught, or one value for all three [m].
    kg
        In place of `gm`: the height of G above the baseline, free surfaces included [m].
    edition
        Of SOLAS. By default 2020.
    progress
        Is called with the number of floodings done and the number found so far.
    **keys
        Any other key of `[subdivision]`, such as `persons`, `zones` or `cross_connections`. A count of persons or of
        lifeboat places that this ship's index does not use gives a warning.

    Returns
    -------
    SubdivisionIndex
        A, R, the partial indices and every case.

    Raises
    ------
    MissingData
        If the ship has no compartments, if its draughts or KG are not known, or if a passenger ship lacks `persons`.

    References
    ----------
    SOLAS II-1, regulations 6 to 7-3.
    """
    ship = as_ship(ship)
    given = {"deepest_draft": deepest_draft, "light_draft": light_draft, "gm": gm, "kg": kg, "edition": edition, **keys}
    settings = SOLAS.settings(ship, **given)
    warn_of_unused_counts(ship, settings, keys)
    undivided = warn_of_uncovered_volume(ship)
    conditions, sources, not_covered = initial_conditions(ship, settings)
    deepest = conditions[0].draft
    limits = zone_limits(ship, settings, deepest)
    length = limits[-1] - limits[0]
    required = required_index(ship, settings, length)
    calculation = IndexCalculation(ship, settings, deepest, Workers(progress))
    parts = tuple(calculation.at(condition) for condition in conditions)
    attained = sum(part.condition.weight * part.value for part in parts)
    failures = [spaces for part in parts for spaces in part.failures]

    notes = list(undivided)
    not_checked = [UNDIVIDED_VOLUME] if undivided else []
    if failures:
        first = ", ".join(sorted(failures[0]))
        notes.append(f"The solver failed on {len(failures)} floodings, the first of {first}. They count as s = 0.")
        not_checked.append(f"The {len(failures)} floodings on which the solver failed.")
        warn(notes[-1])
    notes += sources
    notes += [f"Loading {name!r} is not covered: {reason}." for name, reason in not_covered.items()]
    if not_covered:
        names = ", ".join(map(repr, not_covered))
        not_checked.append(f"The subdivision index in the loading conditions that it does not cover: {names}.")
    if calculation.twins:
        notes.append("The ship is symmetric, so starboard stands for both sides.")

    marks = _marks_checks(ship, settings.edition) if deepest_draft is None else []

    # The checked values, since the caller may go on to change a list or a dict that was given.
    own_keys = {key: value for key, value in dict(settings).items() if given.get(key) is not None}
    return SubdivisionIndex(
        attained=attained,
        required=required.overall,
        partial=Named("draught", {part.condition.name: part.value for part in parts}),
        conditions=Named("draught", {condition.name: condition for condition in conditions}),
        checks=Checks((*_index_checks(attained, parts, required, settings.edition), *marks)),
        edition=settings.edition,
        length=length,
        zones=tuple(limits),
        failures=len(failures),
        notes=(*notes, *opening_notes(ship), *SOLAS.notes(ship, settings)),
        not_checked=(*not_checked, *_regulations_not_built_in(ship, settings)),
        rule=SolasRule(own_keys, {condition.name: condition.loading for condition in conditions}),
        _parts=parts,
    )


def _index_checks(attained: float, parts: tuple[PartialIndex, ...], required: RequiredIndex, edition: str) -> Checks:
    def check(name: str, minimum: float, actual: float, requirement: str) -> Check:
        return Check(name, minimum, actual, clause=CLAUSE, edition=edition, id=SOLAS.check_id(requirement))

    checks = [check("attained index A", required.overall, attained, "attained_index")]
    for part in parts:
        draft = part.condition.name
        checks.append(check(f"index at the {draft} draught", required.at_each_draft, part.value, f"{draft}_index"))
    return Checks(tuple(checks))


def _marks_checks(ship: Ship, edition: str) -> list[Check]:
    """A failure if the ship's own tables put the deepest subdivision draught below its summer draught."""
    deepest = ship.subdivision.deepest_draft
    summer = ship.freeboard.summer_draft
    if deepest is None or summer is None or deepest >= summer - SAME_DRAFT:
        return []
    note = "The index must hold at the marks. Remove deepest_draft from [subdivision], or correct one of the two."
    name = "deepest subdivision draught"
    return [Check(name, summer, deepest, "m", "min", "SOLAS II-1/2.10", edition, note, id=SOLAS.check_id("draft"))]


def _regulations_not_built_in(ship: Ship, settings: SubdivisionData) -> list[str]:
    if traits_of(ship.type).carries_passengers and (settings.persons or 0) >= FEWEST_PERSONS_FOR_SIDE_DAMAGE:
        return ["SOLAS II-1/8, the side damage of a passenger ship, which is not built in."]
    return []


def _mean_s_by_group(part: PartialIndex) -> dict[tuple[int, int], float]:
    """Over penetration and height, by the first and the last zone."""
    chances: dict[tuple[int, int], float] = defaultdict(float)
    survivals: dict[tuple[int, int], float] = defaultdict(float)
    for case in part.cases:
        group = case.damage.first, case.damage.last
        chances[group] += case.chance
        survivals[group] += case.chance * case.outcome.s
    return {group: survivals[group] / chance for group, chance in chances.items()}


def _zone_numbers(case: IndexCase) -> str:
    first = case.damage.first + 1
    last = case.damage.last + 1
    return f"{first}–{last}" if last > first else str(first)


def _row(condition: InitialCondition, case: IndexCase) -> dict[str, Any]:
    damage = case.damage
    outcome = case.outcome
    residual = outcome.residual
    chance = condition.weight * case.chance
    opening = residual.nearest.name if residual.nearest is not None and residual.clearance < 0 else residual.limiting
    flooded = ", ".join(case.loaded.ordered(outcome.spaces))
    has_spread = len(outcome.spaces) > len(outcome.breached)
    return {
        "draft": condition.name,
        "side": damage.side,
        "zones": _zone_numbers(case),
        "k": damage.k,
        "b": damage.b,
        "top": math.nan if case.layer is damage.layers[-1] else case.layer.top,
        "p": damage.p,
        "v": case.v,
        "s": outcome.s,
        "contribution": chance * outcome.s,
        "loss": chance * (1 - outcome.s),
        "fate": outcome.fate,
        "heel": residual.heel,
        "range": residual.range,
        "peak": residual.peak(),
        "opening": opening or "",
        "flooded": flooded,
        "breached": ", ".join(case.loaded.ordered(outcome.breached)) if has_spread else flooded,
    }
