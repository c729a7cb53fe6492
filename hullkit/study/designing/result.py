"""The outcome of a design."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from hullkit.concept.weights.estimates import Lightship
from hullkit.core.checks import Checks
from hullkit.core.tables import table
from hullkit.model.ship import Ship
from hullkit.study.designing.requirements import Requirements

if TYPE_CHECKING:
    import pandas as pd

UNITS = dict.fromkeys(("lpp", "beam", "depth", "draft"), "m") | {"lightship": "t", "displacement": "t", "mcr": "kW"}


class Round(NamedTuple):
    """One model that was drawn, and what was changed after it."""

    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float
    lightship: float
    displacement: float
    mcr: float
    change: str


@dataclass(frozen=True, eq=False)
class Design(Checks):
    """The `ship` with all its checks, which `topics` has by subject. If one fails, `unmet` says why and the ship is
    the best attempt, or None if none could be drawn.

    `lightship` is the estimate that the ship carries. `section_steel` is the steel mass in tonnes built up from the
    midship section, for comparison with `lightship.steel`. `notes` say what was assumed or not checked.
    """

    requirements: Requirements = field(repr=False)
    ship: Ship | None = field(repr=False)
    topics: Mapping[str, Checks] = field(repr=False)
    lightship: Lightship | None
    section_steel: float | None
    unmet: tuple[str, ...]
    rounds: tuple[Round, ...] = field(repr=False)

    def history(self) -> pd.DataFrame:
        """One row for each round."""
        columns = {name: [getattr(item, name) for item in self.rounds] for name in Round._fields}
        return table({"round": list(range(1, len(self.rounds) + 1)), **columns}, UNITS, "round")

    def __repr__(self) -> str:
        return f"Design({self.ship!r}, {len(self) - len(self.failures)} of {len(self)} checks met)"
