"""The CadQuery solid of a hull surface, from the same poles and knots as its mesh."""

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from hullkit_geometry.errors import SolverFailure
from hullkit_geometry.forms.splines import DEGREE, clamped_knots
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.numbers import Floats

PRECISION = 1e-7  # OpenCascade's own
MIRROR = np.array([1, -1, 1])


def surface_solid(surface: HullSurface) -> cq.Solid:
    poles = surface.poles
    sides = [_spline(net, surface.u_knots, surface.v_knots) for net in (poles, poles * MIRROR)]
    faces = [_face(side) for side in sides]
    if poles[:, 0, 1].any():
        faces.append(_flat_between(sides, surface.v_knots[0]))
    edge = poles[:, -1]
    if surface.crown.any() or np.ptp(edge[:, 2]) > PRECISION / 100:
        inner = edge * (1, 1 / 3, 1) + np.outer(surface.crown, (0, 0, 4 / 3))  # a parabola, written as a cubic
        deck = np.stack([edge, inner, inner * MIRROR, edge * MIRROR], axis=1)
        faces.append(_face(_spline(deck, surface.u_knots, clamped_knots([0, 1]))))
    else:
        faces.append(_flat_between(sides, surface.v_knots[-1]))
    sewing = BRepBuilderAPI_Sewing(10 * PRECISION)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    solid = cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])
    if surface.transom is not None:
        size = 2 * float(np.ptp(poles))
        solid = solid.intersect(cq.Solid.makeBox(size, size, size, pnt=(surface.transom, -size / 2, -size / 2)))
    solids = solid.Solids()
    if sewing.NbFreeEdges() or len(solids) != 1 or not solids[0].isValid():
        raise SolverFailure("OpenCascade could not close this hull into a solid. Its mesh is sound: export it as STL.")
    return solids[0]


def _spline(net: Floats, u_knots: Floats, v_knots: Floats) -> Geom_BSplineSurface:
    poles = TColgp_Array2OfPnt(1, net.shape[0], 1, net.shape[1])
    for i, column in enumerate(net.tolist(), start=1):
        for j, pole in enumerate(column, start=1):
            poles.SetValue(i, j, gp_Pnt(*pole))
    us, u_counts = _breaks(u_knots)
    vs, v_counts = _breaks(v_knots)
    return Geom_BSplineSurface(poles, us, vs, u_counts, v_counts, DEGREE, DEGREE)


def _breaks(knots: Floats) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, repeats = np.unique(knots, return_counts=True)
    breaks = TColStd_Array1OfReal(1, len(values))
    counts = TColStd_Array1OfInteger(1, len(values))
    for place, (value, count) in enumerate(zip(values.tolist(), repeats.tolist(), strict=True), start=1):
        breaks.SetValue(place, value)
        counts.SetValue(place, count)
    return breaks, counts


def _face(spline: Geom_BSplineSurface) -> cq.Face:
    return cq.Face(BRepBuilderAPI_MakeFace(spline, PRECISION).Face())


def _flat_between(sides: list[Geom_BSplineSurface], v: float) -> cq.Face:
    edges = [cq.Edge(BRepBuilderAPI_MakeEdge(side.VIso(float(v))).Edge()) for side in sides]
    return cq.Face(BRepBuilderAPI_MakeFace(cq.Wire.assembleEdges(edges).wrapped, True).Face())
