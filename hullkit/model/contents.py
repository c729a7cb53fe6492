"""What a loading's fills come to in a given ship."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullkit.model.loading import Loading, as_fill
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Point
from hullkit_geometry.waterplane import Waterplane

# A figure copied from a capacity table may be rounded up this far beyond full.
OVERFILL = 1e-4
# A layer of liquid or of air thinner than this share is rounding, and has no free surface.
FILM = 1e-9


@dataclass(frozen=True)
class Contents:
    """The contents of one space. They fill `fraction` of its moulded `body`, steel included, and weigh `mass`."""

    name: str
    body: Body
    fraction: float
    volume: float
    density: float
    solid: bool

    @property
    def mass(self) -> float:
        return self.volume * self.density

    @property
    def moulded_volume(self) -> float:
        return self.fraction * self.body.volume

    @property
    def shifts(self) -> bool:
        return not self.solid and self.fraction < 1

    @property
    def upright_centre(self) -> Point:
        return self.body.centre if self.fraction == 1 else self.body.filled(self.moulded_volume).centre


def net_capacity(ship: Ship, name: str) -> float:
    """What a compartment holds when full, in m³: its moulded volume less the steel."""
    return ship.geometry.compartments[name].volume * ship.compartments[name].net_fraction


def contents(ship: Ship, loading: Loading) -> list[Contents]:
    """Every space that holds something."""
    found = []
    for name, given in loading.fills.items():
        body = ship.geometry.compartments[name]
        fill = as_fill(given)
        capacity = net_capacity(ship, name)
        density = fill.density or ship.compartments[name].density
        if fill.fraction is not None:
            fraction = fill.fraction
        elif fill.sounding is not None:
            fraction = body.immersed(Waterplane(sounding_point(ship, name, fill.sounding))).volume / body.volume
        else:
            fraction = (fill.volume if fill.volume is not None else (fill.mass or 0.0) / density) / capacity
        if fraction > 1 + OVERFILL:
            raise HullkitError(
                f"{name!r} holds {capacity:,.1f} m³, or {capacity * density:,.1f} t at {density:g} t/m³, "
                f"but is filled to {fraction:.1%} of that."
            )
        if fraction > FILM:
            fraction = 1.0 if fraction > 1 - FILM else fraction
            found.append(Contents(name, body, fraction, fraction * capacity, float(density), fill.solid))
    return found


def sounding_pipe(ship: Ship, name: str) -> np.ndarray:
    """(n, 3): a tank's pipe from the bottom up; if none was given, the vertical through the tank's centre."""
    if pipe := ship.compartments[name].sounding_pipe:
        return np.array(pipe)
    body = ship.geometry.compartments[name]
    return np.array([(*body.centre[:2], corner[2]) for corner in body.bounds])


def pipe_lengths(pipe: np.ndarray) -> np.ndarray:
    """The sounding at each point of a pipe."""
    return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(pipe, axis=0), axis=1))])


def sounding_point(ship: Ship, name: str, sounding: float) -> Point:
    """The point of the liquid's surface that lies `sounding` metres up the pipe."""
    pipe = sounding_pipe(ship, name)
    lengths = pipe_lengths(pipe)
    if sounding > lengths[-1] * (1 + OVERFILL):
        raise HullkitError(f"The sounding of {name!r} is {sounding:g} m, but its pipe is {lengths[-1]:.3f} m long.")
    x, y, z = (float(np.interp(sounding, lengths, coordinates)) for coordinates in pipe.T)
    return x, y, z
