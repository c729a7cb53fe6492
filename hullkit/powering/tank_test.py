"""Resistance and propulsion factors that the user has from a towing tank."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullkit.core.blocks import Block, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.values import Numbers, settle
from hullkit.powering.interaction import Demand
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import positive, series, within

LIMITS = {
    "resistance": (1e-9, 1e6),
    "wake": (-0.2, 0.8),
    "thrust_deduction": (-0.2, 0.6),
    "rotative_efficiency": (0.7, 1.3),
}


@accepts_draught
@dataclass(frozen=True, kw_only=True)
class ModelTest(Result):
    """Full-scale predictions from a towing tank. Values between the speeds are linear, and none is extrapolated.

    Parameters
    ----------
    speeds
        Two or more, rising [kn].
    resistance
        One for each speed [kN].
    wake
        Taylor's wake fraction [-]: one number, or one for each speed.
    thrust_deduction
        The thrust deduction fraction [-]: one number, or one for each speed.
    draft
        The draught tested [m].
    rotative_efficiency
        The relative rotative efficiency [-]: one number, or one for each speed.
    """

    speeds: Numbers
    resistance: Numbers
    wake: Numbers | float
    thrust_deduction: Numbers | float
    draft: float
    rotative_efficiency: Numbers | float = 1.0

    def __post_init__(self) -> None:
        speeds = series("speeds", self.speeds)
        if len(speeds) < 2 or speeds[0] <= 0 or (np.diff(speeds) <= 0).any():
            raise HullkitError(f"speeds must be two or more rising speeds above 0, not {self.speeds!r}.")
        settle(self, speeds=tuple(speeds.tolist()), draft=positive("draft", self.draft))
        for name, limits in LIMITS.items():
            values = [within(name, value, *limits) for value in series(name, getattr(self, name))]
            if len(values) == 1 and name != "resistance":
                values *= len(speeds)
            if len(values) != len(speeds):
                raise HullkitError(f"{name} has {len(values)} values for {len(speeds)} speeds.")
            settle(self, **{name: tuple(values)})

    def demand(self, speed: float) -> Demand:
        """Interpolate the test.

        Parameters
        ----------
        speed
            Within those tested [kn].

        Returns
        -------
        Demand
            The resistance and the propulsion factors at that speed.
        """
        within("speed, to stay within the model test,", speed, self.speeds[0], self.speeds[-1])
        return Demand(*(float(np.interp(speed, self.speeds, getattr(self, name))) for name in Demand._fields))

    def _summary(self) -> Iterator[Block]:
        columns = {"speed": self.speeds} | {name: getattr(self, name) for name in Demand._fields}
        yield Table(f"Model test at a draught of {self.draft:g} m", table(columns, {"speed": "kn", "resistance": "kN"}))
