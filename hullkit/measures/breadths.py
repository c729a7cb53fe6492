"""The breadths that the rules are written in."""

from hullkit.measures.caching import once_per_ship
from hullkit.measures.decks import moulded_depth
from hullkit.measures.drafts import known_summer_draft
from hullkit.model.ship import Ship
from hullkit_geometry.hull import Hull
from hullkit_geometry.slicing.half_breadths import body_width_below, width_below

MESH_ERROR = 1e-3  # of the breadth: a mesh that measures this close to the hull's own figure stands for that figure
SHIP_SHAPED = 0.8  # a platform that is narrower than this amidships is measured where it is widest


@once_per_ship
def moulded_breadth(ship: Ship) -> float:
    """B of Load Lines 3(4), MARPOL I/1.22 and the IS Code: the greatest breadth amidships, up to the freeboard deck."""
    hull, deck = ship.hull, moulded_depth(ship)
    amidships = width_below(hull.body.cut_segments(0, hull.x_mid), deck)
    if amidships < SHIP_SHAPED * hull.beam:
        anywhere = body_width_below(hull.body, deck)
        return _or_beam(hull, anywhere if amidships < SHIP_SHAPED * anywhere else amidships)
    return _or_beam(hull, amidships)


def subdivision_breadth(hull: Hull, deepest_draft: float) -> float:
    """B of SOLAS II-1/2.8: the greatest breadth at or below the deepest subdivision draught."""
    return _or_beam(hull, body_width_below(hull.body, deepest_draft))


def solas_breadth(ship: Ship, deepest_draft: float | None = None) -> float:
    """The same at the ship's own deepest draught, unless one is given. With none, the moulded breadth stands in."""
    draft = deepest_draft or ship.subdivision.deepest_draft or known_summer_draft(ship)
    return moulded_breadth(ship) if draft is None else subdivision_breadth(ship.hull, draft)


def _or_beam(hull: Hull, measured: float) -> float:
    is_another_figure = measured > 0 and abs(measured - hull.beam) > MESH_ERROR * hull.beam
    return measured if is_another_figure else hull.beam
