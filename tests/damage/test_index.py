from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.damage.flooding import loaded_ship
from hullkit.damage.solas import partial_index
from hullkit.damage.solas.probability import DamageStatistics
from hullkit.damage.solas.zoning import side_damages
from hullkit.flotation import solver
from validation.damage_ships import box_ship, hopper_ship, pontoon

DRAFTS = {"deepest_draft": 7, "light_draft": 4.5}


@pytest.fixture(scope="module")
def index():
    return hk.subdivision_index(box_ship())


def single_zone(ship, zone, **keys):
    damages = side_damages(ship, ship.subdivision.read(keys, "subdivision"), 7, "starboard")
    return [damage for damage in damages if damage.first == damage.last == zone]


@given(st.floats(80, 400), st.lists(st.floats(0.01, 1), min_size=1, max_size=12), st.floats(0, 16))
def test_chances_are_positive_grow_with_depth_and_sum_to_one(length, widths, b):
    law = DamageStatistics(list(length * np.cumsum([0, *widths]) / sum(widths)), 32)
    assert all(-1e-12 <= law.exactly(*group, b) <= law.exactly(*group, 16) + 1e-12 for group in law.groups())
    assert sum(law.exactly(*group, 16) for group in law.groups()) == pytest.approx(1, abs=1e-12)


def test_the_table_and_the_worst_cases_account_for_the_whole_index(index):
    assert index.cases["contribution"].sum() == pytest.approx(index.attained)
    assert sum(case.loss for case in index.worst(10_000)) == pytest.approx(1 - index.attained)
    assert [check.passed for check in index.checks] == [False, True, True, True]
    for case in index.worst(200):
        if case.state and case.loading is index.conditions["deepest"].loading:
            assert hk.equilibrium(box_ship(), case.loading, case.flooded).heel == pytest.approx(
                case.state.heel, abs=1e-6
            )


def test_barriers_decks_and_lesser_extents_come_from_the_meshes():
    wing, hold, duct = single_zone(hopper_ship(), 1)
    assert [damage.b for damage in (wing, hold, duct)] == pytest.approx([2.5, 8, 10])
    assert [layer.top for layer in wing.layers][-2:] == [9, np.inf]
    assert set(wing.layers[-1].extents) == {frozenset({"W0S", "U0S"}), frozenset({"U0S"})}
    assert {"Duct", "W0S", "H0", "U0S"} == duct.layers[-1].extents[0]
    assert frozenset({"W0S", "H0", "U0S"}) in duct.layers[-1].extents


@pytest.mark.parametrize(("aft", "fore", "b"), [(2, 4, 3), (1, 7, 2)])
def test_a_skew_bulkhead_counts_at_its_mean_but_at_most_twice_its_least_distance(aft, fore, b):
    plan = hk.Prism(plan=[(40, aft - 10), (60, fore - 10), (60, 10), (40, 10)])
    spaces = hk.Compartment("In", shape=plan), hk.Compartment("Out", (40, 60), shape=hk.Box() - plan)
    assert single_zone(pontoon(100, 20, 12, 7, 6, *spaces), 1)[0].b == pytest.approx(b, abs=0.02)


def test_the_user_may_override_zones_penetrations_and_heights(index):
    ship = hopper_ship()
    assert single_zone(ship, 1, penetrations={"H0": 1.5})[0].b == 1.5
    assert single_zone(ship, 1, heights={"U0S": 8})[0].layers[-2].top == 8
    coarse = hk.subdivision_index(box_ship(), zones=[10, "midship", 110])
    assert coarse.zones == (0, 10, 60, 110, 120)
    assert coarse.attained < index.attained
    split = hk.subdivision_index(box_ship(), virtual_bulkheads=[20])
    assert len(split.zones) == len(index.zones) + 1
    assert split.attained == pytest.approx(index.attained)  # the same spaces flood either way


def test_both_sides_are_averaged_unless_the_ship_is_symmetric(index, monkeypatch):
    lopsided = hk.subdivision_index(box_ship(openings=[hk.Opening("vent", (60, -8, 10.2))]))
    by_side = lopsided.cases.groupby("side")["contribution"].sum()
    assert by_side["starboard"] < by_side["port"]
    assert by_side.sum() == pytest.approx(lopsided.attained)
    monkeypatch.setattr(partial_index, "mirror_images", lambda *_: None)
    both = hk.subdivision_index(box_ship())
    assert (len(both.cases), both.attained) == (2 * len(index.cases), pytest.approx(index.attained, abs=1e-5))


