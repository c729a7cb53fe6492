"""A ship, its loading and its damage, prepared for the solver. Every floating calculation starts here."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from hullkit.flotation import solver
from hullkit.flotation.flooded_spaces import Flooded, flooded_spaces, permeability_of
from hullkit.flotation.position import Position, hold_heels, settle
from hullkit.flotation.waves import Wave, facets_in_wave
from hullkit.model.contents import Contents, contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.model.values import one_of
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, NoEquilibrium, SolverFailure
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from hullkit.model.containers.stowed import StowedContainers


class Condition:
    """Lost buoyancy: a flooded space gives up its permeable volume and, if it held a liquid, its contents.

    With `free_surface="moment"` the liquids stay where they lie upright, and their free-surface moments lift G
    by `virtual_rise`, as a mass's `fsm` always does.
    """

    def __init__(
        self,
        ship: Ship | Hull,
        loading: Loading | str | None = None,
        flooded: Flooded = (),
        *,
        wave: Wave | None = None,
        free_surface: str = "shift",
    ) -> None:
        if not isinstance(wave, Wave | None):
            raise HullkitError(f"wave must be a Wave, such as Wave(length=100, height=5, crest=50), not {wave!r}.")
        self.ship = as_ship(ship)
        self.wave = wave
        self.free_surface = one_of("free-surface method", free_surface, ("shift", "moment"))
        self.loading = as_loading(self.ship, loading)
        self.flooded = flooded_spaces(self.ship, flooded)
        self.contents: list[Contents] = [
            held for held in contents(self.ship, self.loading) if held.solid or held.name not in self.flooded
        ]
        self.buoyant = buoyant_bodies(self.ship, self.flooded)
        slack = [held for held in self.contents if self._shifts(held)]
        masses, centres = self._solid_masses()
        self.displacement = float(masses.sum()) + sum(held.mass for held in slack)
        if self.displacement <= 0:
            raise HullkitError("The loading weighs nothing. Give it masses, the lightship among them.")
        moment = masses @ centres
        virtual_moment = sum(mass.fsm for mass in self.loading.masses)
        if self.free_surface == "moment":
            virtual_moment += sum(map(free_surface_moment, self.contents))
        moment[2] += virtual_moment
        self.virtual_rise = virtual_moment / self.displacement
        density = self.loading.density
        numbers = self.ship.geometry.numbers
        self.load = solver.Load(
            bodies=np.array([number for number, _, _ in self.buoyant], dtype=np.int64),
            weights=np.array([weight for _, _, weight in self.buoyant], dtype=float),
            tanks=np.array([numbers[held.name] for held in slack], dtype=np.int64),
            tank_volumes=np.array([held.moulded_volume for held in slack], dtype=float),
            tank_densities=np.array([held.mass / held.moulded_volume / density for held in slack], dtype=float),
            solid_moment=moment / density,
            volume=self.displacement / density,
            size=math.dist(*self.ship.hull.body.bounds),
        )
        if wave:
            facets = [facets_in_wave(body, wave, weight) for _, body, weight in self.buoyant]
            self.load = self.load._replace(facets=np.vstack(facets))

    def _shifts(self, held: Contents) -> bool:
        return held.shifts and self.free_surface == "shift"

    def _solid_masses(self) -> tuple[Floats, Floats]:
        fixed = [(mass.mass, *mass.centre) for mass in self.loading.masses]
        fixed += [(held.mass, *held.upright_centre) for held in self.contents if not self._shifts(held)]
        rows = np.array(fixed, dtype=float).reshape(-1, 4)
        if (boxes := containers_of(self.ship, self.loading)) is not None:
            rows = np.vstack([rows, np.column_stack([boxes.masses, boxes.centres])])
        return rows[:, 0], rows[:, 1:]

    @cached_property
    def upright(self) -> Position:
        """The position at zero heel with free trim."""
        return self.checked(self.hold([0.0], self.start())[0])

    def start(self, pitch: float = 0.0) -> Position:
        """A first guess at a position, upright; an error if no draught can carry the load."""
        hull = self.ship.hull
        buoyancy = sum(weight * body.volume for _, body, weight in self.buoyant)
        if self.load.volume > buoyancy * (1 + 1e-9):
            raise NoEquilibrium(
                f"The ship sinks{self._damage}: it weighs {self.displacement:,.1f} t, but fully under water it "
                f"displaces only {max(buoyancy, 0) * self.loading.density:,.1f} t."
            )
        (_, _, keel), (_, _, top) = hull.body.bounds
        x, y, _ = hull.body.centre
        return Position.guess((x, y, keel + (top - keel) * self.load.volume / buoyancy), pitch)

    def hold(self, heels: Iterable[float], start: Position, free_trim: bool = True) -> list[Position]:
        """The positions at heels in radians, taken in the order given from `start`. Check each one's fate."""
        return hold_heels(self.ship.geometry.forest, self.load, start, heels, free_trim)

    def settle(self, start: Position | None = None) -> Position:
        """The stable position reached from `start`, or from upright."""
        return self.checked(settle(self.ship.geometry.forest, self.load, self.upright if start is None else start))

    def checked(self, state: Position) -> Position:
        """The position if the ship floats in it; otherwise the error that says what became of it."""
        if state.floats:
            return state
        if state.fate == "sinks":
            end = "head" if state.pitch > 0 else "stern"
            limit = math.degrees(solver.MAX_PITCH)
            raise NoEquilibrium(
                f"The ship sinks by the {end}{self._damage}: it finds no balance within {limit:.0f}° of trim."
            )
        if state.fate == "capsizes":
            side = "starboard" if state.heel > 0 else "port"
            raise NoEquilibrium(
                f"The ship capsizes to {side}{self._damage}: no heel short of 90° is stable.", "capsizes"
            )
        raise SolverFailure(
            f"The search for a floating position did not converge at {math.degrees(state.heel):.2f}° of "
            f"heel{self._damage}. This does not mean that the ship sinks; please report it."
        )

    @property
    def _damage(self) -> str:
        return f" with {', '.join(self.flooded)} flooded" if self.flooded else ""


