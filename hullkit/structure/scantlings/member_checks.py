"""The one check of each strake and of each group of longitudinals: that of the requirement which governs it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from hullkit.core.blocks import Block, Facts
from hullkit.core.checks import Check
from hullkit.core.results import Result
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.scantlings.members import GirderStress, Stock
from hullkit.structure.scantlings.requirements import Requirement
from hullkit.structure.scantlings.sizing import Sizer


@dataclass(frozen=True)
class Member(Result):
    """A strake or a group of longitudinals, with the requirement that it comes nearest to, or fails by most.

    `usage` is required over actual, and `pressure` the design pressure in kN/m², which `load` names. `required` is
    that of the member's check: for a plate, the gross thickness in mm that all but the girder's bending ask for.
    """

    name: str
    size: str
    governed_by: str
    usage: float
    pressure: float
    load: str
    kind: Literal["plate", "longitudinal"] = field(default="plate", kw_only=True)
    required: float = field(default=math.nan, kw_only=True)

    def __repr__(self) -> str:
        return f"<{self.name}: {self.size}, usage {self.usage:.2f} for {self.governed_by}>"

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Size", self.size, ""),
            ("Governed by", self.governed_by, ""),
            ("Usage", self.usage, ""),
            ("Design pressure", self.pressure, "kN/m²"),
            ("Load", self.load, ""),
        )
        yield Facts(self.name, rows)


class CheckedMember(NamedTuple):
    member: Member
    check: Check


def check_plates(sizer: Sizer, stress: GirderStress) -> Iterator[CheckedMember]:
    """In the order of the section's strakes."""
    members = sizer.members
    elements = sizer.section.elements
    needs = members.plate_needs(stress)
    girder_usage = sizer.girder_usage(elements.sizes())
    for index, (name, strake) in enumerate(zip(elements.strake_names, elements.strakes, strict=True)):
        thicknesses = {requirement: float(by_strake[index]) for requirement, by_strake in needs.items()}
        governing = _greatest(thicknesses)
        required = thicknesses[governing]
        pieces = np.flatnonzero(elements.strake == index)
        worst = pieces[np.argmax(members.plate.pressure[pieces])]
        member = Member(
            name=name,
            size=f"{strake.thickness:g} mm",
            governed_by=governing.label,
            usage=required / strake.thickness,
            pressure=float(members.plate.pressure[worst]),
            load=members.plate.cause[worst],
            kind="plate",
            required=required,
        )
        could_be_thinner = ((sizer.plates >= required) & (sizer.plates < strake.thickness)).any()
        if could_be_thinner and sizer.is_flange[index] and girder_usage > member.usage:
            member = replace(member, governed_by="girder bending", usage=girder_usage)
        yield CheckedMember(member, _check(member, governing, float(strake.thickness), members.rules))


def check_longitudinals(sizer: Sizer, stress: GirderStress) -> Iterator[CheckedMember]:
    members = sizer.members
    elements = sizer.section.elements
    # With the groups' own profiles as the stock, each group meets its own on the diagonal.
    needs = members.stiffener_needs(stress, elements.sizes().thickness, Stock(members.group_profiles))
    all_usages = {requirement: need.usage for requirement, need in needs.items()}
    for group, (strake, profile) in enumerate(zip(members.group_strake, members.group_profiles, strict=True)):
        usages = {requirement: float(usage[group, group]) for requirement, usage in all_usages.items()}
        governing = _greatest(usages)
        need = needs[governing]
        bars = np.flatnonzero(members.group == group)
        worst = bars[np.argmax(members.stiffener.pressure[bars])]
        member = Member(
            name=f"{elements.strake_names[strake]}, {profile.name}",
            size=f"{len(bars)} × {profile.name}",
            governed_by=governing.label,
            usage=usages[governing],
            pressure=float(members.stiffener.pressure[worst]),
            load=members.stiffener.cause[worst],
            kind="longitudinal",
            required=float(need.required[group, group]),
        )
        yield CheckedMember(member, _check(member, governing, float(need.actual[group, group]), members.rules))


def _greatest(values: dict[Requirement, float]) -> Requirement:
    return max(values, key=lambda requirement: values[requirement])


def _check(member: Member, requirement: Requirement, actual: float, rules: Dnv2004) -> Check:
    return Check(
        member.name,
        required=member.required,
        actual=actual,
        unit=requirement.unit,
        clause=rules.clauses[requirement.clause],
        edition=rules.edition,
        note=requirement.label,
        id=requirement.id,
    )
