"""The hull forms that `Hull.parametric` and the ship file know: one for each file in `library`."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

from hullkit_geometry.discovery import module_names
from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.forms import library
from hullkit_geometry.hull import Hull, Recipe

DIMENSIONS = ("lpp", "beam", "depth", "draft")


@dataclass(frozen=True)
class Form:
    """`make` takes the particulars as keywords: all that are `needed`, and those of `optional` that were given."""

    make: Callable[..., Hull]
    needed: tuple[str, ...] = DIMENSIONS
    optional: tuple[str, ...] = ()

    @property
    def particulars(self) -> tuple[str, ...]:
        return self.needed + self.optional


def form_names() -> tuple[str, ...]:
    return module_names(library)


def find_form(name: object) -> Form:
    if not isinstance(name, str) or name not in form_names():
        raise unknown("hull form", name, form_names())
    return importlib.import_module(f"{library.__name__}.{name}").FORM


def make_hull(name: str, particulars: Mapping[str, Any]) -> Hull:
    """A hull of the form `name`, with the recipe that a ship file needs to make it again."""
    form = find_form(name)
    for key in particulars:
        if key not in form.particulars:
            raise unknown("hull particular", key, form.particulars)
    given = {key: _plain_value(value) for key, value in particulars.items() if value is not None}
    if missing := [key for key in form.needed if key not in given]:
        raise HullkitError(f"The {name} form needs {' and '.join(missing)}.")
    hull = form.make(**given)
    if hull.recipe and hull.recipe.keys.get("form") == name:
        return hull
    return replace(hull, recipe=Recipe({"form": name} | given))


def _plain_value(value: Any) -> Any:
    """NumPy's numbers as Python's, which a ship file gives back unchanged."""
    if isinstance(value, bool) or not isinstance(value, Real):
        return value
    return int(value) if isinstance(value, Integral) else float(value)
