"""A regular wave from ahead or astern, on which the ship is poised as if time stood still."""

from __future__ import annotations

import math
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from hullkit.flotation import wave_kernel
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import one_of, settle
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.kernel.immersion import VOLUME
from hullkit_geometry.numbers import Floats, finite, not_negative, positive
from hullkit_geometry.slicing.sections import triangles_between
from hullkit_geometry.waterplane import Waterplane

STRIPS = 96  # to a wave length
MAX_WAVES_ALONG_HULL = 20
BREAKING = 1 / 7  # height over length


@dataclass(frozen=True)
class Wave:
    """A wave of `length` and `height` (trough to crest) in metres, with a crest at x = `crest`.

    `shape` is "sine" or "trochoid". The pressure under it is hydrostatic, with no Smith correction. Pass it to
    `equilibrium` or `gz_curve`; the draughts and the waterplane that come back are those of its mean level.
    `hullkit.stability.equilibrium.immersed_sections` gives the section areas under it.
    """

    length: float
    height: float
    crest: float
    _: KW_ONLY
    shape: str = "sine"

    def __post_init__(self) -> None:
        settle(
            self,
            length=positive("The wave's length", self.length),
            height=not_negative("The wave's height", self.height),
            crest=finite("The wave's crest", self.crest),
            shape=one_of("wave shape", self.shape, ("sine", "trochoid")),
        )
        if self.height > BREAKING * self.length:
            raise HullkitError(
                f"A wave {self.length:g} m long breaks at a height of {BREAKING * self.length:.3g} m, "
                f"so it cannot be {self.height:g} m high. The order is Wave(length, height, crest)."
            )

    @classmethod
    def hogging(cls, ship: Ship | Hull, height: float | None = None, *, shape: str = "sine") -> Wave:
        """A wave as long as the ship with its crest amidships, Lpp/20 high unless `height` is given."""
        hull = as_ship(ship).hull
        return cls(hull.lpp, hull.lpp / 20 if height is None else height, hull.x_mid, shape=shape)

    @classmethod
    def sagging(cls, ship: Ship | Hull, height: float | None = None, *, shape: str = "sine") -> Wave:
        """The same with its trough amidships."""
        wave = cls.hogging(ship, height)
        return cls(wave.length, wave.height, wave.crest - wave.length / 2, shape=shape)

    def elevation(self, x: ArrayLike) -> Floats:
        """The surface's height above its mean level, at the ship's `x`."""
        number, amplitude = 2 * math.pi / self.length, self.height / 2
        phase = number * (np.asarray(x, dtype=float) - self.crest)
        if self.shape == "sine":
            return amplitude * np.cos(phase)
        steepness, orbit = number * amplitude, phase
        for _ in range(6):  # Newton's method reaches rounding by then, even for a breaking wave
            orbit = orbit - (orbit - steepness * np.sin(orbit) - phase) / (1 - steepness * np.cos(orbit))
        return amplitude * (np.cos(orbit) + steepness / 2)


def facets_in_wave(body: Body, wave: Wave, weight: float = 1.0) -> Floats:
    """A body's surface as the wave kernel takes it, cut into strips over which the wave is straight."""
    (aft, _, _), (fore, _, _) = body.bounds
    waves = (fore - aft) / wave.length
    if waves > MAX_WAVES_ALONG_HULL:
        raise HullkitError(
            f"The wave is {wave.length:g} m long; the shortest for this hull is "
            f"{(fore - aft) / MAX_WAVES_ALONG_HULL:.3g} m."
        )
    stations, step = np.linspace(aft, fore, math.ceil(STRIPS * waves) + 1, retstep=True)
    before, at, after = (wave.elevation(stations + shift) for shift in (-step, 0, step))
    # Chords cut off every crest and trough. This offset gives each strip its true area again.
    elevations = at - (before - 2 * at + after) / 12
    corners = triangles_between(body, stations)
    corners = np.dstack([corners, np.interp(corners[..., 0], stations, elevations)])
    return np.column_stack([corners.reshape(len(corners), -1), np.full(len(corners), weight)])


def volume_under(body: Body, plane: Waterplane, wave: Wave | None) -> float:
    """The body's volume below a waterplane, or below the wave that has it as its mean level."""
    if wave is None:
        return body.immersed(plane).volume
    integrals = np.empty(wave_kernel.COLUMNS)
    wave_kernel.immerse_in_wave(facets_in_wave(body, wave), plane.axes, plane.point, integrals)
    return float(integrals[VOLUME])


def sections_under(body: Body, stations: Floats, plane: Waterplane, wave: Wave | None) -> Floats:
    """(stations, 3): each cross-section's area below the waterplane or its wave, and its moments in y and z."""
    if wave is None:
        return body.sections(stations, plane)
    found = np.zeros((len(stations), 3))
    points = plane.point + np.outer(wave.elevation(stations), plane.normal)
    for row in np.flatnonzero((stations >= body.bounds[0][0]) & (stations <= body.bounds[1][0])):
        found[row] = body.sections(stations[row], Waterplane(tuple(points[row]), plane.heel, plane.pitch))[0]
    return found
