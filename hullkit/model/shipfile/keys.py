"""Tables of the ship file whose keys are the arguments of a class or function."""

import inspect
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from hullkit.model.values import respelled_keys
from hullkit_geometry.errors import HullkitError, suggestion
from hullkit_geometry.keywords import respelled

Made = TypeVar("Made")


def as_table(value: Any, where: str) -> dict[str, Any]:
    """A copy of a table, from which the reader may take keys."""
    if not isinstance(value, Mapping):
        raise HullkitError(f"{where} must be a table of keys, not {value!r}.")
    return dict(value)


def as_list(value: Any, where: str) -> list[Any]:
    if not isinstance(value, list):
        raise HullkitError(f"{where} must be a list in square brackets, not {value!r}.")
    return value


def check_keys(table: Mapping[str, Any], known: Collection[str], where: str) -> None:
    for key in table:
        if key not in known:
            raise HullkitError(f"Unknown key {key!r} in {where}. {suggestion(key, known)}")


@contextmanager
def inside(where: str) -> Iterator[None]:
    """Say where in the file an error arose."""
    try:
        yield
    except HullkitError as error:
        raise HullkitError(f"{where}: {error}") from None


def call(make: Callable[..., Made], table: Any, where: str, also: Collection[str] = (), /, **fixed: Any) -> Made:
    """`make(**fixed, **table)`, after checking the keys. `also` are keys that the caller has already taken.

    "draught" serves for "draft" in the keys of the table itself. The user's own names lie deeper, and are left alone.
    """
    keys = as_table(table, where)
    parameters = inspect.signature(make).parameters.values()
    named = [item for item in parameters if item.kind is not item.VAR_KEYWORD and item.name not in fixed]
    known = [*(item.name for item in named), *also]
    takes_any_key = any(item.kind is item.VAR_KEYWORD for item in parameters)
    with inside(where):
        keys = respelled(keys) if takes_any_key else respelled_keys(keys, known)
    if not takes_any_key:
        check_keys(keys, known, where)
    for item in named:
        if item.default is item.empty and item.name not in keys:
            near = [
                key
                for key in keys
                if key not in [other.name for other in named] and "mean" in suggestion(key, [item.name])
            ]
            hint = f" Is {near[0]!r} a misspelling of it?" if near else ""
            raise HullkitError(f"The key {item.name!r} is missing from {where}.{hint}")
    with inside(where):
        return make(**fixed, **keys)
