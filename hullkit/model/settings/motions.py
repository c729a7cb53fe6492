"""The ship file's `[motions]` table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Self, TypedDict

from pydantic import Field, PositiveFloat, model_validator

from hullkit.model.settings.base import Section
from hullkit.model.values import Numbers

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch

ShareOfCritical = Annotated[float, Field(ge=0, le=1)]


class MotionPoint(Section):
    """A place on board whose motion is reported."""

    name: str
    position: tuple[float, float, float]


class MotionsData(Section):
    """The keys of `[motions]`. None has a default of its own, so that any key given shows that the table is there."""

    loading: str | None = None
    headings: Annotated[tuple[float, ...], Field(min_length=1, max_length=73)] | None = None
    panels: int | None = Field(default=None, ge=100, le=6000)
    radii_of_gyration: tuple[PositiveFloat, PositiveFloat, PositiveFloat] | None = None
    heave_damping: ShareOfCritical | None = None
    roll_damping: ShareOfCritical | None = None
    pitch_damping: ShareOfCritical | None = None
    wave_height: PositiveFloat | None = None
    peak_period: PositiveFloat | None = None
    gamma: float | None = Field(default=None, ge=1, le=10)
    points: tuple[MotionPoint, ...] = ()

    @model_validator(mode="after")
    def _has_a_whole_sea(self) -> Self:
        if (self.wave_height is None) != (self.peak_period is None):
            raise ValueError("a sea needs both wave_height and peak_period")
        if self.wave_height is None and (self.points or self.gamma):
            raise ValueError("points and gamma need a sea, so give wave_height and peak_period too")
        return self

    def stretched(self, stretch: Stretch) -> Self:
        points = tuple(point.model_copy(update={"position": stretch.point(point.position)}) for point in self.points)
        radii = None
        if self.radii_of_gyration:
            roll, pitch, yaw = self.radii_of_gyration
            radii = roll * stretch.beam_ratio, pitch * stretch.length_ratio, yaw * stretch.length_ratio
        return self.model_copy(update={"points": points, "radii_of_gyration": radii})


class MotionPointKeys(TypedDict):
    """One of `points`."""

    name: str
    position: Numbers


class ResponseKeys(TypedDict, total=False):
    """The keys that the response to regular waves depends on, but for the loading condition."""

    headings: Numbers | None
    panels: int | None
    radii_of_gyration: Numbers | None
    heave_damping: float | None
    roll_damping: float | None
    pitch_damping: float | None


class SeaKeys(TypedDict, total=False):
    """The keys of the irregular sea, and of the places whose motion in it is reported."""

    wave_height: float | None
    peak_period: float | None
    gamma: float | None
    points: Sequence[MotionPointKeys | MotionPoint]


class MotionsKeys(ResponseKeys, SeaKeys, total=False):
    """`[motions]` as keywords or a dict."""

    loading: str | None
