"""Failure modes ranked by risk priority number."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from hullkit.core.tables import table
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import finite, items
from hullkit_geometry.spreadsheets.records import read_records

if TYPE_CHECKING:
    import pandas as pd

RATINGS = ("occurrence", "severity", "detection")
HEADINGS = {
    "part": ("component", "item"),
    "failure": ("failure mode", "mode"),
    "occurrence": ("O",),
    "severity": ("S",),
    "detection": ("detectability", "D"),
}


def failure_modes(ratings: PathLike | Iterable[Sequence[Any]]) -> pd.DataFrame:
    """Rank failures by their risk priority number, the product of their three ratings.

    Parameters
    ----------
    ratings
        A CSV or XLSX file, or rows of (part, failure, occurrence, severity, detection). Each rating is a whole
        number from 1 to 10, where 10 is the most frequent, the most severe or the hardest to detect.

    Returns
    -------
    pandas.DataFrame
        The rows with their `rpn`, by `rank`: the highest number first, and among equals the more severe.
    """
    if isinstance(ratings, str | os.PathLike):
        rows = [
            _row(record.where, (record.text("part"), record.text("failure"), *map(record.number, RATINGS)))
            for record in read_records(ratings, HEADINGS, ("failure", *RATINGS))
        ]
    else:
        rows = [_row(f"Row {number}", row) for number, row in enumerate(ratings, start=1)]
    if not rows:
        raise HullkitError("There are no failure modes to rank.")
    rows.sort(key=lambda row: (-row["rpn"], -row["severity"]))
    return table([{"rank": rank} | row for rank, row in enumerate(rows, start=1)], {}, index="rank")


def _row(where: str, values: Any) -> dict[str, Any]:
    part, failure, *given = items(where, values, len(HEADINGS), f"({', '.join(HEADINGS)})")
    for name, value in zip(RATINGS, given, strict=True):
        if finite(f"{where}: {name}", value) not in range(1, 11):
            raise HullkitError(f"{where}: {name} must be a whole number from 1 to 10, not {value:g}.")
    occurrence, severity, detection = scores = [int(value) for value in given]
    return dict(zip(HEADINGS, (str(part), str(failure), *scores), strict=True), rpn=occurrence * severity * detection)
