"""Which damage stability rules apply to a ship, and their verdicts."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.arrangement.rules.clearances import rule_length
from hullkit.core.blocks import Verdicts
from hullkit.damage.deterministic.load_line import REDUCED_FREEBOARDS, load_line_damage
from hullkit.damage.deterministic.marpol import marpol_damage
from hullkit.damage.deterministic.rule_study import RuleStudy
from hullkit.damage.solas.attained_index import SHORTEST_CARGO_SHIP, SubdivisionIndex, subdivision_index
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData

STUDIES = {"solas": subdivision_index, "marpol": marpol_damage, "load_line": load_line_damage}


def applicable_rules(ship: Ship) -> list[str]:
    """Keys of `STUDIES`; `MissingData` says why if there is none."""
    rules = ["load_line"] if ship.freeboard.type in REDUCED_FREEBOARDS else []
    length = rule_length(ship.hull).length
    if ship.type == "tanker":
        return ["marpol", *rules]
    if ship.type in ("inland", "barge"):
        reason = "SOLAS and MARPOL set no damage standard for inland vessels or for barges with no propulsion"
    elif ship.type != "passenger" and length < SHORTEST_CARGO_SHIP:
        reason = f"the SOLAS index is for cargo ships of 80 m and over, and this one's L is {length:.1f} m"
    else:
        return ["solas", *rules]
    if not rules:
        raise MissingData(f"No damage stability rule applies: {reason}.")
    return rules


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    for name in applicable_rules(ship):
        study = STUDIES[name](ship)  # type: ignore[operator]
        yield Verdicts(study_title(study), study.checks)


def study_title(study: SubdivisionIndex | RuleStudy) -> str:
    return study.title if isinstance(study, RuleStudy) else f"Subdivision index, SOLAS {study.edition}"
