"""Resistance, propeller, engine and range."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import hullkit as hk
from hullkit.core.blocks import Block, Picture
from hullkit.core.results import blocks_of

if TYPE_CHECKING:
    from hullkit.model.ship import Ship

TITLE = "Powering"
ORDER = 90


def blocks(ship: Ship) -> Iterator[Block]:
    result = hk.powering.power(ship)
    yield from blocks_of(result)
    yield Picture("Resistance, power, propeller and engine", result.plot())
