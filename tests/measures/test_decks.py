import math

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from awkward_hulls import BOX, EXTRAS, block, box_with, ferry, house, hull_of, wedge
from hullkit.measures.breadths import moulded_breadth, subdivision_breadth
from hullkit.measures.bulkheads import main_bulkheads
from hullkit.measures.decks import bulkhead_deck, deck_edge, freeboard_deck, moulded_depth
from hullkit.measures.lengths import load_line_length


def deck_edge_angle(ship, draft):
    return hk.gz_curve(ship, hk.stability.loading_at_draft(ship, draft, 5), [0]).starboard.deck_edge_angle


@pytest.mark.parametrize("draft", [4, None])
@pytest.mark.parametrize("extra", EXTRAS)
def test_an_appendage_or_a_house_is_neither_deck_edge_nor_breadth(extra, draft):
    hull = box_with(extra, draft)
    ship = hk.Ship(hull)
    assert (hull.beam, hull.depth) == pytest.approx((20, 10))
    assert (moulded_breadth(ship), moulded_depth(ship)) == pytest.approx((20, 10))
    edge = deck_edge(ship)
    lowest = edge[edge[:, 2] < 10.001]
    if extra == "ducktail":  # it is wide and dry, so it is an edge, but too short to be the freeboard deck
        lowest = lowest[lowest[:, 0] > 4]
    assert len(lowest) > 120
    assert np.abs(lowest[:, 1:]) == pytest.approx(10, abs=0.1 if extra != "reverse transom" else 2)
    assert load_line_length(ship).waterline == pytest.approx(8.5)


@pytest.mark.parametrize("extra", ["wings aft", "wings amidships", "mast amidships"])
def test_the_deck_edge_immerses_where_the_bare_box_has_it(extra):
    assert deck_edge_angle(box_with(extra), 6) == pytest.approx(math.degrees(math.atan(4 / 10)), abs=1e-6)


@given(st.floats(2, 80), st.floats(2, 9))
def test_a_house_anywhere_leaves_the_measures_alone(x, half_breadth):
    hull = hull_of(BOX, *house(x, half_breadth))
    assert (hull.beam, hull.depth, moulded_breadth(hk.Ship(hull))) == pytest.approx((20, 10, 20))
    assert deck_edge(hk.Ship(hull))[:, 2] == pytest.approx(10)


@pytest.mark.parametrize("draft", [4, None])
def test_a_low_working_deck_is_the_deck_edge_and_the_freeboard_deck(draft):
    ship = hk.Ship(hull_of(block((0, -10, 0), (100, 10, 6)), block((40, -10, 0), (100, 10, 13)), draft=draft))
    assert ship.hull.depth == pytest.approx(13)
    assert deck_edge(ship)[:, 2].min() == moulded_depth(ship) == pytest.approx(6)
    assert deck_edge_angle(ship, 4) == pytest.approx(math.degrees(math.atan(2 / 10)), abs=1e-6)


@pytest.mark.parametrize(("out", "top"), [(11.5, 6), (10.3, 9.4)])
def test_a_sponson_or_a_fender_is_no_deck(out, top):
    hull = hull_of(BOX, block((10, -out, 3), (90, out, top)))
    assert (hull.beam, hull.depth) == pytest.approx((2 * out, 10))
    assert deck_edge(hk.Ship(hull))[:, 2] == pytest.approx(10)


@pytest.mark.parametrize("draft", [8, None])
def test_the_pontoons_of_a_semi_submersible_are_not_its_deck(draft):
    parts = [block((0, -15, 14), (100, 15, 18))]
    for y in (-12, 12):
        parts += [block((0, y - 5, 0), (100, y + 5, 5)), block((0, y - 1, 4), (100, y + 1, 15))]
    hull = hull_of(*parts, draft=draft)
    assert (hull.beam, hull.depth) == pytest.approx((34, 18))
    assert deck_edge(hk.Ship(hull))[:, 2] == pytest.approx(18)


