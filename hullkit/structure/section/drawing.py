"""The section drawing: plate thicknesses on the left half, and longitudinals on the right."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.core.drawing import INK, Drawing, text_width
from hullkit.structure.section.elements import Elements
from hullkit.structure.section.plate_outlines import outlines
from hullkit.structure.section.properties import section_properties
from hullkit_geometry.numbers import Floats

GREY = "#8A8F98"
BLUE = "#0072B2"
STEEL_COLOURS = {265: "#009E73", 315: BLUE, 355: "#D55E00", 390: "#CC79A7"}


class Note(NamedTuple):
    """Text for a point on a plate that runs along `tangent`."""

    text: str
    point: Floats
    tangent: Floats
    colour: str


def section_drawing(elements: Elements, heading: Sequence[str] = ()) -> Drawing:
    drawing = Drawing()
    figures = section_properties(elements, elements.sizes())
    rings = list(outlines(elements))
    for _, steel, is_plate, ring in rings:
        layer = "plates" if is_plate else "stiffeners"
        drawing.line([*ring, ring[0]], layer, STEEL_COLOURS.get(round(steel), INK), 0.9 if is_plate else 0.5)
    corners = np.vstack([item.ring for item in rings])
    keel = corners[:, 1].min()
    side, top = corners.max(axis=0)
    height = max(2 * side, 1.6 * (top - keel)) / 170
    plates = []
    for panel in elements.panels:
        for strake, low, high in zip(panel.strakes, panel.seams[:-1], panel.seams[1:], strict=True):
            middle = (low + high) / 2
            step = min(0.01, strake.width / 4)
            if low > 0:
                tick = _direction(panel.at([low - step, low + step]))[::-1] * (-1, 1) * 0.6 * height
                for flip in ((1, 1), (-1, 1)):
                    drawing.line(np.array([panel.at(low) - tick, panel.at(low) + tick]) * flip, "seams", GREY, 0.6)
            tangent = _direction(panel.at([middle - step, middle + step]))
            colour = STEEL_COLOURS.get(round(strake.steel), INK)
            plates.append(Note(f"{strake.thickness:g}", panel.at(middle), tangent, colour))
    marks = {
        name: _mark(number) for number, name in enumerate(dict.fromkeys(s.profile.name for s in elements.stiffeners))
    }
    bars = [
        Note(marks[stiffener.profile.name], foot, elements.tangent[piece], INK)
        for stiffener, foot, piece in zip(elements.stiffeners, elements.foot, elements.stiffener_piece, strict=True)
    ]
    taken = [shapely.LineString(line.points) for line in drawing.lines]
    _annotate(drawing, plates, -1, height, taken)
    _annotate(drawing, bars, 1, 0.8 * height, taken)
    axis = figures.neutral_axis
    drawing.line([(0, keel - 4 * height), (0, top + 2 * height)], "axes", GREY, 0.5, dashed=True)
    drawing.line([(-side, axis), (side, axis)], "axes", GREY, 0.5, dashed=True)
    drawing.label(f"neutral axis {axis:.2f} m", 4 * height, axis + height, height, "left", colour=GREY)
    for row, text in enumerate(heading):
        drawing.label(
            text, -side, top + (4 + 2.4 * (len(heading) - row)) * height, height * (1.1 if row else 1.5), "left"
        )
    facts = [
        f"Area {figures.area:.3f} m², inertia {figures.inertia:.4g} m⁴, mass {figures.mass_per_metre:.2f} t/m",
        f"Modulus at deck {figures.modulus_deck:.4g} m³, at keel {figures.modulus_keel:.4g} m³"
        + (f", at coaming {figures.modulus_coaming:.4g} m³" if figures.modulus_coaming else ""),
    ]
    left = [("Plate thicknesses in mm, gross", INK), *((text, INK) for text in facts)]
    left += [
        (f"Steel of {steel:g} MPa yield", STEEL_COLOURS.get(round(steel), INK)) for steel in np.unique(elements.steel)
    ]
    for row, (text, colour) in enumerate(left):
        drawing.label(text, -side, keel - (6 + 2 * row) * height, height, "left", colour=colour)
    drawing.label("Longitudinals" if marks else "No longitudinals", 2 * height, keel - 6 * height, height, "left")
    for number, (name, mark) in enumerate(marks.items()):
        row, column = divmod(number, 3)
        drawing.label(f"{mark}: {name}", (2 + 24 * column) * height, keel - (8 + 2 * row) * height, height, "left")
    return drawing


def _direction(pair: Floats) -> Floats:
    return (pair[1] - pair[0]) / np.hypot(*(pair[1] - pair[0]))


def _mark(number: int) -> str:
    """A to Z without I and O, and then AA onward."""
    letters = "ABCDEFGHJKLMNPQRSTUVWXYZ"
    return (_mark(number // len(letters) - 1) if number >= len(letters) else "") + letters[number % len(letters)]


def _annotate(drawing: Drawing, notes: list[Note], side: int, height: float, taken: list[shapely.Geometry]) -> None:
    """Put each note on the bare face of its plate, or at the nearest place that is clear."""
    for text, point, tangent, colour in notes:
        half = np.array([text_width(text, height) / 2 + 0.15 * height, 0.7 * height])
        bare = tangent[::-1] * (1, -1)
        clear = abs(bare) @ half + 0.3 * height
        places = [
            (point + bare * away * clear + tangent * along * height) * (side, 1)
            for away in (1, -1, 1.8, -1.8)
            for along in (0, 1.2, -1.2)
        ]
        boxes = [shapely.box(*(place - half), *(place + half)) for place in places]
        best = int(np.argmin(shapely.intersects(np.array(boxes)[:, None], taken).sum(axis=1)))
        drawing.label(text, places[best][0], places[best][1], height, colour=colour)
        taken.append(boxes[best])
