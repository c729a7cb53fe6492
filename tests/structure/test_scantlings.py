from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullkit as hk
from hullkit.structure import CrossSection, midship, panel


def changed(section, name, **changes):
    return CrossSection([replace(item, **changes) if item.name == name else item for item in section.panels])


def test_the_section_is_cut_from_the_model(open_box):
    section = midship(open_box).section
    expected = {"inner bottom": [(0, 1.5), (10, 1.5)], "bulkhead": [(8, 1.5), (8, 10)], "deck": [(8, 10), (10, 10)]}
    for name, points in (expected | {"coaming": [(8, 10), (8, 11.2)], "centre girder": [(0, 0), (0, 1.5)]}).items():
        assert np.array(sorted(section[name].points, key=sum)) == pytest.approx(np.array(points), abs=1e-6)
    assert section.elements.fields.breadth.max() <= midship(open_box).layout.spacing + 1e-6
    assert section.table().width.max() <= 2.5
    assert not section.elements.fields.has_free_edge[section.elements.fields.breadth > 0.41].any()
    peak = midship(open_box, x=5)
    assert {item.kind for item in peak.section.panels} == {"bottom", "side", "deck"}
    assert "outside 0.4 L" in peak.notes[-1]
    assert "Slamming" in peak.not_checked[-1]


def test_pressures_and_a_longitudinal_by_hand(open_box):
    result, rule = midship(replace(open_box, structure={"speed": 12})), hk.structure.rule_loads(open_box)
    length, members = 0.97 * 120, result.member_table()
    cw = 10.75 - ((300 - length) / 100) ** 1.5
    assert rule.particulars.length == pytest.approx(length)
    a0 = 3 * cw / length + 0.2 * 12 / length**0.5
    heave = 9.81 + 0.5 * 0.7 * 9.81 * a0 / (1 / 0.97)
    assert members.pressure["bottom, strake 1"] == pytest.approx(60 + 2 * cw + 4 + 135 * 5 / 95 - 1.2 * 6)
    assert members.pressure["inner bottom, strake 2"] == pytest.approx(
        max(0.7 * heave * 9.7, 0.67 * (10.05525 * 9.26 + 25))
    )
    keel = result["bottom, strake 1"]
    assert keel.required == round(2 * (7 + 0.05 * length + 1)) / 2
    bar = next(check for check in result if check.name.startswith("bottom, strake 2, "))
    f2 = 5.7 * max(result.hogging, -result.sagging) / (1e6 * result.properties.modulus_keel)
    span, spacing = result.layout.web_spacing, result.section["bottom"].stiffeners[0].at
    modulus = 83 * span**2 * spacing * members.pressure[bar.name] / min(225 - 130 * f2 - 14, 160)
    assert bar.required in (pytest.approx(modulus * 1.09), pytest.approx(modulus * 1.15))


def test_every_plate_is_as_thin_as_its_check_allows(open_box):
    result = midship(open_box)
    assert result.passed
    for member in result.members:
        if member.kind == "plate" and member.governed_by != "girder bending":
            assert result[member.name].margin < 1.0, member
    assert 1 <= result["modulus at coaming"].actual / result["modulus at coaming"].required < 1.03


@pytest.mark.parametrize(
    ("name", "thickness", "profile", "failure"),
    [
        ("bottom", 9, None, "minimum thickness"),
        ("bottom", None, "HP160x9", "modulus"),
        ("deck", 6.5, None, "buckling"),
        ("bottom girder 1", None, "FB60x10", "column buckling"),
        ("deck", None, "FB400x12", "web thickness"),
        ("deck", None, "T300x12+300x8", "flange thickness"),
    ],
)
def test_a_weakened_member_fails_for_the_right_reason(open_box, name, thickness, profile, failure):
    section = midship(open_box).section
    strakes = tuple(replace(s, thickness=thickness or s.thickness) for s in section[name].strakes)
    bars = tuple(replace(s, profile=hk.structure.Profile.named(profile or s.profile)) for s in section[name].stiffeners)
    result = midship(open_box, section=changed(section, name, strakes=strakes, stiffeners=bars))
    assert failure in {check.note for check in result.failures if check.name.startswith(name)}


