"""An arrangement while it is being drawn."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from hullkit.measures.decks import deck_at_side, lower_side
from hullkit.model.kinds import CompartmentKind
from hullkit.model.ship import Ship, ShipTypeName
from hullkit.model.spaces import Compartment, Opening, Superstructure
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import positive, within
from hullkit_geometry.regions.cutter import Cutter
from hullkit_geometry.regions.shapes import Box, Region

AIR_PIPE_HEIGHT = 0.76  # above the freeboard deck, Load Line Convention reg. 20
MAX_HOLDS = 40


@dataclass
class Sketch:
    hull: Hull
    bulkheads: dict[str, Any] = field(default_factory=dict)
    longitudinals: dict[str, Any] = field(default_factory=dict)
    decks: dict[str, Any] = field(default_factory=dict)
    compartments: list[Compartment] = field(default_factory=list)
    superstructures: list[Superstructure] = field(default_factory=list)
    openings: list[Opening] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not isinstance(self.hull, Hull):
            raise HullkitError(f"A layout is drawn into a Hull, not a {type(self.hull).__name__}.")

    def bulkhead(self, name: str, x: float) -> str:
        self.bulkheads[name] = round(x, 2)
        return name

    def divide(
        self, aft: str, fore: str, holds: int | Sequence[float], ahead: int = 0
    ) -> list[tuple[int, tuple[str, str]]]:
        """Bulkheads for a number of equal holds, or for lengths in proportion from aft.

        Hold 1 is the foremost, unless there are others `ahead` of these.
        """
        lengths = hold_shares(holds)
        count = len(lengths)
        start = self.bulkheads[aft]
        end = self.bulkheads[fore]
        if end - start < count:
            raise HullkitError(
                f"No length is left for cargo between x = {start:g} and {end:g} m. Ask for less fuel or engine room."
            )
        between = start + (end - start) * np.cumsum(lengths)[:-1] / sum(lengths)
        last = count + ahead
        names = [aft, *(self.bulkhead(f"{last - i}/{last - i - 1}", float(x)) for i, x in enumerate(between)), fore]
        return list(zip(range(last, ahead, -1), pairwise(names), strict=True))

    def space(
        self, name: str, kind: CompartmentKind, x: Any, *, pair: bool = False, vented: bool = False, **keys: Any
    ) -> None:
        """A compartment, or a pair drawn to port. A `vented` one gets an air pipe on deck."""
        space = Compartment(name, x=x, kind=kind, **keys)
        self.compartments += space.pair() if pair else [space]
        if vented:
            station = round(self.middle(x), 1)
            breadth, height = self.deck_edge(station)
            y = round(0.9 * breadth, 1)
            z = round(height + AIR_PIPE_HEIGHT, 2)
            for side, sign in (("P", 1), ("S", -1)) if pair else (("", 0),):
                self.openings.append(
                    Opening(f"{name}{side} air pipe", (station, sign * y, z), "weathertight", name + side)
                )

    def hatch(self, hold: str, x: tuple[str, str], half_width: float, height: float, end_gap: float = 0.0) -> None:
        """A buoyant coaming over a hold, narrowed where the deck is and stopped by the forecastle."""
        aft, fore = (self.bulkheads[name] for name in x)
        (aft_breadth, aft_height) = self.deck_edge(aft)
        (fore_breadth, fore_height) = self.deck_edge(fore)
        half_width = round(min(half_width, 0.95 * max(aft_breadth, fore_breadth)), 2)
        limits = (f"{x[0]} + {end_gap:g}", f"{x[1]} - {end_gap:g}") if end_gap else x
        if fore - end_gap > self.open_deck_end:
            if aft + end_gap >= self.open_deck_end:
                return
            limits = limits[0], "forecastle"
        crown = max(self.deck_crown(aft), self.deck_crown(fore))
        top = round(max(max(aft_height, fore_height) + height, crown + 0.1), 3)
        self.superstructures.append(
            Superstructure(f"{hold} hatch", limits, (-half_width, half_width), (None, top), "coaming", True, hold)
        )

    @property
    def open_deck_end(self) -> float:
        return self.bulkheads.get("forecastle", self.bulkheads["collision"])

    def middle(self, x: Any) -> float:
        (stern, _, _), (bow, _, _) = self.hull.body.bounds
        aft, fore = (self.bulkheads.get(limit, limit) for limit in x)
        return ((stern if aft is None else aft) + (min(bow, self.hull.x_fp) if fore is None else fore)) / 2

    def deck_edge(self, x: float) -> tuple[float, float]:
        """The half-breadth and the height of the deck at side."""
        deck = lower_side(deck_at_side(self.hull, np.array([x])))
        if not deck.is_found[0]:
            raise HullkitError(f"The hull has no deck at x = {x:z.2f} m, where the layout needs one.")
        return float(deck.y[0]), float(deck.z[0])

    def deck_crown(self, x: float) -> float:
        return float(self._section(x)[:, 2].max())

    def _section(self, x: float) -> np.ndarray:
        points = self.hull.body.cut_segments(0, x).reshape(-1, 3)
        if not len(points):
            raise HullkitError(
                f"The layout reaches x = {x:g} m, where there is no hull. Check the hull's lpp and origin."
            )
        return points

    def ship(self, name: str, ship_type: ShipTypeName) -> Ship:
        return Ship(
            self.hull,
            self.compartments,
            self.openings,
            name=name,
            type=ship_type,
            superstructures=self.superstructures,
            bulkheads=dict(sorted(self.bulkheads.items(), key=lambda item: item[1])),
            longitudinals=self.longitudinals,
            decks=self.decks,
        )


def hold_shares(holds: int | Sequence[float]) -> list[float]:
    """A number of equal holds, or their lengths in proportion, checked."""
    count = len(holds) if isinstance(holds, Sequence) else holds
    if count != int(within("The number of holds", count, 1, MAX_HOLDS)):
        raise HullkitError(f"The number of holds must be whole, not {holds!r}.")
    if isinstance(holds, Sequence):
        return [positive("A hold's length", length) for length in holds]
    return [1.0] * int(count)


def fuel_block(hull: Hull, start: float, volume: float, inside: Region) -> tuple[Body, float]:
    """The room for fuel within `inside` forward of x = `start`, and the x at which it holds `volume`."""
    cutter = Cutter(hull)
    block = cutter.body(cutter.manifold(Box((start, start + 0.3 * hull.lpp)) & inside))
    if block is None or block.volume < volume:
        raise HullkitError(f"{volume:,.0f} m³ of fuel does not fit within 0.3 Lpp of the ship's length.")
    return block, block.filled(volume, pitch=-90).waterplane.point[0]  # stood on its stern


def size(name: str, given: float | None, default: float, most: float) -> float:
    """A dimension in metres: the user's, checked against the room for it, or else the default to the centimetre."""
    return round(min(default, most), 2) if given is None else within(name, positive(name, given), 0, most)
