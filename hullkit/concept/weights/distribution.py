"""Placing estimated steel, outfit and machinery in the ship."""

from itertools import pairwise

import numpy as np

from hullkit.concept.weights.particulars import Particulars, side_area
from hullkit.concept.weights.scaling import Groups
from hullkit.concept.weights.watson import equipment_numeral
from hullkit.model.loading import Mass
from hullkit.model.ship import Ship
from hullkit_geometry.display import NOISE
from hullkit_geometry.waterplane import Waterplane

BLOCKS = 20
# Assumptions: the share of the outfit that is in the deckhouses, and without an engine room, where one would lie.
ACCOMMODATION_OUTFIT = 0.25
ENGINE_ROOM = (0.05, 0.17)
NUMERAL_SHARE = {"forecastle": 0.85, "poop": 0.85, "deckhouse": 0.75}


def steel_vcg(ship: Particulars) -> float:
    """Of the hull up to the deck, after Parsons."""
    return ship.depth * (0.466 + 0.00135 * (0.81 - ship.cb) * min(ship.lpp / ship.depth, 16) ** 2)


def distribute(ship: Ship, particulars: Particulars, groups: Groups, hull_vcg: float | None) -> dict[str, list[Mass]]:
    """The masses of each group.

    With `hull_vcg`, the steel is that of the bare hull; without, the superstructures take their share of it.
    """
    steel = [] if hull_vcg else _superstructures(ship, groups.steel / equipment_numeral(particulars))
    steel += _hull_blocks(ship, groups.steel - sum(m.mass for m in steel), hull_vcg or steel_vcg(particulars))
    placed = {"steel": steel, "outfit": _outfit(ship, groups.outfit), "machinery": [_machinery(ship, groups.machinery)]}
    return {group: [mass for mass in masses if mass.mass > 0] for group, masses in placed.items()}


def _superstructures(ship: Ship, steel_per_numeral: float) -> list[Mass]:
    masses = []
    for house in ship.superstructures.values():
        if house.kind in NUMERAL_SHARE:
            body = ship.geometry.superstructures[house.name]
            numeral = NUMERAL_SHARE[house.kind] * side_area(ship, house)
            extent = body.bounds[0][0], body.bounds[1][0]
            x, y, z = body.centre
            centre = x, (0.0 if abs(y) < NOISE else y), z
            masses.append(Mass(f"steel, {house.name}"[:200], steel_per_numeral * numeral, centre, extent))
    return masses


def _hull_blocks(ship: Ship, steel: float, vcg: float) -> list[Mass]:
    """In proportion to the area of shell and deck in each block."""
    body = ship.hull.body
    cuts = np.linspace(body.bounds[0][0], body.bounds[1][0], BLOCKS + 1).tolist()
    forward_of = [body.immersed(Waterplane((x, 0.0, 0.0), pitch=90)).wetted_area for x in cuts[1:-1]]
    shares = -np.diff([body.surface_area, *forward_of, 0]) / body.surface_area
    return [
        Mass(f"steel, block {number}", steel * float(share), ((aft + fore) / 2, 0, vcg), (aft, fore))
        for number, (share, (aft, fore)) in enumerate(zip(shares, pairwise(cuts), strict=True), start=1)
    ]


def _outfit(ship: Ship, outfit: float) -> list[Mass]:
    hull = ship.hull
    vcg = hull.depth + float(np.interp(hull.lpp, (125, 250), (1.25, 2.5)))  # after Parsons
    houses = {n: ship.geometry.superstructures[n] for n, s in ship.superstructures.items() if s.kind == "deckhouse"}
    housed = ACCOMMODATION_OUTFIT * outfit if houses else 0.0
    masses = [Mass("outfit", outfit - housed, (hull.x_mid, 0, vcg), (hull.x_ap, hull.x_fp))]
    for name, body in houses.items():
        mass = housed * body.volume / sum(b.volume for b in houses.values())
        extent = (body.bounds[0][0], body.bounds[1][0])
        masses.append(Mass(f"outfit, {name}"[:200], mass, (body.centre[0], 0, vcg), extent))
    return masses


def _machinery(ship: Ship, machinery: float) -> Mass:
    hull = ship.hull
    rooms = [ship.geometry.compartments[name] for name, space in ship.compartments.items() if space.kind == "machinery"]
    if rooms:
        room = max(rooms, key=lambda body: body.volume)
        (aft, _, floor), (fore, _, top) = room.bounds
        x = room.centre[0]
    else:
        aft, fore = (hull.x_ap + share * hull.lpp for share in ENGINE_ROOM)
        x = (aft + fore) / 2
        floor = 0.1 * hull.depth
        top = hull.depth
    return Mass("machinery", machinery, (x, 0, floor + 0.35 * (top - floor)), (aft, fore))  # after Parsons
