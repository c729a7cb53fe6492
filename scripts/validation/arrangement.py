"""Container dimensions and the limits of the arrangement rules, against worked examples."""

from collections.abc import Iterator

import numpy as np

from hullkit.arrangement import container_dimensions
from hullkit.arrangement.rules.bulkheads import collision_limits
from hullkit.arrangement.rules.tankers import double_hull_distances, largest_wing_tank, longest_tank
from hullkit.model.containers.sight import View
from hullkit_geometry.waterplane import Waterplane
from validation import Row

TITLE = "Arrangement"
ORDER = 30
LEE = "Lee's 3,700 TEU ship"
WORKED = "The rule's formula, worked separately"


def rows(full: bool) -> Iterator[Row]:
    size = container_dimensions(rows=11, tiers=7, bays=4, double_side=2.08, double_bottom=1.7, coaming=0.628)
    yield Row("Breadth for 11 rows", 32.2, size.beam, 1e-3, "m", LEE)
    yield Row("Depth for 7 tiers", 19.3, size.depth, 1e-3, "m", LEE)
    yield Row("Length of a hold of two 40 ft bays", 28.48, size.hold_length, 1e-3, "m", LEE)
    for length, bulb, *limits in (
        (80, 0, 4.0, 7.0),
        (150, 6, 5.25, 9.75),
        (245.279, 7, 7.0, 16.6223),
        (320, 4, 8.0, 23.6),
    ):
        for which, outside, ours in zip(("least", "greatest"), limits, collision_limits(length, bulb), strict=True):
            yield Row(f"Collision bulkhead, {which} distance, L = {length:g} m", outside, ours, 1e-3, "m", WORKED)
    for deadweight, beam, *limits in ((5000, 14, 1.0, 1.0), (20_000, 24, 1.5, 1.6), (301_000, 58, 2.0, 2.0)):
        for which, outside, ours in zip(
            ("side", "bottom"), limits, double_hull_distances(deadweight, beam), strict=True
        ):
            yield Row(f"Double {which}, {deadweight:,} t", outside, ours, 1e-3, "m", WORKED)
    yield Row("VLCC, largest wing tank", 22_500, largest_wing_tank(301_000), 1, "m³", WORKED)
    for bulkheads, outside in enumerate((40.5493, 51.6747, 62.8)):
        ours = longest_tank(314, 3.38 / 58, bulkheads, is_wing=True, at_centreline=bulkheads == 1)
        yield Row(f"VLCC, longest tank, {bulkheads + 1} abreast", outside, ours, 1e-3, "m", WORKED)
    view = View((35, 0, 45), (252.24, 0, 20), Waterplane((0, 0, 10)))
    for top, outside in ((35, 360.26), (37.591, 562.217)):
        ours = float(view.blind_distances(np.array([(200, 0, top)]))[0])
        yield Row(f"Blind distance behind a stack {top:g} m high", outside, ours, 0.01, "m", WORKED)
