"""Tables of results: pandas DataFrames that state their units, and the files they are written to."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hullkit_geometry.display import formatted as formatted
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, atomic_path, write_text

if TYPE_CHECKING:
    import pandas as pd

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def table(data: Any, units: Mapping[str, str], index: str | None = None) -> pd.DataFrame:
    """A DataFrame of `data` whose `attrs["units"]` maps column names to units."""
    import pandas as pd

    frame = pd.DataFrame(data)
    if index:
        frame = frame.set_index(index)
    frame.attrs["units"] = dict(units)
    return frame


def flattened(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with a named index as its first columns."""
    return frame.reset_index() if any(frame.index.names) else frame


def with_units(frame: pd.DataFrame) -> pd.DataFrame:
    """The table for people: flattened, with each unit in its heading."""
    units = frame.attrs.get("units", {})
    return flattened(frame).rename(columns=lambda name: f"{name} ({units[name]})" if units.get(name) else str(name))


def write_csv(frame: pd.DataFrame, path: PathLike) -> None:
    """Write a table that spreadsheets open with its accents intact and none of its text taken for a formula."""

    def inert(value: Any) -> Any:
        return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value

    text = flattened(frame).map(inert).rename(columns=inert).to_csv(index=False, float_format="%.10g")
    write_text(path, text, "utf-8-sig")


def write_xlsx(sheets: Mapping[str, pd.DataFrame], path: PathLike) -> None:
    """Write tables to a workbook, one to a sheet, with text always stored as text."""
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, frame in sheets.items():
        # openpyxl numbers a repeated title, so leave it room within Excel's 31 characters.
        sheet = book.create_sheet(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", title)[:28].strip() or "Sheet")
        shown = with_units(frame)
        for row, values in enumerate([shown.columns, *shown.itertuples(index=False)], start=1):
            for column, value in enumerate(values, start=1):
                cell = sheet.cell(row, column, _cell_value(value))
                if isinstance(cell.value, str):
                    cell.data_type = "s"
        for cells in sheet.columns:
            cells[0].font = Font(bold=True)
            longest = max((len(cell.value) for cell in cells if isinstance(cell.value, str)), default=0)
            sheet.column_dimensions[cells[0].column_letter].width = min(max(longest + 2, 12), 60)
        sheet.freeze_panes = "A2"
    with atomic_path(path) as scratch:
        book.save(scratch)


def write_tables(sheets: Mapping[str, pd.DataFrame], path: PathLike) -> None:
    """All the tables to an .xlsx, or the first to a .csv."""
    if table_suffix(path) == ".xlsx":
        write_xlsx(sheets, path)
    else:
        write_csv(next(iter(sheets.values())), path)


def table_suffix(path: PathLike) -> str:
    if (suffix := Path(path).suffix.lower()) not in (".csv", ".xlsx"):
        raise HullkitError(f"Cannot write a table as {Path(path).name}: end the name in .csv or .xlsx.")
    return suffix


def _cell_value(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value if value is None or isinstance(value, int | float) else _CONTROL_CHARACTERS.sub(" ", str(value))
