"""Holtrop's inputs, measured on the mesh."""

import math

import numpy as np

from hullkit.model.ship import Ship, as_ship
from hullkit.powering.form import HullForm
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, finite
from hullkit_geometry.slicing.half_breadths import farthest, half_breadths
from hullkit_geometry.waterplane import Waterplane

# The entrance is the waterline's chord between these shares of the beam off the centreline, clear of the stem's radius.
ENTRANCE = (0.05, 0.15)
BLUNTEST_ENTRANCE = 75.0  # degrees; the wave term grows without bound towards 90
LEAST_BULB = 0.005  # of beam times draught
TRANSOM_RAKE = math.radians(30)


@accepts_draught
def hull_form(ship: Ship | Hull, draft: float | None = None, trim: float = 0.0) -> HullForm:
    """Measure on the hull what Holtrop's method needs.

    Parameters
    ----------
    ship
        A ship or a hull.
    draft
        The draught at Lpp/2 [m]. The design draught if not given.
    trim
        Positive by the stern [m].

    Returns
    -------
    HullForm
        The waterline's dimensions and coefficients, the wetted area, entrance, bulb and transom. It has no
        appendages, and leaves out the term for a bulb near the surface.
    """
    hull = as_ship(ship).hull
    draft = design_draft(hull, draft)
    trim = finite("trim", trim)
    if not 0 < draft - abs(trim) / 2 <= draft < hull.depth:
        raise HullkitError(
            f"A draught of {draft:g} m with {trim:g} m of trim must keep the keel under water, and the deck, "
            f"at {hull.depth:g} m, above it."
        )
    body = _shear_level(hull, trim)
    plane = Waterplane((hull.x_mid, 0.0, draft))
    immersion = body.immersed(plane)
    waterline = body.cut_segments(2, draft)
    if not len(waterline):
        raise HullkitError(f"The hull does not reach the waterline at a draught of {draft:g} m.")
    aft = float(waterline[..., 0].min())
    fore = float(waterline[..., 0].max())
    length = fore - aft
    beam = float(np.ptp(waterline[..., 1]))
    largest = body.sections(np.linspace(aft + 0.25 * length, fore - 0.25 * length, 21), plane)[:, 0].max()
    bulb_area, bulb_moment = body.sections([_stem(body, draft, hull.depth, fore) + 1e-5 * length], plane)[0, ::2]
    has_bulb = bulb_area > LEAST_BULB * beam * draft
    return HullForm(
        length=length,
        beam=beam,
        draft=draft,
        trim=trim,
        volume=immersion.volume,
        cm=float(largest) / (beam * draft),
        cwp=min(immersion.area / (length * beam), 1.0),
        lcb=immersion.centre[0] - aft,
        wetted_area=immersion.wetted_area,
        entrance_angle=_entrance_angle(waterline, fore, length, beam),
        bulb_area=float(bulb_area) if has_bulb else 0.0,
        bulb_height=max(float(bulb_moment / bulb_area) - trim / 2, 0.0) if has_bulb else 0.0,
        transom_area=_transom_area(body, draft, aft, length),
        # As in Lee's lectures. For today's large, high bulbs the term adds up to a fifth that tests do not show.
        bulb_resistance=False,
    )


def _shear_level(hull: Hull, trim: float) -> Body:
    """The hull sheared so that the trimmed waterline is level, which keeps every section and volume."""
    if not trim:
        return hull.body
    vertices = hull.body.vertices.copy()
    vertices[:, 2] += trim * (vertices[:, 0] - hull.x_mid) / hull.lpp
    return Body(vertices, hull.body.faces)


def _stem(body: Body, draft: float, depth: float, fore: float) -> float:
    """Where the water meets the stem; if the bulb breaks the surface, the root of the bulb above it."""
    (_, starboard, _), (_, port, _) = body.bounds
    profile = body.cut_segments(1, (starboard + port) / 2 + 1e-6 * (port - starboard))
    reach = farthest(profile, 2, np.linspace(draft, draft + 0.9 * (depth - draft), 40), 0)
    if np.isnan(reach).any():
        return fore
    root = int(np.flatnonzero(reach <= reach.min() + 1e-4 * depth)[0])
    return float(reach[root]) if 0 < root < len(reach) - 1 else fore  # an inverted bow recedes right up to the deck


def _entrance_angle(waterline: Floats, fore: float, length: float, beam: float) -> float | None:
    """In degrees; None for a bow so blunt that the regression's own estimate serves better."""
    abaft = length / 2 * np.linspace(0, 1, 300) ** 2
    widths = np.maximum.accumulate(half_breadths(waterline, fore - abaft))
    near, far = np.interp(np.multiply(ENTRANCE, beam), widths, abaft)
    angle = math.degrees(math.atan2((ENTRANCE[1] - ENTRANCE[0]) * beam, far - near))
    return angle if 1 <= angle <= BLUNTEST_ENTRANCE else None


def _transom_area(body: Body, draft: float, aft: float, length: float) -> float:
    """The immersed area, seen from astern, of the faces that look aft and hang from the end of the waterline."""
    candidates = body.vertices[:, 0] < aft + draft + 0.01 * length
    corners = body.vertices[body.faces[candidates[body.faces].all(axis=1)]]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    low, middle, high = np.sort(corners[..., 2], axis=1).T
    chosen = (
        (-normals[:, 0] > math.cos(TRANSOM_RAKE) * np.linalg.norm(normals, axis=1))
        & (low < draft)
        & (corners[..., 0].min(axis=1) - aft < (draft - low) * math.tan(TRANSOM_RAKE) + 0.002 * length)
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        tip = (draft - low) ** 2 / ((middle - low) * (high - low))
        base = 1 - (high - draft) ** 2 / ((high - middle) * (high - low))
    immersed = np.where(draft >= high, 1.0, np.where(draft <= middle, tip, base))
    return float(-normals[chosen, 0] @ immersed[chosen]) / 2 + 0.0
