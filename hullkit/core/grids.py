"""Blocks as rows of text. The terminal, a result's `repr`, a notebook and the report all draw these."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from hullkit.core.blocks import Facts, Table, Verdicts
from hullkit.core.tables import flattened
from hullkit_geometry.display import facts_frame, formatted

if TYPE_CHECKING:
    import pandas as pd

GAP = "…"
CHECK_HEADINGS = ("check", "clause", "required", "actual", "margin", "unit", "verdict")


@dataclass(frozen=True)
class Grid:
    """`headings` and `units` have one entry for each column, or none at all."""

    title: str
    rows: tuple[tuple[str, ...], ...]
    numeric: tuple[bool, ...]
    headings: tuple[str, ...] = ()
    units: tuple[str, ...] = ()


def grid_of(block: Facts | Table | Verdicts, most_rows: int | None = None) -> Grid:
    """With `most_rows`, a long table keeps its ends, and a long set of checks keeps those with the least to spare."""
    if isinstance(block, Facts):
        rows = tuple((label, *formatted([value]), unit) for label, value, unit in block.rows)
        return Grid(block.title, rows, (False, True, False))
    return _check_grid(block, most_rows) if isinstance(block, Verdicts) else _table_grid(block, most_rows)


def frame_of(block: Facts | Table | Verdicts) -> pd.DataFrame:
    """The block's figures, unrounded."""
    if isinstance(block, Facts):
        return facts_frame(block.rows)
    return block.frame if isinstance(block, Table) else block.checks.checks_table()


def _check_grid(block: Verdicts, most_rows: int | None) -> Grid:
    checks = list(block.checks.checks)
    title = block.title
    if most_rows is not None and len(checks) > most_rows:
        title += f", the {most_rows} of {len(checks)} with the least margin"
        checks = sorted(checks, key=lambda check: (check.passed, check._reserve))[:most_rows]
    rows = []
    for check in checks:
        required, actual, margin = check._figures
        rows.append((check.name, check.clause, f"{check.limit} {required}", actual, margin, check.unit, check.verdict))
    return Grid(title, tuple(rows), (False, False, True, True, True, False, False), CHECK_HEADINGS)


def _table_grid(block: Table, most_rows: int | None) -> Grid:
    frame = flattened(block.frame)
    units = block.frame.attrs.get("units", {})
    count = len(frame)
    kept = count if most_rows is None or count <= most_rows else most_rows // 2
    if kept < count:
        frame = frame.iloc[[*range(kept), *range(count - kept, count)]]
    grid = Grid(
        block.title,
        rows=tuple(zip(*(formatted(values) for _, values in frame.items()), strict=True)),
        numeric=tuple(values.dtype.kind in "fiu" for _, values in frame.items()),
        headings=tuple(str(name) for name in frame.columns),
        units=tuple(units.get(name, "") for name in frame.columns) if units else (),
    )
    if kept == count:
        return grid
    gap = (GAP,) * len(grid.headings)
    return replace(grid, title=f"{grid.title} ({count:,} rows)", rows=(*grid.rows[:kept], gap, *grid.rows[kept:]))
