"""Numbers as people read them, and tables of them for a notebook. Hulls and results share these."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

Fact = tuple[str, float | int | str | None, str]  # label, value and unit

NOISE = 1e-9  # a smaller number is what rounding left of a zero


def formatted(values: Iterable[Any]) -> list[str]:
    """A column as text, with the decimals that suit its largest number. A missing value is blank."""
    values = list(values)
    largest = max((abs(value) for value in values if isinstance(value, float) and math.isfinite(value)), default=0.0)
    if largest >= 1000:
        decimals = 1
    elif largest >= 1 or largest < NOISE:
        decimals = 3
    else:
        decimals = 3 - math.floor(math.log10(largest))

    def text(value: Any) -> str:
        if isinstance(value, float):
            return "" if math.isnan(value) else f"{value:z,.{decimals}f}"
        return "" if value is None else str(value)

    return [text(value) for value in values]


def html_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[bool]) -> str:
    """Every cell stays text, whatever it holds."""

    def line(tag: str, cells: Sequence[str]) -> str:
        sides = ("right" if is_number else "left" for is_number in numeric)
        written = (
            f'<{tag} style="text-align:{side}">{html.escape(cell)}</{tag}>'
            for cell, side in zip(cells, sides, strict=True)
        )
        return f"<tr>{''.join(written)}</tr>"

    caption = f'<caption style="caption-side:top;text-align:left;font-weight:bold">{html.escape(title)}</caption>'
    head = f"<thead>{line('th', headings)}</thead>" if headings else ""
    body = "".join(line("td", row) for row in rows)
    return f"<table>{caption}{head}<tbody>{body}</tbody></table>"


def notebook_html(parts: Iterable[str]) -> str:
    """The classes keep Jupyter from reading a user's dollar signs as mathematics."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def facts_html(title: str, facts: Iterable[Fact]) -> str:
    """A notebook's table of single figures."""
    rows = [(label, *formatted([value]), unit) for label, value, unit in facts]
    return notebook_html([html_table(title, (), rows, (False, True, False))])


class Tabulated:
    """A value that a few single figures describe. It keeps its own `repr`, and shows as a table in a notebook."""

    def _facts(self) -> Iterable[Fact]:
        raise NotImplementedError(f"{type(self).__name__} must say how it is shown.")

    def _caption(self) -> str:
        return type(self).__name__

    def _repr_html_(self) -> str:
        return facts_html(self._caption(), self._facts())

    def to_frame(self) -> pd.DataFrame:
        """The main figures as a table, unrounded.

        Returns
        -------
        pandas.DataFrame
            One figure to a row, under `item`, `value` and `unit`.
        """
        return facts_frame(self._facts())


def facts_frame(facts: Iterable[Fact]) -> pd.DataFrame:
    import pandas as pd

    frame = pd.DataFrame(list(facts), columns=["item", "value", "unit"])
    frame.attrs["units"] = {}
    return frame
