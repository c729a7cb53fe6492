"""Reading a study's table: its Pareto front, and what each input does to each output."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.results import Result
from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Names = str | Iterable[str]
MOST_PRINTED_INPUTS = 6


@dataclass(frozen=True)
class Goal:
    """What is sought, by column. A constraint is a rule check, a true-or-false, or a number to keep at 0 or more."""

    minimise: tuple[str, ...]
    maximise: tuple[str, ...]
    constraints: tuple[str, ...]

    @classmethod
    def of(cls, minimise: Names, maximise: Names, constraints: Names) -> Goal:
        goal = cls(*map(_names, (minimise, maximise, constraints)))
        if not goal.objectives:
            raise HullkitError("Name at least one output to minimise or maximise.")
        return goal

    @property
    def objectives(self) -> tuple[str, ...]:
        return self.minimise + self.maximise

    def costs(self, table: pd.DataFrame) -> Floats:
        """(rows, objectives), all to be minimised."""
        return np.column_stack(
            [_column(table, name) * (1 if name in self.minimise else -1) for name in self.objectives]
        )

    def violation(self, table: pd.DataFrame) -> Floats:
        """For each row 0 if it is feasible, else how far from that; infinite if it failed or lacks a figure."""
        total = np.zeros(len(table))
        for name in self.constraints:
            values = _column(table, f"{name}_margin" if f"{name}_margin" in table else name)
            is_flag = f"{name}_margin" not in table and any(isinstance(v, bool | np.bool_) for v in table[name])
            total += 1 - values if is_flag else np.maximum(-values, 0)
        return np.where(np.isnan(total) | ~np.isfinite(self.costs(table)).all(axis=1), np.inf, total)


@dataclass(frozen=True, eq=False)
class Tradeoff(Result):
    """The variants of a study, and the best among them.

    Attributes
    ----------
    front
        The feasible variants that no other beats, the best in the first objective first.
    variants
        Every variant, with a column `feasible`.
    goal
        The names that were given as `minimise`, `maximise` and `constraints`.
    """

    front: pd.DataFrame
    variants: pd.DataFrame = field(repr=False)
    goal: Goal

    @property
    def best(self) -> pd.Series:
        """The feasible variant that is best in the first objective."""
        if self.front.empty:
            errors = list(self.variants["error"].dropna()) if "error" in self.variants else []
            failed = f" {len(errors)} failed, the first with: {errors[0]}" if errors else ""
            raise HullkitError(f"None of the {len(self.variants)} variants meets the constraints.{failed}")
        return self.front.iloc[0]

    def to_frame(self) -> pd.DataFrame:
        """Every variant.

        Returns
        -------
        pandas.DataFrame
            A copy of `variants`, with a further column `on_front`.
        """
        return _with_no_units(self.variants.assign(on_front=self.variants.index.isin(self.front.index)))

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the front among all variants; for a single objective, the best so far.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which get the first two objectives.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.study.plots import plot_tradeoff

        return plot_tradeoff(self.variants, self.front, self.goal.minimise, self.goal.maximise, path, ax)

    def _summary(self) -> Iterator[Block]:
        goal = self.goal
        aims = {"minimise": goal.minimise, "maximise": goal.maximise, "subject to": goal.constraints}
        failed = int(self.variants["error"].notna().sum()) if "error" in self.variants else 0
        counts = (
            ("Variants", len(self.variants), ""),
            ("Failed to run", failed, ""),
            ("Feasible", int(self.variants["feasible"].sum()), ""),
            ("On the Pareto front", len(self.front), ""),
        )
        yield Facts("Study: " + "; ".join(f"{aim} {', '.join(names)}" for aim, names in aims.items() if names), counts)
        if not self.front.empty:
            inputs = [name for name in self.variants.attrs.get("inputs", ()) if name in self.front]
            columns = list(dict.fromkeys([*goal.objectives, *inputs[:MOST_PRINTED_INPUTS]]))
            yield Table("Pareto front, the best first", self.front[columns].infer_objects())


def pareto(table: pd.DataFrame, *, minimise: Names = (), maximise: Names = (), constraints: Names = ()) -> Tradeoff:
    """Find the best trade-offs in a study's table.

    Parameters
    ----------
    table
        One row for each variant, as from `sweep`.
    minimise
        The name of an output, or several.
    maximise
        The name of an output, or several.
    constraints
        The names of outputs that are rule checks, true-or-false, or numbers to keep at 0 or more.

    Returns
    -------
    Tradeoff
        The variants marked as feasible or not, the Pareto front and the best one.
    """
    goal = Goal.of(minimise, maximise, constraints)
    variants = table.assign(feasible=goal.violation(table) == 0)
    feasible = variants[variants["feasible"]]
    costs = goal.costs(feasible)
    # In lexical order no later row can beat an earlier one, so each kept row only has to strike out its followers.
    left = np.lexsort(costs.T[::-1])
    kept = []
    while len(left):
        kept.append(left[0])
        left = left[(costs[left] < costs[left[0]]).any(axis=1)]
    return Tradeoff(feasible.iloc[kept], variants, goal)


@dataclass(frozen=True, eq=False)
class Sensitivity(Result):
    """A linear fit of each output (rows) to the inputs (columns).

    Attributes
    ----------
    effects
        The output's change, in its standard deviations, for one standard deviation of the input [-].
    slopes
        The output's change for one unit of the input, in the table's own units.
    r_squared
        For each output, the fraction of its variance that the fit explains [-]. The effects tell the whole story only
        where it is near 1.
    """

    effects: pd.DataFrame
    slopes: pd.DataFrame
    r_squared: pd.Series

    def to_frame(self) -> pd.DataFrame:
        """The fit as one table.

        Returns
        -------
        pandas.DataFrame
            One row for each `output` and `input`, with its `effect`, its `slope` and the output's `r_squared`.
        """
        rows = [
            {
                "output": output,
                "input": name,
                "effect": self.effects.iat[row, column],
                "slope": self.slopes.iat[row, column],
                "r_squared": self.r_squared.iat[row],
            }
            for row, output in enumerate(self.effects.index)
            for column, name in enumerate(self.effects.columns)
        ]
        return _with_no_units(pd.DataFrame(rows))

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the standardised effects as bars, with one panel for each output.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which get the bars of all the outputs.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.study.plots import plot_sensitivity

        return plot_sensitivity(self.effects, self.r_squared, path, ax)

    def _summary(self) -> Iterator[Block]:
        yield Table("Linear fit: standardised effects, and slopes in the table's own units", self.to_frame())


def sensitivity(table: pd.DataFrame, outputs: Names, inputs: Names | None = None) -> Sensitivity:
    """Fit each output linearly to the inputs, to see how strongly each drives it. Failed variants are left out.

    Parameters
    ----------
    table
        One row for each variant, as from `sweep`.
    outputs
        The name of a column, or several.
    inputs
        The name of a column, or several. By default each numeric input of the sweep that varies.

    Returns
    -------
    Sensitivity
        The slopes, the standardised effects and the quality of each fit.
    """
    if inputs is None:
        inputs = [
            name
            for name in table.attrs.get("inputs", ())
            if table[name].dtype.kind in "fiu" and table[name].nunique() > 1
        ]
    causes = _names(inputs)
    results = _names(outputs)
    if not causes or not results:
        raise HullkitError("Name the outputs, and the inputs too unless the table comes straight from a sweep.")
    data = np.column_stack([_column(table, name) for name in causes + results])
    data = data[np.isfinite(data).all(axis=1)]
    x, y = np.hsplit(data - data.mean(axis=0) if len(data) else data, [len(causes)])
    if len(x) <= len(causes) + 1 or not x.std(axis=0).all() or np.linalg.matrix_rank(x / x.std(axis=0)) < len(causes):
        raise HullkitError(
            f"{len(x)} successful variants cannot tell the effects of {', '.join(causes)} apart. "
            "Vary each by itself, in more variants."
        )
    slopes = np.linalg.lstsq(x, y)[0].T
    spread = np.where(y.any(axis=0), y.std(axis=0), 1)
    return Sensitivity(
        pd.DataFrame(slopes * x.std(axis=0) / spread[:, None], results, causes),
        pd.DataFrame(slopes, results, causes),
        pd.Series(1 - (y - x @ slopes.T).var(axis=0) / spread**2, results),
    )


def _with_no_units(frame: pd.DataFrame) -> pd.DataFrame:
    """A study does not know the units of its user's figures."""
    frame.attrs.setdefault("units", {})
    return frame


def _names(names: Names) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _column(table: pd.DataFrame, name: str) -> Floats:
    if name not in table:
        if "error" in table and len(table) and table["error"].notna().all():
            raise HullkitError(f"Every variant failed, the first with: {table['error'].iloc[0]}")
        raise unknown("column", name, map(str, table.columns))
    try:
        return np.array(table[name], dtype=float)
    except (TypeError, ValueError):
        raise HullkitError(f"The column {name!r} does not hold numbers.") from None
