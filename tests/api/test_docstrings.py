"""Every public function, method and class says what each argument is, in which unit, and what comes back."""

import inspect
import re

import pytest
from docstring_parser import DocstringStyle, parse

from public_api import arguments_of, fields_of, is_error, members, public_functions, public_names

# A unit stands in square brackets; [-] marks a pure number.
UNIT = re.compile(r"\[[^\[\]]+\]")
QUANTITY = re.compile(r"\b(float|Floats|ArrayLike|Point|Limits?|Where)\b")
CLASSES = {name: value for name, value in public_names().items() if isinstance(value, type) and not is_error(value)}


def described(value):
    """The parsed docstring, and the text of each name under Parameters or Attributes."""
    docstring = parse(inspect.cleandoc(value.__doc__ or ""), DocstringStyle.NUMPYDOC)
    entries = {
        name.strip(" *"): f"{entry.type_name or ''} {entry.description or ''}".strip()
        for entry in docstring.params
        for name in entry.arg_name.split(",")
    }
    return docstring, entries


def faults(entries, annotations):
    found = [f"{name} is not described" for name in annotations if not entries.get(name)]
    for name, annotation in annotations.items():
        is_quantity = QUANTITY.search(str(annotation)) and "Callable" not in str(annotation)
        if is_quantity and not UNIT.search(entries.get(name, "[-]")):
            found.append(f"{name} has no unit")
    return found


@pytest.mark.parametrize("name", public_functions())
def test_a_function_describes_its_arguments_and_its_result(name):
    function = public_functions()[name]
    docstring, entries = described(function)
    arguments = arguments_of(function)
    found = faults(entries, {key: item.annotation for key, item in arguments.items()})
    if not any(item.kind is item.VAR_KEYWORD for item in arguments.values()):
        found += [f"{key} is no argument" for key in entries.keys() - arguments.keys()]
    returns = str(inspect.signature(function).return_annotation)
    if returns != "None" and not (docstring.returns and docstring.returns.description):
        found.append("the result is not described")
    elif QUANTITY.search(returns) and not UNIT.search(docstring.returns.description):
        found.append("the result has no unit")
    assert docstring.short_description
    assert found == []


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_describes_its_fields_and_properties(name):
    kind = CLASSES[name]
    assert kind.__doc__ and not kind.__doc__.startswith(f"{kind.__name__}(")
    entries = {}
    for base in reversed(kind.__mro__[:-1]):
        entries |= described(base)[1]
    found = faults(entries, {key: annotation for key, (annotation, _) in fields_of(kind).items()})
    for key, (function, is_property) in members(kind).items():
        if is_property and not function.__doc__:
            found.append(f"{key} is not described")
        elif is_property:
            found += faults({key: function.__doc__}, {key: function.__annotations__.get("return")})
    assert found == []
