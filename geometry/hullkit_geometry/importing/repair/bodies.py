"""Closed shells as one body, in which no space counts twice."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from manifold3d import Manifold, OpType

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.repair.surface import Surface, count_text, extent
from hullkit_geometry.kernel.rays import cast
from hullkit_geometry.numbers import Floats, Integers

MAX_BODIES = 5000
MISCOUNTED = 1e-3  # the share of the volume that may lie where the surface has passed through itself
PROBES = 1000
TURNED = "Turned faces that pointed inward."
_ASKEW = np.array([0.0123, 0.0457, 0.9989])  # so that no ray runs along a face or through a row of edges


def volumes_of(surface: Surface, pieces: Integers) -> Floats:
    """The signed volume within each closed piece."""
    corners = surface.vertices[surface.faces[:, 0]] - surface.vertices[surface.faces[0, 0]]
    return np.bincount(pieces, np.einsum("ij,ij->i", corners, surface.normals)) / 3


def split_shells(surface: Surface, pieces: Integers) -> list[Body]:
    if pieces.max() >= MAX_BODIES:
        raise HullkitError(f"The file holds {pieces.max() + 1:,} bodies, beyond the limit of {MAX_BODIES:,}.")
    order = np.argsort(pieces, kind="stable")
    groups = np.split(surface.faces[order], np.flatnonzero(np.diff(pieces[order])) + 1)
    return [compact(surface.vertices, faces) for faces in groups]


def compact(vertices: Floats, faces: Integers) -> Body:
    used = np.zeros(len(vertices), dtype=bool)
    used[faces] = True
    return Body(vertices[used], (np.cumsum(used) - 1)[faces])


def manifold_shells(surface: Surface) -> Surface:
    """A closed surface, less faces that lie back to back, with vertices split where more than two faces meet."""
    if (surface.sharing[1] == 2).all():
        return surface
    surface = surface.without_folds()
    if not len(surface.faces):
        return surface
    body = to_body(to_manifold(compact(surface.vertices, surface.faces)))
    return Surface(np.array(body.vertices), np.array(body.faces))


def unite_bodies(bodies: Sequence[Body], notes: list[str]) -> Body | None:
    """The space within any of some outward-facing bodies, or None if they neither overlap nor touch."""
    solids = [to_manifold(body) for body in bodies]
    union = Manifold.batch_boolean(solids, OpType.Add)
    if union.surface_area() >= (1 - 1e-9) * sum(solid.surface_area() for solid in solids):
        return None
    twice = sum(solid.volume() for solid in solids) - union.volume()
    shared = f", so that the {twice:.4g} m³ which they share count once" if twice > 1e-9 * union.volume() else ""
    notes.append(f"United {count_text(len(bodies), 'body', 'bodies')} that touch or overlap{shared}.")
    whole = to_body(union)
    surface = Surface(np.array(whole.vertices), np.array(whole.faces))
    outer = volumes_of(surface, surface.patches) > 0  # the rest are sealed hollows, which the sea cannot reach
    if outer.all():
        return whole
    filled = split_shells(surface.only(outer[surface.patches]), surface.patches[outer[surface.patches]])
    return to_body(Manifold.batch_boolean([to_manifold(body) for body in filled], OpType.Add))


def contains(body: Body, points: Floats) -> Any:
    distances = cast(body.tree, points, np.tile(_ASKEW, (len(points), 1)), np.inf, 32)[1]
    return np.sign(distances).sum(axis=1) < 0


def check_simple(
    body: Body, remedy: str = "Mend it where it was made, or export the parts as separate closed bodies."
) -> None:
    """Refuse a closed surface that passes through itself, so that some space counts twice or counts against it."""
    low, high = np.array(body.bounds)
    steps = np.arange(1, PROBES + 1)[:, None] * np.array(
        [0.7548776662, 0.5698402910, 0.0]
    )  # an even scatter over the plan
    starts = low + (steps + 0.5) % 1 * (high - low)
    starts[:, 2] = 2 * low[2] - high[2]
    distances = cast(body.tree, starts, np.tile((0.0, 0.0, 1.0), (PROBES, 1)), np.inf, 32)[1]
    whole = np.sign(distances).sum(axis=1) == 0  # a ray exactly along an edge meets both its faces, and says nothing
    starts = starts[whole]
    distances = distances[whole]
    distances = np.take_along_axis(distances, np.argsort(abs(distances), axis=1), axis=1)
    depth = np.cumsum(np.sign(distances), axis=1)[:, :-1]
    lengths = np.diff(abs(distances), axis=1)
    wrong = (lengths * ((depth < 0) | (depth > 1))).sum(axis=1)
    if wrong.sum() > MISCOUNTED * (lengths * (depth != 0)).sum():
        worst = starts[wrong > wrong.max() / 4]
        raise HullkitError(
            f"The hull's surface passes through itself within {extent(worst).partition(', z')[0]} m, so its volume "
            f"would be wrong. {remedy}"
        )
