import copy
import math
import pickle
from dataclasses import asdict

import numpy as np
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.core.blocks import Text
from hullkit.core.results import blocks_of
from hullkit.stability import Wave, ballast, cross_curves, limiting_kg, loading_at_draft, loading_summary, windage
from public_api import assert_is_a_result

pytestmark = pytest.mark.filterwarnings("ignore::hullkit.HullkitWarning")

BOX = hk.Hull.box(100, 20, 14, draft=7)
TANK = hk.Compartment("Tank", x=(45, 55), z=(0, 2), kind="ballast")
SHIP = hk.Ship(BOX, [TANK, hk.Compartment("Wing", x=(20, 40), y=(None, -6))])
OPEN = hk.Ship(BOX, openings=[hk.Opening("vent", (50, -10, 9))])
GOOD = loading_at_draft(BOX, 7, 7.5)
TOP_HEAVY = loading_at_draft(BOX, 7, 13)
LISTED = hk.Loading([hk.Mass("all", 14350, (50, 0.2, 7.5))], name="listed")

RESULTS = {
    "hydrostatics": lambda: hk.hydrostatics(BOX, 6, 1, 10),
    "submerged hydrostatics": lambda: hk.hydrostatics(BOX, 50),
    "copied hydrostatics": lambda: copy.copy(hk.hydrostatics(BOX)),
    "equilibrium": lambda: hk.equilibrium(SHIP, GOOD, "Wing"),
    "equilibrium on a wave": lambda: hk.equilibrium(SHIP, GOOD, wave=Wave.hogging(SHIP)),
    "wave": lambda: Wave.sagging(SHIP),
    "curve": lambda: hk.gz_curve(BOX, GOOD, range(-90, 91)),
    "curve of one heel": lambda: hk.gz_curve(BOX, TOP_HEAVY, [0]),
    "levers": lambda: hk.gz_curve(BOX, LISTED).port,
    "criteria": lambda: hk.intact_criteria(BOX, GOOD, criteria=["general", "weather", "container", "pontoon"]),
    "criteria of a ship that capsizes": lambda: hk.intact_criteria(BOX, TOP_HEAVY),
    "incomplete criteria": lambda: hk.intact_criteria(hk.Ship(BOX, type="passenger"), GOOD),
    "cross curves": lambda: cross_curves(BOX),
    "limits": lambda: limiting_kg(BOX, [7]),
    "limits that nothing meets": lambda: limiting_kg(OPEN, [7]),
    "summary": lambda: loading_summary(SHIP, hk.Loading(GOOD.masses, {"Tank": 0.5})),
    "windage": lambda: windage(BOX, GOOD),
    "ballast": lambda: ballast(SHIP, GOOD, 7.1),
    "no ballast": lambda: ballast(SHIP, GOOD),
}


@pytest.mark.parametrize("name", RESULTS)
def test_it_is_a_result(name):
    assert_is_a_result(RESULTS[name]())


def test_the_records_inside_results_print_briefly():
    weather = hk.intact_criteria(BOX, GOOD).weather
    (limit,) = limiting_kg(BOX, [7]).limits
    (weight,) = loading_summary(BOX, GOOD).weights
    shown = {"Gust lever": weather, "X1": weather.roll, "Maximum KG": limit, "14,350.0": weight}
    for words, record in shown.items():
        assert words in repr(record) and len(repr(record)) < 500


def test_hydrostatics_hold_only_numbers_although_they_can_draw_the_hull():
    result = hk.hydrostatics(BOX)
    assert all(isinstance(value, float) for value in (*vars(result).values(), *asdict(result).values()))
    assert len(pickle.dumps(result)) < 1000
    assert pickle.loads(pickle.dumps(result)) == result
    assert result.to_frame().set_index("item").value["Volume"] == pytest.approx(14000)


def test_the_picture_of_an_equilibrium_shows_its_waterline_and_centres():
    state = hk.equilibrium(BOX, LISTED)
    _, section = state.plot().axes
    y, z = section.lines[0].get_data()
    assert z == pytest.approx(7 - y * math.tan(math.radians(state.heel)))
    centres = {label.get_text(): label.xy for label in section.texts}
    assert centres["G"] == pytest.approx((0.2, 7.5))
    assert centres["B"][0] == pytest.approx(-400 / 84 * math.tan(math.radians(state.heel)))


