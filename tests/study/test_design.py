import json
import math
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.study.designing import assessment, cellular, dimensions
from hullkit.study.designing.balance import find_balance
from hullkit.study.designing.choices import Cells, first_choices
from hullkit.study.designing.remedies import choose_remedies
from hullkit.study.designing.requirements import as_requirements, load_requirements
from public_api import assert_is_a_result

pytestmark = pytest.mark.filterwarnings("ignore::hullkit.HullkitWarning")

REQUIREMENTS = Path(__file__).resolve().parents[2] / "examples" / "requirements"
FILE = 'version = 1\ntype = "tanker"\ndeadweight = 50000\nspeed = 15\nrange = 12000\n'


@pytest.fixture(scope="module")
def tanker():
    """Small enough that the layout's first attempt breaks rules."""
    return hk.study.design(type="tanker", deadweight=12_000, hold_volume=13_500, speed=13, range=6000, max_draft=7.5)


def test_the_requirements_hold_on_the_saved_ship_by_other_routes(tanker, tmp_path):
    assert tanker.passed, tanker.unmet
    hk.save_ship(tanker.ship, tmp_path / "ship.toml")
    ship = hk.load_ship(tmp_path / "ship.toml")
    floats = hk.hydrostatics(ship, ship.hull.draft).displacement
    assert 12_000 <= floats - sum(mass.mass for mass in ship.lightship) <= 12_000 + 0.001 * floats
    assert hk.equilibrium(ship, "departure").displacement == pytest.approx(floats, rel=0.001)
    spaces = hk.capacities(ship)
    assert spaces.volume[spaces.kind.isin(["liquid_cargo", "slop"])].sum() >= 13_500
    engine = hk.powering.power(ship, 13).engine
    assert engine.mcr <= ship.weights.power
    assert spaces.mass[spaces.kind == "fuel"].sum() >= 1.1 * engine.daily_fuel * 6000 / (24 * 13)
    for name in ship.loadings:
        state = hk.equilibrium(ship, name)
        assert max(state.draft_aft, state.draft_fwd) < 7.505


def test_a_design_is_a_result_that_says_what_was_not_checked(tanker):
    assert_is_a_result(tanker)
    assert (tanker.passed, tanker.verdict) == (True, "incomplete")
    assert any("MARPOL I/23" in reason for reason in tanker.not_checked)
    assert {reason for checks in tanker.topics.values() for reason in checks.not_checked} <= set(tanker.not_checked)
    assert tanker["design.deadweight"].required == 12_000
    assert f"Lpp {tanker.ship.hull.lpp:.2f} m" in repr(tanker.rounds[-1])


def test_a_failed_rule_changes_the_ship(tanker):
    assert any("forecastle" in change and "Bow height" in change for change in tanker.history().change)
    houses = [house for house in tanker.ship.superstructures.values() if house.kind != "forecastle"]
    assert not hk.concept.freeboard(replace(tanker.ship, superstructures=houses))["Bow height"].passed
    assert set(tanker.topics) == {"requirements", "rules", "stability", "damage", "freeboard", "strength"}


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("Deadweight", {"deadweight": 12_100}),
        ("Hold volume", {"hold_volume": 16_000}),
        ("Speed", {"speed": 13.2}),
        ("Range", {"range": 9000}),
        ("Length over all", {"max_loa": 100}),
        ("Length between perpendiculars", {"max_length": 100}),
        ("Beam", {"max_beam": 15}),
        ("Deepest draught", {"max_draft": 7}),
    ],
)
def test_each_requirement_is_measured_and_can_fail(tanker, name, keys):
    checks = assessment.owner_checks(as_requirements(tanker.requirements, keys), tanker.ship)
    assert [check.name for check in checks if not check.passed] == [name]


@pytest.mark.parametrize(("topic", "check_id"), [("damage", "marpol.heel"), ("stability", "is_code.gm")])
def test_failed_stability_brings_more_tanks_or_more_beam(tanker, topic, check_id):
    needs, ship = tanker.requirements, tanker.ship
    choices = first_choices(needs)
    _, changes = choose_remedies(needs, choices, ship, {topic: [hk.Check("Any wording", 1, 0, id=check_id)]})
    if topic == "damage":
        assert changes == {
            "holds": sum(name.startswith("COT") and name.endswith("P") for name in ship.compartments) + 1
        }
    else:
        assert (
            find_balance(needs, replace(choices, **changes)).size.beam > 1.02 * find_balance(needs, choices).size.beam
        )


def test_an_overweight_ship_fails_the_balance(tanker):
    ship = tanker.ship.with_lightship([*tanker.ship.lightship, hk.Mass("forgotten", 40, (60, 0, 5))])
    failed = {check.name for check in assessment.owner_checks(tanker.requirements, ship) if not check.passed}
    assert {"Weight against displacement", "Deadweight"} <= failed


