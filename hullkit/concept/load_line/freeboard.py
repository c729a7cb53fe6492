"""The minimum freeboard under the Load Line Convention, and whether the ship has it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Unpack

from hullkit.concept.load_line.bow import MINIMUM_FORECASTLE
from hullkit.concept.load_line.calculation import Calculation, Step, calculate, load_line_marks
from hullkit.concept.load_line.measuring import measured_ship
from hullkit.concept.load_line.ship import TOUCHING, LoadLineShip
from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.checks import Check, Checks
from hullkit.core.constants import SEA_WATER
from hullkit.core.tables import table
from hullkit.measures.drafts import has_summer_draft, summer_draft
from hullkit.measures.freeboard_types import freeboard_type, must_survive_flooding
from hullkit.measures.lengths import load_line_length
from hullkit.model.settings.freeboard import FreeboardData, FreeboardKeys
from hullkit.model.ship import Ship, as_ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

EDITIONS = {"1966": "ICLL 1966", "2003": "ICLL 1966/88, amended 2003"}
NO_DRAFT = "There is no draught to check. Give draft under [hull] or summer_draft under [freeboard]."

Line = Step  # the name in pickles of the first release


@dataclass(frozen=True)
class Freeboard(Checks):
    """The minimum freeboard, step by step, and the checks of the ship at its draught.

    With no draught there are no checks, so it has not passed. `not_checked` says what remains to be shown.

    Attributes
    ----------
    type
        The freeboard type: "A", "B", "B-60" or "B-100".
    edition
        The edition of the convention.
    summer
        The minimum summer freeboard, from the deck line [mm].
    summer_draft
        The deepest moulded draught that it allows [m].
    marks
        The freeboard of each load line from the deck line [mm]: "TF", "F", "T", "S", "W" and "WNA".
    lines
        The steps of the calculation, each with its `id`, `name`, `regulation`, `change` [mm] and `detail`.
    draft
        The moulded draught at which the checks are made [m], or None if none is known.
    draft_source
        Where that draught comes from.
    ship
        The particulars that the calculation used, as given or as measured on the model.
    """

    type: str
    edition: str
    summer: float
    summer_draft: float
    marks: Mapping[str, float]
    lines: tuple[Step, ...]
    draft: float | None
    draft_source: str
    ship: LoadLineShip = field(repr=False)

    def calculation(self) -> pd.DataFrame:
        """The calculation, line by line.

        Returns
        -------
        pandas.DataFrame
            One row for each step: its `regulation`, its `change` [mm], the running `freeboard` [mm] and a `detail`.
        """
        rows = []
        running = 0.0
        for line in self.lines:
            running += line.change
            row = {"step": line.name, "regulation": line.regulation, "change": line.change + 0.0, "freeboard": running}
            rows.append(row | {"detail": line.detail})
        return table(rows, {"change": "mm", "freeboard": "mm"}, "step")

    def to_frame(self) -> pd.DataFrame:
        """The calculation, with the id of each step. `table` gives the checks.

        Returns
        -------
        pandas.DataFrame
            The columns of `calculation`, and `id`.
        """
        return self.calculation().assign(id=[line.id for line in self.lines])

    def load_lines(self) -> pd.DataFrame:
        """The load lines at the minimum freeboard.

        Returns
        -------
        pandas.DataFrame
            One row for each mark: its `freeboard` [mm] and its moulded `draft` [m].
        """
        rows = [
            {"mark": name, "freeboard": freeboard, "draft": self.summer_draft + (self.summer - freeboard) / 1000}
            for name, freeboard in self.marks.items()
        ]
        return table(rows, {"freeboard": "mm", "draft": "m"}, "mark")

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the deck line with the deepest and the checked draught, and the load line mark.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the deck line and the draughts.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.concept.load_line.plots import Assignment, plot_freeboard

        assignment = Assignment(
            ship=self.ship,
            type=self.type,
            summer_draft=self.summer_draft,
            checked_draft=self.draft,
            passed=self.passed,
            marks=self.marks,
        )
        return plot_freeboard(assignment, path, ax)

    def _title(self) -> str:
        return "Load line" if self.draft is None else f"Load line at {self.draft:.3f} m ({self.draft_source})"

    def _summary(self) -> Iterator[Block]:
        yield Facts(
            f"Type {self.type}, {self.edition}",
            (
                ("Freeboard length L", float(self.ship.length), "m"),
                ("Moulded depth to the freeboard deck", float(self.ship.depth), "m"),
                ("Cb at 0.85 D", float(self.ship.cb), ""),
                ("Minimum summer freeboard", self.summer, "mm"),
                ("Deepest summer draught", self.summer_draft, "m"),
            ),
        )

    def _details(self) -> Iterator[Block]:
        yield Table("Calculation", self.calculation())
        yield Table("Load lines at the minimum freeboard", self.load_lines())

    def _remarks(self) -> Iterator[Block]:
        """What remains to be shown is among the notes too, but is said once."""
        yield from (Text(f"Not checked: {reason}") for reason in self.not_checked)
        yield from (Text(note) for note in self.notes if note not in self.not_checked)


@accepts_draught
def freeboard(ship: Ship | Hull | LoadLineShip, **keys: Unpack[FreeboardKeys]) -> Freeboard:
    """Calculate the minimum freeboard, and check the ship against it.

    Parameters
    ----------
    ship
        A ship or hull to measure, or its particulars as plain numbers.
    **keys
        Any of the following, which replace those of the ship's `[freeboard]` table.
    type
        "A", "B", "B-60" or "B-100". By default "A" for a tanker, and otherwise "B".
    edition
        The convention of 1966, or by default as amended in 2003.
    summer_draft
        The moulded draught to check [m]. By default the deepest of the design draught, `deepest_draft` under
        `[subdivision]`, and the loading conditions, each floating upright in sea water.
    deck
        A lower freeboard deck, by name or by height above the baseline [m]. By default the upper deck.
    trunks
        The names of the superstructures that meet regulation 36.
    stringer
        The thickness of the freeboard deck at side [m]. By default 0.
    deck_line
        The height of the deck line above the deck [m], for regulation 32. By default 0.
    recess_volume
        The volume of a recess in the freeboard deck [m³], for regulation 32-1.
    portable_hatch_covers
        Whether the increase of regulation 27(6) applies.
    unmanned
        Whether it is an unmanned barge, which regulation 39 does not bind.
    small_openings
        Whether an unmanned barge earns the reduction of regulation 27(14).

    Returns
    -------
    Freeboard
        The calculation, the load lines, and the checks of freeboard, bow height and reserve buoyancy.

    Raises
    ------
    MissingData
        If the measured length is under 24 m, or an inland vessel or a barge has no freeboard `type`.

    References
    ----------
    International Convention on Load Lines, annex I, chapter III.
    """
    if isinstance(ship, LoadLineShip):
        settings = FreeboardData.read(keys, "freeboard")
        if settings.deck is not None or settings.trunks:
            raise HullkitError("deck and trunks are for a Ship. A LoadLineShip has its depth and erections instead.")
        kind = settings.type or traits_of("tanker" if ship.tanker else "cargo").usual_freeboard_type
        return _assign(ship, settings, kind, settings.summer_draft, "summer_draft")
    model = as_ship(ship)
    traits = traits_of(model.type)
    settings = FreeboardData.read({**model.freeboard.written(), **keys}, "freeboard")
    if not traits.is_seagoing and settings.type is None:
        raise MissingData(
            f"The Load Line Convention is for sea-going ships, and this one's type is {model.type!r}. "
            'If it does go to sea, set type = "A" or "B" under [freeboard].'
        )
    if keys:
        model = replace(model, freeboard=settings)
    particulars = measured_ship(model)
    draft, source = summer_draft(model) if has_summer_draft(model) else (None, "")
    result = _assign(particulars, settings, freeboard_type(model), draft, source)
    middle = load_line_length(model).amidships
    afloat = model.hull.body.immersed(Waterplane((middle, 0.0, result.summer_draft)))
    particulars = replace(particulars, displacement=SEA_WATER * afloat.volume, tpc=SEA_WATER * afloat.area / 100)
    marks = load_line_marks(particulars, settings, result.summer, result.summer_draft)
    return replace(result, ship=particulars, marks=marks)


def flooding_remark(kind: str) -> str:
    return f"A type {kind} ship of this length must also survive the flooding of regulation 27: not checked here."


def _assign(ship: LoadLineShip, keys: FreeboardData, kind: str, draft: float | None, source: str) -> Freeboard:
    calculation = calculate(ship, keys, kind)
    depth = ship.depth + keys.stringer
    deepest = depth - calculation.below_deck / 1000
    if deepest <= 0:
        raise HullkitError(
            f"The minimum freeboard, {calculation.below_deck:,.0f} mm, is more than the depth, {depth:g} m."
        )
    edition = EDITIONS[keys.edition]
    flooding = (flooding_remark(kind),) if must_survive_flooding(kind, ship.length) else ()
    trunks = tuple(_trunk_conditions(ship))
    not_checked = (*flooding, *trunks)
    if draft is None:
        checks: tuple[Check, ...] = ()
        not_checked = (NO_DRAFT, *not_checked)
    else:
        checks = tuple(_checks(calculation, 1000 * (depth - draft), edition, f"at {draft:.3f} m, from {source}"))
    return Freeboard(
        checks=checks,
        type=kind,
        edition=edition,
        summer=calculation.summer,
        summer_draft=deepest,
        marks=load_line_marks(ship, keys, calculation.summer, deepest),
        lines=calculation.steps,
        draft=draft,
        draft_source=source,
        ship=ship,
        notes=(*flooding, *_bow_notes(ship, keys), *trunks),
        not_checked=not_checked,
    )


def _checks(calculation: Calculation, actual: float, edition: str, note: str) -> Iterator[Check]:
    """`actual` is the ship's freeboard from the deck, in mm."""
    deck_line = calculation.summer - calculation.below_deck
    yield Check(
        id="freeboard.summer",
        name="Summer freeboard",
        limit="min",
        required=calculation.summer,
        actual=actual + deck_line,
        unit="mm",
        clause="reg. 40(1)",
        edition=edition,
        note=note,
    )
    for need in calculation.bow:
        yield Check(
            id=need.id,
            name=need.name,
            limit="min",
            required=need.required,
            actual=need.value_at(actual),
            unit=need.unit,
            clause=f"reg. {need.regulation}",
            edition=edition,
            note=note,
        )


def _bow_notes(ship: LoadLineShip, keys: FreeboardData) -> Iterator[str]:
    if keys.edition == "2003" and ship.cwf is None and not keys.unmanned:
        yield "Without cwf, the bow height is by the 1966 formula."
    minimum = MINIMUM_FORECASTLE * ship.length
    reach = max((item.within(0, ship.length) for item in ship.erections if ship.reaches_bow(item)), default=minimum)
    if reach < minimum - TOUCHING:
        yield f"The forecastle is {reach:.2f} m long within L. From {minimum:.2f} m it would count for bow height."


def _trunk_conditions(ship: LoadLineShip) -> Iterator[str]:
    if any(erection.kind == "trunk" for erection in ship.erections):
        yield "Trunks are taken to meet the conditions of regulation 36(1) on strength, gangways and hatches."
