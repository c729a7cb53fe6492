"""What the owner asks for, from keywords or from a requirements file."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypedDict

import numpy as np
from pydantic import Field, field_validator, model_validator

from hullkit.model.settings.base import Section
from hullkit.model.settings.propulsion import PowerKeys, PropulsionData
from hullkit.model.settings.weights import WeightsData, WeightsKeys
from hullkit.model.ship_types import ShipType, traits_of
from hullkit.model.shipfile.keys import inside
from hullkit.model.shipfile.toml_text import parsed_document
from hullkit.model.values import one_of, respelled_keys
from hullkit.study.designing.kinds import KINDS, Kind
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, read_bytes

VERSION = 1
MAX_BYTES = 100_000
DEADWEIGHT_PER_TEU = 12.0  # t
# Strict, so that `true` or the text "1.500" is never taken for a number.
Length = Annotated[float, Field(ge=0.5, le=1000, strict=True)]
# These follow from the requirements, so a second value could only contradict them.
SET_BY_DESIGN = {"propulsion": ("speed",), "weights": ("speed", "deadweight", "range", "payload")}


class Requirements(Section):
    """The keys of a requirements file, in metres, tonnes, knots and nautical miles."""

    type: str
    name: str = Field("", max_length=200)
    speed: float = Field(ge=2, le=40, strict=True)
    range: float = Field(ge=50, le=50_000, strict=True)
    deadweight: float | None = Field(None, gt=0, strict=True)
    teu: int | None = Field(None, ge=400, le=15_000, strict=True)
    hold_volume: float | None = Field(None, gt=0, strict=True)
    mass_per_teu: float = Field(14.0, ge=5, le=30, strict=True)
    draft: Length | None = None
    scantling_draft: Length | None = None
    max_length: Length | None = None
    max_loa: Length | None = None
    max_beam: Length | None = None
    max_draft: Length | None = None
    propulsion: PropulsionData = PropulsionData()
    weights: WeightsData = WeightsData()

    @field_validator("type", mode="before")
    @classmethod
    def _known(cls, word: Any) -> str:
        return one_of("ship type", word, KINDS)

    @field_validator("teu", mode="before")
    @classmethod
    def _whole(cls, count: Any) -> Any:
        """A sweep's points may come as floats."""
        return int(count) if isinstance(count, float) and count.is_integer() else count

    @model_validator(mode="after")
    def _names_a_cargo(self) -> Self:
        if self.traits.carries_containers:
            if self.teu is None or self.hold_volume:
                raise ValueError("a container ship is sized by its containers, so give teu and no hold_volume")
        elif self.teu or self.mass_per_teu != Requirements.model_fields["mass_per_teu"].default:
            raise ValueError(f"teu and mass_per_teu are for the type 'container', not {self.type!r}")
        elif not (self.deadweight or self.hold_volume):
            raise ValueError("give deadweight in tonnes, or hold_volume in m³")
        least, most = self.kind.deadweights
        if not least <= self.least_deadweight <= most:
            raise ValueError(
                f"the type {self.type!r} is designed from {least:,} to {most:,} t of deadweight, and this one has "
                f"{self.least_deadweight:,g} t. Write numbers with no thousands separator"
            )
        return self

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.scantling_draft and not (self.draft and self.draft <= self.scantling_draft <= 1.3 * self.draft):
            raise ValueError("scantling_draft needs a draft, and must be from 1 to 1.3 times that")
        if (self.scantling_draft or self.draft or 0) > (self.max_draft or 1e9):
            raise ValueError(f"the draught asked for is deeper than max_draft, {self.max_draft:g} m")
        for table, keys in SET_BY_DESIGN.items():
            if taken := [key for key in keys if getattr(getattr(self, table), key) is not None]:
                raise ValueError(f"{table}.{taken[0]} is set by the design, so leave it out")
        return self

    @property
    def kind(self) -> Kind:
        return KINDS[self.type]

    @property
    def traits(self) -> ShipType:
        return traits_of(self.type)

    @property
    def least_deadweight(self) -> float:
        """At the design draught: as asked, or else what is usual for the cargo."""
        if self.deadweight:
            return self.deadweight
        deepest = DEADWEIGHT_PER_TEU * self.teu if self.teu else (self.hold_volume or 0) / self.kind.stowage
        return deepest / self.deepening

    @property
    def lightship_method(self) -> str | None:
        return self.weights.method or (None if self.weights.basis else self.kind.lightship)

    @property
    def deepening(self) -> float:
        """The deepest draught over the design draught."""
        return self.scantling_draft / self.draft if self.scantling_draft and self.draft else 1.0

    @property
    def limits(self) -> dict[str, float]:
        names = ("max_length", "max_loa", "max_beam", "max_draft", "draft")
        return {name: value for name in names if (value := getattr(self, name))}


class RequirementKeys(TypedDict, total=False):
    """`Requirements` as keywords."""

    type: Literal["container", "tanker", "bulk_carrier", "inland"]
    name: str
    speed: float
    range: float
    deadweight: float | None
    teu: int | None
    hold_volume: float | None
    mass_per_teu: float
    draft: float | None
    draught: float | None
    scantling_draft: float | None
    scantling_draught: float | None
    max_length: float | None
    max_loa: float | None
    max_beam: float | None
    max_draft: float | None
    max_draught: float | None
    propulsion: PowerKeys | PropulsionData
    weights: WeightsKeys | WeightsData


def as_requirements(given: Requirements | Mapping[str, Any] | PathLike | None, keys: Mapping[str, Any]) -> Requirements:
    """`keys` replace what is `given`."""
    if isinstance(given, Requirements):
        given = given.written()
    elif isinstance(given, str | Path):
        given = load_requirements(given).written()
    elif not isinstance(given, Mapping | None):
        raise HullkitError(f"Give the requirements as a file's name, a dict or keywords, not {type(given).__name__}.")
    known = Requirements.model_fields
    merged = {"version": VERSION, **respelled_keys(given or {}, known), **respelled_keys(keys, known)}
    return _read_keys({key: value.item() if isinstance(value, np.generic) else value for key, value in merged.items()})


def load_requirements(path: PathLike) -> Requirements:
    path = Path(path).expanduser()
    data = read_bytes(path, MAX_BYTES)
    with inside(path.name):
        document = parsed_document(data, path.name)
        if "hull" in document:
            raise HullkitError("This is a ship file. A requirements file gives type, speed, range and the cargo.")
        if "version" not in document:
            raise HullkitError(f"A requirements file starts with the line: version = {VERSION}")
        return _read_keys(document)


def _read_keys(keys: dict[str, Any]) -> Requirements:
    version = keys.pop("version")
    if type(version) is not int:
        raise HullkitError(f"Its version is {version!r}. Write a whole number with no quotes: version = {VERSION}")
    if not 1 <= version <= VERSION:
        raise HullkitError(f"Its version is {version!r}, but this hullkit reads requirements up to version {VERSION}.")
    return Requirements.read(keys, "requirements")
