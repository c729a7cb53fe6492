"""What the sea-going layouts share: peaks, an engine room aft, the deckhouse, and protected fuel tanks."""

import math

import numpy as np

from hullkit.arrangement.layouts.sketch import Sketch, fuel_block, size
from hullkit.arrangement.rules.bulkheads import collision_limits
from hullkit.arrangement.rules.fuel import bottom_distance
from hullkit.model.spaces import Opening, Superstructure
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import positive
from hullkit_geometry.regions.inner_hull import InnerHull
from hullkit_geometry.regions.shapes import Box, Region

MAX_FUEL_TANK = 2400.0  # m³, a little under the 2,500 of MARPOL Annex I reg. 12A
TIER = 2.8  # m between the decks of a deckhouse


def draw_ends(
    sketch: Sketch, engine_room: float | None, double_bottom: float, forecastle: float, fast: bool = False
) -> None:
    """The spaces aft of the bulkhead "engine" and forward of the bulkhead "collision".

    A `fast` ship needs a longer engine room, for more power in finer lines.
    """
    hull = sketch.hull
    aft_peak = hull.x_ap + 0.045 * hull.lpp
    length = size("engine_room", engine_room, 6 + 0.095 * hull.lpp if fast else 8 + 0.06 * hull.lpp, 0.4 * hull.lpp)
    sketch.bulkhead("aft peak", aft_peak)
    sketch.bulkhead("engine", aft_peak + length)
    # Just inside the forward limit of SOLAS II-1/12, which a bulb or a raked stem only moves further forward.
    sketch.bulkhead("collision", hull.x_fp - collision_limits(hull.lpp, bulb=0).minimum - 0.003 * hull.lpp)
    flat = max(0.8 * hull.depth, min((hull.draft or 0) + 0.6, 0.92 * hull.depth))
    sketch.decks |= {"tank top": double_bottom, "peak flat": round(flat, 2)}
    sketch.longitudinals["water tank"] = round(0.6 * sketch.deck_edge(sketch.middle((None, "aft peak")))[0], 1)

    below = (None, "peak flat")
    above = ("peak flat", None)
    sketch.space("Aft peak", "ballast", (None, "aft peak"), z=below, vented=True)
    sketch.space("Steering gear", "machinery", (None, "aft peak"), y=("-water tank", "water tank"), z=above)
    sketch.space("FW", "fresh_water", (None, "aft peak"), y=("water tank", None), z=above, pair=True)
    sketch.space("Engine bottom", "void", ("aft peak", "engine"), z=(None, "tank top"))
    sketch.space("Engine room", "machinery", ("aft peak", "engine"), z=("tank top", None))
    sketch.space("Fore peak", "ballast", ("collision", None), z=below, vented=True)
    sketch.space("Bosun store", "stores", ("collision", None), z=above)

    if forecastle:
        top = round(sketch.deck_crown(hull.x_fp) + forecastle, 2)
        # The Load Line Convention counts a forecastle towards bow height if it reaches 0.07 L aft of FP.
        start = sketch.bulkhead("forecastle", hull.x_fp - 0.073 * hull.lpp)
        sketch.superstructures.append(
            Superstructure("Forecastle", (start, None), None, (None, top), "forecastle", True)
        )


def draw_deckhouse(sketch: Sketch, front: str, height: float) -> float:
    """The deckhouse abaft a bulkhead, and the funnel with the engine room's vents. Returns where the house starts."""
    hull = sketch.hull
    house = round(sketch.bulkheads[front] - min(4 + 0.036 * hull.lpp, 15), 2)
    breadth, deck = sketch.deck_edge(house)
    half_width = round(min(0.85 * breadth, 15), 1)
    sketch.superstructures.append(
        Superstructure("Deckhouse", (house, front), (-half_width, half_width), (None, round(deck + height, 1)))
    )
    casing_end = min(house, sketch.bulkheads["engine"])
    funnel = round(casing_end - 0.025 * hull.lpp, 2)
    half_funnel = round(min(0.2 * half_width, 3), 1)
    top = round(deck + 0.9 * height, 1)
    sketch.superstructures.append(
        Superstructure("Funnel", (funnel, casing_end), (-half_funnel, half_funnel), (None, top))
    )
    vent = (funnel, half_funnel, round(deck + min(3 * TIER, 0.9 * height), 1))
    sketch.openings += Opening("Engine vent ", vent, space="Engine room").pair()
    return house


def accommodation_height(hull: Hull, given: float | None) -> float:
    """For a ship with no deck cargo: room for the crew, and a view over the bow in ballast."""
    return size("deckhouse", given, TIER * round(3.5 + hull.lpp / 70), 80)


def draw_bunkers(sketch: Sketch, aft: str, fuel: float | None, inside: Region) -> str:
    """Deep fuel tanks within `inside`, forward of a bulkhead, with voids round them; returns their fore bulkhead."""
    hull = sketch.hull
    start = sketch.bulkheads[aft]
    wanted = fuel_volume(hull, fuel)
    block, end = fuel_block(hull, start, wanted, inside)
    fore = sketch.bulkhead("bunker", max(end, start + 1) + 0.005)
    pairs = math.ceil(wanted / (2 * MAX_FUEL_TANK))
    levels = [block.filled(wanted * i / pairs, pitch=-90).waterplane.point[0] for i in range(1, pairs)]
    limits = [aft, *(sketch.bulkhead(f"bunker {i}", x) for i, x in enumerate(levels, start=1)), fore]
    for number in range(1, pairs + 1):
        x = limits[number - 1], limits[number]
        sketch.space(f"FO{number}", "fuel", x, y=(0, None), shape=inside, pair=True, vented=True)
    sketch.space("Bunker void ", "void", (aft, fore), y=(0, None), shape=Box() - inside, pair=True)
    return fore


def fuel_volume(hull: Hull, given: float | None) -> float:
    return 0.022 * hull.body.volume if given is None else positive("fuel", given)


def fuel_protection(hull: Hull) -> InnerHull:
    """Clear of the shell by the greatest distances that MARPOL Annex I reg. 12A can ask of a ship this size."""
    return InnerHull(round(float(np.clip(hull.beam / 20, 1.05, 2.05)), 2), round(bottom_distance(hull.beam) + 0.05, 2))
