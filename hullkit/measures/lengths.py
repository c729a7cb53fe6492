"""The lengths that the rules are written in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hullkit.measures.caching import once_per_ship
from hullkit.measures.decks import least_moulded_depth
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull

LOAD_LINE_WATERLINE = 0.85  # of the least moulded depth, Load Lines 3(1)(a)
LEAST_OF_WATERLINE = 0.96  # Load Lines 3(1)(a), and IACS UR S2.1
MOST_OF_WATERLINE = 0.97  # IACS UR S2.1
HIGHEST_DAMAGE = 12.5  # m above the waterline, SOLAS II-1/7-2.6
STEM_LEVELS = 13


class LoadLineLength(NamedTuple):
    """L, the x of its forward perpendicular, how far a bulb reaches beyond that, and the height of its waterline."""

    length: float
    fore: float
    bulb: float
    waterline: float

    @property
    def aft(self) -> float:
        return self.fore - self.length

    @property
    def amidships(self) -> float:
        """Load Lines 3(3). The marks stand here."""
        return self.fore - self.length / 2


class Span(NamedTuple):
    aft: float
    fore: float

    @property
    def length(self) -> float:
        return self.fore - self.aft


@once_per_ship
def load_line_length(ship: Ship) -> LoadLineLength:
    """L of Load Lines 3(1), which SOLAS II-1/2.5 and MARPOL I/1.19 take over. The rudder stock is at the AP."""
    hull = ship.hull
    level = LOAD_LINE_WATERLINE * least_moulded_depth(ship)
    waterline = waterline_span(hull, level)
    stem = _stem(hull, level, waterline)
    length = LEAST_OF_WATERLINE * (stem - waterline.aft)
    if traits_of(ship.type).is_self_propelled:  # by 3(1)(b), a ship with no rudder stock has the 96 % alone
        rudder_stock = max(hull.x_ap, hull.body.bounds[0][0])
        length = max(length, stem - rudder_stock)
    below = hull.body.vertices[hull.body.vertices[:, 2] < level, 0]
    return LoadLineLength(length, stem, float(below.max(initial=waterline.fore)) - stem, level)


def scantling_length(hull: Hull, draft: float) -> Span:
    """The class societies' rule length at the scantling draught, measured aft from the stem."""
    waterline = waterline_span(hull, draft)
    return Span(waterline.fore - class_rule_length(waterline.fore - hull.x_ap, waterline.length), waterline.fore)


def class_rule_length(stem_to_rudder_stock: float, waterline_length: float) -> float:
    """IACS UR S2.1."""
    least = LEAST_OF_WATERLINE * waterline_length
    return min(max(stem_to_rudder_stock, least), MOST_OF_WATERLINE * waterline_length)


def subdivision_length(hull: Hull, deepest_draft: float) -> Span:
    """Ls of SOLAS II-1/2.1, which takes in all that a damage can reach."""
    body, top = hull.body, deepest_draft + HIGHEST_DAMAGE
    x = np.r_[body.vertices[body.vertices[:, 2] <= top, 0], body.cut_segments(2, top)[..., 0].ravel()]
    return Span(float(x.min()), float(x.max()))


def waterline_span(hull: Hull, draft: float) -> Span:
    x = hull.body.cut_segments(2, draft)[..., 0]
    if not x.size:
        raise HullkitError(f"The hull has no waterline at a draught of {draft:g} m.")
    return Span(float(x.min()), float(x.max()))


def _stem(hull: Hull, level: float, waterline: Span) -> float:
    """Load Lines 3(1)(c): where the stem is concave above the waterline, its aftermost point counts."""
    body = hull.body
    is_forward = (body.vertices[:, 0] > waterline.fore - 0.1 * waterline.length)[body.faces].any(axis=1)
    is_above = (body.vertices[:, 2] >= level)[body.faces].any(axis=1)
    bow = Body(body.vertices, body.faces[is_forward & is_above])
    cuts = (bow.cut_segments(2, z)[..., 0] for z in np.linspace(level, hull.depth, STEM_LEVELS).tolist())
    contour = np.array([waterline.fore, *(x.max() for x in cuts if x.size)])
    hollow = int(contour.argmin())
    is_concave = contour[hollow:].max() > contour[hollow] + 1e-4 * waterline.length
    return float(contour[hollow]) if is_concave else waterline.fore
