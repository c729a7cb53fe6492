"""What each space holds, and what part of the hull no space covers."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.model.contents import net_capacity
from hullkit.model.kinds import KINDS
from hullkit.model.ship import Ship, as_ship
from hullkit.model.spaces import Compartment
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
    "fsm": "t·m",
}
# These repeat `fill` and `free_surface_moment` under the names that the other tables of a ship use.
REPEATED_COLUMNS = ("fraction", "percent", "fsm")
SCANNED_LEVELS = 24


def capacities(ship: Ship | Hull) -> pd.DataFrame:
    """The volume, mass and centre of every compartment when it is full.

    Parameters
    ----------
    ship
        The ship, with its compartments.

    Returns
    -------
    pandas.DataFrame
        One row for each compartment, by name: its `kind`, moulded `volume` [m³], `capacity` net of the steel deduction
        [m³], `density` [t/m³], `mass` [t], and `lcg`, `tcg` and `vcg` [m]. `fsm`, also named `free_surface_moment`,
        is the maximum at any level with the ship upright [t·m]. A dry space has none, and has a `mass` only if it was
        given a density. `attrs["uncovered"]` is the volume of the hull that is in no compartment [m³].
    """
    ship = as_ship(ship)
    rows = []
    for name, space in ship.compartments.items():
        body = ship.geometry.compartments[name]
        density = contents_density(space)
        capacity = net_capacity(ship, name)
        moment = density * space.net_fraction * greatest_inertia(body) if space.is_tank else math.nan
        rows.append((body.volume, capacity, density, density * capacity, *body.centre, moment, moment))
    names = {"name": list(ship.compartments), "kind": [space.kind for space in ship.compartments.values()]}
    frame = table(names | dict(zip(UNITS, np.reshape(rows, (-1, len(UNITS))).T, strict=True)), UNITS, "name")
    frame.attrs["uncovered"] = uncovered_volume(ship)
    return frame


def capacities_by_kind(ship: Ship | Hull) -> pd.DataFrame:
    """The totals of each kind of space.

    Parameters
    ----------
    ship
        The ship, with its compartments.

    Returns
    -------
    pandas.DataFrame
        One row for each kind, with its number of `spaces` and the columns of `capacities` but for the density.
        Centres [m] are those of the mass, or of the capacity where there is none.
    """
    spaces = capacities(ship)
    rows = []
    summed = ("volume", "capacity", "mass", "free_surface_moment", "fsm")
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
    return float(space.density) if space.is_tank or space._has_own_density else math.nan


def without_repeats(frame: pd.DataFrame) -> pd.DataFrame:
    """The table for people, with each quantity once."""
    return frame.drop(columns=list(REPEATED_COLUMNS), errors="ignore")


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
    """Find the parts of the hull that are in no compartment, and so never flood.

    Parameters
    ----------
    ship
        The ship, with its compartments.

    Returns
    -------
    pandas.DataFrame
        One row for each connected part, the largest first: its `volume` [m³], its centre `lcg`, `tcg` and `vcg` [m],
        and its extent from `x_min` to `z_max` [m].
    """
    from manifold3d import Manifold, OpType

    from hullkit_geometry.booleans import to_body

    ship = as_ship(ship)
    rows = []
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
