"""The calculations behind the viewer's controls."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullkit.damage.damage_case import DamageCase, damage_case
from hullkit.damage.time_domain.flooding_history import flood_in_time
from hullkit.flotation.condition import Condition
from hullkit.model.contents import contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.output.scenes import panels, situations, studies, verdicts
from hullkit.output.scenes.timelines import FloodingTimeline
from hullkit.stability.equilibrium import Equilibrium, described
from hullkit.stability.gz_curve import positions_at
from hullkit_geometry.errors import HullkitError, HullkitWarning, NoEquilibrium
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_viewer.scene import Case, Curve, Panel, Situation

HEELS = np.arange(0.0, 61.0, 2.5)
GIVEN = "given"  # the label of a result that is no part of a study
HOLE_SHARE = 1 / 600  # of beam times depth: 1 m² on a Panamax ship


class ShipSource:
    def __init__(self, ship: Ship, parent: Hull | None = None) -> None:
        self.ship = ship
        self.parent = parent
        self.study: studies.Study | None = None
        self._loadings: dict[str, Loading] = dict(ship.loadings)
        self._results: dict[str, DamageCase] = {}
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

    def case_of(self, result: DamageCase, label: str = GIVEN) -> Case:
        """A result is shown as it was computed, by whatever rules and permeabilities, until the user changes it."""
        self._results[label] = result
        breached = tuple(name for name in result.breached if name in self.ship.compartments)
        return Case(self.name_of(result.loading), breached, label=label)

    def situation(self, case: Case) -> Situation:
        if case.loading is None:
            return Situation(panels.particulars(self.ship.hull, self.parent))
        loading = self._loadings[case.loading]
        if case.label:
            situation = self._damaged(self._results[case.label], case.loading)
            if case.label == GIVEN:
                return situation
            return replace(situation, panel=replace(situation.panel, notes=(case.label, *situation.panel.notes)))
        try:
            if case.heel is not None:
                return self._held(case.loading, case.flooded, case.heel)
            if case.flooded:
                return self._damaged(damage_case(self.ship, loading, case.flooded), case.loading)
            return self._undamaged(case.loading)
        except NoEquilibrium as error:
            panel = replace(
                verdicts.lost_verdict(error.fate, str(error)), caption=panels.caption(case.loading, case.flooded)
            )
            side = _falling_side(Condition(self.ship, loading, case.flooded)) if error.fate == "capsizes" else 1.0
            return situations.lost(self.ship, loading, case.flooded, error.fate, side, panel)

    def as_given(self, case: Case, state: Equilibrium) -> Situation:
        """A state is drawn as it is. The case's verdict is its own only if that is where the ship ends up."""
        final = self.situation(case)
        plane = state.waterplane
        corners = np.array(self.ship.hull.body.bounds)
        is_final = (
            final.gravity is not None
            and final.sea is not None
            and set(final.flooded) == set(state.flooded)
            and np.allclose(final.sea.height(corners), plane.height(corners), atol=1e-5 * self.ship.hull.lpp)
        )
        panel = replace(final.panel, readings=panels.readings(state))
        if not is_final:
            onward = [note for note in panel.notes if note.startswith(verdicts.ONWARD)]
            notes = (*onward, f"Left to itself: {final.panel.verdict}.")
            caption = panels.caption(case.loading or "", state.flood_water)
            panel = Panel(caption, "Not the final position", "plain", notes, panel.readings)
        return situations.afloat(self.ship, state, panel)

    def worst_cases(self) -> Sequence[Case]:
        if self.study is None:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", HullkitWarning)  # they qualify the index, which is not shown
                self.study = studies.usual_study(self.ship)
        return [self.case_of(result, label) for label, result in studies.worst_results(self.ship, self.study)]

    def timeline(self, case: Case) -> FloodingTimeline:
        if case.loading is None or not case.flooded:
            raise HullkitError("There is no flooding to play. Flood a compartment first.")
        area = float(f"{HOLE_SHARE * self.ship.hull.beam * self.ship.hull.depth:.1g}")
        with warnings.catch_warnings(record=True) as cautions:
            warnings.simplefilter("always", HullkitWarning)
            history = flood_in_time(self.ship, self._loadings[case.loading], dict.fromkeys(case.flooded, area))
        notes = [f"Assumed: a hole of {area:g} m² in the bottom of each space."]
        notes += [str(caution.message) for caution in cautions if caution.category is HullkitWarning]
        return FloodingTimeline(self.ship, history, case.loading, tuple(notes))

    def _undamaged(self, loading: str) -> Situation:
        condition = Condition(self.ship, self._loadings[loading])
        state = described(condition, condition.settle())
        if loading not in self._intact:
            self._intact[loading] = verdicts.intact_verdict(self.ship, condition.loading)
        return self._afloat(state, loading, self._intact[loading], _levers(condition, state.heel))

    def _held(self, loading: str, flooded: tuple[str, ...], heel: float) -> Situation:
        condition = Condition(self.ship, self._loadings[loading], flooded)
        position = condition.checked(positions_at(condition, np.radians([heel]))[0])
        state = described(condition, position)
        gz = _side(state.heel) * position.gz
        moment = panels.amount(gz * state.displacement, "t·m")
        notes = f"GZ {panels.figure(gz, 'm', 3)}, righting moment {moment}.", "No water enters through the openings."
        panel = Panel(verdict=f"Held at {abs(state.heel):.4g}° of heel", notes=notes)
        return self._afloat(state, loading, panel, _levers(condition, state.heel))

    def _damaged(self, result: DamageCase, loading: str) -> Situation:
        panel = verdicts.damage_verdict(result)
        side = 1.0 if result.side == "starboard" else -1.0
        lost = [held for held in contents(self.ship, result.loading) if held.name in result.flooded and not held.solid]
        if lost and result.state:  # which is why a ship may heel away from its damage
            spilt = panels.amount(sum(held.mass for held in lost), "t")
            panel = replace(panel, notes=(*panel.notes, f"The flooded tanks have lost the {spilt} they held."))
        if (state := result.state) is None:
            panel = replace(panel, caption=panels.caption(loading, result.flooded))
            if len(result.heels):
                panel = replace(panel, curve=_curve("Residual GZ (m)", result.heels, result.gz, side, None))
            return situations.lost(self.ship, result.loading, result.flooded, result.fate, side, panel)
        curve = _curve("Residual GZ (m)", result.heels, result.gz, side, state.heel)
        return self._afloat(state, loading, panel, curve)

    def _afloat(self, state: Equilibrium, loading: str, verdict: Panel, curve: Curve) -> Situation:
        caption = panels.caption(loading, state.flood_water)
        readings = panels.readings(state)
        return situations.afloat(self.ship, state, replace(verdict, caption=caption, readings=readings, curve=curve))


def _side(heel: float) -> float:
    return -1.0 if heel < -1e-6 else 1.0


def _falling_side(condition: Condition) -> float:
    return _side(-condition.upright.gz)


def _levers(condition: Condition, heel: float) -> Curve:
    heels = _side(heel) * np.union1d(HEELS, [abs(heel)])
    positions = positions_at(condition, np.radians(heels))
    gz = np.array([position.gz if position.floats else math.nan for position in positions])
    return _curve("GZ (m)", heels, gz, _side(heel), heel)


def _curve(title: str, heels: Floats, gz: Floats, side: float, heel: float | None) -> Curve:
    """Drawn towards `side`, so that a righting lever is positive on either."""
    towards = f"heel to {'starboard' if side > 0 else 'port'} (°)"
    return Curve(title, towards, side * heels, side * gz, None if heel is None else side * heel)
