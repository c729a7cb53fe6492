"""Response amplitude operators."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.values import Numbers
from hullkit.motions.seakeeping.equations import IN_DEGREES, UNITS, EquationsOfMotion
from hullkit.motions.seakeeping.panels import Panels
from hullkit.motions.seakeeping.potential import Complexes
from hullkit.motions.seakeeping.rigid_body import MODES, RESTORED, ROLL
from hullkit.motions.seakeeping.seas import Jonswap
from hullkit.motions.seakeeping.spectral import significant_amplitudes
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry import numbers
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Raos(Result):
    """A ship's motions in regular waves, per metre of wave amplitude.

    They are those of G, in level axes. A complex value X means |X| cos(ωt + arg X), with a crest at G at t = 0.
    The six modes are in the order surge, sway, heave, roll, pitch and yaw.

    Attributes
    ----------
    frequencies
        Of the waves, rising [rad/s].
    headings
        The directions in which the waves travel [°]: 0 is a following sea, 90 comes from starboard and 180 from ahead.
    state
        The floating position in still water.
    radii_of_gyration
        In roll, pitch and yaw, about G [m].
    panels
        The wetted hull that was solved, with its `count`, `shortest_wave` [m] and relative `errors`.
    damping_ratios
        Added in heave, roll and pitch, as fractions of critical [-].
    notes
        What was assumed or left out.
    mass
        Shape (6, 6) [t, t·m or t·m²].
    stiffness
        Hydrostatic, less the free surfaces; shape (6, 6) [kN or kN·m, per m or rad].
    added_mass
        Shape (frequencies, 6, 6) [t, t·m or t·m²].
    damping
        By wave making; shape (frequencies, 6, 6) [kN or kN·m, per m/s or rad/s].
    excitation
        Shape (frequencies, headings, 6) [kN or kN·m, per m of wave amplitude].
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
        """Complex, of shape (frequencies, headings, 6): surge, sway and heave [m/m], and roll, pitch and yaw [°/m]."""
        return self._equations.solve(self.frequencies) * IN_DEGREES

    def table(self, point: Numbers | None = None) -> pd.DataFrame:
        """The operators as amplitudes and phases.

        Parameters
        ----------
        point
            (x, y, z) in ship axes [m]. G if not given.

        Returns
        -------
        pandas.DataFrame
            One row for each heading and frequency, with each mode's amplitude [m/m or °/m] and phase [°].
        """
        values = (self._equations.solve(self.frequencies) @ self._carried_to(point).T * IN_DEGREES).transpose(1, 0, 2)
        headings, omega = (grid.ravel() for grid in np.meshgrid(self.headings, self.frequencies, indexing="ij"))
        columns = dict(zip(MODES, values.reshape(-1, 6).T, strict=True))
        data = {"heading": headings, "frequency": omega, "period": 2 * math.pi / omega}
        data |= {mode: np.abs(column) for mode, column in columns.items()}
        data |= {f"{mode}_phase": np.angle(column, deg=True) for mode, column in columns.items()}
        units = {mode: f"{unit}/m" for mode, unit in UNITS.items()} | {f"{mode}_phase": "°" for mode in MODES}
        return table(data, units | {"heading": "°", "frequency": "rad/s", "period": "s"})

    def natural_periods(self) -> pd.DataFrame:
        """The natural periods of heave, roll and pitch.

        Returns
        -------
        pandas.DataFrame
            By mode, the `period` [s], and the `wave_damping` and `added_damping` there as fractions of critical [-].
            The first two are NaN for a period outside the frequencies solved.
        """
        omega = self._equations.natural_frequencies
        known = np.where((self.frequencies[0] <= omega) & (omega <= self.frequencies[-1]), 1, math.nan)
        data = {
            "mode": [MODES[mode] for mode in RESTORED],
            "period": known * 2 * math.pi / omega,
            "wave_damping": known * self._equations.wave_damping.round(6),
            "added_damping": self.damping_ratios,
        }
        return table(data, {"period": "s"}, index="mode")

    def significant(self, sea: Jonswap, point: Numbers | None = None) -> pd.DataFrame:
        """Significant single amplitudes, 2√m0, in an irregular sea.

        Parameters
        ----------
        sea
            The spectrum of the waves.
        point
            (x, y, z) in ship axes [m]. G if not given.

        Returns
        -------
        pandas.DataFrame
            By heading, the six motions [m or °] and the vertical acceleration [m/s²].

        Raises
        ------
        HullkitError
            With fewer than 10 frequencies, or if most of the sea's energy lies outside them.
        """
        return significant_amplitudes(self._equations, sea, self._carried_to(point))

    def to_frame(self) -> pd.DataFrame:
        """The operators of G, as from `table`.

        Returns
        -------
        pandas.DataFrame
            One row for each heading and frequency, with each mode's amplitude [m/m or °/m] and phase [°].
        """
        return self.table()

    def plot(
        self,
        path: PathLike | None = None,
        *,
        point: Numbers | None = None,
        sea: Jonswap | None = None,
        ax: Axes | None = None,
    ) -> Figure:
        """Draw the six operators against frequency, with one curve for each heading.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        point
            (x, y, z) in ship axes [m]. G if not given.
        sea
            Draw the spectra of the motions in this sea instead.
        ax
            Axes of your own, which get the heave.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.motions.seakeeping.plots import plot_raos

        place = "G" if point is None else "({:g}, {:g}, {:g})".format(*numbers.point("point", point))
        loading = self.state.loading.name
        return plot_raos(self._equations, self._carried_to(point), sea, path, ax, place=place, loading=loading)

    def _carried_to(self, point: Numbers | None) -> Floats:
        """(6, 6): from the motions of G to those of a point."""
        matrix = np.eye(6)
        if point is not None:
            arm = np.subtract(numbers.point("point", point), self.state.centre_of_gravity)
            matrix[:ROLL, ROLL:] = np.cross(np.eye(3), np.array(self.state.waterplane.axes) @ arm).T
        return matrix

    @cached_property
    def _equations(self) -> EquationsOfMotion:
        return EquationsOfMotion(
            frequencies=self.frequencies,
            headings=self.headings,
            mass=self.mass,
            stiffness=self.stiffness,
            added_mass=self.added_mass,
            damping=self.damping,
            excitation=self.excitation,
            damping_ratios=self.damping_ratios,
        )

    def _summary(self) -> Iterator[Block]:
        radii = zip(("roll", "pitch", "yaw"), self.radii_of_gyration, strict=True)
        largest_error = max(map(abs, self.panels.errors.values()))
        rows = (
            ("Displacement", self.state.displacement, "t"),
            ("GM", self.state.gm_heeled, "m"),
            *((f"Radius of gyration in {mode}", radius, "m") for mode, radius in radii),
            ("Panels", self.panels.count, ""),
            ("Shortest wave resolved", self.panels.shortest_wave, "m"),
            ("Panels' largest error in volume or waterplane", 100 * largest_error, "%"),
            ("Headings", len(self.headings), ""),
            ("Lowest frequency", float(self.frequencies[0]), "rad/s"),
            ("Highest frequency", float(self.frequencies[-1]), "rad/s"),
        )
        yield Facts(f"Loading condition {self.state.loading.name}".strip(), rows)
        with suppress(ValueError):  # a large negative added mass leaves a mode with no natural period
            yield Table("Natural periods, and damping as a share of critical", self.natural_periods())
        yield from map(Text, self.notes)
