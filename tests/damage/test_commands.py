import json
from dataclasses import replace

import pandas as pd
import pytest

import hullkit as hk
from hullkit.compliance.damage import verdicts
from hullkit.core.blocks import Picture, Text, Verdicts
from hullkit.output.chapters import damage as section
from validation.damage_ships import box_ship, pontoon


@pytest.fixture
def ship_file(tmp_path):
    ship = box_ship()
    hk.save_ship(
        replace(ship, loadings={"laden": hk.stability.loading_at_draft(ship, 6, 7)}), path := tmp_path / "box.toml"
    )
    return path


def test_the_index_is_printed_tabled_and_drawn(cli, ship_file, tmp_path):
    run = cli("damage", ship_file, "--least-gm", "--table", tmp_path / "cases.csv", "--plot", tmp_path / "a.png")
    assert run.status == 0
    assert all(text in run.out for text in ("0.4882", "FAIL", "The least GM"))
    assert pd.read_csv(tmp_path / "cases.csv")["contribution"].sum() == pytest.approx(0.4882, abs=1e-4)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    document = json.loads(cli("damage", ship_file, "--gm", 2, 2, 2, "--json").out)
    assert document["passed"]
    assert document["result"]["conditions"]["light"]["gm"] == pytest.approx(2)


def test_one_case_by_names_or_by_a_box(cli, ship_file):
    named = json.loads(cli("damage", ship_file, "--flood", "W2S, H2", "--json").out)
    assert json.loads(cli("damage", ship_file, "--box", 55, 60, -10, -6, 0, 5, "--json").out) == named
    assert named["result"]["flooded"] == ["H2", "W2S"]
    assert "50% flooded" in cli("damage", ship_file, "--flood", "W2S", "--stages", 1).out
    assert "the ship sinks" in cli("damage", ship_file, "--flood", "Aft,H0,H1,W0S,W0P,W1S,W1P").out


def test_other_rules_and_floodable_length(cli, ship_file):
    assert "MARPOL I/28.3" in cli("damage", ship_file, "--rules", "marpol").out
    assert "compartment from 50.0 to 70.0 m" in cli("damage", ship_file, "--floodable").out


def test_flood_follows_the_breaches(cli, ship_file, tmp_path):
    arguments = "flood", ship_file, "--breach", "W2S=0.5", "--breach", "H2=0.2@60,-7,1"
    run = cli(*arguments, "--table", tmp_path / "steps.xlsx", "--plot", tmp_path / "steps.svg")
    assert "The ship settles after" in run.out
    assert "H2 level (m)" in pd.read_excel(tmp_path / "steps.xlsx")
    document = json.loads(cli(*arguments, "--duration", 30, "--json").out)
    assert (document["fate"], document["steps"][-1]["time"]) == ("flooding", pytest.approx(30))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("flood", "--breach", "H2"), "SPACE=AREA"),
        (("flood", "--breach", "H2=1@3,4"), "three numbers"),
        (("damage", "--loading", "laden"), "--loading does not apply"),
        (("damage", "--flood", "H2", "--floodable"), "only one of"),
        (("damage", "--table", "cases.doc"), ".csv or .xlsx"),
        (("damage", "--rules", "load_line"), "freeboard type"),
    ],
)
def test_mistakes_are_explained(cli, ship_file, arguments, message):
    run = cli(arguments[0], ship_file, *arguments[1:])
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_the_report_runs_what_applies_to_the_type():
    assert section.applicable_rules(box_ship(type="tanker", freeboard={"type": "B-60"})) == ["marpol", "load_line"]
    assert section.applicable_rules(pontoon(60, 10, 5, 2, 2, type="passenger")) == ["solas"]
    for ship, reason in ((pontoon(60, 10, 5, 2, 2), "80 m and over"), (box_ship(type="barge"), "barges")):
        (text,) = section.blocks(ship)
        assert isinstance(text, Text)
        assert reason in text.text
    blocks = list(section.blocks(box_ship()))
    assert sum(isinstance(block, Picture) for block in blocks) == 2
    reported = [Verdicts(block.title, block.checks.checks) for block in blocks if isinstance(block, Verdicts)]
    assert reported == list(verdicts(box_ship()))


def test_a_rule_study_is_drawn_with_its_failures_counted():
    ship = box_ship(type="tanker")
    study = hk.damage.marpol_damage(ship, hk.stability.loading_at_draft(ship, 7, 7.5))
    assert f"{(study.cases['verdict'] == 'FAIL').sum()} of {len(study.cases)} cases" in study.plot().get_suptitle()
