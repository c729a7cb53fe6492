"""The lines plan."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
import shapely

from hullkit.core.drawing import INK
from hullkit.core.drawing import Drawing as Drawing
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.body import Body
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, series
from hullkit_geometry.slicing.outlines import closed, cut_lines, polylines, silhouette

GRID = "#C9CED6"
WATER = "#0072B2"
BODY_PLAN_WIDTH = 0.42  # the most of the sheet's width that the enlarged body plan may take


def lines_plan(
    ship: Ship | Hull,
    *,
    stations: Iterable[float] | None = None,
    waterlines: Iterable[float] | None = None,
    buttocks: Iterable[float] | None = None,
) -> Drawing:
    """The body plan, sheer plan and half-breadth plan on one sheet.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    stations
        Numbered from 0 at the aft perpendicular to 20 at the forward one [-]; by default every whole number, with
        halves at the ends.
    waterlines
        Heights above the baseline [m]; by default about ten, at round values.
    buttocks
        Distances from the centreline [m]; by default about six, at round values.

    Returns
    -------
    Drawing
        The sheet, which `.plot("lines.pdf")` saves as PNG, PDF, SVG or DXF.
    """
    ship = as_ship(ship)
    hull = ship.hull
    low, high = hull.body.bounds
    shell = Body(hull.body.vertices, hull.body.faces[~ship.geometry.cutter.is_deck])
    numbers = series("stations", [0, 0.5, 1, 1.5, *range(2, 19), 18.5, 19, 19.5, 20] if stations is None else stations)
    heights = _round_steps(low[2], hull.depth, 10) if waterlines is None else series("waterlines", waterlines)
    offsets = _round_steps(0, hull.beam / 2, 6) if buttocks is None else series("buttocks", buttocks)
    sheet = _Sheet(hull, shell, numbers, heights, offsets)
    text = sheet.text

    sheet.half_breadth_plan()
    base = high[1] + 9 * text - low[2]
    sheet.sheer_plan(base)
    scale = max(math.floor(min(BODY_PLAN_WIDTH * hull.loa / hull.beam, 0.3 * hull.loa / (high[2] - low[2]))), 1)
    body_base = base + high[2] + 9 * text - scale * low[2]
    sheet.body_plan(high[0] - scale * hull.beam / 2 - 4 * text, body_base, scale)

    particulars = [
        f"Lpp {hull.lpp:.2f} m",
        f"Loa {hull.loa:.2f} m",
        f"Beam {hull.beam:.2f} m",
        f"Depth {hull.depth:.2f} m",
    ]
    top = body_base + scale * high[2]
    sheet.drawing.label(f"{ship.name}: lines" if ship.name else "Lines", low[0], top, 1.8 * text, "left")
    for row, fact in enumerate(particulars + ([f"Design draught {hull.draft:.2f} m"] if hull.draft else [])):
        sheet.drawing.label(fact, low[0], top - (4 + 2.4 * row) * text, 1.2 * text, "left")
    return sheet.drawing


class _Sheet:
    def __init__(self, hull: Hull, shell: Body, stations: Floats, waterlines: Floats, buttocks: Floats) -> None:
        self.hull = hull
        self.shell = shell
        self.drawing = Drawing()
        self.text = hull.loa / 190
        self.stations = [(number, hull.x_ap + number * hull.lpp / 20) for number in stations]
        self.waterlines = waterlines
        self.buttocks = buttocks
        self.low, self.high = hull.body.bounds

    def half_breadth_plan(self) -> None:
        self._lengthwise_grid(0, 0, self.high[1], [0, *self.buttocks], "Half-breadth plan")
        port = shapely.box(self.low[0] - 1, 0, self.high[0] + 1, self.high[1] + 1)
        for z in self.waterlines:
            self._draw(cut_lines(self.shell, 2, z) & port, (0, 0), "waterlines")
        for ring in silhouette(self.hull.body, 2):
            self._draw(shapely.LineString(closed(ring)) & port, (0, 0), "outline", width=1.2)
        if self.hull.draft:
            self._draw(cut_lines(self.shell, 2, self.hull.draft) & port, (0, 0), "design waterline", WATER, 1.2)

    def sheer_plan(self, base: float) -> None:
        self._lengthwise_grid(base, self.low[2], self.high[2], [0, *self.waterlines], "Sheer plan")
        for y in self.buttocks:
            self._draw(cut_lines(self.shell, 1, y), (0, base), "buttocks")
        for ring in silhouette(self.hull.body, 1):
            self.drawing.line(closed(ring) + np.array([0, base]), width=1.2)
        if draft := self.hull.draft:
            self.drawing.line(
                [(self.low[0], base + draft), (self.high[0], base + draft)], "design waterline", WATER, 1.0
            )

    def body_plan(self, centre: float, base: float, scale: int) -> None:
        """The fore body on the right and the aft body on the left, as is the custom."""
        drawing = self.drawing
        half = scale * self.hull.beam / 2
        bottom = base + scale * self.low[2]
        top = base + scale * self.high[2]
        for z in [0, *self.waterlines]:
            drawing.line([(centre - half, base + scale * z), (centre + half, base + scale * z)], "grid", GRID, 0.4)
            drawing.label(f"{z:g}", centre + half + self.text, base + scale * z, self.text, "left")
        for y in [0, *self.buttocks, *-self.buttocks]:
            drawing.line([(centre + scale * y, bottom), (centre + scale * y, top)], "grid", GRID, 0.4)
            drawing.label(f"{abs(y):g}", centre + scale * y, bottom - 1.5 * self.text, self.text)
        port = shapely.box(0, self.low[2] - 1, self.high[1] + 1, self.high[2] + 1)
        inset = 1e-7 * self.hull.loa
        for _, x in self.stations:
            section = cut_lines(self.shell, 0, float(np.clip(x, self.low[0] + inset, self.high[0] - inset))) & port
            for side in {1 if x >= self.hull.x_mid else -1, -1 if x <= self.hull.x_mid else 1}:
                for points in polylines(section):
                    drawing.line(points * (side * scale, scale) + (centre, base), "stations")
        if self.hull.draft:
            level = base + scale * self.hull.draft
            drawing.line([(centre - half, level), (centre + half, level)], "design waterline", WATER, 1.0)
        title = "Body plan" + (f", {scale} times enlarged" if scale > 1 else "") + " (aft body left, fore body right)"
        drawing.label(title, centre - half, top + 2 * self.text, 1.2 * self.text, "left")

    def _lengthwise_grid(self, base: float, bottom: float, top: float, levels: list[float], title: str) -> None:
        for level in levels:
            self.drawing.line([(self.low[0], base + level), (self.high[0], base + level)], "grid", GRID, 0.4)
        for number, x in self.stations:
            self.drawing.line([(x, base + bottom), (x, base + top)], "grid", GRID, 0.4)
            if number == int(number):
                self.drawing.label(
                    {0: "AP", 20: "FP"}.get(int(number), f"{number:g}"), x, base + bottom - 1.5 * self.text, self.text
                )
        self.drawing.label(title, self.low[0], base + top + 2 * self.text, 1.2 * self.text, "left")

    def _draw(
        self, lines: shapely.Geometry, shift: tuple[float, float], layer: str, colour: str = INK, width: float = 0.7
    ) -> None:
        for points in polylines(lines):
            self.drawing.line(points + shift, layer, colour, width)


def _round_steps(low: float, high: float, count: int) -> Floats:
    """At most about `count` round values strictly between two limits, zero left out."""
    rough = (high - low) / count
    decade = 10 ** math.floor(math.log10(rough))
    step = decade * next(factor for factor in (1, 2, 2.5, 5, 10) if factor * decade >= 0.75 * rough)
    values = np.round(np.arange(math.ceil(low / step), math.ceil(high / step)) * step, 9)
    return values[(values != 0) & (values > low) & (values < 0.995 * high)]
