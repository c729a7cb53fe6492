"""Cuts regions out of one hull."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.hull import Hull
from hullkit_geometry.mesh import area_vectors, drawn_out
from hullkit_geometry.regions.shapes import Corners, Limits, Region
from hullkit_geometry.regions.shortcuts import is_symmetric, stretch_between
from hullkit_geometry.tolerances import NEGLIGIBLE_VOLUME

if TYPE_CHECKING:
    import cadquery


class Cutter:
    """Holds what all the spaces of a hull share, so that it is prepared once."""

    def __init__(self, hull: Hull) -> None:
        self.hull = hull
        self._shapes: dict[Region, Manifold] = {}
        self._solids: dict[Region, cadquery.Shape | None] = {}
        self._slabs: dict[Limits, Manifold] = {}

    @cached_property
    def hull_manifold(self) -> Manifold:
        return to_manifold(self.hull.body)

    @cached_property
    def reach(self) -> Corners:
        """A box around the hull, with room above it for superstructures."""
        (aft, right, keel), (fore, left, top) = self.hull.body.bounds
        gap = 0.05 * (left - right)
        return (aft - gap, right - gap, keel - gap), (fore + gap, left + gap, top + max(fore - aft, top - keel))

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether a space to starboard may be mirrored from its twin instead of being cut."""
        return is_symmetric(self.hull.body)

    def manifold(self, region: Region) -> Manifold:
        """The part of the hull inside a region."""
        return self._slab(region.lengthwise_limits) ^ self.shape(region)

    def common_volume(self, first: Region, second: Region) -> float:
        """The volume of the hull that lies in both regions."""
        common = self.shape(first) ^ self.shape(second)
        return 0.0 if common.is_empty() else (self._slab(first.lengthwise_limits) ^ common).volume()

    def above_deck(self, region: Region) -> Manifold:
        """The part of a region that stands over the deck."""
        return self._over_deck ^ self.shape(region)

    def shape(self, region: Region) -> Manifold:
        """The region before the hull cuts it, built once however many spaces use it."""
        if region not in self._shapes:
            self._shapes[region] = region.manifold(self)
        return self._shapes[region]

    def _slab(self, limits: Limits) -> Manifold:
        """The hull, right only between two bulkheads. Spaces between them are cut from it, not from the whole."""
        if limits not in self._slabs:
            low, high = limits
            gap = 1e-4 * self.hull.lpp
            aft = -np.inf if low is None else low - gap
            fore = np.inf if high is None else high + gap
            part = stretch_between(self.hull.body, aft, fore)
            self._slabs[limits] = Manifold() if part is None else to_manifold(part)
        return self._slabs[limits]

    @cached_property
    def is_deck(self) -> NDArray[np.bool_]:
        """Which of the hull's triangles are deck: those that face up, and lie too high to be the top of a bulb."""
        body = self.hull.body
        normals = area_vectors(body.vertices, body.faces)
        faces_up = normals[:, 2] > 0.7 * np.linalg.norm(normals, axis=1)
        return faces_up & (body.vertices[body.faces, 2].mean(axis=1) > 0.8 * self.hull.depth)

    @cached_property
    def _over_deck(self) -> Manifold:
        """The deck's triangles, drawn upward into a solid."""
        body = self.hull.body
        return to_manifold(drawn_out(body.vertices, body.faces[self.is_deck], 2, self.reach[1][2]))

    def body(self, manifold: Manifold) -> Body | None:
        """A cut as a body, or None if nothing is left."""
        return to_body(manifold) if manifold.volume() > NEGLIGIBLE_VOLUME * self.hull.body.volume else None

    def solid(self, region: Region, body: Body) -> cadquery.Shape:
        """The CAD solid of a region whose mesh is `body`: smooth if the hull is, and if the cut checks out."""
        from hullkit_geometry.cad.solids import faceted_solid

        smooth = self.smooth_solid(region, body) if self.hull.exact or self.hull.is_plain else None
        return smooth or faceted_solid(body)

    def smooth_solid(self, region: Region, body: Body) -> cadquery.Shape | None:
        """The region cut from the hull's solid, or None if OpenCascade's answer disagrees with the mesh."""
        from hullkit_geometry.cad.cutting import checked_cut

        if self.is_symmetric and not region.is_curved and (twin := self._solids.get(region.mirrored())):
            return twin.mirror("XZ")
        try:
            self._solids[region] = checked_cut(self.hull.solid, region.solid(self), body)
        except ValueError:  # CadQuery's word for a null shape
            return None
        return self._solids[region]
