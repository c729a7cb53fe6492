"""A ship as the Load Line Convention sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullkit.model.values import checked_flag, members, one_of, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import finite, items, positive, series, within

KINDS = ("forecastle", "poop", "bridge", "raised_quarterdeck", "trunk")
TOUCHING = 1e-3  # m


@dataclass(frozen=True)
class Erection:
    """An enclosed superstructure or efficient trunk between `x` (aft, fore), in metres from the aft end of L.

    `height` is the least at side. `breadth` is a share of the ship's. A forecastle or poop that stands on another
    superstructure is `upper_tier`: it counts for sheer and bow height, but has no effective length.
    """

    kind: str
    x: tuple[float, float]
    height: float
    breadth: float = 1.0
    upper_tier: bool = False

    def __post_init__(self) -> None:
        kind = one_of("kind of erection", self.kind, KINDS)
        aft, fore = (finite(f"The {kind}'s x", x) for x in items(f"The {kind}'s x", self.x, 2, "(aft, fore)"))
        positive(f"The {kind}'s length", fore - aft)
        positive(f"The {kind}'s height", self.height)
        # Regulations 36(1)(g) and 3(10).
        within(f"The {kind}'s breadth, as a share of the ship's,", self.breadth, 0.6 if kind == "trunk" else 0.5, 1)
        settle(self, kind=kind, x=(aft, fore), upper_tier=checked_flag("upper_tier", self.upper_tier))

    def within(self, aft: float, fore: float) -> float:
        """How much of its length lies between two positions."""
        return max(min(self.x[1], fore) - max(self.x[0], aft), 0.0)


@dataclass(frozen=True, kw_only=True)
class LoadLineShip:
    """Metres. `length` is the convention's L, `depth` is moulded to the freeboard deck, and `cb` is at 0.85 of it.

    `sheer` gives the deck's rise above amidships at 7 or more even stations from the aft to the fore end of L.
    `cwf` is the waterplane coefficient forward of L/2, for the amended bow height. `waterplane_area` (m², at 0.85 D)
    is for a recess. `displacement` (t) and `tpc` at the summer draught give the fresh-water allowance.
    """

    length: float
    depth: float
    cb: float
    erections: Sequence[Erection] = ()
    sheer: Sequence[float] = (0.0,) * 7
    cwf: float | None = None
    tanker: bool = False
    waterplane_area: float | None = None
    displacement: float | None = None
    tpc: float | None = None

    def __post_init__(self) -> None:
        if not 24 <= finite("length", self.length) <= 500:
            raise HullkitError(
                f"The Load Line Convention is for ships of 24 to 500 m here, and L is {self.length:g} m."
            )
        within("depth", self.depth, 0.5, self.length / 2)
        within("cb", self.cb, 0.2, 1.2)
        if self.cwf is not None:
            within("cwf", self.cwf, 0.2, 1.05)
        for name in ("waterplane_area", "displacement", "tpc"):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        sheer = series("sheer", self.sheer)
        if len(sheer) < 7 or abs(sheer).max() > self.length / 5:
            raise HullkitError(
                "sheer must give 7 or more heights in metres, not mm, from the aft to the fore end of L."
            )
        settle(self, sheer=tuple(sheer.tolist()), erections=members("erections", self.erections, Erection))
        for first, second in pairwise(sorted(self.lower_tier, key=lambda erection: erection.x)):
            if first.within(*second.x) > TOUCHING:
                raise HullkitError(
                    f"The {first.kind} and the {second.kind} overlap. Shorten one, or mark it as upper_tier."
                )

    @property
    def lower_tier(self) -> list[Erection]:
        """What stands on the freeboard deck. Trunks alone count only if they run 0.6 L (regulation 36(1)(h))."""
        found = [item for item in self.erections if not item.upper_tier and item.within(0, self.length)]
        alone = all(item.kind == "trunk" for item in found)
        return [] if alone and sum(item.within(0, self.length) for item in found) < 0.6 * self.length else found

    @property
    def superstructures(self) -> list[Erection]:
        return [item for item in self.lower_tier if item.kind != "trunk"]

    def standard_height(self, kind: str = "bridge") -> float:
        """Regulation 33."""
        heights = (0.9, 1.2, 1.8) if kind == "raised_quarterdeck" else (1.8, 1.8, 2.3)
        return float(np.interp(self.length, (30, 75, 125), heights))

    def height_ratio(self, erection: Erection) -> float:
        return min(erection.height / self.standard_height(erection.kind), 1.0)

    def effective_length(self, erection: Erection) -> float:
        """Regulations 35 and 36."""
        reach = 0.6 * self.length if erection.kind == "raised_quarterdeck" else self.length
        return erection.within(0, reach) * self.height_ratio(erection) * erection.breadth

    def reaches_bow(self, erection: Erection) -> bool:
        return erection.kind != "trunk" and erection.x[0] < self.length <= erection.x[1] + TOUCHING

    @property
    def sheer_line(self) -> PchipInterpolator:
        """The sheer against shares of L."""
        return PchipInterpolator(np.linspace(0, 1, len(self.sheer)), self.sheer)
