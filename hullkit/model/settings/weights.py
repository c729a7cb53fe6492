"""The ship file's `[weights]` table."""

from __future__ import annotations

from dataclasses import MISSING, fields
from typing import TYPE_CHECKING, Any, Literal, Self, TypedDict

from pydantic import Field, NonNegativeFloat, PositiveFloat, field_validator

from hullkit.model.basis import BASIS_SHIPS, BasisShip, BasisShipKeys
from hullkit.model.settings.base import Section
from hullkit.model.values import respelled_keys
from hullkit_geometry.errors import HullkitError, unknown

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch

Method = Literal[
    "watson",
    "michalski",
    "michalski_scantlings",
    "midship_section",
    "basis_same",
    "basis_deadweight",
    "basis_volume",
    "basis_components",
]


class InlandSection(Section):
    """The midship section for Michalski's scantling algorithm, in metres. What is left out is measured or assumed."""

    frame_spacing: float | None = Field(default=None, ge=0.2, le=1.2)
    hatch_breadth: NonNegativeFloat | None = None
    coaming_height: NonNegativeFloat | None = None
    double_bottom: NonNegativeFloat | None = None  # its height; 0 for a single bottom
    inner_bottom_breadth: PositiveFloat | None = None
    double_side: bool | None = None
    longitudinal_bulkhead: bool = False
    yield_stress: float = Field(default=235, ge=100, le=700)

    def stretched(self, stretch: Stretch) -> Self:
        return self.model_copy(
            update={
                "hatch_breadth": self.hatch_breadth and stretch.breadth(self.hatch_breadth),
                "inner_bottom_breadth": self.inner_bottom_breadth and stretch.breadth(self.inner_bottom_breadth),
                "double_bottom": self.double_bottom and stretch.z(self.double_bottom),
            }
        )


class WeightsData(Section):
    """The keys of `[weights]`."""

    method: Method | None = None
    speed: PositiveFloat | None = None
    power: NonNegativeFloat | None = None
    rpm: PositiveFloat | None = None
    basis: str | BasisShip | None = None

    steel_coefficient: float | None = Field(default=None, ge=0.01, le=0.08)
    outfit_coefficient: float | None = Field(default=None, ge=0, le=5)
    machinery_coefficient: float | None = Field(default=None, ge=0, le=2)
    reserve: float = Field(default=0.03, ge=0, le=0.2)

    navigation_area: Literal[1, 2, 3] = 3
    cargo: Literal["dry", "liquid"] | None = None
    gearbox: bool | None = None
    section: InlandSection = InlandSection()

    deadweight: PositiveFloat | None = None
    payload: NonNegativeFloat | None = None
    range: PositiveFloat | None = None
    crew: int = Field(default=20, ge=0)
    sfoc: float | None = Field(default=None, ge=100, le=500)
    fuel_margin: float = Field(default=0.10, ge=0, le=1)
    lube_oil: float = Field(default=0.015, ge=0, le=0.2)
    cooling_water: float = Field(default=0.05, ge=0, le=0.5)

    @field_validator("basis", mode="before")
    @classmethod
    def _named_or_complete(cls, basis: Any) -> Any:
        if isinstance(basis, str) and basis not in BASIS_SHIPS:
            raise unknown("basis ship", basis, BASIS_SHIPS)
        if not isinstance(basis, dict):
            return basis
        known = {item.name: item.default is MISSING for item in fields(BasisShip)}
        basis = respelled_keys(basis, known)
        if strange := [key for key in basis if key not in known]:
            raise unknown("key of the basis ship", strange[0], known)
        if missing := [key for key, needed in known.items() if needed and key not in basis]:
            raise HullkitError(f"The basis ship lacks {', '.join(missing)}.")
        return BasisShip(**basis)

    def stretched(self, stretch: Stretch) -> Self:
        return self.model_copy(update={"section": self.section.stretched(stretch)})


class InlandSectionKeys(TypedDict, total=False):
    """The inland vessel's `section`."""

    frame_spacing: float | None
    hatch_breadth: float | None
    coaming_height: float | None
    double_bottom: float | None
    inner_bottom_breadth: float | None
    double_side: bool | None
    longitudinal_bulkhead: bool
    yield_stress: float


class LightshipKeys(TypedDict, total=False):
    """The keys that the lightship depends on, but for the method."""

    speed: float | None
    power: float | None
    rpm: float | None
    basis: str | BasisShip | BasisShipKeys | None
    steel_coefficient: float | None
    outfit_coefficient: float | None
    machinery_coefficient: float | None
    reserve: float
    navigation_area: Literal[1, 2, 3]
    cargo: Literal["dry", "liquid"] | None
    gearbox: bool | None
    section: InlandSectionKeys | InlandSection


class DeadweightKeys(TypedDict, total=False):
    """The keys that the deadweight and its parts depend on."""

    deadweight: float | None
    payload: float | None
    range: float | None
    crew: int
    sfoc: float | None
    fuel_margin: float
    lube_oil: float
    cooling_water: float


class WeightsKeys(LightshipKeys, DeadweightKeys, total=False):
    """`[weights]` as keywords or a dict."""

    method: Method | None
