"""The sum of p·r·v·s at one draught."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from hullkit.damage.flooding.boundaries import SIDES
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.damage.flooding.parallel import Workers
from hullkit.damage.flooding.symmetry import mirror_images
from hullkit.damage.rules.assessor import Assessor
from hullkit.damage.rules.solas_rule import SOLAS, tanks_of
from hullkit.damage.solas.initial_conditions import InitialCondition
from hullkit.damage.solas.probability import v_factor
from hullkit.damage.solas.zoning import Damage, Layer, side_damages
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship


class IndexCase(NamedTuple):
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
    cases: list[IndexCase]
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
        self.tanks = tanks_of(ship)
        self.linked_spaces = _linked_spaces(ship, settings)

    def at(self, condition: InitialCondition) -> PartialIndex:
        intact = LoadedShip(self.ship, condition.loading)
        empty_tanks, full_tanks = (
            _Floodings(Assessor(SOLAS, permeabilities.apply_to(intact), self.settings), self.twins, self.workers)
            for permeabilities in SOLAS.permeabilities_at(intact, condition.name)
        )
        cases = self._cases(condition.draft, empty_tanks)
        suspects = self._extents_to_try_with_full_tanks(cases, empty_tanks)
        full_tanks.solve(spaces for _, spaces in suspects)
        for place, spaces in suspects:
            outcome = full_tanks.outcomes[spaces]
            if outcome.s < cases[place].outcome.s:
                cases[place] = cases[place]._replace(outcome=outcome, loaded=full_tanks.assessor.loaded)
        outcomes = [*empty_tanks.outcomes.values(), *full_tanks.outcomes.values()]
        return PartialIndex(condition, cases, [outcome.spaces for outcome in outcomes if outcome.fate == "failed"])

    def _cases(self, draft: float, floodings: _Floodings) -> list[IndexCase]:
        """Regulation 7-2.6: each layer of each damage, with the least s of its vertical extents."""
        layers = []
        for damage in self.damages:
            below = 0.0
            for layer in damage.layers:
                if (v := v_factor(layer.top - draft)) > below:
                    layers.append((damage, layer, v - below))
                    below = v
        outcomes = floodings.outcomes
        floodings.solve(layer.extents[0] for _, layer, _ in layers)
        # Nothing can be worse than s = 0, so such a case needs no lesser extents.
        survivors = [layer for _, layer, _ in layers if outcomes[layer.extents[0]].s > 0]
        floodings.solve(spaces for layer in survivors for spaces in layer.extents)
        cases = []
        for damage, layer, v in layers:
            extents = layer.extents if outcomes[layer.extents[0]].s > 0 else layer.extents[:1]
            worst = min((outcomes[spaces] for spaces in extents), key=lambda outcome: outcome.s)
            cases.append(IndexCase(damage, layer, v, 1 / len(self.sides), worst, floodings.assessor.loaded))
        return cases

    def _extents_to_try_with_full_tanks(
        self, cases: list[IndexCase], floodings: _Floodings
    ) -> list[tuple[int, Spaces]]:
        """Regulation 7-3.1 gives tanks a permeability of 0 where that is worse. These extents may be, by case.

        Leaving the tanks out gives the same ship with more openings, so no higher an s, and far fewer distinct sets.
        That test holds only where the water stays in the breached spaces; the other extents are all tried.
        """
        outcomes = floodings.outcomes
        suspects = []
        confined = []
        for place, case in enumerate(cases):
            for spaces in case.layer.extents if case.outcome.s > 0 else ():
                reached = outcomes[spaces].spaces
                if self.tanks.isdisjoint(reached):
                    continue
                if len(reached) == len(spaces) and self.linked_spaces.isdisjoint(spaces):
                    confined.append((place, spaces, spaces - self.tanks))
                else:
                    suspects.append((place, spaces))
        floodings.solve(without_tanks for _, _, without_tanks in confined)
        for place, spaces, without_tanks in confined:
            bound = outcomes[without_tanks]
            if bound.s < cases[place].outcome.s or len(bound.spaces) > len(without_tanks):
                suspects.append((place, spaces))
        return suspects


class _Floodings:
    """The outcomes at one draught with one set of permeabilities. Each set of breached spaces is solved once."""

    def __init__(self, assessor: Assessor, twins: dict[str, str] | None, workers: Workers) -> None:
        self.assessor = assessor
        self.twins = twins
        self.workers = workers
        self.outcomes: dict[Spaces, Outcome] = {}

    def solve(self, wanted: Iterable[Spaces]) -> None:
        new = [spaces for spaces in dict.fromkeys(wanted) if spaces not in self.outcomes]
        self.outcomes.update(zip(new, self.workers.map(self._outcome, new), strict=True))

    def _outcome(self, spaces: Spaces) -> Outcome:
        is_symmetric = self.twins is not None and all(self.twins[name] in spaces for name in spaces)
        return self.assessor.outcome(spaces, is_symmetric)


def _linked_spaces(ship: Ship, settings: SubdivisionData) -> Spaces:
    """Those at an end of a cross-connection, and the tanks that have an opening to another space."""
    on_ducts = [name for duct in settings.cross_connections for name in duct.spaces]
    inner_openings = [opening for opening in ship.openings.values() if opening.outside is not None]
    beside_openings = [name for opening in inner_openings for name in (opening.space, opening.outside)]
    return tanks_of(ship).intersection(beside_openings).union(on_ducts)
