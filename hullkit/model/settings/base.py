"""A table of the ship file, checked by pydantic, with errors that name the key."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from hullkit.model.inputs import NO_KEYS
from hullkit.model.values import respelled_keys
from hullkit_geometry.errors import HullkitError, suggestion

if TYPE_CHECKING:
    from hullkit.model.stretch import Stretch


class Section(BaseModel):
    """Frozen, and strict about its keys. Validators find the ship file's folder in `info.context["folder"]`."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _draught_as_draft(cls, data: Any) -> Any:
        try:
            return respelled_keys(data, cls.model_fields) if isinstance(data, Mapping) else data
        except HullkitError as error:  # pydantic adds the place in the table only to a ValueError
            raise ValueError(str(error)) from None

    @classmethod
    def read(cls, data: Any, where: str, folder: Path | None = None) -> Self:
        """From a mapping of keys, or an instance. `where` is the table's name, for messages."""
        if isinstance(data, cls):
            return data
        if data is NO_KEYS:
            return _all_defaults(cls)
        try:
            return cls.model_validate(data, context={"folder": folder or Path()})
        except ValidationError as failure:
            errors = sorted(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
            raise HullkitError(" ".join(_error_sentence(cls, where, error) for error in errors[:3])) from None

    def written(self) -> dict[str, Any]:
        """The keys that differ from their defaults, as plain TOML data."""
        return self.model_dump(mode="json", exclude_defaults=True, exclude_none=True, by_alias=True)

    def stretched(self, stretch: Stretch) -> Self:
        """The table for the same ship on another hull. A table that holds lengths overrides this."""
        return self


@cache
def _all_defaults(model: type[Section]) -> Any:
    """One frozen instance serves every ship that leaves the table out."""
    return model()


def _error_sentence(model: type[BaseModel], where: str, error: Any) -> str:
    key = where + "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    if error["type"] == "extra_forbidden":
        return f"Unknown key {key}. {suggestion(error['loc'][-1], _keys(model))}"
    if error["type"] == "missing":
        return f"The key {key} is missing."
    if error["type"] == "value_error":
        return f"{key}: {str(error['ctx']['error']).rstrip('.')}."
    return f"{key} is {error['input']!r}: {error['msg'].replace('Input', 'it', 1)}."


def _keys(annotation: Any) -> list[str]:
    """Every key of a model and of the models inside it."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        inner = [key for item in annotation.model_fields.values() for key in _keys(item.annotation)]
        return list(dict.fromkeys([*(item.alias or name for name, item in annotation.model_fields.items()), *inner]))
    return [key for argument in get_args(annotation) for key in _keys(argument)]
