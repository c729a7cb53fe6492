"""The ship file's `[propulsion]` table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any, Literal, NotRequired, Self, TypedDict

from pydantic import BeforeValidator, Field, PositiveFloat, model_validator

from hullkit.model.settings.base import Section
from hullkit.model.values import Numbers

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch

Margin = Annotated[float, Field(ge=0, le=0.6)]
Rating = tuple[PositiveFloat, PositiveFloat]  # kW, rpm


def as_text(value: Any) -> Any:
    """A year may be written with or without quotes."""
    return str(value) if isinstance(value, int) else value


class Appendage(Section):
    """A wetted `area` in m² and its resistance `factor`, Holtrop's 1 + k2."""

    area: PositiveFloat
    factor: float = Field(ge=1, le=10)
    name: str = ""


class EngineLayout(Section):
    """The corners of an engine's layout diagram, each as (kW, rpm)."""

    l1: Rating
    l2: Rating
    l3: Rating
    l4: Rating

    @model_validator(mode="after")
    def _is_a_diagram(self) -> Self:
        speeds = self.l1[1] == self.l2[1] > self.l3[1] == self.l4[1]
        if not (speeds and self.l1[0] > self.l2[0] and self.l3[0] > self.l4[0] and self.l1[0] > self.l3[0]):
            raise ValueError(
                "give each corner as [kW, rpm], with l1 above l2 at the highest rpm and l3 above l4 at the lowest"
            )
        return self


class PropulsionData(Section):
    """The keys of `[propulsion]`."""

    speed: PositiveFloat | None = None
    method: Annotated[Literal["1982", "1984"], BeforeValidator(as_text)] = "1984"
    stern: float | None = Field(default=None, ge=-25, le=10)
    appendages: tuple[Appendage, ...] = ()
    form_factor: float | None = Field(default=None, ge=1, le=2)
    bulb_resistance: bool | None = None

    screws: Literal[1, 2] | None = None
    blades: int | None = Field(default=None, ge=2, le=7)
    diameter: float | None = Field(default=None, gt=0, le=15)
    pitch_ratio: float | None = Field(default=None, ge=0.5, le=1.4)
    area_ratio: float | None = Field(default=None, ge=0.3, le=1.05)
    rpm: PositiveFloat | None = None
    shaft_height: float | None = None
    shaft_efficiency: float = Field(default=0.98, ge=0.5, le=1)

    sea_margin: Margin = 0.15
    engine_margin: Margin = 0.10
    rpm_margin: float = Field(default=0.03, ge=0, le=0.15)
    gear_ratio: PositiveFloat = 1.0
    sfoc: float | None = Field(default=None, ge=100, le=500)
    layout: EngineLayout | None = None

    @model_validator(mode="after")
    def _leaves_one_thing_free(self) -> Self:
        if self.pitch_ratio is not None and self.diameter is None:
            raise ValueError("pitch_ratio needs the propeller's diameter too")
        if self.pitch_ratio is not None and self.rpm is not None:
            raise ValueError("rpm follows from diameter and pitch_ratio, so leave one of the three out")
        return self

    def stretched(self, stretch: Stretch) -> Self:
        """The propeller and the appendages keep their size."""
        return self.model_copy(update={"shaft_height": self.shaft_height and stretch.z(self.shaft_height)})


class AppendageKeys(TypedDict):
    """One of `appendages`."""

    area: float
    factor: float
    name: NotRequired[str]


class EngineLayoutKeys(TypedDict):
    """The engine's `layout`."""

    l1: Numbers
    l2: Numbers
    l3: Numbers
    l4: Numbers


class ResistanceKeys(TypedDict, total=False):
    """The keys that the resistance depends on, but for the speed."""

    method: Literal["1982", "1984", 1982, 1984]
    stern: float | None
    appendages: Sequence[AppendageKeys | Appendage]
    form_factor: float | None
    bulb_resistance: bool | None


class PowerKeys(ResistanceKeys, total=False):
    """The keys that the power depends on, but for the speed."""

    screws: Literal[1, 2] | None
    blades: int | None
    diameter: float | None
    pitch_ratio: float | None
    area_ratio: float | None
    rpm: float | None
    shaft_height: float | None
    shaft_efficiency: float
    sea_margin: float
    engine_margin: float
    rpm_margin: float
    gear_ratio: float
    sfoc: float | None
    layout: EngineLayoutKeys | EngineLayout | None


class PropulsionKeys(PowerKeys, total=False):
    """`[propulsion]` as keywords or a dict."""

    speed: float | None
