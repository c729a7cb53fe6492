"""The one record that every rule check returns, and the verdict of any set of them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from hullkit.core.blocks import Block, Facts, Heading, Table, Text, Verdicts
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit_geometry.display import formatted
from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Verdict = Literal["pass", "fail", "incomplete"]

# A value laid out exactly on its limit must not fail by rounding.
ROUNDING = 1e-9
COLUMNS = ("name", "clause", "edition", "limit", "required", "actual", "margin", "unit", "verdict", "note")
MOST_BARS = 30


@dataclass(frozen=True)
class Check(Result):
    """One requirement and how the ship meets it. A check that fails is false.

    Parameters
    ----------
    name
        What is checked, for people to read.
    required
        The limit [`unit`].
    actual
        The ship's value [`unit`]. NaN or None stands for one that could not be reached, and fails.
    unit
        Of both values, such as "m".
    limit
        Whether `required` is a minimum or a maximum.
    clause
        The rule's clause.
    edition
        The rule's edition.
    note
        Where the value was found, or what else a reader must know.
    id
        The name for programs, such as "is_code.gm". It stays the same when the wording changes. Checks of one
        requirement in several loading conditions or members share it.
    """

    name: str
    required: float
    actual: float
    unit: str = ""
    limit: Literal["min", "max"] = "min"
    clause: str = ""
    edition: str = ""
    note: str = ""
    id: str = field(default="", kw_only=True, compare=False)

    if TYPE_CHECKING:

        def __init__(
            self,
            name: str,
            required: float,
            actual: float | None,
            unit: str = "",
            limit: Literal["min", "max"] = "min",
            clause: str = "",
            edition: str = "",
            note: str = "",
            *,
            id: str = "",
        ) -> None: ...

    def __post_init__(self) -> None:
        if self.limit not in ("min", "max"):
            object.__setattr__(self, "limit", _limit_from(self.limit))
        if self.actual is None:  # an angle that does not exist must fail, as one that cannot be reached
            object.__setattr__(self, "actual", math.nan)

    @property
    def margin(self) -> float:
        """Room to spare [`unit`]; negative for a failure."""
        return float(self.actual - self.required if self.limit == "min" else self.required - self.actual)

    @property
    def passed(self) -> bool:
        """Whether the requirement is met. False also when `actual` is NaN."""
        return bool(self.margin >= -ROUNDING * abs(self.required))

    @property
    def verdict(self) -> str:
        """The word that tables print: "pass" or "FAIL"."""
        return "pass" if self.passed else "FAIL"

    def __bool__(self) -> bool:
        return self.passed

    @property
    def _reserve(self) -> float:
        """The margin as a fraction of what is required."""
        return -math.inf if math.isnan(self.margin) else self.margin / (abs(self.required) or 1.0)

    @property
    def _figures(self) -> list[str]:
        """Required, actual and margin as text; a count has no decimals."""
        values = [float(self.required), float(self.actual), self.margin]
        is_count = not self.unit and all(value.is_integer() for value in values)
        texts = formatted(map(int, values) if is_count else values)
        if not self.passed and texts[0] == texts[1]:  # a near miss must not read as the limit itself
            texts[2] = f"{self.margin:.1e}"
        return texts

    def __repr__(self) -> str:
        required, actual, margin = (f"{figure} {self.unit}".strip() if figure else "none" for figure in self._figures)
        if not self.passed and required == actual:
            required += f", margin {margin}"
        clause = f" ({self.clause})" if self.clause else ""
        return f"<{self.verdict}: {self.name} is {actual}, {self.limit} {required}{clause}>"

    def _summary(self) -> Iterator[Block]:
        yield Table(self.name, Checks((self,)).to_frame())

    def _brief(self) -> Iterator[Block]:
        yield Verdicts(self.name, Checks((self,)))
        if self.note:
            yield Text(self.note)


def _limit_from(word: object) -> str:
    """Any other word must not quietly count as one of the two."""
    spellings = {"min": ("min", "minimum", ">=", "≥", ">"), "max": ("max", "maximum", "<=", "≤", "<")}
    for limit, words in spellings.items():
        if str(word).strip().lower() in words:
            return limit
    raise HullkitError(f'A check\'s limit must be "min" or "max", not {word!r}.')


def figures(check: Check) -> list[str]:
    """Required, actual and margin as text."""
    return check._figures


def reserve(check: Check) -> float:
    """The margin as a fraction of what is required, by which checks in different units are ranked."""
    return check._reserve


class HasChecks(Result):
    """A result that holds rule checks. It is true only if it has `passed`.

    `notes` gives the assumptions made. `not_checked` names each rule that applies but was not checked, and why.
    """

    if TYPE_CHECKING:

        @property
        def checks(self) -> tuple[Check, ...] | Checks: ...
        @property
        def notes(self) -> tuple[str, ...]: ...
        @property
        def not_checked(self) -> tuple[str, ...]: ...

    else:
        # A subclass may make these fields or properties.
        notes = ()
        not_checked = ()

    @property
    def failed_checks(self) -> tuple[Check, ...]:
        """The checks that fail."""
        return tuple(check for check in self.checks if not check.passed)

    @property
    def passed(self) -> bool:
        """Whether nothing fails and something was checked."""
        return len(self.checks) > 0 and not self.failed_checks

    @property
    def verdict(self) -> Verdict:
        """One of "pass", "fail" and "incomplete": nothing fails, but a rule that applies was not checked."""
        if self.failed_checks:
            return "fail"
        return "pass" if self.passed and not self.not_checked else "incomplete"

    def __bool__(self) -> bool:
        """So that `if result:` cannot take a failure for a pass."""
        return self.passed

    def checks_table(self) -> pd.DataFrame:
        """The checks as a table.

        Returns
        -------
        pandas.DataFrame
            One row for each check, with its clause, limit, value, margin and verdict. Each row has its own `unit`.
        """
        return table({column: [getattr(check, column) for check in self.checks] for column in COLUMNS}, {})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the margin of each check as a bar, or of the 30 with the least margin.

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
        from hullkit.core.plots import plot_margins

        shown = sorted(self.checks, key=reserve)[:MOST_BARS]
        names = [check.name for check in shown]
        passed = [check.passed for check in shown]
        return plot_margins(self._headline(), names, [reserve(check) for check in shown], passed, path, ax)

    def _title(self) -> str:
        """What the checks are about."""
        return "Checks"

    def _headline(self) -> str:
        count = len(self.checks)
        met = f"{count - len(self.failed_checks)} of {count} checks met" if count else "nothing was checked"
        missing = f"; {len(self.not_checked)} not checked" if self.not_checked else ""
        return f"{self._title()}: {'FAIL' if self.failed_checks else self.verdict} ({met}{missing})"

    def _summary(self) -> Iterator[Block]:
        yield from ()

    def _remarks(self) -> Iterator[Block]:
        yield from (Text(f"Not checked: {reason}") for reason in self.not_checked)
        yield from (Text(note) for note in self.notes)

    def _brief(self) -> Iterator[Block]:
        """The verdict comes first and tables of data last, since a long text is cut from its end."""
        summary = list(self._summary())
        yield Heading(self._headline())
        yield from (block for block in summary if isinstance(block, Facts))
        yield Verdicts("Checks", self)
        yield from self._remarks()
        yield from (block for block in summary if not isinstance(block, Facts))

    def _in_full(self) -> Iterator[Block]:
        yield from super()._in_full()
        if len(self.checks):
            yield Verdicts(self._title(), self)
        yield from self._remarks()


@dataclass(frozen=True)
class Checks(HasChecks):
    """Several checks. Iterate over them, or pick one by its name, its id or its position.

    Parameters
    ----------
    checks
        The checks made.
    notes
        The assumptions made.
    not_checked
        Each rule that applies but was not checked, with the reason.
    """

    checks: tuple[Check, ...]
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    not_checked: tuple[str, ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        for name in ("checks", "notes", "not_checked"):
            given = getattr(self, name)
            object.__setattr__(self, name, (given,) if isinstance(given, str | Check) else tuple(given))

    @property
    def failures(self) -> tuple[Check, ...]:
        """The same as `failed_checks`."""
        return self.failed_checks

    def __iter__(self) -> Iterator[Check]:
        return iter(self.checks)

    def __len__(self) -> int:
        return len(self.checks)

    def __getitem__(self, key: int | str) -> Check:
        if not isinstance(key, str):
            return self.checks[key]
        by_name = {check.name: check for check in self.checks}
        if key in by_name:
            return by_name[key]
        sharing_id = [check for check in self.checks if key and check.id == key]
        if not sharing_id:
            raise unknown("check", key, [*by_name, *dict.fromkeys(check.id for check in self.checks if check.id)])
        # The worst stands for them all, so that a lookup cannot hide a failure.
        return min(sharing_id, key=lambda check: (check.passed, reserve(check)))

    def table(self) -> pd.DataFrame:
        """The same as `checks_table`.

        Returns
        -------
        pandas.DataFrame
            One row for each check.
        """
        return self.checks_table()

    def to_frame(self) -> pd.DataFrame:
        """The checks as a table, with their ids.

        Returns
        -------
        pandas.DataFrame
            One row for each check. Each row has its own `unit`.
        """
        return self.checks_table().assign(id=[check.id for check in self.checks])