def test_the_command_writes_the_best_attempt_and_names_what_is_not_met(cli, tmp_path):
    needs = tmp_path / "needs.toml"
    needs.write_text((REQUIREMENTS / "inland.toml").read_text().replace("max_loa = 85", "max_loa = 60"))
    run = cli("design", needs, "--out", tmp_path / "out", "--no-report", "--json")
    printed = json.loads(run.out)
    assert run.status == 1
    (reason,) = printed["design"]["unmet"]
    assert reason.startswith("Deadweight")
    assert "max_loa = 60" in reason
    assert {"ship.toml", "ship.step", "hull.stl", "capacities.csv"} <= {Path(file).name for file in printed["files"]}
    assert 59 < hk.load_ship(tmp_path / "out" / "ship.toml").hull.loa <= 60

    checked = json.loads(cli("check", tmp_path / "out" / "ship.toml", "--json").out)
    again = {
        f"{block['title']}: {check['name']}": check["actual"]
        for topic in checked["topics"].values()
        for block in topic["verdicts"]
        for check in block["checks"]["checks"]
    }
    first = {check["name"]: check["actual"] for check in printed["design"]["checks"] if ": " in check["name"]}
    assert checked["passed"]
    assert any("ES-TRIN" in reason for reason in printed["design"]["not_checked"])
    assert again == pytest.approx(first, rel=1e-6)
    assert not checked["topics"]["freeboard"]["verdicts"]

    refused = cli("design", needs, "--out", tmp_path / "out")
    assert (refused.status, "--overwrite" in refused.err) == (2, True)


def test_with_no_ship_to_draw_nothing_passes_and_nothing_is_written(cli, tmp_path):
    needs = tmp_path / "needs.toml"
    needs.write_text('version = 1\ntype = "container"\nteu = 2000\nspeed = 19\nrange = 9000\nmax_beam = 12\n')
    result = hk.study.design(needs)
    assert (result.ship, result.passed) == (None, False)
    run = cli("design", needs, "--out", tmp_path / "out")
    assert run.status == 1
    assert "max_beam is too small" in run.out
    assert not list((tmp_path / "out").iterdir())


def test_a_very_shallow_draught_costs_deadweight_and_not_a_runaway_engine():
    needs = as_requirements({"type": "inland", "deadweight": 1000, "speed": 8, "range": 1500, "max_draft": 1.4}, {})
    balance = find_balance(needs, first_choices(needs))
    assert balance.size.volume < 1000 + balance.lightship
    assert balance.powering.resistance.wave < balance.powering.resistance.total / 2


@given(
    kind=st.sampled_from(["tanker", "bulk_carrier"]),
    volume=st.floats(20_000, 400_000),
    limits=st.fixed_dictionaries(
        {}, optional={"max_length": st.floats(120, 350), "max_beam": st.floats(20, 65), "max_draft": st.floats(7, 24)}
    ),
)
def test_dimensions_keep_the_limits_and_give_the_volume_unless_all_are_spent(kind, volume, limits):
    needs = as_requirements(limits, {"type": kind, "deadweight": 0.85 * volume, "speed": 14, "range": 9000})
    size = dimensions.carrier_dimensions(needs, first_choices(needs), volume, 0.5 * volume)
    for key, value in (("max_length", size.lpp), ("max_beam", size.beam), ("max_draft", size.draft)):
        assert value <= limits.get(key, math.inf) + 1e-6
    if size.volume != pytest.approx(volume, rel=1e-4):
        assert limits
        assert size.volume < volume
        assert size.cb == pytest.approx(dimensions.fullest_cb(needs, size.lpp), abs=1e-5)


def test_the_cells_that_size_a_container_ship_fit_in_it():
    side, bottom, depth = cellular.double_hull(Cells(rows=7, tiers=5, deck_tiers=5))
    hull = hk.Hull.box(140, cellular.beam_for(7), depth, 8)
    ship = hk.arrangement.container_layout(hull, double_side=side, double_bottom=bottom, coaming=cellular.COAMING)
    totals = hk.arrangement.container_totals(ship)
    assert (totals.rows["In holds"], totals.tiers["In holds"], totals.rows["On deck"]) == (7, 5, 9)


@pytest.mark.parametrize("path", sorted(REQUIREMENTS.glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_on_windows_read_the_same(path, encoding, tmp_path):
    (tmp_path / "saved.toml").write_text(path.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert load_requirements(tmp_path / "saved.toml") == load_requirements(path)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("version = 1", "", "starts with the line"),
        ("version = 1", "version = 2", "up to version 1"),
        ("speed", "sped", "Did you mean 'speed'"),
        ("speed = 15", "speed = 15,5", "decimal point"),
        ("speed = 15", "speed = true", "speed is True"),
        ("speed = 15", "speed = nan", "speed is nan"),
        ("50000", "50.000", "thousands separator"),
        ("50000", "5e7", "450,000"),
        ("range = 12000", "", "range is missing"),
        ('"tanker"', '"ferry"', "ship type"),
        ('"tanker"', '"container"', "give teu"),
        ("12000", "12000\nteu = 900", "for the type 'container'"),
        ("12000", "12000\ndraft = 12\nmax_draft = 11", "deeper than max_draft"),
        ("12000", "12000\nscantling_draft = 12", "needs a draft"),
        ("12000", "12000\n[propulsion]\nspeed = 12", "set by the design"),
        ("12000", "12000\n[hull]\nlpp = 12", "This is a ship file"),
    ],
)
def test_bad_requirements_are_refused_by_name(old, new, words, tmp_path):
    (tmp_path / "needs.toml").write_text(FILE.replace(old, new))
    with pytest.raises(hk.HullkitError, match=rf"(?s)needs\.toml.*{words}"):
        hk.study.design(tmp_path / "needs.toml")
