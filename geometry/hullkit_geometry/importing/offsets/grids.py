"""Finding a table of half-breadths among the cells of a sheet, whichever way round it is."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.offsets.hulls import DASHES
from hullkit_geometry.importing.offsets.lengths import STATION, WATERLINE, Length, declared_units, length_in, mentions
from hullkit_geometry.spreadsheets.cells import Grid
from hullkit_geometry.spreadsheets.records import HEADING_ROWS
from hullkit_geometry.units import LENGTH_PATTERN

USUAL_SLENDERNESS = 10  # length to depth
_NAME = rf"(?:{STATION}|{WATERLINE}|no)[\s._=:#]*"
_LABEL = re.compile(rf"(?:{_NAME})*(.*?)[\s_]*(?:{_NAME})?", re.IGNORECASE)
_BASELINE = re.compile(r"b\.?l\.?|base ?(line)?", re.IGNORECASE)


@dataclass
class Offsets:
    """The lengths in a table: one of each to a point, or for a grid the stations, waterlines and y by station."""

    grid: Grid
    x: list[Length | None]
    y: list[Length | None]
    z: list[Length | None]
    titles: list[str]
    cells: list[tuple[int, int]] = field(default_factory=list)  # of a grid's half-breadths
    numbered: bool = False  # whether the stations may be numbers rather than distances
    doubts: list[str] = field(default_factory=list)

    @classmethod
    def of_points(cls, grid: Grid, rows: list[int], columns: list[int], titles: list[str]) -> Offsets:
        x, y, z = ([_offset(grid, row, column) for row in rows] for column in columns)
        for index, row in enumerate(rows):
            x[index] = x[index] or (x[index - 1] if index else None)  # left blank for "as above"
            if x[index] is None or z[index] is None:
                raise HullkitError(f"{grid.where(row)}: a point needs its x and its z.")
        return cls(grid, x, y, z, titles)

    @property
    def name(self) -> str:
        return self.grid.name

    @property
    def is_grid(self) -> bool:
        return bool(self.cells)

    def where(self, index: int) -> str:
        return self.grid.where(*self.cells[index])


def find_grid(grid: Grid) -> Offsets | None:
    """The first row of positions that has a column of positions under it, with half-breadths between them."""
    for top in range(min(len(grid.rows) - 2, HEADING_ROWS)):
        first = _first_position(grid, top)
        if first is None:
            continue
        if _only_names_the_columns(grid, top, first):
            continue
        rows = [row for row in range(top + 1, len(grid.rows)) if grid.rows[row] != grid.rows[top]]
        rows = [row for row in rows if _has_offsets(grid, row, first)]
        shift = int(first == 0)  # the corner cell was left out, as it is between spaces
        width = len(grid.rows[top]) + shift
        lengths = [len(grid.rows[row]) for row in rows]
        if len(rows) > 1 and np.median(lengths) <= width <= max(lengths):
            if not _is_table(grid, first + shift, rows):
                return None
            _check_headings(grid, top, first + shift, rows)
            return _read(grid, top, first, shift, rows)
    return None


def _only_names_the_columns(grid: Grid, top: int, first: int) -> bool:
    """Whether the row under this one gives the positions, as heights do under "WL 1", "WL 2"."""
    if any(_position(grid, top + 1, column) for column in range(first)) or _first_position(grid, top + 1) != first:
        return False
    corner = " ".join(grid.text(top + 1, column) for column in range(first))
    named = length_in(grid, top, first) is None and not corner.strip()
    return named or bool(mentions(f"{STATION}|{WATERLINE}|distance|position|{LENGTH_PATTERN}", corner))


def _check_headings(grid: Grid, top: int, first: int, rows: list[int]) -> None:
    """The first row of offsets can look like headings, if the real ones give no positions or there are none."""
    if _position(grid, top, 0) is None:
        return
    above = [row for row in range(top) if sum(cell != "" for cell in grid.rows[row]) >= max(len(grid.rows[top]) - 1, 3)]
    steps = np.diff([_required_position(grid, row, first - 1).value for row in rows])
    has_corner = len(grid.rows[top]) >= max(len(grid.rows[row]) for row in rows)
    if (above and has_corner) or ((steps < 0).any() and (steps > 0).any()):
        raise HullkitError(
            f"{grid.where(above[-1] if above else top)}: the headings do not say where the stations and waterlines "
            "lie. Head each row and column with its distance or height."
        )


def _first_position(grid: Grid, row: int) -> int | None:
    """The column from which a row is a rising or falling series of positions."""
    positions = [_position(grid, row, column) for column in range(len(grid.rows[row]))]
    first = next((column for column, position in enumerate(positions) if position), None)
    if first is None or len(positions) - first < 2:
        return None
    if first == 0 and positions[0] == Length(0.0) and len(grid.rows[row + 1]) == len(positions):
        first = 1  # a 0 in the corner
    values = [position.value for position in positions[first:] if position]
    steps = np.sign(np.diff(values))
    return (
        first
        if len(values) > 1 and 2 * len(values) > len(positions) - first and abs(steps.sum()) > len(steps) / 2
        else None
    )


def _has_offsets(grid: Grid, row: int, first: int) -> bool:
    """Notes and units have words where the offsets would be; a station beyond the hull has only its position."""
    cells = range(max(first, 1), len(grid.rows[row]))
    if grid.text(row, 0).startswith("#") and not grid.text(row, 0)[1:2].isdigit():
        return False
    return any(length_in(grid, row, column) for column in cells) or bool(_position(grid, row, max(first, 1) - 1))


def _is_table(grid: Grid, first: int, rows: list[int]) -> bool:
    """Three bare columns of points can begin like a table, but their x repeats."""
    labels = [grid.cell(row, first - 1) for row in rows]
    return 3 * len(set(labels)) > 2 * len(labels)


def _read(grid: Grid, top: int, first: int, shift: int, rows: list[int]) -> Offsets:
    columns = range(first + shift, len(grid.rows[top]) + shift)
    for row in rows:
        count = len(grid.rows[row])
        if count > columns.stop or (grid.delimiter == " " and 1 < count < columns.stop and not grid.aligned):
            raise HullkitError(
                f"{grid.where(row)} has {count} cells, but the headings call for {columns.stop}. Write a dash for "
                "each blank, and do not use commas both between numbers and within them."
            )
    across = [_required_position(grid, top, column - shift) for column in columns]
    down = [_required_position(grid, row, columns.start - 1) for row in rows]
    corner = " ".join(grid.text(top, column) for column in range(first))
    across_words = " ".join(grid.text(top, column - shift) for column in columns)
    down_words = " ".join(grid.text(row, columns.start - 1) for row in rows)
    taken = {top, *rows}
    others = [row for row in range(len(grid.rows)) if row not in taken]
    titles = [" ".join(map(str, grid.rows[row])) for row in others] + [corner]
    stations_down = _stations_run_down(across, down, (across_words, down_words), titles)
    cells = np.array([[(row, column) for column in columns] for row in rows])
    cells = (cells if stations_down else cells.transpose(1, 0, 2)).reshape(-1, 2)
    (x, x_words), (z, z_words) = ((down, down_words), (across, across_words))[:: 1 if stations_down else -1]
    table = Offsets(grid, [*x], [_offset(grid, *cell) for cell in cells.tolist()], [*z], titles, cells.tolist())
    table.numbered = not mentions("x", f"{corner} {x_words}")
    heights = [height.value for height in z]
    if heights[-1] < 30 and heights == list(range(1, len(z) + 1)) and mentions("wl", z_words) and not z[-1].unit:
        table.doubts.append(f"Took WL 1 to {len(z)} for heights. If they are numbers, head them with their heights.")
    return table


def _stations_run_down(across: list[Length], down: list[Length], words: tuple[str, str], titles: list[str]) -> bool:
    """By the labels across and down; or else a hull is longer than it is deep; or else by the corner cell."""
    if mentions(WATERLINE, words[0]) or mentions(STATION, words[1]):
        return True
    if mentions(STATION, words[0]) or mentions(WATERLINE, words[1]):
        return False
    spans = [float(np.ptp([at.value * (at.unit or 1) for at in line])) or 1e-300 for line in (down, across)]
    longer = np.log(spans[0] / spans[1])
    units = declared_units(titles)
    station = mentions(STATION, titles[-1])
    waterline = mentions(WATERLINE, titles[-1])
    if len(units["x"]) == len(units["z"]) == 1 and units["x"] != units["z"]:
        shift = np.log(min(units["x"]) / min(units["z"]) / USUAL_SLENDERNESS)
        return bool(abs(shift + longer) < abs(shift - longer))
    # Stations that are only numbered need not span more than the waterlines do.
    if not (station or waterline) or (station and waterline and abs(longer) > 1):
        return bool(longer > 0)
    return station.start() < waterline.start() if station and waterline else bool(station)


def _position(grid: Grid, row: int, column: int) -> Length | None:
    """A heading such as 1.5, "WL 1.5", "z = 1500 mm" or "BL"."""
    text = grid.text(row, column)
    if _BASELINE.fullmatch(text):
        return Length(0.0)
    if len(text) > 40:
        return None
    label = _LABEL.fullmatch(re.sub(r"[(\[](\w+)[)\]]", r"\1", text))
    return length_in(grid, row, column) or (label and length_in(grid, row, column, label[1]))


def _required_position(grid: Grid, row: int, column: int) -> Length:
    position = _position(grid, row, column)
    if position is None:
        raise HullkitError(
            f"{grid.where(row, column)}: {grid.text(row, column)!r} does not say where this station or waterline "
            "lies. Head it with its distance or height, or remove it."
        )
    return position


def _offset(grid: Grid, row: int, column: int) -> Length | None:
    length = length_in(grid, row, column)
    text = grid.text(row, column)
    if length is None and text.lower() not in DASHES:
        is_date = re.match(r"\d{4}-\d\d-\d\d|\d+[/.]\d+[/.]\d+|\d+[-. ]+[A-Za-z]{3}", text)
        hint = " The spreadsheet has made a date of it: format the cells as text and enter it again." if is_date else ""
        raise HullkitError(f"{grid.where(row, column)}: {text!r} is not a length.{hint}")
    return length
