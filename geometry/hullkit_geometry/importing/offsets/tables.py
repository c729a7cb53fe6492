"""Tables of offsets in CSV, TXT and XLSX files."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.offsets.grids import Offsets, find_grid
from hullkit_geometry.importing.offsets.hulls import body_from_grid, body_from_sections, gaps_in
from hullkit_geometry.importing.offsets.lengths import Length, declared_units, length_in
from hullkit_geometry.importing.source import Source
from hullkit_geometry.numbers import Floats
from hullkit_geometry.spreadsheets.cells import Grid, read_grids
from hullkit_geometry.spreadsheets.records import find_records
from hullkit_geometry.units import metres_in, unit_name

COLUMNS = {
    "x": ["x", "station x", "longitudinal", "position", "station"],
    "y": ["y", "half-breadth", "half-breadths", "half-beam", "half-width", "transverse", "offset"],
    "z": ["z", "height", "vertical", "waterline", "wl"],
}


def read_offsets(path: Path, unit: float | None, lpp: float | None, smooth: bool) -> Source:
    """The hull in the table's own unit. `lpp`, in metres at the table's scale, spaces stations that are numbered."""
    grids = read_grids(path)
    found = [table for grid in grids if (table := _find_points(grid) or find_grid(grid) or _find_bare_points(grid))]
    if not found:
        raise HullkitError(
            f"{path} holds no table of offsets: either stations down and waterlines across (or the other way round), "
            "or columns headed x, y and z. Pass the figures of any other layout to Hull.from_offsets."
        )
    if len(found) > 1:
        raise HullkitError(f"{found[0].name} and {found[1].name} both hold offsets. Keep one, or hide the other.")
    table = found[0]
    remarks = list(found[0].doubts)
    units = _units(table)
    declared = units["y"]

    def column(axis: str, lengths: Sequence[Length | None]) -> Floats:
        """In the unit of the half-breadths."""
        base = declared or unit or 1.0
        return np.array([np.nan if v is None else v.value * ((v.unit or units[axis] or base) / base) for v in lengths])

    x = column("x", table.x)
    y = column("y", table.y)
    z = column("z", table.z)
    if table.numbered:
        x = _station_positions(table, x, lpp and lpp / (unit or declared or 1.0), np.nanmax(abs(y), initial=0), remarks)
    _check_proportions(table.name, x, y, z)
    if table.is_grid:
        breadths = y.reshape(len(x), len(z))
        gaps = np.zeros(breadths.shape, dtype=bool)
        gaps[np.ix_(x.argsort(), z.argsort())] = gaps_in(breadths[np.ix_(x.argsort(), z.argsort())])
        for faulty, fault in ((y < 0, "cannot be negative"), (gaps, "is missing, with hull all round it")):
            for index in np.flatnonzero(faulty)[:1]:
                raise HullkitError(f"{table.where(index)}: the half-breadth {fault}.")
    try:
        body = body_from_grid(x, z, breadths, smooth) if table.is_grid else _through_points(x, y, z, smooth)
    except HullkitError as error:
        raise HullkitError(f"{table.name}: {error}") from None
    what = (
        f"{len(x)} stations by {len(z)} waterlines" if table.is_grid else f"{len(x)} points on {len(set(x))} sections"
    )
    return Source(f"offsets of {what}", body.vertices, body.faces, declared, warnings=remarks, built=True)


def _through_points(x: Floats, y: Floats, z: Floats, smooth: bool) -> Body:
    stations = np.unique(x)
    waterlines = np.unique(z)
    if len(x) == len(stations) * len(waterlines) == len(set(zip(x, z, strict=True))) and not (y < 0).any():
        return body_from_grid(stations, waterlines, y[np.lexsort((z, x))].reshape(len(stations), -1), smooth)
    if len(stations) > len(x) / 2:
        raise HullkitError("The points do not lie in sections: those of one section must have the same x.")
    given = ~np.isnan(y)
    return body_from_sections(
        np.unique(x[given]), [np.column_stack([y, z])[given & (x == at)] for at in np.unique(x[given])], smooth
    )


def _find_points(grid: Grid) -> Offsets | None:
    records = find_records([grid], COLUMNS, "xyz")
    if not records or len(grid.rows[records[0].row]) > 8:
        return None
    columns = records[0].columns
    first = records[0]
    titles = [str(cell) for row in grid.rows[: first.row] for cell in row]
    titles += [f"{axis} ({first.unit(axis)})" for axis in "xyz" if metres_in(first.unit(axis) or "")]
    # A row with one cell only names the section that follows.
    rows = [record.row for record in records if sum(cell != "" for cell in grid.rows[record.row]) > 1]
    table = Offsets.of_points(grid, rows, [columns[axis] for axis in "xyz"], titles)
    table.numbered = any(re.fullmatch("station", grid.text(row, columns["x"]), re.I) for row in range(first.row))
    return table


def _find_bare_points(grid: Grid) -> Offsets | None:
    rows = [row for row, cells in enumerate(grid.rows) if len(cells) > 1 and length_in(grid, row, 0)]
    if len(rows) < 4 or any(len(grid.rows[row]) != 3 for row in rows):
        return None
    return Offsets.of_points(grid, rows, [0, 1, 2], [str(cell) for row in grid.rows[: rows[0]] for cell in row])


def _units(table: Offsets) -> dict[str, float | None]:
    """What the table says for each axis. One unit that it gives for some of them serves for the others too."""
    stated = declared_units(table.titles)
    for axis, lengths in zip("xyz", (table.x, table.y, table.z), strict=True):
        stated[axis] = {v.unit for v in lengths if v and v.unit} or stated[axis] or stated[""]
    anywhere = set().union(*stated.values())
    units = {}
    for axis, what in zip("xyz", ("stations", "half-breadths", "waterlines"), strict=True):
        choices = stated[axis] or anywhere
        if len(choices) > 1 and not (axis == "x" and table.numbered):
            names = " and ".join(sorted(map(unit_name, choices)))
            raise HullkitError(f'{table.name} mentions {names}. Say which is meant in a title, as in "{what} in m".')
        units[axis] = min(choices, default=None)
    table.numbered &= not declared_units(table.titles)["x"] and not any(v and v.unit for v in table.x)
    return units


def _station_positions(table: Offsets, x: Floats, lpp: float | None, breadth: float, remarks: list[str]) -> Floats:
    """Stations that are headed only as such may be numbers, from 0 aft to 10 or 20 forward, and not distances."""
    last = next((count for count in (10, 20, 40) if count <= x.max() <= 1.15 * count and count in x), None)
    if last is None or 0 not in x or np.diff(np.unique(x)).max() > 1:
        return x
    if lpp is not None:
        if not np.isclose(lpp, last):
            remarks.append(f"Took the stations for numbers, with 0 at the aft perpendicular and {last} at the fore.")
        return x * lpp / last
    if np.ptp(x) < 3 * breadth:
        raise HullkitError(f"{table.name}: the stations are numbered 0 to {last}. Give lpp= to space them, or list x.")
    remarks.append(f"Took stations 0 to {last} for distances. If they are numbers, give lpp= to space them.")
    return x


def _check_proportions(name: str, x: Floats, y: Floats, z: Floats) -> None:
    sizes = np.ptp(x), 2 * np.nanmax(abs(y), initial=0), np.ptp(z)
    if min(sizes) > 0 and (max(sizes) > 150 * min(sizes) or max(sizes[1:]) > 1.5 * sizes[0] or sizes[2] > 8 * sizes[1]):
        raise HullkitError(
            f"{name} gives a length of {sizes[0]:g}, a breadth of {sizes[1]:g} and a depth of {sizes[2]:g}. Stations "
            'and waterlines must be distances, and mixed units need a title such as "x in m, y and z in mm".'
        )
