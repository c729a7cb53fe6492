"""The least GM at each draught with which a ship attains its required index."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Unpack

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullkit.core.tables import table
from hullkit.damage.flooding.parallel import Progress, Workers
from hullkit.damage.rules.solas_rule import SOLAS
from hullkit.damage.solas import initial_conditions as initial
from hullkit.damage.solas.initial_conditions import InitialCondition, condition_with_gm, initial_conditions
from hullkit.damage.solas.partial_index import IndexCalculation
from hullkit.damage.solas.required_index import required_index, warn_of_unused_counts
from hullkit.damage.solas.zoning import zone_limits
from hullkit.flotation.flooded_spaces import warn_of_uncovered_volume
from hullkit.model.settings.subdivision import SubdivisionKeys
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.errors import SolverFailure, warn
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd

LOWEST_GM = 15  # cm, as the Intact Stability Code asks anyway
WEIGHTS = tuple(initial.WEIGHTS.values())


@accepts_draught
def least_gm(ship: Ship, *, progress: Progress | None = None, **keys: Unpack[SubdivisionKeys]) -> pd.DataFrame:
    """Find the minimum GM at each of the three draughts with which the ship attains its required index.

    The three pass together, and none can be lowered alone. Many sets do that, since one draught can make up for
    another; this one has about the lowest mean, weighted as the index is.

    Parameters
    ----------
    ship
        The ship, divided into compartments.
    progress
        Is called with the number of floodings done and the number found so far.
    **keys
        Keys of `[subdivision]`, as for `subdivision_index`. `gm` and `kg` have no effect, and bring a warning.

    Returns
    -------
    pandas.DataFrame
        By `condition`: the `draft` [m], the minimum `gm` to the centimetre [m], the maximum `kg` [m], and the
        `partial_index` with them [-]. The last three are NaN, with a warning, if no GM gives A ≥ R.

    Raises
    ------
    SolverFailure
        If the solver cannot finish one of the floodings.
    """
    ship = as_ship(ship)
    if unused := [key for key in ("gm", "kg") if keys.get(key) is not None]:
        warn(f"least_gm searches for GM itself, so {' and '.join(unused)} is not used.")
    settings = SOLAS.settings(ship, **keys).model_copy(update={"gm": (1.0, 1.0, 1.0), "kg": None})
    warn_of_unused_counts(ship, settings, keys)
    warn_of_uncovered_volume(ship)
    conditions = initial_conditions(ship, settings).conditions
    limits = zone_limits(ship, settings, conditions[0].draft)
    required, floor = required_index(ship, settings, limits[-1] - limits[0])
    calculation = IndexCalculation(ship, settings, conditions[0].draft, Workers(progress))
    curves = [_IndexCurve(calculation, condition) for condition in conditions]
    found = _least_together(curves, required, floor)
    if found is None:
        warn(f"No GM gives A ≥ R = {required:.4f}. The ship needs more bulkheads or freeboard, or higher openings.")
    gm = np.array(found) / 100 if found else np.full(3, np.nan)
    columns = {
        "condition": [condition.name for condition in conditions],
        "draft": [condition.draft for condition in conditions],
        "gm": gm,
        "kg": [curve.km for curve in curves] - gm,
        "partial_index": [curve.at(cm) for curve, cm in zip(curves, found, strict=True)] if found else gm,
    }
    return table(columns, {"draft": "m", "gm": "m", "kg": "m"}, "condition")


class _IndexCurve:
    """One partial index against GM in whole centimetres, sampled by doubling until G lies on the baseline."""

    def __init__(self, calculation: IndexCalculation, condition: InitialCondition) -> None:
        self.calculation = calculation
        self.condition = condition
        self.km = condition.kg + condition.gm
        self.known: dict[int, float] = {}
        gm = LOWEST_GM
        highest = max(int(100 * self.km), 2 * LOWEST_GM)
        while (self.at(gm) < 0.999 and gm < highest) or gm == LOWEST_GM:
            gm = min(2 * gm, highest)

    def at(self, gm: int) -> float:
        if gm not in self.known:
            start = self.condition
            condition = condition_with_gm(self.calculation.ship, start.name, start.draft, start.trim, gm / 100)
            part = self.calculation.at(condition)
            if part.failures:
                flooded = ", ".join(sorted(part.failures[0]))
                raise SolverFailure(f"The solver failed with {flooded} flooded; please report it.")
            self.known[gm] = part.value
        return self.known[gm]

    def estimate(self) -> tuple[Floats, Floats]:
        """GMs, and the best index to be expected at or below each."""
        samples = np.array(sorted(self.known.items()))
        gm = np.geomspace(LOWEST_GM, samples[-1, 0], 300)
        return gm, np.maximum.accumulate(PchipInterpolator(*samples.T)(gm))

    def least(self, target: float) -> int | None:
        """The GM that reaches `target` while a centimetre less does not, or None if none does."""
        high = min((gm for gm, index in self.known.items() if index >= target), default=None)
        if high is None:
            return None
        low = max((gm for gm in self.known if gm < high), default=high)
        width = math.inf
        while high - low > 1:
            guess = float(np.interp(target, (self.at(low), self.at(high)), (low, high)))
            guess = guess if high - low <= width / 2 else (low + high) / 2  # halve where the secant stalls
            width = high - low
            middle = min(max(round(guess), low + 1), high - 1)
            low, high = (middle, high) if self.at(middle) < target else (low, middle)
        return high


def _least_together(curves: list[_IndexCurve], required: float, floor: float) -> list[int] | None:
    """Start from the best split by the estimates, or failing that the stiffest, and tighten each draught in turn."""

    def indices(gms: list[int]) -> Floats:
        return np.array([curve.at(gm) for curve, gm in zip(curves, gms, strict=True)])

    def passes(gms: list[int]) -> bool:
        return bool(indices(gms) @ WEIGHTS >= required and indices(gms).min() >= floor)

    stiffest = [max(curve.known, key=curve.known.__getitem__) for curve in curves]
    if not passes(stiffest):
        return None
    for gms in (_estimated_split(curves, required, floor), stiffest):
        for number in (0, 1, 2, 0, 1):
            shortfall = (required - indices(gms) @ WEIGHTS) / WEIGHTS[number]
            gms[number] = curves[number].least(max(indices(gms)[number] + shortfall + 1e-12, floor)) or gms[number]
        if passes(gms):
            break
    return gms


def _estimated_split(curves: list[_IndexCurve], required: float, floor: float) -> list[int]:
    (deep_gm, deep), (part_gm, part), (light_gm, light) = (curve.estimate() for curve in curves)
    wanted = (required - WEIGHTS[0] * deep[:, None] - WEIGHTS[1] * part) / WEIGHTS[2]
    third = np.append(light_gm, np.inf)[np.searchsorted(light, np.maximum(wanted, floor))]
    mean = WEIGHTS[0] * deep_gm[:, None] + WEIGHTS[1] * part_gm + WEIGHTS[2] * third
    i, j = np.unravel_index(np.where((deep[:, None] >= floor) & (part >= floor), mean, np.inf).argmin(), mean.shape)
    return [round(gm) for gm in (deep_gm[i], part_gm[j], min(third[i, j], light_gm[-1]))]
