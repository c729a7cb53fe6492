"""The record by which every study hands out its worst cases."""

from __future__ import annotations

from dataclasses import dataclass, field

from hullkit.core.checks import Checks
from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.model.loading import Loading
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import HullkitError


@dataclass(frozen=True)
class WorstCase:
    """`state` is where the study found the ship, or None if it is lost; `loss` is the attained index that it costs.

    `equilibrium(ship, loading, flooded)` gives the same state, except where a rule changed a permeability or a
    buoyant superstructure is holed.
    """

    label: str
    flooded: tuple[str, ...]
    fate: str
    loss: float | None
    loading: Loading = field(repr=False)
    state: Equilibrium | None = field(repr=False)
    # What the study worked with, from which the whole residual curve can be drawn.
    loaded: LoadedShip = field(repr=False, compare=False)
    outcome: Outcome = field(repr=False, compare=False)
    checks: Checks | None = field(repr=False, compare=False)

    @classmethod
    def of(
        cls, label: str, loaded: LoadedShip, outcome: Outcome, loss: float | None = None, checks: Checks | None = None
    ) -> WorstCase:
        flooded = tuple(name for name in loaded.ordered(outcome.spaces) if name in loaded.ship.compartments)
        state = loaded.described(outcome.spaces, outcome.residual.position) if outcome.residual.floats else None
        return cls(label, flooded, outcome.fate, loss, loaded.loading, state, loaded, outcome, checks)


def checked_count(n: int) -> int:
    if isinstance(n, bool) or not hasattr(n, "__index__") or n < 0:
        raise HullkitError(f"The number of cases must be a whole number of 0 or more, not {n!r}.")
    return n
