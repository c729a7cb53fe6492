"""The attributes, methods, constructors and protocols of classes."""

import ast
import dataclasses
import functools
import inspect
import re
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from release.names import resolve
from release.signatures import signature_breaks, signature_text

PROTOCOLS = ("iter", "len", "getitem", "contains", "bool", "hash", "or", "and", "sub", "enter")
STANDARD_BASES = (Exception, ValueError, KeyError, Warning, UserWarning, float, str, tuple, dict, Mapping, Sequence)


def is_ours(kind: type) -> bool:
    return kind.__module__.startswith("hullkit")


def dotted(kind: type) -> str:
    return f"{kind.__module__}.{kind.__name__}"


def members(kind: type) -> dict[str, str]:
    """For each public member "attribute", or a method's signature, after "class" if it needs no instance."""
    names = {name for base in kind.__mro__ if is_ours(base) for name in vars(base)}
    names |= {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    names |= set(getattr(kind, "model_fields", ()))
    found = {}
    for name in sorted(name for name in names if not name.startswith(("_", "model_"))):
        member = inspect.getattr_static(kind, name, None)
        if isinstance(member, classmethod | staticmethod):
            found[name] = "class" + signature_text(getattr(kind, name))
        elif callable(member) and not inspect.isclass(member):
            found[name] = signature_text(member, drop_self=True)
        else:
            found[name] = "attribute"
    return found


def record_class(kind: type, public: Collection[type]) -> dict[str, Any]:
    description = {
        "constructor": signature_text(kind),
        "members": members(kind),
        "protocols": _protocols(kind),
        "bases": sorted(dotted(base) for base in kind.__mro__[1:] if base in public or base in STANDARD_BASES),
    }
    return description | ({"unpacks": list(kind._fields)} if hasattr(kind, "_fields") else {})


def class_breaks(
    name: str, old: dict[str, Any], keywords: Mapping[str, Collection[str]], made_by_users: bool = True
) -> Iterator[str]:
    """A class that had no public name could only be received, so its constructor is no promise."""
    try:
        kind = resolve(name)
    except (ImportError, AttributeError) as error:
        yield f"{name} is gone: {error}"
        return
    if made_by_users:
        yield from (f"{name}(): {item}" for item in signature_breaks(old["constructor"], signature_text(kind)))
    today = members(kind)
    for member, was in old["members"].items():
        where, now = f"{name}.{member}", today.get(member)
        if now is None:
            yield f"{where} is gone"
        elif (was == "attribute") != (now == "attribute") or (was.startswith("class") and not now.startswith("class")):
            yield f"{where} was {was}, and is {now}"
        elif was != "attribute":
            breaks = signature_breaks(was.removeprefix("class"), now.removeprefix("class"), keywords.get(where, ()))
            yield from (f"{where}: {item}" for item in breaks)
    yield from (f"{name} has lost the protocol {item}" for item in old["protocols"] if item not in _protocols(kind))
    yield from (f"{name} is no longer a {base}" for base in old["bases"] if not issubclass(kind, resolve(base)))
    if "unpacks" in old and list(getattr(kind, "_fields", ())) != old["unpacks"]:
        yield f"{name} no longer unpacks as {', '.join(old['unpacks'])}"


def with_all_they_return(roots: Iterable[Any], leave_out: Collection[str]) -> set[type]:
    """The classes among `roots`, and those that annotations say that they, or the functions among them, give."""
    found: set[type] = set()
    waiting = list(roots)
    while waiting:
        item = waiting.pop()
        if not inspect.isclass(item):
            waiting += _returned_by(item)
        elif item not in found and is_ours(item) and dotted(item) not in leave_out:
            found.add(item)
            for name in members(item):
                waiting += _returned_by(inspect.getattr_static(item, name, None))
                for base in filter(is_ours, item.__mro__):
                    waiting += _classes_in(inspect.get_annotations(base).get(name), base.__module__)
    return found


def _protocols(kind: type) -> list[str]:
    found = [name for name in PROTOCOLS if any(vars(base).get(f"__{name}__") for base in kind.__mro__)]
    if kind.__hash__ is None:
        found.remove("hash")
    return sorted(found + (["dataclass"] if dataclasses.is_dataclass(kind) else []))


def _returned_by(member: Any) -> list[type]:
    for wrapper in ("fget", "func", "__func__"):
        member = getattr(member, wrapper, member)
    if not inspect.isfunction(member):
        return []
    return _classes_in(member.__annotations__.get("return"), member.__module__)


def _classes_in(annotation: Any, module: str) -> list[type]:
    # Many annotations name classes that only the type checker imports, so they cannot be evaluated.
    text = getattr(annotation, "__forward_arg__", None) or str(annotation)
    found = []
    for word in re.findall(r"[A-Za-z_][\w.]*", text):
        if word.startswith("hullkit"):
            found.append(resolve(word))
        elif word in vars(sys.modules[module]):
            found.append(vars(sys.modules[module])[word])
        elif word in _imports_of(module):
            found.append(resolve(_imports_of(module)[word]))
    return [item for item in found if inspect.isclass(item) and not getattr(item, "_is_protocol", False)]


@functools.cache
def _imports_of(module: str) -> dict[str, str]:
    nodes = ast.walk(ast.parse(inspect.getsource(sys.modules[module])))
    return {
        alias.asname or alias.name: f"{node.module}.{alias.name}"
        for node in nodes
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("hullkit")
        for alias in node.names
    }
