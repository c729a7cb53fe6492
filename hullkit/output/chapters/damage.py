"""Damage stability, by the rules that apply to the ship's type."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.compliance.damage import applicable_rules, applicable_studies
from hullkit.core.blocks import Block, Heading, Picture, Text
from hullkit.core.results import blocks_of
from hullkit.damage.floodable_length import floodable_length
from hullkit.damage.solas.attained_index import SubdivisionIndex
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError, MissingData

TITLE = "Damage stability"
ORDER = 70


def blocks(ship: Ship) -> Iterator[Block]:
    try:
        applicable_rules(ship)
    except MissingData as reason:
        yield Text(str(reason))
        return
    has_index = False
    for study in applicable_studies(ship):
        yield Heading(study.title)
        yield from blocks_of(study)
        yield Picture(study.title, study.plot())
        has_index = has_index or isinstance(study, SubdivisionIndex)
    if has_index:
        yield from _floodable_length_blocks(ship)


def _floodable_length_blocks(ship: Ship) -> Iterator[Block]:
    yield Heading("Floodable length")
    yield Text("For information: the index replaced this standard in 2009.")
    try:
        yield Picture("Floodable length", floodable_length(ship).plot())
    except HullkitError as error:
        yield Text(str(error))
