"""The least freeboard under the Load Line Convention, line by line, and whether the ship has it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from hullkit.concept.load_line import regulations as rules
from hullkit.concept.load_line.measuring import measured_ship
from hullkit.concept.load_line.ship import LoadLineShip
from hullkit.core.checks import Check, Checks
from hullkit.core.constants import SEA_WATER
from hullkit.core.tables import table
from hullkit.model.settings.freeboard import FreeboardData
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import Named
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.hull import Hull
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

REDUCED_TYPES = {"B-60": 0.6, "B-100": 1.0}
EDITIONS = {"1966": "ICLL 1966", "2003": "ICLL 1966/88, amended 2003"}


@dataclass(frozen=True)
class Line:
    """One step of the calculation, in mm."""

    name: str
    regulation: str
    change: float
    detail: str = ""


@dataclass(frozen=True)
class Freeboard(Checks):
    """`summer` is the least summer freeboard in mm, and `summer_draft` the deepest moulded draught in metres.

    `marks` gives each load line's freeboard from the deck line in mm. The checks are made at `draft`, which comes
    from `draft_source`; there are none if no draught is known. `notes` says what remains to be shown.
    """

    type: str
    edition: str
    summer: float
    summer_draft: float
    marks: Mapping[str, float]
    lines: tuple[Line, ...]
    draft: float | None
    draft_source: str
    ship: LoadLineShip = field(repr=False)

    def calculation(self) -> pd.DataFrame:
        """The steps, with the running freeboard."""
        rows, running = [], 0.0
        for line in self.lines:
            running += line.change
            row = {"step": line.name, "regulation": line.regulation, "change": line.change + 0.0, "freeboard": running}
            rows.append(row | {"detail": line.detail})
        return table(rows, {"change": "mm", "freeboard": "mm"}, "step")

    def load_lines(self) -> pd.DataFrame:
        """Each mark's freeboard and moulded draught."""
        rows = [
            {"mark": name, "freeboard": freeboard, "draft": self.summer_draft + (self.summer - freeboard) / 1000}
            for name, freeboard in self.marks.items()
        ]
        return table(rows, {"freeboard": "mm", "draft": "m"}, "mark")

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.concept.plots import plot_freeboard

        return plot_freeboard(self, path)


def freeboard(ship: Ship | Hull | LoadLineShip, **keys: Any) -> Freeboard:
    """Calculate the least freeboard, and check the ship against it. `keys` replace those of `[freeboard]`.

    The draught checked is `summer_draft`, or else the deepest of the design draught and the loadings.
    """
    if isinstance(ship, LoadLineShip):
        settings = FreeboardData.read(keys, "freeboard")
        if settings.deck is not None or settings.trunks:
            raise HullkitError("deck and trunks are for a Ship. A LoadLineShip has its depth and erections instead.")
        return _assigned(ship, settings, settings.summer_draft, "summer_draft")
    model = as_ship(ship)
    settings = FreeboardData.read(model.freeboard.written() | keys, "freeboard")
    if model.type in ("inland", "barge") and settings.type is None:
        raise MissingData(
            f"The Load Line Convention is for sea-going ships, and this one's type is {model.type!r}. "
            'If it does go to sea, set type = "A" or "B" under [freeboard].'
        )
    particulars, middle = measured_ship(model, settings)
    result = _assigned(particulars, settings, *_deepest_draft(model, settings, middle))
    afloat = model.hull.body.immersed(Waterplane((middle, 0.0, result.summer_draft)))
    particulars = replace(particulars, displacement=SEA_WATER * afloat.volume, tpc=SEA_WATER * afloat.area / 100)
    return replace(result, ship=particulars, marks=_marks(particulars, settings, result.summer, result.summer_draft))


def _deepest_draft(ship: Ship, keys: FreeboardData, middle: float) -> tuple[float | None, str]:
    if keys.summer_draft is not None:
        return keys.summer_draft, "summer_draft"
    drafts = {} if ship.hull.draft is None else {"the design draught": ship.hull.draft}
    for name, loading in ship.loadings.items():
        from hullkit.stability.equilibrium import equilibrium

        # The summer mark is for sea water: a loading in a river may float deeper by its allowance.
        drafts[f"loading {name!r}"] = equilibrium(ship, replace(loading, density=SEA_WATER)).waterplane.draft_at(middle)
    source = max(drafts, key=drafts.__getitem__, default="")
    return drafts.get(source), source


