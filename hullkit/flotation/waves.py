"""A regular wave from ahead or astern, on which the ship is poised as if time stood still."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hullkit.flotation import wave_kernel
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import one_of, settle
from hullkit_geometry.body import Body
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.kernel.immersion import VOLUME
from hullkit_geometry.numbers import Floats, finite, not_negative, positive
from hullkit_geometry.slicing.sections import triangles_between
from hullkit_geometry.waterplane import Waterplane

STRIPS = 96  # to a wave length
MAX_WAVES_ALONG_HULL = 20
BREAKING = 1 / 7  # height over length

WaveShape = Literal["sine", "trochoid"]


@dataclass(frozen=True)
class Wave(Tabulated):
    """A regular wave from ahead or astern, to pass to `equilibrium`, `gz_curve` or `girder_loads`.

    The pressure under it is hydrostatic, with no Smith correction. The draughts and the waterplane that come back
    are those of its mean level. `hk.stability.immersed_sections` gives the section areas under it.

    Parameters
    ----------
    length
        From crest to crest [m].
    height
        From trough to crest [m], at most a seventh of the length.
    crest
        The x of one crest [m].
    shape
        "sine" or "trochoid".
    """

    length: float
    height: float
    crest: float
    _: KW_ONLY
    shape: WaveShape = "sine"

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

    def _facts(self) -> Iterator[Fact]:
        yield "Length", self.length, "m"
        yield "Height", self.height, "m"
        yield "Crest at x", self.crest, "m"
        yield "Shape", self.shape, ""

    @classmethod
    def hogging(cls, ship: Ship | Hull, height: float | None = None, *, shape: WaveShape = "sine") -> Wave:
        """A wave as long as the ship with its crest amidships.

        Parameters
        ----------
        ship
            A ship or a bare hull.
        height
            From trough to crest [m]; Lpp/20 if not given.
        shape
            "sine" or "trochoid".

        Returns
        -------
        Wave
            A wave of length Lpp.
        """
        hull = as_ship(ship).hull
        return cls(hull.lpp, hull.lpp / 20 if height is None else height, hull.x_mid, shape=shape)

    @classmethod
    def sagging(cls, ship: Ship | Hull, height: float | None = None, *, shape: WaveShape = "sine") -> Wave:
        """A wave as long as the ship with its trough amidships.

        Parameters
        ----------
        ship
            A ship or a bare hull.
        height
            From trough to crest [m]; Lpp/20 if not given.
        shape
            "sine" or "trochoid".

        Returns
        -------
        Wave
            A wave of length Lpp.
        """
        wave = cls.hogging(ship, height)
        return cls(wave.length, wave.height, wave.crest - wave.length / 2, shape=shape)

    def elevation(self, x: ArrayLike) -> Floats:
        """The surface's height along the ship.

        Parameters
        ----------
        x
            One or more positions in ship axes [m].

        Returns
        -------
        numpy.ndarray
            The height above the mean level at each [m].
        """
        number = 2 * math.pi / self.length
        amplitude = self.height / 2
        phase = number * (np.asarray(x, dtype=float) - self.crest)
        if self.shape == "sine":
            return amplitude * np.cos(phase)
        steepness = number * amplitude
        orbit = phase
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
