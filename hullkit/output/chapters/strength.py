"""Hull girder strength, the midship section and the steel mass."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.compliance.strength import local_verdicts
from hullkit.core.blocks import Block, Facts, Heading, Picture, Table
from hullkit.core.results import blocks_of
from hullkit.model.ship import Ship
from hullkit.structure.girder_strength import girder_strength
from hullkit.structure.steel.mass import steel_mass

TITLE = "Strength"
ORDER = 80


def blocks(ship: Ship) -> Iterator[Block]:
    strength = girder_strength(ship)
    section = strength.midship
    yield from blocks_of(strength)
    yield Picture("Still-water loads and utilisation", strength.plot())
    yield Heading("Midship section")
    yield Picture("Midship section", section.plot())
    # The section's girder checks and its notes stand above, with the hull girder's.
    yield from (block for block in blocks_of(section) if isinstance(block, Facts | Table))
    yield Picture("Hull girder stresses", section.stresses().plot())
    yield local_verdicts(section)
    if section.passed or ship.structure.panels:
        yield from blocks_of(steel_mass(ship))
