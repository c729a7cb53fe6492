"""Weight, buoyancy, shear force and bending moment along the ship."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.constants import GRAVITY
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition
from hullkit.flotation.flooded_spaces import Flooded
from hullkit.flotation.waves import Wave
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.equilibrium import Equilibrium, equilibrium
from hullkit.structure.loads.spreading import is_lightship, spread, spread_boxes, standard_lightship
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.slabs import aft_of, plane_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INTERVALS = 400
NEAREST_STATIONS = 1e-7  # of the length
PRINTED_STATIONS = 21
NOTED_POINT_LOAD = 0.01  # of the displacement


@dataclass(frozen=True, eq=False)
class GirderLoads(Result):
    """The hull girder's loads in one loading condition, as curves along the ship. No closing correction is applied.

    Attributes
    ----------
    x
        The stations [m]: 400 even steps, and every place where the load jumps.
    weight, buoyancy
        For each metre of length [t/m].
    shear
        The weight less the buoyancy aft of `x` [kN].
    moment
        The bending moment, hogging positive [kN·m].
    notes
        What was assumed about masses that have no extent.
    state
        The equilibrium at which the loads act.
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
        """The bending moment of greatest size, with its sign [kN·m]."""
        return float(self.moment[np.argmax(abs(self.moment))])

    @property
    def peak_shear(self) -> float:
        """The shear force of greatest size, with its sign [kN]."""
        return float(self.shear[np.argmax(abs(self.shear))])

    def table(self) -> pd.DataFrame:
        """The curves as a table.

        Returns
        -------
        pandas.DataFrame
            One row for each station, with `x`, `weight`, `buoyancy`, `shear` and `moment`.
        """
        return table(
            {"x": self.x, "weight": self.weight, "buoyancy": self.buoyancy, "shear": self.shear, "moment": self.moment},
            {"x": "m", "weight": "t/m", "buoyancy": "t/m", "shear": "kN", "moment": "kN·m"},
        )

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            One row for each station.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the weight and buoyancy, the shear force and the bending moment along the ship.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the bending moment.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.loads.plots import plot_loads

        return plot_loads(self, self._case(), path, ax)

    def _case(self) -> str:
        state = self.state
        words = [state.loading.name or "Loading condition"]
        if state.flood_water:
            words.append(f"{', '.join(state.flood_water)} flooded")
        if state.wave is not None:
            words.append(f"on a {state.wave.height:.3g} m wave with a crest at x = {state.wave.crest:z.1f} m")
        return ", ".join(words)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Draught", self.state.draft, "m"),
            ("Trim", self.state.trim, "m"),
            ("Heel", self.state.heel, "°"),
            ("Greatest moment, hogging positive", self.peak_moment, "kN·m"),
            ("Greatest shear force", self.peak_shear, "kN"),
        )
        yield Facts(f"Hull girder loads: {self._case()}", rows)
        yield from map(Text, self.notes)

    def _details(self) -> Iterator[Block]:
        even_steps = np.linspace(self.x[0], self.x[-1], PRINTED_STATIONS)
        yield Table("Along the ship", self.table().iloc[[abs(self.x - x).argmin() for x in even_steps]])


def girder_loads(
    ship: Ship | Hull, loading: Loading | str | None = None, flooded: Flooded = (), *, wave: Wave | None = None
) -> GirderLoads:
    """The weight, buoyancy, shear force and bending moment along the ship, at its equilibrium.

    Parameters
    ----------
    ship
        The ship, or a bare hull.
    loading
        A loading condition, or the name of one of the ship's. By default it is the ship's first.
    flooded
        The spaces open to the sea: the names of compartments or buoyant superstructures, or a shape such as a `Box`,
        which floods whatever it breaches.
    wave
        A wave to poise the ship on. By default the water is still.

    Returns
    -------
    GirderLoads
        The curves, with hogging positive.

    Raises
    ------
    NoEquilibrium
        If the ship sinks or capsizes.
    """
    condition = Condition(ship, loading, flooded)
    ship = condition.ship
    loading = condition.loading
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
    return GirderLoads(
        x=x,
        weight=_per_metre(weight, x),
        buoyancy=_per_metre(buoyancy, x),
        shear=net[:, 0],
        moment=moment,
        notes=notes,
        state=state,
    )


def _stations(condition: Condition) -> Floats:
    """Even steps from end to end, and every place where the load jumps."""
    ship = condition.ship
    hull = condition.ship.hull
    bodies = [body for _, body, _ in condition.buoyant] + [held.body for held in condition.contents]
    jumps = [corner[0] for body in bodies for corner in body.bounds]
    boxes = stowed_containers(ship, condition.loading)
    jumps += np.unique([boxes.centres[:, 0] + side * boxes.sizes[:, 0] for side in (-0.5, 0.5)]).tolist()
    gap = NEAREST_STATIONS * hull.loa
    for mass in condition.loading.masses:
        jumps += mass.extent or ([] if is_lightship(ship, mass) else [mass.centre[0] - 2 * gap, mass.centre[0]])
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
    middle = (x[1:] + x[:-1]) / 2
    edges = wave.elevation(x)
    slope = np.diff(edges) / np.diff(x)
    mean = (edges[1:] + 4 * wave.elevation(middle) + edges[:-1]) / 6
    return plane + np.outer(slope, (-1, 0, 0, 0)) + np.outer(mean - slope * middle, (0, 0, 0, 1))


def _weight(condition: Condition, state: Equilibrium, x: Floats) -> tuple[Floats, tuple[str, ...]]:
    """(stations, 4): the mass aft of each station and its moments; and the notes on how it was spread."""
    ship = condition.ship
    total = np.zeros((len(x), 4))
    notes = []
    for mass in condition.loading.masses:
        if mass.extent is None and is_lightship(ship, mass):
            total += standard_lightship(mass, ship.hull, x)
            notes.append(f"{mass.name!r} has no extent, so it takes the standard lightship distribution.")
        else:
            total += spread(mass, x)
            if mass.extent is None and mass.mass > NOTED_POINT_LOAD * condition.displacement:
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


def _per_metre(aft: Floats, x: Floats) -> Floats:
    """The mean over the intervals either side of each station, so that the trapezoidal rule gives the exact total."""
    mass = np.pad(aft[:, 0], 1, "edge")
    at = np.pad(x, 1, "edge")
    return (mass[2:] - mass[:-2]) / (at[2:] - at[:-2])
