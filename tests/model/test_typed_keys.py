"""The typed dicts that mypy checks have the keys that the ship file's tables really take."""

import dataclasses
import importlib
import inspect
import pkgutil
from typing import get_args

import pytest

import hullkit as hk
from hullkit.model import settings
from hullkit.model.basis import BasisShip, BasisShipKeys
from hullkit.model.containers.stowage import StowageKeys
from hullkit.model.kinds import KINDS, SYNONYMS, CompartmentKind
from hullkit.model.profiles import PREFIXES, ProfileShape
from hullkit.model.settings import Section
from hullkit.model.ship import ShipTypeName
from hullkit.model.ship_types import SHIP_TYPES
from hullkit.model.shipfile.examples import FILES, ExampleName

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


def test_the_stowages_typed_dict_has_its_keywords():
    assert set(StowageKeys.__annotations__) == set(inspect.signature(hk.Stowage).parameters)


@pytest.mark.parametrize(
    ("typed", "taken"),
    [(CompartmentKind, KINDS | SYNONYMS), (ShipTypeName, SHIP_TYPES), (ExampleName, FILES), (ProfileShape, PREFIXES)],
)
def test_the_typed_options_are_those_that_are_taken(typed, taken):
    assert set(get_args(typed)) == set(taken)
