"""The sets of criteria, found by their place in `sets/`."""

import importlib

from hullkit.model.settings.stability import CRITERIA_PACKAGE, criteria_names
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit_geometry.errors import HullkitError


def criteria_sets() -> dict[str, CriteriaSet]:
    """Every set, by name."""
    return {name: _load_set(name) for name in criteria_names()}


def _load_set(name: str) -> CriteriaSet:
    module = importlib.import_module(f"{CRITERIA_PACKAGE}.{name}")
    found = vars(module).get("CRITERIA")
    if not isinstance(found, CriteriaSet) or found.name != name:
        raise HullkitError(f"{module.__file__} must define CRITERIA = CriteriaSet(name={name!r}, ...).")
    return found
