"""From the triangles of a real file to a closed body, with an account of each repair."""

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.repair import halves
from hullkit_geometry.importing.repair.bodies import (
    TURNED,
    check_simple,
    compact,
    split_shells,
    unite_bodies,
    volumes_of,
)
from hullkit_geometry.importing.repair.surface import Surface, check_size, count_text
from hullkit_geometry.numbers import Floats, Integers
from hullkit_geometry.tolerances import ROUNDING, SEAM


def repair_mesh(
    vertices: Floats,
    faces: Integers,
    name: str,
    draft: float | None = None,
    half: bool | None = None,
    mirror_closed: bool = True,
) -> tuple[Body, list[str]]:
    """The body that triangles in ship axes and metres describe, and the repairs that it took.

    A closed mesh that needs none comes back as it is. `half` says whether to mirror; None leaves that to be seen.
    """
    surface = _checked_surface(vertices, faces, name)
    gap = SEAM * min(surface.size[1:])
    repairs = list[str]()
    if half is None and (mirror_closed or len(surface.free_edges)) and halves.is_walled_half(surface, gap):
        half = True
    if half or not _is_sound(surface):
        from hullkit_geometry.importing.repair.mending import Mender

        surface = Mender(surface, draft, half, repairs).mend()
    body = _one_body(surface, name, repairs)
    check_simple(body)
    return body, list(dict.fromkeys(repairs))


def _checked_surface(vertices: Floats, faces: Integers, name: str) -> Surface:
    if not len(faces):
        raise HullkitError(f"{name} has no triangles.")
    check_size(len(faces), name)
    if not np.isfinite(vertices).all() or abs(vertices).max() > 1e12:
        raise HullkitError(f"{name} has coordinates that are not finite numbers, or are absurdly large.")
    if faces.min() < 0 or faces.max() >= len(vertices):
        raise HullkitError(f"{name} is damaged: a face uses a vertex that is not among its {len(vertices):,}.")
    surface = Surface(vertices, faces).without_collapsed()
    if not len(surface.faces) or surface.size.min() <= 1e-9 * surface.size.max():
        raise HullkitError(f"{name} is flat, and encloses no volume.")
    return surface


def _is_sound(surface: Surface) -> bool:
    """Whether every edge joins two faces that are wound alike."""
    return bool((surface.sharing[1] == 2).all()) and not surface.winding[1].any() and not len(surface.rim)


def _one_body(surface: Surface, name: str, repairs: list[str]) -> Body:
    """Closed shells turned outward, less those that are empty, and united where they meet."""
    if not len(surface.faces):
        raise HullkitError(f"{name} encloses no volume.")
    patches = surface.patches
    volumes = volumes_of(surface, patches)
    areas = np.bincount(patches, surface.areas)
    solid = abs(volumes) > areas * ROUNDING * surface.size.min()
    if not solid.any():
        raise HullkitError(f"{name} encloses no volume.")
    if areas[~solid].sum() > ROUNDING * areas.sum():
        repairs.append(f"Dropped {count_text(int((~solid).sum()), 'sheet')} without thickness.")
    if (volumes[solid] < 0).any():
        repairs.append(TURNED)
    surface = surface.turned((volumes < 0)[patches]).only(solid[patches])
    if solid.sum() > 1 and (union := unite_bodies(split_shells(surface, patches[solid[patches]]), repairs)):
        return union
    low, high = surface.bounds
    if not repairs and all(
        a <= column.min() and column.max() <= b for a, column, b in zip(low, surface.vertices.T, high, strict=True)
    ):
        return Body(surface.vertices, surface.faces)
    return compact(surface.vertices, surface.faces)
