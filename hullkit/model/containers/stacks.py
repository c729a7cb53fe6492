"""The stacks of containers that fit a ship's holds and deck."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hullkit.model.containers.bays import HALF_PITCH, SLACK, Bay, bays_between, row_choices, row_number
from hullkit.model.containers.iso import HIGH_CUBE, TWENTY_FOOT, WIDTH
from hullkit.model.containers.sight import blind_limit, stacking_view
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, MissingData, unknown
from hullkit_geometry.kernel.boxes import COVER, TOP, VOLUME, in_boxes
from hullkit_geometry.numbers import Floats

OPEN_DECK_TIERS = 3  # for a ship with no hold to take the number from
# Position codes run out beyond these.
MAX_BEAM = 120.0  # m
MAX_LENGTH = 1500.0  # m
FULL = 1 - 1e-9


@dataclass(frozen=True)
class Stack:
    """One row of one 20 ft bay, `tiers` high from `base`. `hold` is the one that it is in or over, if any."""

    hold: str
    on_deck: bool
    x: float
    y: float
    base: float
    tiers: int
    cell: float  # the x of the middle of its cell, which the two halves of a 40 ft bay share
    high_cubes: int = 0
    bay: int = 0
    row: int = 0
    first_tier: int = 0


@dataclass(frozen=True)
class Hold:
    """A hold with its coamings, as one space."""

    name: str
    body: Body = field(repr=False)
    coamings: tuple[Body, ...] = field(repr=False)

    def contains(self, lows: Floats, highs: Floats) -> np.ndarray:
        inside = in_boxes(_triangles([self.body, *self.coamings]), lows, highs)[:, VOLUME]
        return inside >= FULL * np.prod(highs - lows, axis=1)

    def hatches(self) -> Iterator[tuple[Floats, Floats]]:
        """The corners of the box under each coaming, since cells are loaded from above; or else of the hold's."""
        low, high = np.array(self.body.bounds)
        for near, far in np.array([body.bounds for body in self.coamings or [self.body]]):
            yield np.append(np.maximum(low, near)[:2], low[2]), np.append(np.minimum(high, far)[:2], far[2])


def container_holds(ship: Ship) -> dict[str, Hold]:
    """Those named in `[containers]`, or else those of kind "container", or else those of kind "cargo"."""
    names: Sequence[str] | None = ship.containers.holds
    for kind in ("container", "cargo"):
        if names is None and any(space.kind == kind for space in ship.compartments.values()):
            names = [name for name, space in ship.compartments.items() if space.kind == kind]
    holds = {}
    for name in names or ():
        if name not in ship.compartments:
            raise HullkitError(f"containers.holds: {unknown('compartment', name, ship.compartments)}")
        over = [house.name for house in ship.superstructures.values() if (house.kind, house.space) == ("coaming", name)]
        coamings = tuple(ship.geometry.superstructures[house] for house in over)
        holds[name] = Hold(name, ship.geometry.compartments[name], coamings)
    return holds


def container_stacks(ship: Ship) -> tuple[Stack, ...]:
    """Every stack, numbered, and kept with the ship's geometry."""
    key = "container stacks", ship.containers
    if key not in ship.geometry.shared:
        if ship.hull.beam > MAX_BEAM or ship.hull.loa > MAX_LENGTH:
            raise HullkitError(
                f"The hull is {ship.hull.loa:,.0f} by {ship.hull.beam:,.0f} m, but containers are laid out only up "
                f"to {MAX_LENGTH:,.0f} by {MAX_BEAM:.0f} m. Check its units."
            )
        ship.geometry.shared[key] = _number_stacks(ship, _lay_out_stacks(ship))
    return ship.geometry.shared[key]


