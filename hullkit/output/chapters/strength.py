"""Hull girder strength, the midship section and the steel mass."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullkit.compliance.strength import girder_verdicts, local_verdicts
from hullkit.core.blocks import Block, Facts, Heading, Picture, Table, Text
from hullkit.core.tables import table
from hullkit.model.ship import Ship
from hullkit.structure.girder_strength import GirderStrength, girder_strength
from hullkit.structure.rules.iacs import UrS11A
from hullkit.structure.scantlings.midship_section import Midship
from hullkit.structure.section.properties import UNITS
from hullkit.structure.steel.mass import SteelMass, steel_mass

TITLE = "Strength"
ORDER = 80


def blocks(ship: Ship) -> Iterator[Block]:
    strength = girder_strength(ship)
    section = strength.midship
    yield from girder_blocks(strength)
    yield Picture("Still-water loads and utilisation", strength.plot())
    yield Heading("Midship section")
    yield Picture("Midship section", section.plot())
    yield from section_blocks(section)
    yield Picture("Hull girder stresses", section.stresses().plot())
    yield local_verdicts(section)
    if section.passed or ship.structure.panels:
        yield steel_block(steel_mass(ship))


def girder_blocks(strength: GirderStrength) -> Iterator[Block]:
    rule, size = strength.rule_loads, strength.rule_loads.particulars
    rows = [
        ("Rule length", size.length, "m"),
        ("Scantling draught", size.draft, "m"),
        ("Block coefficient", size.cb, ""),
    ]
    curves = {"Still-water moment": rule.still_water_moment, "Wave moment": rule.wave_moment}
    for label, (hogging, sagging) in curves.items():
        if hogging.any():
            rows += [
                (f"{label}, hogging", float(hogging.max()), "kN·m"),
                (f"{label}, sagging", float(sagging.min()), "kN·m"),
            ]
    rows.append(("Wave shear force", float(np.abs(rule.wave_shear).max()), "kN"))
    if rule.minimum_modulus:
        rows += [
            ("Minimum modulus, mild steel", rule.minimum_modulus, "m³"),
            ("Minimum inertia", rule.minimum_inertia, "m⁴"),
        ]
    yield Facts(f"Rule loads: {rule.edition}", tuple(rows))
    if rule.s11a_wave_moment is not None:
        hogging, sagging = rule.s11a_wave_moment
        peaks = ("Hogging", float(hogging.max()), "kN·m"), ("Sagging", float(sagging.min()), "kN·m")
        is_checked = any(check.edition == UrS11A.edition for check in strength)
        use = "" if is_checked else " (for comparison; s11a = true under [structure] checks them)"
        yield Facts(f"Wave moments: {UrS11A.edition}{use}", peaks)
    if strength.loadings:
        units = {"draft": "m", "moment": "kN·m", "at x": "m", "shear": "kN"}
        greatest = [
            dict(
                zip(
                    ("loading", *units),
                    (
                        name,
                        loads.state.draft,
                        loads.peak_moment,
                        float(loads.x[np.argmax(abs(loads.moment))]),
                        loads.peak_shear,
                    ),
                    strict=True,
                )
            )
            for name, loads in strength.loadings.items()
        ]
        yield Table("Greatest still-water loads, hogging positive", table(greatest, units, index="loading"))
    yield girder_verdicts(strength)
    yield from map(Text, strength.notes)


def section_blocks(section: Midship) -> Iterator[Block]:
    values = ((name, getattr(section.properties, name), unit) for name, unit in UNITS.items())
    rows = [(name.replace("_", " ").capitalize(), value, unit) for name, value, unit in values if value is not None]
    rows += [
        ("Mass per metre, with web frames", section.mass_per_metre, "t/m"),
        ("Web frame spacing", section.layout.web_spacing, "m"),
    ]
    yield Facts(f"Gross section at x = {section.x:.2f} m", tuple(rows))
    yield Table(f"What governs each member: {section.edition}", section.member_table())


def steel_block(steel: SteelMass) -> Facts:
    parts = ((name.capitalize(), mass, "t") for name, mass in steel.parts.items())
    return Facts("Steel mass, estimated from the section", (*parts, ("Total", steel.mass, "t")))
