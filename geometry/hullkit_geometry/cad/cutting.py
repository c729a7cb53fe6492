"""Cutting a space from the hull's B-rep, with the space's mesh to show the way and to check the result."""

from collections.abc import Iterable, Iterator

import cadquery as cq
import numpy as np
from OCP.BOPAlgo import BOPAlgo_MakerVolume
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_ListOfShape

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.tolerances import SOLID_VOLUME

MANY_FACES = 14
FUZZY = 1e-5  # m, for a second try where a plane grazes the shell


def checked_cut(hull: cq.Shape, region: cq.Shape, body: Body) -> cq.Shape | None:
    """The part of the hull within a region, or None if no way of cutting it agrees with its mesh, `body`."""
    for solids in _attempts(hull, region, body):
        cut = solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)
        if solids and cut.isValid() and abs(solid_volume(cut) / body.volume - 1) <= SOLID_VOLUME:
            return cut
    return None


def _attempts(hull: cq.Shape, region: cq.Shape, body: Body) -> Iterator[list[cq.Solid]]:
    plates = region.Faces()
    if len(plates) > MANY_FACES and all(plate.geomType() == "PLANE" for plate in plates):
        yield _cells(hull, plates, body)
    yield _common(hull, region, 0.0)
    yield _common(hull, region, FUZZY)
    # OpenCascade can lose the line in which a plane meets a flat part of the shell. It finds it in a cut along
    # the whole ship, or in a small piece of the hull.
    low, high = np.array(body.bounds)
    margin = 0.0137 * (high - low).min()
    length = _span(hull)
    for grow in (np.array([length, length, 0.0]), np.full(3, margin)):
        for piece in _common(hull, cq.Solid.makeBox(*(high - low + 2 * grow), pnt=tuple(low - grow)), 0.0)[:1]:
            yield _common(piece, region, 0.0)


def _span(shape: cq.Shape) -> float:
    return 2 * float(np.ptp([vertex.toTuple() for vertex in shape.Vertices()]))


def _common(first: cq.Shape, second: cq.Shape, fuzzy: float) -> list[cq.Solid]:
    operation = BRepAlgoAPI_Common()
    operation.SetArguments(_shape_list([first]))
    operation.SetTools(_shape_list([second]))
    operation.SetFuzzyValue(fuzzy)
    operation.SetNonDestructive(True)  # the hull's solid serves every space
    operation.Build()
    return _solids_in(operation.Shape()) if operation.IsDone() else []


def _cells(hull: cq.Shape, plates: list[cq.Face], body: Body) -> list[cq.Solid]:
    """Trying a plane against a B-spline is slow, and most plates of an inner hull never touch the shell.

    OpenCascade does not try the faces of one argument against each other, so those plates go in with the shell.
    """
    decks, shell = _split(hull.Faces(), [face.normalAt().z > 0.7 for face in hull.Faces()])
    touching, clear = _split(plates, _touch_the_shell(plates, body))
    maker = BOPAlgo_MakerVolume()
    maker.SetArguments(
        _shape_list(cq.Compound.makeCompound(faces) for faces in (shell + clear, touching, decks) if faces)
    )
    maker.SetNonDestructive(True)
    maker.SetAvoidInternalShapes(True)
    maker.Perform()
    cells = [] if maker.HasErrors() else _solids_in(maker.Shape())
    pieces = [to_body(piece) for piece in to_manifold(body).decompose()]
    return [cell for cell in cells if any(_is_like(cell, piece) for piece in pieces)]


def _touch_the_shell(plates: list[cq.Face], body: Body) -> list[bool]:
    """The mesh's shell is what lies in none of the plates and is not deck; a plate touches it at its vertices."""
    tolerance = 1e-6 * float(np.ptp(body.vertices, axis=0).max())
    on_plate = []
    for plate in plates:
        corners = np.array([vertex.toTuple() for vertex in plate.Vertices()])
        near = (body.vertices > corners.min(axis=0) - tolerance) & (body.vertices < corners.max(axis=0) + tolerance)
        level = abs((body.vertices - corners[0]) @ plate.normalAt().toTuple()) < tolerance
        on_plate.append(near.all(axis=1) & level)
    on = np.array(on_plate)
    normals = area_vectors(body.vertices, body.faces)
    is_shell = ~on[:, body.faces].all(axis=2).any(axis=0) & (normals[:, 2] <= 0.7 * np.linalg.norm(normals, axis=1))
    return [bool(row.any()) for row in on[:, np.unique(body.faces[is_shell])]]


def _is_like(cell: cq.Solid, piece: Body) -> bool:
    low, high = np.array(piece.bounds)
    corners = np.array([vertex.toTuple() for vertex in cell.Vertices()])
    slack = 0.02 * (high - low).max()
    if (corners < low - slack).any() or (corners > high + slack).any():
        return False
    is_near = np.linalg.norm(np.subtract(cell.Center().toTuple(), piece.centre)) < slack
    return bool(is_near) and abs(cell.Volume() / piece.volume - 1) < 4 * SOLID_VOLUME


def _split(faces: list[cq.Face], chosen: list[bool]) -> tuple[list[cq.Face], list[cq.Face]]:
    pairs = list(zip(faces, chosen, strict=True))
    return [face for face, is_in in pairs if is_in], [face for face, is_in in pairs if not is_in]


def _shape_list(shapes: Iterable[cq.Shape]) -> TopTools_ListOfShape:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape.wrapped)
    return listed


def _solids_in(shape: TopoDS_Shape) -> list[cq.Solid]:
    return [] if shape.IsNull() else cq.Shape.cast(shape).Solids()
