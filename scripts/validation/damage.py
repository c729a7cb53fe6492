"""Flooded equilibrium, rule extents, floodable length and flooding in time."""

import math
from collections.abc import Iterator

import numpy as np

import hullkit as hk
from hullkit.core.constants import GRAVITY
from hullkit.damage.deterministic.marpol import marpol_extents
from validation import Row
from validation.damage_ships import pontoon

TITLE = "Damage and flooding"
ORDER = 70

LECTURE, CLOSED = "Lee's lectures, recomputed", "closed form"

# The hold's x and permeability: heel, trim angle, corner draughts from aft port to fore starboard, flood water.
SIDE_HOLDS = {
    ((40, 60), 1): (16.3786, 0, (4.4483, 16.2048, 4.4483, 16.2048), 5306.27),
    ((90, 100), 1): (8.9456, 2.2278, (4.5326, 10.829, 8.4706, 14.767), 2599.2),
    ((90, 100), 0.7): (5.7556, 1.3949, (6.1634, 10.1951, 8.6108, 12.6425), 1611.71),
}
LEVERS = {
    (40, 60): ((-1.1111, -0.5012, 0.353, 1.7001, 2.7702, 3.4388, 3.2456), 0.001),
    (90, 100): ((-0.6147, 0.0805, 1.0162, 2.2017, 2.9627, 3.3119, 3.0594), 0.002),
}


def rows(full: bool) -> Iterator[Row]:
    yield from _pontoon()
    yield from _side_holds()
    yield from _extents()
    yield from _floodable_length()
    yield from _in_time()


def _pontoon() -> Iterator[Row]:
    ship = pontoon(20, 5, 3, 1.5, 1.5, hk.Compartment("Mid", x=(8, 12), permeability=1))
    lost, added = hk.damage.damage_case(ship, None, "Mid").state, hk.damage.added_weight(ship, None, "Mid", heels=[0])
    for case, outside, ours, unit in (
        ("intact GM", 0.63889, hk.equilibrium(ship).gm, "m"),
        ("lost buoyancy, draught", 1.875, lost.draft, "m"),
        ("lost buoyancy, GM", 0.54861, lost.gm, "m"),
        ("lost buoyancy, Δ·GM", 84.349, lost.displacement * lost.gm, "t·m"),
        ("added weight, draught", 1.875, added.state.draft, "m"),
        ("added weight, KG", 1.3875, added.state.centre_of_gravity[2], "m"),
        ("added weight, GM", 0.43889, added.state.gm, "m"),
        ("added weight, Δ·GM", 84.349, added.displacement * added.state.gm, "t·m"),
    ):
        yield Row(f"Pontoon, {case}", outside, ours, 0.001, unit, LECTURE)


def _side_holds() -> Iterator[Row]:
    for (x, permeability), (heel, pitch, corners, water) in SIDE_HOLDS.items():
        ship = pontoon(100, 40, 30, 9, 15, hk.Compartment("Hold", x, (-20, 0), permeability=permeability))
        state, name = hk.damage.damage_case(ship, None, "Hold").state, f"Side hold at {x[0]}–{x[1]} m, μ {permeability}"
        drafts = [state.waterplane.draft_at(end, y) for end in (0, 100) for y in (20, -20)]
        yield Row(f"{name}, heel", heel, state.heel, 0.001, "°", LECTURE)
        yield Row(f"{name}, trim angle", pitch, state.waterplane.pitch, 0.001, "°", LECTURE)
        yield furthest(f"{name}, corner draughts", corners, drafts, 0.001, "m", LECTURE)
        yield Row(f"{name}, flood water", water, state.flood_water["Hold"], 0.01, "m³", LECTURE)
        if permeability == 1:
            added, (levers, tolerance) = hk.damage.added_weight(ship, None, "Hold"), LEVERS[x]
            by_weight = added.moment / state.displacement
            curve = hk.gz_curve(ship, None, added.heels, ["Hold"])
            yield furthest(f"{name}, GZ to 60°", levers, curve.gz, tolerance, "m", LECTURE)
            yield furthest(f"{name}, moment by added weight over Δ", levers, by_weight, tolerance, "m", LECTURE)


