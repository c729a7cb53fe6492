"""What a reader found in a file, and how it is placed in ship axes."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Integers, Point


@dataclass(frozen=True, eq=False)
class Source:
    """Triangles in the file's own axes and units. `unit` (in metres) and `axes` are given if the file declares them."""

    description: str
    vertices: Floats
    faces: Integers
    unit: float | None = None
    axes: tuple[str, str] = ("+x", "+z")  # forward and up
    solid: Any = None  # the closed CAD shape that the triangles came from, in metres if `unit` is known
    warnings: list[str] = field(default_factory=list)
    built: bool = False  # whether the triangles are ours, made from sections, and so need no repair


def rotation(forward: object, up: object) -> Floats:
    """The rows are the ship's x, y and z axes in the file's."""
    x = _axis("forward", forward)
    z = _axis("up", up)
    if x @ z:
        raise HullkitError(f"forward and up are both along {str(up)[-1]}. Give two different axes.")
    return np.array([x, np.cross(z, x), z])


def to_ship_axes(vertices: Floats, turn: Floats, origin: Point, factor: float) -> Floats:
    if factor == 1 and not any(origin) and np.array_equal(turn, np.eye(3)):
        return vertices
    axes = abs(turn).argmax(axis=1)
    return np.ascontiguousarray((vertices - origin)[:, axes] * (factor * turn.sum(axis=1)) + 0.0)


def _axis(name: str, text: object) -> Floats:
    found = re.fullmatch(r"([+-]?)([xyz])", text.strip().lower().replace("−", "-")) if isinstance(text, str) else None
    if not found:
        raise HullkitError(f"{name} must be one of +x, -x, +y, -y, +z, -z, not {text!r}.")
    return np.eye(3)["xyz".index(found[2])] * (-1 if found[1] == "-" else 1)
