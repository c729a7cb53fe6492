"""`load_hull`."""

import os
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import read_bytes
from hullkit_geometry.hull import Hull, Recipe
from hullkit_geometry.importing.source import Source, placed, rotation
from hullkit_geometry.numbers import point, positive
from hullkit_geometry.units import checked_unit, unit_name

MAX_MESH_BYTES, MAX_OTHER_BYTES = 2_000_000_000, 200_000_000  # also once unpacked
MAX_PACKING = 200  # no real hull packs this tightly, so such a file is refused before it is all unpacked
MIN_LENGTH, MAX_LENGTH = 0.45, 1500.0  # m: beyond these, the unit is more likely wrong than the hull unusual

KINDS = {".stl": "STL", ".obj": "OBJ", ".ply": "PLY", ".glb": "glTF", ".gltf": "glTF", ".step": "STEP", ".stp": "STEP"}
KINDS |= {".iges": "IGES", ".igs": "IGES", ".gf": "GHS", ".gf1": "GHS"}
KINDS |= dict.fromkeys((".csv", ".txt", ".tsv", ".xlsx"), "offsets")


class _Usual(str):
    """An axis that the user did not give, and which a format with axes of its own may therefore change."""


_FORWARD, _UP = _Usual("+x"), _Usual("+z")


def load_hull(
    path: Any,
    units: str | None = None,
    scale: float = 1,
    forward: str = _FORWARD,
    up: str = _UP,
    origin: tuple[float, float, float] = (0, 0, 0),
    lpp: float | None = None,
    draft: float | None = None,
    *,
    half: bool | None = None,
    smooth: bool = True,
) -> Hull:
    """A hull from a mesh, CAD, GHS or offsets file, or from a CadQuery shape or a trimesh.

    `units` is the file's unit of length: by default the one that it declares, or else metres. `scale` is from model
    to ship. `forward` and `up` are the file's axes that point that way; glTF and GHS files have their own by default.
    `origin` is where the aft perpendicular, centreline and baseline meet, in the file's own axes and units. `lpp`
    and `draft` are the ship's, in metres. `half` says whether to mirror about the centreplane, if that should not be
    judged from the shape. `smooth=False` joins offsets by straight lines.

    Each repair is a `HullkitWarning`, and is kept in `hull.notes` with what was read.
    """
    from hullkit_geometry.importing.meshes import announced
    from hullkit_geometry.importing.repair.steps import repaired

    given_unit = None if units is None else checked_unit(units)
    scale, origin = positive("scale", scale), point("origin", origin)
    lpp, draft = (None if value is None else positive(key, value) for key, value in (("lpp", lpp), ("draft", draft)))
    if not isinstance(half, bool | None) or not isinstance(smooth, bool):
        raise HullkitError(f"half and smooth must be true or false, not {half!r} and {smooth!r}.")
    is_file = isinstance(path, str | os.PathLike)
    name = str(Path(path)) if is_file else "The shape"
    source = _read(Path(path), given_unit, lpp and lpp / scale, smooth) if is_file else _given(path)

    axes = [usual if isinstance(axis, _Usual) else axis for axis, usual in zip((forward, up), source.axes, strict=True)]
    turn, unit, remarks = rotation(*axes), given_unit or source.unit or 1.0, list(source.warnings)
    if given_unit and source.unit and abs(given_unit / source.unit - 1) > 1e-9:
        remarks.append(f"The file declares {unit_name(source.unit)}, but was read in {unit_name(unit)} as asked.")
    vertices = placed(source.vertices, turn, origin, unit * scale)
    if source.built:
        body, repairs = Body(vertices, source.faces), list[str]()
    else:
        body, repairs = repaired(vertices, source.faces, name, draft, half)
    length = body.bounds[1][0] - body.bounds[0][0]
    if length > MAX_LENGTH and units is None and scale == 1:
        raise HullkitError(f'{name} would be {length:,.0f} m long. Give its unit, as in units="mm".')
    if length < MIN_LENGTH and units is None and scale == 1:
        remarks.append(f'The hull is only {length:.3g} m long. If it was drawn in metres, give units="m".')
    if lpp is None:
        remarks += _doubts(body, axes_given=not isinstance(forward, _Usual) or not isinstance(up, _Usual))
    stated = "as given" if given_unit else "as declared" if source.unit else "assumed"
    count = "" if source.built else f", {len(source.faces):,} triangles"
    what = f"{source.description}{count}, in {unit_name(unit)} ({stated})"
    hull = announced(body, name, what, repairs + remarks, lpp, draft)

    if source.solid:
        from hullkit_geometry.importing.readers.cad import exact_shape

        size = source.unit or 1.0  # the solids are in metres already, and not in the file's unit
        shift = origin[0] * size, origin[1] * size, origin[2] * size
        hull = replace(hull, exact=exact_shape(source.solid, turn, shift, unit * scale / size, body))
    if not is_file:
        return hull
    keys = {"file": str(Path(path).expanduser().resolve()), "units": units, "scale": None if scale == 1 else scale}
    keys |= {key: None if isinstance(axis, _Usual) else axis for key, axis in (("forward", forward), ("up", up))}
    more = {"origin": list(origin) if any(origin) else None, "lpp": lpp, "draft": draft, "half": half}
    given = {**keys, **more, "smooth": None if smooth else False}
    return replace(hull, recipe=Recipe({key: value for key, value in given.items() if value is not None}))


