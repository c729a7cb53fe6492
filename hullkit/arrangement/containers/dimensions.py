"""Main dimensions from the containers that a ship is to carry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Integral

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.model.containers.bays import short_cell_length
from hullkit.model.containers.iso import WIDTH
from hullkit.model.settings.containers import ContainerData, ContainerKeys
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import not_negative


@dataclass(frozen=True)
class ContainerDimensions(Result):
    """The hull and holds around a block of containers.

    Attributes
    ----------
    beam, depth
        The ship's moulded breadth and depth [m].
    hold_length
        The length of all the holds together [m].
    hold_breadth
        Between the inner sides [m].
    hold_depth
        From the tank top to the top of the coaming [m].
    """

    beam: float
    depth: float
    hold_length: float
    hold_breadth: float
    hold_depth: float

    def _summary(self) -> Iterator[Block]:
        yield Facts(
            "Dimensions around the containers",
            (
                ("Moulded breadth", self.beam, "m"),
                ("Moulded depth", self.depth, "m"),
                ("Length of the holds", self.hold_length, "m"),
                ("Breadth of a hold", self.hold_breadth, "m"),
                ("Depth of a hold, to the coaming's top", self.hold_depth, "m"),
            ),
        )


def container_dimensions(
    *,
    rows: int,
    tiers: int,
    bays: int,
    double_side: float,
    double_bottom: float,
    coaming: float = 0.0,
    containers: ContainerKeys | ContainerData | None = None,
) -> ContainerDimensions:
    """Size a ship's section and holds around a block of 20 ft containers.

    Each cell has its share of the space between cells, so the length can be divided into holds between any two.

    Parameters
    ----------
    rows, tiers, bays
        The number of containers across, up and along the holds.
    double_side
        The width of each double side [m].
    double_bottom
        The height of the tank top [m].
    coaming
        The height of the hatch coaming above the deck [m].
    containers
        The clearances, as the keys of `[containers]`. By default that table's own defaults.

    Returns
    -------
    ContainerDimensions
        The moulded breadth and depth, and the size of the holds.
    """
    for name, count in (("rows", rows), ("tiers", tiers), ("bays", bays)):
        if isinstance(count, bool) or not isinstance(count, Integral) or count < 1:
            raise HullkitError(f"{name} must be a whole number, 1 or more, not {count!r}.")
    data = ContainerData.read(containers or {}, "containers")
    breadth = rows * (WIDTH + data.row_gap) - data.row_gap + 2 * data.side_gap
    height = tiers * data.tier_pitch
    if not_negative("coaming", coaming) >= height:
        raise HullkitError(f"The coaming, {coaming:g} m, must be lower than the stack, {height:g} m.")
    whole_cells, half_cells = divmod(bays, 2)
    half_pitch = short_cell_length(data) + data.bay_pitch - data.cell_length
    return ContainerDimensions(
        beam=breadth + 2 * not_negative("double_side", double_side),
        depth=height + not_negative("double_bottom", double_bottom) - coaming,
        hold_length=whole_cells * data.bay_pitch + half_cells * half_pitch,
        hold_breadth=breadth,
        hold_depth=height,
    )
