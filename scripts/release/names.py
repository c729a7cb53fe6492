"""The public names, what kind of thing each is, and the module that defines it."""

import importlib
import inspect
import pkgutil
import re
import sys
from collections.abc import Collection, Iterator, Mapping
from types import ModuleType
from typing import Any

import hullkit
from release.signatures import signature_breaks, signature_text

PUBLIC_MODULES = ("hullkit", "hullkit.errors")  # besides every subpackage that has an `__all__`
NAMED_IN_THE_MANUAL = ("hullkit.stability.floating.immersed_sections", "hullkit.cli.main.main")


def import_every_module() -> list[ModuleType]:
    found = pkgutil.walk_packages(hullkit.__path__, "hullkit.")
    return [importlib.import_module(module.name) for module in found if not module.name.endswith("__main__")]


def resolve(dotted: str) -> Any:
    """What `from module import name` finds, short of importing a submodule of that name."""
    module, _, name = dotted.rpartition(".")
    return getattr(importlib.import_module(module), name)


def kind_of(value: Any) -> str:
    if inspect.ismodule(value):
        return "module"
    if inspect.isclass(value):
        return "class"
    if callable(value):
        return "function"
    return "mapping" if isinstance(value, Mapping) else type(value).__name__


def record_names() -> dict[str, Any]:
    packages = [module.__name__ for module in import_every_module() if hasattr(module, "__path__")]
    listed = [
        f"{package}.{name}"
        for package in (*PUBLIC_MODULES, *packages)
        for name in getattr(importlib.import_module(package), "__all__", ())
    ]
    return {name: _description(name) | {"in_all": name in listed} for name in (*listed, *NAMED_IN_THE_MANUAL)}


def name_breaks(name: str, old: dict[str, Any], keywords: Collection[str] = ()) -> Iterator[str]:
    try:
        value = resolve(name)
    except (ImportError, AttributeError) as error:
        yield f"{name} is gone: {error}"
        return
    module, _, last = name.rpartition(".")
    if old["in_all"] and last not in getattr(sys.modules[module], "__all__", ()):
        yield f"{name} is no longer in __all__"
    if kind_of(value) != old["kind"]:
        yield f"{name} was a {old['kind']}, and is a {kind_of(value)}"
    elif "signature" in old:
        yield from (f"{name}: {item}" for item in signature_breaks(old["signature"], signature_text(value), keywords))
    elif "keys" in old:
        yield from (f"{name}[{key!r}] is gone" for key in old["keys"] if key not in value)


def _description(name: str) -> dict[str, Any]:
    value = resolve(name)
    kind = kind_of(value)
    if kind == "module":
        return {"kind": kind}
    if kind == "mapping":
        return {"kind": kind, "defined": _assignment_of(name.rpartition(".")[2], value), "keys": sorted(value)}
    description = {"kind": kind, "defined": f"{value.__module__}.{value.__name__}"}
    return description | ({"signature": signature_text(value)} if kind == "function" else {})


def _assignment_of(name: str, value: Any) -> str:
    holders = (module for module in import_every_module() if vars(module).get(name) is value)
    home = next(module for module in holders if re.search(rf"^{name}\b.*=", inspect.getsource(module), re.MULTILINE))
    return f"{home.__name__}.{name}"
