"""Every topic of rules, and what came of checking a ship against one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from hullkit.compliance import arrangement, damage, freeboard, stability, strength
from hullkit.core.blocks import Verdicts
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError, MissingData, NoEquilibrium

# Each raises `MissingData` to say what the ship lacks.
TOPICS: dict[str, Callable[[Ship], Iterator[Verdicts]]] = {
    "rules": arrangement.verdicts,
    "stability": stability.verdicts,
    "damage": damage.verdicts,
    "freeboard": freeboard.verdicts,
    "strength": strength.verdicts,
}


@dataclass
class TopicOutcome:
    """`lost` tells of a ship that sank or capsized, and `error` of input that could not be used."""

    verdicts: list[Verdicts] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    lost: str | None = None
    error: str | None = None


def check_topic(ship: Ship, topic: str) -> TopicOutcome:
    outcome = TopicOutcome()
    try:
        for block in TOPICS[topic](ship):
            outcome.verdicts.append(block)
            outcome.skipped += [reason for reason in block.checks.not_checked if reason not in outcome.skipped]
    except MissingData as lack:
        outcome.skipped.append(str(lack))
    except NoEquilibrium as fate:
        outcome.lost = str(fate)
    except HullkitError as error:
        outcome.error = str(error)
    return outcome
