"""Container ships and bulk carriers."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hullkit.arrangement.layouts.seagoing import (
    TIER,
    accommodation_height,
    draw_bunkers,
    draw_deckhouse,
    draw_ends,
    fuel_protection,
    fuel_volume,
)
from hullkit.arrangement.layouts.sketch import Sketch, fuel_block, hold_shares, size
from hullkit.arrangement.rules.bulkheads import class_bulkheads, minimum_double_bottom
from hullkit.model.settings.containers import ContainerData
from hullkit.model.ship import Ship
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import not_negative
from hullkit_geometry.regions.inner_hull import InnerHull
from hullkit_geometry.regions.shapes import Box, Prism, Region

BAY_PITCH = 14.24  # m for a 40 ft bay with its cell guides and the gap to the next
ROW_PITCH = 2.523  # m
ROW_CLEARANCE = 0.287  # m that a hold needs besides its rows


def container_layout(
    hull: Hull,
    *,
    holds: int | Sequence[float] | None = None,
    double_bottom: float | None = None,
    double_side: float | None = None,
    engine_room: float | None = None,
    fuel: float | None = None,
    coaming: float = 1.2,
    deckhouse: float | None = None,
    forecastle: float = 2.8,
) -> Ship:
    """Arrange a hull as a cellular container ship, with wing and double bottom ballast tanks.

    There are stacks on the deck abaft the deckhouse too.

    Parameters
    ----------
    hull
        The hull to draw into.
    holds
        Their number, or their lengths in proportion from aft [-]. A number shares out whole 40 ft bays, if there are
        enough. By default each hold takes two, or one in a ship under 150 m.
    double_bottom
        Its height [m]. By default 0.1 m more than SOLAS requires.
    double_side
        Its width [m]. By default what the most rows of containers leave, but at least about 1 m and 4.5 % of the beam.
    engine_room
        Its length [m]. By default 6 m + 0.095 Lpp.
    fuel
        The moulded volume of the fuel tanks [m³]. By default 2.2 % of the hull's.
    coaming
        The height of the hatch coamings above the deck at side [m].
    deckhouse
        Its height above the deck [m]. By default whole tiers of 2.8 m, more for a longer ship.
    forecastle
        Its height [m], or 0 for none.

    Returns
    -------
    Ship
        The arranged ship, with no lightship or loading conditions yet.
    """
    sketch = Sketch(hull)
    rows = math.floor((hull.beam - 2 * max(1.0, 0.045 * hull.beam) - ROW_CLEARANCE) / ROW_PITCH)
    side = size("double_side", double_side, (hull.beam - rows * ROW_PITCH - ROW_CLEARANCE) / 2 - 0.005, hull.beam / 4)
    bottom = size("double_bottom", double_bottom, minimum_double_bottom(hull.beam) + 0.1, hull.depth / 3)
    house = size("deckhouse", deckhouse, TIER * round(3 + hull.lpp / 35), 80)
    draw_ends(sketch, engine_room, bottom, not_negative("forecastle", forecastle), fast=True)
    sketch.longitudinals["inner side"] = f"side - {side:g}"
    sketch.decks["second deck"] = round(hull.depth - min(3.0, 0.25 * hull.depth), 2)
    cells = Box(y=(side - hull.beam / 2, hull.beam / 2 - side), z=(bottom, None))
    spans, open_decks = _draw_bays(sketch, holds, fuel, cells & fuel_protection(hull), house)
    inside = cells & InnerHull(round(min(side / 2, 1.0), 2), round(0.9 * bottom, 2))
    for number, x in spans:
        sketch.space(f"Hold{number}", "container", x, shape=inside)
        sketch.space(f"DB{number}", "ballast", x, y=(0, None), z=(None, "tank top"), pair=True, vented=True)
        wing: dict[str, Any] = {"y": (0, None), "shape": Box() - inside, "pair": True}
        sketch.space(f"WB{number}", "ballast", x, z=("tank top", "second deck"), vented=True, **wing)
        sketch.space(f"Passage{number}", "void", x, z=("second deck", None), **wing)
        sketch.hatch(f"Hold{number}", x, hull.beam / 2 - side, not_negative("coaming", coaming))
    stowage = ContainerData(open_decks=tuple((aft, fore) for aft, fore in open_decks if aft < fore))
    return replace(sketch.ship("Container ship", "container"), containers=stowage)


def _draw_bays(
    sketch: Sketch, holds: int | Sequence[float] | None, fuel: float | None, tanks: Region, house: float
) -> tuple[list[tuple[int, tuple[str, str]]], list[tuple[float, float]]]:
    """The fuel, the deckhouse and the holds' bulkheads. Returns the holds, and the deck for stacks with no hold.

    A little fuel lies under the deckhouse. Half a bay or more would trim the ship, so it goes between two holds.
    """
    hull = sketch.hull
    engine = sketch.bulkheads["engine"]
    collision = sketch.bulkheads["collision"]
    stern = round(hull.body.bounds[0][0] + 1, 2)
    start = hull.x_ap + 0.45 * hull.lpp
    length = fuel_block(hull, start, fuel_volume(hull, fuel), tanks)[1] - start
    lengths = _hold_lengths(sketch, holds, engine + length) if length >= BAY_PITCH / 2 else []
    if len(lengths) < 2:
        aft = draw_bunkers(sketch, "engine", fuel, tanks)
        open_deck = stern, round(draw_deckhouse(sketch, aft, house) - 0.5, 2)
        return sketch.divide(aft, "collision", _hold_lengths(sketch, holds, sketch.bulkheads[aft])), [open_deck]
    ends = engine + (collision - engine - length) * np.cumsum(lengths)[:-1] / sum(lengths)
    abaft = int(np.abs(ends - start).argmin()) + 1
    aft = sketch.bulkhead("bunker aft", float(ends[abaft - 1]))
    fore = draw_bunkers(sketch, aft, fuel, tanks)
    ahead = lengths[abaft:]
    if not isinstance(holds, Sequence):  # whole bays stay whole
        ahead[-1] = collision - sketch.bulkheads[fore] - sum(ahead[:-1])
    spans = sketch.divide("engine", aft, lengths[:abaft], len(ahead)) + sketch.divide(fore, "collision", ahead)
    over_fuel = sketch.bulkheads[aft], sketch.bulkheads[fore]
    return spans, [(stern, round(draw_deckhouse(sketch, "engine", house) - 0.5, 2)), over_fuel]


def _hold_lengths(sketch: Sketch, holds: int | Sequence[float] | None, start: float) -> list[float]:
    """In proportion from aft, as if the holds ran from `start` to the collision bulkhead."""
    hull = sketch.hull
    length = max(sketch.bulkheads["collision"] - start, 1)
    bays = max(int((sketch.open_deck_end - start) // BAY_PITCH), 1)
    if holds is None:
        holds = min(max(math.ceil(bays / 2), _holds_by_rule(hull)), bays) if hull.lpp >= 150 else bays
    lengths = hold_shares(holds)
    if isinstance(holds, Sequence) or len(lengths) > bays:
        return lengths if isinstance(holds, Sequence) else [length / len(lengths)] * len(lengths)
    each, longer = divmod(bays, len(lengths))
    lengths = [BAY_PITCH * (each + 1 if number < longer else each) for number in range(len(lengths))]
    lengths[-1] += max(length - bays * BAY_PITCH, 0)  # the spare length goes where the ship is narrowest
    return lengths


def _holds_by_rule(hull: Hull) -> int:
    """For the class table of bulkheads, of which the aft peak and the engine room have one each."""
    count = class_bulkheads(hull.lpp)
    return 1 if count is None else count.engine_aft - 2


def bulk_carrier_layout(
    hull: Hull,
    *,
    holds: int | Sequence[float] | None = None,
    double_bottom: float | None = None,
    hopper: float | None = None,
    hatch_width: float | None = None,
    engine_room: float | None = None,
    fuel: float | None = None,
    coaming: float = 1.2,
    forecastle: float = 2.8,
    deckhouse: float | None = None,
) -> Ship:
    """Arrange a hull as a single-skin bulk carrier, with hopper and topside tanks.

    The topside tanks slope at up to 30° from the hatch side.

    Parameters
    ----------
    hull
        The hull to draw into.
    holds
        Their number, or their lengths in proportion from aft [-]. By default one for each 32 m of Lpp, and
        at least two.
    double_bottom
        Its height [m]. By default 0.15 m more than SOLAS requires.
    hopper
        The width and height of the 45° hopper [m]. By default 13 % of the beam.
    hatch_width
        Between the coamings [m]. By default 48 % of the beam.
    engine_room
        Its length [m]. By default 8 m + 0.06 Lpp.
    fuel
        The moulded volume of the fuel tanks [m³]. By default 2.2 % of the hull's.
    coaming
        The height of the hatch coamings above the deck at side [m].
    forecastle
        Its height [m], or 0 for none.
    deckhouse
        Its height above the deck [m]. By default whole tiers of 2.8 m, more for a longer ship.

    Returns
    -------
    Ship
        The arranged ship, with no lightship or loading conditions yet.
    """
    sketch = Sketch(hull)
    half = hull.beam / 2
    bottom = size("double_bottom", double_bottom, minimum_double_bottom(hull.beam) + 0.15, hull.depth / 4)
    slope = size("hopper", hopper, 0.13 * hull.beam, min(half / 2, hull.depth / 3))
    hatch = size("hatch_width", hatch_width, 0.48 * hull.beam, 0.9 * hull.beam) / 2
    draw_ends(sketch, engine_room, bottom, not_negative("forecastle", forecastle))
    draw_deckhouse(sketch, "engine", accommodation_height(hull, deckhouse))
    aft = draw_bunkers(sketch, "engine", fuel, Box(z=(bottom, None)) & fuel_protection(hull))
    knuckle = 0.96 * hull.depth
    fall = min(math.tan(math.radians(30)), 0.35 * hull.depth / (half - hatch))
    port = [
        (half - slope, bottom),
        (half + 0.5, bottom + slope + 0.5),
        (half + 0.5, knuckle - fall * (half + 0.5 - hatch)),
        (hatch, knuckle),
        (hatch, 2 * hull.depth),
    ]
    port = [(round(y, 3), round(z, 3)) for y, z in port]
    inside = Prism(section=port + [(-y, z) for y, z in reversed(port)])
    sketch.decks["mid depth"] = round((port[1][1] + port[2][1]) / 2, 2)
    for number, x in sketch.divide(aft, "collision", max(round(hull.lpp / 32), 2) if holds is None else holds):
        sketch.space(f"Hold{number}", "cargo", x, shape=inside)
        wing: dict[str, Any] = {"y": (0, None), "shape": Box() - inside, "pair": True, "vented": True}
        sketch.space(f"DB{number}", "ballast", x, z=(None, "mid depth"), **wing)
        sketch.space(f"Topside{number}", "ballast", x, z=("mid depth", None), **wing)
        gap = round(0.17 * (sketch.bulkheads[x[1]] - sketch.bulkheads[x[0]]), 1)
        sketch.hatch(f"Hold{number}", x, hatch, not_negative("coaming", coaming), gap)
    return sketch.ship("Bulk carrier", "bulk_carrier")
