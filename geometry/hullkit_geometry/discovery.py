"""Hull forms and file formats are found by their place: each is one file in its folder."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache
from types import ModuleType
from typing import Any

from hullkit_geometry.errors import HullkitError


def module_names(package: ModuleType) -> tuple[str, ...]:
    """The modules in a package, without importing any."""
    return _names_in(tuple(package.__path__))


@cache
def _names_in(folders: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(sorted(item.name for item in pkgutil.iter_modules(folders) if not item.name.startswith("_")))


def formats_by_suffix(packages: Iterable[ModuleType], attribute: str) -> dict[str, Any]:
    """What the packages' modules define as `attribute`, under each of its `suffixes`."""
    found: dict[str, Any] = {}
    for package in packages:
        for name in module_names(package):
            entry = vars(importlib.import_module(f"{package.__name__}.{name}")).get(attribute)
            if entry is None:
                continue
            for suffix in map(str.lower, entry.suffixes):
                if suffix in found:
                    raise HullkitError(f"The formats {found[suffix].name} and {entry.name} both claim {suffix}.")
                found[suffix] = entry
    return found
