"""Users' lists, one record to a row, from CSV, TXT and XLSX files."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, overload

from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.spreadsheets.cells import Grid, read_grids, readings
from hullkit_geometry.units import JOINED_MOMENT_PATTERN, find_unit, metres_in, unit_pattern

Default = TypeVar("Default")

HEADING_ROWS = 100  # how far down the headings may stand
_REQUIRED: Any = object()
_UNIT = f"{unit_pattern()}|{JOINED_MOMENT_PATTERN}"
SAME_FIGURES = 0.01  # of a column's largest: what rounding in a coarser unit may change
_BLANKS = {"", "-", "--", "–", "—", "n/a"}
_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum|summe|totaal|totalt|i alt)\s*:?", re.IGNORECASE)


@dataclass(frozen=True)
class Record:
    """One row. A field whose column the file lacks reads as an empty cell."""

    grid: Grid
    row: int
    columns: Mapping[str, int]
    units: Mapping[str, str | None]
    headings: Mapping[str, Sequence[str]]  # those that each field accepts

    @property
    def where(self) -> str:
        """The file and row, for messages."""
        return self.grid.where(self.row)

    def text(self, field: str) -> str:
        return self.grid.text(self.row, self.columns[field]) if field in self.columns else ""

    def unit(self, field: str) -> str | None:
        """The unit that the column's heading gives, in lower case, as "kg" in "Mass (kg)"."""
        return self.units.get(field)

    def is_named_by_unit(self, field: str) -> bool:
        """Whether what looks like the column's unit is also one of the field's headings, as "KG" is."""
        return self.unit(field) in self.headings[field]

    @overload
    def number(self, field: str) -> float: ...
    @overload
    def number(self, field: str, default: Default) -> float | Default: ...
    def number(self, field: str, default: Any = _REQUIRED) -> Any:
        """A finite number. An empty cell or a dash gives `default`, and is an error without one."""
        text = self.text(field)
        column = self.columns.get(field)
        if column is None or text.casefold() in _BLANKS:
            if default is _REQUIRED:
                raise HullkitError(f"{self.grid.where(self.row, column)}: {field} is missing.")
            return default
        number = self.grid.number(self.row, column)
        if number is None and (unit := self.unit(field)) and text.casefold().endswith(unit):
            number = self.grid.number(self.row, column, text[: -len(unit)].strip())
        if number is None:
            hint = " Open the workbook, let it calculate and save it." if text.startswith("=") else ""
            raise HullkitError(f"{self.grid.where(self.row, column)}: {field} must be a number, not {text!r}.{hint}")
        return number


def read_records(path: PathLike, columns: Mapping[str, Sequence[str]], required: Collection[str]) -> list[Record]:
    """The rows under the first row of headings that has every `required` field.

    `columns` gives the accepted headings of each field, the best first; the field's own name is always one.
    Case, spacing, punctuation and a unit do not matter. Other columns, title rows, empty rows, repeated headings,
    comments ("# ...") and rows of totals are passed over.
    """
    grids = read_grids(path)
    records = find_records(grids, columns, required)
    if records is None:
        found = [
            _columns_by_field(grid, row, columns) for grid in grids for row in range(min(len(grid.rows), HEADING_ROWS))
        ]
        nearest = max(found, key=len)
        wanted = [f"{field} (headed {' or '.join(map(repr, columns[field] or [field]))})" for field in required]
        missing = [text for field, text in zip(required, wanted, strict=True) if field not in nearest]
        raise HullkitError(f"{grids[0].name} has no column for {', '.join(missing) or 'any known heading'}.")
    if not records:
        raise HullkitError(f"{grids[0].name} has headings but no rows under them.")
    if records[0].grid.guessed_encoding:
        texts = ((record, record.text(field)) for record in records for field in columns)
        if accented := next(((record, text) for record, text in texts if not text.isascii()), None):
            warn(
                f"{accented[0].where}: the file is not Unicode, so {accented[1]!r} was read as Windows-1252. "
                "If that looks wrong, save the file as UTF-8."
            )
    return records


def find_records(
    grids: Sequence[Grid], columns: Mapping[str, Sequence[str]], required: Collection[str]
) -> list[Record] | None:
    """As `read_records`, but None if no sheet has the headings."""
    for grid in grids:
        for row in range(min(len(grid.rows), HEADING_ROWS)):
            found = _columns_by_field(grid, row, columns)
            if found and all(field in found for field in required):
                return _records(grid, row, found, columns)
    return None


