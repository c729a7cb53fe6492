from dataclasses import fields
from typing import get_args

import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.compliance.freeboard import verdicts
from hullkit.concept import Erection, LoadLineShip, Particulars, freeboard, lightship, main_dimensions, weight_balance
from hullkit.concept.sizing.dimensions import BasisName
from hullkit.concept.sizing.requirements import RequirementKeys, Requirements
from hullkit.concept.weights.estimates import EstimateKeys, Estimator
from hullkit.damage.rules.registry import RULES
from hullkit.model.settings.weights import LightshipKeys, Method, WeightsData
from public_api import assert_is_a_result

HULL = hk.Hull.box(80, 12, 7, draft=3)
COASTER = Particulars(lpp=80, beam=12, depth=7, draught=5, cb=0.75)
ENGINE = {"power": 1500, "rpm": 750}
VOYAGE = ENGINE | {"speed": 12, "range": 3000, "sfoc": 190}


def test_every_result_has_the_one_shape():
    for result in (
        freeboard(HULL),
        freeboard(HULL, summer_draught=6.9),
        freeboard(hk.Hull.box(80, 12, 7)),
        freeboard(HULL).ship,
        Erection("poop", (0, 10 / 3), 2),
        COASTER,
        lightship(HULL, **ENGINE),
        lightship(COASTER, **ENGINE),
        weight_balance(COASTER, deadweight=2500, **VOYAGE),
        weight_balance(COASTER, deadweight=2500, payload=3000, **VOYAGE),
        main_dimensions("tanker", deadweight=297_000, speed=16, draught=21.5),
        hk.concept.least_cost_dimensions("container", teu=4100, speed=22),
    ):
        assert_is_a_result(result)


def test_the_frame_is_the_data_where_the_table_is_the_checks():
    assigned = freeboard(HULL)
    assert assigned.to_frame().freeboard.iloc[-1] == pytest.approx(assigned.summer)
    assert list(assigned.to_frame().id)[:2] == ["freeboard.table", "freeboard.short_ship"]
    assert weight_balance(COASTER, deadweight=2500, **VOYAGE).to_frame().mass.sum() == pytest.approx(3690)


def test_a_freeboard_with_no_draught_has_not_passed():
    result = freeboard(hk.Hull.box(100, 20, 10))
    assert (result.passed, result.verdict, len(result)) == (False, "incomplete", 0)
    assert "no draught" in result.not_checked[0]
    assert freeboard(HULL).verdict == "pass"


def test_main_dimensions_have_a_verdict():
    """The lectures' own VLCC is too full for its L/B."""
    ship = main_dimensions("tanker", deadweight=297_000, speed=16, draft=21.5)
    assert [check.id for check in ship.failed_checks] == ["sizing.cb_for_manoeuvring"]
    assert ship.checks["sizing.cb_for_manoeuvring"].required == 0.15
    assert "USD of 2012" in repr(ship)
    assert "USD" not in repr(main_dimensions("tanker", deadweight=297_000, speed=16, rates=[1, 2, 3]))


@pytest.mark.parametrize("keys", [{"freeboard": {"type": "B-60"}}, {"type": "tanker"}])
def test_flooding_remains_to_be_shown_and_the_damage_topic_shows_it(keys):
    ship = hk.Ship(hk.Hull.box(160, 24, 18, draft=5), **keys)
    result = freeboard(ship)
    assert (result.verdict, "regulation 27" in result.not_checked[0]) == ("incomplete", True)
    assert repr(result).count("regulation 27") == 1
    assert [block.checks.verdict for block in verdicts(ship)] == ["pass"]
    assert RULES["load_line"].is_for(ship)


def test_the_conditions_on_trunks_are_not_checked():
    ship = LoadLineShip(length=90, depth=8, cb=0.8, erections=[Erection("trunk", (10, 80), 2, 0.7)])
    assert "regulation 36(1)" in freeboard(ship, summer_draft=3).not_checked[0]


