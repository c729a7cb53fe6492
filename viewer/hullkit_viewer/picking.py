"""Which space lies under the pointer."""

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Floats
from hullkit_viewer.frame import Frame
from hullkit_viewer.scene import Space


def space_hit(spaces: tuple[Space, ...], frame: Frame, point: Floats, direction: Floats) -> str | None:
    """The first space along a line of sight in the earth's axes, leaving out what the section has cut away."""
    turn = frame.to_earth[:3, :3]
    point = (point - frame.to_earth[:3, 3]) @ turn
    direction = direction @ turn
    start = -np.inf
    end = np.inf
    if frame.section is not None:
        beyond = frame.section[:3] @ point - frame.section[3]
        rate = frame.section[:3] @ direction
        if abs(rate) < 1e-12:
            end = -np.inf if beyond > 0 else end
        elif rate < 0:
            start = -beyond / rate
        else:
            end = -beyond / rate
    entries = []
    for space in spaces:
        steps, entering = _crossings(space.body, point, direction)
        entering = entering[steps > start]
        steps = steps[steps > start]
        if len(steps):
            # A line that first leaves a space was in it already at the section.
            entries.append((steps.min() if entering[steps.argmin()] else start, space.name))
    step, name = min(entries, default=(np.inf, None))
    return name if step < end else None


def _crossings(body: Body, point: Floats, direction: Floats) -> tuple[Floats, Floats]:
    """How far along the line it meets each triangle, and whether it enters there (Möller and Trumbore, 1997)."""
    with np.errstate(divide="ignore", invalid="ignore"):
        slabs = (np.array(body.bounds) - point) / direction
        misses = slabs.min(axis=0).max() > slabs.max(axis=0).min()
        a, b, c = body.vertices[body.faces[: 0 if misses else None].T]
        across = np.cross(direction, c - a)
        turned = np.cross(point - a, b - a)
        facing = ((b - a) * across).sum(axis=1)
        u = ((point - a) * across).sum(axis=1) / facing
        v = turned @ direction / facing
        hit = (u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9)
        return (((c - a) * turned).sum(axis=1) / facing)[hit], facing[hit] > 0
