import json
import math
import pickle
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.core.constants import KNOT
from hullkit.output.chapters import powering as section
from validation.powering import FEEDER, SHIP_1982

S80MC6 = {"l1": (25480, 79), "l2": (16310, 79), "l3": (19040, 59), "l4": (12180, 59)}


@pytest.fixture(scope="module")
def ship():
    return replace(hk.example("container"), propulsion={})


@pytest.mark.parametrize(
    ("j", "pitch", "area", "blades", "kt", "kq"),
    [
        (0, 1, 0.7, 4, 0.4547393, 0.0675384),
        (0.6, 0.9, 0.75, 5, 0.1853871, 0.0290439),
        (0.7, 1.2, 0.5, 3, 0.2501718, 0.0476569),
    ],
)
def test_the_polynomials_are_read_whole(j, pitch, area, blades, kt, kq):
    propeller = hk.powering.Propeller(5, pitch, area, blades)
    assert (propeller.kt(j), propeller.kq(j)) == pytest.approx((kt, kq), abs=1e-6)


@given(pitch=st.floats(0.5, 1.4), area=st.floats(0.4, 1.05), blades=st.integers(3, 7), share=st.floats(0.05, 0.85))
def test_no_propeller_beats_the_ideal_actuator_disc(pitch, area, blades, share):
    propeller = hk.powering.Propeller(5, pitch, area, blades)
    j = share * propeller.zero_thrust_advance
    assert 0 < propeller.efficiency(j) < 2 / (1 + math.sqrt(1 + 8 * propeller.kt(j) / (math.pi * j**2)))


@pytest.mark.parametrize("screws", [1, 2])
def test_thrust_and_torque_balance(screws):
    result = hk.powering.power(SHIP_1982, 22, screws=screws, diameter=7)
    calm, propeller, turns = result.calm, result.propeller, result.calm.rpm / 60
    j = 22 * KNOT * (1 - calm.wake) / (turns * 7)
    assert screws * 1.025 * turns**2 * 7**4 * propeller.kt(j) * (1 - calm.thrust_deduction) == pytest.approx(
        calm.resistance
    )
    torque = 1.025 * turns**2 * 7**5 * propeller.kq(j) / calm.rotative_efficiency
    assert screws * 2 * math.pi * turns * torque == pytest.approx(calm.delivered_power)


def test_the_1984_factors_match_a_separate_calculation():
    calm = hk.powering.power(SHIP_1982, 25, diameter=8).calm
    assert (calm.resistance, calm.wake, calm.thrust_deduction) == pytest.approx((1815.33, 0.274929, 0.198376), rel=1e-4)


def test_the_lectures_second_stage_matches_a_separate_calculation():
    result = hk.powering.attainable_speed(FEEDER, 3825 * 0.736, rpm=220, shaft_height=2.35)
    found = result.speed, result.propeller.diameter, result.propeller.pitch_ratio, result.propeller.area_ratio
    assert found == pytest.approx((13.5039, 3.43338, 0.647279, 0.658257), rel=1e-3)


def test_no_neighbour_of_the_optimum_needs_less_power():
    best = hk.powering.power(FEEDER, 13, rpm=200, area_ratio=0.8)
    for factor in (0.97, 1.03):
        other = hk.powering.power(FEEDER, 13, rpm=200, area_ratio=0.8, diameter=factor * best.propeller.diameter)
        assert other.calm.rpm == pytest.approx(200)
        assert other.calm.brake_power > best.calm.brake_power
    best = hk.powering.power(FEEDER, 13, diameter=4, area_ratio=0.8)
    for step in (-0.03, 0.03):
        other = hk.powering.power(FEEDER, 13, diameter=4, area_ratio=0.8, pitch_ratio=best.propeller.pitch_ratio + step)
        assert other.calm.brake_power > best.calm.brake_power


@pytest.mark.parametrize("keys", [{}, {"rpm": 100}, {"diameter": 8, "pitch_ratio": 1.0}])
def test_attainable_speed_undoes_power(ship, keys):
    needed = hk.powering.power(ship, 21, **keys).calm.brake_power
    assert hk.powering.attainable_speed(ship, needed, **keys).speed == pytest.approx(21, abs=1e-4)


def test_margins_fuel_and_range(ship):
    result = hk.powering.power(ship, 22, sea_margin=0.2, engine_margin=0.15, rpm_margin=0.05, sfoc=180)
    assert result.engine.mcr == pytest.approx(result.calm.brake_power * 1.2 / 0.85)
    assert 1.05 * result.engine.mcr_rpm == pytest.approx(result.calm.rpm * (1.2 / 0.85) ** (1 / 3))
    tanks = hk.capacities(ship).query("kind == 'fuel'")
    fuel = 0.98 * sum(volume * ship.compartments[name].density for name, volume in tanks.volume.items())
    assert result.range == pytest.approx(fuel / (result.engine.ncr * 180e-6) * 22)
    assert hk.powering.power(ship.hull, 22).range is None


def test_the_layout_diagram_passes_and_fails(ship):
    assert hk.powering.power(ship, 19, diameter=9, rpm=68, layout=S80MC6).checks.passed
    failures = hk.powering.power(ship, 23, layout=S80MC6).checks.failures
    assert [check.name for check in failures] == ["MCR power, upper limit", "MCR speed, upper limit"]


def test_an_overloaded_propeller_warns_and_fails_keller(ship):
    with pytest.warns(hk.HullkitWarning, match="cavitate"):
        assert not hk.powering.power(ship, 25, diameter=6).checks["Blade area ratio"].passed


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "no service speed"),
        ({"speed": 22, "diameter": 7, "rpm": 400}, "between .* rpm"),
        ({"speed": 22, "pitch_ratio": 1}, "needs the propeller's diameter"),
        ({"speed": 22, "shaft_height": 12}, "out of the water"),
        ({"speed": 22, "layout": S80MC6 | {"l1": (79, 25480)}}, "kW, rpm"),
    ],
)
def test_bad_keys_are_named(ship, keys, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.powering.power(ship, **keys)


def test_a_model_test_is_never_extrapolated():
    with pytest.raises(hk.HullkitError, match="within the model test"):
        hk.powering.power(FEEDER, 15)
    with pytest.raises(hk.HullkitError, match="no speed between"):
        hk.powering.attainable_speed(FEEDER, 9000)


def test_keys_survive_the_ship_file_and_results_pickle(ship, tmp_path):
    keys = {"speed": 20, "method": 1982, "appendages": [{"area": 80, "factor": 1.4}], "layout": S80MC6}
    fitted = replace(ship, propulsion=keys)
    hk.save_ship(fitted, tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").propulsion == fitted.propulsion
    result = hk.powering.power(fitted)
    assert result.resistance.appendages > 0
    assert pickle.loads(pickle.dumps(result)).curve([20]).brake_power[0] == pytest.approx(result.calm.brake_power)
    assert "Picture" in [type(block).__name__ for block in section.blocks(fitted)]


def test_command(cli):
    printed = json.loads(cli("power", "container", "--speed", 21, "--json").out)
    assert printed["resistance"]["total"] == pytest.approx(hk.resistance(hk.example("container"), 21).total)
    assert "Daily fuel" in cli("power", "tanker", "--speed", 15).out
    assert "barge or pontoon" in cli("power", "barge", "--speed", 6).err
