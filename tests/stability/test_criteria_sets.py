"""One file adds a set of criteria, and one function a criterion of the user's own."""

import importlib
import json
import math
import subprocess
import sys
from dataclasses import replace
from typing import get_args

import pytest

import hullkit as hk
from hullkit.core.blocks import Verdicts
from hullkit.model.settings.stability import CriteriaName, StabilityData, StabilityKeys
from hullkit.output.chapters import stability as chapter
from hullkit.stability import limiting_kg, loading_at_draft
from hullkit.stability.criteria import sets
from hullkit.stability.criteria.registry import criteria_sets

BOX = hk.Hull.box(100, 20, 14, draft=7)
LOADING = loading_at_draft(BOX, 7, 7.5)
BM = 400 / 84
KM = 3.5 + BM

STIFF = """
from hullkit.core.checks import Check
from hullkit.stability.criteria.criteria_set import CriteriaSet

def checks(case):
    yield Check("Owner's GM", 1.0, case.levers.gm, "m", id="owner.gm")

CRITERIA = CriteriaSet(name="stiff", title="a GM of 1 m", source="the owner's rules", checks=checks)
"""


@pytest.fixture
def add_set(tmp_path, monkeypatch):
    folder = tmp_path / "sets"
    folder.mkdir()
    monkeypatch.setattr(sets, "__path__", [*sets.__path__, str(folder)])

    def add(text):
        (folder / "stiff.py").write_text(text)
        importlib.invalidate_caches()

    yield add
    sys.modules.pop(f"{sets.__name__}.stiff", None)
    vars(sets).pop("stiff", None)


def test_one_file_adds_a_set_everywhere(add_set, cli, tmp_path):
    with pytest.raises(hk.HullkitError, match="'stiff': it should be"):
        hk.Ship(BOX, stability={"criteria": ["stiff"]})
    add_set(STIFF)

    result = hk.intact_criteria(BOX, LOADING, extra="stiff")
    assert [check.id for check in result.failed_checks] == ["owner.gm"]
    assert "Applied from the owner's rules: a GM of 1 m." in result.notes
    (limit,) = limiting_kg(BOX, [7], criteria="stiff").limits
    assert (limit.max_kg, limit.criterion_id) == (pytest.approx(KM - 1, abs=5e-4), "owner.gm")

    path = tmp_path / "ship.toml"
    hk.save_ship(hk.Ship(BOX, loadings={"sea": LOADING}, stability={"criteria": ["stiff"]}), path)
    checked = cli("check", path, "--only", "stability")
    assert checked.status == 1 and "Owner's GM" in checked.out
    document = json.loads(cli("stability", "barge", "--criteria", "stiff", "--json").out)
    assert [check["id"] for check in document["criteria"]["checks"]] == ["owner.gm"]
    (verdicts,) = (block for block in chapter.blocks(hk.load_ship(path)) if isinstance(block, Verdicts))
    assert verdicts.checks["owner.gm"].actual == pytest.approx(KM - 7.5)


def test_a_set_can_make_itself_a_default(add_set):
    add_set(STIFF.replace("checks=checks", "checks=checks, is_default_for=lambda ship: ship.name == 'Ours'"))
    assert not hk.intact_criteria(hk.Ship(BOX, name="Ours"), LOADING).passed
    assert hk.intact_criteria(BOX, LOADING).passed


@pytest.mark.parametrize("text", ["", STIFF.replace('"stiff"', '"tender"')])
def test_a_file_without_its_set_is_refused(add_set, text):
    add_set(text)
    with pytest.raises(hk.HullkitError, match=r"stiff\.py must define CRITERIA"):
        hk.intact_criteria(BOX, LOADING, criteria="stiff")


def test_a_misspelt_set_is_refused_before_any_analysis_is_loaded():
    program = """
import sys, hullkit as hk
hull = hk.Hull.box(10, 4, 2)
hk.Ship(hull, stability={"criteria": ["pontoon"]})
assert "hullkit.stability" not in sys.modules
hk.Ship(hull, stability={"criteria": ["wether"]})
"""
    error = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stderr
    assert "stability.criteria[1] is 'wether': it should be 'container', 'general'" in error


def test_the_types_name_what_exists():
    assert set(get_args(CriteriaName)) <= set(criteria_sets())
    assert set(StabilityKeys.__annotations__) == set(StabilityData.model_fields)


def test_a_users_criterion_sees_the_ship_and_its_loading():
    ship = hk.Ship(BOX, [hk.Compartment("oil", x=(40, 60), y=(-6, 6), z=(0, 4), density=0.9)])
    loading = hk.Loading([hk.Mass("steel", 13568, (50, 0, 7))], {"oil": 0.5}, density=1)
    kg = (13568 * 7 + 432) / 14000
    seen = []

    def watch(levers):
        seen.append(levers)
        return hk.Check("GM", 0, levers.gm)

    for method in ("shift", "moment"):
        hk.intact_criteria(ship, loading, criteria=watch, free_surface=method)
    assert [(levers.side, levers.other_side.side) for levers in seen[:2]] == [
        ("starboard", "port"),
        ("port", "starboard"),
    ]
    for levers in seen:
        assert levers.ship is ship and levers.loading is loading
        assert (levers.draft, levers.kg, levers.fluid_kg) == pytest.approx((7, kg, kg + 2592 / 14000))
        assert (levers.hydrostatics.displacement, levers.windage.area) == pytest.approx((14000, 700))


@pytest.mark.filterwarnings("ignore:.*outside its range")
def test_the_turning_criterion_limits_kg_as_the_wall_sided_formula_says():
    def turning(levers):
        lever = 0.2 * 12**2 / levers.hydrostatics.lwl * (levers.kg - levers.draft / 2) / 9.81
        return hk.Check("Heel in a turn", 10, levers.crossing(lever), "°", limit="max")

    heel = math.radians(10)
    factor = 0.2 * 12**2 / 100 / 9.81
    kg = (math.sin(heel) * (KM + BM / 2 * math.tan(heel) ** 2) + 3.5 * factor) / (math.sin(heel) + factor)
    (limit,) = limiting_kg(BOX, [7], extra=turning).limits
    assert (limit.max_kg, limit.criterion) == (pytest.approx(kg, abs=5e-4), "Heel in a turn")


def test_deck_cargo_reaches_a_users_criterion_and_is_pointed_out_where_nothing_uses_it():
    sail = replace(LOADING, masses=[hk.Mass("stack", 1, (50, 0, 19), (0, 100), height=10)])

    def by_windage(levers):
        return hk.Check("GM", levers.windage.area / 1000, levers.gm)

    assert limiting_kg(BOX, [7], criteria=by_windage, deck_cargo=sail).limits[0].min_gm == pytest.approx(1.7, abs=5e-4)
    with pytest.warns(hk.HullkitWarning, match="deck_cargo is not used"):
        limiting_kg(BOX, [7], criteria="general", deck_cargo=sail)
