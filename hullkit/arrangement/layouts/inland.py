"""Inland motor vessels and barges."""

from collections.abc import Sequence

from hullkit.arrangement.layouts.sketch import Draft, fuel_block, size
from hullkit.model.ship import Ship
from hullkit.model.spaces import Opening, Superstructure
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
    """A double-hull inland vessel with box holds, or with `powered=False` a dumb barge, and no loadings yet.

    The keywords are those of `container_layout`.
    """
    draft, half = Draft(hull), hull.beam / 2
    side = size("double_side", double_side, max(0.7, 0.065 * hull.beam), half / 2)
    bottom = size("double_bottom", double_bottom, 0.5, hull.depth / 3)
    aft = draft.bulkhead("aft peak", hull.x_ap + 1 + 0.025 * hull.lpp)
    draft.bulkhead("collision", hull.x_fp - 0.04 * hull.lpp - 1)  # midway in the band of ES-TRIN art. 3.03
    fore = draft.bulkhead("hold", draft.bulkheads["collision"] - 0.06 * hull.lpp)
    draft.longitudinals["inner side"] = f"side - {side:g}"
    draft.decks["tank top"] = bottom
    draft.space("Aft peak", "ballast", (None, aft), vented=True)
    if powered:
        aft = _draw_machinery(draft, size("engine_room", engine_room, 3 + 0.09 * hull.lpp, 0.4 * hull.lpp), fuel)
    inside = Box(y=(side - half, half - side), z=(bottom, None)) & InnerHull(round(side / 2, 2), round(0.9 * bottom, 2))
    for number, x in draft.divide(aft, fore, max(round(hull.lpp / 35), 1) if holds is None else holds):
        draft.space(f"Hold{number}", "cargo", x, shape=inside)
        draft.space(f"WB{number}", "ballast", x, y=(0, None), shape=Box() - inside, pair=True, vented=True)
        draft.hatch(f"Hold{number}", x, half - side, not_negative("coaming", coaming))
        hatch = draft.superstructures[-1]
        corner = round(draft.middle(x), 1), hatch.y[1], hatch.z[1]
        draft.openings += Opening(f"Hold{number} hatch side ", corner, "weathertight", f"Hold{number}").pair()
    draft.space("Fore store", "stores", (fore, "collision"))
    draft.space("Fore peak", "ballast", ("collision", None), vented=True)
    return draft.ship("Inland vessel" if powered else "Inland barge", "inland")


def _draw_machinery(draft: Draft, length: float, fuel: float | None) -> str:
    """The engine room with the wheelhouse over it and the tanks ahead of it; returns the bulkhead where they end."""
    hull, start = draft.hull, draft.bulkheads["aft peak"]
    engine = draft.bulkhead("engine", start + length)
    draft.space("Engine room", "machinery", ("aft peak", engine))
    breadth, deck = draft.deck_edge(start + length / 2)
    tanks = Box(y=(-round(0.7 * breadth, 1), round(0.7 * breadth, 1)), z=(round(0.4 * hull.depth, 2), None))
    end = start + length + 0.02 * hull.lpp
    if fuel is not None:
        end = max(fuel_block(hull, start + length, positive("fuel", fuel), tanks)[1] + 0.015, start + length + 0.6)
    bunker = draft.bulkhead("bunker", end)
    draft.space("FO", "fuel", (engine, bunker), y=(0, None), shape=tanks, density=0.85, pair=True, vented=True)
    draft.space("Bunker void", "void", (engine, bunker), shape=Box() - tanks)
    half_width = round(0.7 * breadth, 1)
    house = Superstructure("Deckhouse", ("aft peak", engine), (-half_width, half_width), (None, round(deck + 2.4, 2)))
    bridge = (round(start + 0.6 * length, 1), engine), (-1.8, 1.8), (house.z[1], round(deck + 4.8, 2))
    draft.superstructures += [house, Superstructure("Wheelhouse", *bridge)]
    vent = round(start + 0.3 * length, 1), round(0.5 * half_width, 1), round(deck + 2.6, 2)
    draft.openings += Opening("Engine vent ", vent, space="Engine room").pair()
    return bunker
