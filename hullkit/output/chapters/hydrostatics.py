"""Hydrostatics by draught."""

from collections.abc import Iterator

from hullkit.core.blocks import Block, Picture, Table, Text
from hullkit.hulls.curves import bonjean_curves, hydrostatic_curves
from hullkit.model.ship import Ship

TITLE = "Hydrostatics"
ORDER = 50


def blocks(ship: Ship) -> Iterator[Block]:
    curves = hydrostatic_curves(ship)
    yield Text("The moulded hull on an even keel in sea water, without shell plating or appendages.")
    yield Table("Hydrostatic table", curves.table().drop(columns=["trim", "tcb", "tcf", "bml", "midship_area"]))
    yield Picture("Hydrostatic curves", curves.plot())
    yield Picture("Bonjean curves", bonjean_curves(ship).plot())
