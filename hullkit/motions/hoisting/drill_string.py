"""A drill string hanging in mud."""

from __future__ import annotations

import math
from dataclasses import dataclass

from hullkit.core.constants import GRAVITY
from hullkit.model.values import settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import items, not_negative, positive, within

STEEL_DENSITY = 7.85  # t/m³
YOUNGS_MODULUS = 206e6  # kN/m²
WIDEST = 2.0  # m; more must be millimetres or inches


@dataclass(frozen=True, kw_only=True)
class DrillString:
    """Steel pipe above drill collars, hanging in mud.

    Parameters
    ----------
    pipe
        Its outside and inside diameter [m].
    pipe_length
        Unstretched [m].
    collars
        Their outside and inside diameter [m].
    collar_length
        Of all the collars together [m].
    mud_density
        Inside and around the string [t/m³].
    drag
        The mud's viscous drag on each metre of string [kN·s/m²].
    friction
        The hole's dry friction on the lower end [kN].
    """

    pipe: tuple[float, float]
    pipe_length: float
    collars: tuple[float, float]
    collar_length: float = 0.0
    mud_density: float
    drag: float = 0.0
    friction: float = 0.0

    def __post_init__(self) -> None:
        for name in ("pipe", "collars"):
            outside, inside = (not_negative(name, d) for d in items(name, getattr(self, name), 2, "(outside, inside)"))
            if not inside < outside <= WIDEST:
                raise HullkitError(
                    f"{name} must be (outside, inside) diameters in metres, not ({outside:g}, {inside:g})."
                )
            settle(self, **{name: (outside, inside)})
        settle(
            self, **{name: not_negative(name, getattr(self, name)) for name in ("collar_length", "drag", "friction")}
        )
        settle(self, pipe_length=positive("pipe_length", self.pipe_length))
        settle(self, mud_density=within("mud_density (t/m³)", self.mud_density, 0, 3.5))

    @property
    def buoyancy_factor(self) -> float:
        """The string's weight in mud over its weight in air [-]."""
        return 1 - self.mud_density / STEEL_DENSITY

    @property
    def pipe_mass(self) -> float:
        """The pipe's mass per metre, without tool joints [t/m]."""
        return _mass_per_metre(*self.pipe)

    @property
    def collar_mass(self) -> float:
        """The collars' mass per metre [t/m]."""
        return _mass_per_metre(*self.collars)

    @property
    def mass(self) -> float:
        """The mass of pipe and collars [t]."""
        return self.pipe_mass * self.pipe_length + self.collar_mass * self.collar_length

    @property
    def hook_load(self) -> float:
        """The string's weight in mud, with the bit off the bottom [kN]."""
        return self.buoyancy_factor * GRAVITY * self.mass

    @property
    def stretch(self) -> float:
        """How far the string stretches under its own weight in mud [m]."""
        own = (self.pipe_length**2 + self.collar_length**2) / 2
        carried = self.pipe_length * self.collar_length * self.collar_mass / self.pipe_mass
        return self.buoyancy_factor * GRAVITY * STEEL_DENSITY * (own + carried) / YOUNGS_MODULUS

    def assembly_length(self, weight_on_bit: float, safety_factor: float) -> float:
        """The length of collars that supplies a weight on bit, so that the pipe above stays in tension.

        Parameters
        ----------
        weight_on_bit
            The load to supply [kN].
        safety_factor
            The collars' weight in mud over that load [-], from 1 to 5.

        Returns
        -------
        float
            The length of the collars [m].
        """
        load = positive("weight_on_bit", weight_on_bit) * within("safety_factor", safety_factor, 1, 5)
        return load / (self.collar_mass * GRAVITY * self.buoyancy_factor)


def _mass_per_metre(outside: float, inside: float) -> float:
    return STEEL_DENSITY * math.pi * (outside**2 - inside**2) / 4
