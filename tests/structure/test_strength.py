import json
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

import hullkit as hk
from hullkit.compliance.strength import verdicts
from hullkit.output.chapters import strength as report
from hullkit.structure import girder_strength, midship, rule_loads
from hullkit.structure.rules.rule_sets import RULE_SETS, RuleSetName


def overloaded(ship):
    lump = hk.Mass("lump", 10_500, (60, 0, 4), (50, 70))
    return replace(ship, loadings={**ship.loadings, "lump": hk.Loading([*ship.lightship, lump])})


def test_utilisation_amidships_by_hand(open_box):
    result, rule = girder_strength(open_box), rule_loads(open_box)
    at = np.argmin(abs(result.x - 60))
    still = -8000 * 9.81 * (120 - 100) / 8
    assert result.moment[1][at] == pytest.approx(still)
    stress = -(still + rule.wave_moment[1].min()) / result.midship.properties.modulus_coaming / 1e3
    assert result.bending_utilisation[at] == pytest.approx(stress / 175)
    assert result["bending, loaded"].actual / result["bending, loaded"].required == pytest.approx(stress / 175)
    assert result.passed
    assert "sized for these loads" in result.notes[-1]


def test_a_new_loading_fails_a_section_that_is_already_built(open_box):
    section, heavy = midship(open_box), overloaded(open_box)
    for result in (girder_strength(heavy, section=section), girder_strength(section.built_into(heavy))):
        assert {"bending, lump", "shear, lump", "modulus at coaming"} <= {check.name for check in result.failures}
        assert result["bending, ballast"].passed
        assert (result.moment[1] < result.permissible_moment[1]).any()
    assert girder_strength(heavy).passed
    assert midship(heavy).mass_per_metre > section.mass_per_metre


def test_s11a_is_checked_only_on_request_and_under_its_own_name(open_box):
    plain = replace(open_box, type="container")
    assert {check.edition for check in girder_strength(plain)} == {hk.structure.Dnv2004.edition}
    assert rule_loads(open_box).s11a_wave_moment is None
    assert rule_loads(plain).particulars.bow_flare == pytest.approx(0)
    with pytest.warns(hk.HullkitWarning, match="outside the range of UR S11A"):
        result = girder_strength(replace(plain, structure={"s11a": True}))
    net = result["S11A net modulus at keel"]
    assert result.passed
    assert "S11A" in net.edition
    assert 0.8 < net.actual / result["modulus at keel"].actual < 0.95


def test_sheltered_water_says_which_rules_do_not_apply(open_box):
    barge = replace(open_box, type="barge")
    result, rule = girder_strength(barge), rule_loads(barge)
    assert "sea-going rules do not apply" in result.notes[0]
    assert "inertia" not in [check.name for check in result]
    size = rule.particulars
    assert rule.wave_moment[0].max() == pytest.approx(1.025 * 9.81 * 20 * 0.3 * size.length**2 / (2 * np.pi**2))
    with pytest.raises(hk.MissingData, match="Add a loading"):
        girder_strength(replace(barge, loadings=()))
    assert "is assumed" in hk.structure.steel_mass(replace(barge, loadings=())).notes[1]
    assert girder_strength(replace(barge, structure={"service": "sea"})).edition == hk.structure.Dnv2004.edition


def test_rules_outside_their_range_warn_every_time():
    small = hk.Hull.box(60, 10, 5, 3)
    for _ in range(2):
        with pytest.warns(hk.HullkitWarning, match="90 to 500 m"):
            rule_loads(small)
    with pytest.raises(hk.MissingData, match="draught"):
        rule_loads(hk.Hull.box(100, 15, 8))
    with pytest.raises(hk.MissingData, match="under 24 m"):
        midship(hk.Hull.box(8, 3, 1.5, 0.6))


def test_a_rule_set_is_chosen_by_name_or_by_class(open_box):
    barge = replace(open_box, type="barge")
    assert rule_loads(barge, rules="DNV2004").edition == hk.structure.Dnv2004.edition
    assert midship(open_box, rules="sheltered") == midship(open_box, rules=hk.structure.ShelteredWater)
    assert girder_strength(open_box, rules="sheltered").edition == hk.structure.ShelteredWater.edition
    with pytest.raises(hk.HullkitError, match="Did you mean 'dnv2004'"):
        midship(open_box, rules="dnv2005")
    with pytest.raises(hk.HullkitError, match="rules must be"):
        midship(open_box, rules=rule_loads(open_box).rules)
    assert set(get_args(RuleSetName)) == set(RULE_SETS)


def test_a_section_is_given_as_panels_or_as_a_result(open_box):
    sized, heavy = midship(open_box), overloaded(open_box)
    for section in (sized, sized.section):
        assert midship(open_box, section=section) == sized
        assert not midship(heavy, section=section).passed
        strength = girder_strength(heavy, section=section)
        assert not strength.is_sized
        assert strength["girder.bending"].name == "bending, lump"
        assert not strength["girder.bending"].passed
        assert hk.structure.steel_mass(open_box, section=section) == hk.structure.steel_mass(open_box)
    with pytest.raises(hk.HullkitError, match="CrossSection or a Midship, not list"):
        girder_strength(open_box, section=list(sized.section.panels))


