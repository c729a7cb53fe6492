"""Lengths as a table of offsets writes them, and the units that its titles give."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from hullkit_geometry.spreadsheets.cells import Grid
from hullkit_geometry.units import LENGTH_PATTERN, METRES, metres_in

STATION = r"stations?|stns?|sta|st|sections?|sec|frames?|fr|spant(?:en)?|ordinates?|ord|x"
WATERLINE = r"water ?lines?|wls?|w\.l|heights?|drau?g?[fh]ts?|z"
BREADTH = r"(?:half[- _]?)?(?:breadths?|beams?|widths?)|y"

_EIGHTHS = re.compile(r"'?(\d{1,3})[-–](\d{1,2})[-–]([0-7])([+-]?)")
_FEET_AND_INCHES = re.compile(r"""(?:(\d+)['′][ -]?)?(?:(\d+(?:\.\d+)?)?[ -]?(?:(\d+)/([1-9]\d*))?["″])?""")
_WITH_UNIT = re.compile(rf"(.*\d) ?({LENGTH_PATTERN})", re.IGNORECASE)
# "in" is more often a word than a unit, so it counts only in brackets, or after itself.
_UNIT_WORD = re.compile(rf"(?<![a-z\d.])(?<!\d )(?!in\b)({LENGTH_PATTERN})(?![a-z\d.]\w|[a-z\d])|(?:[(\[]|\bin )(in)\b")


class Length(NamedTuple):
    value: float
    unit: float | None = None  # in metres, if the cell itself says


def length_in(grid: Grid, row: int, column: int, text: str | None = None) -> Length | None:
    """A number, a number with its unit, feet-inches-eighths such as 1-9-4, or feet and inches such as 5' 3 1/2"."""
    if (number := grid.number(row, column, text)) is not None:
        return Length(number)
    text = grid.text(row, column) if text is None else text
    if (found := _EIGHTHS.fullmatch(text)) and int(found[2]) < 12:
        sixteenth = {"+": 0.5, "-": -0.5, "": 0.0}[found[4]]
        return Length(int(found[1]) + (int(found[2]) + (int(found[3]) + sixteenth) / 8) / 12, METRES["ft"])
    if len(text) < 30 and (found := _FEET_AND_INCHES.fullmatch(text)) and any(found.groups()):
        feet, inches, above, below = (float(part or 0) for part in found.groups())
        return Length(feet + (inches + above / (below or 1)) / 12, METRES["ft"])
    if (found := _WITH_UNIT.fullmatch(text)) and (number := grid.number(row, column, found[1])) is not None:
        return Length(number, metres_in(found[2]))
    return None


def mentions(pattern: str, text: str) -> re.Match[str] | None:
    return re.search(rf"(?<![a-z])(?:{pattern})(?![a-z])", text.lower())


def declared_units(texts: Iterable[str]) -> dict[str, set[float]]:
    """The units that some titles give for "x", "y" and "z", and under "" those that they give for nothing special."""
    units: dict[str, set[float]] = {"x": set(), "y": set(), "z": set(), "": set()}
    for text in texts:
        text = text.lower()[:500]
        start = 0
        for found in _UNIT_WORD.finditer(text):
            subject = text[start : found.start()]
            start = found.end()
            axes = [
                axis
                for axis, words in zip("xyz", (STATION, BREADTH, WATERLINE), strict=True)
                if mentions(words, subject)
            ]
            # A main dimension in a title, as in "Lpp (m)", says nothing about the table.
            if axes or not mentions("lpp|lbp|loa|lwl|length|depth|l|b|d|t", subject):
                for axis in axes or [""]:
                    units[axis].add(metres_in(found[1] or found[2]) or 1.0)
    return units
