"""Wigley's parabolic hull."""

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.forms.meshing import surface_body
from hullkit_geometry.forms.registry import Form
from hullkit_geometry.forms.splines import clamped_knots, subdivide_spans
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.hull import Hull, Recipe
from hullkit_geometry.numbers import positive

# With these, the mesh lacks 0.012 % of the volume.
COLUMNS = 120
WET_ROWS = 72
USUAL_DEPTH = 1.6  # draughts


def wigley_hull(lpp: float, beam: float, draft: float, depth: float | None = None) -> Hull:
    lpp = positive("lpp", lpp)
    beam = positive("beam", beam)
    draft = positive("draft", draft)
    depth = USUAL_DEPTH * draft if depth is None else positive("depth", depth)
    if depth < draft:
        raise HullkitError(f"depth is {depth:g} m, which is less than the draught of {draft:g} m.")
    # Each parabola is written as a cubic; the wall side adds two rows.
    heights = [0, draft / 3, 2 * draft / 3, draft]
    widths = [0, 2 / 3, 1, 1]
    breaks = np.array([0, 1.0])
    knots = clamped_knots(breaks)
    rows = subdivide_spans(breaks, WET_ROWS)
    if depth > draft:
        heights[3:] = np.linspace(draft, depth, 4)[1:].tolist()
        widths[3:] = [1, 1, 1]
        knots = clamped_knots([0, 1, 1, depth / draft])
        rows = np.append(rows, depth / draft)
    x, z = np.meshgrid(np.linspace(0, lpp, 4), heights, indexing="ij")
    y = beam / 2 * np.outer([0, 4 / 3, 4 / 3, 0], widths)
    surface = HullSurface(np.stack([x, y, z], axis=-1), clamped_knots(breaks), knots, np.zeros(4))
    body = surface_body(surface, subdivide_spans(breaks, COLUMNS), rows, (beam / 2, draft, depth))
    recipe = Recipe({"form": "wigley", "lpp": lpp, "beam": beam, "draft": draft, "depth": depth})
    return Hull(body, lpp, beam, depth, draft, exact=surface, recipe=recipe)


FORM = Form(wigley_hull, needed=("lpp", "beam", "draft"), optional=("depth",))
