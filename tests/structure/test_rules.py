"""The rules' own constants, written out again here so that a slip in one fails."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.structure import CrossSection, Dnv2004, ShelteredWater, girder_strength, midship, panel
from hullkit.structure.rules.iacs import UrS11A
from hullkit.structure.rules.particulars import Particulars

SHIP = Particulars(length=200, beam=30, depth=20, draft=10, cb=0.8, speed=14, cwp=0.9)
RULES = Dnv2004(SHIP)
LENGTH = 0.97 * 120  # the rule length of the box-shaped ships
WAVE_COEFFICIENT = 10.75 - ((300 - LENGTH) / 100) ** 1.5
MINIMUM_MODULUS = WAVE_COEFFICIENT * LENGTH**2 * 20 * (1 / 0.97 + 0.7) / 1e6
S11A_RANGE = "ignore:.*outside the range of UR S11A"


def box_of(steel):
    lines = {"bottom": [(0, 0), (10, 0)], "side": [(10, 0), (10, 10)], "deck": [(10, 10), (0, 10)]}
    return CrossSection([panel(kind, kind, points, 20, steel=steel) for kind, points in lines.items()])


def bare_box(**structure):
    return hk.Ship(hk.Hull.box(120, 20, 10, 6), structure=structure)


@pytest.mark.parametrize(("steel", "f1"), [(235, 1), (265, 1.08), (315, 1.28), (355, 1.39), (390, 1.43)])
def test_the_required_section_for_each_steel(steel, f1):
    result = midship(bare_box(), section=box_of(steel))
    assert result["girder.modulus_deck"].required == pytest.approx(MINIMUM_MODULUS / f1)
    assert result["girder.inertia"].required == pytest.approx(3 * LENGTH * MINIMUM_MODULUS / 100)
    assert result["girder.modulus_side"].required == pytest.approx(5 * LENGTH**2.25 * (6 + 0.3 * 20) / 0.97e6 / f1)
    # In a plain box, the flow at the neutral axis is 1.25 m³/m of each side's first moment over the inertia.
    assert result.shear_capacity == pytest.approx(110 * f1 * 20 * result.properties.inertia / 1.25)


@pytest.mark.filterwarnings(S11A_RANGE)
@pytest.mark.parametrize(("steel", "k"), [(235, 1), (315, 0.78), (355, 0.72), (390, 0.68)])
def test_the_required_net_section_of_s11a(steel, k):
    ship = bare_box(s11a=True)
    result, rule = midship(ship, section=box_of(steel)), hk.structure.rule_loads(ship)
    moment = abs(np.add(rule.still_water_moment, rule.s11a_wave_moment)).max()
    assert result["s11a.modulus_keel"].required == pytest.approx(1.24 * moment * k / 235e3)
    assert result["s11a.inertia"].required == pytest.approx(1.55e-7 * LENGTH * moment)


def test_s11a_takes_off_half_the_corrosion_addition():
    pairs = ("sea", "ballast"), ("container", "void"), ("weather", "accommodation")
    assert [UrS11A(SHIP).deduction(*pair) for pair in pairs] == [2.5 / 2, 2.0 / 2, 1.5 / 2]


@pytest.mark.parametrize(("length", "coefficient"), [(100, 7.92), (200, 9.75), (300, 10.75), (350, 10.75), (500, 9.75)])
def test_the_wave_coefficient(length, coefficient):
    assert Dnv2004(replace(SHIP, length=length)).wave_coefficient == pytest.approx(coefficient, abs=0.005)


def test_the_rule_moments():
    size = 9.75 * 200**2 * 30
    assert RULES.wave_moment(100) == pytest.approx((0.19 * size * 0.8, -0.11 * size * 1.5))
    assert RULES.still_water_moment(100) == pytest.approx((size * (0.1225 - 0.015 * 0.8), -0.065 * size * 1.5))
    assert RULES.wave_moment(np.array([40, 80, 130, 165]))[0] / (0.19 * size * 0.8) == pytest.approx([0.5, 1, 1, 0.5])
    assert RULES.wave_shear(150)[0] == pytest.approx(0.3 * 9.75 * 200 * 30 * 1.5)
    fine = Dnv2004(replace(SHIP, length=80, cb=0.5))
    assert fine.wave_moment(40)[0] == pytest.approx(0.19 * 0.0792 * 80**3 * 30 * 0.6)


def test_the_permissible_bending_stress_amidships_and_at_the_ends(open_box):
    result = girder_strength(open_box, section=box_of(235))
    at_175 = 175e3 * result.midship.properties.modulus_deck
    assert result["bending, loaded"].required == pytest.approx(at_175)
    assert result.permissible_moment[0][-1] == pytest.approx(at_175 * 125 / 175)
    assert RULES.bending_stress(np.array([20, 40, 60, 140, 180])) == pytest.approx([125, 150, 175, 175, 125])


@pytest.mark.parametrize(
    ("kind", "on_centreline", "z", "base", "rate"),
    [
        ("bottom", True, 0, 7, 0.05),
        ("bottom", False, 0, 5, 0.04),
        ("bilge", False, 0, 5, 0.04),
        ("inner_bottom", False, 2, 6, 0.03),
        ("bottom_girder", True, 0, 6, 0.04),
        ("bottom_girder", False, 0, 6, 0.02),
        ("side", False, 16.8, 5, 0.04),
        ("side", False, 17.0, 5, 0.03),
        ("side", False, 30, 5, 0.01),
        ("deck", False, 20, 5.5, 0.02),
        ("bulkhead", False, 2, 5, 0.03),
        ("stringer", False, 8, 5, 0.02),
    ],
)
def test_minimum_thicknesses(kind, on_centreline, z, base, rate):
    for length, counted in ((200, 200), (380, 300)):
        found = Dnv2004(replace(SHIP, length=length)).minimum_thickness(np.array(kind), 1.28, z, on_centreline)
        assert found == pytest.approx(base + rate * counted / 1.28**0.5)


def test_the_keel_plate_requires_its_minimum_and_its_corrosion_addition(open_box):
    keel = midship(open_box)["bottom, strake 1"]
    assert (keel.id, keel.required) == ("plate.minimum_thickness", 14.0)  # 7 + 0.05 × 116.4 + 1 = 13.82
    assert (RULES.keel_width, Dnv2004(replace(SHIP, length=100)).keel_width) == pytest.approx((1.8, 1.3))


@pytest.mark.parametrize(
    ("sides", "elsewhere", "near_deck"),
    [
        (("ballast", "ballast"), 1.5, 3.0),
        (("slop", "ballast"), 1.5, 2.5),
        (("sea", "ballast"), 1.0, 2.0),
        (("liquid_cargo", "liquid_cargo"), 1.0, 2.0),
        (("liquid_cargo", "void"), 0.5, 1.0),
        (("sea", "cargo"), 0, 0),
    ],
)
def test_corrosion_additions(sides, elsewhere, near_deck):
    assert [RULES.corrosion_addition(*sides, near) for near in (False, True)] == [elsewhere, near_deck]


def test_permissible_local_stresses():
    kinds = np.array(["bottom", "side", "bulkhead", "inner_bottom", "bottom_girder", "deck"])
    assert RULES.plate_stress(kinds, 1.0, 0.0) == pytest.approx([120, 140, 160, 140, 130, 120])
    assert RULES.plate_stress(kinds, 1.28, 1.0) / 1.28 == pytest.approx([120, 120, 120, 140, 130, 120])
    assert RULES.transversely_framed_stress(1.0, 0.5) == 175 - 60
    assert RULES.stiffener_stress(kinds, 1.0, 0.0, 0.0, 20) == pytest.approx(160)
    expected = [225 - 130 - 14, 225 - 104, 225 - 104, 225 - 100 - 14, 225 - 110, 225 - 104]
    assert RULES.stiffener_stress(kinds, 1.0, 0.8, 1.0, 20) == pytest.approx(expected)
    under = [RULES.double_bottom_stress(kind, 15) for kind in ("liquid_cargo", "ballast", "cargo")]
    assert under == [85 / 2, 50, 20]
    assert RULES.girder_modulus(100, 3, 8, 1.0) == pytest.approx(100 * 64 * 3 * 100 / 160)
    assert (RULES.girder_shear_stress, RULES.flooding_share) == (100, 160 / 220)


def test_the_limits_of_longitudinals():
    shapes = np.array(["flat", "bulb", "angle", "tee"])
    assert RULES.minimum_web(shapes, 700) == pytest.approx([35, 10, 10, 10])
    assert RULES.minimum_web(shapes, 100) == pytest.approx(5 + 0.01 * 200)
    assert RULES.minimum_flange(shapes, 200) == pytest.approx([0, 0, 20, 10])
    assert RULES.corrosion_factor(shapes, 2) == pytest.approx([1.12, 1.12, 1.2, 1.2])
    kinds = np.array(["side", "bottom_girder"])
    assert RULES.stiffener_modulus(kinds, 160, 1, 3, 160) == pytest.approx([83 * 9, 100 * 9])
    assert RULES.stiffener_modulus(kinds, 0, 1, 3, 160) == pytest.approx(15)


def test_the_limits_of_buckling():
    kinds = np.array(["bottom", "side", "bulkhead", "deck"])
    assert RULES.compression_usage(kinds) == pytest.approx([0.9, 1, 1, 1])
    assert RULES.shear_usage(kinds) == pytest.approx([0.85, 0.9, 0.85, 0.85])
    assert RULES.least_compression(kinds, 1.28) == pytest.approx([0, 38.4, 38.4, 0])
    assert RULES.stiffener_usage == 0.85


def test_elastic_buckling_agrees_with_bryan_and_euler():
    """The rule rounds π²/(12 (1 − ν²)) = 0.904 to 0.9, and π² to 10."""
    bryan = 4 * np.pi**2 * 206e3 / (12 * (1 - 0.3**2)) * (12 / 800) ** 2
    assert RULES.plate_buckling(RULES.compression_factor(1, 0.8, 3), 12, 0.8) == pytest.approx(bryan, rel=0.005)
    assert RULES.column_buckling(5000, 100, 4) == pytest.approx(np.pi**2 * 206e3 * 50 / 400**2, rel=0.014)


@given(st.floats(1, 1e5), st.floats(1.001, 2), st.floats(235, 390))
def test_the_critical_stress_rises_towards_yield_and_never_passes_the_elastic_one(elastic, more, steel):
    critical = RULES.critical_stress(elastic, steel)
    assert critical <= min(elastic, steel)
    assert critical < RULES.critical_stress(more * elastic, steel)


def test_minimum_pressures():
    assert RULES.sea_pressure(100, 15, 40) == pytest.approx(6.25 + 0.025 * 200)
    assert RULES.deck_pressure(100, 15, 40) == 5
    assert (RULES.inner_bottom_pressure, RULES.flooding_pressure(5)) == (100, 150)
    tank = RULES.tank_pressures(100, 0, pipe_head=0)
    assert (tank["tank test"], tank["tank overflow"], RULES.air_pipe) == pytest.approx((25, 0.67 * 25, 0.76))
    sheltered = ShelteredWater(SHIP)
    assert sheltered.sea_pressure(100, 15, np.array([0, 20])) == pytest.approx([10 * (10 + 0.3), 5])


@pytest.mark.parametrize(
    ("kind", "gm_over_beam", "ballast_draft"),
    [("cargo", 0.07, 3.5), ("tanker", 0.12, 6), ("bulk_carrier", 0.12, 3.5), ("container", 0.05, 3.5)],
)
def test_what_the_rule_assumes_of_each_type_of_ship(kind, gm_over_beam, ballast_draft):
    rules = Dnv2004(replace(SHIP, ship_type=kind))
    assert rules.roll_period == pytest.approx(2 * 0.39 * 30 / (gm_over_beam * 30) ** 0.5)
    assert rules.ballast_draft == pytest.approx(ballast_draft)


@pytest.mark.parametrize(
    ("length", "warns", "is_complete"),
    [(89.9, True, False), (90, False, False), (100, False, True), (500, False, True), (500.1, True, False)],
)
def test_the_range_of_length(length, warns, is_complete):
    rules = Dnv2004(replace(SHIP, length=length))
    assert (bool(rules.out_of_range), not rules.not_checked) == (warns, is_complete)
