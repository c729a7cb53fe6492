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
    title = "Hull girder, with a section sized for these loads" if strength.is_sized else "Hull girder"
    return Verdicts(title, Checks(strength.checks))


def local_verdicts(section: Midship) -> Verdicts:
    """Every member that fails, or else the one with least to spare."""
    local = section.member_checks
    failures = tuple(check for check in local if not check.passed)
    closest = max(local, key=lambda check: check.required / check.actual)
    title = "Members that fail" if failures else f"Closest of {len(local)} plates and longitudinals"
    return Verdicts(title, Checks(failures or (closest,)))
