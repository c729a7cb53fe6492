"""The load line verdict."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from hullkit.concept.load_line.freeboard import NO_DRAFT, Freeboard, flooding_remark, freeboard
from hullkit.core.blocks import Verdicts
from hullkit.core.checks import Checks
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    result = freeboard_beside_damage(ship)
    if result.draft is None:
        raise MissingData(NO_DRAFT)
    notes = tuple(note for note in result.notes if note not in result.not_checked)
    yield Verdicts(result._title(), Checks(result.checks, notes=notes, not_checked=result.not_checked))


def freeboard_beside_damage(ship: Ship) -> Freeboard:
    """The freeboard without its remark on regulation 27, whose flooding is the damage topic's to settle."""
    result = freeboard(ship)
    remark = flooding_remark(result.type)
    return replace(
        result,
        notes=tuple(note for note in result.notes if note != remark),
        not_checked=tuple(reason for reason in result.not_checked if reason != remark),
    )