def _lay_out_stacks(ship: Ship) -> list[Stack]:
    data = ship.containers
    stacks: list[Stack] = []
    deck_bays: list[tuple[str, Bay]] = []
    for hold in container_holds(ship).values():
        for low, high in hold.hatches():
            rows = row_choices(low[1] + data.side_gap, high[1] - data.side_gap, data.row_gap)
            for bay in bays_between(low[0], high[0], data, ship.hull.x_mid):
                stacks += _fullest(_hold_stacks(ship, hold, bay, ys, low[2], high[2]) for ys in rows)
                deck_bays.append((hold.name, bay))
    (stern, right, _), (bow, left, _) = ship.hull.body.bounds
    for aft, fore in data.open_decks:
        deck_bays += [("", bay) for bay in bays_between(max(aft, stern), min(fore, bow), data, ship.hull.x_mid)]
    tiers = data.deck_tiers
    if tiers is None:
        tiers = min(max((stack.tiers for stack in stacks), default=OPEN_DECK_TIERS), data.coded_deck_tiers)
    deck = _Deck(ship, tiers)
    taken: list[float] = []
    for name, bay in deck_bays:
        # Holds that lie side by side, or one above another, share the deck.
        if all(abs(x - other) >= TWENTY_FOOT for x in bay for other in taken):
            taken += bay
            stacks += _fullest(deck.stacks(name, bay, ys) for ys in row_choices(right, left, data.deck_row_gap))
    return stacks


def _fullest(choices: Iterable[list[Stack]]) -> list[Stack]:
    return max(choices, key=lambda stacks: sum(stack.tiers for stack in stacks), default=[])


def _footprints(bay: Bay, ys: Floats, side_gap: float) -> tuple[Floats, Floats]:
    """The middles of a bay's stacks in plan, and their half size. The halves of a cell meet, to take a 40 ft box."""
    middles = np.array([(x, y) for x in bay for y in ys])
    return middles, np.array([HALF_PITCH, WIDTH / 2 + side_gap]) - SLACK


def _boxes(middles: Floats, half: Floats, bottoms: Floats | float, tops: Floats | float) -> tuple[Floats, Floats]:
    ones = np.ones(len(middles))
    return (
        np.column_stack([middles - half, ones * bottoms + SLACK]),
        np.column_stack([middles + half, ones * tops - SLACK]),
    )


def _hold_stacks(ship: Ship, hold: Hold, bay: Bay, ys: Floats, floor: float, top: float) -> list[Stack]:
    data = ship.containers
    middles, half = _footprints(bay, ys, data.side_gap)
    levels = floor + data.tier_pitch * np.arange(math.floor((top - floor + SLACK) / data.tier_pitch))
    bottoms = np.tile(levels, len(middles))
    cells = _boxes(middles.repeat(len(levels), axis=0), half, bottoms, bottoms + data.tier_pitch)
    stacks = []
    for (x, y), fits in zip(middles.tolist(), hold.contains(*cells).reshape(len(middles), -1), strict=True):
        if fits.any():
            # Only the run of cells that can be reached from above.
            highest = lowest = int(np.flatnonzero(fits)[-1])
            while lowest and fits[lowest - 1]:
                lowest -= 1
            stacks.append(Stack(hold.name, False, x, y, float(levels[lowest]), highest - lowest + 1, _middle(bay)))
    middles = np.array([(stack.x, stack.y) for stack in stacks]).reshape(-1, 2)
    return _with_high_cubes(ship, stacks, lambda tops: hold.contains(*_boxes(middles, half, tops - 1, tops)))


def _with_high_cubes(ship: Ship, stacks: list[Stack], has_room: Callable[[Floats], np.ndarray]) -> list[Stack]:
    """The stacks, each knowing how many of its boxes may be high cubes."""
    data = ship.containers
    counts = np.zeros(len(stacks), dtype=int)
    tiers = np.array([stack.tiers for stack in stacks], dtype=int)
    tops = np.array([stack.base for stack in stacks]) + tiers * data.tier_pitch
    for count in range(1, tiers.max(initial=0) + 1):
        takes_another = (counts == count - 1) & (count <= tiers)
        counts[takes_another & has_room(tops + count * (HIGH_CUBE - data.box_height))] = count
        if counts.max() < count:
            break
    return [replace(stack, high_cubes=count) for stack, count in zip(stacks, counts.tolist(), strict=True)]


