"""Half hulls."""

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.repair.surface import Surface


def is_one_sided(surface: Surface, gap: float) -> bool:
    (_, starboard, _), (_, port, _) = surface.bounds
    return bool(min(port, -starboard) <= gap)


def is_open_half(surface: Surface, gap: float) -> bool:
    """Whether the surface keeps to one side, and ends on the centreplane for much of its length."""
    if not is_one_sided(surface, gap):
        return False
    ends = surface.vertices[surface.edges[surface.free_edges]]
    on_plane = ends[(abs(ends[..., 1]) <= gap).all(axis=1) & (ends[..., 2].min(axis=1) < surface.bounds[1][2] - gap)]
    return bool(abs(on_plane[:, 0, 0] - on_plane[:, 1, 0]).sum() > 0.3 * surface.size[0])


def is_walled_half(surface: Surface, gap: float) -> bool:
    """Whether its whole profile is a wall on the centreplane, unlike its other side. A pontoon has two such walls."""
    if not is_one_sided(surface, gap):
        return False
    breadths = abs(surface.vertices[surface.faces, 1])
    sideways = abs(surface.normals[:, 1])
    wall, side = (sideways[(abs(breadths - at) <= gap).all(axis=1)].sum() for at in (0, breadths.max()))
    return bool(wall > 0.45 * sideways.sum() and side < 0.98 * wall)


def without_wall(surface: Surface, gap: float) -> Surface:
    """Less the faces that lie in the centreplane."""
    if not is_one_sided(surface, gap):
        raise HullkitError("half is true, but the hull lies on both sides of y = 0. Check origin, forward and up.")
    # A fine stem comes within the gap too, so the wall is what lies as near the plane as the rim of any wall does.
    offsets = abs(surface.vertices[surface.faces, 1]).max(axis=1)
    return surface.only((offsets > gap / 100) | (abs(surface.normals[:, 1]) < 0.99 * surface.areas))


def mirror_half(surface: Surface, gap: float) -> Surface:
    """Both sides, joined where the open edges reach the centreplane."""
    vertices = surface.vertices.copy()
    side = 1.0 if surface.bounds[0][1] + surface.bounds[1][1] > 0 else -1.0
    vertices[side * vertices[:, 1] < 0, 1] = 0
    seam = np.unique(surface.rim)
    seam = seam[abs(vertices[seam, 1]) <= gap]
    vertices[seam, 1] = 0
    half = Surface(vertices, surface.faces).only(vertices[surface.faces, 1].any(axis=1))
    seam = np.unique(half.rim)
    seam = seam[vertices[seam, 1] == 0]
    numbers = np.arange(2 * len(vertices))
    numbers[seam + len(vertices)] = seam
    whole = half.plus(half.mirror_image())
    return Surface(whole.vertices, numbers[whole.faces])
