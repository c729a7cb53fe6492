"""Closed bodies through cross-sections, each an (n, 2) array of (y, z) that runs anticlockwise."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.readers.polygons import flat_triangles, split_quads
from hullkit_geometry.importing.repair.bodies import check_simple, compact, manifold_shells
from hullkit_geometry.importing.repair.surface import Surface, loops_of, weld_corners
from hullkit_geometry.kernel.topology import cheapest_rungs
from hullkit_geometry.mesh import signed_volume
from hullkit_geometry.numbers import Floats, Integers


def loft_grid(xs: Floats, sections: Floats) -> Body:
    """A symmetric body through many half sections, (stations, points, 2), whose points correspond."""
    vertices = np.column_stack([np.repeat(xs, sections.shape[1]), sections.reshape(-1, 2)])
    index = np.arange(len(vertices)).reshape(sections.shape[:2])
    quads = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], axis=-1).reshape(-1, 4)
    return _close_ends(_both_sides(Surface(vertices, split_quads(vertices, quads)), index[:, 0], index[:, -1]))


def loft_sections(xs: Sequence[float], sections: Sequence[Floats], half: bool) -> Body:
    """A body with straight lines between sections of any number of points: half sections, or else whole rings."""
    if not half:
        sections = [_from_the_keel(ring) for ring in sections]
    vertices = np.vstack([np.column_stack([np.full(len(s), x), s]) for x, s in zip(xs, sections, strict=True)])
    starts = np.cumsum([0, *map(len, sections)])
    strips = []
    for number, (aft, fore) in enumerate(pairwise(sections)):
        rungs = cheapest_rungs(_likeness(aft), _likeness(fore)) + starts[number : number + 2]
        strips.append(np.column_stack([rungs[:-1, 0], rungs[1:, 0], rungs[1:, 1], rungs[:-1, 1]]))
    surface = _fan_quads(vertices, np.vstack(strips))
    return _close_ends(_both_sides(surface, starts[:-1], starts[1:] - 1) if half else surface)


def anticlockwise(points: Floats, half: bool) -> Floats:
    """A half section is closed along the centreline, and so then runs from the keel to the deck."""
    y, z = (np.vstack([(0, points[0, 1]), points, (0, points[-1, 1])]) if half else points).T
    area = np.sum(y * np.roll(z, -1) - z * np.roll(y, -1))
    return points[::-1] if area < 0 or (area == 0 and z[0] > z[-1]) else points


def _from_the_keel(ring: Floats) -> Floats:
    """Start each ring at the like place, and end it there."""
    ring = ring[:-1] if len(ring) > 1 and (ring[0] == ring[-1]).all() else ring
    first = int(np.argmin(((ring - ring.min(axis=0)) / np.maximum(np.ptp(ring, axis=0), 1e-300)) @ (1, 1.001)))
    return np.vstack([ring[first:], ring[: first + 1]])


def _likeness(points: Floats) -> Floats:
    """Where each point lies in its section's own bounding box, and which ways the outline comes to it and leaves."""
    scaled = (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-300)
    steps = np.diff(scaled, axis=0, prepend=scaled[:1], append=scaled[-1:])
    steps *= 0.1 / np.maximum(np.linalg.norm(steps, axis=1, keepdims=True), 1e-300)
    return np.hstack([scaled, steps[:-1], steps[1:]])


def _fan_quads(vertices: Floats, quads: Integers) -> Surface:
    """Four triangles about the middle hold the same volume as a twisted quadrilateral, which two do not."""
    a, b, c, d = vertices[quads].transpose(1, 0, 2)
    twisted = abs(np.einsum("ij,ij->i", np.cross(b - a, d - a), c - a)) > 1e-12 * np.linalg.norm(c - a, axis=1) ** 3
    hubs = len(vertices) + np.arange(twisted.sum())
    rim = quads[twisted]
    fans = np.column_stack([rim.ravel(), np.roll(rim, -1, axis=1).ravel(), np.repeat(hubs, 4)])
    faces = np.vstack([split_quads(vertices, quads[~twisted]), fans])
    return Surface(np.vstack([vertices, vertices[rim].mean(axis=1)]), faces)


def _both_sides(side: Surface, keel: Integers, deck: Integers) -> Surface:
    """A side and its mirror image, joined straight across along its lower and its upper edge."""
    whole = side.plus(side.mirror_image())
    count = len(side.vertices)
    start = np.append(keel[:-1], deck[1:])
    end = np.append(keel[1:], deck[:-1])
    across = np.column_stack([start, end, end + count, start, end + count, start + count]).reshape(-1, 3)
    return Surface(whole.vertices, np.vstack([whole.faces, across]))


def _close_ends(tube: Surface) -> Body:
    """Where the breadth is nothing the two sides cancel, and then the ends are capped."""
    surface = Surface(*weld_corners(tube.vertices, tube.faces)).without_collapsed()
    surface = surface.without_folds() if len(surface.faces) else surface
    if len(surface.faces):
        loops = loops_of(surface.rim[:, ::-1])
        caps = [flat_triangles(surface.vertices, [loop]) for loop in loops]
        surface = manifold_shells(Surface(surface.vertices, np.vstack([surface.faces, *caps])))
    if not len(surface.faces) or signed_volume(surface.vertices, surface.faces) <= 0:
        raise HullkitError("The offsets enclose no volume.")
    body = compact(surface.vertices, surface.faces)
    check_simple(body, "Check the order of the points in the sections there.")
    return body
