"""The arrangement rules."""

from collections.abc import Iterator

from hullkit.arrangement.rules.selection import arrangement_rules
from hullkit.core.blocks import Block, Table, Text, Verdicts
from hullkit.core.tables import table
from hullkit.model.ship import Ship

TITLE, ORDER = "Arrangement rules", 45


def blocks(ship: Ship) -> Iterator[Block]:
    checks = arrangement_rules(ship)
    yield Verdicts(TITLE, checks)
    yield Table("Where each was measured", table([{"check": c.name, "where": c.note} for c in checks if c.note], {}))
    for reason in checks.skipped:
        yield Text(f"Not checked. {reason}")
