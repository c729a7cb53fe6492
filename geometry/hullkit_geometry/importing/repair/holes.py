"""Closing what is left open, where there is little doubt about what belongs there."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.readers.polygons import flat_triangles, loop_area
from hullkit_geometry.importing.repair.bodies import contains
from hullkit_geometry.importing.repair.surface import Surface, count_text, extent, loops_of
from hullkit_geometry.kernel.topology import least_area_splits
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats, Integers

# The volume in doubt over all the holes may reach these shares of the hull's bounding box.
DOUBT_BELOW_WATER = 2e-4
DOUBT_ABOVE_WATER = 2e-3
END = 0.12  # a transom lies within this share of the length from the end
FLAT_TRANSOM = 0.9  # its area seen square on, as a share of its area; a stern that has broken off is more ragged
MAX_HOLES = 20_000
MAX_EXACT_CORNERS = 300


@dataclass(frozen=True, eq=False)
class Cover:
    """Triangles over a hole, and the volume by which they may be wrong."""

    faces: Integers
    kinds: tuple[str, ...]
    doubt: float
    wet: bool
    points: Floats  # on its rim, or on the doubtful part of it

    def unless_within(self, bodies: Sequence[Body], gap: float) -> "Cover":
        """A cover that lies in or on another body makes no difference to the volume."""
        probes = (self.points[:: 1 + len(self.points) // 50, None] + gap * np.vstack([np.eye(3), -np.eye(3)])).reshape(
            -1, 3
        )
        if any(contains(body, probes).reshape(-1, 6).any(axis=1).all() for body in bodies):
            return Cover(self.faces, ("hole",), 0.0, self.wet, self.points)
        return self


def covers(surface: Surface, gap: float, dry: float) -> list[Cover]:
    """A cover for each hole in an outward-facing surface."""
    vertices = surface.vertices
    loops = loops_of(surface.rim[:, ::-1])
    if len(loops) > MAX_HOLES:
        raise HullkitError(f"The surface is in shreds: it has {len(loops):,} holes. Export it again, joined.")
    size = len(vertices)
    keys = surface.edges @ (size, 1)
    on_rim = np.flatnonzero(np.isin(keys, surface.rim @ (size, 1)))
    beside = dict(zip(keys[on_rim].tolist(), (on_rim // 3).tolist(), strict=True))
    slits = [loop for loop in loops if _width(vertices[loop]) < gap]
    wide = [loop for loop in loops if _width(vertices[loop]) >= gap]
    groups = [([loop], _least_area(vertices, loop)) for loop in slits]
    groups += [(group, _spanning(vertices, group)) for group in _in_one_plane(vertices, wide, gap)]
    result = []
    for group, faces in groups:
        edges = np.vstack([np.column_stack([np.roll(loop, -1), loop]) for loop in group])
        around = np.array([beside[key] for key in (edges @ (size, 1)).tolist()])
        result.append(_assess_cover(surface, faces, edges, around, gap, dry))
    return result


def check_doubt(found: Sequence[Cover], surface: Surface, gap: float) -> None:
    for wet, share in ((True, DOUBT_BELOW_WATER), (False, DOUBT_ABOVE_WATER)):
        group = [cover for cover in found if cover.wet == wet]
        if sum(cover.doubt for cover in group) > share * surface.size.prod():
            worst = max(group, key=lambda cover: cover.doubt)
            hint = "Mend it where the file was made, and check forward= and up=."
            if np.ptp(worst.points[:, 1]) < gap and np.ptp(worst.points[:, 0]) > surface.size[0] / 2:
                hint = "If this is a half hull, give origin= so that its centreplane is at y = 0."
            raise HullkitError(
                f"The hull has a hole {'below' if wet else 'above'} water that cannot be closed with confidence, "
                f"at {extent(worst.points)}. {hint}"
            )


def describe_covers(found: Sequence[Cover]) -> list[str]:
    notes = []
    openings: dict[str, list[Floats]] = {}
    for cover in found:
        if names := " and ".join(kind for kind in cover.kinds if kind in ("deck", "transom", "bow")):
            openings.setdefault(names, []).append(cover.points)
    for names, points in openings.items():
        notes.append(f"Closed the open {names} straight across, within {extent(np.vstack(points))}.")
    for kind in ("slit", "hole"):
        if group := [cover for cover in found if kind in cover.kinds]:
            largest = max(group, key=lambda cover: np.ptp(cover.points, axis=0).max())
            notes.append(f"Closed {count_text(len(group), kind)}, the largest at {extent(largest.points)}.")
    return notes


def _assess_cover(
    surface: Surface, faces: Integers, edges: Integers, around: Integers, gap: float, dry: float
) -> Cover:
    """`edges` are the hole's, and `around` the faces that they belong to."""
    vertices = surface.vertices
    low, high = surface.bounds
    points = vertices[edges[:, 0]]
    corners = vertices[faces]
    normals = area_vectors(vertices, faces)
    areas = np.linalg.norm(normals, axis=1)
    lengths = np.linalg.norm(vertices[edges[:, 1]] - points, axis=1)
    width = 2 * areas.sum() / max(lengths.sum(), 1e-300)
    if width < gap:
        return Cover(faces, ("slit",), float(areas.sum() * width), True, points)
    if len(faces) == 1 and areas[0] < 2 * surface.areas[around].max():  # one triangle like the others has been lost
        return Cover(faces, ("hole",), 0.0, True, points)
    above = corners[..., 2].min(axis=1) >= dry - gap
    across = abs(normals[:, 1]) <= 0.5 * areas
    aft = (corners[..., 0].max(axis=1) < low[0] + END * (high - low)[0]) & (normals[:, 0] < -0.5 * areas)
    aft &= np.linalg.norm(normals[aft].sum(axis=0)) > FLAT_TRANSOM * areas[aft].sum()
    # The plating meets a deck or a transom at an angle, so its slope says nothing about them.
    deck = above & across & (normals[:, 2] > -0.5 * areas) & ~aft
    bow = (corners[..., 0].min(axis=1) > high[0] - gap) & (normals[:, 0] > 0) & _open_aft(surface, gap)
    parts = {"deck": deck, "transom": aft, "bow": bow}
    kinds = tuple(kind for kind, part in parts.items() if areas[part].sum() > gap * np.ptp(points[:, 1]))
    unsure = ~(deck | aft | bow)
    if not unsure.any():
        return Cover(faces, kinds or ("hole",), 0.0, False, points)
    own = {(b, a): face for face, (p, q, r) in enumerate(faces.tolist()) for a, b in ((p, q), (q, r), (r, p))}
    inside = np.array([own.get((a, b), 0) for a, b in edges.tolist()])
    weights = lengths * unsure[inside]
    outside = surface.normals[around]
    overall = np.tile(normals[unsure].sum(axis=0), (len(edges), 1))
    nearest = np.where((areas[inside] > gap * lengths / 100)[:, None], normals[inside], overall)
    # Plating that leaves the rim at an angle to the cover would have bulged by about half the angle times the span.
    angle = max(_mean_angle(facing, outside, weights) for facing in (nearest, overall))
    area = float(areas[unsure].sum())
    doubt = area * min(4 * width, area**0.5) * angle / 2
    if not kinds or doubt > 0.01 * DOUBT_BELOW_WATER * surface.size.prod():
        kinds += ("hole",)
    where = corners[unsure].reshape(-1, 3) if doubt > DOUBT_BELOW_WATER * surface.size.prod() else points
    return Cover(faces, kinds, doubt, not above[unsure].all(), where)


