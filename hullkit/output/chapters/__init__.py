"""The report's chapters, one module each.

A module has a `TITLE`, an `ORDER` and `blocks(ship)`, which yields `hullkit.core.blocks`. It raises
`MissingData` to say what the ship lacks.
"""

import importlib
import pkgutil
from types import ModuleType
from typing import Literal

ChapterName = Literal[
    "particulars", "lines", "arrangement", "containers", "capacities", "rules", "hydrostatics", "stability", "damage",
    "freeboard", "strength", "weights", "powering", "motions",
]  # fmt: skip


def all_sections() -> dict[str, ModuleType]:
    """The sections by module name, in the report's order."""
    modules = {
        found.name: importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    }
    return dict(sorted(modules.items(), key=lambda item: item[1].ORDER))
