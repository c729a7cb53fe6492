"""A study, its worst cases, `damage_case`, the command and the viewer give one answer for one case."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import hullkit as hk
from hullkit.damage import damage_case, load_line_damage, marpol_damage
from hullkit.output.scenes.sessions import open_session
from hullkit.output.scenes.source import ShipSource
from hullkit.stability import loading_at_draft
from validation.damage_ships import box_ship

pytestmark = pytest.mark.filterwarnings("ignore::hullkit_geometry.errors.HullkitWarning")

# The index samples a curve every 4° and a single case every 2°; both close in on a crest to 0.25°.
LEVER_TOLERANCE = 1e-4
ANGLE_TOLERANCE = 0.005  # the end of a range is found to 0.002°


def barge(kg=7.0, hold="cargo", own=None, wing="ballast", ducts=(), vent=12.0, door=False, type="cargo", **keys):
    """120 × 18 × 11 m: two holds between wings, an engine room and a peak. One vent makes it unsymmetrical."""
    spaces = [hk.Compartment("Engine", (0, 25), kind="machinery"), hk.Compartment("Peak", (95, 120))]
    for n, x in enumerate([(25, 60), (60, 95)]):
        spaces.append(hk.Compartment(f"H{n}", x, (-6, 6), kind=hold, permeability=own if n else None))
        spaces += hk.Compartment(f"W{n}", x, (6, None), kind=wing).pair()
    openings = [hk.Opening("vent", (40, -7, vent), space="H0")]
    if door:
        openings.append(hk.Opening("door", (70, -6, 7), "weathertight", space="H1", outside="W1S"))
    connections = [{"spaces": [f"W{n}P", f"W{n}S"], "instantaneous": at_once} for n, at_once in enumerate(ducts)]
    table = {"deepest_draft": 6.5, "light_draft": 4, "kg": kg, "cross_connections": connections, **keys}
    ship = hk.Ship(hk.Hull.box(120, 18, 11, 6.5), spaces, openings, type=type, subdivision=table)
    return replace(ship, loadings={"laden": loading_at_draft(ship, 6.5, kg)})


BARGES = st.builds(
    dict,
    kg=st.floats(5.5, 7.3),
    hold=st.sampled_from(["cargo", "container", "roro", "liquid_cargo"]),
    own=st.sampled_from([None, 0.5, 1.0]),
    wing=st.sampled_from(["ballast", "void"]),
    ducts=st.lists(st.booleans(), max_size=2),
    vent=st.floats(8.5, 13),
    door=st.booleans(),
    type=st.sampled_from(["cargo", "passenger"]),
    persons=st.just(300),
    lifeboat_places=st.just(100),
    stages=st.sampled_from([None, 0, 2]),
    progressive=st.booleans(),
    edition=st.sampled_from([2009, 2020]),
)


def heel_of(case):
    return np.nan if case.state is None else case.state.heel


def assert_viewer_agrees(source, case):
    """For a flooding that the user clicks together, under the rule of the result on show."""
    clicked = replace(source.scenario_of(case), id="")
    situation = source.situation(clicked)
    assert set(situation.flooded) == set(case.flooded)
    assert situation.panel.tone == ("good" if case.passed else "bad")
    if case.state is None:
        assert situation.panel.verdict == f"The ship {case.fate}"
    else:
        assert situation.sea == case.state.waterplane
        assert np.abs(situation.panel.curve.y) == pytest.approx(np.abs(case.gz))


def assert_worst_cases_repeat(ship, study):
    for worst in study.worst(8):
        case = damage_case(ship, worst.loading, worst.breached, rules=study.rule)
        assert (case.fate, case.flooded, case.verdict) == (worst.fate, worst.flooded, worst.verdict)
        assert heel_of(case) == pytest.approx(heel_of(worst), nan_ok=True)
        for ours, theirs in zip(case.checks, worst.checks, strict=True):
            assert (ours.id, ours.required, ours.passed) == (theirs.id, theirs.required, theirs.passed)
            assert ours.actual == pytest.approx(theirs.actual, nan_ok=True)


@settings(max_examples=12, deadline=None)
@given(BARGES)
@example({"ducts": [False, True], "door": True, "progressive": True, "vent": 9.5})
@example({"kg": 7.3, "wing": "void", "ducts": [True, True]})  # a range of about 1°
@example({"hold": "roro", "type": "passenger", "persons": 300, "ducts": [False]})
def test_every_case_of_the_index_is_that_of_damage_case(keys):
    ship = barge(**keys)
    index = hk.subdivision_index(ship)
    source = ShipSource(ship)
    for row in index.cases.drop_duplicates(["draft", "breached", "s"]).itertuples():
        loading = replace(index.conditions[row.draft].loading)  # a copy, which only its draught can place
        case = damage_case(ship, loading, row.breached.split(", "), rules="solas")
        assert case.s == pytest.approx(row.s, abs=1e-9), row
        assert (case.fate, ", ".join(case.flooded), case.passed) == (row.fate, row.flooded, row.s == 1), row
        # A ship that lolls may lie to either side where both earn the same s.
        assert abs(heel_of(case)) == pytest.approx(abs(row.heel), abs=1e-6, nan_ok=True), row
        if row.s > 0:  # the index stops at the range and the lever that earn the full s
            enough_range = case.checks["damage.solas.range"].required
            enough_lever = case.checks["damage.solas.max_gz"].required
            assert min(case.range, enough_range) == pytest.approx(min(row.range, enough_range), abs=ANGLE_TOLERANCE)
            assert min(case.peak, enough_lever) == pytest.approx(min(row.peak, enough_lever), abs=LEVER_TOLERANCE)
        if row.draft == "light":
            assert_viewer_agrees(source, case)
    assert_worst_cases_repeat(ship, index)


@pytest.mark.parametrize("rules", ["marpol", "load_line"])
@settings(max_examples=8, deadline=None)
@given(BARGES, st.booleans())
def test_every_case_of_a_deterministic_study_is_that_of_damage_case(rules, keys, has_ballast):
    ship = barge(**keys)
    loading = replace(ship.loadings["laden"], fills={"W0S": 0.5} if has_ballast else {})
    if rules == "marpol":
        study = marpol_damage(ship, loading, deadweight=25_000)
    else:
        study = load_line_damage(ship, "B-100", loading=loading)
    source = ShipSource(ship)
    for row in study.cases.itertuples():
        case = damage_case(ship, loading, row.flooded.split(", "), rules=rules)
        assert (case.fate, ", ".join(case.flooded), case.verdict) == (row.fate, row.flooded, row.verdict)
        if case.state is not None:
            peak = case.checks[f"damage.{rules}.max_gz"].actual
            area = case.checks[f"damage.{rules}.area"].actual
            assert (case.state.heel, case.range, peak, area) == pytest.approx((row.heel, row.range, row.peak, row.area))
        assert_viewer_agrees(source, case)
    assert_worst_cases_repeat(ship, study)


def test_the_rule_of_an_index_brings_its_keywords():
    ship = replace(barge(7.2), subdivision={})
    ducts = [{"spaces": ["W0P", "W0S"]}]
    index = hk.subdivision_index(ship, light_draught=4, kg=7.2, edition=2009, cross_connections=ducts)
    ducts.clear()
    case = damage_case(ship, index.conditions["partial"].loading, ["W0S", "H0"], rules=index.rule)
    assert (case.flooded, case.permeabilities["H0"], case.checks[0].edition) == (("H0", "W0P", "W0S"), 0.8, "2009")
    assert_worst_cases_repeat(ship, index)


def test_the_rule_of_an_index_tells_its_conditions_apart_at_one_draught():
    index = hk.subdivision_index(ship := barge(light_draft=6.5))
    cases = [damage_case(ship, start.loading, "H0", rules=index.rule) for start in index.conditions.values()]
    assert [case.permeabilities["H0"] for case in cases] == [0.70, 0.80, 0.95]


def test_the_command_gives_the_case_of_the_study(cli, tmp_path):
    hk.save_ship(replace(barge(6), freeboard={"type": "B-60"}), path := tmp_path / "barge.toml")
    options = "--rules", "load_line", "--loading", "laden", "--json"
    rows = json.loads(cli("damage", path, *options).out)["cases"]
    row = next(row for row in rows if row["fate"] == "floats" and "H" in row["flooded"])
    case = json.loads(cli("damage", path, "--flood", row["flooded"], *options).out)["result"]
    assert (case["verdict"], case["state"]["heel"], case["range"]) == (row["verdict"], row["heel"], row["range"])


def test_a_held_heel_lies_on_the_curve_of_the_case():
    ship = barge(6, ducts=[True])
    case = damage_case(ship, "laden", ["W0S", "H0"], rules="load_line")
    session = open_session(ship, case)
    heel = float(case.heels[4])
    session.act("heel", heel)
    curve = session.frame.panel.curve
    assert set(session.situation.flooded) == {"H0", "W0P", "W0S"}
    assert np.interp(curve.mark, curve.x, curve.y) == pytest.approx(np.sign(heel) * case.gz[4], abs=1e-6)
    physical = hk.gz_curve(ship, "laden", [heel], case.flooded).gz[0]
    assert abs(physical - case.gz[4]) > 0.005
    session.act("release")
    assert session.situation.sea == case.state.waterplane
    session.act("flood", "H0")
    assert session.frame.panel.verdict.endswith("Load Lines 27(13)")


def test_a_plain_equilibrium_is_drawn_as_it_is_beside_the_verdict_of_the_rule():
    ship = box_ship()
    loading = loading_at_draft(ship, 4.5, 7.5)
    state = hk.equilibrium(ship, loading, ["H2", "W2S"])
    case = damage_case(ship, loading, ["H2", "W2S"])
    session = open_session(ship, state)
    assert case.state.draft > state.draft + 0.1
    assert session.situation.sea == state.waterplane
    assert f"s = {case.s:.3f}" in session.frame.panel.verdict
    assert "own permeabilities" in session.frame.panel.notes[0]
