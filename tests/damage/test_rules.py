import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullkit as hk
from hullkit.damage import breached_spaces, floodable_length, load_line_damage, marpol_damage
from hullkit.damage.deterministic.homogeneous_load import homogeneous_kg
from hullkit.damage.deterministic.load_line import load_line_damages
from hullkit.damage.deterministic.marpol import marpol_damages, marpol_extents
from validation.damage_ships import box_ship, hopper_ship, pontoon


@cache
def long_tanker():
    ship = hopper_ship(240)
    return ship, marpol_damages(ship, 7, 10_000)


def sliced(*limits, kg=6.0, **more):
    """Full-breadth spaces A, B, ..., of which the first is the engine room."""
    spaces = [
        hk.Compartment("ABCDEFGH"[n], x, kind="liquid_cargo" if n else "machinery")
        for n, x in enumerate(pairwise(limits))
    ]
    return pontoon(limits[-1], 20, 14, 7, kg, *spaces, **more)


def names(damages):
    return {"".join(sorted(spaces)) for spaces in damages}


@settings(max_examples=150)
@given(*[st.floats(0.02, 0.98)] * 5, st.booleans())
def test_every_random_damage_within_the_extents_is_a_generated_case(x, along, across, width, depth, on_side):
    ship, generated = long_tanker()
    side, _, bottom = marpol_extents(240, 20)
    # Offsets that keep the edges off the bulkheads, within a millimetre of which a space counts as not opened.
    x, across = round(240 * x, 1) + 0.013, round(across, 2) + 0.0013
    if on_side:
        top = round(14 * across + 14 * width, 1) + 0.017
        box = hk.Box(
            (x, x + round(along * side.length, 1)), (None, round(depth * side.depth, 2) - 10.004), (14 * across, top)
        )
    else:
        y = 20 * across - 10
        box = hk.Box(
            (x, x + round(along * bottom.length, 1)),
            (y, y + round(width * bottom.width, 2) + 0.01),
            (None, depth * bottom.depth + 0.01),
        )
    assert frozenset(breached_spaces(ship, box)) in generated


def test_no_case_is_beyond_the_extents():
    _, generated = long_tanker()
    holds = [{name for name in spaces if name[0] == "H"} for spaces in generated]
    assert max(map(len, holds)) == 2
    assert not any({"U0P", "U0S"} <= spaces or {"W0P", "W0S"} <= spaces for spaces in generated)  # the duct is too wide
    assert frozenset({"H0"}) not in generated


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ((0, 30, 100, 104, 170, 240), {"A", "B", "C", "D", "E", "AB", "BC", "CD", "DE", "BCD"}),
        ((0, 30, 100, 200), {"A", "B", "C", "BC"}),
        ((0, 20, 60, 64, 100, 140), {"B", "C", "D", "E", "BC", "CD"}),
    ],
)
def test_where_marpol_damage_may_lie_depends_on_the_length(limits, expected):
    assert names(marpol_damages(sliced(*limits), 7, 10_000)) == expected


@pytest.mark.parametrize(("deadweight", "longest"), [(19_999, 2), (20_000, 3), (75_000, 4)])
def test_raking_grows_with_the_deadweight(deadweight, longest):
    assert max(map(len, marpol_damages(sliced(0, 40, 80, 120, 160, 200, 240), 7, deadweight))) == longest


def test_raking_opens_only_the_outer_hull():
    raking = [spaces for spaces, kind in marpol_damages(hopper_ship(240), 7, 80_000).items() if kind == "raking"]
    assert frozenset({"Peak", "W3S", "W2S", "W1S"}) in raking
    assert not any(name[0] in "HU" for spaces in raking for name in spaces)


@pytest.mark.parametrize(("step", "joined"), [(3.0, False), (3.1, True)])
def test_a_bulkhead_with_a_long_step_counts_as_damaged(step, joined):
    aft = hk.Box(x=(None, 60)) | hk.Box(x=(None, 60 + step), z=(8, None))
    ship = pontoon(140, 20, 14, 7, 6, hk.Compartment("A", shape=aft), hk.Compartment("B", shape=hk.Box() - aft))
    assert names(load_line_damages(ship, 140, 7, 1)) == {"A", "B"} | ({"AB"} if joined else set())


def test_load_line_floods_one_or_two_compartments_and_machinery_alone():
    ship = sliced(0, 30, 80, 130, 180)
    assert names(load_line_damages(ship, 180, 7, 1)) == {"A", "B", "C", "D"}
    assert names(load_line_damages(ship, 180, 7, 2)) == {"A", "B", "C", "D", "BC", "CD"}
    assert names(load_line_damages(ship, 140, 7, 1)) == {"B", "C", "D"}


