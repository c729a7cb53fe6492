"""Inland motor vessels and barges."""

from collections.abc import Sequence

from hullkit.arrangement.layouts.sketch import Sketch, fuel_block, size
from hullkit.model.ship import Ship
from hullkit.model.spaces import Opening, Superstructure
from hullkit_geometry.errors import warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import not_negative, positive
from hullkit_geometry.regions.inner_hull import InnerHull
from hullkit_geometry.regions.shapes import Box


def inland_layout(
    hull: Hull,
    *,
    holds: int | Sequence[float] | None = None,
    double_bottom: float | None = None,
    double_side: float | None = None,
    engine_room: float | None = None,
    powered: bool = True,
    coaming: float = 0.6,
    fuel: float | None = None,
) -> Ship:
    """Arrange a hull as a double-hull inland vessel with box holds, or as a dumb barge.

    Parameters
    ----------
    hull
        The hull to draw into.
    holds
        Their number, or their lengths in proportion from aft [-]. By default one for each 35 m of Lpp.
    double_bottom
        Its height [m]. By default 0.5 m.
    double_side
        Its width [m]. By default 6.5 % of the beam, and at least 0.7 m.
    engine_room
        Its length [m]. By default 3 m + 0.09 Lpp.
    powered
        False for a barge, which has no engine room, fuel or deckhouse.
    coaming
        The height of the hatch coamings above the deck at side [m].
    fuel
        The moulded volume of the fuel tanks [m³]. By default they are 0.02 Lpp long.

    Returns
    -------
    Ship
        The arranged ship, with no lightship or loading conditions yet.
    """
    sketch = Sketch(hull)
    half = hull.beam / 2
    side = size("double_side", double_side, max(0.7, 0.065 * hull.beam), half / 2)
    bottom = size("double_bottom", double_bottom, 0.5, hull.depth / 3)
    aft = sketch.bulkhead("aft peak", hull.x_ap + 1 + 0.025 * hull.lpp)
    sketch.bulkhead("collision", hull.x_fp - 0.04 * hull.lpp - 1)  # midway in the band of ES-TRIN art. 3.03
    fore = sketch.bulkhead("hold", sketch.bulkheads["collision"] - 0.06 * hull.lpp)
    sketch.longitudinals["inner side"] = f"side - {side:g}"
    sketch.decks["tank top"] = bottom
    sketch.space("Aft peak", "ballast", (None, aft), vented=True)
    if powered:
        aft = _draw_machinery(sketch, size("engine_room", engine_room, 3 + 0.09 * hull.lpp, 0.4 * hull.lpp), fuel)
    else:
        for name, value in {"engine_room": engine_room, "fuel": fuel}.items():
            if value is not None:
                warn(f"{name} is not used: with powered=False the vessel has no machinery.")
    inside = Box(y=(side - half, half - side), z=(bottom, None)) & InnerHull(round(side / 2, 2), round(0.9 * bottom, 2))
    for number, x in sketch.divide(aft, fore, max(round(hull.lpp / 35), 1) if holds is None else holds):
        sketch.space(f"Hold{number}", "cargo", x, shape=inside)
        sketch.space(f"WB{number}", "ballast", x, y=(0, None), shape=Box() - inside, pair=True, vented=True)
        sketch.hatch(f"Hold{number}", x, half - side, not_negative("coaming", coaming))
        hatch = sketch.superstructures[-1]
        corner = round(sketch.middle(x), 1), hatch.y[1], hatch.z[1]
        sketch.openings += Opening(f"Hold{number} hatch side ", corner, "weathertight", f"Hold{number}").pair()
    sketch.space("Fore store", "stores", (fore, "collision"))
    sketch.space("Fore peak", "ballast", ("collision", None), vented=True)
    return sketch.ship("Inland vessel" if powered else "Inland barge", "inland")


def _draw_machinery(sketch: Sketch, length: float, fuel: float | None) -> str:
    """The engine room with the wheelhouse over it and the tanks ahead of it; returns the bulkhead where they end."""
    hull = sketch.hull
    start = sketch.bulkheads["aft peak"]
    engine = sketch.bulkhead("engine", start + length)
    sketch.space("Engine room", "machinery", ("aft peak", engine))
    breadth, deck = sketch.deck_edge(start + length / 2)
    tanks = Box(y=(-round(0.7 * breadth, 1), round(0.7 * breadth, 1)), z=(round(0.4 * hull.depth, 2), None))
    end = start + length + 0.02 * hull.lpp
    if fuel is not None:
        end = max(fuel_block(hull, start + length, positive("fuel", fuel), tanks)[1] + 0.015, start + length + 0.6)
    bunker = sketch.bulkhead("bunker", end)
    sketch.space("FO", "fuel", (engine, bunker), y=(0, None), shape=tanks, density=0.85, pair=True, vented=True)
    sketch.space("Bunker void", "void", (engine, bunker), shape=Box() - tanks)
    half_width = round(0.7 * breadth, 1)
    house = Superstructure("Deckhouse", ("aft peak", engine), (-half_width, half_width), (None, round(deck + 2.4, 2)))
    wheelhouse = Superstructure(
        "Wheelhouse", x=(round(start + 0.6 * length, 1), engine), y=(-1.8, 1.8), z=(house.z[1], round(deck + 4.8, 2))
    )
    sketch.superstructures += [house, wheelhouse]
    vent = round(start + 0.3 * length, 1), round(0.5 * half_width, 1), round(deck + 2.6, 2)
    sketch.openings += Opening("Engine vent ", vent, space="Engine room").pair()
    return bunker
