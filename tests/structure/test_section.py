import pickle

import ezdxf
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.structure import CrossSection, Profile, panel


def test_a_box_girder_matches_its_outer_less_its_inner_rectangle(box_girder):
    found, (b, h), (bi, hi) = box_girder.properties(), (20.02, 10.02), (19.98, 9.98)
    assert found.area == pytest.approx(b * h - bi * hi)
    assert found.neutral_axis == pytest.approx(5)
    assert found.inertia == pytest.approx((b * h**3 - bi * hi**3) / 12, rel=1e-5)
    assert found.inertia_horizontal == pytest.approx((h * b**3 - hi * bi**3) / 12, rel=1e-5)
    assert found.modulus_deck == pytest.approx(found.inertia / 5) == found.modulus_keel
    assert found.plastic_modulus == pytest.approx((b * h**2 - bi * hi**2) / 4, rel=1e-5)
    assert found.mass_per_metre == pytest.approx(7.85 * 1.2)
    assert found.modulus_coaming is None


def test_stresses_in_a_box_girder(box_girder):
    found, inertia = box_girder.stresses(1e6, 1e4), box_girder.properties().inertia
    side, deck = found.strakes.index("side"), found.strakes.index("deck")
    assert found.bending[deck, 0] == pytest.approx(1e3 * 5 / inertia)
    assert found.shear_flow[side] == pytest.approx(1e4 / inertia * np.array([1.0, 1.25, 1.0]))
    assert found.shear[deck, 2] == pytest.approx(0, abs=1e-9)


def test_a_stronger_deck_lifts_the_plastic_axis(box_girder):
    strong = CrossSection([*box_girder.panels[:2], panel("deck", "deck", [(10, 10), (0, 10)], 20, steel=355)])
    axis = 5 + 0.4 * 120 / (2 * 0.04 * 235)
    moment = 0.4 * (235 * axis + 355 * (10 - axis)) + 0.04 * 235 * (axis**2 + (10 - axis) ** 2) / 2
    assert strong.properties().plastic_axis == pytest.approx(axis)
    assert strong.properties().plastic_moment == pytest.approx(1e3 * moment)


def test_net_is_the_section_drawn_thinner():
    def deck(thickness, profile, corrosion):
        return CrossSection(
            [panel("deck", "deck", [(5, 3), (0, 3.2)], thickness, profile=profile, spacing=0.7, corrosion=corrosion)]
        )

    assert deck(12, "T300x11+100x16", 2).properties(net=True) == deck(10, "T300x9+100x14", 0).properties()


def test_a_centreline_panel_counts_once_and_its_joints_not_twice(box_girder):
    divided = CrossSection([*box_girder.panels, panel("centre", "bulkhead", [(0, 0), (0, 10)], 10)])
    assert divided.properties().area - box_girder.properties().area == pytest.approx(9.98 * 0.01)


@given(st.floats(0, 9), st.floats(1, 9), st.floats(5, 40))
def test_shear_flow_carries_the_force_and_twists_no_cell(box_girder, y, z, thickness):
    y = round(y, 1)
    inner = [panel("wall", "bulkhead", [(y, 0), (y, 10)], thickness), panel("flat", "stringer", [(0, z), (10, z)], 9)]
    found = CrossSection([*box_girder.panels, *inner]).stresses(shear=1000)
    run, middle = found.points[:, 2] - found.points[:, 0], found.points[:, 1]
    simpson = np.array([1, 4, 1]) / 6
    sides = np.where(middle[:, 0] > 0, 2, 1)
    assert sides @ (found.shear_flow @ simpson * run[:, 1]) == pytest.approx(1000, rel=1e-4)
    slip = found.shear @ simpson * np.hypot(*run.T)
    wing, names = middle[:, 0] > y, np.array(found.strakes)
    round_the_wing = slip[wing & (names != "flat")].sum() - slip[names == "wall"].sum()
    assert round_the_wing == pytest.approx(0, abs=1e-8 * abs(slip).sum())


def test_a_loose_panel_has_no_shear_flow(box_girder):
    section = CrossSection([*box_girder.panels, panel("stray", "stringer", [(2, 5), (4, 5)], 9)])
    with pytest.raises(hk.HullkitError, match="'stray' is not joined"):
        section.stresses(shear=1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"points": [(0, 0), (-4, 0)]}, "port half"),
        ({"points": [(0, 0), (4000, 0)]}, "in metres"),
        ({"points": [(0, 0)]}, "two or more"),
        ({"thickness": 0.012}, "thickness"),
        ({"thickness": []}, "0 values for 1"),
        ({"thickness": [10, 12], "widths": [1, 2]}, "add up to 3.000"),
        ({"profile": "HP200x9"}, "spacing or positions"),
        ({"profile": "HP200x9", "spacing": 700}, "spacing"),
        ({"profile": "HP200x9", "positions": [5]}, "position"),
        ({"profile": "I200", "spacing": 0.7}, "no profile"),
        ({"kind": "botom"}, "Did you mean 'bottom'"),
    ],
)
def test_a_bad_panel_is_named(changes, message):
    with pytest.raises(hk.HullkitError, match=message):
        panel(**{"name": "p", "kind": "bottom", "points": [(0, 0), (4, 0)], "thickness": 10} | changes)


def test_drawings_solids_and_pickles(open_box, tmp_path):
    from hullkit_geometry.cad.step import read_step

    result = hk.structure.midship(open_box)
    for name in ("section.pdf", "section.dxf"):
        result.plot(tmp_path / name)
    assert (tmp_path / "section.pdf").read_bytes().startswith(b"%PDF")
    texts = {text.dxf.text for text in ezdxf.readfile(tmp_path / "section.dxf").modelspace().query("TEXT")}
    assert {f"{strake.thickness:g}" for strake in result.section["bottom"].strakes} <= texts
    assert any(text.endswith(result.section["side"].stiffeners[0].profile.name) for text in texts)
    result.section.export(tmp_path / "section.step", 3, start=50)
    solid = read_step(tmp_path / "section.step")
    # The solids draw each fillet with fewer chords than the properties do.
    assert solid.Volume() == pytest.approx(3 * result.properties.area, rel=2e-3)
    assert (solid.BoundingBox().xmin, solid.BoundingBox().xmax) == pytest.approx((50, 53))
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(hk.HullkitError, match=r"\.step"):
        result.section.export(tmp_path / "section.stl")


@pytest.mark.parametrize("name", ["FB150x12", "HP200x8.5", "HP100x6c15r4", "L300x90x11/16r19", "T400x11.5+150x19"])
def test_a_profile_is_known_by_its_name(name):
    assert Profile.named(name).name == name == Profile.named(name.lower().replace("x", " × ").replace(".", ",")).name