@pytest.mark.parametrize("draft", [3, None])
@pytest.mark.parametrize("heights", [(1, 6), (0, 4), (3, 6)])
def test_a_sponson_on_a_flared_side_is_no_deck(heights, draft):
    corners = [(x, side * y, z) for x in (0, 100) for side in (-1, 1) for y, z in ((7, 0), (9, 2), (10, 10))]
    sponson = block((15, -11.5, heights[0]), (85, 11.5, heights[1]))
    ship = hk.Ship(hull_of(trimesh.PointCloud(corners).convex_hull, sponson, draft=draft))
    assert ship.hull.depth == moulded_depth(ship) == pytest.approx(10)
    assert deck_edge(ship)[:, 2] == pytest.approx(10)


@pytest.mark.parametrize("profile", [[(100, 4), (90, 10), (0, 10)], [(100, 10), (6, 10), (0, 4)]])
def test_an_end_that_slopes_down_does_not_lower_the_freeboard_deck(profile):
    hull = hull_of(wedge([(0, 0), (100, 0), *profile], 10), draft=3)
    result = hk.concept.freeboard(hull).ship
    assert (result.depth, result.erections) == (pytest.approx(10), ())
    assert load_line_length(hk.Ship(hull)).waterline == pytest.approx(8.5)
    assert deck_edge(hk.Ship(hull))[:, 2] == pytest.approx(10)
    assert hk.concept.freeboard(hull, deck=9).ship.depth == 9


def test_solas_takes_the_breadth_at_the_waterline_and_the_load_line_that_at_the_deck():
    corners = [(x, side * y, z) for x in (0, 100) for side in (-1, 1) for y, z in ((8, 0), (10, 10))]
    hull = hull_of(trimesh.PointCloud(corners).convex_hull)
    assert subdivision_breadth(hull, 5) == pytest.approx(18)
    assert moulded_breadth(hk.Ship(hull)) == pytest.approx(20)
    assert moulded_breadth(hk.Ship(hull, freeboard={"deck": 7.5})) == pytest.approx(19)


DECLARED = [{"freeboard": {"deck": 8}}, {"subdivision": {"bulkhead_deck": 8}}]


@pytest.mark.parametrize("tables", [*DECLARED, DECLARED[0] | DECLARED[1]])
def test_a_ferrys_deck_edge_and_bulkheads_follow_its_declared_deck(tables):
    ship = ferry(**tables)
    assert bulkhead_deck(ship) == 8
    assert freeboard_deck(ship) == (8 if "freeboard" in tables else None)
    assert deck_edge_angle(ship, 5) == pytest.approx(math.degrees(math.atan(3 / 10)), abs=1e-6)
    assert main_bulkheads(ship) == pytest.approx([*range(12, 109, 12), 113])


def test_bulkheads_that_stop_short_of_the_deck_are_no_main_bulkheads():
    assert main_bulkheads(ferry()) == []
    assert main_bulkheads(ferry(subdivision={"bulkhead_deck": 13})) == []


@pytest.mark.parametrize(("kind", "length"), [("cargo", 103), ("barge", 0.96 * 103)])
def test_a_ship_with_no_rudder_stock_has_96_per_cent_of_its_waterline(kind, length):
    assert load_line_length(hk.Ship(hk.Hull.box(103, 20, 8, 4), type=kind)).length == pytest.approx(length)


def test_the_length_is_taken_at_85_per_cent_of_the_freeboard_decks_depth():
    hull = hull_of(wedge([(0, 0), (100, 0), (110, 10), (0, 10)], 10))
    assert load_line_length(hk.Ship(hull)).length == pytest.approx(108.5)
    assert load_line_length(hk.Ship(hull, freeboard={"deck": 6})).length == pytest.approx(105.1)


def test_a_concave_stem_is_taken_at_its_aftermost_point():
    hull = hull_of(
        block((0, -10, 0), (100, 10, 8)),
        block((90, -2, 0), (105, 2, 6)),
        wedge([(0, 7), (100, 7), (104, 10), (0, 10)], 10),
    )
    found = load_line_length(hk.Ship(hull, freeboard={"deck": 6.5}))
    assert (found.length, found.bulb) == pytest.approx((100, 5))
