"""Main dimensions of a container ship, which grow by whole bays, rows and tiers."""

import math
from collections.abc import Iterator
from itertools import product

from hullkit.concept.sizing.requirements import Requirements
from hullkit.concept.sizing.result import Stow
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import items

# The lecture's 4,100 TEU design has 27 bays, 11 rows and 7 tiers. This ratio counts its deck cargo and fine ends.
TEU_PER_CELL = 4100 / (27 * 11 * 7)
BAYS = range(6, 61)
ROWS = range(4, 25)
TIERS = range(2, 13)
# How far L/B and B/D may stray from the basis ship's, as a factor.
MOST_UNLIKE = 1.3


def dimensions(stow: Stow) -> tuple[float, float, float]:
    """Lee's steps, with the length of the peaks and engine room (54.52 m on a 32.2 m beam) in step with the beam."""
    beam = round(2.523 * stow.rows + 4.447, 9)
    return round(7.14 * stow.bays + 54.52 * beam / 32.2, 9), beam, round(2.604 * stow.tiers + 1.072, 9)


def capacity(stow: Stow) -> int:
    return round(TEU_PER_CELL * math.prod(stow))


def unlikeness(needs: Requirements, stow: Stow) -> tuple[float, float]:
    """The logarithms of L/B and B/D over the basis ship's."""
    (lpp, beam, depth) = dimensions(stow)
    basis = needs.basis
    return math.log(lpp / beam * basis.beam / basis.lpp), math.log(beam / depth * basis.depth / basis.beam)


def candidates(needs: Requirements) -> Iterator[Stow]:
    """The stows that hold the containers within the limits, nearest in capacity and proportions first."""
    if needs.stow is not None:
        counts = items("stow", needs.stow, 3, "(bays, rows, tiers)")
        if not all(count in allowed for count, allowed in zip(counts, (BAYS, ROWS, TIERS), strict=True)):
            raise HullkitError(f"stow must be 6 to 60 bays, 4 to 24 rows and 2 to 12 tiers, not {needs.stow!r}.")
        stows = [Stow(*map(int, counts))]
    else:
        teu = needs.teu or 0
        scores = {}
        for rows, tiers in product(ROWS, TIERS):
            fewest = max(math.ceil(teu / (TEU_PER_CELL * rows * tiers) - 1e-9), BAYS[0])
            for stow in (Stow(bays, rows, tiers) for bays in range(fewest, fewest + 6) if bays in BAYS):
                shape = unlikeness(needs, stow)
                if max(map(abs, shape)) <= math.log(MOST_UNLIKE):
                    scores[stow] = math.hypot(2 * math.log(capacity(stow) / teu), *shape)
        stows = sorted(scores, key=scores.__getitem__)
    for stow in stows:
        lpp, beam, _ = dimensions(stow)
        if lpp <= (needs.max_length or math.inf) and beam <= (needs.max_beam or math.inf):
            yield stow
