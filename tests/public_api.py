"""The public names of hullkit, and the shape that every result must have."""

import dataclasses
import importlib
import inspect
import pkgutil
import re
import sys
import typing
from functools import cache, cached_property

import pandas as pd
from matplotlib.figure import Figure

import hullkit as hk

LONGEST_REPR = 2000


@cache
def public_names():
    """Each public object once, under the name in its subpackage if it has one there."""
    packages = [value for name in hk.__all__ if inspect.ismodule(value := getattr(hk, name))]
    found = {}
    for package in [*packages, hk]:
        for name in package.__all__:
            value = getattr(package, name)
            if not inspect.ismodule(value):
                found.setdefault(id(value), (f"{package.__name__.replace('hullkit', 'hk')}.{name}", value))
    return dict(found.values())


def is_ours(value):
    return getattr(value, "__module__", "").startswith("hullkit")


def is_error(value):
    return isinstance(value, type) and issubclass(value, Exception)


def members(owner):
    """The public methods and properties that hullkit gave a class, as plain functions."""
    found = {}
    for base in reversed(owner.__mro__):
        for name, member in vars(base).items() if is_ours(base) else ():
            is_property = isinstance(member, property | cached_property)
            function = getattr(member, "fget", None) or getattr(member, "func", None)
            function = function if is_property else getattr(member, "__func__", member)
            if not name.startswith("_") and inspect.isfunction(function) and is_ours(function):
                found[name] = function, is_property
    return found


@cache
def public_functions():
    """Every public function and method, once."""
    found = {}
    for name, value in public_names().items():
        if inspect.isfunction(value):
            found.setdefault(value, name)
        elif isinstance(value, type):
            for key, (function, is_property) in members(value).items():
                if not is_property:
                    found.setdefault(function, f"{name}.{key}")
    return {name: function for function, name in found.items()}


@cache
def _every_class():
    """By name, for annotations that a module imports only while types are checked."""
    found = {"pd": pd, "Figure": Figure}
    for package in ("hullkit", "hullkit_geometry"):
        for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
            if not re.search(r"__main__|\.cli|\.cad\.|\.potential$", module.name):
                names = vars(importlib.import_module(module.name))
                found |= {name: value for name, value in names.items() if isinstance(value, type) and is_ours(value)}
    return found | {name.rpartition(".")[2]: item for name, item in public_names().items() if isinstance(item, type)}


def classes_in(annotation, module):
    """hullkit's classes that an annotation names."""
    if isinstance(annotation, typing.ForwardRef):
        annotation = annotation.__forward_arg__
    if isinstance(annotation, str):
        known = _every_class() | vars(sys.modules[module])
        words = re.findall(r"(?<![\w.\"'])[A-Z]\w*", annotation)
        return {kind for word in words if word in known for kind in classes_in(known[word], module)}
    if typing.get_origin(annotation) is typing.Literal:
        return set()
    if arguments := typing.get_args(annotation):
        return {kind for argument in arguments for kind in classes_in(argument, module)}
    return {annotation} if isinstance(annotation, type) and is_ours(annotation) else set()


def returned_classes(function):
    return classes_in(inspect.unwrap(function).__annotations__.get("return"), function.__module__)


def assert_is_a_result(result):
    """It is public, prints briefly and rounded, shows in a notebook, gives a table, and draws on the user's axes."""
    assert type(result) in public_names().values(), f"{type(result).__name__} is not public"
    text = repr(result)
    assert 0 < len(text) <= LONGEST_REPR, text
    assert not re.search(r"\d\.\d{9}|\de-1\d|np\.float| at 0x", text), text
    assert "<table" in result._repr_html_()
    assert isinstance(frame := result.to_frame(), pd.DataFrame)
    assert len(frame.columns) and "units" in frame.attrs
    if hasattr(result, "plot"):
        figure = Figure()
        own, neighbour = figure.subplots(1, 2)
        assert result.plot(ax=own) is figure
        assert own.has_data() or own.texts or own.artists
        assert not (neighbour.has_data() or figure.texts or figure.legends)
    if hasattr(result, "checks"):
        assert_is_a_verdict(result)


def assert_is_a_verdict(result):
    checks = list(result.checks)
    assert result.failed_checks == tuple(check for check in checks if not check)
    assert result.passed is bool(result) is (bool(checks) and all(checks))
    complete = "pass" if checks and not result.not_checked else "incomplete"
    assert result.verdict == (complete if all(checks) else "fail")
    assert all(isinstance(text, str) for text in result.notes + result.not_checked)
    assert [check.name for check in checks if not re.fullmatch(r"[a-z0-9_]+(\.[a-z0-9_]+)+", check.id)] == []


def arguments_of(function):
    """The parameters that a caller gives."""
    parameters = inspect.signature(function).parameters
    return {name: item for name, item in parameters.items() if name not in ("self", "cls")}


def fields_of(kind):
    """The public attributes that a record stores, with their annotations and the modules that wrote them."""
    names = {item.name for item in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else None
    return {
        name: (annotation, base.__module__)
        for base in reversed(kind.__mro__)
        for name, annotation in (vars(base).get("__annotations__", {}) if is_ours(base) else {}).items()
        if not name.startswith("_") and "ClassVar" not in str(annotation) and (names is None or name in names)
    }
