"""A ship, a waterplane or a floating position in a few lines, for the terminal and the report."""

from hullkit.core.blocks import Facts
from hullkit.core.results import Result, blocks_of
from hullkit.model.ship import Ship
from hullkit.stability.equilibrium import Equilibrium
from hullkit.stability.hydrostatics import Hydrostatics


def particulars(ship: Ship) -> Facts:
    hull = ship.hull
    lengths = {
        "Length over all": hull.loa,
        "Length between perpendiculars": hull.lpp,
        "Beam": hull.beam,
        "Depth": hull.depth,
        "Design draught": hull.draft,
    }
    rows: list[tuple[str, float | int | str, str]] = [("Type", ship.type.replace("_", " "), "")]
    rows += [(label, float(value), "m") for label, value in lengths.items() if value is not None]
    rows.append(("Compartments", len(ship.compartments), ""))
    if ship.lightship:
        rows.append(("Lightship", sum(item.mass for item in ship.lightship), "t"))
    return Facts(ship.name or "Main particulars", tuple(rows))


def hydrostatic_facts(result: Hydrostatics) -> Facts:
    return _main_facts(result)


def floating_facts(state: Equilibrium) -> Facts:
    return _main_facts(state)


def _main_facts(result: Result) -> Facts:
    return next(block for block in blocks_of(result) if isinstance(block, Facts))
