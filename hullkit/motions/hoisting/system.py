"""A hoisting system on a heaving deck."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from scipy.interpolate import CubicSpline

from hullkit.core.constants import GRAVITY
from hullkit.model.values import one_of
from hullkit.motions.hoisting.chain import advance, chain_of, longest_step
from hullkit.motions.hoisting.rig import Rig
from hullkit.motions.seakeeping.histories import HeaveHistory, fade_in
from hullkit_geometry.errors import HullkitError, MissingData, SolverFailure, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, within

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_STEPS = 5_000_000


@dataclass(frozen=True, eq=False)
class Hoisting:
    """Heights in metres from rest and forces in kN, at each `time`. The single figures are those from `settled` on.

    `reduction` is the share of the heave's range that does not reach the crown block. `stroke` is the compensator's
    range, and `off_bottom` the share of the time that the bit carries nothing.
    """

    compensation: str
    crown_amplitude: float
    reduction: float
    stroke: float
    hook_load_range: tuple[float, float]
    weight_on_bit_range: tuple[float, float]
    off_bottom: float
    settled: float
    time: Floats = field(repr=False)
    heave: Floats = field(repr=False)
    crown: Floats = field(repr=False)
    hook_load: Floats = field(repr=False)
    weight_on_bit: Floats = field(repr=False)
    active_force: Floats = field(repr=False)

    def plot(self, path: PathLike | None = None, *, others: tuple[Hoisting, ...] | list[Hoisting] = ()) -> Figure:
        """Crown block, hook load and weight on bit, beside those of `others`."""
        from hullkit.motions.plots import plot_hoisting

        return plot_hoisting([self, *others], path)


def hoist(rig: Rig, heave: HeaveHistory, compensation: str | None = None, *, segments: int = 20) -> Hoisting:
    """The rig's response to the heave of its derrick, with the compensation "off", "passive" or "active".

    By default it uses all that the rig has. The heave is faded in over the first half of its settling time.
    The pipe is cut into `segments`.
    """
    if not isinstance(rig, Rig) or not isinstance(heave, HeaveHistory):
        raise HullkitError("hoist takes a Rig and a HeaveHistory, such as HeaveHistory(time, heave, settled=60).")
    mode = one_of("compensation", compensation or ("active" if rig.active else "passive"), ("off", "passive", "active"))
    if mode == "active" and rig.active is None:
        raise MissingData("The rig has no active cylinder. Give it active=ActiveCylinder(...).")
    if not heave.amplitude:
        raise HullkitError("The heave does not vary once it has settled, so there is nothing to compensate.")
    chain = chain_of(rig, mode, int(within("segments", segments, 1, 200)))
    start, span = heave.time[0], float(np.ptp(heave.time))
    steps = max(math.ceil(span / longest_step(chain)), 2 * len(heave.time))
    if steps > MOST_STEPS:
        raise HullkitError(
            f"{span:,.0f} s of this rig take {steps:,} steps, beyond the limit of {MOST_STEPS:,}. Shorten the record, "
            "or use fewer segments, lower gains or less friction."
        )
    deck = CubicSpline(heave.time, heave.heave * fade_in(2 * (heave.time - start) / (heave.settled - start)))
    halves, record = np.linspace(start, start + span, 2 * steps + 1), np.empty((steps, 5))
    advance(
        chain, np.zeros(2 * len(chain.masses)), np.column_stack([deck(halves), deck(halves, 1)]), span / steps, record
    )
    if not np.isfinite(record).all():
        raise SolverFailure("The simulation of the hoisting system diverged; please report it.")
    time, (crown, acceleration, pull, bit, push) = halves[:-1:2], record.T
    height, hook, steady = deck(time), pull - rig.travelling_block * (GRAVITY + acceleration), time >= heave.settled
    stroke = (crown - height)[steady]
    _warn_of_limits(
        rig, mode, float(np.abs(stroke).max()), float(np.abs(push[steady]).max()), float(hook[steady].min())
    )
    return Hoisting(
        compensation=mode,
        crown_amplitude=float(np.ptp(crown[steady])) / 2,
        reduction=round(float(1 - np.ptp(crown[steady]) / np.ptp(height[steady])), 12),
        stroke=float(np.ptp(stroke)),
        hook_load_range=(float(hook[steady].min()), float(hook[steady].max())),
        weight_on_bit_range=(float(bit[steady].min()), float(bit[steady].max())),
        off_bottom=float(np.mean(bit[steady] == 0)),
        settled=heave.settled,
        time=time,
        heave=height,
        crown=crown,
        hook_load=hook,
        weight_on_bit=bit,
        active_force=push,
    )


def _warn_of_limits(rig: Rig, mode: str, travel: float, push: float, least_hook_load: float) -> None:
    if travel > rig.passive.stroke / 2:
        warn(
            f"The compensator hits the ends of its {rig.passive.stroke:g} m stroke. The loads then depend on the "
            "stiffness of the stops, which is assumed."
        )
    if mode == "active" and rig.active:
        if travel > rig.active.stroke / 2:
            warn(f"The active cylinder runs out of its {rig.active.stroke:g} m stroke.")
        if push >= rig.active.max_force:
            warn(f"The active cylinder reaches its limit of {rig.active.max_force:g} kN.")
    if least_hook_load < 0:
        warn("The hook load falls below zero: the whole string is in compression, and would buckle.")
