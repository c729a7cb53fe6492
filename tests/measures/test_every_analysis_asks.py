"""Each analysis gets the same draught, length, breadth and deck for the same ship."""

from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from awkward_hulls import BOX, block, box_with, ferry, hull_of
from hullkit.measures.deadweight import summer_deadweight
from hullkit.measures.drafts import scantling_draft, summer_draft
from hullkit.stability import loading_at_draft


def box(length=160, design=6, **keys):
    ends = [length * n / 8 for n in range(9)]
    holds = [hk.Compartment(f"H{n}", x, kind="cargo") for n, x in enumerate(pairwise(ends))]
    return hk.Ship(hk.Hull.box(length, 20, 12, design), holds, **keys)


def loaded(ship, *drafts, density=1.025):
    return replace(ship, loadings={f"at {d}": loading_at_draft(ship, d, 5, density=density) for d in drafts})


AT_EIGHT_METRES = {
    "declared": box(freeboard={"summer_draft": 8}),
    "subdivision": box(subdivision={"deepest_draft": 8}),
    "loading": loaded(box(), 4, 8),
    "design": loaded(box(design=8), 4, 7),
    "river": loaded(box(), 4, 8.2, density=1.0),
}


@pytest.mark.parametrize("source", AT_EIGHT_METRES)
def test_every_analysis_takes_the_one_summer_draught(source):
    ship = AT_EIGHT_METRES[source]
    index = hk.subdivision_index(ship, light_draft=4, gm=2)
    drafts = {
        "freeboard": hk.concept.freeboard(ship).draft,
        "tonnage": hk.arrangement.tonnage(ship).draft,
        "index": index.conditions["deepest"].draft,
        "floodable length": hk.damage.floodable_length(ship).draft,
        "regulation 27": hk.damage.load_line_damage(ship, "B-60", kg=5).worst(1)[0].loading.masses[0].mass / 3280,
        "deadweight": summer_deadweight(ship) / 3280,
    }
    assert drafts == pytest.approx(dict.fromkeys(drafts, 8))
    assert hk.structure.rule_loads(ship).particulars.draft == pytest.approx(8.2 if source == "river" else 8)


@pytest.mark.parametrize("summer", [8, 11.7])
def test_the_default_tables_reach_the_summer_draught(summer):
    ship = box(freeboard={"summer_draft": summer})
    assert hk.stability.cross_curves(ship).drafts.max() >= summer - 1e-9
    assert max(limit.draft for limit in hk.stability.limiting_kg(ship, criteria="general").limits) >= summer - 1e-9
    assert hk.hulls.hydrostatic_table(ship).reset_index()["draft"].max() >= summer - 1e-9


DRAFTS = st.none() | st.floats(3, 10)


@given(design=DRAFTS, summer=DRAFTS, deepest=DRAFTS, given_for_scantlings=DRAFTS, load=st.floats(3, 10))
def test_scantlings_are_never_sized_above_the_marks(design, summer, deepest, given_for_scantlings, load):
    ship = hk.Ship(
        hk.Hull.box(160, 20, 12, design),
        freeboard={"summer_draft": summer},
        subdivision={"deepest_draft": deepest},
        structure={"draft": given_for_scantlings},
    )
    ship = loaded(ship, load)
    marks = summer or max(design or 0, deepest or 0, load)
    assert summer_draft(ship).value == pytest.approx(marks)
    assert scantling_draft(ship).value >= max(marks, given_for_scantlings or 0) - 1e-9


def test_a_scantling_draught_that_is_raised_says_so():
    loads = hk.structure.rule_loads(box(freeboard={"summer_draft": 8}, structure={"draft": 7}))
    assert loads.particulars.draft == 8
    assert any("raised from 7.00 m to the summer draught" in note for note in loads.notes)


@pytest.mark.parametrize(("name", "summer"), [("container", 12.5), ("tanker", 22.2)])
def test_the_examples_are_sized_at_their_marks(name, summer):
    assert scantling_draft(hk.example(name)).value == summer


def test_an_index_below_the_declared_marks_fails():
    ship = box(freeboard={"summer_draft": 7.5}, subdivision={"deepest_draft": 5, "light_draft": 3, "gm": 4})
    index = hk.subdivision_index(ship)
    assert [(check.required, check.actual) for check in index.failed_checks] == [(7.5, 5)]
    assert hk.subdivision_index(ship, deepest_draft=5).passed  # a trial at a draught of one's own


def test_a_loading_that_sinks_does_not_stop_tables_or_tonnage():
    ship = box(loadings={"too much": hk.Loading([hk.Mass("cargo", 1e5, (80, 0, 5))])})
    assert hk.arrangement.tonnage(ship).draft == 6
    assert hk.stability.cross_curves(ship).drafts.max() == pytest.approx(6.6)
    with pytest.raises(hk.NoEquilibrium):
        hk.concept.freeboard(ship)


