"""The checks of a finished model: the owner's, and those of `hullkit check`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hullkit.arrangement.containers.slots import container_slots
from hullkit.compliance.topics import check_topic
from hullkit.core.checks import Check
from hullkit.flotation.condition import Condition
from hullkit.measures.deadweight import deadweight_at, lightship_mass
from hullkit.model.contents import contents
from hullkit.model.ship import Ship
from hullkit.powering.prediction import attainable_speed, power
from hullkit.stability.equilibrium import equilibrium
from hullkit.stability.loadings import loading_at_draft
from hullkit.study.designing.arranging import hold_volume
from hullkit.study.designing.balance import AGREEMENT
from hullkit.study.designing.dimensions import froude
from hullkit.study.designing.loadings import DEPARTURE, MOST_BALLAST
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.hull import design_draft

OWNER = "requirements"
SLOW_TOPIC = "damage"
MOST_WAVES = 70  # % of the resistance; beyond it Holtrop's regression is not to be trusted
MOST_TRIM = 2.5  # % of Lpp

owner_check = partial(Check, clause="Owner")
practice_check = partial(Check, clause="Design practice")


def displacement(needs: Requirements, ship: Ship) -> float:
    """At the design draught, on an even keel."""
    return loading_at_draft(ship, ship.hull.draft or 0, 0, density=needs.kind.water).masses[0].mass


def capacity_checks(needs: Requirements, ship: Ship) -> Iterator[Check]:
    """What needs no loadings."""
    deadweight = deadweight_at(ship, design_draft(ship.hull), needs.kind.water)
    source = "Owner" if needs.deadweight else "Usual for the cargo"
    yield owner_check(
        "Deadweight",
        needs.least_deadweight,
        deadweight,
        "t",
        clause=source,
        note="at the design draught",
        id="design.deadweight",
    )
    if needs.teu:
        yield owner_check("Container slots", needs.teu, len(container_slots(ship)), "TEU", id="design.container_slots")
    if needs.hold_volume:
        yield owner_check(
            "Hold volume", needs.hold_volume, hold_volume(ship), "m³", note="moulded", id="design.hold_volume"
        )


def owner_checks(needs: Requirements, ship: Ship) -> Iterator[Check]:
    yield from capacity_checks(needs, ship)
    hull = ship.hull
    keys = ship.propulsion
    powering = power(ship)
    weight = Condition(ship, ship.loadings[DEPARTURE]).displacement
    gap = 100 * abs(weight / displacement(needs, ship) - 1)
    yield practice_check(
        "Weight against displacement", 100 * AGREEMENT, gap, "%", "max", note="at departure", id="design.weight_balance"
    )
    calm = (ship.weights.power or 0) * (1 - keys.engine_margin) / (1 + keys.sea_margin)
    yield owner_check(
        "Speed",
        needs.speed,
        attainable_speed(ship, calm).speed,
        "kn",
        note="with sea and engine margins",
        id="design.speed",
    )
    reserve = ship.weights.fuel_margin
    yield owner_check(
        "Range",
        needs.range,
        (powering.range or 0) / (1 + reserve),
        "nm",
        note=f"with {reserve:.0%} in reserve",
        id="design.range",
    )
    states = [equilibrium(ship, loading) for loading in ship.loadings.values()]
    deepest = round(max(max(state.draft_aft, state.draft_fwd) for state in states), 2)
    for check_id, name, limit, actual in (
        ("design.max_length", "Length between perpendiculars", needs.max_length, hull.lpp),
        ("design.max_loa", "Length over all", needs.max_loa, hull.loa),
        ("design.max_beam", "Beam", needs.max_beam, hull.beam),
        ("design.max_draft", "Deepest draught", needs.max_draft, deepest),
    ):
        if limit:
            yield owner_check(name, limit, actual, "m", "max", id=check_id)
    mean = round(max(state.draft for state in states), 2)
    marks = round(needs.scantling_draft or hull.draft or 0, 2)
    yield practice_check("Mean draught of the deepest loading", marks, mean, "m", "max", id="design.mean_draft")
    yield practice_check(
        "Froude number", needs.kind.froude, froude(needs, hull.lpp), "", "max", id="design.froude_number"
    )
    if parts := powering.resistance:
        yield practice_check(
            "Wave resistance",
            MOST_WAVES,
            100 * parts.wave / parts.total,
            "% of the total",
            "max",
            id="design.wave_resistance",
        )
    trim = 100 * max(abs(state.trim) for state in states) / hull.lpp
    yield practice_check("Greatest trim", MOST_TRIM, trim, "% of Lpp", "max", id="design.trim")
    yield from powering.checks
    if needs.teu:
        held = contents(ship, ship.loadings[DEPARTURE])
        water = sum(tank.mass for tank in held if ship.compartments[tank.name].kind == "ballast")
        share = 100 * water / (weight - lightship_mass(ship))
        yield practice_check(
            "Ballast at departure", 100 * MOST_BALLAST, share, "% of deadweight", "max", id="design.ballast"
        )
        slots = len(container_slots(ship))
        stowed = (loading.containers for loading in ship.loadings.values())
        # With every slot taken, the boxes must be heavier to make up the deadweight.
        if masses := [boxes.mass_per_teu or 0.0 for boxes in stowed if boxes and (boxes.teu or slots) < slots]:
            yield owner_check(
                "Mass of a box at departure", needs.mass_per_teu, max(masses), "t", "max", id="design.mass_per_teu"
            )


def rule_checks(ship: Ship, topic: str) -> tuple[list[Check], list[str]]:
    """The very checks of `hullkit check`, each named with its subject, and what was skipped."""
    outcome = check_topic(ship, topic)
    checks = [
        replace(check, name=f"{block.title}: {check.name}")
        for block in outcome.verdicts
        for check in block.checks.checks
    ]
    if cause := outcome.lost or outcome.error:
        checks.append(Check(f"The {topic} checks can be completed", 1, 0, note=cause, id="design.checks_completed"))
    return checks, outcome.skipped
