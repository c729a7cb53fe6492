"""The sum of p·r·v·s at one draught."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from hullkit.damage.flooding.boundaries import SIDES
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces, permeabilities
from hullkit.damage.flooding.outcomes import Assessor, Outcome
from hullkit.damage.flooding.parallel import Workers
from hullkit.damage.flooding.settings import connected
from hullkit.damage.flooding.symmetry import mirror_images
from hullkit.damage.solas.initial_conditions import NAMES, InitialCondition
from hullkit.damage.solas.probability import v_factor
from hullkit.damage.solas.zoning import Damage, Layer, side_damages
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit.model.values import Default

# Regulation 7-3.2, at the deepest, the partial and the light draught.
CARGO_PERMEABILITY = dict.fromkeys(("cargo", "container", "liquid_cargo"), (0.70, 0.80, 0.95)) | {
    "roro": (0.90, 0.90, 0.95)
}


class Case(NamedTuple):
    """One layer of a damage, with the worst of its extents. `share` is a half where both sides are calculated."""

    damage: Damage
    layer: Layer
    v: float
    share: float
    outcome: Outcome
    loaded: LoadedShip

    @property
    def chance(self) -> float:
        return self.share * self.damage.p * self.v


class PartialIndex(NamedTuple):
    condition: InitialCondition
    cases: list[Case]
    failures: list[Spaces]

    @property
    def value(self) -> float:
        return sum(case.chance * case.outcome.s for case in self.cases)


class IndexCalculation:
    """The damages of one ship, to be flooded at any initial condition."""

    def __init__(self, ship: Ship, settings: SubdivisionData, deepest: float, workers: Workers) -> None:
        self.ship = ship
        self.settings = settings
        self.workers = workers
        self.twins = mirror_images(ship, settings)
        self.sides = ["starboard"] if self.twins else list(SIDES)
        self.damages = [damage for side in self.sides for damage in side_damages(ship, settings, deepest, side)]
        self.tanks = frozenset(
            name
            for name, space in ship.compartments.items()
            if space.is_tank and space.kind not in CARGO_PERMEABILITY and isinstance(space.permeability, Default)
        )

    def at(self, condition: InitialCondition) -> PartialIndex:
        number = NAMES.index(condition.name)
        shares = permeabilities(self.ship, {kind: values[number] for kind, values in CARGO_PERMEABILITY.items()})
        assessor = self._assessor(condition, shares)
        solved = dict[Spaces, Outcome]()
        layers = []
        for damage in self.damages:
            below = 0.0
            for layer in damage.layers:
                if (v := v_factor(layer.top - condition.draft)) > below:
                    layers.append((damage, layer, v - below))
                    below = v
        self._solve(assessor, solved, (layer.extents[0] for _, layer, _ in layers))
        # Nothing can be worse than s = 0, so such a case needs no lesser extents.
        survivors = [layer for _, layer, _ in layers if solved[layer.extents[0]].s > 0]
        self._solve(assessor, solved, (spaces for layer in survivors for spaces in layer.extents))
        cases = []
        for damage, layer, v in layers:
            extents = layer.extents if solved[layer.extents[0]].s > 0 else layer.extents[:1]
            worst = min((solved[spaces] for spaces in extents), key=lambda outcome: outcome.s)
            cases.append(Case(damage, layer, v, 1 / len(self.sides), worst, assessor.loaded))
        full_tanks = self._assessor(condition, shares | dict.fromkeys(self.tanks, 0.0))
        solved_full = dict[Spaces, Outcome]()
        for place, spaces in self._worse_with_full_tanks(assessor, solved, cases, full_tanks, solved_full):
            if solved_full[spaces].s < cases[place].outcome.s:
                cases[place] = cases[place]._replace(outcome=solved_full[spaces], loaded=full_tanks.loaded)
        outcomes = [*solved.values(), *solved_full.values()]
        return PartialIndex(condition, cases, [outcome.spaces for outcome in outcomes if outcome.fate == "failed"])

    def _worse_with_full_tanks(
        self,
        assessor: Assessor,
        solved: dict[Spaces, Outcome],
        cases: list[Case],
        full_tanks: Assessor,
        solved_full: dict[Spaces, Outcome],
    ) -> list[tuple[int, Spaces]]:
        """Regulation 7-3.1 gives tanks a permeability of 0 where that is worse. Solve the extents where it may be.

        Leaving the tanks out gives the same ship with more openings, so no higher an s, and far fewer distinct sets.
        """
        bare = [
            (place, spaces, connected(self.settings, spaces) - self.tanks)
            for place, case in enumerate(cases)
            if case.outcome.s > 0
            for spaces in case.layer.extents
            if spaces & self.tanks
        ]
        self._solve(assessor, solved, (without for _, _, without in bare))
        suspects = [(place, spaces) for place, spaces, without in bare if solved[without].s < cases[place].outcome.s]
        self._solve(full_tanks, solved_full, (spaces for _, spaces in suspects))
        return suspects

    def _assessor(self, condition: InitialCondition, shares: dict[str, float]) -> Assessor:
        return Assessor(LoadedShip(self.ship, condition.loading, shares), self.settings, quick=True)

    def _solve(self, assessor: Assessor, solved: dict[Spaces, Outcome], wanted: Iterable[Spaces]) -> None:
        """Add to `solved` each set of spaces that it lacks."""
        twins = self.twins

        def outcome(spaces: Spaces) -> Outcome:
            return assessor.outcome(spaces, twins is not None and all(twins[name] in spaces for name in spaces))

        new = [spaces for spaces in dict.fromkeys(wanted) if spaces not in solved]
        solved.update(zip(new, self.workers.map(outcome, new), strict=True))
