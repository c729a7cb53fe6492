"""`export`: a ship's geometry in the files that other programs read."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.output.export_job import Afloat, ExportJob, Progress
from hullkit.output.formats import writer_for, writers
from hullkit_geometry.errors import HullkitError, system_libraries, warn
from hullkit_geometry.exporting.registry import Writer
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull


@system_libraries()
def export(
    ship: Ship | Hull,
    path: PathLike,
    *,
    state: Afloat | None = None,
    loading: Loading | str | None = None,
    compartments: bool | None = None,
    stations: Iterable[float] | None = None,
    waterlines: Iterable[float] | None = None,
    progress: Progress | None = None,
) -> list[Path]:
    """Write a ship or hull in the format that the suffix names.

    STEP, glTF and OBJ hold the hull, compartments, superstructures and containers as named parts in ship axes. STL
    and IGES hold the hull, and CSV, TXT and XLSX its offsets. HTML is the 3D view.

    Parameters
    ----------
    ship
        The ship, or a bare hull.
    path
        The file to write. One that exists is replaced once the new one is complete.
    state
        A result of `equilibrium` or `damage_case`. HTML shows the ship afloat at it, and formats with parts take the
        containers of its loading condition.
    loading
        In place of `state`, a loading condition or its name. With neither, no containers are written.
    compartments
        False leaves the compartments out of a format with parts. With STL, True adds a file for each one, in a
        folder beside the hull's.
    stations, waterlines
        The x and z at which to take offsets [m]. By default, as many as give the hull's volume back.
    progress
        A function that is called with (done, total).

    Returns
    -------
    list of pathlib.Path
        The files written, `path` first.

    Raises
    ------
    HullkitError
        If the suffix is unknown, or the format cannot hold the compartments or offsets that are asked for. Other
        keywords that the format has no use for draw a warning.
    """
    ship = as_ship(ship)
    path = Path(path).expanduser()
    writer = writer_for(path)
    for key, value in (("stations", stations), ("waterlines", waterlines)):
        if value is not None and key not in writer.options:
            raise HullkitError(f"{key} are for a table of offsets: {_suffixes_that_take(key)}.")
    with_compartments = _holds_compartments(writer, path, compartments)
    loaded = _loading_condition(ship, state, loading)
    for key, given in (("state", state), ("loading", loading)):
        if given is not None and key not in writer.options:
            warn(f"{key} has no effect on {path.name}. It is for {_suffixes_that_take(key)}.")
    job = ExportJob(
        ship=ship,
        path=path,
        with_compartments=with_compartments,
        loading=loaded,
        state=state,
        stations=stations,
        waterlines=waterlines,
        progress=progress,
    )
    written = writer.write(job) or [path]
    if not job.has_reported:
        job.report(1, 1)
    return written


def _loading_condition(ship: Ship, state: Afloat | None, loading: Loading | str | None) -> Loading | None:
    if state is None:
        return None if loading is None else as_loading(ship, loading)
    if loading is not None:
        raise HullkitError("Give either state or loading: a state has its own loading.")
    if not hasattr(state, "loading"):
        raise HullkitError(f"state must be what equilibrium returns, not {state!r}. A loading goes in loading=.")
    return state.loading if isinstance(state.loading, Loading) else None


def _holds_compartments(writer: Writer[Any], path: Path, asked: bool | None) -> bool:
    if writer.compartments == "never" and asked:
        able = ", ".join(suffix for suffix, other in writers().items() if other.compartments != "never")
        raise HullkitError(f"{path.name} can hold only the hull. For compartments, use {able}.")
    if writer.compartments == "always" and asked is False:
        warn(f"compartments=False has no effect on {path.name}, which always holds them.")
        return True
    if writer.compartments in ("never", "if asked"):
        return bool(asked)
    return asked is not False


def _suffixes_that_take(option: str) -> str:
    return ", ".join(suffix for suffix, writer in writers().items() if option in writer.options)
