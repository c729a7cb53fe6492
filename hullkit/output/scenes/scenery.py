"""The parts of a scene that do not depend on how the ship floats."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from hullkit.model.kinds import KINDS
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_viewer.meshes import Mesh
from hullkit_viewer.scene import Scene, Space

CHORD = 1e-3  # of a CAD shape's size


def scene_of(ship: Ship, solids: Mapping[str, Any] | None = None, parent: Ship | Hull | None = None) -> Scene:
    if not isinstance(solids, Mapping | None):
        raise HullkitError(f"solids must map names to shapes, as in {{'rudder': shape}}, not {type(solids).__name__}.")
    geometry = ship.geometry
    coamings = [name for name, house in ship.superstructures.items() if house.kind == "coaming"]
    return Scene(
        title=ship.name,
        hull=ship.hull.body,
        design_draft=ship.hull.draft,
        spaces=tuple(
            Space(name, geometry.compartments[name], KINDS[space.kind].label, KINDS[space.kind].colour)
            for name, space in ship.compartments.items()
        ),
        houses=tuple(body for name, body in geometry.superstructures.items() if name not in coamings),
        coamings=tuple(geometry.superstructures[name] for name in coamings),
        openings={name: opening.position for name, opening in ship.openings.items()},
        solids={str(name): _mesh_of(name, shape) for name, shape in (solids or {}).items()},
        parent=None if parent is None else as_ship(parent).hull.body,
    )


def _mesh_of(name: str, shape: Any) -> Mesh:
    if type(shape).__module__.startswith("cadquery"):
        vertices, faces = _tessellate(shape)
    elif isinstance(getattr(shape, "vertices", None), np.ndarray) and hasattr(shape, "faces"):
        vertices = shape.vertices
        faces = shape.faces
    else:
        raise HullkitError(f"Solid {name!r} must be a CadQuery shape or a trimesh, not {type(shape).__name__}.")
    if not len(faces) or not np.isfinite(vertices).all():
        raise HullkitError(f"Solid {name!r} has no faces to draw, or coordinates that are not numbers.")
    # CAD faces come each with vertices of its own; the edges between them are found from those they share.
    merged, numbers = np.unique(np.round(np.asarray(vertices, dtype=float), 6), axis=0, return_inverse=True)
    return Mesh(merged, numbers.ravel()[np.asarray(faces, dtype=np.int64)])


def _tessellate(shape: Any) -> tuple[Any, Any]:
    import cadquery as cq

    if isinstance(shape, cq.Assembly):
        shape = shape.toCompound()
    elif isinstance(shape, cq.Workplane):
        shape = cq.Compound.makeCompound([item for item in shape.vals() if isinstance(item, cq.Shape)])
    if not isinstance(shape, cq.Shape) or not shape.Faces():
        return [], []
    points, faces = shape.copy().tessellate(CHORD * shape.BoundingBox().DiagonalLength, 0.2)
    return [point.toTuple() for point in points], faces
