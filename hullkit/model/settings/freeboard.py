"""The ship file's `[freeboard]` table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Literal, Self, TypedDict

from pydantic import BeforeValidator, Field, NonNegativeFloat, PositiveFloat

from hullkit.model.settings.base import Section
from hullkit.model.settings.propulsion import as_text

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch

FreeboardType = Literal["A", "B", "B-60", "B-100"]


class FreeboardData(Section):
    """The keys of `[freeboard]`. Lengths and thicknesses are in metres."""

    type: FreeboardType | None = None
    edition: Annotated[Literal["1966", "2003"], BeforeValidator(as_text)] = "2003"
    summer_draft: PositiveFloat | None = None
    deck: float | str | None = None
    trunks: tuple[str, ...] = ()
    stringer: float = Field(default=0.0, ge=0, le=0.2)
    deck_line: float = 0.0
    recess_volume: NonNegativeFloat = 0.0
    portable_hatch_covers: bool = False
    unmanned: bool = False
    small_openings: bool = False

    def stretched(self, stretch: Stretch) -> Self:
        return self.model_copy(
            update={
                "summer_draft": self.summer_draft and stretch.draft(self.summer_draft),
                "deck": None if self.deck is None else stretch.position("z", self.deck),
                # A recess keeps its depth, and its plan goes with the deck's.
                "recess_volume": self.recess_volume * stretch.length_ratio * stretch.beam_ratio,
            }
        )


class FreeboardKeys(TypedDict, total=False):
    """`[freeboard]` as keywords or a dict."""

    type: FreeboardType | None
    edition: Literal["1966", "2003", 1966, 2003]
    summer_draft: float | None
    summer_draught: float | None
    deck: float | str | None
    trunks: Sequence[str]
    stringer: float
    deck_line: float
    recess_volume: float
    portable_hatch_covers: bool
    unmanned: bool
    small_openings: bool