def test_two_results_on_one_axes_are_told_apart():
    decks, bars = Figure().subplots(2)
    freeboard(HULL).plot(ax=decks)
    freeboard(hk.Hull.box(80, 12, 12, draft=4)).plot(ax=decks)
    assert len({line.get_color() for line in decks.lines if line.get_label().startswith("deck")}) == 2
    assert decks.get_ylim()[1] > 12
    lightship(COASTER, **ENGINE).plot(ax=bars)
    lightship(HULL, **ENGINE).plot(ax=bars)
    assert len({bar.get_y() for bar in bars.patches}) == len(bars.patches) == 10
    assert len(bars.get_legend().texts) == len({bar.get_facecolor() for bar in bars.patches}) == 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lightship(COASTER, "watson", basis="lng", lube_oil=0.1, **ENGINE), "basis, lube_oil are not used by"),
        (lambda: hk.concept.compare_lightships(COASTER, fuel_margin=0.2, **ENGINE), "fuel_margin is not used"),
        (lambda: weight_balance(COASTER, deadweight=2500, basis="vlcc", **VOYAGE), "basis is not used"),
        (lambda: main_dimensions("container", teu=4100, speed=24.5, hold_volume=9e4), "hold_volume is not used"),
        (lambda: main_dimensions("lng", hold_volume=16e4, speed=19, keep_depth_ratio=True), "keep_depth_ratio is not"),
    ],
)
def test_a_keyword_that_does_nothing_is_named(call, message):
    with pytest.warns(hk.HullkitWarning, match=message):
        call()


@pytest.mark.filterwarnings("ignore::hullkit_geometry.errors.HullkitWarning")
@pytest.mark.parametrize("method", [name for name in get_args(Method) if name != "midship_section"])
def test_a_method_uses_just_the_keys_that_it_is_said_to(method):
    ship = hk.Ship(hk.Hull.parametric("tanker", lpp=80, beam=14, depth=6, draft=4, cb=0.8), type="tanker")
    others = {
        "speed": 11,
        "power": 900,
        "rpm": 800,
        "basis": "lng",
        "steel_coefficient": 0.05,
        "outfit_coefficient": 1,
        "machinery_coefficient": 1,
        "reserve": 0.1,
        "navigation_area": 2,
        "cargo": "dry",
        "gearbox": False,
        "section": {"frame_spacing": 0.7},
    }
    assert others.keys() == LightshipKeys.__annotations__.keys()
    usual = lightship(ship, method, speed=10).mass
    used = {key for key, value in others.items() if lightship(ship, method, **{"speed": 10, key: value}).mass != usual}
    assert used == Estimator(ship, {}).keys_of(method)


def test_the_typed_keywords_are_the_real_ones():
    typed = {key.replace("draught", "draft") for key in RequirementKeys.__annotations__}
    assert typed | {"speed", "basis"} == {item.name for item in fields(Requirements)}
    assert {*EstimateKeys.__annotations__, "method"} == set(WeightsData.model_fields)
    assert set(get_args(BasisName)) == set(hk.concept.BASIS_SHIPS)


@pytest.mark.filterwarnings("error")
def test_facts_about_the_ship_serve_every_method_in_silence():
    facts = {"speed": 12, "section": {"frame_spacing": 0.5}, "cargo": "dry", "gearbox": True, "range": 100}
    assert lightship(COASTER, "watson", **facts | ENGINE) == lightship(COASTER, "watson", **ENGINE)


def test_estimated_masses_print_briefly_and_stay_a_tuple_of_exact_masses():
    hull = hk.Hull.parametric("tanker", lpp=80, beam=14, depth=6, draft=4, cb=0.8)
    ship = hk.Ship(hull, superstructures=[hk.Superstructure("Bow", x=(72, None), z=(None, 8.3), kind="forecastle")])
    masses = lightship(ship, **ENGINE).masses
    assert len(repr(masses)) < 1000 and f"{masses[0].mass:.3f}" in repr(masses)
    assert "machinery" in masses._repr_html_()
    assert masses == tuple(masses) == ship.with_lightship(masses).lightship
    assert repr(masses[0].mass) in repr(masses[0]) and masses[0].centre[1] == 0


def test_a_step_of_the_freeboard_gives_a_table():
    step = hk.concept.freeboard(hk.concept.LoadLineShip(length=100, depth=9, cb=0.7)).lines[0]
    assert step.to_frame().value.tolist() == [1271]  # table 28.2
    assert step.name in step._repr_html_()