def _given(shape: Any) -> Source:
    from hullkit_geometry.importing.meshes import mesh_source

    if any(kind.__module__.startswith("cadquery") for kind in type(shape).__mro__):
        from hullkit_geometry.importing.readers.cad import shape_source

        return shape_source(shape, "The shape")
    if not hasattr(shape, "faces"):
        raise HullkitError(f"load_hull takes a file name, a CadQuery shape or a mesh, not {type(shape).__name__}.")
    return mesh_source(shape)


def _read(path: Path, unit: float | None, lpp: float | None, smooth: bool) -> Source:
    from hullkit_geometry.importing.readers import mesh_files

    name, kind = str(path), KINDS.get(Path(path.name.lower().removesuffix(".gz")).suffix)
    if kind is None:
        hint = "A ship file is read by load_ship" if path.suffix == ".toml" else "Export it as one of those"
        raise HullkitError(f"{name} is not a kind of hull file that can be read: {', '.join(KINDS)}. {hint}.")
    if kind == "offsets":
        from hullkit_geometry.importing.offsets.files import read_offsets

        return read_offsets(path, unit, lpp, smooth)
    readers = {"STL": mesh_files.read_stl, "OBJ": mesh_files.read_obj, "PLY": mesh_files.read_ply}
    limit = MAX_MESH_BYTES if kind in readers else MAX_OTHER_BYTES
    data = read_bytes(path, limit)
    if data.startswith(b"\x1f\x8b\x08"):
        data = _unpacked(data, name, limit)
    if not data[:1000].strip() and not data.strip():
        raise HullkitError(f"{name} is empty.")
    if data.startswith(b"version https://git-lfs"):
        raise HullkitError(f"{name} is a Git LFS pointer, and not the file itself. Fetch it with git lfs pull.")
    if kind == "GHS":
        from hullkit_geometry.importing.readers.ghs import read_ghs

        return read_ghs(data, name)
    if kind in ("STEP", "IGES"):
        from hullkit_geometry.importing.readers.cad import read_cad

        return read_cad(data, name, kind)
    return readers.get(kind, mesh_files.read_gltf)(data, name)


def _unpacked(data: bytes, name: str, limit: int) -> bytes:
    room = min(limit, max(MAX_PACKING * len(data), 20_000_000))
    too_large = HullkitError(
        f"{name} unpacks to more than the limit of {limit / 1e6:,.0f} MB, or of {MAX_PACKING} times its own size."
    )
    members = []
    while data.startswith(b"\x1f\x8b"):
        stream = zlib.decompressobj(31)
        try:
            members.append(stream.decompress(data, room + 1))
        except zlib.error as cause:
            raise HullkitError(f"{name} is a damaged gzip file.") from cause
        room, data = room - len(members[-1]), stream.unused_data
        if room < 0:
            raise too_large
        if not stream.eof:
            raise HullkitError(f"{name} is cut short: the gzip data end too soon.")
    return b"".join(members)


def _doubts(body: Body, axes_given: bool) -> list[str]:
    """Signs that a hull which is sound in itself was not read as meant."""
    low, high = np.array(body.bounds)
    (length, beam, height), middle, doubts = high - low, abs(low + high) / (high - low), []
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
