"""The factor s of SOLAS II-1/7-2. Degrees, metres and tonnes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, partial
from typing import NamedTuple

from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import BeforeEqualisation, BeforeProgressiveFlooding, IntermediateStep
from hullkit.damage.flooding.residual import Goal, Residual
from hullkit.measures.breadths import solas_breadth
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship_types import traits_of
from hullkit.stability.windage import windage

LEVER_KEPT = 0.04  # m of the greatest lever that the heeling moment may not use, 7-2.4
PASSENGER_MASS = 0.075  # t, 7-2.4.1.1
PASSENGER_ARM = 0.45  # of the beam, 7-2.4.1.1
WIND_PRESSURE = 120 / 9806  # t/m², 7-2.4.1.2

PASSENGER_STAGES = 3  # 7-2.2 asks for all stages; this many stand for them unless `stages` is given
QUICK_STEP = 4  # degrees along the curve; it divides the final ranges below


class Standard(NamedTuple):
    """The lever and range that earn s = 1, and the heels between which s falls to 0."""

    lever: float
    range: float
    full_heel: float
    no_heel: float


CARGO = Standard(lever=0.12, range=16.0, full_heel=25.0, no_heel=30.0)  # 7-2.3
PASSENGER = Standard(lever=0.12, range=16.0, full_heel=7.0, no_heel=15.0)  # 7-2.3
RORO_PASSENGER = Standard(lever=0.20, range=20.0, full_heel=7.0, no_heel=15.0)  # 7-2.3 of 2020, a ro-ro space damaged
CARGO_STAGE = Standard(lever=0.05, range=7.0, full_heel=30.0, no_heel=30.0)  # 7-2.2 of 2020
PASSENGER_STAGE = Standard(lever=0.05, range=7.0, full_heel=15.0, no_heel=15.0)  # 7-2.2


class SurvivalFactor:
    """Gives s to the floodings of one ship in one loading condition."""

    def __init__(self, loaded: LoadedShip, settings: SubdivisionData) -> None:
        self.loaded = loaded
        self.settings = settings
        self.is_passenger_ship = traits_of(loaded.ship.type).carries_passengers
        self.stage_standard = PASSENGER_STAGE if self.is_passenger_ship else CARGO_STAGE
        self.stage_goal = Goal(self.stage_standard.range, self.stage_standard.lever, QUICK_STEP, self.s_intermediate)
        usual_stages = PASSENGER_STAGES if self.is_passenger_ship else 0
        self.filling_stages = usual_stages if settings.stages is None else settings.stages
        self._final_goals: dict[Standard, Goal] = {}

    def s(self, spaces: Spaces, final: Residual, steps: list[IntermediateStep]) -> float:
        """7-2.1.1: the least of the final stage's factor and those of the stages that count."""
        s_final = self.s_final(self.final_standard(spaces), final)
        if not steps:
            return s_final
        return min([s_final, *(self.s_intermediate(step.residual) for step in self._stages_that_count(steps))])

    def s_final(self, standard: Standard, final: Residual) -> float:
        """7-2.3 times 7-2.4, and 0 by 7-2.5.2.1 if an opening is under water."""
        if not final.floats or final.clearance < 0:
            return 0.0
        peak = final.peak()
        for_moment = s_moment(peak, self.loaded.intact.displacement, self.heeling_moment)
        return s_factor(standard, final.heel, peak, final.range) * for_moment

    def s_intermediate(self, stage: Residual) -> float:
        return s_factor(self.stage_standard, stage.heel, stage.peak(), stage.range) if stage.floats else 0.0

    def final_standard(self, spaces: Spaces) -> Standard:
        if not self.is_passenger_ship:
            return CARGO
        compartments = self.loaded.ship.compartments
        has_roro_space = any(name in compartments and compartments[name].kind == "roro" for name in spaces)
        return RORO_PASSENGER if has_roro_space and self.settings.edition == "2020" else PASSENGER

    def final_goal(self, spaces: Spaces) -> Goal:
        """The range and lever beyond which s rises no more."""
        standard = self.final_standard(spaces)
        if standard not in self._final_goals:
            lever = max(standard.lever, LEVER_KEPT + self.heeling_moment / self.loaded.intact.displacement)
            self._final_goals[standard] = Goal(standard.range, lever, QUICK_STEP, partial(self.s_final, standard))
        return self._final_goals[standard]

    @cached_property
    def heeling_moment(self) -> float:
        """7-2.4.1: the largest of a passenger ship's moments from crowding, wind and survival craft, in t·m."""
        if not self.is_passenger_ship:
            return 0.0
        ship = self.loaded.ship
        settings = self.settings
        plane = self.loaded.intact.upright.waterplane
        passengers = (settings.persons or 0) if settings.passengers is None else settings.passengers
        side = windage(ship, self.loaded.loading, plane)
        wind = wind_moment(side.area, side.centre[-1] - plane.draft_at(ship.hull.x_mid) / 2)
        crowding = passenger_moment(passengers, solas_breadth(ship, settings.deepest_draft))
        return max(crowding, wind, settings.survival_craft_moment)

    def _stages_that_count(self, steps: list[IntermediateStep]) -> Iterable[IntermediateStep]:
        """7-2.2: those of a passenger ship and, from 2020, those of a cargo ship that cross-floods."""
        cross_floods = any(step.id == BeforeEqualisation.id for step in steps)
        if not (self.is_passenger_ship or (cross_floods and self.settings.edition == "2020")):
            return ()
        # A stage that ends in progressive flooding has no range by its nature; the flooding is followed instead.
        return (step for step in steps if step.id != BeforeProgressiveFlooding.id)


def s_factor(standard: Standard, heel: float, peak: float, span: float) -> float:
    """s_final or s_intermediate, for a peak lever and a range `span`."""
    heel = abs(heel)
    if heel <= standard.full_heel:
        k = 1.0
    elif heel < standard.no_heel:
        k = ((standard.no_heel - heel) / (standard.no_heel - standard.full_heel)) ** 0.5
    else:
        return 0.0
    enough_range = 1.0 if span > standard.range - 1e-9 else span / standard.range
    return k * (min(max(peak, 0) / standard.lever, 1) * enough_range) ** 0.25


def s_moment(peak: float, displacement: float, moment: float) -> float:
    """s_mom for a heeling moment in t·m."""
    return min(max((peak - LEVER_KEPT) * displacement / moment, 0.0), 1.0) if moment > 0 else 1.0


def passenger_moment(passengers: int, beam: float) -> float:
    return PASSENGER_MASS * passengers * PASSENGER_ARM * beam


def wind_moment(area: float, lever: float) -> float:
    """`lever` is from half the draught to the centre of the lateral `area`."""
    return WIND_PRESSURE * area * lever
