"""Motion in waves, for a ship whose file asks for it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import hullkit as hk
from hullkit.core.blocks import Block, Picture, Table
from hullkit.core.results import blocks_of

if TYPE_CHECKING:
    import pandas as pd

    from hullkit.model.settings.motions import MotionsData
    from hullkit.model.ship import Ship
    from hullkit.motions.seakeeping.response import Raos
    from hullkit.motions.seakeeping.seas import Jonswap

TITLE = "Motion in waves"
ORDER = 95


def blocks(ship: Ship) -> Iterator[Block]:
    if not ship.motions.written():
        raise hk.MissingData("Motion in waves needs a [motions] table with at least one key, such as roll_damping.")
    result = hk.motions.raos(ship)
    yield from blocks_in_sea(result, ship.motions)
    yield Picture("Response amplitude operators", result.plot())
    if sea := sea_of(ship.motions):
        yield Picture("Response spectra", result.plot(sea=sea))


def sea_of(settings: MotionsData) -> Jonswap | None:
    if settings.wave_height is None or settings.peak_period is None:
        return None
    return hk.motions.Jonswap(settings.wave_height, settings.peak_period, settings.gamma or hk.motions.Jonswap.gamma)


def responses(result: Raos, settings: MotionsData) -> list[tuple[str, pd.DataFrame]]:
    """The significant amplitudes at G and at each point, if there is a sea."""
    sea = sea_of(settings)
    places = [("G", None), *((point.name, point.position) for point in settings.points)]
    return [(name, result.significant(sea, position)) for name, position in places] if sea else []


def blocks_in_sea(result: Raos, settings: MotionsData) -> Iterator[Block]:
    """The result, and its significant amplitudes in the ship file's sea."""
    yield from blocks_of(result)
    for name, frame in responses(result, settings):
        sea = f"Hs {settings.wave_height:g} m, Tp {settings.peak_period:g} s"
        yield Table(f"Significant single amplitudes at {name}, JONSWAP, {sea}", frame)