def test_each_set_of_spaces_is_solved_once_a_draught(monkeypatch):
    solves, flooded = Counter(), loaded_ship.LoadedShip.flooded
    monkeypatch.setattr(
        loaded_ship.LoadedShip,
        "flooded",
        lambda self, spaces, *more: solves.update([(self, spaces)]) or flooded(self, spaces, *more),
    )
    hk.subdivision_index(hopper_ship(), kg=7, **DRAFTS)
    assert set(solves.values()) == {1}


def test_the_worst_extent_gives_s_and_the_quick_curve_loses_nothing():
    ship = hopper_ship(openings=hk.Opening("vent", (60, 9, 14.5)).pair())
    index = hk.subdivision_index(ship, gm=0.6, **DRAFTS)
    part, lesser = index._parts[0], 0
    for case in [case for case in part.cases if case.damage.first == 2 and case.damage.last < 4]:
        factors = [hk.damage.damage_case(ship, part.condition.loading, spaces).s for spaces in case.layer.extents]
        lesser += min(factors) < factors[0]
        assert case.outcome.s == pytest.approx(min(factors), abs=1e-3)
    assert lesser


def test_the_rule_sets_only_permeabilities_that_were_not_given(index):
    ship = box_ship()
    spaces = [replace(space, permeability=float(space.permeability)) for space in ship.compartments.values()]
    fixed = hk.subdivision_index(replace(ship, compartments=spaces))
    assert fixed.partial["deepest"] == pytest.approx(index.partial["deepest"])
    assert fixed.partial["light"] > index.partial["light"] + 0.005


def test_a_tank_stays_full_where_that_is_worse():
    def s(kind):
        # The wing reaches from keel to deck, so no lesser extent spares it; flooded, it balances the far side.
        middle = hk.Compartment("Wing", (40, 60), (None, -6), kind=kind), hk.Compartment("Hold", (40, 60), (-6, None))
        ends = hk.Compartment("Aft", (0, 40)), hk.Compartment("Fore", (60, 100))
        ship = pontoon(100, 20, 12, 7, 6, *middle, *ends, openings=[hk.Opening("vent", (20, 10, 12))])
        cases = hk.subdivision_index(ship, gm=1.0, **DRAFTS).cases
        return cases.query("zones == '2' and side == 'starboard' and k == 2 and draft == 'deepest'")["s"].item()

    assert s("ballast") < s("void")


def test_passenger_ships_have_stages_moments_and_their_own_r():
    ship = box_ship(type="passenger")
    few, many = (hk.subdivision_index(ship, persons=n, kg=6.5) for n in (100, 5000))
    assert few.required == 0.722
    assert many.attained < few.attained < hk.subdivision_index(box_ship(), kg=6.5).attained
    assert few.checks[1].required == pytest.approx(0.9 * 0.722)
    old = hk.subdivision_index(ship, persons=100, lifeboat_places=30, edition=2009, stages=0)
    assert old.required == pytest.approx(1 - 5000 / (120 + 2.5 * 170 + 15225))


def test_a_damaged_roro_space_needs_more_range_from_2020():
    deck, vent = (
        hk.Compartment("Deck", (45, 55), kind="roro"),
        hk.Opening("vent", (50, -10, 5.5 + 10 * np.tan(np.radians(18)))),
    )
    ship = pontoon(100, 20, 12, 5.005, 5, deck, openings=[vent], type="passenger")
    s = [
        hk.damage.damage_case(replace(ship, subdivision={"edition": year, "persons": 12}), None, "Deck").s
        for year in (2009, 2020)
    ]
    assert s == pytest.approx([1, (18 / 20) ** 0.25], abs=1e-3)


def test_without_a_table_the_loadings_give_draughts_and_kg(index):
    ship = box_ship(subdivision={})
    loadings = {name: hk.stability.loading_at_draft(ship, draft, 7.5) for name, draft in (("full", 7), ("empty", 4.5))}
    found = hk.subdivision_index(replace(ship, loadings=loadings))
    assert found.attained == pytest.approx(index.attained)
    assert "loading 'full'" in found.notes[0]
    assert "'full' is not covered: its GM" in " ".join(
        hk.subdivision_index(replace(ship, loadings=loadings), gm=2).notes
    )


