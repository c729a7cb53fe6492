"""Flood water carried as a weight with a free surface, for the stages before the final one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullkit.flotation import solver
from hullkit.flotation.condition import Condition
from hullkit.flotation.position import Position, hold_upright
from hullkit.model.ship import Ship
from hullkit.model.values import Named
from hullkit.stability.equilibrium import Equilibrium, equilibrium_at
from hullkit_geometry.body import Body
from hullkit_geometry.kernel.tree import Forest, join

TRACE = 1e-9  # a space within this share of empty or of full has no free surface


class Basins(NamedTuple):
    """Every floodable space as one body, a hold together with its coamings, and its number in `forest`.

    The forest starts with the ship's own, so a condition's load can be solved in it.
    """

    forest: Forest
    bodies: dict[str, Body]
    numbers: dict[str, int]


class Pool(NamedTuple):
    """The liquid in one space: the moulded volume that it wets, and its mass as a volume of the sea."""

    wetted: float
    weight: float


def basins_of(ship: Ship) -> Basins:
    geometry = ship.geometry
    if "basins" not in geometry.shared:
        bodies = dict(geometry.compartments)
        numbers = dict(geometry.numbers)
        trees = [body.tree for body in (ship.hull.body, *bodies.values(), *geometry.superstructures.values())]
        for name, house in ship.superstructures.items():
            top = geometry.superstructures[name]
            if house.buoyant and house.space is None:
                bodies[name] = top
            elif house.buoyant and house.space is not None:
                hold = bodies[house.space]
                faces = np.vstack([hold.faces, top.faces + len(hold.vertices)])
                bodies[house.space] = Body(np.vstack([hold.vertices, top.vertices]), faces)
        for name, body in geometry.compartments.items():
            if bodies[name] is not body:
                numbers[name] = len(trees)
                trees.append(bodies[name].tree)
        geometry.shared["basins"] = Basins(join(trees), bodies, numbers)
    return geometry.shared["basins"]


def with_pools(basins: Basins, load: solver.Load, pools: Mapping[str, Pool]) -> solver.Load:
    """A load with more liquid on board."""
    slack = {}
    moment = load.solid_moment
    for name, pool in pools.items():
        body = basins.bodies[name]
        if TRACE < pool.wetted / body.volume < 1 - TRACE:
            slack[basins.numbers[name]] = pool
        else:
            moment = moment + pool.weight * np.array(body.centre)
    return load._replace(
        tanks=np.append(load.tanks, np.array(list(slack), dtype=np.int64)),
        tank_volumes=np.append(load.tank_volumes, [pool.wetted for pool in slack.values()]),
        tank_densities=np.append(load.tank_densities, [pool.weight / pool.wetted for pool in slack.values()]),
        solid_moment=moment,
        volume=load.volume + float(sum(pool.weight for pool in pools.values())),
    )


def state_with_pools(dry: Condition, pools: Mapping[str, Pool], position: Position) -> Equilibrium:
    """The record of a position that a condition takes with `pools` on board."""
    basins = basins_of(dry.ship)
    plane = position.waterplane
    load = with_pools(basins, dry.load, pools)
    upright = hold_upright(basins.forest, load, position)
    gm = upright.gm if upright.floats else np.nan
    state = equilibrium_at(dry, position)
    surfaces = {
        name: basins.bodies[name].filled(pool.wetted, plane.heel, plane.pitch).waterplane
        for name, pool in pools.items()
        if pool.wetted > 0
    }
    return replace(
        state,
        gm=gm,
        gm_solid=gm + upright.free_surface_correction,
        flooded=tuple(name for name in pools if name in dry.ship.compartments),
        flood_water=Named("flooded space", {name: float(pool.weight) for name, pool in pools.items()}),
        liquids=Named("filled space", {**state.liquids, **surfaces}),
    )
