"""Hulls from triangle meshes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.importing.repair.steps import repair_mesh
from hullkit_geometry.importing.source import Source
from hullkit_geometry.numbers import positive


def hull_from_mesh(mesh: Any, lpp: float | None, draft: float | None) -> Hull:
    source = mesh_source(mesh)
    draft = None if draft is None else positive("draft", draft)
    # A closed mesh from a script is taken at its word, even with a flat side on the centreplane.
    body, repairs = repair_mesh(source.vertices, source.faces, "The mesh", draft, mirror_closed=False)
    return hull_with_notes(body, "The mesh", f"a mesh of {len(source.faces):,} triangles", repairs, lpp, draft)


def mesh_source(mesh: Any) -> Source:
    """A trimesh, or anything else with `vertices` and triangular `faces`."""
    try:
        vertices = np.array(mesh.vertices, dtype=np.float64)
        faces = np.array(mesh.faces, dtype=np.int64, order="C")
        usable = not faces.size or vertices.shape[1:] == faces.shape[1:] == (3,)
    except (AttributeError, TypeError, ValueError):
        usable = False
    if not usable:
        raise HullkitError(f"Expected a mesh with vertices and triangular faces, not {type(mesh).__name__}.")
    return Source("a mesh", vertices, faces)


def hull_with_notes(
    body: Body, name: str, what: str, repairs: Sequence[str], lpp: float | None, draft: float | None
) -> Hull:
    """The hull around a body. Its notes say what was read, its size, and each repair, which is also a warning."""
    length, beam, height = np.ptp(body.bounds, axis=0)
    size = f"{length:.5g} m long, {beam:.4g} m wide and {height:.4g} m high"
    for number, repair in enumerate(repairs):
        warn(f"{name} ({size}): {repair}" if number == 0 else f"{name}: {repair}")
    notes = f"Read {what}.", f"The hull is {size}, and encloses {body.volume:.6g} m³.", *repairs
    return replace(Hull.measured(body, lpp, draft), notes=notes)
