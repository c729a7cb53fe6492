"""The closed, exactly symmetric mesh of a hull surface."""

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.forms.splines import basis
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.numbers import Floats, Integers
from hullkit_geometry.slicing.splitting import split_at

CAMBER_STRIPS = 8  # across each half of the deck
ROUNDING = 1e-12  # of a main dimension
NEAR_TRANSOM = 2e-5  # of the length: a vertex this near the transom moves into it, and leaves no sliver


def surface_body(surface: HullSurface, us: Floats, vs: Floats, flats: tuple[float, float, float]) -> Body:
    """The mesh with columns at `us` and rows at `vs`.

    `flats` are the half-breadth, draught and depth, which points that differ only by rounding take exactly.
    """
    shell = surface.points(us, vs)
    for coordinates, value in zip((shell[..., 1], shell[..., 2], shell[..., 2]), flats, strict=True):
        coordinates[abs(coordinates - value) < ROUNDING * value] = value
    across = np.linspace(1, 0, CAMBER_STRIPS + 1)[1:] if surface.crown.any() else np.zeros(1)
    deck: Floats = np.repeat(shell[:, -1:], len(across), axis=1)
    deck[..., 1] *= across
    deck[..., 2] += np.outer(basis(surface.u_knots, us) @ surface.crown, 1 - across**2)
    keel = shell[:, : int(shell[:, 0, 1].any())] * (1, 0, 1)  # no row if there is no flat bottom
    grid: Floats = np.concatenate([keel, shell, deck], axis=1)
    index: Integers = np.arange(grid[..., 0].size).reshape(len(us), -1)
    # Bottom and deck come to a point at each end.
    rows = np.clip(np.arange(index.shape[1]), keel.shape[1], keel.shape[1] + len(vs) - 1)
    index[[0, -1]] = index[[0, -1]][:, rows]
    vertices = grid.reshape(-1, 3)
    faces = _triangles(index, int(shell[:, :, 1].sum(axis=1).argmax()))
    if surface.transom is not None:
        vertices, faces = _with_transom(vertices, faces, surface.transom)
    return _both_sides(vertices, faces)


def _triangles(index: Integers, fullest: int) -> Integers:
    """Columns lean away from the `fullest` one as they rise, so the short diagonal differs fore and aft."""
    a = index[:-1, :-1]
    b = index[:-1, 1:]
    c = index[1:, 1:]
    d = index[1:, :-1]
    aft = np.stack([a, b, c, a, c, d], axis=-1)
    fore = np.stack([a, b, d, b, c, d], axis=-1)
    faces = np.concatenate([aft[:fullest], fore[fullest:]]).reshape(-1, 3)
    return faces[(faces[:, 0] != faces[:, 1]) & (faces[:, 1] != faces[:, 2]) & (faces[:, 2] != faces[:, 0])]


def _with_transom(vertices: Floats, faces: Integers, x: float) -> tuple[Floats, Integers]:
    along = vertices[:, 0]
    along[abs(along - x) < NEAR_TRANSOM * np.ptp(along)] = x
    aft = (along <= x)[faces]
    clear = ~(aft[:, 0] | aft[:, 1] | aft[:, 2])
    vertices, cut = split_at(vertices, faces[~clear & ~aft.all(axis=1)], 0, np.array([x]))
    cut = cut[(vertices[cut, 0] > x).any(axis=1)]
    edges = cut[:, [1, 0, 2, 1, 0, 2]].reshape(-1, 2)
    rim = edges[(vertices[edges, 0] == x).all(axis=1)]
    heights = vertices[rim, 2]
    hub = x, 0.0, 0.2 * heights.min() + 0.8 * heights.max()
    fan = np.column_stack([rim, np.full(len(rim), len(vertices))])
    return np.vstack([vertices, hub]), np.vstack([faces[clear], cut, fan])


def _both_sides(vertices: Floats, faces: Integers) -> Body:
    used = np.zeros(len(vertices), dtype=bool)
    used[faces] = True
    vertices = vertices[used]
    faces = (np.cumsum(used) - 1)[faces]
    outboard = vertices[:, 1] != 0
    image = np.where(outboard, len(vertices) + np.cumsum(outboard) - 1, np.arange(len(vertices)))
    return Body(np.vstack([vertices, vertices[outboard] * (1, -1, 1)]), np.vstack([faces, image[faces[:, ::-1]]]))