def _mean_angle(first: Floats, second: Floats, weights: Floats) -> float:
    angles = np.arctan2(np.linalg.norm(np.cross(first, second), axis=1), np.einsum("ij,ij->i", first, second))
    return float(np.average(angles, weights=weights)) if weights.any() else np.pi / 2


def _open_aft(surface: Surface, gap: float) -> bool:
    """Whether the shell is a tube whose ends were never capped, and not a hull that has lost its bow."""
    ends = surface.vertices[surface.rim]
    at_stern = ends[(ends[..., 0] < surface.bounds[0][0] + gap).all(axis=1)]
    return bool(len(at_stern)) and bool(np.ptp(at_stern[..., 1]) > 10 * gap)


def _width(points: Floats) -> float:
    girth = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).sum()
    return float(2 * np.linalg.norm(loop_area(points)) / max(girth, 1e-300))


def _is_flat(points: Floats, normal: Floats, tolerance: float) -> bool:
    return bool(np.ptp(points @ normal) <= tolerance * np.linalg.norm(normal))


def _in_one_plane(vertices: Floats, loops: list[Integers], gap: float) -> list[list[Integers]]:
    """Each loop with those that are holes in it, as a moon pool's is in the deck."""
    normals = np.array([loop_area(vertices[loop]) for loop in loops]).reshape(-1, 3)
    boxes = np.array([(vertices[loop].min(axis=0), vertices[loop].max(axis=0)) for loop in loops]).reshape(-1, 2, 3)
    groups = []
    left = np.ones(len(loops), dtype=bool)
    for outer in np.argsort(-np.linalg.norm(normals, axis=1)):
        if left[outer]:
            within = (boxes[:, 0] >= boxes[outer, 0] - gap).all(axis=1) & (boxes[:, 1] <= boxes[outer, 1] + gap).all(1)
            inner = [
                other
                for other in np.flatnonzero(left & within & (normals @ normals[outer] < 0))
                if _is_flat(vertices[np.append(loops[outer], loops[other])], normals[outer], gap)
            ]
            left[[outer, *inner]] = False
            groups.append([loops[number] for number in (outer, *inner)])
    return groups


