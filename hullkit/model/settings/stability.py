"""The ship file's `[stability]` table."""

import pkgutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal, TypedDict

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from hullkit.model.settings.base import Section

CRITERIA_PACKAGE = "hullkit.stability.criteria.sets"

# For editors and type checkers only: the files in `CRITERIA_PACKAGE` decide which names work.
CriteriaName = Literal["general", "weather", "container", "pontoon"]
FreeSurface = Literal["shift", "moment"]
Bilge = Literal["round", "sharp"]


def criteria_names() -> list[str]:
    """The sets of intact criteria. They are found by their files' names, since the model imports no analysis."""
    package = sys.modules.get(CRITERIA_PACKAGE)
    folder = Path(__file__).parents[3].joinpath(*CRITERIA_PACKAGE.split("."))
    files = pkgutil.iter_modules([str(folder)] if package is None else package.__path__)
    return sorted(file.name for file in files if not file.name.startswith("_"))


def _known_criteria(name: str) -> str:
    if name not in (names := criteria_names()):
        choices = f"{', '.join(map(repr, names[:-1]))} or {names[-1]!r}"
        raise PydanticCustomError("unknown_criteria", "Input should be {choices}", {"choices": choices})
    return name


class StabilityData(Section):
    """The keys of `[stability]`. What is left as None follows from the ship."""

    criteria: tuple[Annotated[str, AfterValidator(_known_criteria)], ...] | None = Field(None, min_length=1)
    free_surface: FreeSurface = "shift"
    wind_pressure: float | None = Field(None, gt=0, le=10_000)  # Pa
    bilge: Bilge | None = None
    bilge_keel_area: float = Field(0.0, ge=0)  # m², of all bilge keels and a bar keel together
    roll_gyradius: float | None = Field(None, ge=0.1, le=1)  # over the breadth, added inertia included


class StabilityKeys(TypedDict, total=False):
    """`[stability]` as a dict, for `Ship(stability=...)`."""

    criteria: Sequence[CriteriaName] | None
    free_surface: FreeSurface
    wind_pressure: float | None
    bilge: Bilge | None
    bilge_keel_area: float
    roll_gyradius: float | None
