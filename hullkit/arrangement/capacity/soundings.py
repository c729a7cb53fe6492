"""Tank calibration tables, read along the sounding pipe."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from hullkit.arrangement.capacity.volumes import UNITS, contents_density
from hullkit.core.tables import table
from hullkit.model.contents import OVERFILL, net_capacity, pipe_lengths, sounding_pipe, sounding_point
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, positive, series, within
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd

MAX_ROWS = 100_000
LEAST_ROWS = 20  # the default step is the largest round one that gives this many
MAX_HEEL = 60.0


def sounding_table(
    ship: Ship,
    name: str,
    *,
    step: float | None = None,
    soundings: Iterable[float] | float | None = None,
    ullages: Iterable[float] | float | None = None,
    trim: float = 0.0,
    heel: float = 0.0,
) -> pd.DataFrame:
    """A tank's contents against the reading in its sounding pipe.

    Give at most one of `step`, `soundings` and `ullages`.

    Parameters
    ----------
    ship
        The ship, with its compartments.
    name
        The compartment's name.
    step
        Between soundings [m]. By default a round number that gives 20 rows or more. At most 100,000 rows are given.
    soundings
        Your own readings, up the pipe from its foot [m].
    ullages
        Your own readings, down the pipe from its head [m].
    trim
        By the stern [m].
    heel
        To starboard, up to 60 either way [°].

    Returns
    -------
    pandas.DataFrame
        One row for each reading: `sounding` and `ullage` [m], `volume` net of the steel deduction [m³], `mass` [t],
        `lcg`, `tcg` and `vcg` [m], and the free surface moment `fsm`, also named `free_surface_moment` [t·m]. The
        filling is given as a `fraction` of the capacity, also named `fill` [-], and as `percent` [%].
    """
    ship = as_ship(ship)
    space = ship.compartments[name]
    body = ship.geometry.compartments[name]
    heel = within("heel (degrees)", heel, -MAX_HEEL, MAX_HEEL)
    slope = -within("trim (m)", trim, -ship.hull.lpp, ship.hull.lpp) / ship.hull.lpp
    pitch = Waterplane.at_draft(0, 0, slope, heel).pitch
    readings, length = _readings(ship, name, step, soundings, ullages)
    liquids = [body.immersed(Waterplane(sounding_point(ship, name, at), heel, pitch)) for at in readings.tolist()]
    fill = np.array([liquid.volume for liquid in liquids]) / body.volume
    fill = np.where(fill > 1 - 1e-12, 1.0, np.where(fill < 1e-12, 0.0, fill))
    capacity = net_capacity(ship, name)
    density = contents_density(space)
    lcg, tcg, vcg = np.where(fill > 0, np.transpose([liquid.centre for liquid in liquids]), math.nan)
    inertia = np.where((fill > 0) & (fill < 1), [liquid.inertia_t for liquid in liquids], 0.0)
    moment = inertia * space.net_fraction * density
    columns = {
        "sounding": readings,
        "ullage": length - readings,
        "volume": fill * capacity,
        "fill": fill,
        "mass": fill * capacity * density,
        "lcg": lcg,
        "tcg": tcg,
        "vcg": vcg,
        "free_surface_moment": moment,
        "fraction": fill,
        "percent": 100 * fill,
        "fsm": moment,
    }
    units = {"sounding": "m", "ullage": "m", "percent": "%"}
    return table(columns, units | {key: UNITS[key] for key in columns if key in UNITS})


def sounding_corrections(
    ship: Ship,
    name: str,
    *,
    trims: Iterable[float] = (-1, 1, 2, 3),
    heels: Iterable[float] = (-2, -1, 1, 2),
    step: float | None = None,
) -> pd.DataFrame:
    """The volume at each sounding on an even keel, and what to add to it at each trim and at each heel.

    Each correction is exact by itself. For trim and heel together, `sounding_table` gives the exact volume.

    Parameters
    ----------
    ship
        The ship, with its compartments.
    name
        The compartment's name.
    trims
        By the stern [m].
    heels
        To starboard [°].
    step
        Between soundings [m]. By default a round number that gives 20 rows or more.

    Returns
    -------
    pandas.DataFrame
        `sounding` and `ullage` [m], the net `volume` [m³], and a column of corrections [m³] for each trim and each
        heel, such as "trim +1 m" and "heel -2°".
    """
    level = sounding_table(ship, name, step=step)
    columns = {column: level[column] for column in ("sounding", "ullage", "volume")}
    for key, unit, values in (("trim", " m", trims), ("heel", "°", heels)):
        for value in [] if isinstance(values, list | tuple) and not values else series(f"{key}s", values).tolist():
            inclined = sounding_table(ship, name, step=step, **{key: value})
            columns[f"{key} {value:+g}{unit}"] = inclined["volume"] - level["volume"]
    return table(columns, dict.fromkeys(columns, "m³") | {"sounding": "m", "ullage": "m"})


def _readings(
    ship: Ship,
    name: str,
    step: float | None,
    soundings: Iterable[float] | float | None,
    ullages: Iterable[float] | float | None,
) -> tuple[Floats, float]:
    """The soundings to tabulate, and the length of the pipe."""
    pipe = sounding_pipe(ship, name)
    lengths = pipe_lengths(pipe)
    length = float(lengths[-1])
    if sum(given is not None for given in (step, soundings, ullages)) > 1:
        raise HullkitError("A sounding table takes one of step, soundings and ullages, not several.")
    for what, given in (("soundings", soundings), ("ullages", ullages)):
        if given is not None:
            values = series(what, given)
            outside = values[(values < 0) | (values > length * (1 + OVERFILL))]
            if outside.size:
                raise HullkitError(
                    f"The {what} of {name!r} must lie between 0 and its pipe's length, {length:.3f} m, "
                    f"not at {outside[0]:g} m."
                )
            return (values if what == "soundings" else length - values).clip(0, length), length
    # A pipe may run on to the deck, far above the tank.
    full = float(np.interp(ship.geometry.compartments[name].bounds[1][2], pipe[:, 2], lengths))
    if step is None:
        step = max(
            size for size in (0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0) if size <= max(full / LEAST_ROWS, 0.001)
        )
    if full / positive("step", step) > MAX_ROWS:
        raise HullkitError(f"A step of {step:g} m gives {name!r} more than the limit of {MAX_ROWS:,} rows.")
    return np.append((np.arange(math.ceil(full / step - 1e-6)) * step).round(9), full), length
