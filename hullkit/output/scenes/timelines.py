"""Flooding in time, cut into the frames of a film."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullkit.damage.time_domain.flooding_history import FloodingHistory
from hullkit.model.ship import Ship
from hullkit.output.scenes import panels, situations, verdicts
from hullkit_viewer.controls import clock
from hullkit_viewer.scene import Curve, Panel, Situation

FRAMES = 40


class FloodingTimeline:
    """Each frame is a step that was computed, the one nearest to an even share of the time; none is interpolated."""

    def __init__(self, ship: Ship, history: FloodingHistory, loading: str, notes: tuple[str, ...] = ()) -> None:
        self.ship = ship
        self.history = history
        self.loading = loading
        self.notes = notes
        evenly = np.linspace(0, history.times[-1], FRAMES)
        self.steps: list[int] = np.unique(np.abs(history.times - evenly[:, None]).argmin(axis=1)).tolist()
        self.is_lost = history.fate in ("sinks", "capsizes")
        self.water = np.array([sum(state.flood_water.values()) for state in history.states])
        if self.water[0] > 0:
            self.notes += ("What the holed tanks held counts as flood water.",)

    @property
    def times(self) -> Sequence[float]:
        """A ship that is lost has one more frame, which shows that."""
        steps = [*self.steps, self.steps[-1]] if self.is_lost else self.steps
        return self.history.times[steps].tolist()

    def at(self, index: int) -> Situation:
        history = self.history
        step = self.steps[min(index, len(self.steps) - 1)]
        state = history.states[step]
        time = float(history.times[step])
        caption = panels.caption(self.loading, state.flood_water)
        if index == len(self.steps):
            panel = Panel(caption, f"The ship {history.fate} after {clock(time)}", "bad", (verdicts.ILLUSTRATION,))
            return situations.lost_situation(
                self.ship, state.loading, state.flood_water, history.fate, state.heel, panel
            )
        at_rest = history.fate == "floats" and index == len(self.steps) - 1
        ending = {"floats": "comes to rest", "flooding": "is still flooding"}.get(history.fate, history.fate)
        notes = (f"The ship {ending} after {clock(history.time)}.", *self.notes)
        unit, seconds = ("min", 60) if history.time > 300 else ("s", 1)
        curve = Curve("Flood water (m³)", f"time ({unit})", history.times / seconds, self.water, time / seconds)
        verdict = f"{'At rest after' if at_rest else 'Flooding:'} {clock(time)}"
        panel = Panel(caption, verdict, "plain", notes, panels.readings(state), curve)
        return situations.floating_situation(self.ship, state, panel)
