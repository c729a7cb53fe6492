"""A ship, a waterplane or a floating position in a few lines, for the terminal and the report."""

from hullkit.core.blocks import Facts
from hullkit.model.ship import Ship
from hullkit.stability.equilibrium import Equilibrium
from hullkit.stability.hydrostatics import UNITS, Hydrostatics

HYDROSTATICS = {
    "volume": "Volume", "displacement": "Displacement", "lcb": "LCB", "tcb": "TCB", "kb": "KB",
    "waterplane_area": "Waterplane area", "lcf": "LCF", "bmt": "BMt", "bml": "BMl", "kmt": "KMt", "kml": "KMl",
    "wetted_area": "Wetted area", "lwl": "Waterline length", "bwl": "Waterline breadth",
    "cb": "Cb", "cp": "Cp", "cm": "Cm", "cwp": "Cwp", "tpc": "Tonnes per cm immersion", "mct": "Moment to change trim",
}  # fmt: skip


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
    title = f"Hydrostatics at a draught of {result.draft:g} m"
    title += f", trim {result.trim:g} m" if result.trim else ""
    title += f", heel {result.heel:g}°" if result.heel else ""
    return Facts(title, tuple((label, getattr(result, key), UNITS.get(key, "")) for key, label in HYDROSTATICS.items()))


def floating_facts(state: Equilibrium) -> Facts:
    def side(value: float, positive: str, negative: str) -> str:
        return "" if abs(value) < 5e-4 else f" ({positive if value > 0 else negative})"

    rows = [
        ("Displacement", state.displacement, "t"),
        ("Draught aft", state.draft_aft, "m"),
        ("Draught amidships", state.draft, "m"),
        ("Draught forward", state.draft_fwd, "m"),
        ("Trim", round(state.trim, 6), "m" + side(state.trim, "by the stern", "by the head")),
        ("Heel", round(state.heel, 6), "°" + side(state.heel, "to starboard", "to port")),
        ("GM, upright", state.gm, "m"),
        *((f"Flood water in {name}", volume, "m³") for name, volume in state.flood_water.items()),
    ]
    damage = f"with {', '.join(state.flooded)} flooded" if state.flooded else "intact"
    return Facts(f"Loading {state.loading.name or 'as given'}, {damage}", tuple(rows))
