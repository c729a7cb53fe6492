"""The ship file's `[structure]` table."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, Required, Self, TypedDict

from pydantic import Field, ValidationInfo, field_validator

from hullkit.model.settings.base import Section
from hullkit.model.values import NumberRows, Numbers

if TYPE_CHECKING:
    from hullkit.model.profiles import Profile
    from hullkit.model.stretch import Stretch

PanelKind = Literal[
    "bottom", "bilge", "side", "deck", "inner_bottom", "bottom_girder", "bulkhead", "stringer", "coaming"
]  # fmt: skip
Steel = Literal[235, 265, 315, 355, 390]
Positive = Annotated[float, Field(gt=0)]
Spacing = Annotated[float, Field(ge=0.2, le=2)]
Thickness = Annotated[float, Field(ge=1, le=200)]


class PanelData(Section):
    """One `[[structure.panels]]` entry: the keywords of `hullkit.structure.panel`."""

    name: str
    kind: PanelKind
    points: tuple[tuple[float, float], ...]
    thickness: float | tuple[float, ...]
    widths: tuple[float, ...] | None = None
    steel: Steel | tuple[Steel, ...] = 235
    corrosion: float | tuple[float, ...] = 0.0
    profile: str | tuple[str, ...] | None = None
    spacing: float | None = None
    positions: tuple[float, ...] | None = None
    stiffener_corrosion: float | tuple[float, ...] | None = None


class StructureData(Section):
    """The keys of `[structure]`. What is left out follows from the ship."""

    service: Literal["sea", "sheltered"] | None = None
    wave_height: Annotated[float, Field(ge=0, le=3)] = 0.6
    s11a: bool = False
    rule_length: Positive | None = None
    draft: Positive | None = None
    speed: Annotated[float, Field(ge=0, le=60)] | None = None
    x: float | None = None
    spacing: Spacing | None = None
    side_spacing: Spacing | None = None
    deck_spacing: Spacing | None = None
    web_spacing: Annotated[float, Field(ge=0.4, le=8)] | None = None
    girder_spacing: Annotated[float, Field(ge=0.5)] | None = None
    plate_width: Annotated[float, Field(ge=1)] = 2.5
    steel: Steel | None = None
    deck_steel: Steel | None = None
    bottom_steel: Steel | None = None
    corrosion: Annotated[float, Field(ge=0, le=5)] | None = None
    cargo_density: Annotated[float, Field(ge=0, le=10)] = 0.7
    deck_load: Annotated[float, Field(ge=0, le=100)] = 0.0
    continuous_coaming: bool = True
    flat_bars: tuple[PanelKind, ...] = ()
    thicknesses: Annotated[tuple[Thickness, ...], Field(max_length=400)] = ()
    profiles: Annotated[tuple[str, ...], Field(max_length=2000)] = ()
    panels: tuple[PanelData, ...] = ()

    @field_validator("profiles", mode="before")
    @classmethod
    def _designations(cls, given: Any, info: ValidationInfo) -> Any:
        """A file's profiles are kept as designations, so that a saved ship does not depend on the file."""
        from hullkit.model.catalogue import read_profiles
        from hullkit.model.profiles import Profile

        if isinstance(given, str | Path):
            given = read_profiles((info.context or {}).get("folder", Path()) / given)
        return tuple(Profile.named(item).name for item in given) if isinstance(given, list | tuple) else given

    def stretched(self, stretch: Stretch) -> Self:
        """Panels given by hand belong to the old hull, so the new one is sized afresh."""
        return self.model_copy(
            update={
                "panels": self.panels if stretch.keeps_size else (),
                "x": None if self.x is None else stretch.x(self.x),
                "rule_length": self.rule_length and self.rule_length * stretch.length_ratio,
                "draft": self.draft and stretch.draft(self.draft),
            }
        )


class PanelKeys(TypedDict, total=False):
    """One of `panels`."""

    name: Required[str]
    kind: Required[PanelKind]
    points: Required[NumberRows]
    thickness: Required[float | Numbers]
    widths: Numbers | None
    steel: Steel | Sequence[Steel]
    corrosion: float | Numbers
    profile: str | Sequence[str] | None
    spacing: float | None
    positions: Numbers | None
    stiffener_corrosion: float | Numbers | None


class StructureKeys(TypedDict, total=False):
    """`[structure]` as keywords or a dict."""

    service: Literal["sea", "sheltered"] | None
    wave_height: float
    s11a: bool
    rule_length: float | None
    draft: float | None
    draught: float | None
    speed: float | None
    x: float | None
    spacing: float | None
    side_spacing: float | None
    deck_spacing: float | None
    web_spacing: float | None
    girder_spacing: float | None
    plate_width: float
    steel: Steel | None
    deck_steel: Steel | None
    bottom_steel: Steel | None
    corrosion: float | None
    cargo_density: float
    deck_load: float
    continuous_coaming: bool
    flat_bars: Sequence[PanelKind]
    thicknesses: Numbers
    profiles: Sequence[str | Profile] | str | Path
    panels: Sequence[PanelKeys | PanelData]
