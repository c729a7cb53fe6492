"""The ship file's `[containers]` table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Self, TypedDict

from pydantic import Field, field_validator, model_validator

from hullkit.model.containers.iso import FORTY_FOOT, HIGH_CUBE, STANDARD_HEIGHT
from hullkit.model.settings.base import Section
from hullkit.model.values import NumberRows, Numbers

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch

Gap = Annotated[float, Field(ge=0, le=5)]
HIGHEST_TIER = 98  # a position code has two digits for it


class ContainerData(Section):
    """The keys of `[containers]`, in metres. The hold's default clearances are from Lee's lectures on ship design."""

    holds: tuple[str, ...] | None = None
    bay_pitch: float = Field(14.24, le=30)
    cell_length: float = Field(12.64, ge=FORTY_FOOT)
    row_gap: Gap = 0.085
    side_gap: Gap = 0.186
    tier_gap: Gap = 0.013
    box_height: float = Field(STANDARD_HEIGHT, ge=2.438, le=HIGH_CUBE)
    hatch_cover: Gap = 0.8
    deck_row_gap: Gap = 0.025
    deck_tiers: int | None = Field(None, ge=0, strict=True)
    first_deck_tier: int = Field(82, ge=50, le=90, multiple_of=2)
    open_decks: tuple[tuple[float, float], ...] = ()
    conning_position: tuple[float, float, float] | None = None
    draft: float | None = Field(None, gt=0)
    trim: float = 0.0

    @field_validator("open_decks")
    @classmethod
    def _run_forward(cls, decks: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        for aft, fore in decks:
            if aft >= fore:
                raise ValueError(f"{aft:g} to {fore:g} must run forward")
        return decks

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if self.bay_pitch < self.cell_length:
            raise ValueError(f"bay_pitch, {self.bay_pitch:g} m, is less than cell_length, {self.cell_length:g} m")
        if (self.deck_tiers or 0) > self.coded_deck_tiers:
            raise ValueError(
                f"deck_tiers is {self.deck_tiers}, but codes from tier {self.first_deck_tier} reach only "
                f"{self.coded_deck_tiers} tiers. Lower first_deck_tier, to 72 for example"
            )
        return self

    @property
    def tier_pitch(self) -> float:
        return self.box_height + self.tier_gap

    @property
    def coded_deck_tiers(self) -> int:
        """How many tiers on deck a position code can name."""
        return (HIGHEST_TIER - self.first_deck_tier) // 2 + 1

    def stretched(self, stretch: Stretch) -> Self:
        return self.model_copy(
            update={
                "open_decks": tuple((stretch.x(aft), stretch.x(fore)) for aft, fore in self.open_decks),
                "conning_position": self.conning_position and stretch.point(self.conning_position),
                "draft": self.draft and stretch.draft(self.draft),
                "trim": stretch.trim(self.trim),
            }
        )


class ContainerKeys(TypedDict, total=False):
    """`[containers]` as keywords or a dict."""

    holds: Sequence[str] | None
    bay_pitch: float
    cell_length: float
    row_gap: float
    side_gap: float
    tier_gap: float
    box_height: float
    hatch_cover: float
    deck_row_gap: float
    deck_tiers: int | None
    first_deck_tier: int
    open_decks: NumberRows
    conning_position: Numbers | None
    draft: float | None
    draught: float | None
    trim: float