def _assigned(ship: LoadLineShip, keys: FreeboardData, draft: float | None, source: str) -> Freeboard:
    kind, depth = keys.type or ("A" if ship.tanker else "B"), ship.depth + keys.stringer
    _refuse_contradictions(ship, keys, kind)
    lines, base = _hull_lines(ship, keys, kind)
    requirements = [] if keys.unmanned else _bow_requirements(ship, keys, kind, base)
    for need in requirements:
        shortfall = max(need.freeboard - _total(lines), 0)
        lines.append(Line(need.name, need.regulation, shortfall, f"at least {need.required:,.0f} {need.unit}"))
    if keys.small_openings:
        lines.append(Line("Unmanned barge", "27(14)", -0.25 * _total(lines)))
    lines.append(Line("Minimum freeboard", "40(2)", max(_floor(keys) - _total(lines), 0)))
    least = _total(lines)
    if keys.deck_line:
        lines.append(Line("Deck line", "32", 1000 * keys.deck_line))
    summer, summer_draft = _total(lines), depth - least / 1000
    if summer_draft <= 0:
        raise HullkitError(f"The least freeboard, {least:,.0f} mm, is more than the depth, {depth:g} m.")

    checks, edition = [], EDITIONS[keys.edition]
    if draft is not None:
        actual = 1000 * (depth - draft)
        note = f"at {draft:.3f} m, from {source}"
        checks.append(
            Check(
                "Summer freeboard",
                summer,
                actual + summer - least,
                "mm",
                "min",
                "reg. 40(1)",
                edition,
                note,
                id="freeboard.summer",
            )
        )
        for need in requirements:
            reached = need.required + need.per_mm * (actual - need.freeboard)
            checks.append(
                Check(
                    need.name,
                    need.required,
                    reached,
                    need.unit,
                    "min",
                    f"reg. {need.regulation}",
                    edition,
                    note,
                    id=need.id,
                )
            )
    marks, notes = _marks(ship, keys, summer, summer_draft), _notes(ship, keys, kind)
    return Freeboard(
        tuple(checks), kind, edition, summer, summer_draft, marks, tuple(lines), draft, source, ship, notes=notes
    )


def _refuse_contradictions(ship: LoadLineShip, keys: FreeboardData, kind: str) -> None:
    if kind in REDUCED_TYPES and ship.length <= 100:
        raise HullkitError(f"Type {kind} is for ships over 100 m (regulation 27(8)), and L is {ship.length:.1f} m.")
    if keys.portable_hatch_covers and (kind != "B" or keys.small_openings):
        raise HullkitError("portable_hatch_covers is only for a plain type B ship with hatches.")
    if keys.small_openings and not keys.unmanned:
        raise HullkitError("The reduction for small_openings is only for unmanned barges. Set unmanned = true.")
    if keys.recess_volume and ship.waterplane_area is None:
        raise MissingData("The correction for a recess needs waterplane_area, at 0.85 of the depth.")


