"""The load line calculation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import hullkit as hk
from hullkit.compliance.freeboard import load_line_verdicts
from hullkit.core.blocks import Block, Facts, Picture, Table, Text

if TYPE_CHECKING:
    from hullkit.concept.load_line.freeboard import Freeboard
    from hullkit.model.ship import Ship

TITLE = "Freeboard"
ORDER = 75


def blocks(ship: Ship) -> Iterator[Block]:
    result = hk.concept.freeboard(ship)
    yield from described(result)
    yield Picture("Deck line and load line mark", result.plot())


def described(result: Freeboard) -> Iterator[Block]:
    facts = (
        ("Freeboard length L", result.ship.length, "m"),
        ("Moulded depth to the freeboard deck", result.ship.depth, "m"),
        ("Cb at 0.85 D", result.ship.cb, ""),
        ("Least summer freeboard", result.summer, "mm"),
        ("Deepest summer draught", result.summer_draft, "m"),
    )
    yield Facts(f"Type {result.type}, {result.edition}", facts)
    yield Table("Calculation", result.calculation())
    yield Table("Load lines at the least freeboard", result.load_lines())
    if result.draft is not None:
        yield load_line_verdicts(result)
    yield from map(Text, result.notes)
