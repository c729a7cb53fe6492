"""Weight, buoyancy, shear force and bending moment along the ship."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition
from hullkit.flotation.waves import Wave
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.loading import Loading, Mass
from hullkit.model.ship import Ship
from hullkit.stability.equilibrium import Equilibrium, equilibrium
from hullkit.structure.loads.spreading import spread, spread_boxes, standard_lightship
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.slabs import aft_of, plane_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

INTERVALS = 400
NEAREST_STATIONS = 1e-7  # of the length
UNITS = {"x": "m", "weight": "t/m", "buoyancy": "t/m", "shear": "kN", "moment": "kN·m"}


@dataclass(frozen=True, eq=False)
class GirderLoads:
    """Curves along the ship: `weight` and `buoyancy` in t/m, `shear` in kN and `moment` in kN·m.

    Shear is the weight less the buoyancy aft of `x`. Hogging is positive. No closing correction is applied.
    `notes` say what was assumed about masses that have no extent.
    """

    x: Floats
    weight: Floats
    buoyancy: Floats
    shear: Floats
    moment: Floats
    notes: tuple[str, ...]
    state: Equilibrium = field(repr=False)

    @property
    def peak_moment(self) -> float:
        """The moment of greatest size, with its sign."""
        return float(self.moment[np.argmax(abs(self.moment))])

    @property
    def peak_shear(self) -> float:
        """The shear force of greatest size, with its sign."""
        return float(self.shear[np.argmax(abs(self.shear))])

    def table(self) -> pd.DataFrame:
        return table({name: getattr(self, name) for name in UNITS}, UNITS)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.structure.loads.plots import plot_loads

        return plot_loads(self, path)


def girder_loads(
    ship: Ship | Hull, loading: Loading | str | None = None, flooded: Iterable[str] = (), *, wave: Wave | None = None
) -> GirderLoads:
    """The hull girder's loads at equilibrium, with the `flooded` spaces open to the sea, or poised on a `wave`."""
    condition = Condition(ship, loading, flooded)
    ship, loading = condition.ship, condition.loading
    state = equilibrium(ship, loading, condition.flooded, wave=wave)
    x = _stations(condition)
    weight, notes = _weight(condition, state, x)
    sea = _sea(state, wave, x)
    buoyancy = loading.density * np.sum([share * aft_of(body, x, sea) for _, body, share in condition.buoyant], axis=0)
    net = GRAVITY * (weight - buoyancy)
    # Forces are vertical, so levers are level: under trim a high mass has a longer one than its x says.
    forward = np.array(state.waterplane.axes[0])
    pivot = x * forward[0] + ship.hull.depth / 2 * forward[2]
    moment = net[:, 0] * pivot - net[:, 1:] @ forward
    return GirderLoads(x, _per_metre(weight, x), _per_metre(buoyancy, x), net[:, 0], moment, notes, state)


def _stations(condition: Condition) -> Floats:
    """Even steps from end to end, and every place where the load jumps."""
    ship, hull = condition.ship, condition.ship.hull
    bodies = [body for _, body, _ in condition.buoyant] + [held.body for held in condition.contents]
    jumps = [corner[0] for body in bodies for corner in body.bounds]
    boxes = stowed_containers(ship, condition.loading)
    jumps += np.unique([boxes.centres[:, 0] + side * boxes.sizes[:, 0] for side in (-0.5, 0.5)]).tolist()
    gap = NEAREST_STATIONS * hull.loa
    for mass in condition.loading.masses:
        jumps += mass.extent or ([] if _is_lightship(ship, mass) else [mass.centre[0] - 2 * gap, mass.centre[0]])
        jumps.append(mass.centre[0])
    x = np.sort(np.concatenate([np.linspace(min(jumps), max(jumps), INTERVALS + 1), jumps, [hull.x_mid]]))
    kept = x[np.append(np.diff(x) > gap, True)]
    kept[0] = x[0]
    return kept


def _sea(state: Equilibrium, wave: Wave | None, x: Floats) -> Floats:
    """The water's plane; or for a wave one plane to each interval, with the wave's slope and mean height there."""
    plane = plane_of(state.waterplane)
    if wave is None:
        return plane
    middle, edges = (x[1:] + x[:-1]) / 2, wave.elevation(x)
    slope, mean = np.diff(edges) / np.diff(x), (edges[1:] + 4 * wave.elevation(middle) + edges[:-1]) / 6
    return plane + np.outer(slope, (-1, 0, 0, 0)) + np.outer(mean - slope * middle, (0, 0, 0, 1))


def _weight(condition: Condition, state: Equilibrium, x: Floats) -> tuple[Floats, tuple[str, ...]]:
    ship, total, notes = condition.ship, np.zeros((len(x), 4)), []
    for mass in condition.loading.masses:
        if mass.extent is None and _is_lightship(ship, mass):
            total += standard_lightship(mass, ship.hull, x)
            notes.append(f"{mass.name!r} has no extent, so it takes the standard lightship distribution.")
        else:
            total += spread(mass, x)
            if mass.extent is None and mass.mass > 0.01 * condition.displacement:
                notes.append(f"{mass.name!r} ({mass.mass:,.0f} t) has no extent, so it acts at one point.")
    for held in condition.contents:
        surface = None
        if held.fraction < 1:
            level = state.liquids[held.name] if held.shifts else held.body.filled(held.moulded_volume).waterplane
            surface = plane_of(level)
        total += held.mass / held.moulded_volume * aft_of(held.body, x, surface)
    boxes = stowed_containers(ship, condition.loading)
    if len(boxes.masses):
        total += spread_boxes(boxes.masses, boxes.centres, boxes.sizes[:, 0], x)
    return total, tuple(notes)


def _is_lightship(ship: Ship, mass: Mass) -> bool:
    return mass in ship.lightship or mass.name.casefold().replace(" ", "") in ("lightship", "lightweight")


def _per_metre(aft: Floats, x: Floats) -> Floats:
    """The mean over the intervals either side of each station, so that the trapezoidal rule gives the exact total."""
    mass, at = np.pad(aft[:, 0], 1, "edge"), np.pad(x, 1, "edge")
    return (mass[2:] - mass[:-2]) / (at[2:] - at[:-2])
