"""Keywords are typed, and "draught" serves wherever "draft" does."""

import inspect
from dataclasses import dataclass

import pytest

import hullkit as hk
from hullkit_geometry.keywords import keyword_aliases
from public_api import arguments_of, is_error, public_functions, public_names

CALLABLES = public_functions() | {
    name: value
    for name, value in public_names().items()
    if isinstance(value, type) and not is_error(value) and not hasattr(value, "model_fields")
}
DRAFTS = [(name, key) for name, item in CALLABLES.items() for key in arguments_of(item) if "draft" in key]
OPEN_ENDED = {
    name: argument.annotation
    for name, item in public_functions().items()
    for argument in arguments_of(item).values()
    if argument.kind is argument.VAR_KEYWORD
}
# These take the names of the user's own variables.
FREE_NAMES = {"hk.study.latin_hypercube", "hk.study.sobol"}


def is_made_by_users(kind):
    return "Parameters\n" in inspect.cleandoc(kind.__doc__ or "")


@pytest.mark.parametrize(
    ("name", "key"),
    [(name, key) for name, key in DRAFTS if not isinstance(CALLABLES[name], type) or is_made_by_users(CALLABLES[name])],
)
def test_draught_is_another_name_for_draft(name, key):
    with pytest.raises(hk.HullkitError, match="two names for one value"):
        CALLABLES[name](**{key: 1.0, key.replace("draft", "draught"): 1.0})


@pytest.mark.parametrize("name", sorted(OPEN_ENDED.keys() - FREE_NAMES))
def test_further_keywords_are_typed(name):
    assert "Unpack[" in str(OPEN_ENDED[name])


def test_a_renamed_keyword_keeps_working():
    @keyword_aliases(length="lpp")
    @dataclass(frozen=True)
    class Pontoon:
        lpp: float
        light_draft: float = 0.0

    assert Pontoon(length=30, light_draught=2) == Pontoon(30, 2)
    with pytest.raises(hk.HullkitError, match="length and lpp"):
        Pontoon(length=30, lpp=40)
