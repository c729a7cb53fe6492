"""Draws frames with PyVista. Only a process in which OpenGL is known to work, or may crash, imports this."""

from __future__ import annotations

from typing import Any

import numpy as np
import pyvista as pv
from PIL import Image
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkRenderingCore import vtkActor, vtkActor2D, vtkCoordinate, vtkImageMapper, vtkPolyDataMapper

from hullkit_viewer import palette
from hullkit_viewer.camera import VIEW_ANGLE, Camera
from hullkit_viewer.frame import Frame, Part
from hullkit_viewer.meshes import Mesh
from hullkit_viewer.painting.symbols import mark_image

LINE_LIFT = 30.0  # a line on a surface is drawn over it


class RenderWindow:
    """A render window with the 3D view in one part of it, and flat images anywhere over it."""

    def __init__(self, size: tuple[int, int], *, off_screen: bool, scale: float = 1.0) -> None:
        self.plotter = pv.Plotter(off_screen=off_screen, window_size=list(size), lighting="none", notebook=False)
        self.window = self.plotter.render_window
        self.renderer = self.plotter.renderer
        self.scale = scale
        self.window.SetMultiSamples(0 if scale > 1 else 4)
        self.plotter.set_background(palette.SKY)
        self.plotter.add_light(pv.Light(position=palette.LAMP, light_type="camera light"))
        self.renderer.SetUseOIT(False)  # the frame's own order gives cleaner colours than an average does
        self.actors: dict[str, Any] = {}
        self._kept: dict[Part, Any] = {}
        self._marks: list[Any] = []

    def show(self, frame: Frame) -> None:
        for actor in (*self.actors.values(), *self._marks):
            self.renderer.RemoveViewProp(actor)
        self._kept = {part: self._kept.get(part) or self._actor(part) for part in frame.parts}
        self.actors = {part.name: actor for part, actor in self._kept.items()}
        matrix = pv.vtkmatrix_from_array(frame.to_earth)
        turn = frame.to_earth[:3, :3]
        shift = frame.to_earth[:3, 3]
        for actor in self.actors.values():
            actor.SetUserMatrix(matrix)
            actor.GetMapper().RemoveAllClippingPlanes()
            if frame.section is not None:
                normal = turn @ frame.section[:3]
                plane = vtkPlane()
                plane.SetNormal(*-normal)
                plane.SetOrigin(*(frame.section[3] * normal + shift))
                actor.GetMapper().AddClippingPlane(plane)
            self.renderer.AddViewProp(actor)
        self._marks = []
        for mark in sorted(frame.marks, key=lambda mark: mark.symbol != "dry"):
            image = mark_image(mark.symbol, self.scale)
            anchor = vtkCoordinate()
            anchor.SetCoordinateSystemToWorld()
            anchor.SetValue(*(turn @ mark.position + shift))
            actor = image_actor(image)
            actor.GetPositionCoordinate().SetReferenceCoordinate(anchor)
            actor.SetPosition(-image.width / 2, -image.height / 2)
            self._marks.append(actor)
            self.renderer.AddViewProp(actor)

    def aim(self, camera: Camera) -> None:
        lens = self.renderer.GetActiveCamera()
        _, up, back = camera.axes
        bounds = np.reshape(self.renderer.ComputeVisiblePropBounds(), (3, 2))
        radius = float(np.linalg.norm(np.abs(bounds - camera.target[:, None]).max(axis=1)))
        distance = 2 * radius if camera.parallel else camera.distance
        lens.SetFocalPoint(*camera.target)
        lens.SetPosition(*(camera.target + distance * back))
        lens.SetViewUp(*up)
        lens.SetViewAngle(VIEW_ANGLE)
        lens.SetParallelProjection(camera.parallel)
        lens.SetParallelScale(camera.reach)
        lens.SetClippingRange(max(distance - radius, distance / 20), distance + radius)
        self.plotter.camera_set = True

    def image(self) -> Image.Image:
        self.window.Render()
        return Image.fromarray(self.plotter.screenshot(return_img=True))

    def _actor(self, part: Part) -> Any:
        mapper = vtkPolyDataMapper()
        actor = vtkActor()
        mapper.SetInputData(_poly_data(part.mesh))
        mapper.SetColorModeToDirectScalars()
        mapper.SetResolveCoincidentTopologyToPolygonOffset()
        mapper.SetRelativeCoincidentTopologyPolygonOffsetParameters(0, -2.0 * part.lift)
        mapper.SetRelativeCoincidentTopologyLineOffsetParameters(0, -LINE_LIFT - part.lift)
        actor.SetMapper(mapper)
        paint = actor.GetProperty()
        paint.SetColor(*(channel / 255 for channel in palette.rgb(part.colour)))
        paint.SetOpacity(part.opacity)
        paint.SetLineWidth(part.width * self.scale)
        paint.SetBackfaceCulling(part.side == "front" and not part.mesh.is_lines)
        paint.SetFrontfaceCulling(part.side == "back")
        is_lit = part.lit and not part.mesh.is_lines
        paint.SetAmbient(palette.AMBIENT if is_lit else 1.0)
        paint.SetDiffuse(palette.DIFFUSE if is_lit else 0.0)
        return actor


def image_actor(image: Image.Image) -> Any:
    grid = pv.ImageData(dimensions=(image.width, image.height, 1))
    grid.point_data["colours"] = np.asarray(image.convert("RGBA"))[::-1].reshape(-1, 4)
    mapper = vtkImageMapper()
    actor = vtkActor2D()
    mapper.SetInputData(grid)
    mapper.SetColorWindow(255)
    mapper.SetColorLevel(127.5)
    actor.SetMapper(mapper)
    return actor


def _poly_data(mesh: Mesh) -> Any:
    cells = pv.CellArray.from_regular_cells(mesh.cells.copy())
    data = pv.PolyData(mesh.vertices.copy(), **{"lines" if mesh.is_lines else "faces": cells})
    if mesh.normals is not None:
        data.point_data.active_normals = mesh.normals
    if mesh.colours is not None:
        data.point_data["colours"] = mesh.colours
    return data
