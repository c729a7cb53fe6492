"""What the damage results share in how they state a verdict, and in what they say beside it."""

from __future__ import annotations

from hullkit.core.blocks import Facts
from hullkit.core.checks import Checks, HasChecks
from hullkit.model.ship import Ship

SHOWN_CASES = 10
NO_OPENINGS = "The ship has no openings, so its deck counts as watertight at any heel."
NOTHING_FLOODED = "Damage stability, since nothing was flooded: the figures are those of the intact ship."
UNDIVIDED_VOLUME = "The flooding of the part of the hull that lies in no compartment."


class Failed(str):
    """The verdict of a damage case that fails. It prints as "FAIL", and equals both that and "fail".

    Programs have always compared this verdict with "FAIL", and compare every other with "fail". As a key of a set or a
    dict it is "FAIL" only.
    """

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, str) and str(other) in ("FAIL", "fail")

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


FAILED = Failed("FAIL")


def share_remarks_with_checks(result: HasChecks) -> None:
    """Give a frozen result's `checks` its notes and omissions, so that the two cannot give different verdicts."""
    checks = Checks(tuple(result.checks), notes=result.notes, not_checked=result.not_checked)
    object.__setattr__(result, "checks", checks)


def opening_notes(ship: Ship) -> list[str]:
    return [] if ship.openings else [NO_OPENINGS]


def case_counts(fates: list[str], solver_failures: int) -> Facts:
    rows = (
        ("Cases", len(fates), ""),
        ("Sink", fates.count("sinks"), ""),
        ("Capsize", fates.count("capsizes"), ""),
        ("Solver failures", solver_failures, ""),
    )
    return Facts("Damage cases", rows)
