"""Which damage stability rules apply to a ship, and their verdicts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from hullkit.concept.load_line.freeboard import freeboard
from hullkit.core.blocks import Verdicts
from hullkit.damage.rules.registry import RULES
from hullkit.damage.studies import STUDIES, DamageStudy
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError, MissingData

NO_STANDARD = "SOLAS and MARPOL set no damage standard for inland vessels or for barges with no propulsion"


def applicable_rules(ship: Ship) -> list[str]:
    """The names of the rules that the ship must meet; `MissingData` says why if there is none."""
    return _rules_and_exemptions(ship)[0]


def applicable_studies(ship: Ship) -> Iterator[DamageStudy]:
    """The study of each of those rules. The first also notes any rule from which the ship is exempt."""
    names, exemptions = _rules_and_exemptions(ship)
    first = STUDIES[names[0]](ship)
    yield replace(first, notes=(*first.notes, *(f"Not required: {reason}." for reason in exemptions)))
    for name in names[1:]:
        yield STUDIES[name](ship)


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    for study in applicable_studies(ship):
        yield Verdicts(study.title, study.checks)


def _rules_and_exemptions(ship: Ship) -> tuple[list[str], list[str]]:
    scope = {name: rule.exemption(ship, _has_less_than_type_b) for name, rule in RULES.items() if rule.is_for(ship)}
    names = [name for name, exemption in scope.items() if exemption is None]
    exemptions = [exemption for exemption in scope.values() if exemption is not None]
    if not names:
        raise MissingData(f"No damage stability rule applies: {'; '.join(exemptions) or NO_STANDARD}.")
    return names, exemptions


def _has_less_than_type_b(ship: Ship) -> bool:
    """True also where that cannot be worked out, so that doubt never exempts a ship."""
    try:
        as_type_b = freeboard(ship, type="B")
    except HullkitError:
        return True
    return as_type_b.draft is None or as_type_b.draft > as_type_b.summer_draft
