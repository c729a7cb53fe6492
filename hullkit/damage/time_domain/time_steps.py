"""Stepping a flooding through time, by the two-step backward formula with the ship in equilibrium at each step.

The unknowns are the volumes that have passed each hole, so water is conserved whatever the step.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.damage.flooding.flood_water import Pool, with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.time_domain.holes import Hole
from hullkit.damage.time_domain.orifices import Network, pass_water
from hullkit.flotation.position import Position, settle
from hullkit_geometry.errors import SolverFailure
from hullkit_geometry.numbers import Floats

# What one step may change: the flows as a share of the largest, a space's filling, and the attitude.
FLOW_CHANGE = 0.12
FILL_CHANGE = 0.03
TURN = math.radians(1)
SHORTEST_STEP = 5e-4  # of the time so far; such a step is taken even across a jump
SETTLED_HEAD = 1e-6  # m
MAX_STEPS = 20_000


class Moment(NamedTuple):
    time: float
    passed: Floats  # through each hole so far
    flows: Floats  # m³/s
    levels: Floats
    position: Position
    wet: frozenset[str]  # the spaces that the sea has reached


class Stepper:
    """A tank that the sea reaches has its contents replaced by the same mass of sea water, which is free to run out."""

    def __init__(self, loaded: LoadedShip, holes: list[Hole], breached: frozenset[str]) -> None:
        self.loaded = loaded
        self.holes = holes
        self.breached = breached
        self.spaces = loaded.ordered({name for hole in holes for name in (hole.outside, hole.space) if name})
        nodes: dict[str | None, int] = {name: node for node, name in enumerate([*self.spaces, None])}
        self.ends = np.array([(nodes[hole.outside], nodes[hole.space]) for hole in holes], dtype=np.int64)
        self.inflow = (np.eye(len(nodes))[self.ends[:, 1]] - np.eye(len(nodes))[self.ends[:, 0]]).T[:-1]
        self.points = np.array([hole.position for hole in holes])
        self.rates = np.array([hole.effective_area for hole in holes]) * math.sqrt(2 * GRAVITY)
        self.capacities = np.array([loaded.capacities[name] for name in self.spaces])
        masses = [loaded.liquids[name].mass if name in loaded.liquids else 0.0 for name in self.spaces]
        self.initial = np.minimum(np.array(masses) / loaded.loading.density, self.capacities)
        self.bodies = np.array([loaded.basins.numbers[name] for name in self.spaces], dtype=np.int64)
        self.permeabilities = np.array([loaded.permeability[name] for name in self.spaces])
        self.fate = "flooding"

    def volumes(self, passed: Floats) -> Floats:
        return self.initial + self.inflow @ passed

    def pools(self, passed: Floats, wet: frozenset[str]) -> dict[str, Pool]:
        volumes = np.clip(self.volumes(passed), 0, self.capacities).tolist()
        return {
            name: Pool(volume / share if share else 0.0, volume)
            for name, volume, share in zip(self.spaces, volumes, self.permeabilities.tolist(), strict=True)
            if name in wet
        }

    def moments(self, duration: float) -> Iterator[Moment]:
        """Each step until the ship settles or is lost, or `duration` is up; `fate` then says which."""
        nothing = np.zeros(len(self.holes))
        position = self._position_with(nothing, self.breached, self.loaded.intact.upright)
        now = before = Moment(0.0, nothing, nothing, np.zeros(len(self.spaces) + 1), position, self.breached)
        if not self._floats(position):
            yield now._replace(position=self.loaded.intact.upright)
            return
        yield now
        holed = [name in self.breached for name in self.spaces]
        open_to_sea = sum(rate for rate, hole in zip(self.rates, self.holes, strict=True) if hole.space in now.wet)
        step = first_step = 1e-4 * max(self.capacities[holed].sum(), 1e-9) / open_to_sea
        for _ in range(MAX_STEPS):
            now = now._replace(wet=self._wet_spaces(now))
            step = min(step, duration - now.time)
            shortest = max(SHORTEST_STEP * now.time, first_step)
            ahead, strain = self._advance(before, now, step)
            if strain > 1.5 and step > shortest:
                step = max(step / min(strain, 4), shortest)
                continue
            if not self._floats(ahead.position):
                return
            if strain == math.inf:
                break
            yield ahead
            if np.abs(ahead.flows / self.rates).max() ** 2 < SETTLED_HEAD and self._wet_spaces(ahead) == ahead.wet:
                self.fate = "floats"
            if self.fate == "floats" or ahead.time >= duration * (1 - 1e-12):
                return
            before = now
            now = ahead
            step = max(step / max(strain, 0.5), shortest)
        raise SolverFailure(f"The flooding could not be followed beyond {now.time:,.1f} s; please report it.")

    def _floats(self, position: Position) -> bool:
        fate = position.fate
        if fate == "failed":
            raise SolverFailure("The search for a floating position did not converge while flooding; please report it.")
        if fate != "floats":
            self.fate = fate
        return fate == "floats"

    def _wet_spaces(self, now: Moment) -> frozenset[str]:
        """The wet spaces, with those behind a hole that has water standing over it."""
        is_wet = np.array([*(name in now.wet for name in self.spaces), True])
        holds_water = np.append(self.volumes(now.passed) > 0, True)
        heights = now.position.waterplane.height(self.points)
        covered = ((is_wet & holds_water)[self.ends] & (now.levels[self.ends] > heights[:, None])).any(axis=1)
        return now.wet.union(self.spaces[node] for node in self.ends[covered].ravel() if not is_wet[node])

    def _position_with(self, passed: Floats, wet: frozenset[str], start: Position) -> Position:
        loaded = self.loaded
        load = with_pools(loaded.basins, loaded.emptied(wet).load, self.pools(passed, wet))
        if load.volume < loaded.buoyancy * (1 - 1e-9):
            return settle(loaded.basins.forest, load, start)
        return start.sunk()

    def _advance(self, before: Moment, now: Moment, step: float) -> tuple[Moment, float]:
        """The moment one step on, and the step's length as a share of the longest that would be accurate."""
        ratio = step / (now.time - before.time) if before.time else 0.0
        base = now.passed + ratio**2 / (1 + 2 * ratio) * (now.passed - before.passed)
        span = step * (1 + ratio) / (1 + 2 * ratio)
        held = self.volumes(base)
        if (held < 0).any() or (held > self.capacities).any():  # a space has just filled or run dry
            base = now.passed
            span = step
            held = self.volumes(now.passed)
        # A hole into a tank stays shut until the sea has reached it, or the tank's own liquid would run out.
        is_open = np.array([*(name in now.wet or name not in self.loaded.liquids for name in self.spaces), True])
        conductances = span * self.rates * is_open[self.ends].all(axis=1)
        held = np.clip(held, 0, self.capacities)
        tolerance = 1e-11 * self.loaded.buoyancy
        passed = now.passed + step * now.flows
        levels = now.levels.copy()
        wet = now.wet
        position = self._position_with(passed, wet, now.position)
        flows = now.flows
        unsettled = math.inf
        for _ in range(12):
            if not position.floats:
                return now._replace(position=position), 4.0
            sea = position.waterplane
            net = Network(self.bodies, self.permeabilities, held, self.ends, sea.height(self.points), conductances)
            through, balanced = pass_water(self.loaded.basins.forest, net, sea.axes, sea.point, levels, tolerance)
            if not balanced:
                return now, math.inf
            unsettled = np.abs(base + through - passed).max() / max(np.abs(through).max(), 100 * tolerance)
            passed = base + through
            flows = through / span
            gained = np.abs(self.inflow @ passed) > 10 * tolerance * len(self.spaces)
            wet = wet.union(name for name, has_water in zip(self.spaces, gained, strict=True) if has_water)
            position = self._position_with(passed, wet, now.position)
            if unsettled < 3e-3:
                break
        strain = max(
            np.abs(flows - now.flows).max() / max(np.abs(flows).max(), np.abs(now.flows).max(), 1e-300) / FLOW_CHANGE,
            (np.abs(self.inflow @ (passed - now.passed)) / np.maximum(self.capacities, tolerance)).max() / FILL_CHANGE,
            max(abs(position.heel - now.position.heel), abs(position.pitch - now.position.pitch)) / TURN,
            4.0 if not position.floats or unsettled >= 3e-3 else 0.0,
        )
        return Moment(now.time + step, passed, flows, levels, position, wet), float(strain)
