"""Results on standard output, for people or as JSON; progress on standard error."""

from __future__ import annotations

import dataclasses
import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Table as RichTable
from rich.text import Text as RichText

from hullkit.core.blocks import Block, Facts, Heading, Table, Text, Verdicts
from hullkit.core.checks import Check, HasChecks
from hullkit.core.grids import grid_of
from hullkit.core.results import Result, blocks_of
from hullkit.core.tables import flattened


def print_blocks(blocks: Iterable[Block]) -> None:
    """Print report blocks. Pictures are left out, and users' text is never read as markup."""
    console = Console(markup=False, highlight=False, emoji=False)
    for block in blocks:
        if isinstance(block, Heading):
            console.print(f"\n{block.text}", style="bold underline")
        elif isinstance(block, Text):
            console.print(block.text, soft_wrap=True)
        elif isinstance(block, Facts | Table | Verdicts):
            table = _rich_table(block)
            console.print(f"\n{block.title}", style="bold", soft_wrap=True)
            # A narrow window must wrap the lines, and never cut digits from a number.
            width = max(console.width, console.measure(table, options=console.options.update_width(10_000)).maximum)
            Console(markup=False, highlight=False, emoji=False, width=width).print(table)


def print_result(result: Result) -> None:
    print_blocks(blocks_of(result))


def _rich_table(block: Facts | Table | Verdicts) -> RichTable:
    grid = grid_of(block)
    table = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, show_header=bool(grid.headings))
    for column, is_number in enumerate(grid.numeric):
        heading = "\n".join(row[column] for row in (grid.headings, grid.units) if row)
        table.add_column(heading, justify="right" if is_number else "left")
    if isinstance(block, Verdicts):
        for (*cells, verdict), check in zip(grid.rows, block.checks.checks, strict=True):
            table.add_row(*cells, RichText(verdict, "green" if check.passed else "bold red"))
    else:
        for row in grid.rows:
            table.add_row(*row)
    return table


def print_json(value: Any) -> None:
    print(json.dumps(jsonable(value), indent=2, allow_nan=False))


def jsonable(value: Any) -> Any:
    """Records, tables and arrays as plain data. NaN becomes null, and a field hidden from `repr` is left out."""
    if isinstance(value, Check):
        return jsonable(dataclasses.asdict(value) | {"margin": value.margin, "passed": value.passed})
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        shown = {item.name: getattr(value, item.name) for item in dataclasses.fields(value) if item.repr}
        if isinstance(value, HasChecks):
            shown |= {key: getattr(value, key) for key in ("passed", "verdict", "notes", "not_checked")}
        return jsonable(shown)
    if hasattr(value, "columns"):
        return jsonable(flattened(value).to_dict("records"))
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return [jsonable(item) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if value is None or isinstance(value, int | str) else str(value)


@contextmanager
def progress(description: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, or one line elsewhere. Call what it yields with (done, total)."""
    console = Console(stderr=True, markup=False, highlight=False)
    if not console.is_terminal:
        console.print(f"{description} ...", soft_wrap=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
