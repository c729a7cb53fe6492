"""How a package gives its public names: each is listed in its `__init__.pyi`, and loads on first use."""

from __future__ import annotations

import importlib
import sys
from types import ModuleType

import lazy_loader

import hullkit_geometry  # noqa: F401 - importing it makes the old paths of moved modules work

TYPE_CHECKING = False  # importing `typing` would double the time of `import hullkit`
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class _Package(ModuleType):
    """Python binds an imported module to its package, where `hydrostatics.py` would hide `hydrostatics()`."""

    def __setattr__(self, name: str, value: Any) -> None:
        is_own_module = isinstance(value, ModuleType) and not hasattr(value, "__path__")
        is_public_too = is_own_module and name in vars(self).get("__all__", ()) and name in vars(value)
        super().__setattr__(name, vars(value)[name] if is_public_too else value)

    def __reduce__(self) -> tuple[Any, ...]:
        """By name, as cloudpickle sends a plain module to a sweep's workers."""
        return importlib.import_module, (self.__name__,)


def publish(package: str, file: str) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """The package's `__getattr__`, `__dir__` and `__all__`."""
    sys.modules[package].__class__ = _Package
    return lazy_loader.attach_stub(package, file)
