"""Freeboard against the 3,700 TEU ship of Lee's lectures."""

from collections.abc import Iterator

import hullkit as hk
from hullkit.concept.load_line.sheer import sheer_deficiency
from validation import Row

TITLE = "Freeboard"
ORDER = 75
LEE = "Lee, lectures, chapter 5"
LENGTH = 245.279

CONTAINER_SHIP = hk.concept.LoadLineShip(
    length=LENGTH,
    depth=15.588,
    cb=0.6705,
    erections=(
        hk.concept.Erection("raised_quarterdeck", (0, 11.2), 1.24),
        hk.concept.Erection("bridge", (LENGTH - 225.28, LENGTH), 3.71),
        hk.concept.Erection("forecastle", (LENGTH - 25.3, LENGTH), 3.2, upper_tier=True),
    ),
)


def rows(full: bool) -> Iterator[Row]:
    result = hk.concept.freeboard(CONTAINER_SHIP, stringer=0.013, summer_draft=12.5)
    steps = result.calculation().change
    bow = result["Bow height"]
    effective = sum(map(CONTAINER_SHIP.effective_length, CONTAINER_SHIP.lower_tier))
    yield Row("3,700 TEU ship: table", 3953, steps["Table, type B"], 1, "mm", LEE)
    yield Row("3,700 TEU ship: effective length", 233.00, effective, 0.01, "m", LEE)
    yield Row("3,700 TEU ship: deduction for superstructures", 1004, -steps["Superstructures"], 1, "mm", LEE)
    # The lecture's forward mean has 16.64 where its ordinates give 16.675, which is worth 2 mm.
    deficiency = sheer_deficiency(CONTAINER_SHIP)
    yield Row("3,700 TEU ship: deficiency of sheer", 1146 - 15.5, deficiency, 2, "mm", LEE)
    yield Row("3,700 TEU ship: least bow height, 1966", 6998, bow.required, 1, "mm", LEE)
    yield Row("3,700 TEU ship: bow height at 12.5 m", 10_011, bow.actual, 1, "mm", LEE)
    source = "the lecture's inputs, worked separately by the convention"
    yield Row("3,700 TEU ship: summer freeboard", 3065, result.summer, 1, "mm", source)
