"""Motion in time by Cummins' equation: (M + A∞) x'' + ∫ K(τ) x'(t − τ) dτ + B x' + C x = F(t)."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from hullkit.model.values import Numbers
from hullkit.motions.seakeeping.equations import EquationsOfMotion
from hullkit.motions.seakeeping.histories import HeaveHistory, fade_in
from hullkit.motions.seakeeping.potential import Complexes
from hullkit.motions.seakeeping.response import Raos
from hullkit.motions.seakeeping.rigid_body import HEAVE
from hullkit.motions.seakeeping.seas import Jonswap, RegularWave
from hullkit.motions.seakeeping.spectral import energy_outside
from hullkit_geometry.errors import HullkitError, SolverFailure, warn
from hullkit_geometry.numbers import Floats, finite, positive

STEPS_PER_PERIOD = 60  # of the highest frequency solved
RISE = 8  # periods of the wave or of the ship, whichever is longest, over which the waves build up
SETTLING = 4  # time constants of the least damped mode pass after that
LONGEST_WAIT = 4  # of the rise, for a mode with next to no damping
MOST_STEPS = 500_000
TAIL = 3.0  # the damping is carried on to this multiple of the highest frequency
AGREEMENT = 0.02
NO_AGREEMENT = 0.5


def heave_history(
    raos: Raos,
    sea: RegularWave | Jonswap,
    *,
    heading: float | None = None,
    point: Numbers | None = None,
    duration: float | None = None,
    seed: int = 0,
) -> HeaveHistory:
    """Simulate the vertical motion of a point in time, with all six modes coupled.

    Parameters
    ----------
    raos
        The ship's response, solved at 10 frequencies or more.
    sea
        A regular wave or an irregular sea.
    heading
        One of those solved [°]. It may be left out if there is only one.
    point
        (x, y, z) in ship axes [m]. G if not given.
    duration
        The time that follows the start-up [s]. By default 10 periods of a regular wave, or 100 peak periods.
    seed
        Of an irregular sea's random phases.

    Returns
    -------
    HeaveHistory
        The heave and the wave at G, start-up included. If the heave differs by over 2 % from that of the frequency
        domain, there is a warning.

    Raises
    ------
    SolverFailure
        If they differ by over 50 %.
    """
    if not isinstance(sea, RegularWave | Jonswap):
        raise HullkitError(f"sea must be a RegularWave or a Jonswap, not {sea!r}.")
    if seed and isinstance(sea, RegularWave):
        warn("A regular wave has no random phases, so heave_history does not use seed. Leave it out.")
    column = _heading_index(raos.headings, heading)
    vertical = raos._carried_to(point)[HEAVE]
    equations = raos._equations
    period = sea.period if isinstance(sea, RegularWave) else sea.peak_period
    cycles = 10 if isinstance(sea, RegularWave) else 100
    step = 2 * math.pi / equations.dense_frequencies(2)[-1] / STEPS_PER_PERIOD
    rise = RISE * max(period, 2 * math.pi / equations.natural_frequencies.min())
    decay = (equations.natural_frequencies * (equations.wave_damping + equations.damping_ratios)).min()
    settled = float(rise + min(SETTLING / max(decay, 1e-12), LONGEST_WAIT * rise))
    span = cycles * period if duration is None else positive("duration", duration)
    if span < period or settled + span > MOST_STEPS * step:
        raise HullkitError(f"duration must lie between {period:g} and {MOST_STEPS * step - settled:,.0f} s.")
    time = np.arange(0, settled + span, step)
    omega, amplitudes = _components(equations, sea, len(time) * step, seed)

    def in_time(transfer: Complexes) -> Floats:
        weights = amplitudes[:, None] * transfer.reshape(len(omega), -1)
        if isinstance(sea, RegularWave):
            return (np.exp(1j * np.outer(time, omega)) @ weights).real
        bins = np.zeros((len(time), weights.shape[1]), dtype=complex)
        bins[np.rint(omega * len(time) * step / (2 * math.pi)).astype(int)] = weights
        return np.fft.ifft(bins, axis=0, norm="forward").real

    ramp = fade_in(time / rise)[:, None]
    heave = _integrate(equations, ramp * in_time(equations.coefficients(omega).excitation[:, column]), step) @ vertical
    expected = in_time(equations.solve(omega)[:, column] @ vertical)[:, 0]
    steady = time >= settled
    _compare(heave[steady], expected[steady], np.ptp if isinstance(sea, RegularWave) else np.std)
    return HeaveHistory(time, heave, settled, wave=(ramp * in_time(np.ones(len(omega), dtype=complex)))[:, 0])


def _heading_index(headings: Floats, heading: float | None) -> int:
    if heading is None and len(headings) == 1:
        return 0
    for index, solved in enumerate(headings):
        if heading is not None and math.isclose(solved % 360, finite("heading", heading) % 360):
            return index
    raise HullkitError(f"Give a heading among those solved: {', '.join(f'{h:g}' for h in headings)}.")


def _components(
    equations: EquationsOfMotion, sea: RegularWave | Jonswap, length: float, seed: int
) -> tuple[Floats, Complexes]:
    """Frequencies and complex amplitudes. An irregular sea's are spaced so that it does not repeat within `length`."""
    lowest, highest = equations.frequencies[[0, -1]]
    if isinstance(sea, RegularWave):
        if not lowest <= 2 * math.pi / sea.period <= highest:
            raise HullkitError(
                f"A wave of {sea.period:g} s lies outside the periods solved, {2 * math.pi / highest:.1f} to "
                f"{2 * math.pi / lowest:.1f} s. Ask for more panels or other frequencies."
            )
        return np.array([2 * math.pi / sea.period]), np.array([sea.amplitude], dtype=complex)
    if (missed := sum(energy_outside(equations, sea)) / (sea.height / 4) ** 2) > 0.1:
        warn(f"{missed:.0%} of the sea's energy lies outside the frequencies solved and is left out.")
    spacing = 2 * math.pi / length
    omega = spacing * np.arange(math.ceil(lowest / spacing), math.floor(highest / spacing) + 1)
    phases = np.random.default_rng(seed).uniform(0, 2 * math.pi, len(omega))
    return omega, np.sqrt(2 * sea.spectrum(omega) * spacing) * np.exp(1j * phases)


