"""What is on board."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.constants import SEA_WATER
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.containers.stowage import Stowage, StowageKeys
from hullkit.model.inputs import NO_KEYS, NO_MEMBERS, NOT_GIVEN, Converted, Members, frozen_dataclass
from hullkit.model.values import Named, Numbers, checked_flag, checked_name, count_text, members, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Point, finite, items, not_negative, point, positive, within

if TYPE_CHECKING:
    import pandas as pd

MASS_UNITS = {"mass": "t", "lcg": "m", "tcg": "m", "vcg": "m", "fsm": "t·m"}
FILL_UNITS = {"fraction": "", "volume": "m³", "mass": "t", "sounding": "m", "density": "t/m³"}


@frozen_dataclass
class Mass(Tabulated):
    """A solid mass on board.

    Parameters
    ----------
    name
        What tables call it.
    mass
        Not negative [t].
    centre
        (x, y, z) of its centre of gravity [m].
    extent
        (x0, x1), over which it is spread for the hull girder's loads [m]. If left out, it is a point mass.
    height
        With `extent`, makes it deck cargo: a block that long and this high about its centre catches the wind [m].
    fsm
        The free-surface moment of a liquid whose tank is not in the model [t·m].
    """

    name: str
    mass: float
    centre: Converted[Numbers, Point]
    extent: Converted[Numbers | None, tuple[float, float] | None] = NOT_GIVEN
    _: KW_ONLY
    height: float | None = None
    fsm: float = 0.0

    def __post_init__(self) -> None:
        owner = f"Mass {checked_name('mass', self.name)!r}:"
        settle(self, mass=not_negative(f"{owner} mass", self.mass), centre=point(f"{owner} centre", self.centre))
        settle(self, fsm=not_negative(f"{owner} fsm", self.fsm))
        if self.extent is not None:
            aft, fore = (finite(f"{owner} extent", x) for x in items(f"{owner} extent", self.extent, 2, "(x0, x1)"))
            if not aft < self.centre[0] < fore:
                raise HullkitError(
                    f"{owner} its centre, x = {self.centre[0]:g}, must lie inside its extent, {aft:g} to {fore:g}."
                )
            settle(self, extent=(aft, fore))
        if self.height is not None:
            settle(self, height=positive(f"{owner} height", self.height))
            if self.extent is None:
                raise HullkitError(f"{owner} a height needs an extent (x0, x1) too, to make an area for the wind.")

    def _caption(self) -> str:
        return f"Mass {self.name}"

    def _facts(self) -> Iterator[Fact]:
        yield "Mass", self.mass, "t"
        for label, coordinate in zip(("LCG", "TCG", "VCG"), self.centre, strict=True):
            yield label, coordinate, "m"
        if self.extent is not None:
            yield "Aft end", self.extent[0], "m"
            yield "Fore end", self.extent[1], "m"
        if self.height is not None:
            yield "Height", self.height, "m"
        if self.fsm:
            yield "Free-surface moment", self.fsm, "t·m"


@dataclass(frozen=True)
class Fill(Tabulated):
    """The contents of a space. Give exactly one of `fraction`, `volume`, `mass` and `sounding`.

    Parameters
    ----------
    fraction
        Of the net capacity, from 0 to 1 [-].
    volume
        Of the contents [m³].
    mass
        Of the contents [t].
    sounding
        The distance up the sounding pipe, upright and on an even keel [m].
    density
        Of the contents [t/m³]. If left out, the compartment's.
    solid
        Whether the contents, such as ore, are stowed level and do not shift.
    """

    fraction: float | None = None
    volume: float | None = None
    mass: float | None = None
    sounding: float | None = None
    density: float | None = None
    solid: bool = False

    def __post_init__(self) -> None:
        given = [key for key in ("fraction", "volume", "mass", "sounding") if getattr(self, key) is not None]
        if len(given) != 1:
            raise HullkitError("A fill takes exactly one of fraction, volume, mass and sounding.")
        settle(
            self, **{given[0]: not_negative(given[0], getattr(self, given[0]))}, solid=checked_flag("solid", self.solid)
        )
        if self.fraction is not None:
            within("fraction", self.fraction, 0, 1)
        if self.density is not None:
            settle(self, density=within("density (t/m³)", self.density, 0.001, 25))

    def _figures(self) -> dict[str, float]:
        """Those of `FILL_UNITS` that were given."""
        return {key: value for key, value in vars(self).items() if key in FILL_UNITS and value is not None}

    def _facts(self) -> Iterator[Fact]:
        for key, value in self._figures().items():
            yield key.capitalize(), value, FILL_UNITS[key]
        yield "Contents", "solid" if self.solid else "liquid", ""


@dataclass(frozen=True)
class Loading(Result):
    """A loading condition: what is on board, and the water that the ship floats in.

    Parameters
    ----------
    masses
        The solid masses. Include the lightship, as in `[*ship.lightship, cargo]`.
    fills
        By compartment: a fraction of its net capacity [-], or a `Fill`.
    containers
        A `Stowage`, a dict of its keywords, or the path of a stowage list.
    density
        Of the water outside, from 0.5 to 2 [t/m³].
    name
        What results call it. A ship names its own loading conditions by their keys.
    """

    masses: Converted[Members[Mass], Sequence[Mass]] = NO_MEMBERS
    fills: Mapping[str, float | Fill] = NO_KEYS
    containers: Converted[Stowage | StowageKeys | PathLike | None, Stowage | None] = NOT_GIVEN
    density: float = SEA_WATER
    name: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.fills, Mapping):
            raise HullkitError(f"fills must map compartment names to fractions, not {self.fills!r}.")
        settle(
            self,
            masses=members("masses", self.masses, Mass),
            fills=Named("filled space", {name: _checked_fill(name, fill) for name, fill in self.fills.items()}),
            containers=None if self.containers is None else Stowage.read(self.containers, "containers"),
            density=within("The water's density (t/m³)", self.density, 0.5, 2),
        )

    def __repr__(self) -> str:
        parts = [repr(self.name)] if self.name else []
        parts.append(f"{count_text(len(self.masses), 'mass', 'masses')} of {self._solid_mass:,.1f} t")
        parts.append(count_text(len(self.fills), "fill"))
        if self.containers is not None:
            parts.append(repr(self.containers))
        return f"Loading({', '.join(parts)}, in water of {self.density:g} t/m³)"

    @property
    def _solid_mass(self) -> float:
        return math.fsum(item.mass for item in self.masses)

    def _summary(self) -> Iterator[Block]:
        totals = (("Solid masses", self._solid_mass, "t"), ("Density of the water", self.density, "t/m³"))
        yield Facts(f"Loading condition {self.name}".strip(), totals)
        if self.masses:
            yield Table("Masses", table(self._mass_rows(), MASS_UNITS))
        if self.fills:
            yield Table("Fills", table(self._fill_rows(), FILL_UNITS))
        if self.containers is not None:
            yield Facts("Containers", tuple(self.containers._facts()))

    def _mass_rows(self) -> list[dict[str, Any]]:
        return [
            {"item": item.name} | dict(zip(MASS_UNITS, (item.mass, *item.centre, item.fsm), strict=True))
            for item in self.masses
        ]

    def _fill_rows(self) -> list[dict[str, Any]]:
        return [{"item": name} | as_fill(fill)._figures() for name, fill in self.fills.items()]

    def to_frame(self) -> pd.DataFrame:
        """What is on board, as it was given. `hk.stability.loading_summary` weighs it all in a ship.

        Returns
        -------
        pandas.DataFrame
            A row for each mass and each fill, and one for the containers. `kind` says which it is. What only the
            ship can settle, such as the mass of a tank filled by `fraction`, is NaN.
        """
        rows = [row | {"kind": "mass"} for row in self._mass_rows()]
        rows += [row | {"kind": "fill"} for row in self._fill_rows()]
        if self.containers is not None:
            rows.append({"item": "Containers", "kind": "containers", "mass": self.containers._total_mass})
        units = MASS_UNITS | FILL_UNITS
        columns = {key: [row.get(key, math.nan) for row in rows] for key in ("item", "kind", *units)}
        return table(columns, units)


def as_fill(fill: float | Fill) -> Fill:
    """A bare number is a fraction of the capacity."""
    return fill if isinstance(fill, Fill) else Fill(fraction=fill)


def _checked_fill(name: str, fill: Any) -> float | Fill:
    return fill if isinstance(fill, Fill) else within(f"The fill of {name!r}, a fraction of its capacity,", fill, 0, 1)
