"""The Load Line Convention's length, coefficients, sheer and superstructures, measured on the model."""

from dataclasses import replace

import numpy as np

from hullkit.concept.load_line.ship import (
    MINIMUM_LENGTH,
    MINIMUM_SUPERSTRUCTURE_BREADTH,
    TOUCHING,
    Erection,
    ErectionKind,
    LoadLineShip,
)
from hullkit.measures.breadths import moulded_breadth
from hullkit.measures.decks import deck_at_side, freeboard_deck, lower_side
from hullkit.measures.lengths import load_line_length
from hullkit.model.settings.freeboard import FreeboardData
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.deck_line import MOST_SET_IN, DeckLine, Step
from hullkit_geometry.slicing.half_breadths import half_breadths, width_at, width_below
from hullkit_geometry.waterplane import Waterplane

STATIONS = 121
FOREBODY_STATIONS = 400
ERECTION_KINDS: dict[str, ErectionKind] = {"forecastle": "forecastle", "poop": "poop", "deckhouse": "bridge"}


def measured_ship(ship: Ship) -> LoadLineShip:
    """The ship in the convention's terms."""
    hull = ship.hull
    keys = ship.freeboard
    if keys.deck is not None and not 0 < (declared := ship.locate("z", keys.deck)) <= hull.depth + 1e-6:
        raise HullkitError(
            f"The freeboard deck, at {declared:g} m, must lie between the baseline and {hull.depth:g} m."
        )
    lower = freeboard_deck(ship)
    measured = load_line_length(ship)
    length = measured.length
    if length < MINIMUM_LENGTH:
        raise MissingData(f"The Load Line Convention applies from a length of 24 m, and this ship's is {length:.1f} m.")
    breadth = moulded_breadth(ship)
    d1 = measured.waterline
    waterline = hull.body.cut_segments(2, d1)
    immersion = hull.body.immersed(Waterplane((hull.x_mid, 0.0, d1)))
    forebody = measured.amidships + length / 2 * (np.arange(FOREBODY_STATIONS) + 0.5) / FOREBODY_STATIONS

    deck = lower_side(deck_at_side(hull, np.linspace(measured.aft, measured.fore, STATIONS)))
    if not deck.is_found[STATIONS // 2]:
        raise HullkitError("The hull has no deck amidships, so its freeboard cannot be measured.")
    line, steps, falls_away = deck.lowest_line()
    deck = deck.filled_in()
    erections = [erection for step in steps if (erection := _erection(ship, step, deck, line))]
    depth = float(line[STATIONS // 2])
    for house in _houses(ship, keys, deck):
        stacked = any(house.within(*step.x) > TOUCHING for step in erections)
        erections += [replace(house, upper_tier=True) if stacked else house]
    sheer = (line - depth).round(9)
    if lower is not None:
        erections = [replace(item, upper_tier=True) for item in erections if item.kind in ("forecastle", "poop")]
        lowest = float(sheer[~falls_away].min(initial=0.0))
        erections.append(Erection("bridge", (0, length), depth + lowest - lower))
        sheer = sheer - lowest
        depth = lower
    particulars = LoadLineShip(
        length=length,
        depth=depth,
        cb=immersion.volume / (length * breadth * d1),
        cwf=2 * float(half_breadths(waterline, forebody).mean()) / breadth,
        sheer=sheer.tolist(),
        erections=erections,
        tanker=traits_of(ship.type).carries_oil,
        waterplane_area=immersion.area,
    )
    if lower is not None and particulars.height_ratio(erections[-1]) < 1:
        particulars = replace(particulars, sheer=(0.0,) * 7)  # regulation 38(5) needs the standard height
    return particulars


def _erection(ship: Ship, step: Step, deck: DeckLine, line: Floats) -> Erection | None:
    """A raised deck that is drawn as part of the hull is a superstructure, and must not pass for sheer."""
    aft = float(deck.x[0])
    kind: ErectionKind = "bridge"
    if step.fore == deck.x[-1]:
        kind = "forecastle"
    elif step.aft == aft:
        kind = "poop"
    middle = (step.aft + step.fore) / 2
    floor = float(np.interp(middle, deck.x, line))
    section = ship.hull.body.cut_segments(0, middle)
    walls = width_at(section, floor + 0.1 * step.height)  # low down, before any flare hides a set-in
    full = width_below(section, floor)
    # Two side casings with open deck between them are as wide as a superstructure, but do not fill that width.
    under, over = (
        ship.hull.body.sections(middle, Waterplane((middle, 0.0, floor + share * step.height)))[0, 0]
        for share in (0.05, 0.15)
    )
    is_closed = over - under > 0.8 * walls * 0.1 * step.height
    if not is_closed or full - walls > 2 * MOST_SET_IN * moulded_breadth(ship):
        return None
    return Erection(kind, (step.aft - aft, step.fore - aft), step.height, _breadth_ratio(walls, full))


def _breadth_ratio(breadth: float, full: float) -> float:
    """Regulation 35(2)."""
    return 1.0 if breadth >= 0.995 * full else max(breadth / full, MINIMUM_SUPERSTRUCTURE_BREADTH)


def _houses(ship: Ship, keys: FreeboardData, deck: DeckLine) -> list[Erection]:
    """The enclosed superstructures that stand on the deck from side to side, and the named trunks."""
    beam = moulded_breadth(ship)
    trunks = {ship.superstructures[name].name for name in keys.trunks}
    found = []
    for name, house in ship.superstructures.items():
        body = ship.geometry.superstructures[name]
        (aft, _, bottom), (fore, _, top) = body.bounds
        start = max(aft, deck.x[0])
        end = min(fore, deck.x[-1])
        if end <= start or not (name in trunks or (house.buoyant and house.kind != "coaming")):
            continue
        along = np.linspace(start, end, 41)
        centre = (start + end) / 2
        under = np.interp(along, deck.x, deck.z)
        across = body.cut_segments(0, centre)[..., 1]
        breadth = float(np.ptp(across))
        full = 2 * float(np.interp(centre, deck.x, deck.y))
        x = (float(start - deck.x[0]), float(end - deck.x[0]))
        height = float(top - under.max())
        if name in trunks:
            mean_breadth = body.immersed(Waterplane((centre, 0.0, top - 1e-6))).area / (fore - aft)
            found.append(Erection("trunk", x, height, min(round(mean_breadth / beam, 9), 1)))
        elif (
            height > 0
            and bottom <= under.max() + 0.01
            and full / 2 - min(across.max(), -across.min()) <= MOST_SET_IN * beam
        ):
            found.append(Erection(ERECTION_KINDS[house.kind], x, height, _breadth_ratio(breadth, full)))
    return found
