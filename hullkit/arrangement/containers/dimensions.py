"""Main dimensions from the containers that a ship is to carry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from hullkit.model.containers.bays import short_cell_length
from hullkit.model.containers.iso import WIDTH
from hullkit.model.settings.containers import ContainerData
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import not_negative


@dataclass(frozen=True)
class ContainerDimensions:
    """Moulded `beam` and `depth`, and the breadth, the depth to the coaming's top and the length of the holds (m)."""

    beam: float
    depth: float
    hold_length: float
    hold_breadth: float
    hold_depth: float


def container_dimensions(
    *,
    rows: int,
    tiers: int,
    bays: int,
    double_side: float,
    double_bottom: float,
    coaming: float = 0.0,
    containers: Mapping[str, Any] | ContainerData | None = None,
) -> ContainerDimensions:
    """The ship around a block of `rows` by `tiers` by `bays` of 20 ft, with the clearances of `[containers]`.

    Each cell has its share of the space between cells, so the length can be divided into holds between any two.
    """
    for name, count in (("rows", rows), ("tiers", tiers), ("bays", bays)):
        if isinstance(count, bool) or not isinstance(count, Integral) or count < 1:
            raise HullkitError(f"{name} must be a whole number, 1 or more, not {count!r}.")
    data = ContainerData.read(containers or {}, "containers")
    breadth = rows * (WIDTH + data.row_gap) - data.row_gap + 2 * data.side_gap
    height = tiers * data.tier_pitch
    if not_negative("coaming", coaming) >= height:
        raise HullkitError(f"The coaming, {coaming:g} m, must be lower than the stack, {height:g} m.")
    return ContainerDimensions(
        beam=breadth + 2 * not_negative("double_side", double_side),
        depth=height + not_negative("double_bottom", double_bottom) - coaming,
        hold_length=bays // 2 * data.bay_pitch
        + bays % 2 * (short_cell_length(data) + data.bay_pitch - data.cell_length),
        hold_breadth=breadth,
        hold_depth=height,
    )
