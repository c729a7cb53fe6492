"""STL, OBJ and glTF files, in metres."""

import base64
import json
import struct
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.exporting.parts import SHIP_MARK, Part
from hullkit_geometry.files import atomic_path, safe_file_names, write_text
from hullkit_geometry.mesh import area_vectors

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_Z_UP_TO_Y_UP = [-(0.5**0.5), 0.0, 0.0, 0.5**0.5]


def write_stl(path: Path, body: Body) -> None:
    facets = np.zeros(len(body.faces), STL_FACET)
    normals = area_vectors(body.vertices, body.faces)
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    facets["corners"] = body.vertices[body.faces]
    with atomic_path(path) as scratch:
        scratch.write_bytes(b"hullkit, units = m".ljust(80) + struct.pack("<I", len(facets)) + facets.tobytes())


def write_obj(path: Path, parts: Sequence[Part[Body]]) -> None:
    """One object for each part, with every digit kept."""
    lines = [f"# {SHIP_MARK}", "# units = m"]
    count = 1
    # An OBJ name ends at a space, and a backslash or a hash in it would swallow what follows.
    names = safe_file_names(part.name for part in parts)
    for part in parts:
        vertices = part.shape.vertices
        faces = part.shape.faces
        if part.places is not None:
            faces = (faces + len(vertices) * np.arange(len(part.places))[:, None, None]).reshape(-1, 3)
            vertices = (vertices + part.places[:, None]).reshape(-1, 3).round(6)
        lines.append(f"o {names[part.name]}")
        lines += [f"v {x!r} {y!r} {z!r}" for x, y, z in vertices.tolist()]
        lines += [f"f {a} {b} {c}" for a, b, c in (faces + count).tolist()]
        count += len(vertices)
    write_text(path, "\n".join(lines) + "\n")


def write_gltf(path: Path, name: str, parts: Sequence[Part[Body]]) -> None:
    """A .glb, or a .gltf that holds its own data. The root node turns the ship so that y is up, as glTF requires."""
    root: dict[str, Any] = {"name": name, "rotation": _Z_UP_TO_Y_UP, "children": []}
    model: dict[str, Any] = {"asset": {"version": "2.0", "generator": SHIP_MARK}, "scene": 0, "nodes": [root]}
    model |= {"scenes": [{"nodes": [0]}], "meshes": [], "materials": [], "accessors": [], "bufferViews": []}
    data = bytearray()

    def accessor(array: Any, target: int, **keys: Any) -> int:
        model["bufferViews"].append(
            {"buffer": 0, "byteOffset": len(data), "byteLength": array.nbytes, "target": target}
        )
        model["accessors"].append({"bufferView": len(model["accessors"]), "count": len(array), **keys})
        data.extend(array.tobytes())
        return len(model["accessors"]) - 1

    for number, part in enumerate(parts):
        points = part.shape.vertices.astype("<f4")
        extent = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
        primitive = {
            "attributes": {"POSITION": accessor(points, 34962, componentType=5126, type="VEC3", **extent)},
            "indices": accessor(part.shape.faces.astype("<u4").ravel(), 34963, componentType=5125, type="SCALAR"),
            "material": number,
        }
        model["meshes"].append({"name": part.name, "primitives": [primitive]})
        model["materials"].append(_material(part))
        root["children"].append(first := len(model["nodes"]))
        if part.places is None:
            model["nodes"].append({"name": part.name, "mesh": number})
        else:
            model["nodes"].append({"name": part.name, "children": [first + 1 + i for i in range(len(part.places))]})
            model["nodes"] += [{"mesh": number, "translation": place} for place in part.places.round(6).tolist()]
    model["buffers"] = [{"byteLength": len(data)}]
    if path.suffix.lower() == ".gltf":
        model["buffers"][0]["uri"] = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
        write_text(path, json.dumps(model, separators=(",", ":")))
        return
    text = json.dumps(model, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    with atomic_path(path) as scratch:
        scratch.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


def _material(part: Part[Body]) -> dict[str, Any]:
    linear = [value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in part.rgb]
    surface = {"baseColorFactor": [*linear, part.opacity], "metallicFactor": 0.0, "roughnessFactor": 0.8}
    return {"name": part.name, "pbrMetallicRoughness": surface, "alphaMode": "BLEND" if part.opacity < 1 else "OPAQUE"}
