"""What a strake or a group of longitudinals must meet. Its one check takes the id of the requirement that governs."""

from typing import NamedTuple

from hullkit.core.checks import Check


class Requirement(NamedTuple):
    """`label` is for people, and `clause` is a key of the rule set's `clauses`."""

    id: str
    label: str
    clause: str
    unit: str


MINIMUM_THICKNESS = Requirement("plate.minimum_thickness", "minimum thickness", "plate", "mm")
PRESSURE = Requirement("plate.pressure", "pressure", "plate", "mm")
PLATE_BUCKLING = Requirement("plate.buckling", "buckling", "buckling", "mm")
SHEAR_BUCKLING = Requirement("plate.shear_buckling", "shear buckling", "buckling", "mm")
GIRDER_SHEAR = Requirement("plate.girder_shear", "girder shear", "shear", "mm")
SHEER_STRAKE = Requirement("plate.sheer_strake", "sheer strake", "plate", "mm")
PLATE_REQUIREMENTS = (MINIMUM_THICKNESS, PRESSURE, PLATE_BUCKLING, SHEAR_BUCKLING, GIRDER_SHEAR, SHEER_STRAKE)

MODULUS = Requirement("longitudinal.modulus", "modulus", "stiffener", "cm³")
COLUMN_BUCKLING = Requirement("longitudinal.column_buckling", "column buckling", "buckling", "MPa")
WEB_BUCKLING = Requirement("longitudinal.web_buckling", "web buckling", "buckling", "MPa")
WEB_THICKNESS = Requirement("longitudinal.web_thickness", "web thickness", "stiffener", "mm")
FLANGE_THICKNESS = Requirement("longitudinal.flange_thickness", "flange thickness", "buckling", "mm")
LONGITUDINAL_REQUIREMENTS = (MODULUS, COLUMN_BUCKLING, WEB_BUCKLING, WEB_THICKNESS, FLANGE_THICKNESS)

MEMBER_CHECK_IDS = frozenset(requirement.id for requirement in PLATE_REQUIREMENTS + LONGITUDINAL_REQUIREMENTS)


def is_member_check(check: Check) -> bool:
    """Whether a check is that of a plate or a longitudinal, and not of the hull girder."""
    return check.id in MEMBER_CHECK_IDS