def for_levers(
    ship: Ship | Hull,
    loading: Loading | str | None,
    flooded: Flooded = (),
    wave: Wave | None = None,
    free_surface: str | None = None,
) -> Condition:
    """With the ship's own free-surface method unless one is given.

    Only levers and criteria take that choice: the girder's loads would not balance with liquids that stay put.
    """
    method = free_surface or as_ship(ship).stability.free_surface
    return Condition(ship, loading, flooded, wave=wave, free_surface=method)


def containers_of(ship: Ship, loading: Loading) -> StowedContainers | None:
    if loading.containers is None:
        return None
    from hullkit.model.containers.stowed import stowed_containers

    return stowed_containers(ship, loading)


def free_surface_moment(held: Contents) -> float:
    """In t·m, upright and on an even keel."""
    if not held.shifts:
        return 0.0
    return held.body.filled(held.moulded_volume).inertia_t * held.mass / held.moulded_volume


def buoyant_bodies(ship: Ship, flooded: Iterable[str] = ()) -> list[tuple[int, Body, float]]:
    """Each body's number in the ship's forest, the body, and the fraction of its immersed volume that counts."""
    geometry = ship.geometry
    lost = {name: permeability_of(ship, name) for name in flooded}
    bodies = [(0, ship.hull.body, 1.0)]
    for name, house in ship.superstructures.items():
        if house.buoyant:
            kept = 1 - lost.get(house.space or name, 0.0)
            bodies.append((geometry.numbers[name], geometry.superstructures[name], kept))
    for name, permeability in lost.items():
        if name in ship.compartments:
            bodies.append((geometry.numbers[name], geometry.compartments[name], -permeability))
    return bodies
