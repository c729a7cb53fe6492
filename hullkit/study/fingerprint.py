"""Tells one study's function from another's, alike in every run of the same script."""

import ast
import dataclasses
import functools
import hashlib
import inspect
import sysconfig
import textwrap
import types
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Any

import numpy as np

from hullkit.core.results import Result
from hullkit.model.loading import Loading
from hullkit.model.values import Named
from hullkit_geometry.body import Body
from hullkit_geometry.regions.solid import Solid

_LIBRARIES = tuple({sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")})


def fingerprint(evaluate: Any) -> str:
    """A digest of the function's code, less comments and layout, and of the user's functions and data that it names."""
    return hashlib.sha256("\0".join(_parts(evaluate, set())).encode(errors="replace")).hexdigest()


def _parts(value: Any, above: set[int]) -> Iterator[str]:
    if value is None or isinstance(value, int | float | str | bytes | range | PurePath | np.generic):
        yield repr(value)
    elif isinstance(value, np.ndarray) and value.dtype != object:
        yield hashlib.sha256(value.tobytes()).hexdigest()
    elif isinstance(value, types.ModuleType):
        yield value.__name__
    elif id(value) not in above:
        yield getattr(value, "__name__", type(value).__name__) if callable(value) else type(value).__name__
        for member in _members(value):
            yield from _parts(member, above | {id(value)})


def _members(value: Any) -> list[Any]:
    if isinstance(value, Body):
        return [value.vertices, value.faces]
    if isinstance(value, Solid):
        return [value.body]
    if isinstance(value, Mapping):
        return [list(item) for item in value.items()]
    if isinstance(value, list | tuple):
        return list(value)
    if isinstance(value, set | frozenset):
        return sorted(map(_in_full, value))
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, types.FunctionType):
        return _function_members(value) if _is_users(value) else []
    if isinstance(value, type):
        return [item for item in vars(value).values() if isinstance(item, types.FunctionType) and _is_users(item)]
    if hasattr(value, "__wrapped__"):
        return [value.__wrapped__]
    if hasattr(value, "to_csv"):
        return [value.to_csv()]
    if dataclasses.is_dataclass(value):
        # Fields at their defaults are left out, so that a release which adds one changes no digest.
        given = {
            item.name: (getattr(value, item.name), item.default) for item in dataclasses.fields(value) if item.compare
        }
        return [type(value), {name: item for name, (item, default) in given.items() if item is not default}]
    if hasattr(value, "model_dump"):
        return [value.model_dump(exclude_defaults=True)]
    return [type(value), vars(value)] if _members(type(value)) and hasattr(value, "__dict__") else []


def _in_full(member: Any) -> str:
    """The text of a set's member. That of a loading condition or a result is too brief to tell two apart."""
    return "\0".join(_parts(member, set())) if isinstance(member, Loading | Named | Result) else repr(member)


def _is_users(function: types.FunctionType) -> bool:
    file = function.__code__.co_filename
    package = (function.__module__ or "").partition(".")[0]
    return not package.startswith("hullkit") and not file.startswith((*_LIBRARIES, "<frozen"))


def _function_members(function: types.FunctionType) -> list[Any]:
    codes = list(_codes(function.__code__))
    try:
        text: Any = ast.unparse(ast.parse(textwrap.dedent(inspect.getsource(function))))
    except (OSError, SyntaxError):
        text = None
    if text is None or function.__name__ == "<lambda>":  # a lambda's source is the whole of its line
        text = [[c.co_code, c.co_names, [item for item in c.co_consts if not inspect.iscode(item)]] for c in codes]
    names = sorted({name for code in codes for name in code.co_names} & function.__globals__.keys())
    closure = [cell.cell_contents for cell in function.__closure__ or ()]
    return [
        text,
        function.__defaults__,
        function.__kwdefaults__,
        closure,
        {name: function.__globals__[name] for name in names},
    ]


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if inspect.iscode(constant):
            yield from _codes(constant)
