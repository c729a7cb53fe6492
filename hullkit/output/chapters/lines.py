"""The lines plan and the sectional areas."""

from collections.abc import Iterator

from hullkit.core.blocks import Block, Picture
from hullkit.hulls.curves import sectional_areas
from hullkit.hulls.lines_plan import lines_plan
from hullkit.model.ship import Ship

TITLE = "Lines"
ORDER = 20


def blocks(ship: Ship) -> Iterator[Block]:
    yield Picture("Lines plan", lines_plan(ship).plot())
    yield Picture("Sectional area curve", sectional_areas(ship).plot())