def _extents() -> Iterator[Row]:
    for (length, beam), outside in {
        (120, 20): (8.11, 4.0, 8.11, 3.333, 5.0, 3.333, 1.333),
        (320, 60): (14.5, 11.5, 14.5, 10.0, 5.0, 5.0, 4.0),
    }.items():
        side, fore, bottom = marpol_extents(length, beam)
        ours = side.length, side.depth, fore.length, fore.width, *bottom
        yield furthest(f"MARPOL extents, L {length} m", outside, ours, 0.001, "m", "MARPOL I/28.2")


def _floodable_length() -> Iterator[Row]:
    """A box's waterline that touches the margin line at the bow leaves a trapezium, of which a trapezium is lost."""
    length, draft, margin, share = 100, 6, 10 - 0.076, 0.85
    curve = hk.damage.floodable_length(hk.Hull.box(length, 20, 10, draft), permeability=share)
    middle = length * (margin - draft) / (share * margin)
    yield Row("Floodable length of a box amidships", middle, curve.floodable.max(), 0.001, "m", CLOSED)
    for slope in (0.02, 0.05):
        aft = margin - slope * length
        lost = (aft + slope * length / 2 - draft) * length / share
        moment = ((aft - draft) * length**2 / 2 + slope * length**3 / 3) / share
        # With end depths u and w: w² − u² = 2·slope·lost, and w³ − u³ follows from the moment.
        squares, cubes = 2 * slope * lost, 3 * slope * (slope * moment + aft * lost)
        rise = min(root.real for root in np.roots([1, 0, 0, -4 * cubes, 3 * squares**2]) if abs(root.imag) < 1e-9)
        centre = (squares / rise / 2 - aft) / slope
        ours = np.interp(centre, curve.x, curve.floodable)
        yield Row(f"Floodable length of a box at x = {centre:.1f} m", rise / slope, ours, 0.02, "m", CLOSED)


def _in_time() -> Iterator[Row]:
    rate = 0.6 * math.sqrt(2 * GRAVITY)
    ship = pontoon(100, 40, 30, 9, 15, hk.Compartment("Mid", (40, 60), permeability=0.9))
    area = 0.9 * 20 * 40
    closed = 2 * area * math.sqrt(9) / (0.5 * rate * (1 - area / 4000))
    flooding = hk.damage.flood_in_time(ship, None, {"Mid": 0.5})
    yield Row("Filling time of a box that sinks as it fills", closed, flooding.time, 0.002, "s", CLOSED, True)
    # The ship is so large that it stays still, and the breach so large that A is level with the sea at once.
    spaces = (
        hk.Compartment("A", (495, 500), (-2, 2), permeability=1),
        hk.Compartment("B", (500, 505), (-2, 2), permeability=1),
    )
    ducts = {"cross_connections": [{"spaces": ["A", "B"], "area": 0.01}]}
    crossed = hk.damage.flood_in_time(pontoon(1000, 400, 10, 4, 4, *spaces, subdivision=ducts), None, {"A": 20})
    closed = 2 * 20 * (math.sqrt(4) - math.sqrt(0.001)) / (0.01 * rate)
    yield Row("Cross-flooding time to a head of 1 mm", closed, crossed.cross_flooding_time, 0.002, "s", CLOSED, True)
    feeder, spaces = hk.example("feeder"), {"Hold3": 1.0, "WB3S": 0.2, "DB3S": 0.1}
    flooding, final = hk.damage.flood_in_time(feeder, "departure", spaces), hk.equilibrium(feeder, "departure", spaces)
    corners = [(x, y) for x in (0, feeder.hull.lpp) for y in (-feeder.hull.beam / 2, feeder.hull.beam / 2)]
    outside, ours = ([s.waterplane.draft_at(*at) for at in corners] for s in (final, flooding.states[-1]))
    yield furthest("Feeder, corner draughts at the end of flooding", outside, ours, 0.001, "m", "lost buoyancy")


def furthest(case: str, outside, ours, tolerance: float, unit: str = "", source: str = "") -> Row:
    """The pair that differs most, standing for all of them."""
    outside, ours = np.ravel(outside), np.ravel(ours)
    at = int(np.argmax(np.abs(outside - ours)))
    return Row(f"{case} (worst of {len(ours)})", float(outside[at]), float(ours[at]), tolerance, unit, source)
