"""Loadings made from a draught and KG, or from a weight list."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from hullkit.core.constants import SEA_WATER
from hullkit.flotation.condition import Condition, buoyant_bodies
from hullkit.measures.drafts import table_drafts
from hullkit.model.loading import Loading, Mass
from hullkit.model.ship import Ship, as_ship
from hullkit.model.weight_lists import read_masses as read_masses
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, finite, positive, series, within
from hullkit_geometry.waterplane import Waterplane

MAX_DRAFTS = 1000


@accepts_draught
def loading_at_draft(
    ship: Ship | Hull, draft: float, kg: float, trim: float = 0, *, density: float = SEA_WATER
) -> Loading:
    """The loading condition with which the ship floats upright at a draught and trim.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    draft
        The draught amidships [m].
    kg
        The height of G above the baseline, with any free-surface correction [m].
    trim
        By the stern [m].
    density
        Of the water [t/m³].

    Returns
    -------
    Loading
        One mass, equal to the displacement, vertically in line with the centre of buoyancy.

    Raises
    ------
    HullkitError
        If the ship is dry or wholly under water at this draught.
    """
    ship = as_ship(ship)
    draft = finite("draft", draft)
    kg = finite("kg", kg)
    trim = finite("trim", trim)
    density = within("The water's density (t/m³)", density, 0.5, 2)
    slope = -trim / ship.hull.lpp
    plane = Waterplane.at_draft(ship.hull.x_mid, draft, slope)
    parts = [part for _, body, _ in buoyant_bodies(ship) if (part := body.immersed(plane)).volume > 0]
    # A submerged hull's waterplane is not always exactly nil, but rounding noise.
    if sum(part.area for part in parts) <= 1e-9 * ship.hull.lpp * ship.hull.beam:
        (_, _, keel), (_, _, top) = ship.hull.body.bounds
        raise HullkitError(
            f"The ship cannot float at a draught of {draft:g} m: its hull spans z = {keel:zg} to {top:g} m."
        )
    volumes = np.array([part.volume for part in parts])
    x, y, z = np.average([part.centre for part in parts], axis=0, weights=volumes).tolist()
    mass = Mass("displacement", float(volumes.sum()) * density, (x - (kg - z) * slope, y, kg))
    return Loading([mass], density=density, name=f"draught {draft:g} m, KG {kg:g} m")


def draft_for(ship: Ship, displacement: float, trim: float, density: float) -> float:
    """The draught amidships at which the ship, held upright at a trim in metres, displaces so many tonnes."""
    mass = Mass("displacement", positive("displacement", displacement), ship.hull.body.centre)
    condition = Condition(ship, Loading([mass], density=density))
    start = condition.start(math.atan(-finite("trim", trim) / ship.hull.lpp))
    return condition.checked(condition.hold([0.0], start, free_trim=False)[0]).waterplane.draft_at(ship.hull.x_mid)


def checked_drafts(ship: Ship, drafts: Iterable[float] | None) -> Floats:
    """The draughts given, or else those of the default tables."""
    if drafts is None:
        return table_drafts(ship)
    levels = series("drafts", drafts)
    if len(levels) > MAX_DRAFTS:
        raise HullkitError(f"{len(levels):,} draughts are beyond the limit of {MAX_DRAFTS:,}.")
    return levels
