"""`load_hull`."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, cast

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull, Recipe
from hullkit_geometry.importing.registry import HullFile, reader_for
from hullkit_geometry.importing.source import Source, rotation, to_ship_axes
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, point, positive
from hullkit_geometry.units import LengthUnit, checked_unit, unit_name

if TYPE_CHECKING:
    from collections.abc import Sequence

    import cadquery
    import trimesh

Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z", "x", "y", "z"]

# Beyond these lengths in metres, the unit is more likely wrong than the hull unusual.
MIN_LENGTH = 0.45
MAX_LENGTH = 1500.0


class _Usual(str):
    """An axis that the user did not give, and which a format with axes of its own may therefore change."""


_FORWARD = cast(Axis, _Usual("+x"))
_UP = cast(Axis, _Usual("+z"))


@accepts_draught
def load_hull(
    path: PathLike | trimesh.Trimesh | cadquery.Shape | cadquery.Workplane | cadquery.Assembly,
    units: LengthUnit | None = None,
    scale: float = 1,
    forward: Axis = _FORWARD,
    up: Axis = _UP,
    origin: Sequence[float] | Floats = (0, 0, 0),
    lpp: float | None = None,
    draft: float | None = None,
    *,
    half: bool | None = None,
    smooth: bool = True,
) -> Hull:
    """Read a hull from a mesh, CAD, GHS or offsets file, or from a CadQuery shape or a trimesh, and repair it.

    Each repair is a `HullkitWarning`, and is kept in `hull.notes` with what was read. A keyword that the format has
    no use for draws a warning too.

    Parameters
    ----------
    path
        The file, whose suffix names its format, or the shape itself.
    units
        The file's unit of length. By default the one that it declares, or else metres.
    scale
        The factor from model to ship [-].
    forward, up
        The file's axes that point towards the bow and upward. By default "+x" and "+z", unless the format has axes
        of its own, as glTF and GHS have.
    origin
        Where the aft perpendicular, centreline and baseline meet, in the file's own axes [file's unit].
    lpp
        The ship's length between perpendiculars [m]. By default the fore perpendicular is where the design waterline
        ends, or the bow if there is no `draft`. It also spaces the numbered stations of a table of offsets.
    draft
        The ship's design draught [m]. By default the hull has none.
    half
        Whether to mirror a mesh or CAD shape about the centreplane. By default that is judged from the shape.
    smooth
        Whether to fair a table of offsets. False joins them by straight lines.

    Returns
    -------
    Hull
        The closed hull, in metres and ship axes.

    Raises
    ------
    HullkitError
        If the suffix is unknown, or the file is damaged, too large or beyond repair.
    """
    from hullkit_geometry.importing.meshes import hull_with_notes
    from hullkit_geometry.importing.repair.steps import repair_mesh

    given_unit = None if units is None else checked_unit(units)
    scale = positive("scale", scale)
    origin = point("origin", origin)
    lpp = None if lpp is None else positive("lpp", lpp)
    draft = None if draft is None else positive("draft", draft)
    if not isinstance(half, bool | None) or not isinstance(smooth, bool):
        raise HullkitError(f"half and smooth must be true or false, not {half!r} and {smooth!r}.")
    options = {"half": half, "smooth": None if smooth else False}
    if isinstance(path, str | os.PathLike):
        name = str(Path(path))
        reader = reader_for(Path(path))
        source = reader.read(HullFile(Path(path), given_unit, lpp and lpp / scale, smooth))
        options = _usable_options(options, reader.options, f"{name}, which is read as {reader.name}")
    else:
        name = "The shape"
        source = _shape_source(path)
        options = _usable_options(options, ("half",), "a mesh or a CAD shape")

    axes = [usual if isinstance(axis, _Usual) else axis for axis, usual in zip((forward, up), source.axes, strict=True)]
    turn = rotation(*axes)
    unit = given_unit or source.unit or 1.0
    remarks = list(source.warnings)
    if given_unit and source.unit and abs(given_unit / source.unit - 1) > 1e-9:
        remarks.append(f"The file declares {unit_name(source.unit)}, but was read in {unit_name(unit)} as asked.")
    vertices = to_ship_axes(source.vertices, turn, origin, unit * scale)
    repairs: list[str] = []
    if source.built:
        body = Body(vertices, source.faces)
    else:
        body, repairs = repair_mesh(vertices, source.faces, name, draft, options.get("half"))
    if units is None and scale == 1:
        remarks += _doubts_of_size(body, name)
    if lpp is None:
        remarks += _doubts_of_shape(body, axes_given=not isinstance(forward, _Usual) or not isinstance(up, _Usual))
    stated = "as given" if given_unit else "as declared" if source.unit else "assumed"
    count = "" if source.built else f", {len(source.faces):,} triangles"
    what = f"{source.description}{count}, in {unit_name(unit)} ({stated})"
    hull = hull_with_notes(body, name, what, repairs + remarks, lpp, draft)

    if source.solid:
        from hullkit_geometry.importing.readers.cad import exact_shape

        size = source.unit or 1.0  # the solids are in metres already, and not in the file's unit
        shift = origin[0] * size, origin[1] * size, origin[2] * size
        hull = replace(hull, exact=exact_shape(source.solid, turn, shift, unit * scale / size, body))
    if not isinstance(path, str | os.PathLike):
        return hull
    keys = {
        "file": str(Path(path).expanduser().resolve()),
        "units": units,
        "scale": None if scale == 1 else scale,
        "forward": None if isinstance(forward, _Usual) else forward,
        "up": None if isinstance(up, _Usual) else up,
        "origin": list(origin) if any(origin) else None,
        "lpp": lpp,
        "draft": draft,
        **options,
    }
    return replace(hull, recipe=Recipe({key: value for key, value in keys.items() if value is not None}))


def _usable_options(options: dict[str, bool | None], usable: Sequence[str], what: str) -> dict[str, bool | None]:
    for key, value in options.items():
        if value is not None and key not in usable:
            warn(f"{key}={value} has no effect on {what}.")
    return {key: value for key, value in options.items() if key in usable}


def _shape_source(shape: Any) -> Source:
    from hullkit_geometry.importing.meshes import mesh_source

    if any(kind.__module__.startswith("cadquery") for kind in type(shape).__mro__):
        from hullkit_geometry.importing.readers.cad import shape_source

        return shape_source(shape, "The shape")
    if not hasattr(shape, "faces"):
        raise HullkitError(f"load_hull takes a file name, a CadQuery shape or a mesh, not {type(shape).__name__}.")
    return mesh_source(shape)


def _doubts_of_size(body: Body, name: str) -> list[str]:
    length = body.bounds[1][0] - body.bounds[0][0]
    if length > MAX_LENGTH:
        raise HullkitError(f'{name} would be {length:,.0f} m long. Give its unit, as in units="mm".')
    if length < MIN_LENGTH:
        return [f'The hull is only {length:.3g} m long. If it was drawn in metres, give units="m".']
    return []


def _doubts_of_shape(body: Body, axes_given: bool) -> list[str]:
    """Signs that a hull which is sound in itself was not read as meant."""
    low, high = np.array(body.bounds)
    length, beam, height = high - low
    middle = abs(low + high) / (high - low)
    doubts = []
    if not axes_given and max(beam, height) > 1.5 * length:
        doubts.append("The hull is wider or higher than it is long. If its bow is not towards +x, give forward=.")
    elif not axes_given and middle[2] < 0.01 and middle[1] > 0.2:
        doubts.append('The hull is centred on z = 0 and not on y = 0. If y is up in the file, give up="+y".')
    elif low[2] < -0.3 * height:
        doubts.append(f"The keel is at z = {low[2]:.4g} m, but draughts count from z = 0. origin= moves the baseline.")
    if 2 * body.volume / body.surface_area < 0.04 * min(beam, height):
        doubts.append(
            "The body is as thin as plating, so its volume is that of the material. Export the outer skin alone."
        )
    return doubts
