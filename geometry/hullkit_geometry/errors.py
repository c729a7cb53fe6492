"""The errors and warnings a user can meet."""

import difflib
import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path


class HullkitError(Exception):
    """Something in the user's input cannot be used. The message names the input, the limit and the remedy."""


class NoEquilibrium(HullkitError):
    """The ship has no floating position. `fate` is "sinks" or "capsizes"."""

    def __init__(self, message: str, fate: str = "sinks") -> None:
        super().__init__(message)
        self.fate = fate


class SolverFailure(HullkitError):
    """A calculation did not converge. It says nothing about whether the ship floats."""


class MissingData(HullkitError):
    """The ship lacks something that an analysis needs. The message says what to add."""


class HullkitWarning(UserWarning):
    """The input was repaired, or a formula was used outside its range."""


_PACKAGES = ("hullkit", "hullkit_geometry", "hullkit_viewer")


def warn(message: str) -> None:
    """Issue a `HullkitWarning` that points at the user's own line."""
    level = 1
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _PACKAGES:
        level = level + 1
        frame = frame.f_back
    warnings.warn(message, HullkitWarning, stacklevel=level)


def unknown(what: str, name: object, known: Iterable[str]) -> HullkitError:
    """The error for a name that does not exist, with the nearest ones that do."""
    return HullkitError(f"Unknown {what} {name!r}. {suggestion(name, known)}")


def suggestion(name: object, known: Iterable[str]) -> str:
    """A sentence that offers the known names nearest to a misspelt one, or else lists them."""
    names = list(known)
    by_case = {choice.casefold(): choice for choice in names}
    near = difflib.get_close_matches(str(name).casefold(), by_case, n=3, cutoff=0.7)
    if near:
        return f"Did you mean {' or '.join(repr(by_case[choice]) for choice in near)}?"
    if not names:
        return "None is defined."
    more = f" and {len(names) - 30} more" if len(names) > 30 else ""
    return f"Choose from {', '.join(names[:30])}{more}."


@contextmanager
def system_libraries() -> Iterator[None]:
    """CadQuery links to OpenGL even when nothing is drawn, and a bare Linux server lacks that library."""
    try:
        yield
    except ImportError as cause:
        if "shared object" not in str(cause):
            raise
        raise HullkitError(
            f"CAD solids need a system library ({cause}). On Debian: apt install libgl1 libegl1 libgl1-mesa-dri"
        ) from cause


def file_error(action: str, path: str | os.PathLike[str], cause: OSError) -> HullkitError:
    return HullkitError(f"Cannot {action} {Path(path)}: {cause.strerror or cause}.")
