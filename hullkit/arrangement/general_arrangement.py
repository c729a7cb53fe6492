"""The general arrangement drawing."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from hullkit.core.drawing import Drawing, text_width
from hullkit.model.kinds import KINDS
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, finite, series
from hullkit_geometry.slicing.outlines import closed, cut_rings, silhouette

HOUSE = "#ECEEF1"
WATER = "#0072B2"
GREY = "#7A828C"


def general_arrangement(ship: Ship | Hull, *, decks: Iterable[float] | None = None, x: float | None = None) -> Drawing:
    """Draw the general arrangement: the profile, the plans and a section.

    Parameters
    ----------
    ship
        The ship, with its compartments and superstructures.
    decks
        The heights of the plans above the baseline [m]. By default they lie under the deck, at half depth and in the
        double bottom.
    x
        The section's position forward of the aft perpendicular [m]. By default amidships.

    Returns
    -------
    Drawing
        The sheet. Its `plot("ga.pdf")` saves it as PNG, PDF, SVG or DXF.
    """
    ship = as_ship(ship)
    hull = ship.hull
    low, high = hull.body.bounds
    drawing = Drawing(title=f"{ship.name}: general arrangement" if ship.name else "General arrangement")
    text = max(hull.loa / 200, hull.beam / 45)
    heights = np.array([0.04, 0.5, 0.94]) * hull.depth if decks is None else np.sort(series("decks", decks))
    base = 0.0
    for z in heights:
        plan = _View(ship, drawing, axis=2, shift=(0, base - low[1]), scale=1, text=text)
        plan.outline()
        plan.spaces(float(z))
        drawing.label(f"Plan at z = {z:.2f} m", low[0], base + high[1] - low[1] + 1.5 * text, 1.2 * text, "left")
        base += high[1] - low[1] + 5 * text

    base += 3 * text - low[2]
    profile = _View(ship, drawing, axis=1, shift=(0, base), scale=1, text=text)
    profile.houses()
    profile.spaces(1e-4 * hull.beam)  # just off the centreline, where tanks often meet
    profile.outline()
    profile.waterline(low[0] - text, high[0] + text)
    _length_scale(drawing, hull, base + low[2] - text, text)
    top = max([high[2], *(body.bounds[1][2] for body in ship.geometry.superstructures.values())])
    drawing.label("Profile, cut on the centreline", hull.x_mid, base + high[2] + 4 * text, 1.2 * text)

    station = _clear_of_bulkheads(ship, hull.x_mid) if x is None else finite("x", x)
    scale = max(math.floor(min(0.3 * hull.loa / hull.beam, 0.17 * hull.loa / hull.depth)), 1)
    centre = high[0] - scale * hull.beam / 2
    keel = base + high[2] + 12 * text - scale * low[2]
    section = _View(ship, drawing, axis=0, shift=(centre, keel), scale=scale, text=text)
    section.houses(station)
    section.spaces(station)
    section.waterline(-0.53 * hull.beam, 0.53 * hull.beam)
    enlarged = f", {scale} times enlarged" if scale > 1 else ""
    drawing.label(
        f"Section at x = {station:.2f} m, seen from ahead{enlarged}",
        high[0],
        keel + scale * low[2] - 2 * text,
        1.2 * text,
        "right",
    )
    kinds = [kind for key, kind in KINDS.items() if any(space.kind == key for space in ship.compartments.values())]
    heading = max(base + top + (8 + 2.6 * math.ceil(len(kinds) / 4)) * text, keel + scale * high[2])
    drawing.label(drawing.title, low[0], heading, 1.8 * text, "left")
    for index, kind in enumerate(kinds):
        left = low[0] + 20 * text * (index % 4)
        level = heading - (4.5 + 2.6 * (index // 4)) * text
        drawing.area(
            [np.array([(0, -0.8), (2.4, -0.8), (2.4, 0.8), (0, 0.8)]) * text + (left, level)], _pale(kind.colour)
        )
        drawing.label(kind.label, left + 3.2 * text, level, text, "left")
    return drawing


@dataclass(frozen=True)
class _View:
    """The ship seen along an axis, placed on the sheet."""

    ship: Ship
    drawing: Drawing
    axis: int
    shift: tuple[float, float]
    scale: float
    text: float

    def outline(self) -> None:
        for ring in silhouette(self.ship.hull.body, self.axis):
            self.drawing.line(closed(self._on_sheet(ring)), "hull", width=0.9)

    def waterline(self, start: float, end: float) -> None:
        if draft := self.ship.hull.draft:
            self.drawing.line(
                self._on_sheet(np.array([(start, draft), (end, draft)])), "waterline", WATER, 0.6, dashed=True
            )

    def houses(self, position: float | None = None) -> None:
        for name, body in self.ship.geometry.superstructures.items():
            rings = silhouette(body, self.axis) if position is None else cut_rings(body, self.axis, position)
            self._shape(
                "" if self.ship.superstructures[name].kind == "coaming" else name, rings, HOUSE, "superstructures"
            )

    def spaces(self, position: float) -> None:
        for name, body in self.ship.geometry.compartments.items():
            kind = self.ship.compartments[name].kind
            self._shape(name, cut_rings(body, self.axis, position), _pale(KINDS[kind].colour), kind)
        for ring in cut_rings(self.ship.hull.body, self.axis, position):
            self.drawing.line(closed(self._on_sheet(ring)), "hull", width=0.9)

    def _on_sheet(self, points: Floats) -> Floats:
        return points * self.scale + self.shift

    def _shape(self, name: str, rings: list[Floats], colour: str, layer: str) -> None:
        rings = [self._on_sheet(ring) for ring in rings]
        if not rings:
            return
        self.drawing.area(list(rings), colour, layer)
        for ring in rings:
            self.drawing.line(closed(ring), layer, width=0.45)
        if name:
            self._name(name, shapely.build_area(shapely.MultiLineString([closed(ring) for ring in rings])))

    def _name(self, name: str, room: shapely.Geometry) -> None:
        """Write a name as large as fits inside its space, lying or standing; leave it out if it would be unreadable."""
        if room.is_empty:
            return
        spots = room.centroid, room.representative_point(), shapely.get_point(shapely.maximum_inscribed_circle(room), 0)
        for height in self.text * np.array([0.9, 0.75, 0.6, 0.5]):
            half = text_width(name, height) / 2, 0.65 * height
            for angle, (dx, dy) in ((0, half), (90, half[::-1])):
                for spot in spots:
                    if room.contains(shapely.box(spot.x - dx, spot.y - dy, spot.x + dx, spot.y + dy)):
                        self.drawing.label(name, spot.x, spot.y, height, angle=angle)
                        return


def _length_scale(drawing: Drawing, hull: Hull, level: float, text: float) -> None:
    decade = 10 ** math.floor(math.log10(hull.lpp / 10))
    step = decade * next(factor for factor in (1, 2, 5, 10) if hull.lpp / (factor * decade) <= 16)
    drawing.line([(hull.x_ap, level), (hull.x_fp, level)], "scale", GREY, 0.5)
    for x in np.arange(math.ceil(hull.x_ap / step) * step, hull.x_fp + 1e-9, step):
        drawing.line([(x, level), (x, level - 0.5 * text)], "scale", GREY, 0.5)
        drawing.label(f"{x:g} m", float(x), level - 1.4 * text, 0.8 * text, colour=GREY)


def _clear_of_bulkheads(ship: Ship, x: float) -> float:
    """`x`, or a little forward of it if a bulkhead stands there and the section would show no space."""
    gap = 1e-3 * ship.hull.lpp
    ends = [corner[0] for body in ship.geometry.compartments.values() for corner in body.bounds]
    return x + 2 * gap if any(abs(end - x) < gap for end in ends) else x


def _pale(colour: str) -> str:
    return "#" + "".join(f"{round(0.6 * value + 0.4 * 255):02X}" for value in bytes.fromhex(colour[1:]))
