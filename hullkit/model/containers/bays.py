"""Where cell guides stand along and across a hatch, before the hull has its say."""

from __future__ import annotations

import math

import numpy as np

from hullkit.model.containers.iso import FORTY_FOOT, TWENTY_FOOT, WIDTH
from hullkit.model.settings.containers import ContainerData
from hullkit_geometry.numbers import Floats

SLACK = 1e-6  # m, so that a hold drawn exactly to size loses nothing to rounding
HALF_PITCH = (FORTY_FOOT - TWENTY_FOOT) / 2  # from the middle of a 40 ft cell to that of each 20 ft box in it

Bay = tuple[float, ...]  # the x of one 20 ft position, or of the two that make a 40 ft cell


def short_cell_length(data: ContainerData) -> float:
    """The cell of a lone 20 ft bay, with the same guides as a 40 ft one."""
    return data.cell_length - FORTY_FOOT + TWENTY_FOOT


def bays_between(aft: float, fore: float, data: ContainerData, midship: float) -> list[Bay]:
    """As many 40 ft cells as fit, and a 20 ft one at the end nearer the ship's if there is room, spread evenly."""
    gap = data.bay_pitch - data.cell_length
    count, rest = divmod(fore - aft + gap + SLACK, data.bay_pitch)
    cells = [data.cell_length] * int(count)
    if rest >= short_cell_length(data) + gap:
        cells.insert(len(cells) if aft + fore > 2 * midship else 0, short_cell_length(data))
    if not cells:
        return []
    gap = max(gap, (fore - aft - sum(cells)) / len(cells))
    start = (aft + fore - sum(cells) - gap * (len(cells) - 1)) / 2
    bays: list[Bay] = []
    for length in cells:
        middle = start + length / 2
        bays.append((middle - HALF_PITCH, middle + HALF_PITCH) if length == data.cell_length else (middle,))
        start += length + gap
    return bays


def row_choices(right: float, left: float, gap: float) -> list[Floats]:
    """The y of as many rows as fit between two limits, and of one fewer, which may suit a narrowing hold better."""
    most = math.floor((left - right + gap + SLACK) / (WIDTH + gap))
    return [(right + left) / 2 + (np.arange(n) - (n - 1) / 2) * (WIDTH + gap) for n in (most, most - 1) if n > 0]


def row_number(y: float, gap: float) -> int:
    """00 on the centreline, then 01, 03, ... to starboard and 02, 04, ... to port."""
    outward = math.ceil(abs(y) / (WIDTH + gap) - 0.25)
    return 2 * outward - 1 if y < 0 and outward else 2 * outward
