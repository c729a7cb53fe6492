"""Lightship estimates against Michalski's papers and the built ships of Lee's lectures."""

import warnings
from collections.abc import Iterator
from itertools import product
from statistics import median

import hullkit as hk
from validation import Row

TITLE = "Weights"
ORDER = 85
PARAMETRIC = "Michalski, parametric method, table 5"
ALGORITHM = "Michalski, scantling algorithm, table 1"

# L, B, H, T, Cb, navigation area, kW, rpm; then the printed hull, plant, equipment, systems, outfit and total.
# None marks a figure that does not follow from the printed depth.
SHIPS = {
    "SINE 207": ((56.5, 9, 3, 1.6, 0.9, 3, 620, 1500), (128.5, 22.7, 16.6, 9.8, 3.3, 180.8)),
    "Berlin": ((51.85, 12.72, 6.8, 2.74, 0.55, 3, 820, 500), (153.1, 62.3, 34.0, 16.7, 6.8, 273.0)),
    "Perkoz": ((21.4, 4.12, 1.5, 0.7, 0.6, 3, 70, 1500), (13.5, 4.6, 3.2, 2.9, 0.6, 24.9)),
    "Posejdon": ((21.16, 4.23, 1.2, 0.65, 0.6, 3, 110, 1500), (13.1, 6.4, 2.8, 2.6, 0.6, 25.5)),
    "Bielik II": ((47.51, 15.59, 6.4, 2.25, 0.7, 3, 1000, 1500), (None, 32.2, None, None, None, 240.1)),
    "Bełdany": ((33.56, 6.1, 2.9, 0.94, 0.6, 3, 160, 500), (None, 17.1, None, None, None, 71.7)),
    "Arno II": ((33.58, 6.2, 2.96, 1.5, 0.46, 2, 300, 500), (None, 28.0, None, None, None, None)),
}


def rows(full: bool) -> Iterator[Row]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hk.HullkitWarning)  # each of the paper's own ships is outside its range
        found = [*_parametric(), *_algorithm()]
    yield from found


def inland(lpp: float, beam: float, depth: float, draft: float, cb: float) -> hk.concept.Particulars:
    return hk.concept.Particulars(lpp=lpp, beam=beam, depth=depth, draft=draft, cb=cb, type="inland")


def grid_ratios(cargo: str, hatches: bool = False) -> list[float]:
    """The algorithm's hull mass over the parametric one, for the paper's 972 hulls with our assumed section."""
    ratios = []
    grid = product((1, 2, 3), (25, 50, 75, 100), (4, 5, 6), (10, 15, 20), (1.25, 1.5, 2), (0.7, 0.8, 0.9))
    for area, length, over_beam, over_depth, over_draft, cb in grid:
        ship = inland(length, length / over_beam, length / over_depth, length / over_depth / over_draft, cb)
        keys = {"navigation_area": area, "cargo": cargo, "power": 0}
        section = {"hatch_breadth": 0.72 * ship.beam, "coaming_height": 0.2 * ship.depth} if hatches else {}
        algorithm = hk.concept.lightship(ship, "michalski_scantlings", section=section, **keys)
        fitted = hk.concept.lightship(ship, "michalski", **keys)
        ratios.append(algorithm.steel / fitted.steel)
    return ratios


def _parametric() -> Iterator[Row]:
    for name, ((*size, area, power, rpm), printed) in SHIPS.items():
        found = hk.concept.lightship(inland(*size), navigation_area=area, power=power, rpm=rpm, gearbox=False)
        ours = {"hull": found.steel, "power plant": found.machinery}
        ours |= {part: found.parts[part] for part in ("equipment", "systems", "outfit")} | {"lightship": found.mass}
        for (part, mass), value in zip(ours.items(), printed, strict=True):
            if value is not None:
                yield Row(f"{name}: {part}", value, mass, 0.06, "t", PARAMETRIC)


def _algorithm() -> Iterator[Row]:
    ship = inland(55.3, 9, 3, 1.6, 0.9)
    second, third = (hk.concept.lightship(ship, "michalski_scantlings", navigation_area=a, power=0) for a in (2, 3))
    yield Row("SINE 207: hull in area 2 over area 3", 143.4 / 123.7, second.steel / third.steel, 0.001, "", ALGORITHM)
    # The power law was fitted to the algorithm, but with a section that the papers do not give.
    case = "972 dry-cargo hulls, assumed section: median of algorithm over power law"
    yield Row(case, 1.0, median(grid_ratios("dry")), 0.05, "", "Michalski, both papers")
