"""What each space holds, and what part of the hull no space covers."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.model.kinds import KINDS
from hullkit.model.ship import Ship, as_ship
from hullkit.model.spaces import Compartment
from hullkit.model.values import Default
from hullkit_geometry.body import Body
from hullkit_geometry.hull import Hull
from hullkit_geometry.kernel import free_surface
from hullkit_geometry.tolerances import OVERLAP

if TYPE_CHECKING:
    import pandas as pd

UNITS = {
    "volume": "m³",
    "capacity": "m³",
    "density": "t/m³",
    "mass": "t",
    "lcg": "m",
    "tcg": "m",
    "vcg": "m",
    "free_surface_moment": "t m",
}
SCANNED_LEVELS = 24


def capacities(ship: Ship | Hull) -> pd.DataFrame:
    """Every compartment by name, when full.

    `volume` is moulded and `capacity` is net of the steel deduction. `free_surface_moment` is the greatest at any
    level with the ship upright. A dry space has none, and has a `mass` only if it was given a density.
    `attrs["uncovered"]` is the volume of the hull that is in no compartment.
    """
    ship = as_ship(ship)
    rows = []
    for name, space in ship.compartments.items():
        body, density = ship.geometry.compartments[name], contents_density(space)
        net = 1 - space.deduction
        moment = density * net * greatest_inertia(body) if space.is_tank else math.nan
        rows.append((body.volume, net * body.volume, density, density * net * body.volume, *body.centre, moment))
    names = {"name": list(ship.compartments), "kind": [space.kind for space in ship.compartments.values()]}
    frame = table(names | dict(zip(UNITS, np.reshape(rows, (-1, len(UNITS))).T, strict=True)), UNITS, "name")
    frame.attrs["uncovered"] = uncovered_volume(ship)
    return frame


def capacities_by_kind(ship: Ship | Hull) -> pd.DataFrame:
    """The totals of each kind of space. Centres are those of the mass, or of the capacity where there is none."""
    spaces, rows = capacities(ship), []
    summed = ("volume", "capacity", "mass", "free_surface_moment")
    for kind in KINDS:
        group = spaces[spaces["kind"] == kind]
        if len(group):
            weights = group["mass" if group["mass"].notna().all() else "capacity"]
            row = {column: group[column].sum(skipna=False) for column in summed}
            row |= {column: np.average(group[column], weights=weights) for column in ("lcg", "tcg", "vcg")}
            rows.append(row | {"kind": kind, "spaces": len(group)})
    columns = ["kind", "spaces", *(column for column in UNITS if column != "density")]
    return table({column: [row[column] for row in rows] for column in columns}, UNITS, "kind")


def contents_density(space: Compartment) -> float:
    """NaN for a dry space with no density of its own, whose default is only that of flood water."""
    return float(space.density) if space.is_tank or not isinstance(space.density, Default) else math.nan


def net_capacity(ship: Ship, name: str) -> float:
    return ship.geometry.compartments[name].volume * (1 - ship.compartments[name].deduction)


def greatest_inertia(body: Body) -> float:
    """The greatest transverse moment of inertia of a level surface in the body, in m⁴."""
    (_, _, bottom), (_, _, top) = body.bounds
    hair = 2e-9 * max(top - bottom, 1.0)
    # The surface jumps at a flat and may peak at a knuckle; an even scan could step over either.
    steps = np.unique(body.vertices[:, 2].round(9))
    if len(steps) > SCANNED_LEVELS:
        a, b, c = body.vertices[:, 2][body.faces].T
        steps = np.unique(a[abs(a - b) + abs(a - c) < hair].round(9))
    levels = np.concatenate([np.linspace(bottom, top, SCANNED_LEVELS + 1)[1:-1], steps - hair, steps + hair])
    return free_surface.greatest_inertia(body.tree, levels, (top - bottom) / SCANNED_LEVELS)


def uncovered_volume(ship: Ship) -> float:
    """The hull's volume less that of its compartments, which never overlap; 0 if that is only rounding."""
    whole = ship.hull.body.volume
    rest = whole - sum(body.volume for body in ship.geometry.compartments.values())
    return rest if rest > OVERLAP * whole else 0.0


def uncovered_spaces(ship: Ship | Hull) -> pd.DataFrame:
    """Each connected part of the hull that is in no compartment, the largest first, with its centre and extent."""
    from manifold3d import Manifold, OpType

    from hullkit_geometry.booleans import to_body

    ship, rows = as_ship(ship), []
    if uncovered_volume(ship):
        cutter = ship.geometry.cutter
        shapes = [cutter.shape(space.region) for space in ship.compartments.values()]
        rest = Manifold.batch_boolean([cutter.hull_manifold, *shapes], OpType.Subtract)
        least = OVERLAP * ship.hull.body.volume
        pieces = rest.simplify(1e-9 * ship.hull.lpp).decompose()
        # A compartment that touches nothing comes back as an inside-out piece, which its surroundings must lose.
        has_islands = any(piece.volume() < -least for piece in pieces)
        for piece in pieces:
            if piece.volume() > least:
                body = to_body(piece ^ rest if has_islands else piece)
                rows.append((body.volume, *body.centre, *np.transpose(body.bounds).ravel()))
    columns = ("volume", "lcg", "tcg", "vcg", "x_min", "x_max", "y_min", "y_max", "z_min", "z_max")
    values = np.reshape(sorted(rows, reverse=True), (-1, len(columns))).T
    return table(dict(zip(columns, values, strict=True)), dict.fromkeys(columns, "m") | {"volume": "m³"})