def split_unit(heading: str) -> tuple[str, str | None]:
    """A heading without its unit, and the unit: "Mass (kg)", "Mass [kg]", "Mass in kg" and "mass_kg" are alike."""
    text = unicodedata.normalize("NFKC", heading).casefold().strip()
    if bracketed := re.fullmatch(r"(.*?)[(\[]\s*(?:in )?([^()\[\]]*?)\s*[)\]][\s:*]*", text):
        return bracketed[1], bracketed[2] or None
    if trailing := re.fullmatch(rf"(?:(.*?)(?: in |[\s_,/]+))??({_UNIT})", text):
        return trailing[1] or "", trailing[2]
    return text, None


def _key(heading: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", heading).casefold())


def _columns_by_field(grid: Grid, row: int, columns: Mapping[str, Sequence[str]]) -> dict[str, list[int]]:
    """For each field, the columns of this row that bear its best heading."""
    keys = [{_key(cell), _key(split_unit(cell)[0])} - {""} for cell in map(str, grid.rows[row][:1000])]
    found = {}
    for field, headings in columns.items():
        for heading in map(_key, (*headings, field)):
            if places := [column for column, names in enumerate(keys) if heading in names]:
                found[field] = places
                break
    return found


def _records(grid: Grid, top: int, found: dict[str, list[int]], headings: Mapping[str, Sequence[str]]) -> list[Record]:
    for field, (first, *others) in found.items():
        for other in others:
            if not _repeats_in_another_unit(grid, top, first, other):
                raise HullkitError(f"{grid.where(top, other)}: a second column for {field}. Remove or rename one.")
    columns = {field: places[0] for field, places in found.items()}
    units = {field: split_unit(grid.text(top, column))[1] for field, column in columns.items()}
    rows = [row for row in range(top + 1, len(grid.rows)) if grid.rows[row] != grid.rows[top]]
    rows = [row for row in rows if not re.match(r"#($|[ #])|//", grid.text(row, 0))]
    if rows and _is_units(grid, rows[0]):
        unit_row = rows.pop(0)
        for field, column in columns.items():
            below = split_unit(grid.text(unit_row, column))[1]
            # A length's heading may look like a unit, as KG does.
            if units[field] is None or (units[field] in headings[field] and metres_in(below or "")):
                units[field] = below
    rows = [row for row in rows if not _TOTAL.fullmatch(next(str(c) for c in grid.rows[row] if c != ""))] or rows
    rows = _without_footnotes(grid, rows) if len(columns) > 1 else rows
    for row in rows:
        # A stray delimiter moves the cells after it into the wrong columns.
        if grid.delimiter in (",", " ") and len(grid.rows[row]) > len(grid.rows[top]):
            cause = "a comma" if grid.delimiter == "," else "a space"
            raise HullkitError(
                f"{grid.where(row)} has {len(grid.rows[row])} cells under {len(grid.rows[top])} headings. "
                f"Give every column a heading, and put quotes round any name or number that holds {cause}."
            )
    filled = [row for row in rows if any(grid.cell(row, column) != "" for column in columns.values())]
    return [Record(grid, row, columns, units, headings) for row in filled]


def _repeats_in_another_unit(grid: Grid, top: int, first: int, second: int) -> bool:
    """Whether two columns give the same figures in two units, as "Weight kgs" and "Weight lbs" do."""
    one, other = (find_unit(split_unit(grid.text(top, column))[1] or "") for column in (first, second))
    if one is None or other is None or one is other or one.quantity != other.quantity:
        return False
    pairs = [
        ((grid.number(row, first) or 0.0) * one.size, (grid.number(row, second) or 0.0) * other.size)
        for row in range(top + 1, len(grid.rows))
    ]
    largest = max((abs(value) for value, _ in pairs), default=0.0)
    return all(abs(value - repeated) <= SAME_FIGURES * largest for value, repeated in pairs)


def _is_units(grid: Grid, row: int) -> bool:
    parts = [split_unit(str(cell)) for cell in grid.rows[row] if str(cell) not in _BLANKS]
    return any(unit and not name for name, unit in parts) and not any(re.search(r"\d", name) for name, _ in parts)


def _without_footnotes(grid: Grid, rows: list[int]) -> list[int]:
    """Lone texts that stand under the table, an empty row apart from it, are notes."""
    for index in range(len(rows) - 1, 0, -1):
        cells = [str(cell) for cell in grid.rows[rows[index]] if cell != ""]
        if len(cells) > 1 or readings(cells[0]):
            break
        if grid.lines[rows[index]] > grid.lines[rows[index] - 1] + 1:
            return _without_footnotes(grid, rows[:index])
    return rows
