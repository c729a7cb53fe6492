"""The load line verdict."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.concept.load_line.freeboard import Freeboard, freeboard
from hullkit.core.blocks import Verdicts
from hullkit.core.checks import Checks
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    result = freeboard(ship)
    if result.draft is None:
        raise MissingData("There is no draught to check. Give draft under [hull] or summer_draft under [freeboard].")
    yield load_line_verdicts(result)


def load_line_verdicts(result: Freeboard) -> Verdicts:
    return Verdicts(f"Load line at {result.draft:.3f} m ({result.draft_source})", Checks(result.checks))
