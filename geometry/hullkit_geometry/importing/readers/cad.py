"""STEP and IGES files and CadQuery shapes, as triangles and, where they are closed, as the exact solid."""

import io
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.gp import gp_Trsf
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location

from hullkit_geometry.body import Body
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.exporting.parts import SHIP_MARK
from hullkit_geometry.importing.readers.mesh_files import as_ascii
from hullkit_geometry.importing.repair.seams import merge_points
from hullkit_geometry.importing.repair.surface import Surface, count_text
from hullkit_geometry.importing.source import Source
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.tolerances import SOLID_VOLUME

# The mesh keeps within this share of the hull's breadth of the surface, and within this angle in radians.
DEFLECTION = 3e-4
FACET_ANGLE = 0.35
SEWING_GAP = 1e-4  # of the breadth
MAX_SEWN_FACES = 2000  # more than this is a mesh in disguise, which is joined as one


@dataclass(frozen=True)
class StoredSolid:
    """A B-rep as bytes, so that a hull can be pickled."""

    brep: bytes

    def solid(self) -> cq.Shape:
        return cq.Shape.importBrep(io.BytesIO(self.brep))


def read_cad(data: bytes, name: str, kind: str, read: Callable[[Path, bytes, str], tuple[cq.Shape, float]]) -> Source:
    """`read(path, data, name)` gives the shapes in metres, and the metres in the file's unit."""
    with tempfile.TemporaryDirectory() as folder:  # OpenCascade reads only files, and this one may have been gzipped
        path = Path(folder) / "hull"
        path.write_bytes(as_ascii(data))
        shape, unit = read(path, path.read_bytes(), name)
    if SHIP_MARK.encode() in data[:300]:
        shape = next(iter(next(iter(shape))))
    source = shape_source(shape, name)
    return replace(source, description=f"{kind} with {source.description}", vertices=source.vertices / unit, unit=unit)


def shape_source(shape: Any, name: str) -> Source:
    if isinstance(shape, cq.Assembly):
        shapes: list[Any] = [shape.toCompound()]
    elif isinstance(shape, cq.Workplane):
        shapes = shape.vals()
    else:
        shapes = [shape]
    whole = cq.Compound.makeCompound([item for item in shapes if isinstance(item, cq.Shape)]).copy()
    faces = whole.Faces()
    solids = whole.Solids()
    if not faces:
        raise HullkitError(f"{name} has no surfaces. Curves and points are not enough to make a hull.")
    description = f"{count_text(len(faces), 'face')} and {count_text(len(solids), 'solid')}"
    breadth = _breadth(whole)
    if not solids and len(faces) <= MAX_SEWN_FACES:
        sewing = BRepBuilderAPI_Sewing(SEWING_GAP * breadth)
        sewing.Add(whole.wrapped)
        sewing.Perform()
        whole = cq.Shape.cast(sewing.SewedShape())
        if not sewing.NbFreeEdges():
            solids = [cq.Solid.makeSolid(shell) for shell in whole.Shells()]
    closed = bool(solids) and sum(len(solid.Faces()) for solid in solids) >= len(whole.Faces())
    several = closed and len(solids) > 1  # a column is then meshed as finely, for its size, as a pontoon
    meshes = [_triangles(item, _breadth(item) if several else breadth) for item in (solids if closed else [whole])]
    surface = reduce(Surface.plus, meshes)
    return Source(description, surface.vertices, surface.faces, solid=solids if closed else None)


def exact_shape(solids: list[cq.Solid], turn: Floats, origin: Point, factor: float, body: Body) -> StoredSolid | None:
    """The solids as one in ship axes, if that is the very shape that the mesh describes."""
    move = gp_Trsf()
    move.SetValues(*(factor * np.column_stack([turn, -turn @ origin])).ravel().tolist())
    try:
        whole = solids[0].fuse(*solids[1:]) if len(solids) > 1 else solids[0]
        whole = cq.Shape.cast(BRepBuilderAPI_Transform(whole.wrapped, move, True).Shape())
    except ValueError:  # CadQuery's word for a null shape
        return None
    if abs(solid_volume(whole) / body.volume - 1) > SOLID_VOLUME or not whole.isValid():
        return None
    stream = io.BytesIO()
    pieces = whole.Solids()
    (pieces[0] if len(pieces) == 1 else whole).copy().exportBrep(stream)
    return StoredSolid(stream.getvalue())


def _breadth(shape: cq.Shape) -> float:
    """From a rough mesh: the exact bounding box takes seconds, and the quick one holds the untrimmed surfaces."""
    rough = shape.copy()
    box = Bnd_Box()
    BRepMesh_IncrementalMesh(rough.wrapped, 0.1, True, 1.0)
    BRepBndLib.Add_s(rough.wrapped, box, True)
    return float(np.median(np.subtract(box.CornerMax().Coord(), box.CornerMin().Coord())))


def _triangles(shape: cq.Shape, breadth: float) -> Surface:
    """A face that could not be meshed leaves a hole, which is then judged like any other."""
    BRepMesh_IncrementalMesh(shape.wrapped, DEFLECTION * breadth, False, FACET_ANGLE, True)
    vertices: list[Any] = []
    faces: list[Any] = [np.empty((0, 3), dtype=np.int64)]
    for face in shape.Faces():
        place = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face.wrapped, place)
        if mesh is not None and mesh.NbTriangles():
            corners = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) + len(vertices) - 1
            faces.append(
                corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else corners
            )
            move = place.Transformation()
            vertices += [mesh.Node(i + 1).Transformed(move).Coord() for i in range(mesh.NbNodes())]
    surface = Surface(np.array(vertices).reshape(-1, 3), np.vstack(faces))
    # Each face has its own copy of the points along its edges.
    return merge_points(surface, 1e-7 * breadth, 1e-7 * breadth) if len(surface.faces) else surface
