"""Signatures as text, and whether a new one accepts every call that an old one did."""

import ast
import inspect
import math
from collections.abc import Collection, Iterator
from inspect import Parameter
from typing import Any, NamedTuple

COMPUTED = ...  # stands for a default that is not plain data


class Parameters(NamedTuple):
    positional: list[str]
    by_keyword: list[str]
    defaults: dict[str, Any]
    takes_more_positions: bool
    takes_more_keywords: bool


class _Text(str):
    def __repr__(self) -> str:
        return str(self)


def signature_text(function: Any, *, drop_self: bool = False) -> str:
    """Such as "(ship, draft=None, *, heels=..., **keys)"."""
    if isinstance(function, type) and hasattr(function, "model_fields"):
        parameters = [
            Parameter(name, Parameter.KEYWORD_ONLY, default=Parameter.empty if field.is_required() else field.default)
            for name, field in function.model_fields.items()
        ]
    else:
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except ValueError:  # a subclass of a built-in type, with that type's constructor
            return "(*args)"
    bare = [item.replace(annotation=item.empty, default=_shown(item.default)) for item in parameters]
    return str(inspect.Signature(bare[1:] if drop_self else bare))


def signature_breaks(old_text: str, new_text: str, keywords: Collection[str] = ()) -> Iterator[str]:
    """`keywords` are those that the old signature took through its `**`."""
    old, new = _parsed(old_text), _parsed(new_text)
    for position, name in enumerate(old.positional):
        now = new.positional[position] if position < len(new.positional) else None
        if now is None or (name in old.by_keyword and now != name):
            yield f"{name} is no longer argument {position + 1}"
    for name in old.by_keyword:
        if name not in new.by_keyword:
            yield f"the keyword {name} is gone"
    # An argument that could only be given by position may change its name.
    renamed = {
        name: now for name, now in zip(old.positional, new.positional, strict=False) if name not in old.by_keyword
    }
    old_names = {renamed.get(name, name): name for name in (*old.positional, *old.by_keyword)}
    for name in dict.fromkeys((*new.positional, *new.by_keyword)):
        was = old_names.get(name)
        if name not in new.defaults:
            if was is None or was in old.defaults:
                yield f"{name} is now required"
        elif was in old.defaults and old.defaults[was] is not COMPUTED and old.defaults[was] != new.defaults[name]:
            yield f"the default of {name} was {old.defaults[was]!r}, and is {new.defaults[name]!r}"
    if old.takes_more_positions and not (new.takes_more_positions and len(new.positional) == len(old.positional)):
        yield "it no longer takes further positions as it did"
    if old.takes_more_keywords and not new.takes_more_keywords:
        if not keywords:
            yield "it no longer takes further keywords"
        yield from (f"the keyword {name} is gone" for name in keywords if name not in new.by_keyword)


def is_plain(value: Any) -> bool:
    if type(value) is tuple:
        return all(map(is_plain, value))
    return value is None or type(value) in (bool, int, str) or (type(value) is float and math.isfinite(value))


def _shown(default: Any) -> Any:
    return default if default is Parameter.empty or is_plain(default) else _Text("...")


def _parsed(text: str) -> Parameters:
    function = ast.parse(f"def f{text}: pass").body[0]
    assert isinstance(function, ast.FunctionDef)
    arguments = function.args
    positional = [item.arg for item in (*arguments.posonlyargs, *arguments.args)]
    defaults = [
        *zip(reversed(positional), reversed(arguments.defaults), strict=False),
        *zip((item.arg for item in arguments.kwonlyargs), arguments.kw_defaults, strict=True),
    ]
    return Parameters(
        positional,
        [item.arg for item in (*arguments.args, *arguments.kwonlyargs)],
        {name: ast.literal_eval(default) for name, default in defaults if default is not None},
        arguments.vararg is not None,
        arguments.kwarg is not None,
    )
