"""Walls laid out as stiffened panels: strakes, steels and the places of the longitudinals."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.model.profiles import Profile
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit.structure.scantlings.walls import Wall
from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.elements import JOINT, welds_along
from hullkit.structure.section.panels import Panel, Stiffener, Strake, distances_along

UNSIZED_PLATE = 10.0
UNSIZED_PROFILE = Profile("flat", 100, 10)
EDGE_LAND = 0.05  # m from a free edge to the stiffener that holds it
NARROWEST_STRAKE = 1.0
# Fractions of the depth. Strakes that reach into these zones take their steel.
DECK_ZONE = 0.8
BOTTOM_ZONE = 0.15

# Usual practice, by rule length in m
LARGE_SHIP = 150  # from which girders stand farther apart, and deck and bottom are of 315 MPa steel
ALL_HIGH_TENSILE = 270  # from which the whole hull is
CONTAINER_DECK_OF_355 = 200
CONTAINER_DECK_OF_390 = 300


@dataclass(frozen=True)
class Layout(Result):
    """The few parameters that a section is laid out from. Stiffener spacings are upper limits, in metres."""

    spacing: float
    side_spacing: float
    deck_spacing: float
    web_spacing: float
    girder_spacing: float
    plate_width: float
    steel: float
    deck_steel: float
    bottom_steel: float

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Spacing in the bottom", self.spacing, "m"),
            ("Spacing in the side", self.side_spacing, "m"),
            ("Spacing in the deck", self.deck_spacing, "m"),
            ("Web frame spacing", self.web_spacing, "m"),
            ("Girder spacing", self.girder_spacing, "m"),
            ("Maximum plate width", self.plate_width, "m"),
            ("Steel", self.steel, "MPa"),
            ("Steel of the deck", self.deck_steel, "MPa"),
            ("Steel of the bottom", self.bottom_steel, "MPa"),
        )
        yield Facts("Layout of the section", rows)


def layout_of(ship: Ship, length: float) -> Layout:
    """As `[structure]` says, and otherwise as is usual for the rule length."""
    given = ship.structure
    spacing = given.spacing or round(min(0.48 + 0.002 * length, 0.85), 2)
    traits = traits_of(ship.type)
    web_spacing = 4 * spacing
    girder_every = 3 if length < LARGE_SHIP else 5
    if traits.carries_oil and length >= LARGE_SHIP:
        web_spacing = round(3.2 + 0.006 * length, 1)
        girder_every = 8
    if ship.frames is not None:
        web_spacing = ship.frames.spacing * max(round(web_spacing / ship.frames.spacing), 1)
    steel = given.steel or (315 if length >= ALL_HIGH_TENSILE else 235)
    strong = max(steel, 315 if length >= LARGE_SHIP and given.steel is None else 235)
    strongest = strong
    if traits.carries_containers and length >= CONTAINER_DECK_OF_355 and given.steel is None:
        strongest = 355 if length < CONTAINER_DECK_OF_390 else 390
    return Layout(
        spacing=spacing,
        side_spacing=given.side_spacing or spacing,
        deck_spacing=given.deck_spacing or spacing,
        web_spacing=given.web_spacing or web_spacing,
        girder_spacing=given.girder_spacing or round(spacing * girder_every, 6),
        plate_width=given.plate_width,
        steel=steel,
        deck_steel=given.deck_steel or strongest,
        bottom_steel=given.bottom_steel or strong,
    )


def lay_out_panels(walls: list[Wall], layout: Layout, depth: float, keel_width: float) -> CrossSection:
    """A section whose thicknesses and profiles are still to be chosen."""
    meetings = welds_along([wall.points for wall in walls])
    panels = []
    spacings = dict.fromkeys(("bottom", "bilge", "inner_bottom"), layout.spacing)
    spacings |= dict.fromkeys(("deck", "coaming"), layout.deck_spacing)
    for index, (wall, name) in enumerate(zip(walls, _names(walls), strict=True)):
        along = distances_along(wall.points)
        welds = meetings[index]
        spacing = spacings.get(wall.kind, layout.side_spacing)
        seams = _seams(wall, float(along[-1]), layout.plate_width, keel_width, depth)
        strakes = []
        for low, high in pairwise(seams):
            heights = np.interp((low, high), along, wall.points[:, 1]) / depth
            zone = layout.bottom_steel if heights.min() < BOTTOM_ZONE else layout.steel
            strakes.append(Strake(high - low, UNSIZED_PLATE, layout.deck_steel if heights.max() > DECK_ZONE else zone))
        stiffeners = (Stiffener(at, UNSIZED_PROFILE) for at in _positions(wall, float(along[-1]), welds, spacing))
        panels.append(Panel(name, wall.kind, tuple(map(tuple, wall.points)), tuple(strakes), tuple(stiffeners)))
    return CrossSection(panels)


def _names(walls: list[Wall]) -> list[str]:
    """Numbered outward and upward where there are several of a kind."""
    labels = []
    for kind, points in walls:
        across, up = abs(points[-1] - points[0])
        label = kind.replace("_", " ")
        if kind in ("bottom_girder", "bulkhead") and not points[:, 0].any():
            label = "centre girder" if kind == "bottom_girder" else "centre bulkhead"
        elif kind == "bulkhead" and across > 0.3 * up:
            label = "sloping bulkhead"
        elif kind == "coaming" and across > up:
            label = "coaming top"
        labels.append(label)
    names = list(labels)
    seen = Counter[str]()
    for index in np.argsort([wall.points.mean(axis=0).sum() for wall in walls]):
        seen[labels[index]] += 1
        if labels.count(labels[index]) > 1:
            names[index] = f"{labels[index]} {seen[labels[index]]}"
    return names


def _seams(wall: Wall, girth: float, widest: float, keel_width: float, depth: float) -> list[float]:
    """A keel plate and a sheer strake of the rule's width, and equal strakes over the rest."""
    low = 0.0
    high = girth
    if wall.kind == "bottom" and girth > keel_width / 2 + NARROWEST_STRAKE:
        low = keel_width / 2
    elif wall.kind in ("side", "bulkhead") and girth > keel_width + NARROWEST_STRAKE:
        starts_at_deck, ends_at_deck = wall.points[[0, -1], 1] > 0.95 * depth
        if starts_at_deck:
            low = keel_width
        elif ends_at_deck:
            high = girth - keel_width
    count = 1 if wall.kind == "bilge" and girth < 2 * widest else math.ceil((high - low) / widest - 1e-9)
    return sorted({0.0, girth, *np.linspace(low, high, count + 1).tolist()})