def test_the_summer_draught_of_the_freeboard_is_the_deepest(index):
    ship = box_ship(subdivision={"light_draft": 4.5, "kg": 7.5}, freeboard={"summer_draft": 7})
    assert hk.subdivision_index(ship).attained == index.attained


def test_the_least_gm_passes_and_a_centimetre_less_does_not():
    gm = hk.damage.least_gm(box_ship())["gm"].to_numpy()
    assert hk.subdivision_index(box_ship(), gm=gm).passed
    for less in 0.01 * np.eye(3):
        assert not hk.subdivision_index(box_ship(), gm=tuple(gm - less)).passed


def test_other_draughts_make_up_for_one_that_cannot_reach_r():
    least = hk.damage.least_gm(box_ship(), deepest_draft=8.6)
    index = hk.subdivision_index(box_ship(), deepest_draft=8.6, gm=least["gm"])
    assert index.passed
    assert index.partial["deepest"] < index.required
    with pytest.warns(hk.HullkitWarning, match="No GM gives"):
        assert hk.damage.least_gm(box_ship(), deepest_draft=9.9)["gm"].isna().all()


def test_solver_failures_are_counted_apart_from_lost_ships(monkeypatch):
    monkeypatch.setattr(solver, "settle", lambda *_: np.full(solver.COLUMNS, float(solver.FAILED)))
    with pytest.warns(hk.HullkitWarning, match="solver failed"):
        index = hk.subdivision_index(box_ship())
    assert index.failures > 0 == index.attained
    assert set(index.cases["fate"]) == {"failed", "sinks"}


def test_an_interruption_stops_the_work():
    def interrupt(done, total):
        calls.append(done)
        raise KeyboardInterrupt

    calls = []
    with pytest.raises(KeyboardInterrupt):
        hk.subdivision_index(box_ship(), progress=interrupt)
    assert len(calls) == 1


@pytest.mark.parametrize("name", ["container", "feeder"])
def test_no_case_of_the_examples_ends_in_a_solver_failure(name):
    index = hk.subdivision_index(hk.example(name))
    assert index.failures == 0
    assert index.cases[["contribution", "loss"]].sum().sum() == pytest.approx(1)


@pytest.mark.parametrize(
    ("ship", "keys", "message"),
    [
        ({"subdivision": {}}, {}, "needs the ship's loadings"),
        ({"type": "passenger"}, {}, "persons"),
        ({}, {"light_draft": 8}, "deeper than the deepest"),
        ({}, {"deepest_draft": 12}, "cannot float"),
        ({}, {"gm": 1, "kg": 7}, "not both"),
        ({}, {"gm": (1, 2)}, "three for the deepest"),
        ({}, {"edition": 1990}, "2009"),
        ({}, {"zones": [500]}, "outside the subdivision length"),
        ({}, {"zones": list(range(1, 119))}, "limit of 100"),
        ({}, {"virtual_bulkhead": [5]}, "Did you mean 'virtual_bulkheads'"),
    ],
)
def test_bad_input_names_its_cause(ship, keys, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.subdivision_index(box_ship(**ship), **keys)


def test_volume_in_no_compartment_is_reported():
    ship = box_ship()
    with pytest.warns(hk.HullkitWarning, match=r"8\.3%"):
        index = hk.subdivision_index(replace(ship, compartments=list(ship.compartments.values())[1:]))
    assert "no compartment" in index.notes[0]


def test_the_table_survives_the_ship_file_and_another_hull(tmp_path):
    keys = {"edition": 2009, "gm": 1.2, "virtual_bulkheads": [20, "midship"], "penetrations": {"H1": 2}, **DRAFTS}
    ducts = [{"spaces": ["W1P", "W1S"], "area": 0.4, "position": [40, 0, 1]}]
    ship = box_ship(subdivision=keys | {"cross_connections": ducts, "heights": {"H0": "deck - 2"}})
    hk.save_ship(ship, tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").subdivision == ship.subdivision
    assert ship.subdivision.written()["penetrations"] == {"H1": 2}
    assert box_ship(subdivision={}).subdivision.written() == {}
    longer = ship.with_hull(hk.Hull.box(180, 20, 12)).subdivision
    assert (longer.virtual_bulkheads, longer.cross_connections[0].position) == ((30, "midship"), (60, 0, 1))
    assert longer.deepest_draft == pytest.approx(8.4)