def test_a_loading_that_sinks_does_not_stop_a_tankers_arrangement_rules():
    tanker = replace(hk.example("tanker"), freeboard={}, loadings={})
    sunk = replace(tanker, loadings={"too much": hk.Loading([hk.Mass("cargo", 1e6, (160, 0, 15))])})
    assert summer_deadweight(sunk) == summer_deadweight(tanker) > 200_000


def test_a_summer_draught_that_cannot_follow_the_design_draught_draws_a_warning():
    ship = hk.Ship(hk.Hull.box(100, 16, 10), freeboard={"summer_draft": 5})
    with pytest.warns(hk.HullkitWarning, match="Set summer_draft anew"):
        ship.with_hull(hk.Hull.box(100, 16, 10, 8))


def test_a_forecastle_in_the_mesh_counts_as_one_that_stands_on_the_deck():
    holds = [hk.Compartment(f"H{n}", (20 * n, 20 * n + 20), z=(None, 10), kind="cargo") for n in range(5)]
    drawn = hk.Ship(hull_of(BOX, block((40, -10, 9), (100, 10, 15))), holds)
    house = hk.Superstructure("Forecastle", x=(40, 100), z=(10, 15), kind="forecastle", buoyant=True)
    placed = hk.Ship(hk.Hull.box(100, 20, 10, 4), holds, superstructures=[house])
    assert hk.arrangement.tonnage(drawn, draft=7).net == hk.arrangement.tonnage(placed, draft=7).net
    lengths = [hk.damage.floodable_length(ship, permeability=1).floodable for ship in (drawn, placed)]
    assert lengths[0] == pytest.approx(lengths[1], rel=1e-3)


def test_a_superstructure_in_the_mesh_that_is_set_in_counts_for_less():
    hull = hull_of(BOX, block((0, -9.3, 9), (30, 9.3, 12.5)))
    (poop,) = hk.concept.freeboard(hull).ship.erections
    assert (poop.kind, poop.breadth) == ("poop", pytest.approx(0.93))


@pytest.mark.parametrize("spans", [[(-10, 2)], [(-10, -7), (7, 10)]])
def test_a_house_at_one_side_or_two_side_casings_are_no_superstructure(spans):
    hull = hull_of(BOX, *(block((70, starboard, 9), (100, port, 12.5)) for starboard, port in spans))
    assert hk.concept.freeboard(hull).ship.erections == ()


def test_freeboard_and_damage_have_one_length():
    barge = box(103, 4, type="barge", freeboard={"type": "B"})
    assert hk.concept.freeboard(barge).ship.length == pytest.approx(0.96 * 103)
    assert hk.damage.load_line_damage(barge, "B-60", kg=4).length == pytest.approx(0.96 * 103)


@pytest.mark.filterwarnings("ignore:The weather criterion")
def test_a_ferry_is_judged_by_its_declared_deck():
    ship = ferry(freeboard={"deck": 8}, subdivision={"bulkhead_deck": 8})
    low = replace(ship, freeboard={"deck": 7}, subdivision={})
    heel = hk.intact_criteria(low, loading_at_draft(low, 5, 6), criteria="weather")["Heel in steady wind"]
    assert heel.required == pytest.approx(0.8 * 11.309932)  # atan(2 / 10)
    rules = hk.arrangement.arrangement_rules(ship)
    assert rules["Number of bulkheads"].actual == 10
    assert all(check for check in rules if "collision" in check.id)
    assert any("12.6" in reason for reason in rules.not_checked)
    assert len(hk.damage.floodable_length(ship).checks) == 11


def test_a_damaged_ferry_may_heel_less_once_its_declared_deck_is_wet():
    ship = ferry(freeboard={"deck": 5.2})
    case = hk.damage.damage_case(ship, loading_at_draft(ship, 5, 5), "C5", rules="load_line")
    assert case.checks["heel"].required == 15
    assert (
        hk.damage.damage_case(ferry(), loading_at_draft(ship, 5, 5), "C5", rules="load_line").checks["heel"].required
        == 17
    )


@pytest.mark.parametrize("extra", ["wings aft", "wings amidships"])
def test_bridge_wings_change_no_rules_figure(extra):
    plain, winged = hk.Hull.box(100, 20, 10, 4), box_with(extra)
    assert hk.concept.freeboard(winged).summer == pytest.approx(hk.concept.freeboard(plain).summer)
    assert hk.structure.rule_loads(winged).particulars.cb == pytest.approx(
        hk.structure.rule_loads(plain).particulars.cb
    )