def test_a_result_given_as_the_section_keeps_its_place_and_its_web_frames(open_box):
    other = midship(replace(open_box, structure={"web_spacing": 2.0}), x=50)
    again = midship(open_box, section=other)
    assert (again.x, again.layout.web_spacing, again.passed) == (50, 2.0, True)
    assert midship(open_box, section=other, x=70).x == 70
    assert not midship(open_box, section=other.section).passed


def test_what_applies_and_is_not_checked_leaves_the_verdict_incomplete(open_box):
    assert girder_strength(open_box).verdict == "pass"
    for changes, reason in (
        ({"type": "barge"}, "inland class rule"),
        ({"type": "container"}, "s11a = true"),
        ({"loadings": ()}, "no loadings"),
    ):
        ship = replace(open_box, **changes)
        result = girder_strength(ship)
        assert (result.passed, result.verdict) == (True, "incomplete")
        assert reason in " ".join(result.not_checked)
        assert next(verdicts(ship)).checks.not_checked == result.not_checked
    with pytest.warns(hk.HullkitWarning, match="90 to 500 m"):
        assert "Pt.3 Ch.2" in midship(hk.Hull.box(60, 10, 5, 3)).not_checked[0]


def test_the_ids_of_the_girder_checks(open_box):
    with pytest.warns(hk.HullkitWarning, match="outside the range of UR S11A"):
        result = girder_strength(replace(open_box, structure={"s11a": True, "deck_steel": 355}))
    section = {"modulus_deck", "modulus_coaming", "modulus_keel", "modulus_change_of_steel", "inertia"}
    ids = {f"{topic}.{name}" for topic in ("girder", "s11a") for name in section}
    ids |= {"girder.modulus_side", "girder.shear_capacity", "girder.bending", "girder.shear"}
    assert {check.id for check in result} == ids
    assert "ultimate strength of UR S11A" in result.not_checked[0]


def test_neither_a_name_nor_a_position_makes_a_member_a_girder_check(open_box):
    sized = midship(open_box)
    names = {"coaming": "inertia", "deck": "modulus at deck"}
    panels = [replace(item, name=names.get(item.name, item.name)) for item in sized.section.panels]
    renamed = midship(open_box, section=hk.structure.CrossSection(panels))
    assert hk.structure.steel_mass(open_box, section=renamed) == hk.structure.steel_mass(open_box)
    backwards = replace(renamed, checks=renamed.checks[::-1])
    assert {check.id for check in backwards.girder_checks} == {check.id for check in sized.girder_checks}
    assert [check.id.partition(".")[0] for check in renamed.member_checks] == [item.kind for item in renamed.members]


def test_the_report_section_and_its_verdicts(open_box):
    titles = [block.title for block in report.blocks(open_box) if hasattr(block, "title")]
    assert {"Hull girder, with a section sized for these loads", "Steel mass, estimated from the section"} <= set(
        titles
    )
    weak = replace(open_box, structure={"thicknesses": [8]})
    assert [block.checks.passed for block in verdicts(weak)] == [False, False]
    assert all(block.checks.passed for block in verdicts(open_box))


def test_the_strength_command(cli, open_box, tmp_path):
    hk.save_ship(open_box, ship := tmp_path / "ship.toml")
    run = cli("strength", ship, "--table", tmp_path / "curves.csv")
    assert run.status == 0
    assert "bending, ballast" in run.out
    assert "permissible_moment_max" in (tmp_path / "curves.csv").read_text()
    assert json.loads(cli("strength", ship, "--json").out)["passed"] is True
    calm = json.loads(cli("strength", ship, "--loading", "loaded", "--json").out)
    assert calm["peak_moment"] == pytest.approx(-8000 * 9.81 * 20 / 8)
    run = cli(
        "strength", ship, "--wave", "sagging", "--wave-height", 2, "--flood", "WBP", "--plot", tmp_path / "loads.png"
    )
    assert "Greatest shear force" in run.out
    assert (tmp_path / "loads.png").stat().st_size > 10_000
    assert "--wave" in cli("strength", ship, "--wave-height", 2).err


def test_the_midship_command(cli, open_box, tmp_path):
    hk.save_ship(open_box, ship := tmp_path / "ship.toml")
    run = cli("midship", ship, "--save", tmp_path / "built.toml")
    assert "girder bending" in run.out
    built = json.loads(cli("midship", tmp_path / "built.toml", "--json").out)
    assert built["properties"]["area"] == pytest.approx(midship(open_box).properties.area)
    assert built["steel"]["mass"] == pytest.approx(hk.structure.steel_mass(open_box).mass)
    before = ship.read_text()
    assert "--overwrite" in cli("midship", ship, "--save", ship).err
    assert ship.read_text() == before
