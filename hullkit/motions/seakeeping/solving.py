"""From a ship and its loading to the response amplitude operators."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Unpack

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.flotation.condition import Condition
from hullkit.model.loading import Loading
from hullkit.model.settings.motions import MotionsData, ResponseKeys
from hullkit.model.ship import Ship, as_ship
from hullkit.motions.seakeeping.panels import DEFAULT_PANELS, below_water, panel_hull, wetted_triangles
from hullkit.motions.seakeeping.potential import froude_krylov, quiet_capytaine, radiation_and_diffraction
from hullkit.motions.seakeeping.response import Raos
from hullkit.motions.seakeeping.rigid_body import rigid_body
from hullkit_geometry.booleans import to_body
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, series

HEADINGS = (0, 45, 90, 135, 180)
FREQUENCY_STEPS = 30
MOST_FREQUENCIES = 200
LOWEST_FREQUENCY = 0.01  # rad/s
LONG_SWELL = 0.15  # rad/s


def raos(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    *,
    frequencies: Iterable[float] | None = None,
    progress: Callable[[int, int], None] | None = None,
    **keys: Unpack[ResponseKeys],
) -> Raos:
    """Solve the six motions of the ship in regular waves, at rest in deep water. It needs the `motions` extra.

    Parameters
    ----------
    ship
        A ship or a hull.
    loading
        The loading condition or its name. By default that of the ship's `[motions]` table, or else the first.
    frequencies
        Up to 200 wave frequencies [rad/s]. By default 30, from a long swell to the shortest wave that the panels
        resolve.
    progress
        Called with the number of frequencies solved and their total.
    **keys
        These replace the keys of `[motions]`: `headings` [°], where 180 is a head sea; `panels`, about how many cover
        the wetted hull; `radii_of_gyration` in roll, pitch and yaw [m]; and `heave_damping`, `roll_damping` and
        `pitch_damping`, added as fractions of critical [-]. The table's keys for a sea have no effect here, and give
        a warning.

    Returns
    -------
    Raos
        The response amplitude operators, and the terms of the equations of motion.

    Raises
    ------
    NoEquilibrium
        If the ship sinks or capsizes in still water.
    """
    ship = as_ship(ship)
    given: dict[str, Any] = dict(keys)
    if given.get("headings") is not None:
        given["headings"] = series("headings", given["headings"]).tolist()
    settings = MotionsData.read(ship.motions.written() | given, "motions")
    if unused := [key for key in given if key not in ResponseKeys.__annotations__]:
        warn(f"raos does not use {', '.join(unused)}. Give a Jonswap and a point to the result's significant().")
    headings = np.array(list(dict.fromkeys(settings.headings or HEADINGS)), dtype=float)
    asked = None if frequencies is None else _wave_frequencies(frequencies)
    with quiet_capytaine():  # so that a missing extra shows before any work is done
        condition = Condition(ship, settings.loading if loading is None else loading, free_surface="shift")
    body = rigid_body(condition, settings.radii_of_gyration)
    density = condition.loading.density
    panels = panel_hull(body.solid, body.immersion, settings.panels or DEFAULT_PANELS)
    highest = math.sqrt(2 * math.pi * GRAVITY / panels.shortest_wave)
    omega = _default_frequencies(highest) if asked is None else asked
    if omega[-1] > highest * (1 + 1e-9):
        warn(
            f"{panels.count:,} panels resolve waves down to {panels.shortest_wave:.3g} m long, or {highest:.2f} rad/s, "
            f"so the results from there to {omega[-1]:.2f} rad/s are doubtful. Ask for more panels."
        )
    added_mass, damping, diffraction = radiation_and_diffraction(
        panels, body.centre, density, omega, headings, progress
    )
    wetted = wetted_triangles(to_body(below_water(body.solid).refine_to_length(panels.shortest_wave / 8)))
    return Raos(
        frequencies=omega,
        headings=headings,
        state=body.state,
        radii_of_gyration=body.radii,
        panels=panels,
        damping_ratios=(settings.heave_damping or 0.0, settings.roll_damping or 0.0, settings.pitch_damping or 0.0),
        notes=tuple(_notes(condition, settings)),
        mass=body.mass,
        stiffness=body.stiffness,
        added_mass=added_mass,
        damping=damping,
        excitation=diffraction + froude_krylov(wetted, body.centre, density, omega, headings),
    )


def _wave_frequencies(frequencies: Iterable[float]) -> Floats:
    omega = np.unique(series("frequencies", frequencies))
    if omega[0] < LOWEST_FREQUENCY:
        raise HullkitError(f"frequencies must be {LOWEST_FREQUENCY:g} rad/s or more, not {omega[0]:g}.")
    if len(omega) > MOST_FREQUENCIES:
        raise HullkitError(f"{len(omega):,} frequencies are beyond the limit of {MOST_FREQUENCIES}.")
    return omega


def _default_frequencies(highest: float) -> Floats:
    steps = highest * np.arange(2, FREQUENCY_STEPS + 1) / FREQUENCY_STEPS
    return np.append(min(LONG_SWELL, steps[0] / 2), steps)


def _notes(condition: Condition, settings: MotionsData) -> Iterator[str]:
    yield "Linear potential flow in deep water, with no forward speed and no moorings."
    yield (
        "The theory has no viscous damping, so the height of a resonance peak, above all in roll, "
        + ("rests on the damping added." if settings.roll_damping else "is too great. Give roll_damping.")
    )
    if settings.radii_of_gyration is None:
        yield (
            "The radii of gyration are estimated: the lightship spread like the shell plating, other masses over "
            "their extents and the beam, and liquids as if frozen. Give radii_of_gyration if they are known."
        )
    if any(held.shifts for held in condition.contents):
        yield "Free surfaces lower the stiffness. Sloshing is left out."
