"""The checks of a finished model: the owner's, and those of `hullkit check`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hullkit.arrangement.containers.slots import container_slots
from hullkit.compliance.topics import TOPICS, check_topic
from hullkit.core.checks import Check
from hullkit.flotation.condition import Condition
from hullkit.model.contents import contents
from hullkit.model.ship import Ship
from hullkit.powering.prediction import attainable_speed, power
from hullkit.stability.equilibrium import equilibrium
from hullkit.stability.loadings import loading_at_draft
from hullkit.study.designing.arranging import hold_volume
from hullkit.study.designing.balance import AGREEMENT
from hullkit.study.designing.dimensions import froude
from hullkit.study.designing.loadings import MOST_BALLAST
from hullkit.study.designing.requirements import Requirements

OWNER, SLOW_TOPIC = "requirements", "damage"
MOST_WAVES = 70  # % of the resistance; beyond it Holtrop's regression is not to be trusted
MOST_TRIM = 2.5  # % of Lpp

asked = partial(Check, clause="Owner")
practice = partial(Check, clause="Design practice")


def displacement(needs: Requirements, ship: Ship) -> float:
    """At the design draught, on an even keel."""
    return loading_at_draft(ship, ship.hull.draft or 0, 0, density=needs.kind.water).masses[0].mass


def light_mass(ship: Ship) -> float:
    return sum(mass.mass for mass in ship.lightship)


def capacity_checks(needs: Requirements, ship: Ship) -> Iterator[Check]:
    """What needs no loadings."""
    deadweight = displacement(needs, ship) - light_mass(ship)
    source = "Owner" if needs.deadweight else "Usual for the cargo"
    yield asked("Deadweight", needs.least_deadweight, deadweight, "t", clause=source, note="at the design draught")
    if needs.teu:
        yield asked("Container slots", needs.teu, len(container_slots(ship)), "TEU")
    if needs.hold_volume:
        yield asked("Hold volume", needs.hold_volume, hold_volume(ship), "m³", note="moulded")


def owner_checks(needs: Requirements, ship: Ship) -> Iterator[Check]:
    yield from capacity_checks(needs, ship)
    hull, keys, powering = ship.hull, ship.propulsion, power(ship)
    weight = Condition(ship, ship.loadings["departure"]).displacement
    gap = 100 * abs(weight / displacement(needs, ship) - 1)
    yield practice("Weight against displacement", 100 * AGREEMENT, gap, "%", "max", note="at departure")
    calm = (ship.weights.power or 0) * (1 - keys.engine_margin) / (1 + keys.sea_margin)
    yield asked("Speed", needs.speed, attainable_speed(ship, calm).speed, "kn", note="with sea and engine margins")
    reserve = ship.weights.fuel_margin
    yield asked(
        "Range", needs.range, (powering.range or 0) / (1 + reserve), "nm", note=f"with {reserve:.0%} in reserve"
    )
    states = [equilibrium(ship, loading) for loading in ship.loadings.values()]
    deepest = round(max(max(state.draft_aft, state.draft_fwd) for state in states), 2)
    for name, limit, actual in (
        ("Length between perpendiculars", needs.max_length, hull.lpp),
        ("Length over all", needs.max_loa, hull.loa),
        ("Beam", needs.max_beam, hull.beam),
        ("Deepest draught", needs.max_draft, deepest),
    ):
        if limit:
            yield asked(name, limit, actual, "m", "max")
    mean, marks = round(max(state.draft for state in states), 2), round(needs.scantling_draft or hull.draft or 0, 2)
    yield practice("Mean draught of the deepest loading", marks, mean, "m", "max")
    yield practice("Froude number", needs.kind.froude, froude(needs, hull.lpp), "", "max")
    if parts := powering.resistance:
        yield practice("Wave resistance", MOST_WAVES, 100 * parts.wave / parts.total, "% of the total", "max")
    trim = 100 * max(abs(state.trim) for state in states) / hull.lpp
    yield practice("Greatest trim", MOST_TRIM, trim, "% of Lpp", "max")
    yield from powering.checks
    if needs.teu:
        held = contents(ship, ship.loadings["departure"])
        water = sum(tank.mass for tank in held if ship.compartments[tank.name].kind == "ballast")
        share = 100 * water / (weight - light_mass(ship))
        yield practice("Ballast at departure", 100 * MOST_BALLAST, share, "% of deadweight", "max")
        slots, stowed = len(container_slots(ship)), (loading.containers for loading in ship.loadings.values())
        # With every slot taken, the boxes must be heavier to make up the deadweight.
        if masses := [boxes.mass_per_teu for boxes in stowed if boxes and boxes.teu < slots]:
            yield asked("Mass of a box at departure", needs.mass_per_teu, max(masses), "t", "max")


def rule_topics() -> list[str]:
    return list(TOPICS)


def rule_checks(ship: Ship, topic: str) -> tuple[list[Check], list[str]]:
    """The very checks of `hullkit check`, each named with its subject, and what was skipped."""
    outcome = check_topic(ship, topic)
    checks = [
        replace(check, name=f"{block.title}: {check.name}")
        for block in outcome.verdicts
        for check in block.checks.checks
    ]
    if cause := outcome.lost or outcome.error:
        checks.append(Check(f"The {topic} checks can be completed", 1, 0, note=cause))
    return checks, outcome.skipped
