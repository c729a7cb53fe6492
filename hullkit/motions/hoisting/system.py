"""A hoisting system on a heaving deck."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from scipy.interpolate import CubicSpline

from hullkit.core.blocks import Block, Facts
from hullkit.core.constants import GRAVITY
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.values import one_of
from hullkit.motions.hoisting.chain import advance, chain_of, longest_step
from hullkit.motions.hoisting.rig import Rig
from hullkit.motions.seakeeping.histories import HeaveHistory, fade_in
from hullkit_geometry.errors import HullkitError, MissingData, SolverFailure, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, within

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_STEPS = 5_000_000
Compensation = Literal["off", "passive", "active"]


@dataclass(frozen=True, eq=False)
class Hoisting(Result):
    """A hoisting system's response to heave. The single figures are those from `settled` on.

    Attributes
    ----------
    compensation
        "off", "passive" or "active".
    crown_amplitude
        Half the range of the crown block's height [m].
    reduction
        The fraction of the heave's range that does not reach the crown block [-].
    stroke
        The range of the compensator's travel [m].
    hook_load_range
        The minimum and the maximum [kN].
    weight_on_bit_range
        The minimum and the maximum [kN].
    off_bottom
        The fraction of the time that the bit carries nothing [-].
    settled
        The end of the start-up [s].
    time
        The instants of the records that follow [s].
    heave
        The deck's height above its rest, faded in [m].
    crown
        The crown block's height above its rest [m].
    hook_load
        Under the travelling block [kN].
    weight_on_bit
        The rock's push on the bit [kN].
    active_force
        The active cylinder's push on the crown block, positive upwards [kN].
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

    def to_frame(self) -> pd.DataFrame:
        """The records as a table.

        Returns
        -------
        pandas.DataFrame
            One row for each time step, start-up included.
        """
        units = {
            "time": "s",
            "heave": "m",
            "crown": "m",
            "hook_load": "kN",
            "weight_on_bit": "kN",
            "active_force": "kN",
        }
        return table({name: getattr(self, name) for name in units}, units)

    def plot(self, path: PathLike | None = None, *, others: Iterable[Hoisting] = (), ax: Axes | None = None) -> Figure:
        """Draw the crown block's height, the hook load and the weight on bit, once settled.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        others
            Further runs to draw with this one.
        ax
            Axes of your own, which get the crown block's height.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.motions.hoisting.plots import plot_hoisting

        return plot_hoisting([self, *others], path, ax)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Amplitude of the crown block", self.crown_amplitude, "m"),
            ("Reduction of the heave", 100 * self.reduction, "%"),
            ("Stroke used", self.stroke, "m"),
            ("Minimum hook load", self.hook_load_range[0], "kN"),
            ("Maximum hook load", self.hook_load_range[1], "kN"),
            ("Minimum weight on bit", self.weight_on_bit_range[0], "kN"),
            ("Maximum weight on bit", self.weight_on_bit_range[1], "kN"),
            ("Time off the bottom", 100 * self.off_bottom, "%"),
        )
        yield Facts(f"Hoisting, with the compensation {self.compensation}", rows)


def hoist(rig: Rig, heave: HeaveHistory, compensation: Compensation | None = None, *, segments: int = 20) -> Hoisting:
    """Simulate a rig's response to the heave of its derrick.

    Parameters
    ----------
    rig
        The hoisting system and its drill string.
    heave
        From `heave_history`, or your own record. It is faded in over the first half of its settling time.
    compensation
        "off", "passive" or "active". By default all that the rig has.
    segments
        Into how many lumped masses the pipe is cut, from 1 to 200.

    Returns
    -------
    Hoisting
        The motion and the loads in time, and their ranges. Reaching a limit of force or stroke gives a warning.

    Raises
    ------
    MissingData
        If "active" is asked of a rig with no active cylinder.
    """
    if not isinstance(rig, Rig) or not isinstance(heave, HeaveHistory):
        raise HullkitError("hoist takes a Rig and a HeaveHistory, such as HeaveHistory(time, heave, settled=60).")
    mode = one_of("compensation", compensation or ("active" if rig.active else "passive"), get_args(Compensation))
    if mode == "active" and rig.active is None:
        raise MissingData("The rig has no active cylinder. Give it active=ActiveCylinder(...).")
    if not heave.amplitude:
        raise HullkitError("The heave does not vary once it has settled, so there is nothing to compensate.")
    chain = chain_of(rig, mode, int(within("segments", segments, 1, 200)))
    start = heave.time[0]
    span = float(np.ptp(heave.time))
    steps = max(math.ceil(span / longest_step(chain)), 2 * len(heave.time))
    if steps > MOST_STEPS:
        raise HullkitError(
            f"{span:,.0f} s of this rig take {steps:,} steps, beyond the limit of {MOST_STEPS:,}. Shorten the record, "
            "or use fewer segments, lower gains or less friction."
        )
    deck = CubicSpline(heave.time, heave.heave * fade_in(2 * (heave.time - start) / (heave.settled - start)))
    halves = np.linspace(start, start + span, 2 * steps + 1)
    record = np.empty((steps, 5))
    advance(
        chain, np.zeros(2 * len(chain.masses)), np.column_stack([deck(halves), deck(halves, 1)]), span / steps, record
    )
    if not np.isfinite(record).all():
        raise SolverFailure("The simulation of the hoisting system diverged; please report it.")
    time = halves[:-1:2]
    crown, acceleration, pull, bit, push = record.T
    height = deck(time)
    hook = pull - rig.travelling_block * (GRAVITY + acceleration)
    steady = time >= heave.settled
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
