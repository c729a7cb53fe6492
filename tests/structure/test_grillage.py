from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.structure import Beam, double_bottom, solve_grillage


@given(st.floats(0, 6.28))
def test_a_clamped_beam_at_any_angle(angle):
    start, middle, end = ((at * np.cos(angle), at * np.sin(angle)) for at in (0, 4, 8))
    beams = [Beam(start, middle, 100, torsion=5, load=-3), Beam(middle, end, 100, torsion=5, load=-3)]
    found = solve_grillage(beams, {start: "clamped", end: "clamped"})
    assert found.deflection[1] == pytest.approx(-3 * 8**4 / (384 * 100))
    assert found.moment[0, [0, -1]] == pytest.approx([-3 * 64 / 12, 3 * 64 / 24])
    assert found.shear[0, 0] == pytest.approx(12) == found.reaction[0]


def test_a_cantilever_with_shear_deformation_and_a_bend():
    beams = [Beam((0, 0), (3, 0), 100, torsion=40, shear=50), Beam((3, 0), (3, 2), 100, torsion=40, shear=50)]
    found = solve_grillage(beams, {(0, 0): "clamped"}, {(3, 2): -1})
    assert -found.deflection[2] == pytest.approx((27 + 8) / 300 + 5 / 50 + 4 * 3 / 40)
    assert found.torque == pytest.approx([-2, 0], abs=1e-9)


def test_two_crossing_beams_need_no_torsion():
    ends = [(5, 0), (-5, 0), (0, 5), (0, -5)]
    found = solve_grillage([Beam((0, 0), end, 200) for end in ends], dict.fromkeys(ends, "pinned"), {(0, 0): -6})
    assert found.deflection[0] == pytest.approx(-6 * 1000 / (96 * 200))
    assert len(found.plot().axes) == 4


@pytest.mark.parametrize(
    ("supports", "message"),
    [
        ({}, "move freely"),
        ({(0, 0): "pinned"}, "move freely"),
        ({(1, 1): "pinned"}, "No beam ends"),
        ({(0, 0): "fixed"}, "support"),
    ],
)
def test_bad_supports(supports, message):
    with pytest.raises(hk.HullkitError, match=message):
        solve_grillage([Beam((0, 0), (2, 0), 7, torsion=1), Beam((2, 0), (4.1, 0), 7)], supports, {(2, 0): -1})


def test_a_beam_that_ends_on_the_middle_of_another_is_refused():
    with pytest.raises(hk.HullkitError, match="Split that beam"):
        solve_grillage([Beam((0, 0), (4, 0), 7), Beam((2, 0), (2, 3), 7)], {(0, 0): "clamped", (2, 3): "clamped"})


@pytest.mark.parametrize(
    ("loading", "tonnes"), [("ballast", (3000 + 3075) / 2400 - 1.025 * 1.5), ("loaded", 11000 / 2400 - 8000 / 1600)]
)
def test_the_double_bottom_of_a_long_hold_spans_like_a_beam(open_box, loading, tonnes):
    result, section = double_bottom(open_box, loading), hk.structure.midship(open_box)
    spacing = 100 / round(100 / section.layout.web_spacing)
    line_load = 9.81 * tonnes * spacing
    assert result.load == pytest.approx(9.81 * tonnes * 16 * (100 - spacing))
    assert result.grillage.reaction.sum() == pytest.approx(-result.load)
    table = result.table()
    middle = table.loc[min(table.index, key=lambda name: abs(float(name.split()[-1]) - 60))]
    # 50 m from the bulkheads, the girders give a 16 m floor next to no help.
    assert middle.moment == pytest.approx(abs(line_load) * 16**2 / 8, rel=0.01)
    assert middle.shear_stress == pytest.approx(abs(line_load) * 8 / (1.5 * section.floor_thickness), rel=0.01)
    assert np.sign(result.deflection) == np.sign(tonnes)


def test_containers_and_waves_load_the_double_bottom():
    ship = hk.example("feeder")
    stowed = hk.Loading(ship.lightship, containers=hk.Stowage(mass_per_teu=10, deck_tiers=0))
    boxes = hk.arrangement.stowed_containers(ship, stowed)
    as_deck_cargo = hk.Mass(
        "same", boxes.mass, (np.average(boxes.centres[:, 0], weights=boxes.masses), 0, 10.5), (26, 106)
    )
    full, empty = (double_bottom(ship, case) for case in (stowed, hk.Loading([*ship.lightship, as_deck_cargo])))
    in_hold = 9.81 * boxes.masses[np.array(boxes.holds) == full.hold].sum()
    assert 0.75 * in_hold < empty.load - full.load <= in_hold  # the end stacks bear partly on the bulkheads
    assert double_bottom(ship, stowed, wave=hk.stability.Wave.hogging(ship)).load > full.load
    assert len(full.plot().axes) == 8


@pytest.mark.parametrize("name", ["lightship", "Light ship", "Lightweight"])
def test_the_lightship_does_not_load_the_double_bottom_by_any_of_its_names(open_box, name):
    light = hk.Loading([hk.Mass(name, 3100, (60, 0, 5), (0, 120))])
    spacing = 100 / round(100 / hk.structure.midship(open_box).layout.web_spacing)
    assert double_bottom(open_box, light).load == pytest.approx(9.81 * 3100 / 2400 * 16 * (100 - spacing))


def test_a_single_bottom_has_no_grillage(open_box):
    with pytest.raises(hk.MissingData, match="no double bottom"):
        double_bottom(
            replace(open_box, compartments=(), superstructures=(), loadings=[hk.Loading(open_box.lightship, name="a")])
        )
    with pytest.raises(hk.HullkitError, match="does not stand on the inner bottom"):
        double_bottom(open_box, hold="DBP")
