"""Where a loading's containers stand in a given ship."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullkit.model.containers.bays import SLACK
from hullkit.model.containers.iso import FORTY_FOOT, TWENTY_FOOT, WIDTH, StowagePosition
from hullkit.model.containers.stacks import Stack, container_holds, required_stacks
from hullkit.model.containers.stowage import Stowage
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Point

KEPT_STOWAGES = 32  # for each ship, so that a sweep over weights does not fill the memory
UNEVEN_FOOTING = 0.02  # m, between the two ends of a 40 ft box

_Placed = tuple[str, Stack, Point, Point, float]  # code, stack, centre, size, mass


@dataclass(frozen=True, eq=False, repr=False)
class StowedContainers:
    """One row for each box: `centres` and `sizes` (n, 3) in metres, and `masses` in tonnes, acting at the centres.

    `codes` are bay-row-tier positions, and `holds` name the hold that each box is in or over.
    """

    centres: Floats
    sizes: Floats
    masses: Floats
    on_deck: NDArray[np.bool_]
    codes: tuple[str, ...]
    holds: tuple[str, ...]

    def __post_init__(self) -> None:
        for array in (self.centres, self.sizes, self.masses, self.on_deck):
            array.flags.writeable = False

    def __len__(self) -> int:
        return len(self.codes)

    def __repr__(self) -> str:
        return f"StowedContainers({len(self)} boxes, {self.teu} TEU, {self.mass:,.1f} t)"

    @property
    def teu(self) -> int:
        return int(np.round(self.sizes[:, 0] / TWENTY_FOOT).sum())

    @property
    def mass(self) -> float:
        return float(self.masses.sum())

    @property
    def centre(self) -> Point:
        """The centre of gravity of all the boxes; NaN if there are none."""
        x, y, z = (self.masses @ self.centres / self.mass).tolist() if len(self) else [np.nan] * 3
        return x, y, z


def stowed_containers(ship: Ship, loading: Loading | str | None = None) -> StowedContainers:
    """The boxes of a loading, each in its place; none if the loading has no `containers`."""
    ship = as_ship(ship)
    stowage = as_loading(ship, loading).containers
    if stowage is None:
        return _NOTHING
    kept, key = ship.geometry.shared.setdefault("stowed containers", {}), (ship.containers, stowage)
    stowed = kept.get(key)
    if stowed is None:
        if len(kept) >= KEPT_STOWAGES:
            kept.clear()
        stowed = kept[key] = _gathered(_listed(ship, stowage) if stowage.boxes else _uniform(ship, stowage))
    return stowed


def _gathered(boxes: Sequence[_Placed]) -> StowedContainers:
    return StowedContainers(
        centres=np.array([box[2] for box in boxes], dtype=float).reshape(-1, 3),
        sizes=np.array([box[3] for box in boxes], dtype=float).reshape(-1, 3),
        masses=np.array([box[4] for box in boxes], dtype=float),
        on_deck=np.array([box[1].on_deck for box in boxes], dtype=bool),
        codes=tuple(box[0] for box in boxes),
        holds=tuple(box[1].hold for box in boxes),
    )


_NOTHING = _gathered([])


def _uniform(ship: Ship, stowage: Stowage) -> list[_Placed]:
    """Tier by tier from the bottom. A tier that is not completed is filled from the middle of the stow outward."""
    data, stacks, limit = ship.containers, required_stacks(ship), stowage.deck_tiers
    slots = [
        (stack, level)
        for stack in stacks
        for level in range(min(stack.tiers, limit) if stack.on_deck and limit is not None else stack.tiers)
    ]
    if len(slots) < (1 if stowage.teu is None else stowage.teu):
        wanted = "containers" if stowage.teu is None else f"{stowage.teu:,} TEU"
        within = "" if limit is None else f" within {limit} tiers on deck"
        raise HullkitError(f"The loading has {wanted}, but the ship has {len(slots):,} slots{within}.")
    middle = sum(stack.x for stack, _ in slots) / max(len(slots), 1)

    def order(slot: tuple[Stack, int]) -> tuple[float, ...]:
        stack, level = slot
        return stack.first_tier + 2 * level, abs(stack.x - middle), stack.x, round(abs(stack.y), 6), stack.y

    return [
        (
            StowagePosition(stack.bay, stack.row, stack.first_tier + 2 * level).code,
            stack,
            (stack.x, stack.y, stack.base + level * data.tier_pitch + data.box_height / 2),
            (TWENTY_FOOT, WIDTH, data.box_height),
            stowage.mass_per_teu or 0.0,
        )
        for stack, level in sorted(slots, key=order)[: stowage.teu]
    ]


def _listed(ship: Ship, stowage: Stowage) -> list[_Placed]:
    """Each box stands on the one under it, so a high cube lifts all above. Deck stacks may be of any height."""
    columns: dict[tuple[int, int], list[Stack]] = {}
    for stack in required_stacks(ship):
        columns.setdefault((stack.bay, stack.row), []).append(stack)
    tops: dict[Stack, tuple[int, float, int]] = {}  # the next tier, its floor, and the length of the box under it
    placed: dict[str, _Placed] = {}
    positions = [(StowagePosition.read(box.position), box) for box in stowage.boxes]
    for position, box in sorted(positions, key=lambda entry: entry[0].tier):
        stacks = [_stack_at(columns, position, bay) for bay in position.bays]
        if len({(stack.cell, stack.y) for stack in stacks}) > 1:
            raise HullkitError(
                f"Box {position.code}: bays {position.bays[0]:02d} and {position.bays[1]:02d} are not one 40 ft cell."
            )
        under = [tops.get(stack, (stack.first_tier, stack.base, 0)) for stack in stacks]
        if any(tier != position.tier for tier, _, _ in under):
            raise HullkitError(f"Box {position.code} has an empty slot under it.")
        if any(feet > position.feet for _, _, feet in under):
            raise HullkitError(f"Box {position.code} is 20 ft long, and cannot stand on a 40 ft box.")
        floors = [floor for _, floor, _ in under]
        if max(floors) - min(floors) > UNEVEN_FOOTING:
            raise HullkitError(
                f"Box {position.code} stands on two stacks that differ in height by {np.ptp(floors):.3f} m."
            )
        top = max(floors) + box.height
        tops |= dict.fromkeys(stacks, (position.tier + 2, top + ship.containers.tier_gap, position.feet))
        centre = sum(stack.x for stack in stacks) / len(stacks), stacks[0].y, top - box.height / 2
        size = TWENTY_FOOT if position.feet == 20 else FORTY_FOOT, WIDTH, box.height
        placed[position.code] = position.code, stacks[0], centre, size, box.mass
    _check_headroom(ship, list(placed.values()))
    return [placed[box.position] for box in stowage.boxes]


def _stack_at(columns: dict[tuple[int, int], list[Stack]], position: StowagePosition, bay: int) -> Stack:
    for stack in columns.get((bay, position.row), []):
        if stack.first_tier <= position.tier and (stack.on_deck or position.tier < stack.first_tier + 2 * stack.tiers):
            return stack
    raise HullkitError(f"The ship has no slot {position.code}. `hullkit containers` lists those that it has.")


def _check_headroom(ship: Ship, boxes: list[_Placed]) -> None:
    for name, hold in container_holds(ship).items():
        inside = _gathered([box for box in boxes if box[1].hold == name and not box[1].on_deck])
        half = inside.sizes / 2 - 2 * SLACK
        fits = hold.contains(inside.centres - half, inside.centres + half)
        if not fits.all():
            code = inside.codes[int(fits.argmin())]
            raise HullkitError(f"Box {code} stands out of the top of {name!r}: its stack has too many high cubes.")
