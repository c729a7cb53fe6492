import math
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.model.settings.motions import MotionsData, ResponseKeys, SeaKeys
from hullkit.motions import DrillString, GasSpring, HeaveHistory, RegularWave, Rig, heave_history, hoist, raos
from public_api import assert_is_a_result

HULL = hk.Hull.box(40, 12, 8)
LOADING = hk.Loading([hk.Mass("lightship", 40 * 12 * 5 * 1.025, (20, 0, 3.5))])
QUICK = {"headings": [180], "panels": 100, "heave_damping": 0.1, "roll_damping": 0.1, "pitch_damping": 0.1}
RIG = Rig(
    crown_block=15,
    travelling_block=30,
    wire_stiffness=15_000,
    string=DrillString(pipe=(0.127, 0.1086), pipe_length=3000, collars=(0.2, 0.08), mud_density=1.44, drag=0.005),
    passive=GasSpring(area=0.15, gas_volume=12, stroke=7.6, damping=20),
)
TIME = np.arange(0, 60, 0.1)
RECORD = HeaveHistory(TIME, np.sin(2 * math.pi * TIME / 10), 40)


@pytest.fixture(scope="module")
def barge():
    return raos(HULL, LOADING, frequencies=np.linspace(0.1, 1.3, 12), **QUICK)


def test_the_response_and_its_history_are_results(barge):
    history = heave_history(barge, RegularWave(1, 14))
    assert_is_a_result(barge)
    assert_is_a_result(history)
    assert barge.to_frame().equals(barge.table())
    assert list(history.to_frame()) == ["time", "heave", "wave"]
    assert "Shortest wave resolved" in repr(barge.panels)


def test_a_response_with_no_natural_period_still_prints(barge):
    assert "Displacement" in repr(replace(barge, added_mass=-100 * abs(barge.added_mass)))


def test_a_record_and_a_hoisting_run_are_results():
    run = hoist(RIG, RECORD, segments=2)
    assert_is_a_result(RECORD)
    assert_is_a_result(run)
    assert run.to_frame().hook_load.to_numpy() == pytest.approx(run.hook_load)


def test_the_keywords_of_a_sea_are_named_as_unused(barge):
    assert {*ResponseKeys.__annotations__, *SeaKeys.__annotations__, "loading"} == set(MotionsData.model_fields)
    with pytest.warns(hk.HullkitWarning, match="raos does not use wave_height, peak_period"):
        single = raos(HULL, LOADING, frequencies=[0.5], wave_height=3, peak_period=9, **QUICK)
    assert_is_a_result(single)
    with pytest.warns(hk.HullkitWarning, match="does not use seed"):
        heave_history(barge, RegularWave(1, 14), seed=3)


def test_two_results_on_one_axes_are_both_in_view(barge):
    operators, crown = Figure().subplots(1, 2)
    barge.plot(ax=operators)
    barge.plot(ax=operators, point=(40, 0, 8))
    assert len({line.get_color() for line in operators.lines}) == 2
    assert operators.get_ylim()[1] > max(line.get_ydata().max() for line in operators.lines)
    for mode in ("off", "passive"):
        hoist(RIG, RECORD, mode, segments=2).plot(ax=crown)
    assert [text.get_text().split(":")[0] for text in crown.get_legend().get_texts()] == ["Off", "Deck", "Passive"]
