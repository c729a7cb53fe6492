"""The one shape of every result: it prints briefly, shows in a notebook, gives a table and draws itself."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.rendering import blocks_html, brief_text
from hullkit_geometry.display import facts_frame
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Result:
    """What an analysis returns. It prints in a few rounded lines with units, and shows as a table in a notebook."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        # A dataclass writes a repr of all its fields unless the class itself holds one.
        cls.__repr__ = cls.__repr__  # type: ignore[method-assign]

    def _summary(self) -> Iterator[Block]:
        """The main figures, the most important first. It computes nothing slow and warns of nothing."""
        raise NotImplementedError(f"{type(self).__name__} must say how it is shown.")

    def _details(self) -> Iterator[Block]:
        """What a command and the report print after the summary."""
        yield from ()

    def _brief(self) -> Iterator[Block]:
        return self._summary()

    def _in_full(self) -> Iterator[Block]:
        yield from self._summary()
        yield from self._details()

    def __repr__(self) -> str:
        return brief_text(self._brief())

    def _repr_html_(self) -> str:
        return blocks_html(self._brief())

    def to_frame(self) -> pd.DataFrame:
        """The main figures as a table, unrounded.

        Returns
        -------
        pandas.DataFrame
            A copy of the data, with the columns' units in `attrs["units"]`. Single figures come one to a row, under
            `item`, `value` and `unit`.
        """
        blocks = list(self._summary())
        tables = [block for block in blocks if isinstance(block, Table)]
        if tables:
            return tables[0].frame.copy()
        return facts_frame(row for block in blocks if isinstance(block, Facts) for row in block.rows)

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the main figures as a table, to stand beside other plots.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.core.plots import plot_text

        return plot_text(brief_text(self._brief()), path, ax)


def blocks_of(result: Result) -> Iterator[Block]:
    """A result as the commands and the report print it."""
    return result._in_full()
