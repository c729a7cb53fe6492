"""The linear equations of motion, at and between the frequencies solved."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from hullkit.motions.seakeeping.potential import Coefficients, Complexes
from hullkit.motions.seakeeping.rigid_body import FREE, MODES, RESTORED
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Point

FEWEST_FREQUENCIES = 10  # to interpolate between
IN_DEGREES = np.array([1, 1, 1, *[180 / math.pi] * 3])
UNITS = dict(zip(MODES, ["m"] * 3 + ["°"] * 3, strict=True))


@dataclass(frozen=True, eq=False, kw_only=True)
class EquationsOfMotion:
    """About G in level axes, in tonnes, kN, metres and radians. `Raos` gives the shapes of the terms."""

    frequencies: Floats
    headings: Floats
    mass: Floats
    stiffness: Floats
    added_mass: Floats
    damping: Floats
    excitation: Complexes
    damping_ratios: Point

    def dense_frequencies(self, count: int) -> Floats:
        if len(self.frequencies) < FEWEST_FREQUENCIES:
            raise HullkitError(
                f"This interpolates between frequencies and needs {FEWEST_FREQUENCIES} or more, not "
                f"{len(self.frequencies)}. Call raos without `frequencies`."
            )
        return np.linspace(self.frequencies[0], self.frequencies[-1], count)

    @cached_property
    def _splines(self) -> list[CubicSpline]:
        return [CubicSpline(self.frequencies, values) for values in (self.added_mass, self.damping, self.excitation)]

    def coefficients(self, omega: Floats) -> Coefficients:
        """These vary slowly with frequency, unlike the motions, whose peaks could fall between two solutions."""
        if len(self.frequencies) == 1:
            return Coefficients(self.added_mass, self.damping, self.excitation)
        return Coefficients(*(spline(np.clip(omega, *self.frequencies[[0, -1]])) for spline in self._splines))

    def _impedance(self, omega: Floats) -> Complexes:
        added_mass, damping, _ = self.coefficients(omega)
        rate = 1j * omega[:, None, None]
        return np.asarray(self.stiffness + rate * damping + rate**2 * (self.mass + added_mass), dtype=complex)

    def _own_impedance(self, omega: float, mode: int) -> complex:
        """Of one mode, with the ship free to surge, sway and yaw."""
        matrix = self._impedance(np.array([omega]))[0]
        return matrix[mode, mode] - matrix[mode, FREE] @ np.linalg.solve(matrix[np.ix_(FREE, FREE)], matrix[FREE, mode])

    @cached_property
    def natural_frequencies(self) -> Floats:
        return np.array([brentq(lambda w, m=mode: self._own_impedance(w, m).real, 1e-6, 1e4) for mode in RESTORED])

    @cached_property
    def wave_damping(self) -> Floats:
        """At each natural frequency, as a share of critical."""
        resisting = np.imag(list(map(self._own_impedance, self.natural_frequencies, RESTORED)))
        return np.maximum(resisting / (2 * self.stiffness[RESTORED, RESTORED]), 0)

    def viscous_damping(self, ratios: ArrayLike | None = None) -> Floats:
        """(6, 6): the damping added, from its shares of critical in heave, roll and pitch."""
        shares = np.array(self.damping_ratios if ratios is None else ratios)
        matrix = np.zeros((6, 6))
        if shares.any():
            matrix[RESTORED, RESTORED] = 2 * shares * self.stiffness[RESTORED, RESTORED] / self.natural_frequencies
        return matrix

    def solve(self, omega: Floats, ratios: ArrayLike | None = None) -> Complexes:
        """(omega, headings, 6), in metres and radians."""
        impedance = self._impedance(omega) + 1j * omega[:, None, None] * self.viscous_damping(ratios)
        forces = self.coefficients(omega).excitation
        return np.asarray(np.linalg.solve(impedance, forces.mT).mT, dtype=complex)
