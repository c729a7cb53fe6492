"""Every damage result has the common shape, and one verdict."""

import json
import pickle
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.cli.printing import jsonable
from hullkit.core.results import blocks_of
from hullkit.damage import added_weight, damage_case, flood_in_time, floodable_length, load_line_damage, marpol_damage
from hullkit.flotation import solver
from hullkit.stability import loading_at_draft
from public_api import assert_is_a_result, assert_is_a_verdict
from validation.damage_ships import box_ship

SHIP = replace(box_ship(), loadings={"laden": loading_at_draft(box_ship(), 7, 7.5)})
AFT_HALF = ["Aft", "H0", "H1", "W0S", "W0P", "W1S", "W1P"]

RESULTS = {
    "case": lambda: damage_case(SHIP, None, "H2", stages=2),
    "failing case": lambda: damage_case(SHIP, None, ["W2S", "H2"], rules="load_line"),
    "sunk case": lambda: damage_case(SHIP, None, AFT_HALF),
    "no damage": lambda: damage_case(SHIP),
    "index": lambda: hk.subdivision_index(SHIP, gm=2.5),
    "failing index": lambda: hk.subdivision_index(SHIP),
    "worst of the index": lambda: hk.subdivision_index(SHIP).worst(1)[0],
    "marpol": lambda: marpol_damage(SHIP),
    "load line": lambda: load_line_damage(SHIP, "B-60", kg=4),
    "worst of a study": lambda: marpol_damage(SHIP).worst(1)[0],
    "floodable length": lambda: floodable_length(SHIP, draught=6),
    "compartments too long": lambda: floodable_length(SHIP, factor=0.2),
    "added weight": lambda: added_weight(SHIP, None, "H2", heels=[0, 10]),
    "flooding": lambda: flood_in_time(SHIP, None, {"H2": 1}, duration=30),
    "sinking": lambda: flood_in_time(SHIP, None, dict.fromkeys(AFT_HALF, 5)),
}


def assert_agrees_with_its_checks(result):
    checks = result.checks
    assert isinstance(checks, hk.Checks)
    assert (result.verdict, result.not_checked) == (checks.verdict, checks.not_checked)
    assert result.notes == checks.notes


@pytest.mark.filterwarnings("ignore:The water reaches")
@pytest.mark.parametrize("name", RESULTS)
def test_each_result_has_the_common_shape(name):
    result = RESULTS[name]()
    assert_is_a_result(result)
    assert list(blocks_of(result))
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    if hasattr(result, "checks"):
        assert_agrees_with_its_checks(result)


@pytest.mark.parametrize(
    "names",
    [
        ("case", "failing case"),
        ("index", "failing index"),
        ("marpol", "load line"),
        ("floodable length", "compartments too long"),
    ],
)
def test_two_results_on_one_axes_are_both_in_view(names):
    axes = Figure().subplots()
    for name in names:
        RESULTS[name]().plot(ax=axes)
    assert axes.get_ylim()[1] >= axes.dataLim.ymax
    assert len(axes.get_legend().get_texts()) > 1 if axes.get_legend() else "Below" in axes.get_title("left")


def test_the_records_inside_print_briefly():
    index = RESULTS["failing index"]()
    worst = index.worst(1)[0]
    for record in (RESULTS["case"]().stages[0], index.conditions["light"], index.rule, worst.outcome, worst.loaded):
        assert len(repr(record)) < 100


def test_a_failed_case_equals_both_spellings_and_prints_as_it_did():
    verdict = RESULTS["failing case"]().verdict
    for word in ("FAIL", "fail"):
        assert [verdict == word, word == verdict, verdict != word] == [True, True, False]
    assert [verdict == "pass", verdict != "pass"] == [False, True]
    assert (f"{verdict}", json.dumps(jsonable(verdict)), {"FAIL": 1}[verdict]) == ("FAIL", '"FAIL"', 1)
    assert damage_case(SHIP, loading_at_draft(SHIP, 5, 6), "H2").verdict == "pass"


@pytest.mark.parametrize(("wing", "sign"), [("W2S", 1), ("W2P", -1)])
def test_the_maximum_lever_and_its_angle_are_those_of_the_curve(wing, sign):
    ship = replace(SHIP, openings=[])
    case = damage_case(ship, loading := loading_at_draft(ship, 7, 6.5), wing)
    heels = np.arange(0, 60, 0.05)
    levers = sign * hk.gz_curve(ship, loading, sign * heels, [wing]).gz
    assert case.max_gz == case.peak == pytest.approx(levers.max(), abs=1e-4)
    assert case.angle_of_max == pytest.approx(heels[levers.argmax()], abs=0.25)
    assert np.isnan(RESULTS["sunk case"]().angle_of_max)


