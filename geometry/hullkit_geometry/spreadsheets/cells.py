"""The cells of a CSV, TXT or XLSX file, however it was saved, and the numbers written in them."""

import csv
import io
import math
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, decode, read_bytes

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_CELLS = 2_000_000

Cell = str | float  # "" is an empty cell

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+|[1-9]\d?(?:{other}\d\d)+{other}\d{{3}})"
        rf"(?:{mark_pattern}\d*)?|{mark_pattern}\d+)(?:[eE][+-]?\d{{1,3}})?"
    )
    for mark, mark_pattern, other in ((".", r"\.", ","), (",", ",", r"\."))
}


@dataclass(frozen=True)
class Grid:
    """One sheet. `rows` may differ in length, and `lines` gives each one's number as an editor shows it."""

    name: str
    rows: list[list[Cell]]
    lines: list[int]
    delimiter: str = ""  # none for a workbook; " " for any run of spaces
    guessed_encoding: bool = False
    aligned: bool = False  # whether cells between spaces stand in columns, so that it is known which ones are empty

    def cell(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def text(self, row: int, column: int) -> str:
        cell = self.cell(row, column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def where(self, row: int, column: int | None = None) -> str:
        place = f"{self.name}, row {self.lines[row]}"
        return place if column is None else f"{place} (cell {_column_letters(column)}{self.lines[row]})"

    def number(self, row: int, column: int, text: str | None = None) -> float | None:
        """The number in a cell, or in `text` cut from it, or None if there is none. An ambiguous one is an error."""
        cell = self.cell(row, column) if text is None else text
        if not isinstance(cell, str):
            return cell
        found = readings(cell)
        if len(set(found.values())) < 2:
            return next(iter(found.values()), None)
        marks = self._decimal_marks[column] or set().union(*self._decimal_marks.values())
        if not marks and "." in cell and self.delimiter != ";":
            marks = {"."}
        if len(marks) != 1:
            small, large = sorted(found.values(), key=abs)
            raise HullkitError(
                f"{self.where(row, column)}: {cell!r} could mean {small:g} or {large:g}. "
                "Write it without a thousands mark, or with another number of decimals."
            )
        return found[next(iter(marks))]

    @cached_property
    def _decimal_marks(self) -> dict[int, set[str]]:
        """For each column, the decimal marks that its unambiguous numbers use."""
        marks: dict[int, set[str]] = {column: set() for column in range(max(map(len, self.rows)))}
        for row in self.rows:
            for column, cell in enumerate(row):
                if isinstance(cell, str) and len(found := readings(cell)) == 1:
                    marks[column].update(found)
        return marks


def readings(text: str) -> dict[str, float]:
    """What a text means as a number, for each decimal mark with which it is one."""
    if len(text) > 40:
        return {}
    text = re.sub(r"^'?([+-]?) ?", r"\1", unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-"))
    found = {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        for mark, pattern in _NUMBER.items()
        if pattern.fullmatch(text)
    }
    return {mark: value for mark, value in found.items() if math.isfinite(value)}


def read_grids(path: PathLike) -> list[Grid]:
    """The sheets of a workbook that hold anything, or the one table of a text file."""
    data = read_bytes(path, MAX_BYTES)
    name = str(Path(path))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise HullkitError(f"{name} is an old or protected Excel workbook. Save it as plain .xlsx or .csv.")
    grids = _workbook(name, data) if data.startswith(b"PK\x03\x04") else [_text_table(name, data)]
    grids = [grid for grid in grids if grid.rows]
    if not grids:
        raise HullkitError(f"{name} is empty.")
    return grids


def _grid(name: str, numbered: Any, delimiter: str = "", guessed: bool = False) -> Grid:
    rows = []
    lines = []
    count = 0
    for line, values in numbered:
        row = [_tidy_cell(value) for value in values]
        count += len(row) + 1
        if count > MAX_CELLS:
            raise HullkitError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
        while row and row[-1] == "":
            row.pop()
        if row:
            rows.append(row)
            lines.append(line)
    return Grid(name, rows, lines, delimiter, guessed)


def _tidy_cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    text = "" if value is None else str(value)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def _workbook(name: str, data: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    def sheets(data_only: bool) -> list[Grid]:
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in shown:
            sheet.reset_dimensions()  # some programs state the size wrongly
        return [
            _grid(name if len(shown) == 1 else f"{name}, sheet {sheet.title!r}", enumerate(sheet.values, start=1))
            for sheet in shown
        ]

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED_BYTES:
            raise HullkitError(f"{name} unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:,.0f} MB.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            grids = sheets(data_only=False)
            if any(str(cell).startswith("=") for grid in grids for row in grid.rows for cell in row):
                _fill_in_results(grids, sheets(data_only=True))
    except HullkitError:
        raise
    except Exception as cause:  # openpyxl passes on whatever its zip and XML readers raise
        raise HullkitError(
            f"{name} is damaged, or is not an .xlsx workbook. Save it again as .xlsx or .csv."
        ) from cause
    return grids


def _fill_in_results(formulas: list[Grid], results: list[Grid]) -> None:
    """A formula that was saved without a result stays as text, so that it cannot pass for an empty cell."""
    for grid, values in zip(formulas, results, strict=True):
        calculated = dict(zip(values.lines, values.rows, strict=True))
        for line, row in zip(grid.lines, grid.rows, strict=True):
            for column, value in enumerate(calculated.get(line, [])[: len(row)]):
                if value != "":
                    row[column] = value


def _text_table(name: str, data: bytes) -> Grid:
    text, guessed = decode(data)
    text = text.rstrip("\0")
    if "\0" in text:
        raise HullkitError(f"{name} is not a text table or an .xlsx workbook.")
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        delimiter = declared[1]
        text = text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text)
    if delimiter == " ":
        rows, aligned = _spaced_rows(text.expandtabs().split("\n"))
        return replace(_grid(name, enumerate(rows, start=1), delimiter, guessed), aligned=aligned)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        grid = _grid(name, ((reader.line_num, row) for row in reader), delimiter, guessed)
    except csv.Error as cause:
        raise HullkitError(f"{name}, row {reader.line_num}: {cause}. Is a closing quote missing?") from cause
    if text.count('"') % 2 and grid.rows and str(grid.rows[-1][-1]).count(delimiter) > 1:
        raise HullkitError(f"{grid.where(len(grid.rows) - 1)}: a quote that opens at or above this row never closes.")
    return grid


def _delimiter(text: str) -> str:
    unquoted = re.sub(r'(?<![\d\'])"[^"]*"', "q", text[:200_000])
    lines = [line for line in unquoted.split("\n") if line.strip()]
    lines = [line for line in lines if len(re.findall(r"\d+", line)) > 1] or lines

    def most_lines(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in lines) > len(lines)

    for mark in ";\t|":
        if most_lines(rf"\S *{re.escape(mark)}") and not (mark == "\t" and most_lines(r",\t")):
            return mark
    # Between spaced numbers a comma is a decimal mark, and then it has a digit on each side and is the only one.
    separating_comma = r"(?<!\d),|,(?!\d)|,[^\s,]*,"
    return "," if most_lines(separating_comma) or (most_lines(",") and not most_lines(r"\d\s+[-+]?\d")) else " "


def _spaced_rows(lines: list[str]) -> tuple[list[list[str]], bool]:
    """Cells between spaces. Where the columns line up, a gap in one is an empty cell; also gives whether they do."""
    numeric = [line for line in lines if len(re.findall(r"\d+", line)) > 1]

    def evenness(pattern: str) -> int:
        counts = Counter(len(re.findall(pattern, line)) for line in numeric)
        crowded = any(re.search(r"\d [-+]?\d", cell) for line in numeric for cell in re.findall(pattern, line))
        return 0 if crowded else max((count for size, count in counts.items() if size > 1), default=0)

    single = r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?'
    phrase = r"\S+(?: \S+)*"
    pattern = phrase if evenness(phrase) >= max(evenness(single), 1) else single
    found = [list(re.finditer(pattern, line)) for line in lines]
    width = max((len(row) for row in found if 2 * sum(bool(readings(cell[0])) for cell in row) > len(row)), default=0)
    full = [row for row in found if len(row) == width and any(readings(cell[0]) for cell in row)]
    spans = [(min(row[i].start() for row in full), max(row[i].end() for row in full)) for i in range(width)]
    padded = any("  " in line.strip() for line in numeric)
    aligned = padded and all(spans[i][1] < spans[i + 1][0] for i in range(width - 1))
    rows = []
    for row in found:
        cells = [re.sub(r'^"(.*)"$', r"\1", cell[0]) for cell in row]
        if aligned and len(row) < width:
            places = [[i for i, (a, b) in enumerate(spans) if a < cell.end() and cell.start() < b] for cell in row]
            if all(len(place) == 1 for place in places) and len({place[0] for place in places}) == len(row):
                placed = {place[0]: cell for place, cell in zip(places, cells, strict=True)}
                cells = [placed.get(column, "") for column in range(width)]
        rows.append(cells)
    return rows, aligned


def _column_letters(column: int) -> str:
    return (_column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
