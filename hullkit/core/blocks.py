"""What a printed result, a command's output and a report are made of.

All text is plain text: whoever draws it does the escaping.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from hullkit_geometry.display import Fact

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit.core.checks import HasChecks


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Facts:
    """Single figures, as (label, value, unit)."""

    title: str
    rows: tuple[Fact, ...]


@dataclass(frozen=True, eq=False)
class Table:
    title: str
    frame: pd.DataFrame


@dataclass(frozen=True, eq=False)
class Picture:
    title: str
    figure: Figure


@dataclass(frozen=True)
class Verdicts:
    """Rule checks, which also appear in the report's summary."""

    title: str
    checks: HasChecks


Block = Heading | Text | Facts | Table | Picture | Verdicts
