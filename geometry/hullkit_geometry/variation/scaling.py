"""A hull stretched to other main dimensions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.hull import ExactShape, Hull, design_draft
from hullkit_geometry.numbers import Floats, positive
from hullkit_geometry.slicing.splitting import split_at

if TYPE_CHECKING:
    import cadquery

EASING_PLANES = 9


@dataclass(frozen=True, eq=False)
class ScaledShape:
    """Any exact shape, with each coordinate multiplied by its factor and then moved by its offset."""

    parent: ExactShape
    factors: Floats
    offsets: Floats

    def solid(self) -> cadquery.Solid:
        import cadquery as cq

        matrix = cq.Matrix(np.column_stack([np.diag(self.factors), self.offsets]).tolist())
        return self.parent.solid().transformGeometry(matrix)


def scale_hull(hull: Hull, **asked: Any) -> Hull:
    sizes = {name: positive(name, value) for name, value in asked.items() if value is not None}
    heights = (design_draft(hull), sizes["draft"]) if "draft" in sizes else (hull.depth, sizes.get("depth", hull.depth))
    old = np.array([hull.lpp, hull.beam, heights[0]])
    new = np.array([hull.lpp, hull.beam, heights[1]])
    new[:2] = sizes.get("lpp", hull.lpp), sizes.get("beam", hull.beam)
    origin = np.array([hull.x_ap, 0, 0])
    factors = new / old
    # Dividing first puts the side, the deck and the fore perpendicular exactly where they were asked.
    vertices = np.where(new == old, hull.body.vertices, origin + (hull.body.vertices - origin) / old * new)
    exact = hull.exact
    offsets = origin * (1 - factors)
    if exact is not None:
        exact = (
            exact.scaled(factors, offsets) if isinstance(exact, HullSurface) else ScaledShape(exact, factors, offsets)
        )
    depth = hull.depth / heights[0] * heights[1]
    draft = hull.draft and hull.draft / heights[0] * heights[1]
    recipe = hull.recipe and hull.recipe.then("scaled", **sizes)
    body = Body(vertices, hull.body.faces)
    hull = replace(hull, body=body, lpp=float(new[0]), beam=float(new[1]), depth=depth, draft=draft, exact=exact)
    return replace(_with_depth(hull, sizes.get("depth", hull.depth)), recipe=recipe)


def _with_depth(hull: Hull, depth: float) -> Hull:
    """The same hull under water, with its topsides stretched."""
    vertices = hull.body.vertices
    faces = hull.body.faces
    exact = hull.exact
    if abs(depth - hull.depth) > 1e-9 * depth:
        draft = design_draft(hull)
        if depth <= draft or hull.depth <= draft:
            raise HullkitError(
                f"depth = {depth:g} m and draft = {draft:g} m cannot be scaled apart unless the hull has freeboard "
                "both before and after. Give only one of them."
            )
        move, eased_by = _topside_stretch(draft, hull.depth, depth)
        planes = np.linspace(draft, eased_by, 1 if hull.is_plain else EASING_PLANES)
        if hull.is_plain:  # flat plates stay flat: a knuckle at the waterline is better than many narrow strakes
            move = _straight_stretch(draft, hull.depth, depth)
        vertices, faces = split_at(vertices, faces, 2, planes[:1], margin=1e-7 * depth)
        vertices, faces = split_at(vertices, faces, 2, planes, allowed=1, margin=1e-7 * depth)
        vertices = np.column_stack([vertices[:, :2], move(vertices[:, 2])])
        exact = exact.warped(2, move) if isinstance(exact, HullSurface) else None
    vertices = np.where((abs(vertices - depth) < 1e-12 * depth) & (np.arange(3) == 2), depth, vertices)
    return replace(hull, body=Body(vertices, faces), depth=depth, exact=exact)


def _straight_stretch(draft: float, old: float, new: float) -> Callable[[Floats], Floats]:
    return lambda z: z + np.maximum(z - draft, 0) * (new - old) / (old - draft)


def _topside_stretch(draft: float, old: float, new: float) -> tuple[Callable[[Floats], Floats], float]:
    """The new height of each old one, and the height by which the stretch, easing in to leave no knuckle, is full."""
    easing = min(old - draft, new - draft) / 2
    gain = (new - old) / (old - draft - easing / 2)

    def move(z: Floats) -> Floats:
        return z + gain * (np.clip(z - draft, 0, easing) ** 2 / (2 * easing) + np.maximum(z - draft - easing, 0))

    return move, draft + easing
