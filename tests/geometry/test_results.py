"""Hulls, regions and waterplanes show themselves as tables."""

import pickle

import pytest

import hullkit as hk
from hullkit_geometry.waterplane import Waterplane
from public_api import assert_is_a_result


def figures(value):
    return value.to_frame().set_index("item")["value"].to_dict()


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (hk.Hull.box(20, 6, 4, 2), {"Breadth": 6, "Design draught": 2, "Enclosed volume": pytest.approx(480)}),
        (hk.Hull.box(20, 6, 4), {"Length over all": 20, "Triangles": 12}),
        (hk.Box(x=(2, 5), z=(None, 1.5)), {"x from": 2, "x to": 5, "z from": "no limit", "z to": 1.5}),
        (hk.Prism(profile=[(1, 0), (5, 0), (1, 3)]), {"View": "profile", "x to": 5, "z to": 3, "Corners": 3}),
        (hk.InnerHull(1.2), {"Clearance at the side": 1.2, "Clearance at the bottom": 1.2}),
    ],
    ids=repr,
)
def test_a_shape_shows_its_figures(value, expected):
    assert_is_a_result(value)
    assert {label: figures(value)[label] for label in expected} == expected
    assert pickle.loads(pickle.dumps(value)) == value


def test_a_solid_shows_its_volume_and_extent():
    import cadquery as cq

    solid = hk.Solid(cq.Solid.makeBox(2, 3, 4, pnt=(1, 0, 0)))
    assert_is_a_result(solid)
    assert [figures(solid)[label] for label in ("Volume", "x from", "x to")] == pytest.approx([24, 1, 3])


def test_a_combination_shows_its_parts():
    wing = hk.Box(y=(0, None)) - hk.InnerHull(1.2)
    assert "Difference" in wing._repr_html_()
    assert figures(wing)["Part 2: Clearance at the side"] == 1.2


def test_a_hull_and_a_waterplane_print_in_one_rounded_line():
    assert repr(hk.Hull.box(20, 6, 4, 2)) == "Hull(lpp=20, beam=6, depth=4, draft=2)"
    plane = Waterplane((10 / 3, -1e-17, 2.0), heel=-1e-15, pitch=0.5)
    assert repr(plane) == "Waterplane(point=(3.333, 0.000, 2.000) m, heel=0.000°, pitch=0.500°)"
    assert figures(plane)["Through x"] == 10 / 3
    assert Waterplane.at_draft(5, draught=2).draft_at(9) == 2
