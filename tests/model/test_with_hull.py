"""Draughts, named positions and what describes the old hull alone, when a ship gets another hull."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk

BOX = hk.Hull.box(160, 20, 12, draft=8)


def with_drafts(hull, draft):
    return hk.Ship(
        hull,
        freeboard={"summer_draft": draft},
        subdivision={"deepest_draft": draft, "light_draft": draft},
        structure={"draft": draft},
        containers={"draft": draft},
    )


def moved(draft, old, new):
    """The one value that all five stored draughts come to."""
    ship = with_drafts(old, draft).with_hull(new)
    tables = ship.subdivision, ship.structure, ship.containers
    (value,) = {
        ship.freeboard.summer_draft,
        tables[0].deepest_draft,
        tables[0].light_draft,
        *(t.draft for t in tables[1:]),
    }
    return value


def box(depth, draft=None):
    return hk.Hull.box(160, 20, depth, draft=draft)


@pytest.mark.parametrize(
    ("old", "new", "draft", "expected"),
    [
        pytest.param(BOX, BOX.scaled(depth=15), 8, 10, id="every height"),
        pytest.param(BOX, box(15, 8), 8.5, 8.5, id="the depth alone"),
        pytest.param(BOX, box(12, 9), 8.4, 9.45, id="the design draught alone"),
        pytest.param(BOX, box(10, 6), 4, 3, id="both"),
        pytest.param(BOX, hk.Hull.box(200, 25, 12, draft=8), 8.5, 8.5, id="neither"),
        pytest.param(box(12), box(15), 8, 10, id="no design draughts"),
        pytest.param(BOX, box(15), 8, 10, id="none on the new hull"),
        pytest.param(box(12), box(15, 6), 8, 10, id="none on the old hull"),
        # It had half the design freeboard, and keeps a quarter of the new one.
        pytest.param(BOX, box(12, 11), 10, 11.75, id="held back from the deck"),
        pytest.param(BOX, box(9, 8), 10, 8.75, id="held back from a lower deck"),
        pytest.param(BOX, box(12, 12), 10, 12, id="no freeboard left"),
        pytest.param(box(12, 12), box(10, 5), 6, 2.5, id="no freeboard before"),
    ],
)
def test_draughts_move_by_one_rule(old, new, draft, expected):
    assert moved(draft, old, new) == pytest.approx(expected)


@given(st.floats(4, 30), st.floats(0.1, 0.99), st.floats(0.05, 0.98), st.floats(0.001, 0.02))
def test_draughts_keep_their_order_and_stay_under_the_deck(depth, fullness, fraction, step):
    new = box(depth, fullness * depth)
    assert 0 < moved(12 * fraction, BOX, new) < moved(12 * (fraction + step), BOX, new) <= depth + 1e-9
    assert moved(8, BOX, new) == new.draft


def test_freeboard_is_checked_at_the_moved_draught():
    ship = hk.Ship(BOX, freeboard={"summer_draft": 8}).with_hull(BOX.scaled(depth=15))
    assert hk.concept.freeboard(ship).draft == pytest.approx(10)


def test_a_position_typed_in_a_table_goes_with_the_space_that_it_bounds():
    peak = hk.Compartment("Peak", x=("FP - 8", None), z=(None, "deck - 5"))
    keys = {"zones": ["FP - 8", "#40", "middle", "nowhere"], "bulkhead_deck": "deck - 5"}
    old = hk.Ship(BOX, [peak], frames=hk.Frames(0.5), bulkheads={"middle": 80}, subdivision=keys)
    new = replace(old, freeboard={"deck": "deck - 1"}).with_hull(hk.Hull.box(200, 20, 16, draft=8))
    assert new.subdivision.zones == (190, "#40", "middle", "nowhere")
    assert new.compartments["Peak"].x[0] == 190
    assert new.subdivision.bulkhead_deck == new.compartments["Peak"].z[1] == pytest.approx(7 + 4 * 4 / 6)
    assert new.freeboard.deck == "deck - 1"


def test_a_deck_held_as_a_whole_number_moves():
    ship = hk.Ship(BOX)
    ship = replace(ship, freeboard=ship.freeboard.model_copy(update={"deck": 10}))
    assert ship.with_hull(box(15, 8)).freeboard.deck == 13


def test_without_stretch_the_numbers_stay():
    assert with_drafts(BOX, 8.5).with_hull(box(15, 10), stretch=False).freeboard.summer_draft == 8.5


def test_a_form_factor_stays_as_it_was_given():
    ship = hk.Ship(BOX, propulsion={"form_factor": 1.3})
    assert ship.with_hull(hk.Hull.wigley(160, 20, 8, 12)).propulsion.form_factor == 1.3


def test_panels_stay_when_only_the_design_draught_changes():
    panels = [{"name": "bottom", "kind": "bottom", "points": [(0, 0), (10, 0)], "thickness": 12}]
    ship = hk.Ship(BOX, structure={"panels": panels})
    assert ship.with_hull(box(12, 9)).structure.panels == ship.structure.panels
