"""Any CadQuery solid as the shape of a space."""

from __future__ import annotations

import io
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from manifold3d import Manifold

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_manifold
from hullkit_geometry.display import Fact
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.mesh import closed_body
from hullkit_geometry.regions.shapes import Move, Region

if TYPE_CHECKING:
    import cadquery

    from hullkit_geometry.regions.cutter import Cutter

# Radians between neighbouring facets. A cylinder then loses about 0.01 % of its volume.
FACET_ANGLE = 0.05
FACET_GAP = 1e-3  # of the solid's diagonal


class Solid(Region):
    """Any CadQuery solid as the shape of a space. Analyses run on a fine mesh of it.

    Combine it with other regions by `|`, `&` and `-`.

    Parameters
    ----------
    shape
        A solid, compound or workplane in ship axes [m]. Several solids are fused.
    """

    def __init__(self, shape: Any) -> None:
        import cadquery as cq

        shapes = shape.vals() if isinstance(shape, cq.Workplane) else [shape]
        solids = [solid for item in shapes if isinstance(item, cq.Shape) for solid in item.Solids()]
        if not solids:
            raise HullkitError(
                f"The shape of a space must hold a closed solid, which this {type(shape).__name__} does not."
            )
        whole = solids[0].fuse(*solids[1:]) if len(solids) > 1 else solids[0]
        stream = io.BytesIO()
        whole.copy().exportBrep(stream)
        self._brep = stream.getvalue()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solid) and self._brep == other._brep

    def __hash__(self) -> int:
        return hash(self._brep)

    def __repr__(self) -> str:
        return f"Solid({self.body.volume:g} m³)"

    def _facts(self) -> Iterator[Fact]:
        yield "Volume", self.body.volume, "m³"
        for axis, low, high in zip("xyz", *self.body.bounds, strict=True):
            yield f"{axis} from", low, "m"
            yield f"{axis} to", high, "m"

    @property
    def shape(self) -> cadquery.Shape:
        """A copy of the CadQuery shape."""
        import cadquery as cq

        return cq.Shape.importBrep(io.BytesIO(self._brep))

    @cached_property
    def body(self) -> Body:
        """The closed mesh of the solid."""
        from OCP.BRepMesh import BRepMesh_IncrementalMesh

        shape = self.shape
        size = shape.BoundingBox().DiagonalLength
        BRepMesh_IncrementalMesh(shape.wrapped, FACET_GAP * size, False, FACET_ANGLE)
        corners, faces = shape.tessellate(size)  # keeps the finer mesh that is already there
        return closed_body(
            *_weld_corners(np.array([corner.toTuple() for corner in corners]), np.array(faces), 1e-8 * size),
            "The solid",
        )

    @property
    def is_curved(self) -> bool:
        """True, since its mesh may only approximate it."""
        return True

    def manifold(self, cutter: Cutter) -> Manifold:
        return to_manifold(self.body)

    def solid(self, cutter: Cutter) -> cadquery.Shape:
        return self.shape

    def mirrored(self) -> Solid:
        return Solid(self.shape.mirror("XZ"))

    def moved(self, move: Move) -> Solid:
        """The solid keeps its size, and goes where its centre goes.

        Parameters
        ----------
        move
            `move(axis, value)` gives the new coordinate [m]. The axes x, y and z are numbered 0, 1 and 2.

        Returns
        -------
        Solid
            A moved copy.
        """
        return Solid(self.shape.translate(tuple(move(axis, at) - at for axis, at in enumerate(self.body.centre))))


def _weld_corners(vertices: Any, faces: Any, gap: float) -> tuple[Any, Any]:
    """Each face of a solid is meshed with its own copy of the points along its edges."""
    from scipy.spatial import KDTree

    first = np.array([min(near) for near in KDTree(vertices).query_ball_point(vertices, gap)])
    faces = first[faces]
    return vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
