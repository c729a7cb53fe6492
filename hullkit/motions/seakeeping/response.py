"""Response amplitude operators, and the linear equations of motion behind them."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from hullkit.core.tables import table
from hullkit.motions.seakeeping.panels import Panels
from hullkit.motions.seakeeping.potential import Coefficients, Complexes
from hullkit.motions.seakeeping.rigid_body import FREE, MODES, RESTORED, ROLL
from hullkit.motions.seakeeping.seas import Jonswap
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry import numbers
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

FEWEST_FREQUENCIES = 10  # to interpolate between
IN_DEGREES = np.array([1, 1, 1, *[180 / math.pi] * 3])
UNITS = dict(zip(MODES, ["m"] * 3 + ["°"] * 3, strict=True))


@dataclass(frozen=True, eq=False)
class Raos:
    """A ship's motions per metre of wave amplitude, at `frequencies` in rad/s and `headings` in degrees.

    They are those of G, in level axes. A complex value X means |X| cos(ωt + arg X), with a crest at G at t = 0.
    `mass` and `stiffness` (6, 6), `added_mass` and `damping` (frequencies, 6, 6) and `excitation` (frequencies,
    headings, 6) are in tonnes, kN, metres and radians. `damping_ratios` are those added in heave, roll and pitch.
    """

    frequencies: Floats
    headings: Floats
    state: Equilibrium
    radii_of_gyration: Point
    panels: Panels
    damping_ratios: Point
    notes: tuple[str, ...]
    mass: Floats = field(repr=False)
    stiffness: Floats = field(repr=False)
    added_mass: Floats = field(repr=False)
    damping: Floats = field(repr=False)
    excitation: Complexes = field(repr=False)

    @property
    def motions(self) -> Complexes:
        """(frequencies, headings, 6): surge, sway and heave in m/m, and roll, pitch and yaw in °/m."""
        return self._solved(self.frequencies) * IN_DEGREES

    def table(self, point: Point | None = None) -> pd.DataFrame:
        """Amplitudes and phases by heading and frequency, of G or of a point in ship axes."""
        values = (self._solved(self.frequencies) @ self._carried_to(point).T * IN_DEGREES).transpose(1, 0, 2)
        headings, omega = (grid.ravel() for grid in np.meshgrid(self.headings, self.frequencies, indexing="ij"))
        columns = dict(zip(MODES, values.reshape(-1, 6).T, strict=True))
        data = {"heading": headings, "frequency": omega, "period": 2 * math.pi / omega}
        data |= {mode: np.abs(column) for mode, column in columns.items()}
        data |= {f"{mode}_phase": np.angle(column, deg=True) for mode, column in columns.items()}
        units = {mode: f"{unit}/m" for mode, unit in UNITS.items()} | {f"{mode}_phase": "°" for mode in MODES}
        return table(data, units | {"heading": "°", "frequency": "rad/s", "period": "s"})

    def natural_periods(self) -> pd.DataFrame:
        """Of heave, roll and pitch, with the damping there as shares of critical. NaN outside the frequencies."""
        omega = self._natural_frequencies
        known = np.where((self.frequencies[0] <= omega) & (omega <= self.frequencies[-1]), 1, math.nan)
        data = {
            "mode": [MODES[mode] for mode in RESTORED],
            "period": known * 2 * math.pi / omega,
            "wave_damping": known * self._wave_damping.round(6),
            "added_damping": self.damping_ratios,
        }
        return table(data, {"period": "s"}, index="mode")

    def significant(self, sea: Jonswap, point: Point | None = None) -> pd.DataFrame:
        """Significant single amplitudes, 2√m0, by heading: the motions and vertical acceleration of G or a point."""
        from hullkit.motions.seakeeping.spectral import significant_amplitudes

        return significant_amplitudes(self, sea, point)

    def plot(self, path: PathLike | None = None, *, point: Point | None = None, sea: Jonswap | None = None) -> Figure:
        """The six operators against frequency, or with a `sea` the spectra of the six motions."""
        from hullkit.motions.plots import plot_raos

        return plot_raos(self, path, point, sea)

    def _carried_to(self, point: Point | None) -> Floats:
        """(6, 6): from the motions of G to those of a point."""
        matrix = np.eye(6)
        if point is not None:
            arm = np.subtract(numbers.point("point", point), self.state.centre_of_gravity)
            matrix[:ROLL, ROLL:] = np.cross(np.eye(3), np.array(self.state.waterplane.axes) @ arm).T
        return matrix

    def _dense_frequencies(self, count: int) -> Floats:
        if len(self.frequencies) < FEWEST_FREQUENCIES:
            raise HullkitError(
                f"This interpolates between frequencies and needs {FEWEST_FREQUENCIES} or more, not "
                f"{len(self.frequencies)}. Call raos without `frequencies`."
            )
        return np.linspace(self.frequencies[0], self.frequencies[-1], count)

    @cached_property
    def _splines(self) -> list[CubicSpline]:
        return [CubicSpline(self.frequencies, values) for values in (self.added_mass, self.damping, self.excitation)]

    def _coefficients(self, omega: Floats) -> Coefficients:
        """These vary slowly with frequency, unlike the motions, whose peaks could fall between two solutions."""
        if len(self.frequencies) == 1:
            return Coefficients(self.added_mass, self.damping, self.excitation)
        return Coefficients(*(spline(np.clip(omega, *self.frequencies[[0, -1]])) for spline in self._splines))

    def _impedance(self, omega: Floats) -> Complexes:
        (added_mass, damping, _), rate = self._coefficients(omega), 1j * omega[:, None, None]
        return np.asarray(self.stiffness + rate * damping + rate**2 * (self.mass + added_mass), dtype=complex)

    def _own_impedance(self, omega: float, mode: int) -> complex:
        """Of one mode, with the ship free to surge, sway and yaw."""
        matrix = self._impedance(np.array([omega]))[0]
        return matrix[mode, mode] - matrix[mode, FREE] @ np.linalg.solve(matrix[np.ix_(FREE, FREE)], matrix[FREE, mode])

    @cached_property
    def _natural_frequencies(self) -> Floats:
        return np.array([brentq(lambda w, m=mode: self._own_impedance(w, m).real, 1e-6, 1e4) for mode in RESTORED])

    @cached_property
    def _wave_damping(self) -> Floats:
        """At each natural frequency, as a share of critical."""
        resisting = np.imag(list(map(self._own_impedance, self._natural_frequencies, RESTORED)))
        return np.maximum(resisting / (2 * self.stiffness[RESTORED, RESTORED]), 0)

    def _added_damping(self, ratios: ArrayLike | None = None) -> Floats:
        shares, matrix = np.array(self.damping_ratios if ratios is None else ratios), np.zeros((6, 6))
        if shares.any():
            matrix[RESTORED, RESTORED] = 2 * shares * self.stiffness[RESTORED, RESTORED] / self._natural_frequencies
        return matrix

    def _solved(self, omega: Floats, ratios: ArrayLike | None = None) -> Complexes:
        """(omega, headings, 6), in metres and radians."""
        impedance = self._impedance(omega) + 1j * omega[:, None, None] * self._added_damping(ratios)
        forces = self._coefficients(omega).excitation
        return np.asarray(np.linalg.solve(impedance, forces.mT).mT, dtype=complex)
