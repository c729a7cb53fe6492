"""An estimated lightship."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.rendering import blocks_html, brief_text
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.loading import Mass
from hullkit_geometry.display import Fact
from hullkit_geometry.numbers import Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike


class EstimatedMasses(tuple[Mass, ...]):
    """A tuple of masses that prints as a rounded table, whereas a single `Mass` prints exactly."""

    __slots__ = ()

    def __repr__(self) -> str:
        return brief_text([self._table()]) if self else "()"

    def _repr_html_(self) -> str:
        return blocks_html([self._table()])

    def _table(self) -> Table:
        columns: dict[str, list[str] | list[float]] = {"name": [item.name for item in self]}
        columns["mass"] = [item.mass for item in self]
        for axis, name in enumerate(("lcg", "tcg", "vcg")):
            columns[name] = [item.centre[axis] for item in self]
        return Table("Masses of the lightship", table(columns, {"mass": "t", "lcg": "m", "tcg": "m", "vcg": "m"}))


@dataclass(frozen=True)
class Lightship(Result):
    """An estimated lightship.

    Attributes
    ----------
    method
        The method of the estimate.
    mass
        The whole lightship, which is the sum of the next four [t].
    steel, outfit, machinery
        The three groups [t].
    reserve
        The margin on them [t].
    parts
        The mass of each item that the method distinguishes [t].
    hull_vcg
        The height of the bare hull's centre of gravity [m], where the method gives one; otherwise None.
    centre
        The centre of gravity (x, y, z) of `masses` [m]. None for plain particulars.
    masses
        The lightship spread along the hull, ready for `ship.with_lightship`. Empty for plain particulars.
    """

    method: str
    mass: float
    steel: float
    outfit: float
    machinery: float
    reserve: float
    parts: Mapping[str, float]
    hull_vcg: float | None
    centre: Point | None
    masses: tuple[Mass, ...] = field(repr=False)
    _masses_by_group: Mapping[str, Sequence[Mass]] | None = field(default=None, repr=False, compare=False)

    def table(self) -> pd.DataFrame:
        """The parts of the lightship.

        Returns
        -------
        pandas.DataFrame
            One row for each part: its `mass` [t] and its `share` of the lightship [%].
        """
        return parts_table(self.parts)

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the parts as bars, and for a ship their mass per metre along the hull.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the bars.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.concept.weights.plots import plot_lightship

        title = f"Lightship {self.mass:,.0f} t ({self.method})"
        return plot_lightship(title, self.parts, self._masses_by_group or {}, path, ax)

    def _summary(self) -> Iterator[Block]:
        facts: list[Fact] = [("Mass", self.mass, "t")]
        if self.centre is not None:
            facts += [("LCG", self.centre[0], "m"), ("VCG", self.centre[2], "m")]
        yield Facts("Estimated lightship", tuple(facts))
        yield Table(f"Lightship by {self.method}", self.table())


def parts_table(parts: Mapping[str, float]) -> pd.DataFrame:
    rows = [{"part": name, "mass": mass, "share": 100 * mass / sum(parts.values())} for name, mass in parts.items()]
    return table(rows, {"mass": "t", "share": "%"}, "part")
