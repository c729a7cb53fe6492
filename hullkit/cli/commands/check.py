from __future__ import annotations

from typing import TYPE_CHECKING

import hullkit as hk
from hullkit.cli.inputs import Json, ShipFile, open_ship, split_names
from hullkit.cli.printing import print_blocks, print_json
from hullkit.core.blocks import Text
from hullkit_geometry.errors import unknown

if TYPE_CHECKING:
    from hullkit.compliance.topics import TopicOutcome


def check(ship: ShipFile, /, *, only: str = "", json: Json = False) -> int:
    """Check the ship against every rule that applies. Exits with 1 if one fails.

    Parameters
    ----------
    only
        Topics to check, with commas between them, such as rules,stability.
    """
    from hullkit.compliance.topics import TOPICS, check_topic

    names = [name.lower() for name in split_names(only)] or list(TOPICS)
    for name in names:
        if name not in TOPICS:
            raise unknown("topic", name, TOPICS)
    vessel, topics = open_ship(ship), {}
    for name in dict.fromkeys(names):
        topics[name] = check_topic(vessel, name)
        if not json:
            _print_topic(name, topics[name])
    checks = [item for topic in topics.values() for block in topic.verdicts for item in block.checks.checks]
    lost = sum(topic.lost is not None for topic in topics.values())
    failed = sum(not item.passed for item in checks) + lost
    errors = [f"{name}: {topic.error}" for name, topic in topics.items() if topic.error]
    skipped = [name for name, topic in topics.items() if topic.skipped or topic.error]
    if json:
        passed = bool(checks) and not failed and not errors
        verdict = "fail" if failed else "pass" if passed and not skipped else "incomplete"
        print_json({"passed": passed, "verdict": verdict, "topics": topics})
    elif checks or lost:
        summary = f"{failed} of {len(checks) + lost} checks FAIL." if failed else f"All {len(checks)} checks pass."
        print(f"\n{summary}" + (f" Not checked in full: {', '.join(skipped)}." if skipped else ""))
    if errors or not (checks or lost):
        raise hk.HullkitError(" ".join(errors) or "Nothing could be checked, so the ship has not passed.")
    return 1 if failed else 0


def _print_topic(name: str, topic: TopicOutcome) -> None:
    for block in topic.verdicts:
        print_blocks(
            [block, *(Text(f"FAIL {item.name}: {item.note}") for item in block.checks.failed_checks if item.note)]
        )
    remarks = [f"Skipped in {name}: {reason}" for reason in topic.skipped]
    remarks += [f"FAIL {name}: {topic.lost}"] if topic.lost else []
    if remarks:
        print_blocks([Text("\n" + "\n".join(remarks))])