def test_two_gz_curves_share_one_axes():
    axes = Figure().subplots()
    hk.gz_curve(BOX, GOOD, range(0, 81, 10)).plot(ax=axes)
    hk.gz_curve(BOX, LISTED, [-20, 20]).plot(ax=axes)
    colours = {line.get_label().strip(): line.get_color() for line in axes.lines}
    assert colours[GOOD.name] != colours["listed"]
    assert axes.get_xlim() == pytest.approx((-20, 80))
    assert {GOOD.name, "listed"} <= {text.get_text().strip() for text in axes.get_legend().get_texts()}


@pytest.mark.parametrize(("heels", "side"), [([0, 10], "starboard"), ([-10, 0], "port"), ([-10, 10], "port")])
def test_the_peak_of_a_curve_is_that_of_its_side(heels, side):
    curve = hk.gz_curve(BOX, LISTED, heels)
    sign = 1 if side == "starboard" else -1
    angles = np.arange(30, 70, 0.1)
    levers = sign * hk.gz_curve(BOX, LISTED, sign * angles).gz
    assert curve.max_gz == pytest.approx(levers.max(), abs=1e-5)  # the samples straddle the peak
    assert curve.angle_of_max == pytest.approx(angles[levers.argmax()], abs=0.1)


def test_fills_come_as_fractions_and_per_cent_with_their_moments():
    plan = ballast(SHIP, GOOD, 7.1)
    moment = 1.025 * 10 * 20**3 / 12
    for row in (plan.table().loc["Tank"], loading_summary(SHIP, plan.loading).table().iloc[-1]):
        assert row[["fill", "percent", "fraction", "fsm"]].tolist() == pytest.approx([50, 50, 0.5, moment])
    assert plan.table().attrs["units"]["fsm"] == "t·m"


@pytest.mark.parametrize("method", ["shift", "moment"])
def test_the_summary_names_its_free_surface_method(method):
    ship = hk.Ship(BOX, [TANK], stability={"free_surface": method})
    loading = hk.Loading(LISTED.masses, {"Tank": 0.9})
    summary = loading_summary(ship, loading)
    assert f'free_surface = "{method}"' in repr(summary)
    assert summary.heel == hk.equilibrium(ship, loading, free_surface=summary.free_surface).heel
    assert (summary.heel == hk.equilibrium(ship, loading).heel) == (method == "shift")


@pytest.mark.parametrize(("kind", "words"), [("passenger", "A 3.1"), ("inland", "ES-TRIN")])
def test_rules_that_are_not_built_in_leave_the_verdict_incomplete(kind, words):
    result = hk.intact_criteria(hk.Ship(BOX, type=kind), GOOD)
    assert (result.passed, result.verdict) == (True, "incomplete")
    assert words in result.not_checked[0] and words in result.basis


def test_a_users_criterion_keeps_what_it_says_beside_its_checks():
    def grain(levers):
        check = hk.Check("GM", 0.3, levers.gm, "m")
        return hk.Checks([check], notes=["Trimmed ends."], not_checked=[f"Grain shift to {levers.side}."])

    result = hk.intact_criteria(BOX, GOOD, extra=grain)
    assert (result.passed, result.verdict) == (True, "incomplete")
    for found in (result, limiting_kg(BOX, [6, 7], criteria=grain)):
        assert found.not_checked == ("Grain shift to starboard.", "Grain shift to port.")
        assert found.notes.count("Trimmed ends.") == 1
        assert "Grain shift to port." in found.basis and "Trimmed ends." in found.basis


@pytest.mark.parametrize("kind", ["passenger", "inland"])
def test_limits_show_what_was_not_checked(kind):
    ship = hk.Ship(BOX, type=kind)
    limits = limiting_kg(ship, [7])
    criteria = hk.intact_criteria(ship, GOOD)
    assert (limits.not_checked, limits.notes, limits.basis) == (criteria.not_checked, criteria.notes, criteria.basis)
    line = f"Not checked: {limits.not_checked[0]}"
    assert line in repr(limits) and line in limits._repr_html_()
    assert Text(line) in blocks_of(limits)


def test_windage_takes_a_public_waterplane():
    assert windage(BOX, GOOD, hk.stability.Waterplane.at_draft(50, 4)).area == pytest.approx(100 * 10)