def _positions(wall: Wall, girth: float, welds: list[float], spacing: float) -> list[float]:
    """Evenly between the plates that meet this one, so that none crowds a girder."""
    places = []
    supports = list(welds)
    mirrored = []
    for end, point in ((0.0, wall.points[0]), (girth, wall.points[-1])):
        if any(abs(at - end) < JOINT for at in welds):
            continue
        if point[0] < JOINT:
            mirrored.append(end)
        elif min((abs(at - end) for at in welds), default=np.inf) > 8 * EDGE_LAND:
            places.append(abs(end - EDGE_LAND))
    # The bilge runs smoothly into the bottom and the side, which gives neither any support.
    if wall.kind == "bilge" and girth > 8 * EDGE_LAND:
        places += [at for at in (EDGE_LAND, girth - EDGE_LAND) if sum(abs(w - at) < 4 * EDGE_LAND for w in welds) <= 2]
    supports += places
    if supports:
        supports += [2 * end - min(supports, key=lambda at, end=end: abs(at - end)) for end in mirrored]  # type: ignore[misc]
    for low, high in pairwise(sorted(supports)):
        count = math.ceil((high - low) / spacing - 1e-6)
        crosses_centreline = low < 0 or high > girth + JOINT
        if crosses_centreline and count % 2 == 0:
            count += 1  # so that none stands on the centreline
        places += np.linspace(low, high, max(count, 1) + 1)[1:-1].tolist()
    return sorted(at for at in places if 0 < at < girth)
