"""The calculations behind the viewer's controls."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullkit.compliance.damage import applicable_studies
from hullkit.damage.damage_case import DamageCase, damage_case, loaded_as_in
from hullkit.damage.flooding.loaded_ship import own_permeabilities
from hullkit.damage.rules.damage_rule import DamageRule
from hullkit.damage.studies import DamageStudy
from hullkit.damage.time_domain.flooding_history import flood_in_time
from hullkit.flotation.condition import Condition
from hullkit.flotation.position import Position
from hullkit.model.contents import contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.output.scenes import panels, situations, verdicts
from hullkit.output.scenes.timelines import FloodingTimeline
from hullkit.stability.equilibrium import Equilibrium, equilibrium, equilibrium_at
from hullkit.stability.gz_curve import positions_at
from hullkit_geometry.errors import HullkitError, HullkitWarning, NoEquilibrium, SolverFailure
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.waterplane import Waterplane
from hullkit_viewer.scene import Curve, Panel, Scenario, Situation

HEELS = np.arange(0.0, 61.0, 2.5)
HOLE_SHARE = 1 / 600  # of beam times depth: 1 m² on a Panamax ship
WORST_CASES = 10


class ShipSource:
    """Every flooding is a `damage_case` under `rule`: that of the result on show, or else the ship's usual one."""

    def __init__(self, ship: Ship, parent: Hull | None = None) -> None:
        self.ship = ship
        self.parent = parent
        self.study: DamageStudy | None = None
        self.rule: DamageRule | None = None
        self._loadings: dict[str, Loading] = dict(ship.loadings)
        self._results: dict[str, DamageCase] = {}  # by the id of their scenario
        self._latest: tuple[tuple[object, ...], DamageCase] | None = None  # kept while the heel slider moves
        self._intact: dict[str, Panel] = {}

    @property
    def loadings(self) -> Sequence[str]:
        return list(self._loadings)

    def name_of(self, loading: Loading) -> str:
        """A loading that is not the ship's own joins the list."""
        if same := [name for name, known in self._loadings.items() if known == loading]:
            return loading.name if loading.name in same else same[0]
        name = loading.name or "given loading"
        while name in self._loadings:
            name += " (changed)"
        self._loadings[name] = loading
        return name

    def scenario_of(self, result: DamageCase, label: str = "") -> Scenario:
        """A result is shown as it was computed, and its rule goes on to judge what the user floods next."""
        key = str(len(self._results) + 1)
        self._results[key] = result
        self.rule = result.rule
        breached = tuple(name for name in result.breached if name in self.ship.compartments)
        return Scenario(self.name_of(result.loading), breached, id=key, label=label)

    def situation(self, scenario: Scenario) -> Situation:
        if scenario.loading is None:
            return Situation(panels.particulars(self.ship.hull, self.parent))
        try:
            situation = self._solve(scenario, scenario.loading)
        except NoEquilibrium as error:
            return self._loss_situation(scenario.loading, scenario.flooded, error)
        if not scenario.label:
            return situation
        return replace(situation, panel=replace(situation.panel, notes=(scenario.label, *situation.panel.notes)))

    def situation_of_state(self, scenario: Scenario, state: Equilibrium) -> Situation:
        """A state is drawn as it is. The scenario's verdict is its own only if that is where the ship ends up."""
        final = self.situation(scenario)
        case = self._damage_case(scenario, state.loading) if scenario.flooded else None
        floods_alike = set(final.flooded) == set(state.flooded)
        caption = panels.caption(scenario.loading or "", state.flood_water)
        panel = replace(final.panel, readings=panels.readings(state))
        if floods_alike and final.gravity is not None and self._is_same_water(final.sea, state):
            return situations.floating_situation(self.ship, state, panel)
        if floods_alike and case is not None and self._has_rule_permeabilities(case) and self._is_at_rest(state):
            verdict = verdicts.verdict_beside_state(case)
            panel = replace(verdict, caption=caption, readings=panel.readings, curve=panel.curve)
        else:
            onward = () if case is None else verdicts.onward_notes(case)
            notes = (*onward, f"Left to itself: {final.panel.verdict}.")
            panel = Panel(caption, "Not the final position", "plain", notes, panel.readings)
        return situations.floating_situation(self.ship, state, panel)

    def worst_cases(self) -> Sequence[Scenario]:
        if self.study is None:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", HullkitWarning)  # they qualify the index, which is not shown
                self.study = next(applicable_studies(self.ship))
        if not (cases := self.study.worst(WORST_CASES)):
            raise HullkitError("There is no worst case: the ship survives every damage of the study with s = 1.")
        studied = cases[0].loaded.ship
        if studied.hull != self.ship.hull or studied.compartments != self.ship.compartments:
            raise HullkitError("This damage study is of another ship. Give the ship that was studied.")
        scenarios = []
        for rank, worst in enumerate(cases, start=1):
            try:
                result = damage_case(studied, worst.loading, worst.breached, rules=self.study.rule)
            except SolverFailure:  # which says nothing about the ship
                continue
            scenarios.append(self.scenario_of(result, f"{rank}. {worst.label}"))
        return scenarios

    def timeline(self, scenario: Scenario) -> FloodingTimeline:
        if scenario.loading is None or not scenario.flooded:
            raise HullkitError("There is no flooding to play. Flood a compartment first.")
        loading = self._loadings[scenario.loading]
        area = float(f"{HOLE_SHARE * self.ship.hull.beam * self.ship.hull.depth:.1g}")
        with warnings.catch_warnings(record=True) as cautions:
            warnings.simplefilter("always", HullkitWarning)
            history = flood_in_time(self.ship, loading, dict.fromkeys(scenario.flooded, area))
        notes = [f"Assumed: a hole of {area:g} m² in the bottom of each space, and its own permeability."]
        notes += [str(caution.message) for caution in cautions if caution.category is HullkitWarning]
        return FloodingTimeline(self.ship, history, scenario.loading, tuple(notes))

    def _solve(self, scenario: Scenario, loading: str) -> Situation:
        if not (scenario.id or scenario.flooded):
            return self._intact_situation(loading, scenario.heel)
        case = self._damage_case(scenario, self._loadings[loading])
        if scenario.heel is None or case.fate == "sinks":
            return self._damage_situation(case, loading)
        return self._held_damage_situation(case, loading, scenario.heel)

    def _damage_case(self, scenario: Scenario, loading: Loading) -> DamageCase:
        if scenario.id:
            return self._results[scenario.id]
        key = scenario.loading, scenario.flooded, self.rule
        if self._latest is None or self._latest[0] != key:
            self._latest = key, damage_case(self.ship, loading, scenario.flooded, rules=self.rule)
        return self._latest[1]

    def _intact_situation(self, loading: str, heel: float | None) -> Situation:
        condition = Condition(self.ship, self._loadings[loading])
        if heel is None:
            state = equilibrium_at(condition, condition.settle())
            if loading not in self._intact:
                self._intact[loading] = verdicts.intact_verdict(self.ship, condition.loading)
            panel = self._intact[loading]
        else:
            position = condition.checked(positions_at(condition, np.radians([heel]))[0])
            state = equilibrium_at(condition, position)
            panel = verdicts.held_verdict(state, _side(heel) * position.gz)
        heels = _heels_through(state.heel)
        curve = _curve_through(heels, positions_at(condition, np.radians(heels)), state.heel)
        return self._afloat(state, loading, panel, curve)

    def _damage_situation(self, case: DamageCase, loading: str) -> Situation:
        panel = verdicts.damage_verdict(case)
        side = 1.0 if case.side == "starboard" else -1.0
        if (state := case.state) is None:
            panel = replace(panel, caption=panels.caption(loading, case.flooded))
            if len(case.heels):
                panel = replace(panel, curve=_curve("Residual GZ (m)", case.heels, case.gz, side, None))
            return situations.lost_situation(self.ship, case.loading, case.flooded, case.fate, side, panel)
        notes = list(panel.notes)
        if spilt := self._spilt_mass(case, state):  # which is why a ship may heel away from its damage
            notes.append(f"The flooded tanks have lost the {panels.amount(spilt, 't')} they held.")
        if self._has_rule_permeabilities(case):
            notes.append(verdicts.permeability_note(self.ship, case))
        curve = _curve("Residual GZ (m)", case.heels, case.gz, side, state.heel)
        return self._afloat(state, loading, replace(panel, notes=tuple(notes)), curve)

    def _held_damage_situation(self, case: DamageCase, loading: str, heel: float) -> Situation:
        """With the spaces and permeabilities of the case, so that its lever lies on the case's curve."""
        loaded = loaded_as_in(self.ship, case)
        spaces = frozenset(case.flooded)
        heels = _heels_through(heel)
        positions = loaded.hold_heels(spaces, np.radians(heels))
        position = loaded.intact.checked(positions[int(np.argmin(np.abs(heels - heel)))])
        state = loaded.described(spaces, position)
        panel = verdicts.held_verdict(state, _side(heel) * position.gz)
        panel = replace(panel, notes=(*panel.notes, f"Left to itself: {verdicts.damage_verdict(case).verdict}."))
        return self._afloat(state, loading, panel, _curve_through(heels, positions, heel))

    def _loss_situation(self, loading: str, flooded: tuple[str, ...], error: NoEquilibrium) -> Situation:
        panel = replace(verdicts.lost_verdict(error.fate, str(error)), caption=panels.caption(loading, flooded))
        side = 1.0
        if error.fate == "capsizes":
            side = _side(-Condition(self.ship, self._loadings[loading], flooded).upright.gz)
        return situations.lost_situation(self.ship, self._loadings[loading], flooded, error.fate, side, panel)

    def _afloat(self, state: Equilibrium, loading: str, verdict: Panel, curve: Curve) -> Situation:
        caption = panels.caption(loading, state.flood_water)
        panel = replace(verdict, caption=caption, readings=panels.readings(state), curve=curve)
        return situations.floating_situation(self.ship, state, panel)

    def _spilt_mass(self, case: DamageCase, state: Equilibrium) -> float:
        fills = case.loading.fills
        emptied = {name: fills[name] for name in case.flooded if name in fills and name not in state.liquids}
        if not emptied:
            return 0.0
        return sum(held.mass for held in contents(self.ship, replace(case.loading, fills=emptied)) if not held.solid)

    def _has_rule_permeabilities(self, case: DamageCase) -> bool:
        own = own_permeabilities(self.ship)
        return any(value != own[name] for name, value in case.permeabilities.items())

    def _is_at_rest(self, state: Equilibrium) -> bool:
        """Whether the ship settles there with the spaces' own permeabilities."""
        try:
            return self._is_same_water(equilibrium(self.ship, state.loading, state.flooded).waterplane, state)
        except NoEquilibrium:
            return False

    def _is_same_water(self, sea: Waterplane | None, state: Equilibrium) -> bool:
        corners = np.array(self.ship.hull.body.bounds)
        tolerance = 1e-5 * self.ship.hull.lpp
        return sea is not None and np.allclose(sea.height(corners), state.waterplane.height(corners), atol=tolerance)


def _side(heel: float) -> float:
    return -1.0 if heel < -1e-6 else 1.0


def _heels_through(heel: float) -> Floats:
    """From upright outwards, on the side of `heel`."""
    return _side(heel) * np.union1d(HEELS, [abs(heel)])


def _curve_through(heels: Floats, positions: Sequence[Position], heel: float) -> Curve:
    gz = np.array([position.gz if position.floats else math.nan for position in positions])
    return _curve("GZ (m)", heels, gz, _side(heel), heel)


def _curve(title: str, heels: Floats, gz: Floats, side: float, heel: float | None) -> Curve:
    """Drawn towards `side`, so that a righting lever is positive on either."""
    towards = f"heel to {'starboard' if side > 0 else 'port'} (°)"
    return Curve(title, towards, side * heels, side * gz, None if heel is None else side * heel)
