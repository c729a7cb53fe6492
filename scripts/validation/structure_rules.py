"""The worked examples of the DNV rules in Lee's lectures. Where the print has a slip, the case says "recomputed"."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullkit.measures.lengths import class_rule_length
from hullkit.model.profiles import Profile
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.iacs import UrS11, UrS11A
from hullkit.structure.rules.particulars import Particulars
from hullkit.structure.section.cross_section import CrossSection, panel
from hullkit.structure.section.properties import about_neutral_axis
from validation import Row

TITLE = "Structural rules"
ORDER = 81

LEE = "Lee, lectures on ship design"
BY_HAND = "the formula, worked separately"
SHIP = Particulars(245.11318, 32.2, 19.3, 12.6, 0.6563, speed=24.5)
RULES, MIDDLE = Dnv2004(SHIP), SHIP.length / 2
WAVE_COEFFICIENTS = {
    100: 7.92, 110: 8.14, 120: 8.34, 130: 8.53, 140: 8.73, 150: 8.91, 160: 9.09, 170: 9.27, 180: 9.44, 190: 9.60,
    200: 9.75, 210: 9.90, 220: 10.03, 230: 10.16, 240: 10.29, 250: 10.40, 260: 10.50, 280: 10.66, 300: 10.75,
    350: 10.75, 370: 10.70, 390: 10.61, 410: 10.50, 440: 10.29, 470: 10.03, 500: 9.75,
}  # fmt: skip
# Each profile on its plate (mm), with the tabulated inertia (cm⁴) and modulus (cm³).
PROFILES = (
    ("FB50x6", 420, 8, 31.2, 6.05), ("FB100x9", 420, 8, 284, 30.6), ("FB150x6", 420, 8, 614, 44.7),
    ("FB150x9", 420, 8, 856, 65.2), ("FB150x11", 420, 8, 1000, 78.3), ("FB150x14", 420, 8, 1200, 97.2),
    ("FB200x16", 610, 16, 3900, 215), ("FB250x25.4", 610, 25.4, 11900, 536), ("FB300x22", 610, 22, 16500, 639),
    ("FB400x28", 610, 28, 46000, 1400), ("FB450x38", 610, 38, 87700, 2400),
    ("T300x11.5+100x16", 610, 15, 19400, 775), ("T300x11.5+150x16", 610, 15, 23800, 1000),
    ("T400x11.5+150x19", 610, 15, 47900, 1610), ("T600x12.7+200x25.4", 610, 15, 152000, 3990),
    ("T700x16+230x38", 610, 15, 282000, 7230), ("L200x90x9/14r14", 610, 15, 5870, 340),
    ("L300x90x11/16r19", 610, 15, 16400, 680.9), ("L400x100x11.5/16r24", 610, 15, 34200, 1120),
)  # fmt: skip
AREAS = {
    "HP120x6": 9.31, "HP160x8": 16.2, "HP200x9": 23.6, "HP260x11": 38.7, "HP320x12": 54.2, "HP400x14": 81.4,
    "L200x90x9/14r14": 29.66, "L300x90x11/16r19": 46.22, "L400x100x11.5/16r24": 61.09,
}  # fmt: skip


def rows(full: bool) -> Iterator[Row]:
    for group in (_girder, _pressures, _members, _buckling, _sections):
        yield from group()


def _worst(
    case: str, outside: object, ours: object, tolerance: float, unit: str, source: str = LEE, relative: bool = False
) -> Row:
    """One row for a list of values: the pair that differs most."""
    pairs = zip(np.ravel(outside).tolist(), np.ravel(ours).tolist(), strict=True)
    found = [Row(case, theirs, mine, tolerance, unit, source, relative) for theirs, mine in pairs]
    worst = max(found, key=lambda row: np.nan_to_num(abs(row.difference), nan=np.inf))
    return worst if len(found) == 1 else replace(worst, case=f"{case}, worst of {len(found)}")


def _girder() -> Iterator[Row]:
    yield _worst(
        "Rule length", [250.56, 250, 247.35], [class_rule_length(250, lwl) for lwl in (261, 258, 255)], 0.005, "m"
    )
    ours = [UrS11(replace(SHIP, length=length)).wave_coefficient for length in WAVE_COEFFICIENTS]
    yield _worst("Wave coefficient", list(WAVE_COEFFICIENTS.values()), ours, 0.01, "")
    length = class_rule_length(317.2, 322.85)
    large = UrS11(Particulars(length, 43.2, 25, 14.5, 140_960 / (1.025 * length * 43.2 * 14.5)))
    yield _worst(
        "317 m ship: hogging wave moment", 6_066_303, large.wave_moment(length / 2)[0], 1e-4, "kN·m", relative=True
    )
    rules = Dnv2004(replace(SHIP, cb=0.6898144))
    ours = [*rules.still_water_moment(MIDDLE), *rules.wave_moment(MIDDLE)]
    moments = [2_244_198, -1_807_679.05, 2_622_630, -3_059_149.16]
    yield _worst("245 m ship: rule moments", moments, ours, 1e-6, "kN·m", f"{LEE}; Cb solved for", True)
    yield _worst("245 m ship: minimum modulus", 27.81045, rules.minimum_modulus, 1e-6, "m³", BY_HAND, True)
    yield _worst("245 m ship: minimum inertia", 204.5012, rules.minimum_inertia, 1e-6, "m⁴", BY_HAND, True)
    stresses = 4_924_653.67 / np.array([28.26e3, 20.12e3])
    yield _worst("Stress factors, the deck's recomputed", [0.993, 1.395], rules.stress_factor(stresses), 0.001, "")
    feeder = Particulars(115, 20, 10, 8.3, 0.72, cwp=0.85, bow_flare=1.0)
    s11 = UrS11(feeder)
    yield _worst("115 m ship: minimum inertia", 10.66915, s11.minimum_inertia, 1e-6, "m⁴", BY_HAND, True)
    yield _worst(
        "115 m ship: S11 wave moments", [297_925.9, -340_175.6], s11.wave_moment(57.5), 1e-4, "kN·m", BY_HAND, True
    )
    shears = [[6500.202, 5647.185, 8067.407], [-7422.014, -5647.185, -7065.437]]
    yield _worst(
        "115 m ship: S11 wave shear",
        shears,
        s11.wave_shear(115 * np.array([0.25, 0.5, 0.75])),
        1e-4,
        "kN",
        BY_HAND,
        True,
    )
    ours = UrS11A(feeder).wave_moment(57.5)
    yield _worst("115 m ship: S11A wave moments", [218_247.8, -537_619.8], ours, 1e-4, "kN·m", BY_HAND, True)


def _pressures() -> Iterator[Row]:
    tanker = Dnv2004(Particulars(315.79, 60, 31.2, 21, 0.832, speed=15.5))
    yield _worst(
        "Tanker: vertical acceleration", 2.286, tanker.vertical_acceleration(150), 0.002, "m/s²", relative=True
    )
    # The print rounds the acceleration first, which adds 0.05 kN/m².
    yield _worst(
        "Tanker: pressure on the inner bottom",
        316.5965 - 1.025 * 28.2 * (2.286 - 2.282712) / 2,
        tanker.tank_pressures(150, 28.2)["tank heaving"],
        0.001,
        "kN/m²",
        f"{LEE}; acceleration recomputed",
    )
    yield _worst("245 m ship: vertical acceleration", 4.599, RULES.vertical_acceleration(MIDDLE), 0.001, "m/s²")
    yield _worst("Sea pressure on the keel", 149.3555, RULES.sea_pressure(MIDDLE, 0.0, 0.0), 0.001, "kN/m²")
    ours = RULES.sea_pressure(MIDDLE, 16.1, 12.6 + np.array([5.163, 5.598]))
    yield _worst("Sea pressure above the waterline", [25.896, 23.982], ours, 0.001, "kN/m²")
    ours = RULES.deck_pressure(MIDDLE, np.array([16.1, 15.825, 15.55]), 19.3)
    yield _worst("Weather deck pressure, recomputed", [15.30651, 15.02946, 14.75241], ours, 0.001, "kN/m²")
    tank = RULES.tank_pressures(MIDDLE, 3.464, pipe_head=4.224, test=15)
    ours = [tank["tank heaving"], tank["tank overflow"], tank["tank test"]]
    yield _worst("Tank pressures on a bulkhead", [43.0, 45.21, 49.83], ours, 0.01, "kN/m²")
    # Here the lecture takes ρg as 10. Ours is 10.055, so the heads are scaled to give the same static pressure.
    scale = 10 / (1.025 * 9.81)
    tank = RULES.tank_pressures(MIDDLE, 13.888 * scale, pipe_head=14.648 * scale, test=15)
    ours = [tank["tank overflow"], tank["tank test"], RULES.inner_bottom_pressure]
    yield _worst("Inner bottom pressures, with ρg = 10", [114.89, 153.88, 126], ours, 0.01, "kN/m²")


def _members() -> Iterator[Row]:
    f1, bottom, inner = RULES.material_factor(315), np.array("bottom"), np.array("inner_bottom")
    stress = RULES.plate_stress(bottom, f1, 1.0)
    ours = RULES.plate_thickness(149.3555, np.array([0.741, 0.841]), 2.96, stress) + 1.5
    yield _worst("Keel plate for its pressure", [13.04, 14.603], ours, 0.01, "mm")
    yield _worst("Keel plate, minimum", 19.33, RULES.minimum_thickness(bottom, f1, 0.0, True) + 1.5, 0.01, "mm")
    yield _worst("Plate strip at collapse, recomputed", 8.245427, RULES.plate_thickness(100, 0.8, 100, 235), 1e-5, "mm")
    yield _worst("Rounding of thicknesses", [16, 15.5], RULES.rounded_thickness(np.array([15.75, 15.74])), 0, "mm")
    yield _worst("Requirement of a group of stiffeners", 90, RULES.group_requirement(80, 100), 0, "cm³")
    side, deck = RULES.minimum_thickness(np.array(["side", "deck"]), f1, 19.5, False) + 3
    ours = RULES.rounded_thickness(np.array([side, deck, RULES.sheer_strake(side, deck)]))
    yield _worst("Side, deck and sheer strake", [14.5, 13, 14.5], ours, 0, "mm", f"{LEE}; tk and the height inferred")
    stress = RULES.stiffener_stress(inner, f1, 0.0, 1.04, RULES.double_bottom_stress("container", 28))
    ours = RULES.stiffener_modulus(inner, 153.88, 0.841, 2.96, stress) * RULES.corrosion_factor("angle", 1.0)
    yield _worst("Inner bottom longitudinal", 623.33, ours, 0.01, "cm³")


def _buckling() -> Iterator[Row]:
    thickness, spacing, psi = np.array([[20.5, 16, 21.5], [0.741, 0.841, 0.876], [1, 1, 0.97]])
    elastic = RULES.plate_buckling(RULES.compression_factor(psi, spacing, 2.96), thickness - 1, spacing)
    yield _worst("Bottom plates: elastic buckling stress", [513.573, 235.918, 412.02], elastic, 0.002, "MPa")
    ours = RULES.critical_stress(elastic, 235)
    yield _worst("Bottom plates: critical stress", [208.117, 176.478, 201.491], ours, 0.002, "MPa")
    ours = np.array([173.608, 163.902, 132.284]) / RULES.compression_usage(np.array("bottom"))
    yield _worst("Bottom plates: required stress", [192.898, 182.114, 146.982], ours, 0.002, "MPa")


def _sections() -> Iterator[Row]:
    ours = [Profile.named(name).with_plate(width, thickness) for name, width, thickness, _, _ in PROFILES]
    for column, (what, unit) in enumerate((("inertia", "cm⁴"), ("modulus", "cm³"))):
        outside = [row[3 + column] for row in PROFILES]
        yield _worst(f"Stiffener on its plate: {what}", outside, np.array(ours)[:, column], 0.005, unit, relative=True)
    areas = [Profile.named(name).area for name in AREAS]
    yield _worst("Rolled profile: area", list(AREAS.values()), areas, 0.005, "cm²", "makers' tables", True)
    groups = [[7519, 3135, 5273, 2200], [5.906e5, 3.63e6, 6.592e6, 5.015e6], [8.755e8, 4.203e9, 8.242e9, 1.208e10]]
    area, first, second = np.sum(groups, axis=1)
    axis, inertia = about_neutral_axis(area, first, second + 2.627e7 + 1.261e8 + 2.472e8 + 3.624e8)
    yield _worst("Summed half section: neutral axis", 873.2, axis, 0.001, "cm", relative=True)
    yield _worst("Summed half section: inertia", 1.234e10, inertia, 0.001, "cm⁴", relative=True)
    plate = CrossSection([panel("plate", "inner_bottom", [(1, 1.7), (4.4, 1.7)], 13.5)]).properties()
    yield _worst("One plate: area", 459, plate.area / 2 * 1e4, 5e-4, "cm²", relative=True)
    yield _worst("One plate: own inertia", 69.71, plate.inertia / 2 * 1e8, 5e-4, "cm⁴", relative=True)
