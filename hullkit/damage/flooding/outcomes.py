"""A flooding followed through its stages, and the factor s that it earns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Final, NamedTuple

from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.damage.flooding.residual import Residual


class Step(NamedTuple):
    """A stage on the way to the final one. `share` is 1 where the spaces are level with the sea.

    `label` is for people. Rules tell the kinds below apart by their `id`.
    """

    label: str
    spaces: Spaces
    share: float
    residual: Residual


class Filling(Step):
    """The breached spaces hold a share of their final water."""

    id: Final = "filling"


class BeforeEqualisation(Step):
    """The breached spaces are level with the sea, and nothing has yet passed the cross-connections that take time."""

    id: Final = "before_equalisation"


class BeforeProgressiveFlooding(Step):
    """An opening is under water, and the space behind it is still dry."""

    id: Final = "before_progressive_flooding"


IntermediateStep = Filling | BeforeEqualisation | BeforeProgressiveFlooding


@dataclass(frozen=True, eq=False)
class Outcome:
    spaces: Spaces  # flooded in the end
    residual: Residual
    steps: tuple[IntermediateStep, ...]
    s: float
    breached: Spaces = frozenset()

    def __repr__(self) -> str:
        return f"<flooding of {len(self.spaces)} spaces: {self.fate}, s = {self.s:.3f}>"

    @property
    def fate(self) -> str:
        """A solver's failure at any stage leaves the whole case unknown."""
        return "failed" if any(step.residual.fate == "failed" for step in self.steps) else self.residual.fate
