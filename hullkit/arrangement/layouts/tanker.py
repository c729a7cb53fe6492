"""Double-hull oil tankers."""

import math
from collections.abc import Sequence
from typing import Literal

from hullkit.arrangement.layouts.seagoing import (
    accommodation_height,
    draw_bunkers,
    draw_deckhouse,
    draw_ends,
    fuel_protection,
)
from hullkit.arrangement.layouts.sketch import Sketch, size
from hullkit.arrangement.rules.tankers import DOUBLE_HULL_FROM, double_hull_distances
from hullkit.core.constants import SEA_WATER
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import not_negative
from hullkit_geometry.regions.inner_hull import InnerHull
from hullkit_geometry.regions.shapes import Box, Prism

# Where the hull narrows, the inner hull keeps this share of its clearance amidships.
END_CLEARANCE = 0.9


def tanker_layout(
    hull: Hull,
    *,
    tanks: int | Sequence[float] | None = None,
    across: Literal[1, 2, 3] | None = None,
    double_bottom: float | None = None,
    double_side: float | None = None,
    engine_room: float | None = None,
    fuel: float | None = None,
    forecastle: float = 0.0,
    deckhouse: float | None = None,
) -> Ship:
    """Arrange a hull as a double-hull tanker, with slop tanks, a pump room and L-shaped ballast tanks.

    Parameters
    ----------
    hull
        The hull to draw into.
    tanks
        The number of cargo tanks along the ship, or their lengths in proportion from aft [-]. By default enough for
        the tank lengths of MARPOL Annex I, regulation 26, and at least three.
    across
        The number of cargo tanks abreast. By default 2, or 3 for a beam over 52 m.
    double_bottom, double_side
        Their height and width [m]. By default enough for regulation 19 and for a ballast voyage.
    engine_room
        Its length [m]. By default 8 m + 0.06 Lpp.
    fuel
        The moulded volume of the fuel tanks [m³]. By default 2.2 % of the hull's.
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
    across = (3 if hull.beam > 52 else 2) if across is None else across
    if across not in (1, 2, 3):
        raise HullkitError(f"across must be 1, 2 or 3 cargo tanks, not {across!r}.")
    deadweight = 0.7 * SEA_WATER * hull.body.volume  # on the high side, which errs towards a wider double hull
    required = double_hull_distances(max(deadweight, DOUBLE_HULL_FROM), hull.beam)
    least_side = required.width / END_CLEARANCE + 0.03
    least_bottom = required.height / END_CLEARANCE + 0.03
    side = size("double_side", double_side, max(least_side, 0.058 * hull.beam), half / 2)
    bottom = size("double_bottom", double_bottom, max(least_bottom, 0.052 * hull.beam), hull.depth / 3)
    draw_ends(sketch, engine_room, bottom, not_negative("forecastle", forecastle))
    draw_deckhouse(sketch, "engine", accommodation_height(hull, deckhouse))
    bunker = draw_bunkers(sketch, "engine", fuel, Box(z=(bottom, None)) & fuel_protection(hull))
    pump = sketch.bulkhead("pump room", sketch.bulkheads[bunker] + 1 + 0.01 * hull.lpp)
    sketch.space("Pump room", "pump_room", (bunker, pump), z=("tank top", None))
    sketch.space("Pump room bottom", "void", (bunker, pump), z=(None, "tank top"))

    hopper = min(0.1 * hull.beam, 0.25 * hull.depth)
    port = [(half - side - hopper, bottom), (half - side, bottom + hopper), (half - side, 2 * hull.depth)]
    port = [(round(y, 3), round(z, 3)) for y, z in port]
    inside = Prism(section=port + [(-y, z) for y, z in reversed(port)]) & InnerHull(
        round(END_CLEARANCE * side, 2), round(END_CLEARANCE * bottom, 2)
    )
    cargo_length = sketch.bulkheads["collision"] - sketch.bulkheads[pump]
    slop = sketch.bulkhead("slop", sketch.bulkheads[pump] + 0.036 * cargo_length)
    sketch.space("Slop", "slop", (pump, slop), y=(0, None), shape=inside, pair=True)
    if tanks is None:
        # The longest tank that MARPOL Annex I reg. 26 allows, as a share of the ship's length.
        longest = {1: 0.1, 2: 0.15, 3: 0.16}[across]
        tanks = max(math.ceil(cargo_length / (longest * hull.lpp)), 3)
    if across == 3:
        sketch.longitudinals["centre tank"] = round(0.19 * hull.beam, 2)
    for number, x in sketch.divide(slop, "collision", tanks):
        if across != 2:
            y = ("-centre tank", "centre tank") if across == 3 else None
            sketch.space(f"COT{number}C", "liquid_cargo", x, y=y, shape=inside)
        if across != 1:
            sketch.space(
                f"COT{number}",
                "liquid_cargo",
                x,
                y=("centre tank" if across == 3 else 0, None),
                shape=inside,
                pair=True,
            )
        span = (pump if x[0] == slop else x[0], x[1])
        sketch.space(f"WB{number}", "ballast", span, y=(0, None), shape=Box() - inside, pair=True, vented=True)
    return sketch.ship("Tanker", "tanker")
