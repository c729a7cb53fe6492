"""The formats that `export` writes: those in `hullkit_geometry.formats`, and here those that need more than shapes."""

import sys
from pathlib import Path
from typing import Any

from hullkit_geometry import formats
from hullkit_geometry.discovery import formats_by_suffix
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.exporting.registry import Writer


def writers() -> dict[str, Writer[Any]]:
    """By suffix."""
    return formats_by_suffix([formats, sys.modules[__name__]], "WRITER")


def writer_for(path: Path) -> Writer[Any]:
    known = writers()
    if path.suffix.lower() not in known:
        raise HullkitError(f"Cannot tell a format from the name {path.name!r}. End it in one of {', '.join(known)}.")
    return known[path.suffix.lower()]
