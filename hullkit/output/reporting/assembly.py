"""Runs the report's sections, and keeps what each one gave or why it could not."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import pandas as pd

from hullkit.core.blocks import Block, Facts, Table, Verdicts
from hullkit.core.grids import frame_of
from hullkit.model.ship import Ship
from hullkit.model.values import Named
from hullkit.output.chapters import all_sections
from hullkit_geometry.errors import HullkitError, HullkitWarning, MissingData


@dataclass
class Chapter:
    key: str
    title: str
    blocks: list[Block] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    missing: str = ""
    error: str = ""

    @property
    def verdicts(self) -> list[Verdicts]:
        return [block for block in self.blocks if isinstance(block, Verdicts) and len(block.checks.checks)]


def write_chapters(
    ship: Ship, only: Iterable[str] | None, progress: Callable[[int, int], None] | None
) -> list[Chapter]:
    known = Named("report section", all_sections())
    wanted = {key: known[key] for key in (known if only is None else [only] if isinstance(only, str) else only)}
    written = []
    for key, section in wanted.items():
        chapter = Chapter(key, section.TITLE)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", HullkitWarning)
            try:
                for block in section.blocks(ship):
                    chapter.blocks.append(block)  # what came before an error is kept
            except MissingData as lack:
                chapter.missing = str(lack)
            except HullkitError as error:
                chapter.error = str(error)
        chapter.warnings = list(dict.fromkeys(str(w.message) for w in caught if w.category is HullkitWarning))
        written.append(chapter)
        if progress:
            progress(len(written), len(wanted))
    return written


def summary(written: list[Chapter]) -> pd.DataFrame:
    """One row for each set of checks, and for each section that could not be completed."""
    rows: list[tuple[str, str, str, str]] = []
    for chapter in written:
        for block in chapter.verdicts:
            failed = [check.name for check in block.checks.failed_checks]
            detail = f"{len(block.checks.checks) - len(failed)} of {len(block.checks.checks)} met"
            detail += f"; not met: {', '.join(failed)}" if failed else ""
            if block.checks.not_checked:
                detail += f". Not checked: {' '.join(block.checks.not_checked)}"
            rows.append((chapter.title, block.title, "FAIL" if failed else block.checks.verdict, detail))
        if chapter.error or chapter.missing:
            rows.append((chapter.title, "", "ERROR" if chapter.error else "not done", chapter.error or chapter.missing))
    return pd.DataFrame(rows, columns=["section", "subject", "verdict", "detail"])


def sheets(written: list[Chapter], about: Facts) -> dict[str, pd.DataFrame]:
    """Every table of the report. Sheet names are short, so they are numbered and the contents give them in full."""
    found = {}
    contents: list[tuple[int, str, str]] = []
    for chapter in written:
        for block in chapter.blocks:
            if isinstance(block, Facts | Table | Verdicts):
                contents.append((len(contents) + 1, chapter.title, block.title))
                found[f"{len(contents)} {block.title}"] = frame_of(block)
    index = pd.DataFrame(contents, columns=["sheet", "section", "table"])
    return {"Summary": summary(written), "About": frame_of(about), "Contents": index, **found}
