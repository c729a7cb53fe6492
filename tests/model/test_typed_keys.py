"""The typed dicts that mypy checks have the keys that the ship file's tables really take."""

import dataclasses
import importlib
import pkgutil

import pytest

from hullkit.model import settings
from hullkit.model.basis import BasisShip, BasisShipKeys
from hullkit.model.settings import Section

NAMES = {
    name: value
    for module in pkgutil.iter_modules(settings.__path__, f"{settings.__name__}.")
    for name, value in vars(importlib.import_module(module.name)).items()
}
MODELS = [value for value in NAMES.values() if isinstance(value, type) and Section in value.__mro__[1:]]


def in_both_spellings(names):
    return {*names, *(name.replace("draft", "draught") for name in names)}


@pytest.mark.parametrize("model", MODELS)
def test_a_tables_typed_dict_has_its_keys(model):
    typed = NAMES[f"{model.__name__.removesuffix('Data')}Keys"]
    assert set(typed.__annotations__) == in_both_spellings(model.model_fields)


def test_every_table_of_the_ship_is_among_them():
    assert set(settings.SECTIONS.values()) < set(MODELS)


def test_the_basis_ships_typed_dict_has_its_fields():
    assert set(BasisShipKeys.__annotations__) == in_both_spellings([f.name for f in dataclasses.fields(BasisShip)])
