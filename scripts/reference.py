"""Make docs/api.md from the public names, their signatures and their docstrings."""

import dataclasses
import inspect
import textwrap
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from docstring_parser import Docstring, DocstringStyle, parse

import hullkit as hk
from hullkit.core.checks import HasChecks
from hullkit.core.results import Result
from hullkit_geometry.display import Tabulated
from hullkit_geometry.files import write_text

PAGE = Path(__file__).resolve().parents[1] / "docs" / "api.md"
INTRODUCTION = """# API reference

Every public name, with `import hullkit as hk`. `python scripts/reference.py` makes this page from the code; the
[manual](../README.md#manual) has the methods and their limits, and `hullkit COMMAND --help` the commands.
[Conventions](conventions.md#values-and-results) lists what every result has. `help()` also gives the references.
"""
COMMON = (Result, HasChecks, Tabulated)


class _Default:
    """A default value that prints alike in every run."""

    def __init__(self, value: Any) -> None:
        is_plain = type(value) in (bool, int, float, str, tuple, range, type(None))
        self.text = repr(value) if is_plain and len(repr(value)) < 40 else "..."

    def __repr__(self) -> str:
        return self.text


def call(name: str, function: Any) -> str:
    parameters = [
        item.replace(
            annotation=item.empty, default=item.empty if item.default is item.empty else _Default(item.default)
        )
        for item in inspect.signature(function).parameters.values()
        if item.name != "self"
    ]
    return textwrap.fill(f"{name}{inspect.Signature(parameters)}", 110, subsequent_indent="    ")


def one_line(text: str | None) -> str:
    return " ".join((text or "").split())


def parsed(value: Any) -> Docstring:
    return parse(inspect.cleandoc(value.__doc__ or ""), DocstringStyle.NUMPYDOC)


def bullets(docstring: Docstring) -> list[str]:
    lines = [f"- `{item.arg_name}`: {one_line(item.description)}" for item in docstring.params]
    lines += [f"- Returns `{item.type_name}`: {one_line(item.description)}" for item in docstring.many_returns]
    return lines + [f"- Raises `{item.type_name}`: {one_line(item.description)}" for item in docstring.raises]


def member_lines(kind: type) -> Iterator[str]:
    """Its methods and properties, but for those that every result has."""
    fields = {item.name for item in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    own = [base for base in reversed(kind.__mro__) if base.__module__.startswith("hullkit") and base not in COMMON]
    for key, member in {key: member for base in own for key, member in vars(base).items()}.items():
        if key.startswith("_") or key in fields:
            continue
        if isinstance(member, property | cached_property):
            yield f"- `{key}`: {one_line(parsed(member).short_description)}"
        elif inspect.isfunction(getattr(member, "__func__", member)):
            docstring = parsed(getattr(kind, key))
            yield f"- `{one_line(call(key, getattr(kind, key)))}`: {one_line(docstring.short_description)}"
            yield from (f"  {line}" for line in bullets(docstring) if key not in ("plot", "table", "to_frame"))


def entry(name: str, value: Any) -> Iterator[str]:
    yield f"### {name}"
    if not callable(value):
        yield "Holds " + ", ".join(f"`{key}`" for key in value) + "."
        return
    docstring = parsed(value)
    is_class = isinstance(value, type)
    if not is_class or any(item.args[0] == "param" for item in docstring.params):
        yield f"```python\n{call(name, value)}\n```"
    yield from filter(None, (docstring.short_description, docstring.long_description))
    if lines := [*bullets(docstring), *(member_lines(value) if is_class else ())]:
        yield "\n".join(lines)


def page() -> str:
    packages = [name for name in hk.__all__ if inspect.ismodule(getattr(hk, name))]
    parts = [INTRODUCTION.strip(), "## hk"]
    for name in hk.__all__:
        parts += entry(f"hk.{name}", getattr(hk, name)) if name not in packages else []
    for package in packages:
        module = getattr(hk, package)
        own = [name for name in module.__all__ if getattr(hk, name, None) is not getattr(module, name)]
        parts += [f"## hk.{package}", module.__doc__] if own else []
        for name in own:
            parts += entry(f"hk.{package}.{name}", getattr(module, name))
    return "\n\n".join(part.strip() for part in parts) + "\n"


if __name__ == "__main__":
    write_text(PAGE, page())
