"""CadQuery solids from meshes, and their true volumes."""

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
from OCP.BRepGProp import BRepGProp
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Shell, TopoDS_Solid, TopoDS_Wire

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.mesh import area_vectors, connected_pieces

MAX_FACETS = 250_000
# OpenCascade cannot make an edge shorter than 1e-7; slivers thinner than this are merged away first.
SLIVER = 1e-6


def solid_volume(shape: cq.Shape) -> float:
    """Volume by adaptive integration. `Shape.Volume()` is off by about 1e-4 on a B-spline hull."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-7)
    return float(properties.Mass())


def faceted_solid(body: Body) -> cq.Solid | cq.Compound:
    """A solid with one flat face for each triangle; a compound of them if the body is in separate pieces."""
    if len(body.faces) > MAX_FACETS:
        raise HullkitError(
            f"A mesh of {len(body.faces):,} triangles is beyond the limit of {MAX_FACETS:,} for a CAD solid. "
            "Export it as STL, or load the hull from a CAD file."
        )
    solids = [_solid(to_body(piece)) for piece in to_manifold(body).simplify(SLIVER).decompose()]
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def _solid(body: Body) -> cq.Solid:
    """Faces share their edges from the start, which is far quicker than sewing."""
    builder = BRep_Builder()
    pieces = connected_pieces(body.faces)
    shells = [TopoDS_Shell() for _ in range(pieces.max() + 1)]  # more than one where there are cavities
    for shell in shells:
        builder.MakeShell(shell)
    points = [gp_Pnt(*vertex) for vertex in body.vertices.tolist()]
    vertices = [BRepBuilderAPI_MakeVertex(point).Vertex() for point in points]
    normals = area_vectors(body.vertices, body.faces)
    normals[~normals.any(axis=1)] = 0, 0, 1
    edges: dict[tuple[int, int], TopoDS_Edge] = {}
    for corners, normal, piece in zip(body.faces.tolist(), normals.tolist(), pieces, strict=True):
        wire = TopoDS_Wire()
        face = TopoDS_Face()
        builder.MakeWire(wire)
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            if (end, start) in edges:
                builder.Add(wire, edges.pop((end, start)).Reversed())
            else:
                edges[start, end] = BRepBuilderAPI_MakeEdge(vertices[start], vertices[end]).Edge()
                builder.Add(wire, edges[start, end])
        wire.Closed(True)
        builder.MakeFace(face, Geom_Plane(points[corners[0]], gp_Dir(*normal)), 1e-7)
        builder.Add(face, wire)
        builder.Add(shells[piece], face)
    solid = TopoDS_Solid()
    builder.MakeSolid(solid)
    for shell in shells:
        shell.Closed(True)
        builder.Add(solid, shell)
    return cq.Solid(solid)
