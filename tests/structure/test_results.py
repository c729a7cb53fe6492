from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit import structure
from public_api import assert_is_a_result


def failing(ship):
    return replace(ship, structure={"thicknesses": [8]})


def cantilever(force):
    return structure.solve_grillage([structure.Beam((0, 0), (3, 0), 100)], {(0, 0): "clamped"}, {(3, 0): force})


RESULTS = {
    "girder loads": hk.girder_loads,
    "flooded on a wave": lambda ship: hk.girder_loads(ship, None, ["WBP"], wave=hk.stability.Wave.sagging(ship, 2)),
    "rule loads": structure.rule_loads,
    "rule loads with S11A": lambda ship: structure.rule_loads(replace(ship, type="container")),
    "sheltered rule loads": lambda ship: structure.rule_loads(ship, rules="sheltered"),
    "strength": structure.girder_strength,
    "failing strength": lambda ship: structure.girder_strength(failing(ship)),
    "strength without loadings": lambda ship: structure.girder_strength(ship.hull),
    "midship": structure.midship,
    "failing midship": lambda ship: structure.midship(failing(ship)),
    "cross-section": lambda ship: structure.midship(ship).section,
    "panel": lambda ship: structure.midship(ship).section["bottom"],
    "bare panel": lambda ship: structure.panel("plate", "deck", [(0, 1), (3, 1)], 10),
    "properties": lambda ship: structure.midship(ship).properties,
    "stresses": lambda ship: structure.midship(ship).stresses(),
    "no stresses": lambda ship: structure.midship(ship).section.stresses(),
    "steel": structure.steel_mass,
    "double bottom": structure.double_bottom,
    "grillage": lambda ship: cantilever(-1),
    "unloaded grillage": lambda ship: cantilever(0),
}


@pytest.mark.parametrize("name", RESULTS)
def test_it_has_the_shape_of_a_result(open_box, name):
    assert_is_a_result(RESULTS[name](open_box))


def test_the_records_inside_a_result_print_briefly(open_box):
    section, rule = structure.midship(open_box), structure.rule_loads(open_box)
    assert repr(section.members[0]).startswith("<bottom, strake 1: 14 mm, usage 1.00 for ")
    assert "Web frame spacing" in repr(section.layout)
    assert "116.400" in repr(rule.particulars)
    assert repr(rule.rules).startswith("<Dnv2004 for a rule length of 116.40 m")


def test_a_failure_is_said_first_and_notes_are_not_cut_off(open_box):
    assert "FAIL" in repr(structure.midship(failing(open_box))).splitlines()[0]
    assert "Add [[structure.panels]] to check yours." in repr(structure.girder_strength(open_box))


def test_to_frame_gives_the_data(open_box, box_girder):
    strength = structure.girder_strength(open_box)
    assert strength.to_frame().equals(strength.curves())
    assert strength.curves().attrs["units"]["permissible_shear_min"] == "kN"
    assert strength.midship.to_frame().equals(strength.midship.member_table())
    stresses = box_girder.stresses(moment=1e6).to_frame()
    inertia = box_girder.properties().inertia
    assert stresses.bending.to_numpy() == pytest.approx(1e3 * (stresses.z.to_numpy() - 5) / inertia, abs=1e-9)
    tip = cantilever(-1).to_frame().iloc[1]
    assert (tip.x, tip.deflection, abs(tip.rotation_y)) == pytest.approx((3, -27 / 300, 9 / 200))


def test_two_loading_conditions_share_the_users_axes(open_box):
    axes = Figure().subplots()
    cases = [hk.girder_loads(open_box, name) for name in ("loaded", "ballast")]
    for loads in cases:
        loads.plot(ax=axes)
    lines, labels = axes.get_legend_handles_labels()
    assert [label.strip() for label in labels] == ["loaded", "ballast"]
    assert lines[0].get_color() != lines[1].get_color()
    assert np.array_equal(lines[1].get_ydata(), cases[1].moment / 1e3)


def test_a_second_utilisation_is_not_cut_off_by_the_first(open_box):
    axes = Figure().subplots()
    weak = structure.girder_strength(failing(open_box))
    structure.girder_strength(open_box).plot(ax=axes)
    weak.plot(ax=axes)
    assert axes.get_ylim()[1] > weak.bending_utilisation.max() > 1.2


def test_two_coloured_results_on_one_axes_are_told_apart():
    axes = Figure().subplots()
    for force in (-1, -2):
        cantilever(force).plot(ax=axes)
    first, second = axes.collections
    assert first.get_cmap().name != second.get_cmap().name
    assert first.get_linewidth()[0] > second.get_linewidth()[0]
    assert len(axes.figure.axes) == 1


def test_the_parts_of_a_panel_print_rounded():
    made = structure.panel("deck", "deck", [(0, 0), (2, 0)], [10, 11, 12], profile="FB100x10", positions=[2 / 3])
    assert repr(made.strakes[0]) == "<Strake 0.667 m × 10 mm, 235 MPa, corrosion 0 mm>"
    assert repr(made.stiffeners[0]) == "<Stiffener FB100x10 at 0.667 m, corrosion 0 mm>"
    assert made.strakes[1].to_frame().value.tolist() == pytest.approx([2 / 3, 11, 235, 0])
    assert "inertia=833,333 mm⁴" in repr(made.stiffeners[0].profile.moments)  # t h³ / 12


def test_corrosion_of_stiffeners_that_are_not_there_is_named():
    with pytest.warns(hk.HullkitWarning, match="stiffener_corrosion is not used"):
        structure.panel("deck", "deck", [(0, 0), (5, 0)], 10, stiffener_corrosion=1)


@pytest.mark.parametrize("options", [(), ("--seed", 0)])
def test_a_seed_with_no_search_is_named(cli, open_box, tmp_path, options):
    hk.save_ship(open_box, path := tmp_path / "ship.toml")
    assert ("--seed is not used" in cli("midship", path, "--x", 60, *options).err) is bool(options)
