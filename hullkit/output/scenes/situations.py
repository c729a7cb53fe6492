"""A floating position, or the want of one, as the viewer takes it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hullkit.flotation.condition import Condition, containers_of
from hullkit.model.contents import Contents, contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.body import Body
from hullkit_geometry.errors import NoEquilibrium
from hullkit_geometry.waterplane import Waterplane
from hullkit_viewer.scene import Containers, LiquidBody, Panel, Situation

# These only illustrate a ship that has no position of rest.
SINKING_PITCH = 7.0
SINKING_SHARE = 0.97
CAPSIZED_HEEL = 110.0


def floating_situation(ship: Ship, state: Equilibrium, panel: Panel) -> Situation:
    """Flood water is level with the sea, unless the state gives it a surface of its own."""
    levels = {
        name: state.liquids.get(name, state.waterplane) if volume > 0 else _below_the_keel(ship)
        for name, volume in state.flood_water.items()
    }
    load = _load_of(ship, state.loading)
    # A holed tank that a rule takes as full lets in no water, and keeps what it holds.
    emptied = [name for name, volume in state.flood_water.items() if volume > 0 or name not in state.liquids]
    return Situation(
        panel,
        state.waterplane,
        tuple(levels),
        _flood(ship, levels),
        tuple(_body_of(held, state.liquids.get(held.name)) for held in load.contents_without(emptied)),
        load.containers,
        state.centre_of_buoyancy,
        state.centre_of_gravity,
    )


def lost_situation(
    ship: Ship, loading: Loading, flooded: Iterable[str], fate: str, side: float, panel: Panel
) -> Situation:
    """A ship going down at its heavy end, or turning over to starboard if `side` is positive."""
    flooded = tuple(flooded)
    condition = Condition(ship, loading, [name for name in flooded if name in ship.compartments])
    sea = _capsized_waterplane(condition, side) if fate == "capsizes" else _sinking_waterplane(condition)
    load = _load_of(ship, loading)
    liquids = tuple(
        _body_of(held, held.body.filled(held.moulded_volume, sea.heel, sea.pitch).waterplane)
        for held in load.contents_without(flooded)
    )
    return Situation(panel, sea, flooded, _flood(ship, dict.fromkeys(flooded, sea)), liquids, load.containers)


def _capsized_waterplane(condition: Condition, side: float) -> Waterplane:
    heel = math.copysign(CAPSIZED_HEEL, side)
    with suppress(NoEquilibrium):
        position = condition.hold(np.radians(np.linspace(0, heel, 12)), condition.start())[-1]
        if position.floats:
            return position.waterplane
    hull = condition.ship.hull.body
    return hull.filled(SINKING_SHARE * hull.volume, heel).waterplane


def _sinking_waterplane(condition: Condition) -> Waterplane:
    moment = sum(held.mass * held.upright_centre[0] for held in condition.contents if held.shifts)
    lcg = (condition.load.solid_moment[0] * condition.loading.density + moment) / condition.displacement
    by_the_head = sum(share * body.volume * (lcg - body.centre[0]) for _, body, share in condition.buoyant)
    hull = condition.ship.hull.body
    return hull.filled(SINKING_SHARE * hull.volume, 0.0, math.copysign(SINKING_PITCH, by_the_head)).waterplane


def _below_the_keel(ship: Ship) -> Waterplane:
    return Waterplane((0.0, 0.0, ship.hull.body.bounds[0][2] - 1))


def _flood(ship: Ship, levels: Mapping[str, Waterplane]) -> tuple[LiquidBody, ...]:
    return tuple(LiquidBody(name, body, level) for name, level in levels.items() for body in _bodies_of(ship, name))


def _bodies_of(ship: Ship, space: str) -> Iterable[Body]:
    """A compartment and the coamings that flood with it, or a superstructure that floods by itself."""
    if space in ship.compartments:
        yield ship.geometry.compartments[space]
    for name, house in ship.superstructures.items():
        if house.buoyant and space in (name, house.space):
            yield ship.geometry.superstructures[name]


def _body_of(held: Contents, surface: Waterplane | None) -> LiquidBody:
    """Solid contents stay as they were stowed."""
    if held.fraction == 1:
        return LiquidBody(held.name, held.body, None)
    return LiquidBody(held.name, held.body, held.body.filled(held.moulded_volume).waterplane if held.solid else surface)


class _Load(NamedTuple):
    contents: list[Contents]
    containers: Containers | None

    def contents_without(self, flooded: Iterable[str]) -> list[Contents]:
        return [held for held in self.contents if held.solid or held.name not in flooded]


@lru_cache(maxsize=4)
def _load_of(ship: Ship, loading: Loading) -> _Load:
    stowed = containers_of(ship, loading)
    if stowed is None or not len(stowed.centres):
        return _Load(contents(ship, loading), None)
    return _Load(contents(ship, loading), Containers(stowed.centres, stowed.sizes, stowed.on_deck))
