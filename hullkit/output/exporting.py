"""`export`: a ship's geometry in the files that other programs read."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from hullkit.model.kinds import KINDS
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit_geometry.body import Body, box_body
from hullkit_geometry.errors import HullkitError, system_libraries
from hullkit_geometry.exporting.mesh_files import write_gltf, write_obj, write_stl
from hullkit_geometry.exporting.parts import SHIP_MARK, Part
from hullkit_geometry.files import PathLike, safe_file_names
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    from hullkit.stability.equilibrium import Equilibrium

Progress = Callable[[int, int], None]

FORMATS = {
    **dict.fromkeys((".step", ".stp"), "STEP"),
    **dict.fromkeys((".iges", ".igs"), "IGES"),
    ".stl": "STL",
    ".obj": "OBJ",
    **dict.fromkeys((".glb", ".gltf"), "glTF"),
    **dict.fromkeys((".csv", ".txt", ".xlsx"), "offsets"),
    ".html": "HTML",
}
HULL_COLOUR, HOUSE_COLOUR, CONTAINER_COLOUR = "#8A96A3", "#F4F1EA", "#B5533C"


@system_libraries()
def export(
    ship: Ship | Hull,
    path: PathLike,
    *,
    state: Equilibrium | None = None,
    loading: Loading | str | None = None,
    compartments: bool | None = None,
    stations: Iterable[float] | None = None,
    waterlines: Iterable[float] | None = None,
    progress: Progress | None = None,
) -> list[Path]:
    """Write a ship or hull in the format that the suffix names, and return the files written.

    STEP, glTF and OBJ hold the hull, compartments and superstructures as named parts in ship axes, with the
    containers of `loading` or of `state`'s loading; `compartments=False` leaves the compartments out. STL holds the
    hull, and `compartments=True` adds a file for each one in a folder beside it. IGES holds the hull. CSV, TXT and
    XLSX hold its offsets, at `stations` and `waterlines` if given. HTML is the 3D view, afloat at `state` if given.
    `progress` is called with (done, total).
    """
    ship, path, report = as_ship(ship), Path(path).expanduser(), progress or (lambda done, total: None)
    kind = FORMATS.get(path.suffix.lower())
    if kind is None:
        raise HullkitError(f"Cannot tell a format from the name {path.name!r}. End it in one of {', '.join(FORMATS)}.")
    if kind != "offsets" and (stations is not None or waterlines is not None):
        raise HullkitError("stations and waterlines are for a table of offsets: a .csv, .txt or .xlsx file.")
    if compartments and kind in ("IGES", "offsets"):
        raise HullkitError(f"{path.name} can hold only the hull. Use STEP, STL, OBJ or glTF for compartments.")
    if state is not None and loading is not None:
        raise HullkitError("Give either state or loading: a state has its own loading.")
    if state is not None and not hasattr(state, "loading"):
        raise HullkitError(f"state must be what equilibrium returns, not {state!r}. A loading goes in loading=.")
    loaded = state.loading if state is not None else None if loading is None else as_loading(ship, loading)
    if kind == "STL":
        return _write_stls(ship, path, bool(compartments), report)
    if kind == "STEP":
        _write_step(ship, path, _parts(ship, loaded, compartments is not False), report)
        return [path]
    if kind == "OBJ":
        write_obj(path, _parts(ship, loaded, compartments is not False))
    elif kind == "glTF":
        write_gltf(path, ship.name or "Ship", _parts(ship, loaded, compartments is not False))
    elif kind == "IGES":
        from hullkit_geometry.cad.iges import write_iges

        write_iges(path, ship.hull.solid)
    elif kind == "offsets":
        from hullkit_geometry.exporting.offset_table import write_offsets

        write_offsets(path, ship.hull, stations, waterlines)
    else:
        from hullkit.output.scenes import write_html
        from hullkit.stability.equilibrium import equilibrium

        write_html(ship, path, state=state if loading is None else equilibrium(ship, loaded))
    report(1, 1)
    return [path]


def _parts(ship: Ship, loading: Loading | None, with_compartments: bool) -> list[Part[Body]]:
    """The hull first, then the rest, each under a name of its own."""
    geometry = ship.geometry
    spaces = geometry.compartments if with_compartments else {}

    def free(name: str) -> str:
        return free(f"{name}_") if name in geometry.numbers else name

    parts = [Part(free("Hull"), ship.hull.body, HULL_COLOUR, 0.35 if spaces else 1.0)]
    parts += [Part(name, body, KINDS[ship.compartments[name].kind].colour) for name, body in spaces.items()]
    parts += [Part(name, body, HOUSE_COLOUR) for name, body in geometry.superstructures.items()]
    if getattr(loading, "containers", None) is not None:
        from hullkit.model.containers.stowed import stowed_containers

        stow = stowed_containers(ship, loading)
        sizes, size_of = np.unique(stow.sizes.round(3), axis=0, return_inverse=True)
        for number, (x, y, z) in enumerate(sizes.tolist()):
            box, places = box_body((-x / 2, -y / 2, -z / 2), (x / 2, y / 2, z / 2)), stow.centres[size_of == number]
            parts.append(Part(free(f"Container {x:g} x {y:g} x {z:g} m"), box, CONTAINER_COLOUR, places=places))
    return parts


def _write_step(ship: Ship, path: Path, parts: list[Part[Body]], report: Progress) -> None:
    from hullkit_geometry.cad.solids import faceted_solid
    from hullkit_geometry.cad.step import write_step

    solids = []
    for done, part in enumerate(parts):
        report(done, len(parts) + 1)
        if part.places is not None:
            solid = faceted_solid(part.shape).clean()
        else:
            solid = ship.geometry.solid(part.name) if done else ship.hull.solid
        solids.append(replace(part, shape=solid))
    report(len(parts), len(parts) + 1)
    write_step(path, ship.name or "Ship", solids, SHIP_MARK)
    report(len(parts) + 1, len(parts) + 1)


def _write_stls(ship: Ship, path: Path, with_compartments: bool, report: Progress) -> list[Path]:
    bodies = {path: ship.hull.body}
    if with_compartments:
        folder, stems = path.with_name(f"{path.stem}_compartments"), safe_file_names(ship.compartments)
        bodies |= {folder / f"{stems[name]}.stl": body for name, body in ship.geometry.compartments.items()}
    for done, (file, body) in enumerate(bodies.items(), start=1):
        write_stl(file, body)
        report(done, len(bodies))
    return list(bodies)