def _spanning(vertices: Floats, loops: list[Integers]) -> Integers:
    points = vertices[loops[0]]
    if len(loops) > 1 or _is_flat(points, loop_area(points), 1e-5 * np.ptp(points, axis=0).max()):
        return flat_triangles(vertices, loops)
    faces = _athwartships(vertices, loops[0])
    normals = area_vectors(vertices, faces)
    facing = loop_area(points)
    folded = (normals @ facing).clip(max=0).sum() < -1e-6 * facing @ facing
    if (
        folded
        and abs(facing[0]) > 0.8 * np.linalg.norm(facing)
        and _is_flat(points, facing, 0.1 * np.ptp(points[:, 1]))
    ):
        return flat_triangles(vertices, loops)  # a transom whose outline doubles back
    if len(points) > 5 and abs(normals[:, 1]).sum() < 0.1 * np.linalg.norm(normals, axis=1).sum():
        return faces
    return _least_area(vertices, loops[0])


def _athwartships(vertices: Floats, loop: Integers) -> Integers:
    """Strips from side to side, which follow the sheer and then turn down an open transom."""
    points = vertices[loop]
    points[:, 1] -= (points[:, 1].min() + points[:, 1].max()) / 2
    crossings = np.flatnonzero((points[:, 1] > 0) != (np.roll(points[:, 1], 1) > 0))
    first = crossings[np.argmax(points[crossings, 0] + points[crossings, 2])] if len(crossings) else 0
    order = np.roll(loop, -first).tolist()
    corners = np.roll(points, -first, axis=0).tolist()

    def skew(i: int, j: int) -> float:
        x, y, z = corners[i]
        u, v, w = corners[j]
        return (x - u) ** 2 + (z - w) ** 2 + 1e-4 * (y + v) ** 2

    faces = []
    i = 0
    j = len(order) - 1
    while j - i > 1:
        if skew(i + 1, j) <= skew(i, j - 1):
            faces.append((order[j], order[i], order[i + 1]))
            i += 1
        else:
            faces.append((order[j - 1], order[j], order[i]))
            j -= 1
    return np.array(faces)


def _least_area(vertices: Floats, loop: Integers) -> Integers:
    faces: list[Sequence[int]] = []
    while len(loop) > MAX_EXACT_CORNERS:  # cut off the smallest ears, no two of them neighbours
        ears = np.column_stack([np.roll(loop, 1), loop, np.roll(loop, -1)])[1:-1:2]
        cut = np.argsort(np.linalg.norm(area_vectors(vertices, ears), axis=1))[: len(ears) // 2]
        faces += ears[cut].tolist()
        loop = np.delete(loop, 1 + 2 * cut)
    splits = least_area_splits(vertices[loop])
    pending = [(0, len(loop) - 1)]
    while pending:
        i, j = pending.pop()
        if j - i > 1:
            faces.append((loop[i], loop[splits[i, j]], loop[j]))
            pending += [(i, splits[i, j]), (splits[i, j], j)]
    return np.array(faces, dtype=np.int64).reshape(-1, 3)
