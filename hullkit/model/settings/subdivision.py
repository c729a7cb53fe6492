"""The ship file's `[subdivision]` table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal, Required, Self, TypedDict

from pydantic import Field, NonNegativeFloat, PositiveFloat, field_validator, model_validator

from hullkit.model.settings.base import Section
from hullkit.model.values import Numbers, Where

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch

BY_SPACE = ("penetrations", "heights")  # tables in the file, and pairs here so that ships stay hashable
SHARP_EDGED_HOLE = 0.6  # the usual coefficient of discharge


class CrossConnection(Section):
    """A duct through which either of two `spaces` floods the other.

    An `instantaneous` one is so large that the two flood as one. `area` (m²), `discharge` and `position` are for
    flooding in time.
    """

    spaces: tuple[str, str]
    instantaneous: bool = False
    area: PositiveFloat | None = None
    discharge: float = Field(default=SHARP_EDGED_HOLE, gt=0, le=1)
    position: tuple[float, float, float] | None = None

    @model_validator(mode="after")
    def _joins_two(self) -> Self:
        if self.spaces[0] == self.spaces[1]:
            raise ValueError(f"it joins {self.spaces[0]!r} to itself")
        return self


class SubdivisionData(Section):
    """The keys of `[subdivision]`. `gm` and `kg` are at the deepest, the partial and the light draught."""

    edition: Literal["2009", "2020"] = "2020"
    deepest_draft: PositiveFloat | None = None
    light_draft: PositiveFloat | None = None
    light_trim: float | None = None
    gm: tuple[float, float, float] | None = None
    kg: tuple[float, float, float] | None = None

    persons: int | None = Field(default=None, ge=0)
    passengers: int | None = Field(default=None, ge=0)
    lifeboat_places: int | None = Field(default=None, ge=0)
    survival_craft_moment: NonNegativeFloat = 0.0

    zones: tuple[float | str, ...] | None = None
    virtual_bulkheads: tuple[float | str, ...] = ()
    penetrations: tuple[tuple[str, NonNegativeFloat], ...] = ()
    heights: tuple[tuple[str, float | str], ...] = ()

    cross_connections: tuple[CrossConnection, ...] = ()
    progressive: bool = False
    stages: int | None = Field(default=None, ge=0, le=20)

    bulkhead_deck: float | str | None = None

    @field_validator("edition", mode="before")
    @classmethod
    def _year_as_text(cls, year: Any) -> Any:
        return str(year) if isinstance(year, int) else year

    @field_validator("gm", "kg", mode="before")
    @classmethod
    def _one_for_all_drafts(cls, height: Any) -> Any:
        if isinstance(height, list | tuple) and len(height) != 3:
            raise ValueError("give one number, or three for the deepest, the partial and the light draught")
        return (height,) * 3 if isinstance(height, Real) else height

    @field_validator(*BY_SPACE, mode="before")
    @classmethod
    def _table_as_pairs(cls, by_space: Any) -> Any:
        return tuple(by_space.items()) if isinstance(by_space, Mapping) else by_space

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.gm is not None and self.kg is not None:
            raise ValueError("give gm or kg, not both")
        if self.persons is not None and (self.passengers or 0) > self.persons:
            raise ValueError("passengers cannot exceed persons, which counts passengers and crew")
        return self

    def written(self) -> dict[str, Any]:
        return {key: dict(value) if key in BY_SPACE else value for key, value in super().written().items()}

    def stretched(self, stretch: Stretch) -> Self:
        ducts = tuple(
            duct.model_copy(update={"position": duct.position and stretch.point(duct.position)})
            for duct in self.cross_connections
        )
        return self.model_copy(
            update={
                "deepest_draft": self.deepest_draft and stretch.draft(self.deepest_draft),
                "light_draft": self.light_draft and stretch.draft(self.light_draft),
                "light_trim": self.light_trim and stretch.trim(self.light_trim),
                "kg": self.kg and tuple(kg * stretch.depth_ratio for kg in self.kg),
                "zones": self.zones and tuple(stretch.position("x", limit) for limit in self.zones),
                "virtual_bulkheads": tuple(stretch.position("x", limit) for limit in self.virtual_bulkheads),
                "penetrations": tuple((name, stretch.distance_from_side(b)) for name, b in self.penetrations),
                "heights": tuple((name, stretch.position("z", height)) for name, height in self.heights),
                "bulkhead_deck": None if self.bulkhead_deck is None else stretch.position("z", self.bulkhead_deck),
                "cross_connections": ducts,
            }
        )


class CrossConnectionKeys(TypedDict, total=False):
    """One of `cross_connections`."""

    spaces: Required[Sequence[str]]
    instantaneous: bool
    area: float | None
    discharge: float
    position: Numbers | None


class FurtherSubdivisionKeys(TypedDict, total=False):
    """The keys besides the edition, the two draughts, `gm` and `kg`."""

    light_trim: float | None
    persons: int | None
    passengers: int | None
    lifeboat_places: int | None
    survival_craft_moment: float
    zones: Sequence[Where] | Numbers | None
    virtual_bulkheads: Sequence[Where] | Numbers
    penetrations: Mapping[str, float]
    heights: Mapping[str, Where]
    cross_connections: Sequence[CrossConnectionKeys | CrossConnection]
    progressive: bool
    stages: int | None
    bulkhead_deck: Where | None
    deepest_draught: float | None
    light_draught: float | None


class SubdivisionKeys(FurtherSubdivisionKeys, total=False):
    """`[subdivision]` as keywords or a dict."""

    edition: Literal["2009", "2020", 2009, 2020]
    deepest_draft: float | None
    light_draft: float | None
    gm: float | Numbers | None
    kg: float | Numbers | None
