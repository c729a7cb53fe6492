"""Where a loading's containers stand in a given ship."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.containers.bays import SLACK
from hullkit.model.containers.iso import FORTY_FOOT, TWENTY_FOOT, WIDTH, StowagePosition
from hullkit.model.containers.stacks import Stack, container_holds, required_stacks
from hullkit.model.containers.stowage import Stowage
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

KEPT_STOWAGES = 32  # for each ship, so that a sweep over weights does not fill the memory
UNEVEN_FOOTING = 0.02  # m, between the two ends of a 40 ft box


class _PlacedBox(NamedTuple):
    code: str
    stack: Stack
    centre: Point
    size: Point
    mass: float


class _StackTop(NamedTuple):
    """Where the next container of a stack would stand."""

    tier: int
    floor: float
    feet_below: int  # the length of the container under it, or 0


@dataclass(frozen=True, eq=False, repr=False)
class StowedContainers(Result):
    """The containers of a loading condition, each in its place. `len` counts them.

    Attributes
    ----------
    centres
        (n, 3): the centre of each container, where its mass acts [m].
    sizes
        (n, 3): the length, width and height of each [m].
    masses
        The gross mass of each [t].
    on_deck
        Whether each stands on deck.
    codes
        The bay-row-tier position of each.
    holds
        The hold that each is in or over; empty on an open deck.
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

    @property
    def teu(self) -> int:
        """The number of twenty-foot equivalent units."""
        return int(np.round(self.sizes[:, 0] / TWENTY_FOOT).sum())

    @property
    def mass(self) -> float:
        """The mass of all the containers [t]."""
        return float(self.masses.sum())

    @property
    def centre(self) -> Point:
        """The centre of gravity of all the containers [m]; NaN if there are none."""
        x, y, z = (self.masses @ self.centres / self.mass).tolist() if len(self) else [np.nan] * 3
        return x, y, z

    def _summary(self) -> Iterator[Block]:
        lcg, tcg, vcg = self.centre
        counts = (
            ("Containers", len(self), ""),
            ("Of them on deck", int(self.on_deck.sum()), ""),
            ("TEU", self.teu, ""),
        )
        weight = (("Mass", self.mass, "t"), ("LCG", lcg, "m"), ("TCG", tcg, "m"), ("VCG", vcg, "m"))
        yield Facts("Stowed containers", counts + weight if len(self) else counts)

    def to_frame(self) -> pd.DataFrame:
        """The containers as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each: its `position` code, `hold`, `on_deck` and `mass`, the `x`, `y` and `z` of its centre, and
            its `length` and `height`.
        """
        x, y, z = self.centres.T
        length, _, height = self.sizes.T
        lengths = {"x": x, "y": y, "z": z, "length": length, "height": height}
        columns = {"position": self.codes, "hold": self.holds, "on_deck": self.on_deck, "mass": self.masses}
        return table(columns | lengths, {"mass": "t"} | dict.fromkeys(lengths, "m"))

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the containers from the side.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.model.containers.plots import plot_stow_profile

        return plot_stow_profile(self.centres, self.sizes, f"{self.teu:,} TEU, {self.mass:,.0f} t", path, ax)


def stowed_containers(ship: Ship, loading: Loading | str | None = None) -> StowedContainers:
    """Place the containers of a loading condition in the ship's slots.

    Parameters
    ----------
    ship
        A ship with container holds or open decks.
    loading
        A `Loading`, or the name of one of the ship's. If left out, the ship's first.

    Returns
    -------
    StowedContainers
        Each container's place and mass. It is empty if the loading condition has no `containers`.

    Raises
    ------
    HullkitError
        If the ship has too few slots, or a listed container has no slot, no support or no headroom.
    """
    ship = as_ship(ship)
    stowage = as_loading(ship, loading).containers
    if stowage is None:
        return _NOTHING
    kept = ship.geometry.shared.setdefault("stowed containers", {})
    key = ship.containers, stowage
    stowed = kept.get(key)
    if stowed is None:
        if len(kept) >= KEPT_STOWAGES:
            kept.clear()
        stowed = kept[key] = _as_arrays(
            _place_from_list(ship, stowage) if stowage.boxes else _fill_slots(ship, stowage)
        )
    return stowed


