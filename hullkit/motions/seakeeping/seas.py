"""The waves that a ship meets."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from hullkit.model.values import settle
from hullkit_geometry.numbers import Floats, positive, within


@dataclass(frozen=True)
class RegularWave:
    """A sine wave.

    Parameters
    ----------
    amplitude
        Half the wave's height [m].
    period
        From crest to crest [s].
    """

    amplitude: float
    period: float

    def __post_init__(self) -> None:
        settle(self, amplitude=positive("amplitude", self.amplitude), period=positive("period", self.period))


@dataclass(frozen=True)
class Jonswap:
    """A long-crested irregular sea with the JONSWAP spectrum.

    Parameters
    ----------
    height
        The significant wave height Hs [m].
    peak_period
        Tp [s].
    gamma
        The peak enhancement factor [-], from 1 to 10. At 1 the spectrum is Pierson and Moskowitz's.
    """

    height: float
    peak_period: float
    gamma: float = 3.3

    def __post_init__(self) -> None:
        settle(self, height=positive("The significant wave height", self.height))
        settle(self, peak_period=positive("peak_period", self.peak_period), gamma=within("gamma", self.gamma, 1, 10))

    def spectrum(self, frequencies: ArrayLike) -> Floats:
        """The spectral density of the wave elevation.

        Parameters
        ----------
        frequencies
            Of the waves [rad/s].

        Returns
        -------
        numpy.ndarray
            The density at each [m²·s]. The area under the whole spectrum is (height / 4)².
        """
        peak = 2 * math.pi / self.peak_period
        return (self.height / 4) ** 2 / peak * self._shape(np.asarray(frequencies, dtype=float) / peak) / self._area

    def _shape(self, ratios: Floats) -> Floats:
        ratios = np.maximum(ratios, 0.1)  # below which the spectrum is nil to the last digit
        enhancement = self.gamma ** np.exp(-(((ratios - 1) / np.where(ratios <= 1, 0.07, 0.09)) ** 2) / 2)
        return ratios**-5 * np.exp(-1.25 * ratios**-4) * enhancement

    @cached_property
    def _area(self) -> float:
        ratios = np.geomspace(0.3, 100, 4000)
        return float(np.trapezoid(self._shape(ratios), ratios))