def _hull_lines(ship: LoadLineShip, keys: FreeboardData, kind: str) -> tuple[list[Line], float]:
    """Regulations 27 to 38, and the freeboard Fmin on which reserve buoyancy is based."""
    length, depth = ship.length, ship.depth + keys.stringer
    type_a, type_b = rules.tabular(length)
    lines = [Line(f"Table, type {kind[0]}", "28", type_a if kind == "A" else type_b, f"L {length:.3f} m")]
    if kind in REDUCED_TYPES:
        lines.append(Line(f"Type {kind}", "27(8)-(10)", -REDUCED_TYPES[kind] * (type_b - type_a)))
    factor, for_depth = rules.block_factor(ship), rules.depth_correction(ship, depth)
    base = _total(lines) * factor + for_depth
    if keys.portable_hatch_covers:
        lines.append(Line("Portable hatch covers", "27(6)", rules.hatch_increase(length)))
    if kind != "A" and length < 100:
        lines.append(Line("Length under 100 m", "29", rules.short_ship_addition(ship)))
    full, percentage = rules.superstructure_deduction(ship, kind == "A", keys.edition)
    effective, deficiency = sum(map(ship.effective_length, ship.lower_tier)), rules.sheer_deficiency(ship)
    sheer = f"{'deficiency' if deficiency >= 0 else 'excess'} {abs(deficiency):,.0f} mm"
    lines += [
        Line("Block coefficient", "30", (factor - 1) * _total(lines), f"Cb {ship.cb:.4f}"),
        Line("Depth", "31", for_depth, f"D {depth:.3f} m, L/15 {length / 15:.3f} m"),
        Line(
            "Superstructures", "37", -full * percentage / 100, f"E {effective:.2f} m, {percentage:.1f} % of {full:,.0f}"
        ),
        Line("Sheer", "38", rules.sheer_correction(ship, deficiency), sheer),
    ]
    if keys.recess_volume and ship.waterplane_area:
        lines.append(Line("Recess", "32-1", 1000 * keys.recess_volume / ship.waterplane_area))
    return lines, base


@dataclass(frozen=True)
class _BowRequirement:
    """It is just met at `freeboard` mm, and gains `per_mm` with each mm more."""

    name: str
    regulation: str
    required: float
    unit: str
    freeboard: float
    per_mm: float
    id: str


def _bow_requirements(ship: LoadLineShip, keys: FreeboardData, kind: str, base: float) -> list[_BowRequirement]:
    height = rules.least_bow_height(ship, amended=keys.edition == "2003")
    found = [
        _BowRequirement(
            "Bow height", "39(1)", height, "mm", height - 1000 * rules.bow_rise(ship), 1.0, "freeboard.bow_height"
        )
    ]
    if keys.edition == "2003" and kind != "A" and not ship.tanker:
        area, per_mm = (0.15 * base + 4 * (ship.length / 3 + 10)) * ship.length / 1000, 0.15 * ship.length / 1000
        least = (area - rules.bow_side_area(ship, 0)) / per_mm
        found.append(
            _BowRequirement("Reserve buoyancy", "39(5)", area, "m²", least, per_mm, "freeboard.reserve_buoyancy")
        )
    return found


def _marks(ship: LoadLineShip, keys: FreeboardData, summer: float, draft: float) -> Named[float]:
    """Regulation 40."""
    season = 1000 * draft / 48  # the moulded draught starts at the top of the keel
    fresh = 10 * ship.displacement / (40 * ship.tpc) if ship.displacement and ship.tpc else season
    tropical, winter = max(summer - season, _floor(keys) + 1000 * keys.deck_line), summer + season
    atlantic = winter + (50 if ship.length <= 100 else 0)
    marks = {"TF": tropical - fresh, "F": summer - fresh, "T": tropical, "S": summer, "W": winter, "WNA": atlantic}
    return Named("load line", marks)


def _notes(ship: LoadLineShip, keys: FreeboardData, kind: str) -> tuple[str, ...]:
    notes = []
    if kind in REDUCED_TYPES or (kind == "A" and ship.length > 150):
        notes.append(
            f"A type {kind} ship of this length must also survive the flooding of regulation 27: not checked here."
        )
    if keys.edition == "2003" and ship.cwf is None and not keys.unmanned:
        notes.append("Without cwf, the bow height is by the 1966 formula.")
    least = rules.FORECASTLE * ship.length
    reach = max((item.within(0, ship.length) for item in ship.erections if ship.reaches_bow(item)), default=least)
    if reach < least - 1e-3:
        notes.append(
            f"The forecastle is {reach:.2f} m long within L. From {least:.2f} m it would count for bow height."
        )
    if any(erection.kind == "trunk" for erection in ship.erections):
        notes.append("Trunks are taken to meet the conditions of regulation 36(1) on strength, gangways and hatches.")
    return tuple(notes)


def _floor(keys: FreeboardData) -> float:
    return 150.0 if keys.portable_hatch_covers else 50.0


def _total(lines: list[Line]) -> float:
    return sum(line.change for line in lines)
