"""Blocks as plain text and as a notebook's HTML."""

import html
from collections.abc import Iterable
from dataclasses import replace

from hullkit.core.blocks import Block, Heading, Picture, Text
from hullkit.core.grids import GAP, Grid, grid_of
from hullkit_geometry.display import html_table, notebook_html

BRIEF_ROWS = 8
BRIEF_WIDTH = 120
BRIEF_CELL = 48
BRIEF_SENTENCE = 300
BRIEF_CHARACTERS = 1800
NOTEBOOK_ROWS = 40
MORE = f"{GAP} to_frame() and the attributes give the rest."


def grid_lines(grid: Grid) -> list[str]:
    """The headings, the units and the rows, in aligned columns."""
    header = [row for row in (grid.headings, grid.units) if any(row)]
    widths = [max(map(len, column)) for column in zip(*header, *grid.rows, strict=True)]

    def line(row: tuple[str, ...]) -> str:
        cells = zip(row, widths, grid.numeric, strict=True)
        return "  ".join(cell.rjust(width) if right else cell.ljust(width) for cell, width, right in cells).rstrip()

    return [line(row) for row in (*header, *grid.rows)]


def brief_text(blocks: Iterable[Block]) -> str:
    """As many of the blocks as a glance takes in. It says so when it leaves some out."""
    lines: list[str] = []
    for block in blocks:
        if isinstance(block, Heading | Text):
            lines.append(_shortened(block.text, BRIEF_SENTENCE))
        elif not isinstance(block, Picture):
            grid = _narrowed(grid_of(block, BRIEF_ROWS))
            lines += [_shortened(grid.title, BRIEF_SENTENCE), *(f"  {line}" for line in grid_lines(grid))]
    text = "\n".join(lines)
    if len(text) <= BRIEF_CHARACTERS:
        return text
    whole_lines, _, _ = text[:BRIEF_CHARACTERS].rpartition("\n")
    return f"{whole_lines}\n{MORE}"


def blocks_html(blocks: Iterable[Block]) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(f"<p><b>{html.escape(block.text)}</b></p>")
        elif isinstance(block, Text):
            parts.append(f"<p>{html.escape(block.text)}</p>")
        elif not isinstance(block, Picture):
            grid = grid_of(block, NOTEBOOK_ROWS)
            units = grid.units or ("",) * len(grid.headings)
            headings = [f"{name} ({unit})" if unit else name for name, unit in zip(grid.headings, units, strict=True)]
            parts.append(html_table(grid.title, headings, grid.rows, grid.numeric))
    return notebook_html(parts)


def _narrowed(grid: Grid) -> Grid:
    """Long text is cut, and a table of data loses its last columns. A number is never cut."""
    rows = tuple(
        tuple(cell if right else _shortened(cell, BRIEF_CELL) for cell, right in zip(row, grid.numeric, strict=True))
        for row in grid.rows
    )
    whole = narrow = replace(grid, rows=rows)
    count = len(grid.numeric)
    while grid.units and count > 2 and max(map(len, grid_lines(narrow))) > BRIEF_WIDTH:
        count -= 1
        narrow = Grid(
            f"{whole.title}, {count} of {len(whole.numeric)} columns",
            tuple(row[:count] for row in whole.rows),
            whole.numeric[:count],
            whole.headings[:count],
            whole.units[:count],
        )
    return narrow


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + GAP
