"""The design pressure and the corrosion addition of each member, from the spaces on its two sides."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullkit.model.contents import contents
from hullkit.model.loading import Fill
from hullkit.structure.loads.spreading import spread
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.dnv_pressures import HEAD_PRESSURE
from hullkit.structure.rules.dnv_scantlings import NEAR_DECK
from hullkit.structure.scantlings.cut import CARGO, SEA, WEATHER, Cut, Space
from hullkit_geometry.numbers import Floats, Integers


class Exposure(NamedTuple):
    """For each load point: the greatest pressure in kN/m², its cause, and the spaces as (port and starboard, left
    and right, points)."""

    pressure: Floats
    cause: np.ndarray
    sides: Integers


class Pressures:
    def __init__(self, cut: Cut, rules: Dnv2004) -> None:
        self.cut = cut
        self.rules = rules

    def on(self, kinds: np.ndarray, points: Floats, probes: Floats, tangents: Floats) -> Exposure:
        """At load `points` of plating that passes through `probes` along `tangents`. The worse side of the ship."""
        cut = self.cut
        pressure = np.zeros(len(points))
        cause = np.full(len(points), "no pressure", dtype=object)
        port = cut.either_side(probes, tangents)
        starboard = cut.either_side(probes * (-1, 1), tangents * (-1, 1))
        sides = np.array([port, starboard[::-1]])
        for sign, pair in zip((1, -1), sides, strict=True):
            for name, where, value in self._cases(kinds, points, pair, sign):
                worse = where & (value > pressure)
                pressure = np.where(worse, value, pressure)
                cause[worse] = name
        return Exposure(pressure, cause, sides)

    def _cases(
        self, kinds: np.ndarray, points: Floats, sides: Integers, sign: int
    ) -> Iterator[tuple[str, np.ndarray, Floats | float]]:
        cut = self.cut
        rules = self.rules
        y, z = points.T
        is_tight = sides[0] != sides[1]
        is_shell = np.isin(kinds, ("bottom", "bilge", "side"))
        on_deck = kinds == "deck"
        yield "sea", is_shell | (kinds == "coaming"), rules.sea_pressure(cut.x, y, z)
        yield "green sea", on_deck, rules.deck_pressure(cut.x, y, z)
        yield "deck cargo", on_deck, rules.cargo_pressure(cut.x, self._deck_load)
        yield "flooded double bottom", kinds == "inner_bottom", rules.inner_bottom_pressure
        is_inner = is_tight & (sides > WEATHER).all(axis=0)
        yield "flooding", is_inner, rules.flooding_share * rules.flooding_pressure(z)
        faces_sea = (sides == SEA).any(axis=0)
        relief = np.where(faces_sea, HEAD_PRESSURE * np.maximum(rules.ballast_draft - z, 0), 0.0)
        for index, space in enumerate(cut.spaces):
            bounds_it = is_tight & (sides == index).any(axis=0)
            if space.is_tank and bounds_it.any():
                for name, value in self._in_tank(space, sign * y, z).items():
                    yield f"{name} ({space.name})", bounds_it, value - relief
            elif space.kind in CARGO:
                top = max([space.outline.bounds[3], *(hatch.top or 0 for hatch in cut.hatches)])
                load = rules.cargo_pressure(cut.x, self._stowage_rates.get(space.name, 0.0) * np.maximum(top - z, 0))
                carries = np.isin(kinds, ("inner_bottom", "bottom", "stringer"))
                yield f"cargo ({space.name})", bounds_it & carries, load - relief

    def _in_tank(self, space: Space, y: Floats, z: Floats) -> dict[str, Floats]:
        cut = self.cut
        low, high = space.bounds
        near, bottom, far, top = space.outline.bounds
        return self.rules.tank_pressures(
            cut.x,
            np.maximum(top - z, 0),
            pipe_head=None if space.kind in CARGO else cut.deck_edge[1] + self.rules.air_pipe - z,
            size=(high[0] - low[0], far - near, top - bottom),
            across=np.maximum(abs(y - near), abs(y - far)),
            density=max([space.density, *(fill.density or 0 for fill in self._fills(space.name))]),
        )

    def _fills(self, name: str) -> list[Fill]:
        fills = (loading.fills.get(name) for loading in self.cut.ship.loadings.values())
        return [fill for fill in fills if isinstance(fill, Fill)]

    @cached_property
    def _stowage_rates(self) -> dict[str, float]:
        """t/m³ over the whole of each dry hold. Container stacks stand on the floors, and not on the plating."""
        ship = self.cut.ship
        rates = {
            name: ship.structure.cargo_density for name, space in ship.compartments.items() if space.kind != "container"
        }
        for loading in ship.loadings.values():
            for held in contents(ship, loading):
                rates[held.name] = max(rates.get(held.name, 0.0), held.mass / held.body.volume)
        return rates

    @cached_property
    def _deck_load(self) -> float:
        """t/m²: as given, or what the loadings' masses put on a deck without hatches, spread over its breadth."""
        cut = self.cut
        ship = self.cut.ship
        (stern, _, _), (bow, _, _) = ship.hull.body.bounds
        loads = [ship.structure.deck_load]
        x = np.linspace(stern, bow, 101)
        if cut.hatches:
            return ship.structure.deck_load
        for loading in ship.loadings.values():
            on_deck = [
                m for m in loading.masses if m.extent and m.centre[2] > cut.deck_edge[1] and m not in ship.lightship
            ]
            aft = sum((spread(mass, x)[:, 0] for mass in on_deck), np.zeros(len(x)))
            loads.append(float((np.diff(aft) / np.diff(x)).max()) / (2 * cut.deck_edge[0]))
        return max(loads)

    def corrosion(self, sides: Integers, z: Floats) -> Floats:
        """The rule's addition for plating between `sides`, unless `[structure]` gives one."""
        cut = self.cut
        if cut.ship.structure.corrosion is not None:
            return np.full(len(z), cut.ship.structure.corrosion)
        edge = cut.deck_edge[1]
        reaches_deck = np.array([space.is_tank and space.outline.bounds[3] > edge - 0.01 for space in cut.spaces])
        near_deck = reaches_deck[sides].any(axis=1) & (z > edge - NEAR_DECK)
        kinds = [space.kind for space in cut.spaces]
        additions = np.array(
            [[[self.rules.corrosion_addition(a, b, near) for near in (False, True)] for b in kinds] for a in kinds]
        )
        return additions[sides[:, 0], sides[:, 1], near_deck.astype(int)].max(axis=0)
