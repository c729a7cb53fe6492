"""What is on board."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from hullkit.core.constants import SEA_WATER
from hullkit.model.containers.stowage import Stowage
from hullkit.model.values import Named, checked_flag, checked_name, members, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Point, finite, items, not_negative, point, positive, within


@dataclass(frozen=True)
class Mass:
    """A solid mass in tonnes with its `centre` (x, y, z). `extent` (x0, x1) spreads it along the ship.

    With a `height` as well it is deck cargo: a block that long and that high about its centre catches the wind.
    `fsm` is the free-surface moment in t·m of a liquid whose tank is not in the model.
    """

    name: str
    mass: float
    centre: Point
    extent: tuple[float, float] | None = None
    height: float | None = field(default=None, kw_only=True)
    fsm: float = field(default=0.0, kw_only=True)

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


@dataclass(frozen=True)
class Fill:
    """The contents of a space, by one of `fraction` of its capacity, `volume` (m³), `mass` (t) or `sounding` (m).

    `density` replaces the compartment's. `solid` contents, such as ore, are stowed level and do not shift.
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


@dataclass(frozen=True)
class Loading:
    """A loading condition: solid `masses` (the lightship among them), `fills` by compartment, and `containers`.

    A fill is a fraction of the capacity or a `Fill`. `density` is that of the water the ship floats in, in t/m³.
    """

    masses: Sequence[Mass] = ()
    fills: Mapping[str, float | Fill] = field(default_factory=dict)
    containers: Stowage | None = None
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


def _checked_fill(name: str, fill: Any) -> float | Fill:
    return fill if isinstance(fill, Fill) else within(f"The fill of {name!r}, a fraction of its capacity,", fill, 0, 1)
