"""The highest centre of gravity that the intact criteria allow."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass, field
from functools import cache
from typing import TYPE_CHECKING

from hullkit.core.blocks import Block, Table, Text
from hullkit.core.checks import Checks, reserve
from hullkit.core.constants import SEA_WATER
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.criteria.intact import IntactCriteria, apply_criteria, remarks_of
from hullkit.stability.criteria.selection import Criteria, Selection, select_criteria
from hullkit.stability.criteria.weather import range_note
from hullkit.stability.facts import readable_facts
from hullkit.stability.loadings import checked_drafts, loading_at_draft
from hullkit_geometry.errors import warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

TOLERANCE = 5e-4  # m, on the safe side
FIRST_GM = 0.2  # m
GM_GROWTH = 1.5
UNITS = {"draft": "m", "trim": "m", "displacement": "t", "max_kg": "m", "min_gm": "m"}


@dataclass(frozen=True)
class Limit(Result):
    """`max_kg` includes the free-surface correction. It and `min_gm` are NaN if no KG above the keel passes.

    `criterion` and `criterion_id` are the name and id of the check that sets the limit.
    """

    draft: float
    trim: float
    displacement: float
    max_kg: float
    min_gm: float
    criterion: str
    note: str
    criterion_id: str = field(default="", kw_only=True)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Displacement", self.displacement, "t"),
            ("Maximum KG", self.max_kg, "m"),
            ("Minimum GM", self.min_gm, "m"),
            ("Set by", self.criterion, ""),
        )
        yield readable_facts(f"Limit at a draught of {self.draft:g} m, trim {self.trim:g} m", rows)
        if self.note:
            yield Text(self.note)


@dataclass(frozen=True)
class LimitingKg(Result):
    """The maximum KG and minimum GM by draught and trim.

    Attributes
    ----------
    limits
        One for each trim and draught, with `max_kg` and `min_gm` [m] and the other columns of `table` as attributes.
    basis
        Which criteria were applied, and why: `notes` and `not_checked` as one text.
    notes
        The criteria that were applied, and what was assumed.
    not_checked
        Each rule that applies but has no part in the limits, with the reason.
    """

    limits: tuple[Limit, ...]
    basis: str
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    not_checked: tuple[str, ...] = field(default=(), kw_only=True)

    def _summary(self) -> Iterator[Block]:
        """What was not checked comes first, since a long text is cut from its end."""
        yield from (Text(f"Not checked: {reason}") for reason in self.not_checked)
        yield Table("Limiting KG and GM", self.table().drop(columns=["note", "criterion_id"], errors="ignore"))
        if noted := [f"{limit.draft:.2f}" for limit in self.limits if limit.note and not math.isnan(limit.max_kg)]:
            drafts = ", ".join(dict.fromkeys(noted))
            yield Text(
                f"At draughts of {drafts} m the weather criterion's roll angle is used outside its range (A 2.3.5)."
            )
        yield from (Text(note) for note in self.notes)

    def table(self) -> pd.DataFrame:
        """The limits as a table.

        Returns
        -------
        pandas.DataFrame
            `draft`, `trim`, `displacement`, `max_kg` with the free-surface correction, `min_gm`, the governing
            `criterion`, a `note` and `criterion_id`. The limits are NaN where no KG passes.
        """
        return table([asdict(limit) for limit in self.limits], UNITS)

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            `draft`, `trim`, `displacement`, `max_kg` with the free-surface correction, `min_gm`, the governing
            `criterion`, a `note` and `criterion_id`. The limits are NaN where no KG passes.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the maximum KG and the minimum GM against draught, with the criterion that sets each.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own for the maximum KG.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.by_draught import plot_limits

        return plot_limits(self.table(), path, ax)


@accepts_draught
def limiting_kg(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0.0,),
    *,
    criteria: Criteria | None = None,
    extra: Criteria = (),
    deck_cargo: Loading | str | None = None,
    density: float = SEA_WATER,
) -> LimitingKg:
    """The maximum KG and minimum GM that the intact criteria allow at each draught and trim.

    A very stiff ship can fail too, by rolling hard, so check real loading conditions as well.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    drafts
        Up to 1,000 draughts amidships [m]; by default seven, from a light ship's to at least the summer draught.
    trims
        By the stern [m].
    criteria
        In place of the ship's own choice: one or more of "general", "weather", "container" and "pontoon", and
        functions that take one side's `Levers` and return one or more `Check`s. Such a function finds the ship, the
        loading condition, KG, the draught, the upright hydrostatics and the windage on the `Levers`.
    extra
        Further criteria of the same kinds, added to the others.
    deck_cargo
        The loading condition, or its name, whose containers and deck cargo the wind meets; none if not given.
    density
        Of the water [t/m³].

    Returns
    -------
    LimitingKg
        Each limit, within 0.5 mm on the safe side, and the criterion that sets it.
    """
    ship = as_ship(ship)
    selection = select_criteria(ship, criteria, extra)
    selection.warn_of_scope()
    cargo = None if deck_cargo is None else as_loading(ship, deck_cargo)
    if cargo is not None and not selection.uses_windage:
        warn("deck_cargo is not used, since none of the chosen criteria depends on the wind.")
    result = find_limits(selection, drafts, trims, cargo, density)
    if noted := [limit for limit in result.limits if limit.note]:
        warn(f"At a draught of {noted[0].draft:g} m, and wherever the table has a note: {noted[0].note}")
    return result


def find_limits(
    selection: Selection,
    drafts: Iterable[float] | None,
    trims: Iterable[float],
    cargo: Loading | None,
    density: float = SEA_WATER,
) -> LimitingKg:
    levels = checked_drafts(selection.ship, drafts).tolist()
    found = [
        _find_limit(selection, draft, trim, cargo, density)
        for trim in series("trims", trims).tolist()
        for draft in levels
    ]
    notes, not_checked = remarks_of([selection, *(remarks for _, remarks in found)])
    limits = tuple(limit for limit, _ in found)
    return LimitingKg(limits, selection.basis_with(notes, not_checked), notes=notes, not_checked=not_checked)


def _find_limit(
    selection: Selection, draft: float, trim: float, cargo: Loading | None, density: float
) -> tuple[Limit, Checks]:
    """The limit, and the checks at it; or with G at the keel, if no KG passes."""
    ship = selection.ship

    def condition(kg: float) -> Condition:
        return Condition(ship, loading_at_draft(ship, draft, kg, trim, density=density))

    @cache
    def result(kg: float) -> IntactCriteria:
        return apply_criteria(condition(kg), selection, cargo)

    (_, _, keel), _ = ship.hull.body.bounds
    stiffest = condition(keel)
    km = keel + stiffest.upright.gm * math.cos(stiffest.upright.pitch)
    passing, failing = _highest_pass(lambda kg: result(kg).passed, keel, km)

    if failing is None:
        criterion = "Positive GM"
        criterion_id = "stability.positive_gm"
    else:
        governing = min(result(failing).failed_checks, key=reserve)
        criterion = governing.name
        criterion_id = governing.id

    if passing is None:
        note = "No KG meets the criteria."
    else:
        weather = result(passing).weather
        note = "" if weather is None else range_note(weather)
    limit = Limit(
        draft=draft,
        trim=trim,
        displacement=stiffest.displacement,
        max_kg=math.nan if passing is None else passing,
        min_gm=math.nan if passing is None else result(passing).curve.gm,
        criterion=criterion,
        criterion_id=criterion_id,
        note=note,
    )
    at_limit = result(keel if passing is None else passing)
    # Without its curve, which a thousand draughts would keep in memory.
    return limit, Checks(at_limit.checks, notes=at_limit.notes, not_checked=at_limit.not_checked)


def _highest_pass(passes: Callable[[float], bool], keel: float, km: float) -> tuple[float | None, float | None]:
    """The KGs just either side of the limit. It comes down from the metacentre, since a low KG need not pass."""
    if passes(km):
        return km, None
    gm = FIRST_GM
    high = km
    low = max(km - gm, keel)
    while not passes(low):
        if low == keel:
            return None, keel
        gm *= GM_GROWTH
        high = low
        low = max(km - gm, keel)
    while high - low > TOLERANCE:
        middle = (low + high) / 2
        if passes(middle):
            low = middle
        else:
            high = middle
    return low, high
