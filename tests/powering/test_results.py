import pickle
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.core.blocks import Facts, Table, Verdicts
from hullkit.core.results import blocks_of
from hullkit.model.settings.propulsion import PowerKeys, PropulsionData, ResistanceKeys
from hullkit.powering.propeller_position import propeller_tip_height
from public_api import assert_is_a_result
from validation.powering import FEEDER, SHIP_1982

SMALL_ENGINE = {"l1": (9000, 79), "l2": (6000, 79), "l3": (7000, 59), "l4": (4000, 59)}
# A value for every key, other than its default.
OTHER_VALUES = {
    "method": 1982,
    "stern": -10,
    "appendages": [{"area": 90, "factor": 2}],
    "form_factor": 1.3,
    "bulb_resistance": False,
    "screws": 2,
    "blades": 6,
    "diameter": 7.5,
    "pitch_ratio": 1.2,
    "area_ratio": 0.9,
    "rpm": 110,
    "shaft_height": 3,
    "shaft_efficiency": 0.9,
    "sea_margin": 0.3,
    "engine_margin": 0.2,
    "rpm_margin": 0.06,
    "gear_ratio": 3,
    "sfoc": 200,
    "layout": SMALL_ENGINE,
}
RESULTS = {
    "resistance": lambda: hk.resistance(SHIP_1982, 20),
    "at rest": lambda: hk.resistance(SHIP_1982, 0),
    "measured form": lambda: hk.powering.hull_form(hk.example("feeder")),
    "typed form": lambda: SHIP_1982,
    "power": lambda: hk.powering.power(SHIP_1982, 20),
    "failing power": lambda: hk.powering.power(SHIP_1982, 20, layout=SMALL_ENGINE),
    "power from a test": lambda: hk.powering.power(FEEDER, 13),
    "propeller": lambda: hk.powering.power(FEEDER, 13).propeller,
    "model test": lambda: FEEDER,
    "demand": lambda: FEEDER.demand(13.1),
}


@pytest.mark.parametrize("name", RESULTS)
def test_each_is_a_result(name):
    assert_is_a_result(RESULTS[name]())


def test_the_records_inside_print_with_units():
    result = hk.powering.power(SHIP_1982, 20)
    assert f"{result.calm.brake_power:,.1f}  kW" in repr(result.calm)
    assert f"{result.engine.mcr:,.1f}  kW" in repr(result.engine)


def test_a_demand_still_unpacks_and_pickles():
    resistance, wake, _, _ = demand = FEEDER.demand(FEEDER.speeds[0])
    assert (resistance, wake) == (FEEDER.resistance[0], FEEDER.wake[0])
    assert pickle.loads(pickle.dumps(demand)) == demand


def test_a_powering_that_fails_a_check_is_false():
    assert hk.powering.power(SHIP_1982, 20).verdict == "pass"
    result = hk.powering.power(SHIP_1982, 20, layout=SMALL_ENGINE)
    assert not result
    assert "powering.maximum_power" in [check.id for check in result.failed_checks]
    kinds = [type(block) for block in blocks_of(result)]
    assert (kinds.count(Facts), kinds.count(Table), kinds.count(Verdicts)) == (4, 1, 1)


@pytest.mark.parametrize("key", OTHER_VALUES)
def test_a_keyword_either_counts_or_is_named_in_a_warning(key):
    given = {key: OTHER_VALUES[key]} | ({"diameter": 7} if key == "pitch_ratio" else {})
    usual = hk.resistance(SHIP_1982, 22).total
    if key in ResistanceKeys.__annotations__:
        assert hk.resistance(SHIP_1982, 22, **given).total != usual
        with pytest.warns(hk.HullkitWarning, match=f"With a ModelTest, power does not use {key}"):
            hk.powering.power(FEEDER, 13, **given)
    else:
        with pytest.warns(hk.HullkitWarning, match=f"resistance does not use {key}"):
            assert hk.resistance(SHIP_1982, 22, **given).total == usual
    assert hk.powering.power(SHIP_1982, 22, **given) != hk.powering.power(SHIP_1982, 22)


def test_every_key_of_the_table_is_typed():
    assert set(OTHER_VALUES) == set(PowerKeys.__annotations__) == set(PropulsionData.model_fields) - {"speed"}


def test_attainable_speed_does_not_take_a_speed():
    with pytest.warns(hk.HullkitWarning, match="attainable_speed does not use speed"):
        hk.powering.attainable_speed(SHIP_1982, 15_000, speed=12)


def test_draught_reaches_the_calculation():
    ship = hk.example("feeder")
    assert hk.powering.hull_form(ship, draught=7).draft == 7
    assert hk.powering.power(ship, 13, draught=7).resistance == hk.resistance(ship, 13, draught=7)


@pytest.mark.parametrize(
    ("keys", "height"),
    [
        ({}, None),
        ({"diameter": 8}, 8.2),
        ({"diameter": 8, "shaft_height": 5}, 9),
        ({"diameter": 8, "shaft_height": 0}, 4),
    ],
)
def test_the_height_of_the_propellers_tip(keys, height):
    assert propeller_tip_height(PropulsionData(**keys)) == pytest.approx(height)


def test_the_fuel_leaves_out_the_steel_in_the_tanks():
    hull = hk.example("feeder").hull
    tank = hk.Compartment("Fuel", x=(40, 50), y=(-2, 2), z=(2, 5), kind="fuel", density=0.9)
    result = hk.powering.power(hk.Ship(hull, [replace(tank, deduction=0.05)]), 13)
    assert result.fuel == pytest.approx(0.98 * 0.95 * 120 * 0.9)


def test_two_results_on_one_axes_are_both_in_view():
    bars, curves = Figure().subplots(1, 2)
    for speed in (15, 22):
        hk.resistance(SHIP_1982, speed).plot(ax=bars)
        hk.powering.power(SHIP_1982, speed).plot(ax=curves)
    assert len({bar.get_y() for bar in bars.patches}) == 2
    assert len({line.get_color() for line in curves.lines if len(line.get_xdata()) > 1}) == 6
    assert curves.get_ylim()[1] > max(max(line.get_ydata()) for line in curves.lines)
