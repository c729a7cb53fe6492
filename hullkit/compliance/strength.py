"""The verdicts on the hull girder and its members."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.core.blocks import Verdicts
from hullkit.core.checks import Checks
from hullkit.model.ship import Ship
from hullkit.structure.girder_strength import GirderStrength, girder_strength
from hullkit.structure.scantlings.midship_section import Midship


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    strength = girder_strength(ship)
    yield girder_verdicts(strength)
    yield local_verdicts(strength.midship)


def girder_verdicts(strength: GirderStrength) -> Verdicts:
    return Verdicts(strength._title(), Checks(strength.checks, notes=strength.notes, not_checked=strength.not_checked))


def local_verdicts(section: Midship) -> Verdicts:
    """Every member that fails, or else the one with least to spare."""
    members = section.member_checks
    if members.failed_checks:
        return Verdicts("Members that fail", Checks(members.failed_checks))
    closest = max(members, key=lambda check: check.required / check.actual)
    return Verdicts(f"Closest of {len(members)} plates and longitudinals", Checks((closest,)))