def test_an_index_with_a_solver_failure_is_no_plain_pass(monkeypatch):
    def settle_but_once(*arguments):
        calls.append(None)
        return np.full(solver.COLUMNS, float(solver.FAILED)) if len(calls) == 1 else settle(*arguments)

    ship = box_ship()
    assert hk.subdivision_index(ship, gm=4).verdict == "pass"
    calls = []
    settle = solver.settle
    monkeypatch.setattr(solver, "settle", settle_but_once)
    with pytest.warns(hk.HullkitWarning, match="solver failed"):
        index = hk.subdivision_index(ship, gm=4)
    assert (index.failures, index.solver_failures, index.failed_checks, index.verdict) == (1, 1, (), "incomplete")
    assert_agrees_with_its_checks(index)


def test_a_study_with_solver_failures_fails(monkeypatch):
    monkeypatch.setattr(solver, "settle", lambda *_: np.full(solver.COLUMNS, float(solver.FAILED)))
    with pytest.warns(hk.HullkitWarning, match="solver failed"):
        study = marpol_damage(SHIP)
    assert study.failures == study.solver_failures == (study.cases["fate"] == "failed").sum() > 0
    assert study.verdict == "fail"
    assert "solver failed" in study.not_checked[0]
    assert_is_a_result(study)


def test_a_study_with_no_case_is_refused():
    ship = replace(SHIP, compartments=[hk.Compartment("Core", (50, 70), (-1, 1), (5, 6))])
    with pytest.warns(hk.HullkitWarning), pytest.raises(hk.HullkitError, match="reaches a compartment"):
        marpol_damage(ship)


def test_what_an_index_does_not_cover_leaves_it_incomplete():
    index = hk.subdivision_index(SHIP, gm=4)
    assert (index.passed, index.verdict) == (True, "incomplete")
    assert "'laden'" in index.not_checked[0]
    assert "II-1/8" in hk.subdivision_index(box_ship(type="passenger"), persons=36, stages=0).not_checked[0]
    with pytest.warns(hk.HullkitWarning, match="crowding"):
        case = damage_case(replace(SHIP, type="passenger"), loading_at_draft(SHIP, 7, 4), "H2")
    assert case.verdict == "incomplete"
    assert_is_a_verdict(case)


def test_least_gm_warns_of_a_gm_that_it_cannot_use():
    with pytest.warns(hk.HullkitWarning, match="gm is not used"):
        hk.damage.least_gm(box_ship(), gm=2, deepest_draught=6)


def test_a_case_with_nothing_flooded_is_no_pass():
    case = damage_case(SHIP)
    assert (case.passed, case.verdict, case.checks.verdict) == (True, "incomplete", "incomplete")
    assert "nothing was flooded" in case.not_checked[0]


def test_a_shape_on_a_hull_that_is_partly_in_no_compartment_is_no_pass():
    ship = hk.Ship(hk.Hull.box(100, 16, 10, 5), [hk.Compartment("D", x=(40, 50), z=(None, 1))])
    loading = loading_at_draft(ship, 5, 5)
    with pytest.warns(hk.HullkitWarning, match="no compartment") as caught:
        case = damage_case(ship, loading, hk.Box(x=(10, 90)))
    assert [str(warning.message) for warning in caught] == [case.notes[0]]
    assert case.verdict == "incomplete" and "no compartment" in case.not_checked[0]
    assert damage_case(ship, loading, "D").verdict == "pass"


@pytest.mark.parametrize(("rules", "is_said"), [("marpol", True), ("load_line", True), ("solas", False)])
def test_a_case_says_when_its_checks_take_only_part_of_the_range(rules, is_said):
    words = " ".join(repr(damage_case(SHIP, None, "H2", rules=rules)).split())
    assert ("GZ and area within 20 ° of equilibrium" in words) is is_said


def test_the_extents_of_marpol_come_before_the_notes_on_loadings():
    notes = marpol_damage(SHIP, deadweight=10_000).notes
    assert "Side damage is" in notes[0] and "No cargo tank" in notes[1]


def test_stages_and_initial_conditions_give_tables():
    stage = damage_case(SHIP, None, "H2", stages=1).stages[0]
    assert stage.to_frame().set_index("item").value["Range"] == stage.range
    assert "50% flooded" in stage._repr_html_()
    condition = hk.subdivision_index(SHIP, gm=2.5).conditions["light"]
    assert condition.to_frame().set_index("item").value["GM"] == pytest.approx(2.5)
    assert "light draught" in condition._repr_html_()


@pytest.mark.parametrize("study", [hk.subdivision_index, hk.damage.least_gm])
@pytest.mark.parametrize(
    ("kind", "unused"), [("cargo", "persons, passengers, lifeboat_places are"), ("passenger", "lifeboat_places is")]
)
@pytest.mark.filterwarnings("error")
def test_counts_that_the_index_does_not_use_are_named(study, kind, unused):
    with pytest.raises(hk.HullkitWarning, match=f"^{unused} not used"):
        study(replace(SHIP, type=kind), persons=100, passengers=80, lifeboat_places=30)


def test_a_history_shows_its_fate_on_the_users_axes():
    axes = Figure().subplots()
    history = RESULTS["sinking"]()
    history.plot(ax=axes)
    assert f"The ship {history.fate} after {history.time:,.1f} s" in [t.get_text() for t in axes.get_legend().texts]
