"""A ship's container slots as tables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit.core.tables import table
from hullkit.model.containers.iso import StowagePosition
from hullkit.model.containers.stacks import required_stacks
from hullkit.model.containers.stowed import StowedContainers as StowedContainers
from hullkit.model.containers.stowed import stowed_containers as stowed_containers
from hullkit.model.ship import Ship, as_ship

if TYPE_CHECKING:
    import pandas as pd

_TYPES = {
    "bay": int,
    "row": int,
    "tier": int,
    "x": float,
    "y": float,
    "z": float,
    "on_deck": bool,
    "code": str,
    "hold": str,
    "bay_40": int,
    "high_cubes": int,
}


def container_slots(ship: Ship) -> pd.DataFrame:
    """Every slot in which a 20 ft container fits, in the holds and on deck.

    Parameters
    ----------
    ship
        A ship with holds or open decks for containers.

    Returns
    -------
    pandas.DataFrame
        One row for each TEU: its `bay`, `row` and `tier`, its centre `x`, `y`, `z` [m], and whether it is `on_deck`.
        `code` joins bay, row and tier. `hold` is the one that the slot is in or over. `bay_40` is the even bay of a
        40 ft container that takes this slot and its neighbour, or 0 if none fits. `high_cubes` is how many containers
        of the slot's stack may be 9 ft 6 in high without the stack losing a tier.
    """
    ship = as_ship(ship)
    data = ship.containers
    stacks = required_stacks(ship)
    halves: dict[tuple[str, float, float, int], list[int]] = {}
    places = [(stack, level, stack.first_tier + 2 * level) for stack in stacks for level in range(stack.tiers)]
    for stack, _, tier in places:
        halves.setdefault((stack.hold, stack.cell, stack.y, tier), []).append(stack.bay)
    rows = []
    for stack, level, tier in places:
        bays = halves[stack.hold, stack.cell, stack.y, tier]
        position = StowagePosition(stack.bay, stack.row, tier)
        z = stack.base + level * data.tier_pitch + data.box_height / 2
        forty = min(bays) + 1 if max(bays) - min(bays) == 2 else 0
        rows.append((*position, stack.x, stack.y, z, stack.on_deck, position.code, stack.hold, forty, stack.high_cubes))
    columns = {name: [row[index] for row in rows] for index, name in enumerate(_TYPES)}
    return table(columns, dict.fromkeys("xyz", "m")).astype(_TYPES)


def container_totals(ship: Ship) -> pd.DataFrame:
    """The container capacity of each hold and of the deck over it.

    Parameters
    ----------
    ship
        A ship with holds or open decks for containers.

    Returns
    -------
    pandas.DataFrame
        One row for each place, from the bow, and then "In holds", "On deck" and "All". Each has its `teu`, its
        number of `bays`, its maximum `rows` and `tiers`, and the slots' centre `lcg`, `tcg` and `vcg` [m].
    """
    slots = container_slots(ship)
    holds = slots[~slots["on_deck"]]
    deck = slots[slots["on_deck"]]
    groups = [(str(name), group) for name, group in holds.groupby("hold", sort=False)]
    groups += [(f"Over {name}" if name else "Open deck", group) for name, group in deck.groupby("hold", sort=False)]
    groups += [("In holds", holds), ("On deck", deck), ("All", slots)]
    columns = {
        "place": [name for name, _ in groups],
        "teu": [len(group) for _, group in groups],
        "bays": [group["bay"].nunique() for _, group in groups],
        "rows": [_most(group, ["bay", "tier"]) for _, group in groups],
        "tiers": [_most(group, ["bay", "row", "on_deck"]) for _, group in groups],
    }
    centres = {"lcg": "x", "tcg": "y", "vcg": "z"}
    columns |= {name: [group[axis].mean() for _, group in groups] for name, axis in centres.items()}
    return table(columns, dict.fromkeys(centres, "m"), "place")


def _most(slots: pd.DataFrame, alike: list[str]) -> int:
    return int(slots.groupby(alike).size().max()) if len(slots) else 0
