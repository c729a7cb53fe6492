"""The minimum summer freeboard step by step, and the other load lines: regulation 40. Freeboards are in mm."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from hullkit.concept.load_line import regulations
from hullkit.concept.load_line.bow import BowRequirement, bow_requirements
from hullkit.concept.load_line.sheer import sheer_correction, sheer_deficiency
from hullkit.concept.load_line.ship import LoadLineShip
from hullkit.model.settings.freeboard import FreeboardData
from hullkit.model.values import Named
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, MissingData

MINIMUM_FREEBOARD = 50.0  # mm, 40(2) and 40(4)
MINIMUM_WITH_PORTABLE_COVERS = 150.0  # mm, 40(2) and 40(4)
SEASONAL_DIVISOR = 48  # of the summer draught, 40(3), 40(5) and 40(8)
NORTH_ATLANTIC_UP_TO = 100.0  # m, 40(6)
NORTH_ATLANTIC_ADDITION = 50  # mm, 40(6)


@dataclass(frozen=True)
class Step(Tabulated):
    """One line of the calculation. `change` is in mm, and `id` stays the same when the wording changes."""

    name: str
    regulation: str
    change: float
    detail: str = ""
    id: str = field(default="", kw_only=True)

    def __repr__(self) -> str:
        return f"<{self.name}: {self.change:+z,.1f} mm (reg. {self.regulation})>"

    def _caption(self) -> str:
        return f"{self.name} (reg. {self.regulation})" + (f": {self.detail}" if self.detail else "")

    def _facts(self) -> Iterator[Fact]:
        yield "Change of freeboard", self.change, "mm"


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """`summer` is measured from the deck line, and `below_deck` from the freeboard deck."""

    steps: tuple[Step, ...]
    bow: tuple[BowRequirement, ...]
    below_deck: float
    summer: float


def calculate(ship: LoadLineShip, keys: FreeboardData, kind: str) -> Calculation:
    """Regulations 40(1) and 40(2)."""
    _refuse_contradictions(ship, keys, kind)
    steps = _table_steps(ship.length, kind)
    depth = ship.depth + keys.stringer
    base_freeboard = _total(steps) * regulations.block_factor(ship) + regulations.depth_correction(ship, depth)
    steps += _type_b_additions(ship, keys, kind)
    steps += _form_corrections(ship, keys, kind, _total(steps))
    bow = [] if keys.unmanned else bow_requirements(ship, kind, keys.edition, base_freeboard)  # 27(14)(b)
    for need in bow:
        shortfall = max(need.freeboard - _total(steps), 0)
        detail = f"at least {need.required:,.0f} {need.unit}"
        steps.append(Step(id=need.id, name=need.name, regulation=need.regulation, change=shortfall, detail=detail))
    if keys.small_openings:
        reduction = regulations.UNMANNED_BARGE_REDUCTION * _total(steps)
        steps.append(Step(id="freeboard.unmanned_barge", name="Unmanned barge", regulation="27(14)", change=-reduction))
    shortfall = max(_minimum_freeboard(keys) - _total(steps), 0)
    steps.append(Step(id="freeboard.minimum", name="Minimum freeboard", regulation="40(2)", change=shortfall))
    below_deck = _total(steps)
    if keys.deck_line:
        steps.append(Step(id="freeboard.deck_line", name="Deck line", regulation="32", change=1000 * keys.deck_line))
    return Calculation(steps=tuple(steps), bow=tuple(bow), below_deck=below_deck, summer=_total(steps))


def load_line_marks(ship: LoadLineShip, keys: FreeboardData, summer: float, summer_draft: float) -> Named[float]:
    """Regulations 40(3) to 40(8)."""
    seasonal = 1000 * summer_draft / SEASONAL_DIVISOR  # the moulded draught starts at the top of the keel
    fresh = 10 * ship.displacement / (40 * ship.tpc) if ship.displacement and ship.tpc else seasonal
    tropical = max(summer - seasonal, _minimum_freeboard(keys) + 1000 * keys.deck_line)
    winter = summer + seasonal
    atlantic = winter + NORTH_ATLANTIC_ADDITION if ship.length <= NORTH_ATLANTIC_UP_TO else winter
    marks = {"TF": tropical - fresh, "F": summer - fresh, "T": tropical, "S": summer, "W": winter, "WNA": atlantic}
    return Named("load line", marks)


def _refuse_contradictions(ship: LoadLineShip, keys: FreeboardData, kind: str) -> None:
    if kind in regulations.REDUCED_TYPES and ship.length <= regulations.REDUCED_TYPES_OVER:
        raise HullkitError(
            f"Type {kind} is for ships over {regulations.REDUCED_TYPES_OVER:g} m (regulation 27(8)), "
            f"and L is {ship.length:.1f} m."
        )
    if keys.portable_hatch_covers and (kind != "B" or keys.small_openings):
        raise HullkitError("portable_hatch_covers is only for a plain type B ship with hatches.")
    if keys.small_openings and not keys.unmanned:
        raise HullkitError("The reduction for small_openings is only for unmanned barges. Set unmanned = true.")
    if keys.recess_volume and ship.waterplane_area is None:
        raise MissingData("The correction for a recess needs waterplane_area, at 0.85 of the depth.")


def _table_steps(length: float, kind: str) -> list[Step]:
    tabular = regulations.tabular_freeboard(length)
    steps = [
        Step(
            id="freeboard.table",
            name="Table, type A" if kind == "A" else "Table, type B",
            regulation="28",
            change=tabular.type_a if kind == "A" else tabular.type_b,
            detail=f"L {length:.3f} m",
        )
    ]
    if kind in regulations.REDUCED_TYPES:
        reduction = regulations.REDUCED_TYPES[kind] * (tabular.type_b - tabular.type_a)
        steps.append(Step(id="freeboard.reduced_type", name=f"Type {kind}", regulation="27(8)-(10)", change=-reduction))
    return steps


def _type_b_additions(ship: LoadLineShip, keys: FreeboardData, kind: str) -> list[Step]:
    steps = []
    if keys.portable_hatch_covers:
        addition = regulations.hatch_increase(ship.length)
        steps.append(
            Step(id="freeboard.hatch_covers", name="Portable hatch covers", regulation="27(6)", change=addition)
        )
    if kind != "A" and ship.length < regulations.SHORT_SHIP:
        addition = regulations.short_ship_addition(ship)
        steps.append(Step(id="freeboard.short_ship", name="Length under 100 m", regulation="29", change=addition))
    return steps


def _form_corrections(ship: LoadLineShip, keys: FreeboardData, kind: str, tabular: float) -> list[Step]:
    """Regulations 30 to 38. `tabular` is the freeboard so far."""
    depth = ship.depth + keys.stringer
    deduction = regulations.superstructure_deduction(ship, kind, keys.edition)
    effective = regulations.effective_length(ship)
    deficiency = sheer_deficiency(ship)
    steps = [
        Step(
            id="freeboard.block_coefficient",
            name="Block coefficient",
            regulation="30",
            change=(regulations.block_factor(ship) - 1) * tabular,
            detail=f"Cb {ship.cb:.4f}",
        ),
        Step(
            id="freeboard.depth",
            name="Depth",
            regulation="31",
            change=regulations.depth_correction(ship, depth),
            detail=f"D {depth:.3f} m, L/15 {ship.length / regulations.STANDARD_LENGTH_OVER_DEPTH:.3f} m",
        ),
        Step(
            id="freeboard.superstructures",
            name="Superstructures",
            regulation="37",
            change=-deduction.full * deduction.percentage / 100,
            detail=f"E {effective:.2f} m, {deduction.percentage:.1f} % of {deduction.full:,.0f}",
        ),
        Step(
            id="freeboard.sheer",
            name="Sheer",
            regulation="38",
            change=sheer_correction(ship, deficiency),
            detail=f"{'deficiency' if deficiency >= 0 else 'excess'} {abs(deficiency):,.0f} mm",
        ),
    ]
    if keys.recess_volume and ship.waterplane_area:
        addition = 1000 * keys.recess_volume / ship.waterplane_area
        steps.append(Step(id="freeboard.recess", name="Recess", regulation="32-1", change=addition))
    return steps


def _minimum_freeboard(keys: FreeboardData) -> float:
    return MINIMUM_WITH_PORTABLE_COVERS if keys.portable_hatch_covers else MINIMUM_FREEBOARD


def _total(steps: Iterable[Step]) -> float:
    return sum(step.change for step in steps)