def test_the_homogeneous_kg_matches_a_sum_by_hand():
    spaces = (
        hk.Compartment("Hold", (20, 100), kind="cargo"),
        hk.Compartment("Fuel", (0, 20), (-5, 5), (0, 4), "fuel", density=1),
    )
    ship = pontoon(100, 20, 14, 7, 6, *spaces, lightship=[hk.Mass("steel", 3000, (50, 0, 8))])
    moment = 3000 * 8 + 400 * 2 + 20 * 10**3 / 12 + (14_350 - 3400) * 7
    assert homogeneous_kg(ship, 7) == pytest.approx(moment / 14_350)


def test_a_study_passes_or_fails_with_its_worst_case():
    limits = 0, 15, 40, 65, 90, 115, 140, 155, 170
    assert load_line_damage(sliced(*limits), "B-60", kg=6).passed
    tender = load_line_damage(sliced(*limits), "B-60", kg=8.3)
    assert [check.name for check in tender.checks.failures] == ["peak GZ", "area"]
    ship = sliced(*limits, openings=[hk.Opening("pipe", (169, 0, 9.5), "weathertight")])
    study = marpol_damage(ship, deadweight=10_000)
    worst = next(case for case in study.worst(20) if case.state)
    assert not study
    assert study.cases["verdict"].iloc[0] == "FAIL"
    state = hk.equilibrium(ship, worst.loading, worst.flooded)
    assert study.checks["lowest opening above water"].actual == pytest.approx(state.waterplane.height((169, 0, 9.5)))


def test_the_heel_limit_is_wider_while_the_deck_is_dry():
    def limit(depth, rules):
        ship = pontoon(100, 20, depth, 7, 6, hk.Compartment("Wing", (30, 70), (None, -6)))
        return hk.damage.damage_case(ship, None, "Wing", rules=rules).checks["heel"].required

    assert [limit(depth, rules) for rules in ("marpol", "load_line") for depth in (11, 16)] == [25, 30, 15, 17]


def test_the_tanker_example_has_no_solver_failure_and_skips_ballast():
    study = marpol_damage(hk.example("tanker"))
    assert study.failures == 0
    assert "ballast" not in set(study.cases["loading"])
    assert set(study.cases["damage"]) == {"port side", "starboard side", "bottom", "raking"}


@pytest.mark.parametrize("place", [5, 25, 50])
def test_flooding_the_floodable_length_of_a_real_hull_touches_the_margin_line(place):
    hull = hk.example("feeder").hull
    curve = floodable_length(hull, 6.5, permeability=0.85)
    x, half = curve.x[place], curve.floodable[place] / 2
    ship = hk.Ship(hull, [hk.Compartment("Lost", (x - half, x + half), permeability=0.85)])
    state = hk.equilibrium(ship, hk.stability.loading_at_draft(ship, 6.5, 4), ["Lost"])
    # The method balances along the ship's own vertical, which is exact when G is as high as B.
    state = hk.equilibrium(ship, hk.stability.loading_at_draft(ship, 6.5, state.centre_of_buoyancy[2]), ["Lost"])
    deck = hull.body.vertices[hull.body.faces[ship.geometry.cutter.is_deck]].reshape(-1, 3)
    assert state.waterplane.height(deck).min() == pytest.approx(0.076, abs=0.005)


def test_compartments_are_judged_against_the_permissible_length():
    ship = box_ship()
    curve = floodable_length(ship, 6)
    assert curve.bulkheads == (0, 10, 30, 50, 70, 90, 110, 120)
    mean = (14 * 0.7 + 6 * 0.95) / 20
    assert curve.floodable.max() == pytest.approx(120 * (9.924 - 6) / (mean * 9.924))
    assert curve.checks["compartment from 50.0 to 70.0 m"].passed
    assert not floodable_length(ship, 6, factor=0.3).checks["compartment from 50.0 to 70.0 m"].passed
    lower = floodable_length(replace(ship, subdivision={"bulkhead_deck": 8}), 6)
    assert lower.floodable.max() == pytest.approx(120 * (7.924 - 6) / (mean * 7.924))
    with pytest.raises(hk.HullkitError, match="no freeboard"):
        floodable_length(ship, 9.95)


def test_a_very_light_ship_has_a_floodable_length_or_says_why_not():
    curve = floodable_length(hk.Hull.box(100, 20, 10, 2), permeability=1)
    assert curve.floodable.max() == pytest.approx(100 * 7.924 / 9.924)
    assert math.isclose(curve.x[0], curve.floodable[0] / 2, abs_tol=0.01)
    with pytest.raises(hk.HullkitError, match="however much floods"):
        floodable_length(hk.Hull.box(100, 20, 10, 2), permeability=0.5)
