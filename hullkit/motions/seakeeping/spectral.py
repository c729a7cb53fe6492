"""Significant responses in an irregular sea."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.motions.seakeeping.equations import IN_DEGREES, UNITS, EquationsOfMotion
from hullkit.motions.seakeeping.rigid_body import HEAVE, MODES, RESTORED
from hullkit.motions.seakeeping.seas import Jonswap
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd

STEPS = 6000  # fine enough for a peak with 0.2 % of critical damping
COLUMNS = (*MODES, "vertical_acceleration")
DOUBT = 0.05  # of an amplitude
MOST_MISSED = 0.5  # of the sea's energy
LIGHT_DAMPING = 0.05  # of critical; with less from wave making, viscosity matters
TRIAL_DAMPING = 0.02  # of critical, added to see whether a result depends on it
NEGLIGIBLE = 0.01  # per metre of wave height, in a response's own unit


def significant_amplitudes(equations: EquationsOfMotion, sea: Jonswap, to_point: Floats) -> pd.DataFrame:
    """`to_point` (6, 6) carries the motions of G to the place asked for."""
    if not isinstance(sea, Jonswap):
        raise HullkitError(f"sea must be a Jonswap, such as Jonswap(height=4, peak_period=10), not {sea!r}.")
    omega = equations.dense_frequencies(STEPS)
    spectrum = sea.spectrum(omega)
    below, above = energy_outside(equations, sea)

    def squares(ratios: Floats | None = None) -> Floats:
        motions = np.abs(equations.solve(omega, ratios) @ to_point.T * IN_DEGREES)
        return np.dstack([motions, motions[..., HEAVE] * omega[:, None] ** 2]) ** 2

    def amplitudes(squared: Floats) -> Floats:
        return 2 * np.sqrt(np.trapezoid(squared * spectrum[:, None, None], omega, axis=0))

    def doubtful(other: Floats) -> list[str]:
        differs = np.abs(other - found) > np.maximum(DOUBT * found, NEGLIGIBLE * sea.height)
        return [name for name, flags in zip(COLUMNS, differs.T, strict=True) if flags.any()]

    squared = squares()
    found = amplitudes(squared)
    if names := doubtful(np.sqrt(found**2 + 4 * (below * squared[0] + above * squared[-1]))):
        warn(
            f"The ship still responds outside {omega[0]:.2f} to {omega[-1]:.2f} rad/s, where this sea has energy, so "
            f"these may be too low by over {DOUBT:.0%}: {', '.join(names)}. Ask for more panels or frequencies."
        )
    for index, mode in enumerate(RESTORED):
        if equations.damping_ratios[index] or equations.wave_damping[index] > LIGHT_DAMPING:
            continue
        trial = np.array(equations.damping_ratios) + TRIAL_DAMPING * np.eye(3)[index]
        if MODES[mode] in doubtful(amplitudes(squares(trial))):
            warn(
                f"The significant {MODES[mode]} rests on a resonance that only wave making damps, and is too great. "
                f"Give {MODES[mode]}_damping, as a share of critical."
            )
    units = UNITS | {"heading": "°", "vertical_acceleration": "m/s²"}
    return table(
        {"heading": equations.headings} | dict(zip(COLUMNS, found.round(9).T, strict=True)), units, index="heading"
    )


def energy_outside(equations: EquationsOfMotion, sea: Jonswap) -> tuple[float, float]:
    """The sea's variance in m² below and above the frequencies solved. It is an error if that is most of it."""
    lowest, highest = equations.frequencies[[0, -1]]
    total = (sea.height / 4) ** 2
    spans = np.linspace(0, lowest, 2000), np.linspace(0, highest, 2000)
    below, within = (float(np.trapezoid(sea.spectrum(span), span)) for span in spans)
    if within - below < (1 - MOST_MISSED) * total:
        raise HullkitError(
            f"A sea with a peak period of {sea.peak_period:g} s lies mostly outside the periods solved, "
            f"{2 * math.pi / highest:.1f} to {2 * math.pi / lowest:.1f} s. Ask for more panels or other frequencies."
        )
    return below, max(total - within, 0.0)