def _memory(equations: EquationsOfMotion, step: float) -> tuple[Floats, Floats]:
    """K(τ) times the trapezoidal rule's weights, and the A∞ that goes with it by Ogilvie's relation."""
    lowest, highest = equations.frequencies[[0, -1]]
    lags = np.arange(0, 2 * math.pi * len(equations.frequencies) / (highest - lowest), step)
    omega = np.linspace(0, TAIL * highest, 30 * len(equations.frequencies))
    # Cutting the damping off where the solutions end would make the memory ring.
    envelope = np.minimum(omega / lowest, 1) ** 2 * (highest / np.maximum(omega, highest)) ** 3
    envelope *= fade_in((TAIL - omega / highest) / (TAIL - 1))
    damping = equations.coefficients(omega).damping * envelope[:, None, None]
    kernel = 2 / math.pi * omega[1] * step * np.tensordot(np.cos(np.outer(lags, omega)), damping, 1)
    kernel *= fade_in(2 - 2 * lags / lags[-1])[:, None, None]
    kernel[0] /= 2
    sines = np.sin(np.outer(equations.frequencies, lags)) / equations.frequencies[:, None]
    return kernel, np.median(equations.added_mass + np.tensordot(sines, kernel, 1), axis=0)


def _integrate(equations: EquationsOfMotion, forces: Floats, step: float) -> Floats:
    """(steps, 6) from rest, by Newmark's average acceleration."""
    kernel, added_mass = _memory(equations, step)
    damping = equations.viscous_damping() + kernel[0]
    stiffness = equations.stiffness
    past = len(kernel) - 1
    inverse = np.linalg.inv(equations.mass + added_mass + step / 2 * damping + step**2 / 4 * stiffness)
    recall = np.hstack(list(kernel[:0:-1]))
    positions = np.zeros_like(forces)
    velocities = np.zeros((past + len(forces), 6))
    acceleration = np.zeros(6)
    for now in range(1, len(forces)):
        velocity = velocities[past + now - 1] + step / 2 * acceleration
        position = positions[now - 1] + step * velocity - step**2 / 4 * acceleration
        remembered = recall @ velocities[now : past + now].ravel()
        acceleration = inverse @ (forces[now] - remembered - damping @ velocity - stiffness @ position)
        velocities[past + now] = velocity + step / 2 * acceleration
        positions[now] = position + step**2 / 4 * acceleration
    return positions


def _compare(heave: Floats, expected: Floats, size: Callable[[Floats], float]) -> None:
    """A resonance with little damping, or damping that is still large at the highest frequency, parts the two."""
    difference = float(size(heave) / max(size(expected), 1e-12) - 1)
    message = (
        f"The heave in time differs from the frequency domain's by {difference:+.1%}. Add damping "
        "in heave, roll and pitch, or ask for more panels."
    )
    if not abs(difference) <= NO_AGREEMENT:
        raise SolverFailure(message)
    if abs(difference) > AGREEMENT:
        warn(message)
