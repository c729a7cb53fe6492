"""STL, OBJ, PLY and glTF files as triangles."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.exporting.mesh_files import STL_FACET
from hullkit_geometry.exporting.parts import SHIP_MARK
from hullkit_geometry.files import decode
from hullkit_geometry.importing.readers.ply import parse_ply
from hullkit_geometry.importing.readers.polygons import split_polygons
from hullkit_geometry.importing.repair.surface import check_size, weld_corners
from hullkit_geometry.importing.source import Source
from hullkit_geometry.kernel.scanning import scan_vertices
from hullkit_geometry.numbers import Floats
from hullkit_geometry.units import LENGTH_PATTERN, metres_in

_DECLARED_UNIT = re.compile(rf"\bunits?\b(?: are| is)?[ \t=:]*({LENGTH_PATTERN})\b(?! +[a-z]+ *$)", re.I | re.M)
_SHORTEST_ASCII_CORNER = 20  # bytes, with its share of the facet's other lines


def read_stl(data: bytes, name: str) -> Source:
    stated = int.from_bytes(data[80:84], "little")
    # A binary file may begin with "solid" too, and some programs leave its count at 0.
    if len(data) != 84 + 50 * stated:
        text = as_ascii(data)
        if re.match(rb"\s*solid", text[:1000], re.I) and b"\0" not in text[80:400]:
            return _stl("ASCII STL", _ascii_corners(text, name), text[:200].partition(b"\n")[0])
        if not stated and len(data) % 50 == 34:
            stated = len(data) // 50 - 1
        if len(data) < 84 + 50 * stated or len(data) < 134:
            raise HullkitError(
                f"{name} is cut short, or is not an STL file: its {len(data):,} bytes do not hold "
                f"the {stated:,} triangles that it announces."
            )
        if len(data) >= 84 + 50 * (stated + 1) and len(data) % 50 == 34:
            raise HullkitError(
                f"{name} is damaged: it announces {stated:,} triangles but holds {len(data) // 50 - 1:,}."
            )
    check_size(stated, name)
    with np.errstate(invalid="ignore"):
        corners = np.frombuffer(data, STL_FACET, stated, 84)["corners"].astype(np.float64)
    return _stl("binary STL", corners.reshape(-1, 3), data[:80])


def _stl(kind: str, corners: Floats, heading: bytes) -> Source:
    return Source(kind, *weld_corners(corners, np.arange(len(corners)).reshape(-1, 3)), _declared_unit(heading))


def _ascii_corners(text: bytes, name: str) -> Floats:
    if b"endsolid" not in text[-1000:].lower().rpartition(b"endfacet")[2].replace(b" ", b""):
        raise HullkitError(f'{name} is cut short: it does not end with "endsolid".')
    corners = np.empty((len(text) // _SHORTEST_ASCII_CORNER, 3))  # only the rows that get written take up memory
    count, fault = scan_vertices(np.frombuffer(text, np.uint8), 5, corners)
    if fault >= 0:
        line = text.count(b"\n", 0, fault) + 1
        raise HullkitError(f"{name}, line {line:,}: a vertex is not three finite numbers.")
    if count % 3 or count == len(corners) > 0:
        raise HullkitError(f"{name} is damaged: its facets do not each have three vertices.")
    check_size(count // 3, name)
    return corners[:count]


def read_obj(data: bytes, name: str) -> Source:
    text = b"\n" + as_ascii(data).replace(b"\r\n", b"\n").replace(b"\r", b"\n").replace(b"\\\n", b" ")
    if SHIP_MARK.encode() in text[:100]:
        text = b"\no ".join(text.split(b"\no ", 2)[:2])
    vertex_lines, face_lines = (re.findall(rb"\n[ \t]*%b[ \t]+([^\n#]*)" % key, text) for key in (b"v", b"f"))
    if not vertex_lines or not face_lines:
        hint = " Its free-form surfaces cannot be read: export a mesh, or IGES." if b"\nsurf " in text else ""
        raise HullkitError(f"{name} has no faces, or is not an OBJ file.{hint}")
    check_size(len(face_lines), name)
    with _damage(name, "a vertex (v) is not three numbers"):
        vertices = np.loadtxt(io.BytesIO(b"\n".join(vertex_lines).replace(b",", b".")), usecols=(0, 1, 2), ndmin=2)
    with _damage(name, "a face (f) is not three or more vertex numbers"):
        # A 0 is no vertex's number, so it can mark the end of each face.
        numbers = np.fromstring(re.sub(rb"/\S*", b"", b" 0 ".join(face_lines)) + b" 0", dtype=np.int64, sep=" ")
        sizes = np.diff(np.flatnonzero(numbers == 0), prepend=-1) - 1
        if len(sizes) != len(face_lines) or sizes.min() < 3 or len(vertices) != len(vertex_lines):
            raise ValueError
    corners = numbers[numbers != 0]
    if corners.min() < 0:  # counted back from the latest vertex
        is_vertex = np.array(re.findall(rb"\n[ \t]*([vf])[ \t]", text)) == b"v"
        corners = np.where(corners < 0, corners + np.repeat(np.cumsum(is_vertex)[~is_vertex], sizes) + 1, corners)
    comments = b"\n".join(re.findall(rb"\n#.*", text[:2000]))
    return Source("OBJ", vertices, split_polygons(vertices, corners - 1, sizes, name), _declared_unit(comments))


def read_ply(data: bytes, name: str) -> Source:
    data = as_ascii(data)
    heading = data[:10_000].partition(b"end_header")[0]
    stated = re.search(rb"element\s+face\s+(\d{1,18})", heading)
    if not stated or not int(stated[1]):
        raise HullkitError(f"{name} has no faces, or is not a PLY file. A cloud of points must be meshed first.")
    check_size(int(stated[1]), name)
    with _damage(name, "it is cut short, or does not hold what its header announces"):
        vertices, corners, sizes = parse_ply(data)
    return Source("PLY", vertices, split_polygons(vertices, corners, sizes, name), _declared_unit(heading))


def read_gltf(data: bytes, name: str) -> Source:
    import trimesh

    with _damage(name, "it is cut short, is compressed, or keeps its data in other files (save it as .glb)"):
        scene: Any = trimesh.load_scene(
            io.BytesIO(data), "glb" if data.startswith(b"glTF") else "gltf", process=False, skip_materials=True
        )
        pieces = [(turn, scene.geometry[key]) for turn, key in map(scene.graph.get, scene.graph.nodes_geometry)]
        if SHIP_MARK.encode() in data[:200]:
            pieces = [piece for piece in pieces if piece[1] is next(iter(scene.geometry.values()))]
        pieces = [(turn, mesh) for turn, mesh in pieces if hasattr(mesh, "faces")]
        check_size(sum(len(mesh.faces) for _, mesh in pieces), name)
        whole = trimesh.util.concatenate([mesh.copy().apply_transform(turn.round(12)) for turn, mesh in pieces])
        vertices = np.array(whole.vertices)
        faces = np.array(whole.faces, dtype=np.int64)
    return Source("glTF", vertices, faces, 1.0, ("+x", "+y"))


def as_ascii(data: bytes) -> bytes:
    """An editor may have added a byte-order mark, or saved the text as UTF-16."""
    marked = data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"))
    wide = any(data[first:16:2] == bytes(8) and 0 not in data[1 - first : 16 : 2] for first in (0, 1))
    return decode(data)[0].encode() if marked or wide else data


def _declared_unit(heading: bytes) -> float | None:
    found = _DECLARED_UNIT.search(heading.decode("latin-1"))
    return metres_in(found[1]) if found else None


@contextmanager
def _damage(name: str, cause: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except HullkitError:
        raise
    except Exception as error:  # the parsers raise all manner of things at a damaged file
        raise HullkitError(f"{name} cannot be read: {cause}.") from error
