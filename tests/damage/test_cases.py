import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.damage import added_weight, breached_spaces, damage_case
from hullkit.flotation import solver
from validation.damage_ships import hopper_ship, pontoon

WINGS = hk.Compartment("W", (40, 60), (6, None)).pair()
MIDDLE = hk.Compartment("Mid", (40, 60), (-6, 6), permeability=1)
ENDS = hk.Compartment("Aft", (0, 40)), hk.Compartment("Fore", (60, 100))


def barge(kg=6.0, **more):
    return pontoon(100, 20, 12, 5, kg, *WINGS, MIDDLE, *ENDS, **more)


def test_range_peak_and_area_match_the_wall_sided_formula():
    ship = pontoon(100, 20, 20, 8, 7, hk.Compartment("Mid", (40, 60), permeability=1))
    case = damage_case(replace(ship, openings=[hk.Opening("vent", (50, -10, 15))]), None, "Mid")
    bm, end = 20**2 / 120, math.atan(5 / 10)
    gm = 5 + bm - 7
    assert (case.side, case.limiting_opening) == ("starboard", "vent")
    assert case.range == pytest.approx(math.degrees(end), abs=0.003)
    assert case.peak == pytest.approx(math.sin(end) * (gm + bm / 2 * math.tan(end) ** 2), abs=1e-4)
    area = gm * (1 - math.cos(end)) + bm / 2 * (1 / math.cos(end) + math.cos(end) - 2)
    assert case.area == pytest.approx(area, abs=5e-5)


@given(st.floats(5, 8.6), st.sampled_from([["WS"], ["WP", "Mid"], ["WP", "WS"]]))
def test_the_walk_agrees_with_a_densely_sampled_curve(kg, flooded):
    case = damage_case(ship := barge(kg), None, flooded)
    side = 1 if case.side == "starboard" else -1
    heels = case.state.heel + side * np.linspace(0, case.range, 400)
    levers = side * hk.gz_curve(ship, None, heels, flooded).gz
    assert levers[1:-1].min() > 0
    assert abs(heels[-1]) == pytest.approx(89) or levers[-1] == pytest.approx(0, abs=5e-4)
    assert case.peak == pytest.approx(levers.max(), abs=2e-4)
    assert case.area == pytest.approx(np.trapezoid(levers, dx=math.radians(case.range) / 399), abs=1e-4)
    assert case.gz == pytest.approx(hk.gz_curve(ship, None, case.heels, flooded).gz, abs=1e-6)


@pytest.mark.parametrize("kg", [6, 8.6])
@pytest.mark.parametrize(("y", "side"), [(9, "port"), (-9, "starboard")])
def test_a_symmetric_flooding_is_judged_on_its_worse_side_upright_or_lolling(kg, y, side):
    case = damage_case(barge(kg, openings=[hk.Opening("vent", (20, y, 11))]), None, ["WP", "WS", "Mid"])
    assert (case.side, case.limiting_opening) == (side, "vent")
    assert (abs(case.state.heel) > 1) == (kg > 8)


def test_openings_count_by_kind_and_by_where_they_lead():
    def case(z, **keys):
        return damage_case(barge(openings=[hk.Opening("o", (50, -9, z), **keys)]), None, "WS")

    assert case(8).limiting_opening == "o"
    assert case(8, kind="weathertight").limiting_opening is None
    assert case(5, kind="weathertight").s == 0
    assert case(5, space="WS").s == 1
    assert case(5, space="Mid", outside="WS").s == 0
    assert case(5, space="Mid", outside="Aft").s == 1


def test_progressive_flooding_follows_one_opening_after_another():
    doors = [
        hk.Opening("a", (50, -6, 3), space="WS", outside="Mid"),
        hk.Opening("b", (50, 6, 2), space="WP", outside="Mid"),
    ]
    case = damage_case(ship := barge(openings=doors), None, "WS", progressive=True)
    assert (case.breached, case.flooded, case.s) == (("WS",), ("WP", "WS", "Mid"), 1)
    assert [stage.label for stage in case.stages] == ["before flooding through a", "before flooding through b"]
    assert case.state.draft == pytest.approx(hk.equilibrium(ship, None, case.flooded).draft)


def test_the_stage_before_equalisation_counts_for_cargo_ships_from_2020():
    def case(edition="2020", rules=None, **duct):
        keys = {"edition": edition, "cross_connections": [{"spaces": ["WP", "WS"], **duct}]}
        return damage_case(
            barge(openings=[hk.Opening("pipe", (50, -9, 7), space="WP", outside="WS")], subdivision=keys),
            None,
            "WS",
            rules=rules,
        )

    (before,) = case().stages
    assert case().state.heel == pytest.approx(0, abs=1e-9)
    assert 0 < before.range < 7
    assert case().s == before.s < case("2009").s == case(instantaneous=True).s
    assert case(rules="marpol").flooded == ("WS",)
    assert case(rules="marpol", instantaneous=True).flooded == ("WP", "WS")


