"""One damage, from the first water to the verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, cast

import numpy as np

from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.checks import Checks, HasChecks, Verdict
from hullkit.core.tables import table
from hullkit.damage.flooding.flood_water import state_with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Filling, IntermediateStep, Outcome
from hullkit.damage.flooding.residual import Residual
from hullkit.damage.remarks import FAILED, NOTHING_FLOODED, UNDIVIDED_VOLUME, opening_notes, share_remarks_with_checks
from hullkit.damage.rules.assessor import Assessor
from hullkit.damage.rules.damage_rule import DamageRule
from hullkit.damage.rules.permeabilities import Permeabilities
from hullkit.damage.rules.registry import RuleName, rule_for
from hullkit.damage.rules.solas_rule import FULL_TANK, SOLAS, tanks_of
from hullkit.flotation.flooded_spaces import Flooded, flooded_spaces, uncovered_volume_notes
from hullkit.model.loading import Loading
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.model.values import Named
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import SolverFailure, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats
from hullkit_geometry.regions.shapes import Region

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SHOWN_HEELS = np.radians(np.arange(0.0, 61.0, 4.0))


@dataclass(frozen=True)
class Stage(Tabulated):
    """An intermediate stage. Its levers refer to the intact displacement, and `s` is s_intermediate.

    `id` is "filling", "before_equalisation" or "before_progressive_flooding"; `label` is for people.
    """

    label: str
    fate: str
    state: Equilibrium | None
    range: float
    peak: float
    s: float
    id: str = field(default="", kw_only=True)

    def __repr__(self) -> str:
        if self.state is None:
            return f"<{self.label}: the ship {self.fate}>"
        figures = f"heel {self.state.heel:z.1f}°, range {self.range:.1f}°, maximum GZ {self.peak:.3f} m"
        return f"<{self.label}: {figures}, s = {self.s:.3f}>"

    def _caption(self) -> str:
        return f"{self.label}: the ship {self.fate}"

    def _facts(self) -> Iterator[Fact]:
        yield "Heel to starboard", math.nan if self.state is None else self.state.heel, "°"
        yield "Range", self.range, "°"
        yield "Peak GZ", self.peak, "m"
        yield "SOLAS factor s", self.s, ""


@dataclass(frozen=True, eq=False)
class DamageCase(HasChecks):
    """The final stage of one flooding, judged by one rule.

    Attributes
    ----------
    breached
        The spaces that were holed.
    flooded
        Those, and all that cross-connections and progressive flooding reach.
    fate
        "floats", "sinks" or "capsizes".
    state
        The equilibrium; None unless the ship floats.
    side
        "starboard" or "port": the side to which the residual curve is taken.
    heels
        From upright towards `side`, positive to starboard [°].
    gz
        The righting lever at each heel, with the signs of `gz_curve` [m].
    range
        From the equilibrium to where GZ vanishes or `limiting_opening` goes under [°].
    peak, max_gz
        The maximum righting lever within the range [m].
    angle_of_max
        The heel of that lever, from upright towards `side`; NaN if the ship is lost [°].
    area
        Under the curve within the range [m·rad].
    limiting_opening
        The unprotected opening that ends the range, if one does.
    s
        The survival factor of SOLAS II-1/7-2, with the permeabilities and ducts of `rule` [-].
    checks
        The rule's criteria; under SOLAS, what the case needs for s = 1.
    stages
        The intermediate stages, each with `id`, `label`, `fate`, `state`, `range`, `peak` and `s`.
    loading
        The loading condition before the damage.
    permeabilities
        What each flooded space was given [-].
    rule
        The rule that was applied. It can be given as `rules` to another case.
    notes
        The permeabilities used and why, and what else was assumed.
    not_checked
        What the criteria ask for, but could not be checked. It also says if nothing was flooded, or if the damage is
        a shape and part of the hull lies in no compartment.
    """

    breached: tuple[str, ...]
    flooded: tuple[str, ...]
    fate: str
    state: Equilibrium | None
    side: str
    heels: Floats
    gz: Floats
    range: float
    peak: float
    area: float
    limiting_opening: str | None
    s: float
    checks: Checks
    stages: tuple[Stage, ...]
    loading: Loading = field(repr=False)
    max_gz: float = field(init=False)
    angle_of_max: float = field(default=math.nan, kw_only=True)
    permeabilities: Mapping[str, float] = field(default_factory=dict, kw_only=True)
    rule: DamageRule = field(default=SOLAS, kw_only=True, repr=False)
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    not_checked: tuple[str, ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "max_gz", self.peak)
        share_remarks_with_checks(self)

    @property
    def verdict(self) -> Verdict:
        """One of "pass", "fail" and "incomplete". A failure prints as "FAIL", and equals that too."""
        return cast(Verdict, FAILED) if self.failed_checks else super().verdict

    def to_frame(self) -> pd.DataFrame:
        """The residual curve.

        Returns
        -------
        pandas.DataFrame
            `heel` [°] and `gz` [m]. It has no rows for a ship that sinks.
        """
        return table({"heel": self.heels, "gz": self.gz}, {"heel": "°", "gz": "m"})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the residual GZ curve, with its range shaded.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.damage.plots.cases import plot_residual_curve

        return plot_residual_curve(self, path, ax)

    def _title(self) -> str:
        return f"Criteria of {self.rule.clause}"

    def _summary(self) -> Iterator[Block]:
        yield Text(f"With {', '.join(self.flooded) or 'nothing'} flooded, the ship {self.fate}.")
        if (state := self.state) is None:
            return
        rows: list[Fact] = [
            ("Draught aft", state.draft_aft, "m"),
            ("Draught forward", state.draft_fwd, "m"),
            ("Heel to starboard", f"{state.heel:z.2f}", "°"),
            ("GM at that heel", state.gm_heeled, "m"),
            ("Flood water", sum(state.flood_water.values(), 0.0), "m³"),
            (f"Range to {self.side}", self.range, "°"),
            ("Range ends at", self.limiting_opening or "no opening", ""),
            ("Peak GZ", self.peak, "m"),
            ("Heel at the peak", self.angle_of_max, "°"),
            ("Area", self.area, "m·rad"),
            ("SOLAS factor s", self.s, ""),
        ]
        if (judged := self.rule.judged_range) is not None:
            rows.append(("The checks take GZ and area within", f"{judged:g}", "° of equilibrium"))
        yield Facts("Final stage", tuple(rows))

    def _details(self) -> Iterator[Block]:
        if not self.stages:
            return
        rows = [
            {
                "stage": stage.label,
                "fate": stage.fate,
                "heel": math.nan if stage.state is None else stage.state.heel,
                "range": stage.range,
                "peak": stage.peak,
            }
            for stage in self.stages
        ]
        yield Table("Intermediate stages", table(rows, {"heel": "°", "range": "°", "peak": "m"}))


def damage_case(
    ship: Ship,
    loading: Loading | str | None = None,
    flooded: Flooded = (),
    *,
    rules: RuleName | DamageRule | None = None,
    stages: int | None = None,
    progressive: bool | None = None,
) -> DamageCase:
    """Flood some spaces by lost buoyancy, and judge what is left as the rule's own study would.

    The rule sets the permeabilities, and which cross-connections count. `equilibrium` floods the same spaces at their
    own permeabilities instead.

    Parameters
    ----------
    ship
        The ship, with its compartments and openings.
    loading
        A loading condition, or the name of one of the ship's. By default its first.
    flooded
        The names of the spaces that are holed, or a shape such as a `Box`, which holes all that it reaches.
    rules
        "solas", "marpol" or "load_line"; or the `rule` of a study, which brings the keywords that the study was given.
        By default a tanker gets MARPOL and any other ship SOLAS.
    stages
        The number of intermediate stages of filling. By default that of `[subdivision]`, or else 3 for a passenger
        ship and none for others. Only SOLAS judges them.
    progressive
        Whether an opening that ends under water floods the space behind it. By default SOLAS follows
        `[subdivision]`. MARPOL and Load Lines fail such a case wherever the water goes, and follow it only if asked.

    Returns
    -------
    DamageCase
        The floating position, the residual curve and the verdict. A ship that is lost is a result too.

    Raises
    ------
    SolverFailure
        If the search for a floating position does not converge.

    References
    ----------
    SOLAS II-1/7-2 and 7-3; MARPOL Annex I, regulation 28; Load Line Convention, regulation 27.
    """
    ship = as_ship(ship)
    rule = rule_for(ship, rules)
    settings = rule.settings(ship, stages=stages, progressive=progressive)
    intact = LoadedShip(ship, as_loading(ship, loading))
    for omission in rule.not_checked(ship, settings):
        warn(omission)
    permeabilities, assessor, outcome = _most_severe_trial(
        rule, intact, settings, frozenset(flooded_spaces(ship, flooded))
    )
    loaded = assessor.loaded
    final = outcome.residual
    names = loaded.ordered(outcome.spaces)
    heels, gz = _curve_to_show(loaded, outcome.spaces, final)
    checks = assessor.checks(outcome)
    undivided = _undivided_notes(ship, flooded)
    not_checked = [UNDIVIDED_VOLUME] if undivided else []
    if not outcome.breached:
        not_checked.append(NOTHING_FLOODED)
    return DamageCase(
        breached=tuple(loaded.ordered(outcome.breached)),
        flooded=tuple(names),
        fate=final.fate,
        state=loaded.described(outcome.spaces, final.position) if final.floats else None,
        side="starboard" if final.side > 0 else "port",
        heels=heels,
        gz=gz,
        range=final.range,
        peak=final.peak(),
        angle_of_max=final.angle_of_peak,
        area=final.area(),
        limiting_opening=final.limiting,
        s=outcome.s,
        checks=checks,
        stages=tuple(_stage_of(assessor, outcome, step) for step in outcome.steps),
        loading=loaded.loading,
        permeabilities=Named("flooded space", {name: loaded.permeability[name] for name in names}),
        rule=rule,
        notes=(
            *undivided,
            *loaded.permeability_notes(outcome.spaces),
            *permeabilities.reasons_for(names),
            *rule.notes(ship, settings),
            *opening_notes(ship),
        ),
        not_checked=(*not_checked, *checks.not_checked),
    )


def _undivided_notes(ship: Ship, flooded: Flooded) -> list[str]:
    """A shape would also flood what lies in no compartment, whereas names say just what floods."""
    return uncovered_volume_notes(ship) if isinstance(flooded, Region) else []


def loaded_as_in(ship: Ship, case: DamageCase) -> LoadedShip:
    """The ship with the loading condition and the permeabilities of a case, to be held at other heels."""
    intact = LoadedShip(ship, case.loading)
    full_tanks = tanks_of(ship).intersection(name for name, value in case.permeabilities.items() if value == FULL_TANK)
    return intact.with_permeabilities({**intact.permeability, **case.permeabilities}, full_tanks)


class _Trial(NamedTuple):
    permeabilities: Permeabilities
    assessor: Assessor
    outcome: Outcome


def _most_severe_trial(rule: DamageRule, intact: LoadedShip, settings: SubdivisionData, breached: Spaces) -> _Trial:
    """Of the sets of permeabilities that the rule asks for, the first with the least s, with its whole curve."""

    def trial(permeabilities: Permeabilities, whole_curves: bool) -> _Trial:
        assessor = Assessor(rule, permeabilities.apply_to(intact), settings, whole_curves=whole_curves)
        outcome = assessor.outcome(breached)
        if outcome.fate == "failed":
            raise SolverFailure(
                f"The search for a floating position did not converge with {', '.join(intact.ordered(outcome.spaces))} "
                "flooded. This does not mean that the ship sinks; please report it."
            )
        return _Trial(permeabilities, assessor, outcome)

    def differ(one: Permeabilities, other: Permeabilities, spaces: Spaces) -> bool:
        return any(one.by_space[name] != other.by_space[name] for name in spaces)

    first, *others = rule.permeabilities(intact, settings)
    # The solver releases the GIL, so the second trial costs a click in the viewer no time.
    second = next((other for other in others if differ(first, other, breached)), None)
    with ThreadPoolExecutor(max_workers=1) as pool:
        started = None if second is None else pool.submit(trial, second, whole_curves=False)
        trials = [trial(first, whole_curves=True)]
    for other in others:
        if all(tried.outcome.s > 0 and differ(tried.permeabilities, other, tried.outcome.spaces) for tried in trials):
            trials.append(started.result() if started and other is second else trial(other, whole_curves=False))
    worst = min(trials, key=lambda tried: tried.outcome.s)
    return worst if worst.assessor.whole_curves else trial(worst.permeabilities, whole_curves=True)


def _curve_to_show(loaded: LoadedShip, spaces: Spaces, final: Residual) -> tuple[Floats, Floats]:
    """The samples of the range, with more before and beyond it for the picture."""
    if final.fate == "sinks":
        return np.empty(0), np.empty(0)
    side = final.side
    rows = final.samples[:, :2] if final.floats else np.empty((0, 2))
    first, last = side * rows[[0, -1], 0] if final.floats else (0.0, -1.0)
    near = math.radians(0.01)
    for heels in (SHOWN_HEELS[first - near > SHOWN_HEELS], SHOWN_HEELS[last + near < SHOWN_HEELS]):
        held = loaded.hold_heels(spaces, side * heels)
        rows = np.vstack([rows, *((position.heel, position.gz) for position in held if position.floats)])
    rows = rows[np.argsort(side * rows[:, 0])]
    return np.degrees(rows[:, 0]), rows[:, 1]


def _stage_of(assessor: Assessor, outcome: Outcome, step: IntermediateStep) -> Stage:
    loaded = assessor.loaded
    residual = step.residual
    state = None
    if residual.floats and step.id == Filling.id:
        level = assessor.residual(step.spaces).position
        pools = loaded.stage(loaded.water(step.spaces, level), step.share)
        state = state_with_pools(loaded.emptied(pools), pools, residual.position)
    elif residual.floats:
        state = loaded.described(step.spaces, residual.position)
    return Stage(
        label=step.label,
        fate=residual.fate,
        state=state,
        range=residual.range,
        peak=residual.peak(),
        s=assessor.s_intermediate(outcome, step),
        id=step.id,
    )