class _Deck:
    """What carries deck stacks, what is in their way and what limits their height."""

    def __init__(self, ship: Ship, tiers: int) -> None:
        self.ship = ship
        self.tiers = tiers
        body = ship.hull.body
        houses = ship.geometry.superstructures
        self.plating = body.vertices[body.faces[ship.geometry.cutter.is_deck]]
        is_coaming = {name: house.kind == "coaming" for name, house in ship.superstructures.items()}
        self.coamings = _triangles([houses[name] for name in houses if is_coaming[name]])
        self.obstacles = _triangles([houses[name] for name in houses if not is_coaming[name]])
        self.view = stacking_view(ship)

    def stacks(self, hold: str, bay: Bay, ys: Floats) -> list[Stack]:
        data = self.ship.containers
        middles, half = _footprints(bay, ys, 0.0)
        plan = _boxes(middles, half, 0.0, 1.0)
        deck = in_boxes(self.plating, *plan)
        stands = deck[:, COVER] >= FULL * 4 * half.prod()
        stands &= in_boxes(self.obstacles, *plan)[:, COVER] < SLACK
        if not stands.any():
            return []
        coaming = in_boxes(self.coamings, *plan)[stands, TOP].max()
        base = float(max(deck[stands, TOP].max(), coaming)) + (data.hatch_cover if hold or coaming > -np.inf else 0.0)
        ceiling = math.inf
        if self.view:
            # Both halves of a cell take the lower height, so that a 40 ft box can stand on any tier.
            ends = np.array([min(bay) - TWENTY_FOOT / 2, max(bay) + TWENTY_FOOT / 2])
            ceiling = float(self.view.ceiling(ends, blind_limit(self.ship)).min())
        tiers = math.floor(min(self.tiers, (ceiling - base + SLACK) / data.tier_pitch))
        if tiers < 1:
            return []
        stacks = [Stack(hold, True, x, y, base, tiers, _middle(bay)) for x, y in middles[stands].tolist()]
        return _with_high_cubes(self.ship, stacks, lambda tops: tops <= ceiling + SLACK)


def _number_stacks(ship: Ship, stacks: list[Stack]) -> tuple[Stack, ...]:
    """Tiers count from the lowest tank top, so that a tier is at the same height in every hold."""
    data = ship.containers
    bays = {}
    bay = -1
    start = math.inf
    for x in sorted({stack.x for stack in stacks}, reverse=True):
        if start - x >= TWENTY_FOOT:
            bay += 2
            start = x
        bays[x] = bay
    floor = min((stack.base for stack in stacks if not stack.on_deck), default=0.0)
    numbered = []
    for stack in stacks:
        tier = 2 * math.floor((stack.base - floor) / data.tier_pitch + 0.5) + 2
        if not stack.on_deck and tier + 2 * stack.tiers > data.first_deck_tier:
            raise HullkitError(f"{stack.hold!r} has too many tiers for codes below {data.first_deck_tier}.")
        row = row_number(stack.y, data.deck_row_gap if stack.on_deck else data.row_gap)
        tier = data.first_deck_tier if stack.on_deck else tier
        numbered.append(replace(stack, bay=bays[stack.x], row=row, first_tier=tier))
    return tuple(sorted(numbered, key=lambda stack: (stack.bay, stack.on_deck, stack.row)))


def _middle(bay: Bay) -> float:
    return sum(bay) / len(bay)


def _triangles(bodies: Sequence[Body]) -> Floats:
    return np.concatenate([np.empty((0, 3, 3)), *(body.vertices[body.faces] for body in bodies)])


def required_stacks(ship: Ship) -> tuple[Stack, ...]:
    """The ship's stacks, or what to add if it has nowhere for containers. Holds may be too small to take any."""
    if not container_holds(ship) and not ship.containers.open_decks:
        raise MissingData(
            'The ship has no place for containers. Add a compartment of kind "container", or open_decks under '
            "[containers]."
        )
    return container_stacks(ship)
