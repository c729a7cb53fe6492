"""Whole ships from requirements: the two of Lee's lectures, and a seeded spread that must pass every check."""

import warnings
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

import hullkit as hk
from validation import Row

TITLE, ORDER = "Design from requirements", 98

REQUIREMENTS = Path(__file__).resolve().parents[2] / "examples" / "requirements"
SOURCE = "Lee, lectures on ship design, ch. 4"
LECTURES = {
    "container": ("4,100 TEU ship", {"lpp": 247.76, "beam": 32.2, "depth": 19.3, "cb": 0.632}),
    "tanker": ("297,000 t VLCC", {"lpp": 318.85, "beam": 58.90, "depth": 31.32, "cb": 0.8213}),
}
QUICK_SAMPLE, FULL_SAMPLE = 2, 24


def rows(full: bool) -> Iterator[Row]:
    for file, (title, printed) in islice(LECTURES.items(), None if full else 1):  # the VLCC's damage study is slow
        result = _design_quietly(REQUIREMENTS / f"{file}.toml")
        hull = result.ship.hull
        ours = {"lpp": hull.lpp, "beam": hull.beam, "depth": hull.depth, "cb": hk.hydrostatics(hull, hull.draft).cb}
        for name, value in printed.items():
            yield Row(f"{title}: {name}", value, ours[name], 0.05, "" if name == "cb" else "m", SOURCE, relative=True)
        yield _failures(title, result)
    for needs in islice(spread(), FULL_SAMPLE if full else QUICK_SAMPLE):
        result = _design_quietly(needs)
        yield _failures(f"{result.ship.name if result.ship else needs} at {needs['speed']:g} knots", result)


def spread(seed: int = 10) -> Iterator[dict[str, Any]]:
    """The four types in turn, evenly over the logarithm of their size."""
    random = np.random.default_rng(seed)

    def size(least: float, most: float) -> int:
        return round(float(np.exp(random.uniform(np.log(least), np.log(most)))) / 10) * 10

    def voyage(slow: float, fast: float, near: float, far: float) -> dict[str, float]:
        return {"speed": round(float(random.uniform(slow, fast)), 1), "range": size(near, far)}

    while True:
        yield {"type": "inland", "deadweight": size(500, 3000), **voyage(7, 10, 800, 3000)}
        yield {"type": "bulk_carrier", "deadweight": size(30_000, 320_000), **voyage(13, 16, 10_000, 26_000)}
        teu = size(1000, 9000)
        usual = float(np.interp(teu, (1000, 4000), (17.5, 22.5)))
        yield {"type": "container", "teu": teu, **voyage(usual - 2, usual + 2, 8000, 20_000)}
        yield {"type": "tanker", "deadweight": size(30_000, 320_000), **voyage(13, 16, 10_000, 26_000)}


def _design_quietly(requirements: Any) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hk.HullkitWarning)  # the estimates' ranges, which the result's notes give
        return hk.study.design(requirements)


def _failures(title: str, result: Any) -> Row:
    return Row(
        f"{title}: failures among {len(result)} checks", 0, len(result.failures), 0, "", "The rules and the owner"
    )
