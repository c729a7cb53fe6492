"""A ship as the Load Line Convention sees it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, get_args

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullkit.model.values import checked_flag, members, one_of, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, finite, items, positive, series, within

ErectionKind = Literal["forecastle", "poop", "bridge", "raised_quarterdeck", "trunk"]

TOUCHING = 1e-3  # m
MINIMUM_LENGTH = 24.0  # m, article 5
MAXIMUM_LENGTH = 500.0  # m; no limit of the convention's, but a longer ship is taken for a mistake
MINIMUM_SUPERSTRUCTURE_BREADTH = 0.5  # of the ship's; with the set-in of regulation 3(10), only a fine end has less
# Table 33.1, in metres.
STANDARD_HEIGHT_LENGTHS = (30, 75, 125)
STANDARD_QUARTERDECK_HEIGHTS = (0.9, 1.2, 1.8)
STANDARD_HEIGHTS = (1.8, 1.8, 2.3)
MAXIMUM_QUARTERDECK_LENGTH = 0.6  # of L, regulation 35(4)
MINIMUM_TRUNK_BREADTH = 0.6  # of the ship's, regulation 36(1)(g)
MINIMUM_TRUNK_LENGTH = 0.6  # of L, where there is no superstructure, regulation 36(1)(h)


@dataclass(frozen=True)
class Erection(Tabulated):
    """An enclosed superstructure or an efficient trunk, as the Load Line Convention measures it.

    Parameters
    ----------
    kind
        "forecastle", "poop", "bridge", "raised_quarterdeck" or "trunk".
    x
        Its aft and fore ends, from the aft end of L [m].
    height
        The minimum height at side [m].
    breadth
        As a fraction of the ship's [-]: from 0.5 to 1, or for a trunk from 0.6.
    upper_tier
        Whether it is a forecastle or poop that stands on another superstructure. It then counts for sheer and bow
        height, but has no effective length.
    """

    kind: ErectionKind
    x: tuple[float, float]
    height: float
    breadth: float = 1.0
    upper_tier: bool = False

    def __post_init__(self) -> None:
        kind = one_of("kind of erection", self.kind, get_args(ErectionKind))
        aft, fore = (finite(f"The {kind}'s x", x) for x in items(f"The {kind}'s x", self.x, 2, "(aft, fore)"))
        positive(f"The {kind}'s length", fore - aft)
        positive(f"The {kind}'s height", self.height)
        narrowest = MINIMUM_TRUNK_BREADTH if kind == "trunk" else MINIMUM_SUPERSTRUCTURE_BREADTH
        within(f"The {kind}'s breadth, as a share of the ship's,", self.breadth, narrowest, 1)
        settle(self, kind=kind, x=(aft, fore), upper_tier=checked_flag("upper_tier", self.upper_tier))

    def __repr__(self) -> str:
        aft, fore = self.x
        return (
            f"Erection({self.kind!r}, x=({aft:g}, {fore:g}), height={self.height:g}, breadth={self.breadth:g}, "
            f"upper_tier={self.upper_tier})"
        )

    def _facts(self) -> Iterator[Fact]:
        yield "Kind", self.kind, ""
        yield "Aft end, from the aft end of L", self.x[0], "m"
        yield "Fore end", self.x[1], "m"
        yield "Height", float(self.height), "m"
        yield "Breadth over the ship's", float(self.breadth), ""
        yield "Tier", "upper" if self.upper_tier else "lower", ""

    def within(self, aft: float, fore: float) -> float:
        """How much of its length lies between two positions.

        Parameters
        ----------
        aft, fore
            From the aft end of L [m].

        Returns
        -------
        float
            The length [m].
        """
        return max(min(self.x[1], fore) - max(self.x[0], aft), 0.0)


@dataclass(frozen=True, kw_only=True)
class LoadLineShip(Tabulated):
    """A ship's particulars as the Load Line Convention defines them, for `freeboard` without a model.

    Parameters
    ----------
    length
        The convention's L [m], from 24 to 500.
    depth
        The moulded depth to the freeboard deck amidships [m].
    cb
        The block coefficient at 0.85 of the least moulded depth [-].
    erections
        The enclosed superstructures and efficient trunks.
    sheer
        The deck's rise above amidships at 7 or more even stations from the aft to the fore end of L [m]. By default
        there is none.
    cwf
        The waterplane area coefficient forward of L/2 [-]. Without it the bow height is by the 1966 formula.
    tanker
        Whether it is a tanker, which is of type A by default and needs no reserve buoyancy forward.
    waterplane_area
        At 0.85 of the depth [m²]. Only the correction for a recess needs it.
    displacement
        In sea water at the summer draught [t].
    tpc
        The tonnes per centimetre immersion there [t/cm]. Without both this and `displacement`, the fresh water
        allowance is 1/48 of the draught.
    """

    length: float
    depth: float
    cb: float
    erections: Sequence[Erection] = ()
    sheer: Sequence[float] | Floats = (0.0,) * 7
    cwf: float | None = None
    tanker: bool = False
    waterplane_area: float | None = None
    displacement: float | None = None
    tpc: float | None = None

    def __post_init__(self) -> None:
        if not MINIMUM_LENGTH <= finite("length", self.length) <= MAXIMUM_LENGTH:
            raise HullkitError(
                f"The Load Line Convention is for ships of {MINIMUM_LENGTH:g} to {MAXIMUM_LENGTH:g} m here, "
                f"and L is {self.length:g} m."
            )
        within("depth", self.depth, 0.5, self.length / 2)
        within("cb", self.cb, 0.2, 1.2)
        if self.cwf is not None:
            within("cwf", self.cwf, 0.2, 1.05)
        optional = {"waterplane_area": self.waterplane_area, "displacement": self.displacement, "tpc": self.tpc}
        for name, value in optional.items():
            if value is not None:
                positive(name, value)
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

    def __repr__(self) -> str:
        kinds = ", ".join(erection.kind for erection in self.erections) or "no erections"
        return f"<LoadLineShip: L {self.length:.3f} m, D {self.depth:.3f} m, Cb {self.cb:.4f}; {kinds}>"

    def _facts(self) -> Iterator[Fact]:
        yield "Freeboard length L", float(self.length), "m"
        yield "Moulded depth to the freeboard deck", float(self.depth), "m"
        yield "Cb at 0.85 D", float(self.cb), ""
        yield "Cwf", self.cwf, ""
        yield "Sheer aft", self.sheer[0], "m"
        yield "Sheer forward", self.sheer[-1], "m"
        yield "Superstructures and trunks", len(self.erections), ""

    @property
    def lower_tier(self) -> list[Erection]:
        """What stands on the freeboard deck. Trunks alone count only if they run 0.6 L (regulation 36(1)(h))."""
        found = [item for item in self.erections if not item.upper_tier and item.within(0, self.length)]
        alone = all(item.kind == "trunk" for item in found)
        length = sum(item.within(0, self.length) for item in found)
        return [] if alone and length < MINIMUM_TRUNK_LENGTH * self.length else found

    @property
    def superstructures(self) -> list[Erection]:
        """The erections of the lower tier that are not trunks."""
        return [item for item in self.lower_tier if item.kind != "trunk"]

    def standard_height(self, kind: ErectionKind = "bridge") -> float:
        """The standard height of regulation 33.

        Parameters
        ----------
        kind
            The kind of erection. Only a raised quarterdeck differs from the others.

        Returns
        -------
        float
            The height [m].
        """
        heights = STANDARD_QUARTERDECK_HEIGHTS if kind == "raised_quarterdeck" else STANDARD_HEIGHTS
        return float(np.interp(self.length, STANDARD_HEIGHT_LENGTHS, heights))

    def height_ratio(self, erection: Erection) -> float:
        """An erection's height over the standard height.

        Parameters
        ----------
        erection
            A superstructure or trunk.

        Returns
        -------
        float
            The ratio, but at most 1 [-].
        """
        return min(erection.height / self.standard_height(erection.kind), 1.0)

    def effective_length(self, erection: Erection) -> float:
        """An erection's effective length, by regulations 35 and 36.

        Parameters
        ----------
        erection
            A superstructure or trunk.

        Returns
        -------
        float
            Its length within L, reduced for its height and its breadth [m].
        """
        reach = MAXIMUM_QUARTERDECK_LENGTH * self.length if erection.kind == "raised_quarterdeck" else self.length
        return erection.within(0, reach) * self.height_ratio(erection) * erection.breadth

    def reaches_bow(self, erection: Erection) -> bool:
        """Whether an erection extends to the forward perpendicular.

        Parameters
        ----------
        erection
            A superstructure or trunk.

        Returns
        -------
        bool
            Always false for a trunk.
        """
        return erection.kind != "trunk" and erection.x[0] < self.length <= erection.x[1] + TOUCHING

    @property
    def sheer_line(self) -> PchipInterpolator:
        """The sheer [m] as a curve against the fraction of L from its aft end."""
        return PchipInterpolator(np.linspace(0, 1, len(self.sheer)), self.sheer)