def _as_arrays(boxes: Sequence[_PlacedBox]) -> StowedContainers:
    return StowedContainers(
        centres=np.array([box.centre for box in boxes], dtype=float).reshape(-1, 3),
        sizes=np.array([box.size for box in boxes], dtype=float).reshape(-1, 3),
        masses=np.array([box.mass for box in boxes], dtype=float),
        on_deck=np.array([box.stack.on_deck for box in boxes], dtype=bool),
        codes=tuple(box.code for box in boxes),
        holds=tuple(box.stack.hold for box in boxes),
    )


_NOTHING = _as_arrays([])


def _fill_slots(ship: Ship, stowage: Stowage) -> list[_PlacedBox]:
    """Tier by tier from the bottom. A tier that is not completed is filled from the middle of the stow outward."""
    data = ship.containers
    limit = stowage.deck_tiers
    slots = [
        (stack, level)
        for stack in required_stacks(ship)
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
        _PlacedBox(
            code=StowagePosition(stack.bay, stack.row, stack.first_tier + 2 * level).code,
            stack=stack,
            centre=(stack.x, stack.y, stack.base + level * data.tier_pitch + data.box_height / 2),
            size=(TWENTY_FOOT, WIDTH, data.box_height),
            mass=stowage.mass_per_teu or 0.0,
        )
        for stack, level in sorted(slots, key=order)[: stowage.teu]
    ]


def _place_from_list(ship: Ship, stowage: Stowage) -> list[_PlacedBox]:
    """Each box stands on the one under it, so a high cube lifts all above. Deck stacks may be of any height."""
    columns: dict[tuple[int, int], list[Stack]] = {}
    for stack in required_stacks(ship):
        columns.setdefault((stack.bay, stack.row), []).append(stack)
    tops: dict[Stack, _StackTop] = {}
    placed: dict[str, _PlacedBox] = {}
    positions = [(StowagePosition.read(box.position), box) for box in stowage.boxes]
    for position, box in sorted(positions, key=lambda entry: entry[0].tier):
        stacks = [_stack_at(columns, position, bay) for bay in position.bays]
        if len({(stack.cell, stack.y) for stack in stacks}) > 1:
            raise HullkitError(
                f"Box {position.code}: bays {position.bays[0]:02d} and {position.bays[1]:02d} are not one 40 ft cell."
            )
        under = [tops.get(stack, _StackTop(stack.first_tier, stack.base, feet_below=0)) for stack in stacks]
        if any(top.tier != position.tier for top in under):
            raise HullkitError(f"Box {position.code} has an empty slot under it.")
        if any(top.feet_below > position.feet for top in under):
            raise HullkitError(f"Box {position.code} is 20 ft long, and cannot stand on a 40 ft box.")
        floors = [top.floor for top in under]
        if max(floors) - min(floors) > UNEVEN_FOOTING:
            raise HullkitError(
                f"Box {position.code} stands on two stacks that differ in height by {np.ptp(floors):.3f} m."
            )
        top = max(floors) + box.height
        tops |= dict.fromkeys(stacks, _StackTop(position.tier + 2, top + ship.containers.tier_gap, position.feet))
        centre = sum(stack.x for stack in stacks) / len(stacks), stacks[0].y, top - box.height / 2
        size = TWENTY_FOOT if position.feet == 20 else FORTY_FOOT, WIDTH, box.height
        placed[position.code] = _PlacedBox(position.code, stacks[0], centre, size, box.mass)
    _check_headroom(ship, list(placed.values()))
    return [placed[box.position] for box in stowage.boxes]


def _stack_at(columns: dict[tuple[int, int], list[Stack]], position: StowagePosition, bay: int) -> Stack:
    for stack in columns.get((bay, position.row), []):
        if stack.first_tier <= position.tier and (stack.on_deck or position.tier < stack.first_tier + 2 * stack.tiers):
            return stack
    raise HullkitError(f"The ship has no slot {position.code}. `hullkit containers` lists those that it has.")


def _check_headroom(ship: Ship, boxes: list[_PlacedBox]) -> None:
    for name, hold in container_holds(ship).items():
        inside = _as_arrays([box for box in boxes if box.stack.hold == name and not box.stack.on_deck])
        half = inside.sizes / 2 - 2 * SLACK
        fits = hold.contains(inside.centres - half, inside.centres + half)
        if not fits.all():
            code = inside.codes[int(fits.argmin())]
            raise HullkitError(f"Box {code} stands out of the top of {name!r}: its stack has too many high cubes.")
