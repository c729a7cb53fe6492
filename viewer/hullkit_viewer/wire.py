"""Frames as plain data for the browser."""

from __future__ import annotations

import base64
import hashlib
import io
import zlib
from collections.abc import Container, Iterable
from dataclasses import asdict
from typing import Any, get_args
from weakref import WeakKeyDictionary

import numpy as np
from PIL import Image

from hullkit_viewer import camera, palette
from hullkit_viewer.chart import chart_of
from hullkit_viewer.controls import Control
from hullkit_viewer.frame import Symbol
from hullkit_viewer.meshes import Mesh
from hullkit_viewer.painting.symbols import mark_image
from hullkit_viewer.session import Session
from hullkit_viewer.shapes import corners_of

_packed: WeakKeyDictionary[Mesh, dict[str, Any]] = WeakKeyDictionary()


def style() -> dict[str, Any]:
    """What the browser needs to draw as PyVista does."""
    symbols = [symbol for symbol in get_args(Symbol) if symbol not in ("square", "line")]
    return {
        "lamp": palette.LAMP,
        "ambient": palette.AMBIENT,
        "diffuse": palette.DIFFUSE,
        "viewAngle": camera.VIEW_ANGLE,
        "margin": camera.MARGIN,
        "tones": palette.TONES,
        "symbols": {symbol: _data_url(mark_image(symbol, 2)) for symbol in symbols},
    }


def message(session: Session, controls: Iterable[Control], held: Container[str] = ()) -> dict[str, Any]:
    """All that the page shows, less the meshes that it has said it `held` already."""
    frame = session.frame
    panel = session.frame.panel
    meshes = [_pack(part.mesh) for part in frame.parts]
    drawn = np.concatenate([part.mesh.vertices for part in frame.parts])
    chart = chart_of(panel.curve)
    return {
        "title": frame.title,
        "parts": [vars(part) | {"mesh": mesh["id"]} for part, mesh in zip(frame.parts, meshes, strict=True)],
        "meshes": list({mesh["id"]: mesh for mesh in meshes if mesh["id"] not in held}.values()),
        "marks": [asdict(mark) for mark in frame.marks],
        "legend": [asdict(key) for key in frame.legend],
        "panel": vars(panel) | {"curve": chart and asdict(chart)},
        "toEarth": frame.to_earth.tolist(),
        "outline": frame.outline.tolist(),
        "extent": (corners_of(drawn) @ frame.to_earth[:3, :3].T + frame.to_earth[:3, 3]).tolist(),
        "section": None if frame.section is None else frame.section.tolist(),
        "directions": {view: camera.direction(view, frame) for view in camera.VIEWS},
        "view": session.look.view,
        "aims": session.aims,
        "hidden": sorted(session.look.hidden),
        "controls": [asdict(control) for control in controls],
        "playing": session.playing,
        "message": session.message,
    }


def _pack(mesh: Mesh) -> dict[str, Any]:
    """Vertices, the steps between cell indices (which deflate well), normals and colours, in one deflated block."""
    if mesh not in _packed:
        arrays = [mesh.vertices.astype("<f4"), np.diff(mesh.cells.ravel(), prepend=0).astype("<i4")]
        if mesh.normals is not None:
            arrays.append((127 * mesh.normals).round().astype("i1"))
        if mesh.colours is not None:
            arrays.append(mesh.colours)
        block = b"".join(array.tobytes() for array in arrays)
        _packed[mesh] = {
            "id": hashlib.blake2b(block, digest_size=8).hexdigest(),
            "vertices": len(mesh.vertices),
            "indices": mesh.cells.size,
            "lines": mesh.is_lines,
            "normals": mesh.normals is not None,
            "colours": mesh.colours is not None,
            "data": base64.b64encode(zlib.compress(block, 3)).decode(),
        }
    return _packed[mesh]


def _data_url(image: Image.Image) -> str:
    file = io.BytesIO()
    image.save(file, "png")
    return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