def test_mild_steel_next_to_a_strong_deck_is_checked(open_box):
    ship = replace(open_box, structure={"deck_steel": 355})
    result, mild = midship(ship), midship(open_box)
    assert result.passed
    assert result["modulus at coaming"].required == pytest.approx(mild["modulus at coaming"].required / 1.39)
    assert result["modulus at change of steel"].required == pytest.approx(mild["modulus at keel"].required)
    assert result.mass_per_metre < mild.mass_per_metre


def test_a_section_is_saved_with_its_ship(open_box, tmp_path):
    sized = midship(open_box)
    hk.save_ship(sized.built_into(open_box), tmp_path / "ship.toml")
    ship = hk.load_ship(tmp_path / "ship.toml")
    assert midship(ship).passed
    assert vars(midship(ship).properties) == pytest.approx(vars(sized.properties))
    assert not ship.with_hull(hk.Hull.box(130, 22, 10, 6)).structure.panels


def test_a_section_of_another_ship_is_refused(open_box):
    with pytest.raises(hk.HullkitError, match="Redraw"):
        midship(open_box, section=CrossSection([panel("bottom", "bottom", [(0, 0), (6, 0), (6, 10)], 12)]))
    with pytest.raises(hk.HullkitError, match="between 0 and 120"):
        midship(open_box, x=200)


def test_a_rule_set_can_be_replaced(open_box):
    class Stouter(hk.structure.Dnv2004):
        edition = "Our yard, 2030"

        def minimum_thickness(self, *arguments):
            return np.maximum(super().minimum_thickness(*arguments), 16)

    result = midship(open_box, rules=Stouter)
    assert result.section.table().thickness.min() >= 16
    assert {check.edition for check in result} == {"Our yard, 2030"}


def test_the_optimiser_is_seeded_and_saves_steel(open_box):
    best, again = (hk.structure.optimise_midship(open_box, generations=1, seed=3) for _ in range(2))
    assert best.passed
    assert best == again
    assert best.mass_per_metre < midship(open_box).mass_per_metre


@pytest.mark.parametrize("name", ["container", "tanker", "feeder", "inland", "barge"])
def test_each_example_gets_a_passing_section(name):
    ship = hk.example(name)
    assert midship(ship).passed
    assert hk.structure.girder_strength(ship).passed
    steel = hk.structure.steel_mass(ship)
    # Built ships lie between 0.05 and 0.2 t of steel for each m³ of L·B·D.
    assert 0.05 < steel.mass / (ship.hull.lpp * ship.hull.beam * ship.hull.depth) < 0.2
    assert steel.mass == pytest.approx(sum(steel.parts.values()))


@settings(max_examples=6)
@given(st.sampled_from(["container", "tanker", "inland"]), st.floats(100, 340), st.floats(5.6, 7.4))
def test_any_generated_layout_gets_a_passing_section(kind, length, slenderness):
    if kind == "inland":
        sizes = {"lpp": length / 2.6, "beam": 6 + length / 60, "depth": 3.4, "draft": 2.8, "cb": 0.87}
    else:
        beam, cb = length / slenderness, 0.8 if kind == "tanker" else 0.66
        sizes = {"lpp": length, "beam": beam, "depth": beam / 1.8, "draft": beam / 2.8, "cb": cb}
    ship = getattr(hk.arrangement, f"{kind}_layout")(hk.Hull.parametric(kind, **sizes))
    result = midship(ship)
    assert result.passed, result.failures
    assert {"inner_bottom", "bulkhead", "bottom_girder"} <= {item.kind for item in result.section.panels}


def test_the_steel_of_a_prism_is_its_section_times_its_length():
    ship = hk.Ship(hk.Hull.box(40, 10, 3, 2), type="barge")
    section, steel = midship(ship), hk.structure.steel_mass(ship)
    assert steel.parts["web frames"] == pytest.approx(40 / section.layout.web_spacing * section.web_frame_mass)
    assert steel.parts["longitudinal steel"] == pytest.approx(40 * section.properties.mass_per_metre, rel=0.02)
    assert steel.centre[0] == pytest.approx(20, abs=0.1)


def test_a_real_hull_gets_a_section(real_hulls):
    result = midship(hk.load_hull(real_hulls / "dtmb5415.stl", draft=6.15))
    assert result.passed
    assert "Cb is under 0.6" in " ".join(result.notes)