def test_a_half_flooded_stage_is_a_slack_tank_of_half_the_water():
    ship = pontoon(20, 5, 3, 1.5, 1.5, hk.Compartment("Mid", (8, 12), permeability=1))
    (stage,) = damage_case(ship, None, "Mid", stages=1).stages
    volume, draft = 150 + 18.75, 1.6875
    gm = draft / 2 + (20 - 4) * 5**3 / 12 / volume - (150 * 1.5 + 18.75 * 0.46875) / volume
    assert (stage.state.draft, stage.state.gm) == pytest.approx((draft, gm))
    assert stage.state.flood_water["Mid"] == pytest.approx(18.75)


def test_a_full_wing_tank_that_is_holed_lifts_its_side():
    ship = barge()
    loading = replace(ship.loadings["level"], fills={"WP": 1, "WS": 1})
    case = damage_case(ship, loading, "WS", stages=3)
    heels = [stage.state.heel for stage in case.stages] + [case.state.heel]
    assert heels == sorted(heels, reverse=True)
    assert case.state.heel == pytest.approx(hk.equilibrium(ship, loading, ["WS"]).heel)
    assert heels[0] < 0


def test_a_coaming_floods_with_its_hold():
    coaming = hk.Superstructure("Hatch", (40, 60), (-6, 6), (None, 16), "coaming", buoyant=True, space="Mid")
    ship = barge(superstructures=[coaming])
    case = damage_case(ship, None, hk.Box((45, 50), z=(13, None)))
    assert case.flooded == ("Mid",)
    assert case.gz == pytest.approx(hk.gz_curve(ship, None, case.heels, ["Mid"]).gz, abs=1e-6)


@given(st.floats(4, 8), st.sampled_from([["WS"], ["WP", "Mid"]]))
def test_added_weight_gives_the_waterplane_and_moment_of_lost_buoyancy(kg, flooded):
    added, lost = added_weight(ship := barge(kg), None, flooded, heels=[-20, 35]), hk.equilibrium(ship, None, flooded)
    assert (added.state.draft, added.state.heel) == pytest.approx((lost.draft, lost.heel), abs=1e-5)
    assert added.moment == pytest.approx(lost.displacement * hk.gz_curve(ship, None, [-20, 35], flooded).gz, abs=0.01)


@pytest.mark.parametrize(
    ("kg", "flooded", "fate"), [(6, ["Aft", "Fore"], "sinks"), (6, "Mid", "floats"), (11, "WS", "capsizes")]
)
def test_a_lost_ship_is_a_result(kg, flooded, fate):
    case = pickle.loads(pickle.dumps(damage_case(barge(kg), None, flooded)))
    assert case.fate == fate
    assert (case.state is None) == (case.s == 0) == (not case) == (fate != "floats")
    assert fate == "floats" or fate in case.plot().axes[0].texts[0].get_text()


def test_a_solver_failure_never_passes_for_a_lost_ship(monkeypatch):
    monkeypatch.setattr(solver, "settle", lambda *_: np.full(solver.COLUMNS, float(solver.FAILED)))
    with pytest.raises(hk.SolverFailure, match="WS"):
        damage_case(barge(), None, "WS")


def test_a_box_breaches_by_the_mesh_not_by_the_bounds():
    ship = hopper_ship()
    assert breached_spaces(ship, hk.Box((20, 25), (None, -6.5), (None, 2))) == ("W0S",)
    assert breached_spaces(ship, hk.Box((20, 25), (None, -6.5), (None, 3.5))) == ("H0", "W0S")
    assert breached_spaces(ship, hk.Box((20, 36), (-1, 1), (5, 6))) == ("H0",)


def test_bad_input_names_its_cause():
    with pytest.raises(hk.HullkitError, match="Did you mean 'Mid'"):
        damage_case(barge(), None, "mid")
    with pytest.raises(hk.HullkitError, match="reaches no compartment"):
        damage_case(barge(), None, hk.Box(x=(200, 210)))
    with pytest.raises(hk.HullkitError, match=r"cross_connections.*'WX'"):
        damage_case(barge(subdivision={"cross_connections": [{"spaces": ["WP", "WX"]}]}), None, "WP")
    with pytest.warns(hk.HullkitWarning, match="lies in no compartment"):
        damage_case(pontoon(100, 20, 12, 5, 6, MIDDLE), None, hk.Box(x=(30, 50)))
