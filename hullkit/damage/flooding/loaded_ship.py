"""One ship in one loading, ready to be flooded in many ways."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from hullkit.damage.flooding.flood_water import Pool, basins_of, with_pools
from hullkit.damage.flooding.residual import Goal, Openings, Residual, residual_stability
from hullkit.flotation import solver
from hullkit.flotation.condition import Condition
from hullkit.flotation.flooded_spaces import floodable_parts, permeability_of
from hullkit.flotation.position import Position, hold_heels, hold_upright
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.model.values import Named
from hullkit.stability.equilibrium import Equilibrium, equilibrium_at

Spaces = frozenset[str]


def own_permeabilities(ship: Ship) -> dict[str, float]:
    """Of every space that can flood, before any rule puts its figures in their place."""
    return {name: float(permeability_of(ship, name)) for name, _ in floodable_parts(ship)}


class LoadedShip:
    """Spaces are compartments, and buoyant superstructures that belong to no compartment."""

    def __init__(self, ship: Ship, loading: Loading, permeability: Mapping[str, float] | None = None) -> None:
        self.ship = ship
        self.loading = loading
        self.permeability = permeability or own_permeabilities(ship)
        self.basins = basins_of(ship)
        self.intact = Condition(ship, loading)
        self.liquids = {held.name: held for held in self.intact.contents if not held.solid}
        self._emptied: dict[Spaces, Condition] = {frozenset(): self.intact}
        self._order = {name: place for place, name in enumerate(self.permeability)}
        volumes = [body.volume for _, body, _ in self.intact.buoyant]
        self.buoyancy = float(self.intact.load.weights @ volumes)
        self._start = self.intact.upright
        openings = list(ship.openings.values())
        self._openings = Openings(openings, np.array([opening.position for opening in openings]).reshape(-1, 3))
        self.capacities = self._capacities()

    def __repr__(self) -> str:
        return f"<{self.ship.name or 'ship'} in {self.loading.name or 'a loading condition'}, ready to be flooded>"

    def _capacities(self) -> dict[str, float]:
        return {name: share * self.basins.bodies[name].volume for name, share in self.permeability.items()}

    def with_permeabilities(self, permeability: Mapping[str, float], full_tanks: Spaces = frozenset()) -> LoadedShip:
        """The same ship, to be flooded otherwise. The `full_tanks` keep what they hold when they are holed."""
        changed = copy.copy(self)
        changed.permeability = permeability
        changed.capacities = changed._capacities()
        changed.liquids = {name: held for name, held in self.liquids.items() if name not in full_tanks}
        return changed

    def permeability_notes(self, spaces: Spaces) -> tuple[str, ...]:
        by_value: dict[float, list[str]] = {}
        for name in self.ordered(spaces):
            by_value.setdefault(self.permeability[name], []).append(name)
        parts = [f"{value:.3g} in {', '.join(names)}" for value, names in by_value.items()]
        return (f"Permeability: {'; '.join(parts)}.",) if parts else ()

    def ordered(self, spaces: Iterable[str]) -> list[str]:
        return sorted(spaces, key=self._order.__getitem__)

    def emptied(self, spaces: Iterable[str]) -> Condition:
        """The ship, still watertight, without the liquids of these spaces."""
        lost = frozenset(name for name in spaces if name in self.liquids)
        if lost not in self._emptied:
            fills = {name: fill for name, fill in self.loading.fills.items() if name not in lost}
            self._emptied[lost] = Condition(self.ship, replace(self.loading, fills=fills))
        return self._emptied[lost]

    def load(self, spaces: Spaces) -> solver.Load:
        """By lost buoyancy."""
        names = self.ordered(spaces)
        load = self.emptied(spaces).load
        return load._replace(
            bodies=np.array([*load.bodies.tolist(), *(self.basins.numbers[name] for name in names)], dtype=np.int64),
            weights=np.array([*load.weights.tolist(), *(-self.permeability[name] for name in names)], dtype=float),
        )

    def flooded(self, spaces: Spaces, goal: Goal, symmetric: bool = False) -> Residual:
        load = self.load(spaces)
        if load.volume >= self.buoyancy - math.fsum(self.capacities[name] for name in spaces):
            return Residual("sinks", self._start, clearance=-np.inf)
        return residual_stability(self.basins.forest, load, self._start, self.openings(spaces), goal, symmetric)

    def hold_heels(self, spaces: Spaces, heels: Iterable[float]) -> list[Position]:
        """By lost buoyancy, at heels in radians that lead away from upright. Check each one's fate."""
        return hold_heels(self.basins.forest, self.load(spaces), self._start, heels)

    def openings(self, spaces: Spaces) -> Openings:
        """Those with the sea on one side and a dry space on the other."""
        every = self._openings
        rows = [
            i for i, o in enumerate(every.members) if (o.outside is None or o.outside in spaces) != (o.space in spaces)
        ]
        return Openings([every.members[row] for row in rows], every.points[rows])

    def water(self, spaces: Spaces, position: Position) -> dict[str, Pool]:
        """What the spaces hold when they are level with the sea."""
        plane = position.waterplane
        wetted = {name: self.basins.bodies[name].immersed(plane).volume for name in self.ordered(spaces)}
        return {name: Pool(volume, volume * self.permeability[name]) for name, volume in wetted.items()}

    def stage(self, final: Mapping[str, Pool], share: float) -> dict[str, Pool]:
        """The pools once that `share` of the final water has come in and of the tanks' contents has gone."""
        pools = {}
        for name, pool in final.items():
            held = self.liquids.get(name)
            wetted, weight = (held.moulded_volume, held.mass / self.loading.density) if held else (0.0, 0.0)
            pools[name] = Pool(wetted + share * (pool.wetted - wetted), weight + share * (pool.weight - weight))
        return pools

    def partly_flooded(self, pools: Mapping[str, Pool], goal: Goal) -> Residual:
        """By added weight, with the levers referred to the intact displacement as SOLAS asks."""
        load = with_pools(self.basins, self.emptied(pools).load, pools)
        if load.volume >= self.buoyancy:
            return Residual("sinks", self._start, clearance=-np.inf)
        found = residual_stability(self.basins.forest, load, self._start, self.openings(frozenset(pools)), goal)
        scale = load.volume / self.intact.load.volume
        return replace(found, samples=found.samples * (1, scale, scale))

    def described(self, spaces: Spaces, position: Position) -> Equilibrium:
        """The record of a position found by lost buoyancy."""
        condition = copy.copy(self.emptied(spaces))
        condition.load = self.load(spaces)
        condition.upright = hold_upright(self.basins.forest, condition.load, self._start)
        water = {name: pool.weight for name, pool in self.water(spaces, position).items()}
        flooded = tuple(name for name in water if name in self.ship.compartments)
        return replace(
            equilibrium_at(condition, position),
            flooded=flooded,
            flood_water=Named("flooded space", water),  # a holed forecastle or poop among them
            loading=self.loading,
        )
