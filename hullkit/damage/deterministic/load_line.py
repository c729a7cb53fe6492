"""The damages of the Load Line Convention, regulation 27, and the study of them all."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Literal

from hullkit.damage.deterministic.extents import Extent, side_face
from hullkit.damage.deterministic.homogeneous_load import homogeneous_kg
from hullkit.damage.deterministic.main_compartments import (
    effective_bulkheads,
    engine_room,
    side_length,
    side_penetration,
    spans_between,
)
from hullkit.damage.deterministic.rule_study import RuleStudy, run_study
from hullkit.damage.flooding.boundaries import SIDES
from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.damage.flooding.parallel import Progress
from hullkit.damage.rules.load_line_rule import LOAD_LINE
from hullkit.flotation.flooded_spaces import require_compartments
from hullkit.measures.breadths import moulded_breadth
from hullkit.measures.drafts import summer_draft
from hullkit.measures.freeboard_types import FLOODING_ABOVE
from hullkit.measures.freeboard_types import freeboard_type as freeboard_type_of
from hullkit.measures.lengths import load_line_length
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.loadings import loading_at_draft
from hullkit_geometry.errors import HullkitError

MACHINERY_FLOODS_ABOVE = 150  # m of length, 27(3), 27(8)(d) and 27(10)(b)

# How many adjacent compartments flood together.
COMPARTMENTS_FLOODED = {
    "A": 1,  # 27(12)(d)
    "B-60": 1,  # 27(12)(d)
    "B-100": 2,  # 27(10)(a)(iii)
}


def load_line_damage(
    ship: Ship,
    freeboard_type: Literal["A", "B-60", "B-100"] | None = None,
    *,
    loading: Loading | str | None = None,
    kg: float | None = None,
    progress: Progress | None = None,
) -> RuleStudy:
    """Judge a ship with a reduced freeboard with any one compartment flooded, or any two for type B-100.

    The ship starts level at the summer draught, with the KG of the rule's homogeneous load.

    Parameters
    ----------
    ship
        The ship, divided into compartments.
    freeboard_type
        By default the `type` of `[freeboard]`, or else "A" for a tanker.
    loading
        A loading condition to start from instead, or its name.
    kg
        A height of G above the baseline to start from instead, free surfaces included [m].
    progress
        Is called with the number of cases done and their total.

    Returns
    -------
    RuleStudy
        Every case, and the worst value of each criterion.

    Raises
    ------
    MissingData
        If the ship has no compartments, or lacks the lightship or cargo spaces that the rule's KG needs.

    References
    ----------
    Load Line Convention, regulation 27(3) and (8) to (13).
    """
    ship = as_ship(ship)
    require_compartments(ship)
    kind = freeboard_type or freeboard_type_of(ship)
    if kind not in FLOODING_ABOVE:
        raise HullkitError(
            f"Regulation 27 is for freeboard types A, B-60 and B-100, not {kind!r}. Give type under [freeboard]."
        )
    if loading is not None and kg is not None:
        raise HullkitError("Give a loading or kg, not both.")
    draft = summer_draft(ship).value
    length = load_line_length(ship).length
    notes = []
    if loading is None:
        kg = homogeneous_kg(ship, draft) if kg is None else kg
        loading = replace(loading_at_draft(ship, draft, kg), name="summer load line")
        notes.append(f"The ship starts level at {draft:.2f} m with KG {kg:.2f} m, free surfaces included.")
    if length <= (shortest := FLOODING_ABOVE[kind]):
        notes.append(f"The regulation applies to type {kind} only above {shortest:g} m, and L is {length:.1f} m.")
    return run_study(
        LOAD_LINE,
        ship,
        [as_loading(ship, loading)],
        load_line_damages(ship, length, draft, COMPARTMENTS_FLOODED[kind]),
        title=f"{LOAD_LINE.title}, type {kind}",
        length=length,
        notes=notes,
        progress=progress,
    )


def load_line_damages(ship: Ship, length: float, draft: float, count: int) -> dict[Spaces, str]:
    """The sets opened within `count` compartments. Machinery floods only in a long ship, and never as one of two."""
    extent = Extent(length=math.inf, width=math.inf, depth=side_penetration(moulded_breadth(ship)))
    engine = engine_room(ship)
    does_machinery_flood = length > MACHINERY_FLOODS_ABOVE
    sides = {side: side_face(ship, draft, side) for side in SIDES}
    bulkheads = effective_bulkheads(ship, list(sides.values()), extent.depth)
    singles = spans_between(bulkheads, side_length(length))
    found: dict[Spaces, str] = {}
    for span in dict.fromkeys([*singles, *spans_between(bulkheads, side_length(length), count)]):
        may_open_machinery = does_machinery_flood and span in singles
        for side, face in sides.items():
            for spaces in face.damages(extent, span):
                if may_open_machinery or engine is None or engine.name not in spaces:
                    found.setdefault(spaces, f"{side} side")
    if engine is not None and does_machinery_flood:
        found.setdefault(frozenset([engine.name]), "machinery space")
    return found
