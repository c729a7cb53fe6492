"""The IS Code's limits and tables, written out apart from the constants that hold them."""

import math

import pytest
import trimesh

import hullkit as hk
from hullkit.stability import loading_at_draft

pytestmark = pytest.mark.filterwarnings("ignore:.*outside its range")

BOX = hk.Hull.box(100, 20, 14)


def criteria(hull, draft, kg, chosen, **keys):
    ship = hk.Ship(hull, stability=keys)
    return hk.intact_criteria(ship, loading_at_draft(ship, draft, kg), criteria=chosen)


def limits(result):
    return {check.id: (check.clause, check.limit, pytest.approx(check.required), check.unit) for check in result}


def test_the_general_limits():
    assert limits(criteria(BOX, 7, 7.5, "general")) == {
        "is_code.area_30": ("A 2.2.1", "min", 0.055, "m·rad"),
        "is_code.area_40": ("A 2.2.1", "min", 0.09, "m·rad"),
        "is_code.area_30_40": ("A 2.2.1", "min", 0.03, "m·rad"),
        "is_code.gz_30": ("A 2.2.2", "min", 0.20, "m"),
        "is_code.angle_of_max_gz": ("A 2.2.3", "min", 25, "°"),
        "is_code.gm": ("A 2.2.4", "min", 0.15, "m"),
    }


@pytest.mark.parametrize(("draft", "limit"), [(7, 16), (12, 0.8 * math.degrees(math.atan(2 / 10)))])
def test_the_steady_heel_is_limited_to_16_degrees_or_80_per_cent_of_the_deck_edge_angle(draft, limit):
    result = criteria(BOX, draft, 7.5, "weather")
    assert limits(result) == {
        "is_code.weather.steady_heel": ("A 2.3.1.2", "max", limit, "°"),
        "is_code.weather.area_b": ("A 2.3.1.4", "min", result.weather.area_a, "m·rad"),
    }


def test_the_wind_the_gust_and_the_roll():
    weather = criteria(BOX, 8, 7.5, "weather").weather
    lever = 504 * 600 * 7 / (9810 * 16400)
    assert (weather.steady_lever, weather.gust_lever, weather.last_angle) == pytest.approx((lever, 1.5 * lever, 50))
    period = 2 * (0.373 + 0.023 * 2.5 - 0.043) * 20 / math.sqrt(4 + 400 / 96 - 7.5)
    s = 0.038 - 0.003 * (period - 18) / 2
    r = 0.73 + 0.6 * (7.5 - 8) / 8
    assert (weather.roll.period, weather.roll.angle) == pytest.approx((period, 109 * 0.7 * 0.98 * math.sqrt(r * s)))


X1 = {2.0: 1, 2.4: 1, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91, 3.0: 0.90}
X1 |= {3.1: 0.88, 3.2: 0.86, 3.3: 0.84, 3.4: 0.82, 3.5: 0.80, 5.0: 0.80}
X2 = {0.40: 0.75, 0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1, 0.9: 1}
K = {0: 1, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.70, 6: 0.70}
S = {5.5: 0.1, 6: 0.1, 7: 0.098, 8: 0.093, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038, 20: 0.035, 25: 0.035}


def test_the_table_of_x1():
    assert {ratio: criteria(BOX, 20 / ratio, 6, "weather").weather.roll.x1 for ratio in X1} == pytest.approx(X1)


def test_the_table_of_x2():
    def x2(cb):
        # Two boxes side by side, with a gap that leaves this block coefficient.
        sides = [trimesh.creation.box(bounds=[(0, y, 0), (100, y + 10 * cb, 14)]) for y in (-10, 10 - 10 * cb)]
        hull = hk.Hull.from_mesh(trimesh.util.concatenate(sides))
        return criteria(hull, 7, 6, "weather").weather.roll.x2

    assert {cb: x2(cb) for cb in X2} == pytest.approx(X2)


def test_the_table_of_k():
    def k(percent):
        return criteria(BOX, 7, 6, "weather", bilge="round", bilge_keel_area=20 * percent).weather.roll.k

    assert {percent: k(percent) for percent in K} == pytest.approx(K)


def test_the_table_of_s():
    def s(period):
        gm = (2 * (0.373 + 0.023 * 2.5 - 0.043) * 20 / period) ** 2
        return criteria(BOX, 8, 4 + 400 / 96 - gm, "weather").weather.roll.s

    assert {period: s(period) for period in S} == pytest.approx(S)


@pytest.mark.parametrize(
    ("draft", "kg", "words"),
    [
        (20 / 3.49, 6, None),
        (20 / 3.51, 6, "B/d"),
        (7, 7 * 0.71, None),
        (7, 7 * 0.69, "KG/d"),
        (8, 7.55, None),
        (8, 7.58, "period"),
    ],
)
def test_the_range_of_the_roll_formula(draft, kg, words):
    outside = criteria(BOX, draft, kg, "weather").weather.roll.outside
    assert [words in reason for reason in outside] == ([True] if words else [])


def test_the_container_limits():
    factor = 7 * 14 / 400 * math.sqrt(7 / 7.5) * math.sqrt(100 / 144)
    assert limits(criteria(hk.Hull.box(144, 20, 14), 7, 7.5, "container")) == {
        "is_code.container.area_30": ("B 2.3.2.1", "min", 0.009 / factor, "m·rad"),
        "is_code.container.area_40": ("B 2.3.2.1", "min", 0.016 / factor, "m·rad"),
        "is_code.container.area_30_40": ("B 2.3.2.2", "min", 0.006 / factor, "m·rad"),
        "is_code.container.gz_30": ("B 2.3.2.3", "min", 0.033 / factor, "m"),
        "is_code.container.max_gz": ("B 2.3.2.4", "min", 0.042 / factor, "m"),
        "is_code.container.total_area": ("B 2.3.2.5", "min", 0.029 / factor, "m·rad"),
    }
    with pytest.warns(hk.HullkitWarning, match="over 100 m, and this one is 100 m"):
        criteria(BOX, 7, 7.5, "container")


@pytest.mark.parametrize(("length", "least_range"), [(60, 20), (100, 20), (130, 17), (150, 15), (200, 15)])
def test_the_pontoon_limits(length, least_range):
    assert limits(criteria(hk.Hull.box(length, 30, 6), 4, 8, "pontoon")) == {
        "is_code.pontoon.area": ("B 2.2.4.1", "min", 0.08, "m·rad"),
        "is_code.pontoon.wind_heel": ("B 2.2.4.2", "max", math.degrees(math.atan(1 / 15)), "°"),
        "is_code.pontoon.range": ("B 2.2.4.3", "min", least_range, "°"),
    }
