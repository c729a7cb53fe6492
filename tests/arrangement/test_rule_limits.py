"""What each rule requires, from its text, on both sides of every threshold and bound."""

from dataclasses import replace

import pytest

import hullkit as hk
from hullkit.arrangement import arrangement_rules
from hullkit.arrangement.rules import ballast, bulkheads, fuel, tankers

C = hk.Compartment


def freighter(*spaces, length=100, beam=20, engine=(5, 20), **keys):
    dry = C("Engine", engine, z=(2, None), kind="machinery")
    return hk.Ship(hk.Hull.box(length, beam, 12, draft=6), [dry, *spaces], **keys)


def tanker(*spaces, beam=24, length=200, tank=None, **keys):
    cargo = C("Cargo", (50, 80), (-6, 6), (2, None), "liquid_cargo") if tank is None else tank
    return hk.Ship(hk.Hull.box(length, beam, 16, draft=10), [cargo, *spaces], type="tanker", **keys)


def fuel_tanks(*capacities):
    """Each holds its capacity at 98 % filling."""
    return [
        C(f"FO{i}", (30 + 22 * i, 30 + 22 * i + capacity / 0.98 / 128), (-8, 8), (2, 10), "fuel")
        for i, capacity in enumerate(capacities)
    ]


def required(checks):
    return {check.id.removeprefix("arrangement."): check.required for check in checks}


@pytest.mark.parametrize(("length", "minimum", "maximum"), [(60, 3, 6), (100, 5, 8), (150, 7.5, 12), (300, 10, 24)])
def test_solas_12_1_collision_bulkhead(length, minimum, maximum):
    assert required(bulkheads.collision_bulkhead(freighter(length=length))) == pytest.approx(
        {
            "collision_bulkhead.minimum_distance": minimum,
            "collision_bulkhead.maximum_distance": maximum,
            "collision_bulkhead.spaces_through": 0,
        }
    )


@pytest.mark.parametrize(("length", "bulb", "limits"), [(100, 2, (4, 7)), (100, 8, (3.5, 6.5)), (300, 10, (7, 21))])
def test_solas_12_2_bulb(length, bulb, limits):
    assert bulkheads.collision_limits(length, bulb) == pytest.approx(limits)


@pytest.mark.parametrize(
    ("length", "aft", "amidships"),
    [
        *[(65, 3, 4), (66, 4, 4), (85, 4, 4), (86, 4, 5), (105, 4, 5), (106, 5, 6), (125, 5, 6), (126, 6, 7)],
        *[(145, 6, 7), (146, 7, 8), (165, 7, 8), (166, 8, 9), (190, 8, 9), (191, 9, 10), (225, 9, 10), (226, 3, 4)],
    ],
)
def test_number_of_bulkheads(length, aft, amidships):
    for engine, count in (((5, 15), aft), ((0.4 * length, 0.5 * length), amidships)):
        (check,) = bulkheads.number_of_bulkheads(freighter(length=length, engine=engine))
        assert check.required == count


@pytest.mark.parametrize(("beam", "height"), [(12, 0.76), (30, 1.5), (50, 2)])
def test_solas_9_2_double_bottom_and_marpol_12a_6(beam, height):
    assert required(bulkheads.double_bottom(freighter(beam=beam))) == {"double_bottom": height}
    assert required(fuel.fuel_tank_protection(freighter(*fuel_tanks(1000), beam=beam)))["fuel_tank.bottom"] == height


def test_solas_binds_cargo_ships_from_500_gross_and_all_passenger_ships():
    def is_bound(length, **keys):
        spaces = [C("FW", (1, 2), kind="fresh_water"), C("FO", (3, 4), kind="fuel")]
        ship = hk.Ship(hk.Hull.box(length, 10, 4, draft=2), spaces, **keys)
        return hk.arrangement.tonnage(ship).gross, "number_of_bulkheads" in required(arrangement_rules(ship))

    assert [is_bound(47.0), is_bound(47.1), is_bound(47.0, type="passenger")] == [
        (499, False),
        (500, True),
        (499, True),
    ]


@pytest.mark.parametrize(("capacity", "passed"), [(2499, True), (2501, False)])
def test_marpol_12a_5_largest_fuel_tank(capacity, passed):
    check = arrangement_rules(freighter(*fuel_tanks(capacity)))["arrangement.fuel_tank.size"]
    assert (check.required, check.actual, check.passed) == (2500, pytest.approx(capacity), passed)


@pytest.mark.parametrize(
    ("capacity", "delivered", "applies"), [(599, None, False), (601, None, True), (601, 2009, False), (601, 2010, True)]
)
def test_marpol_12a_1_scope(capacity, delivered, applies):
    assert bool(required(fuel.fuel_tank_protection(freighter(*fuel_tanks(capacity), delivered=delivered)))) is applies


@pytest.mark.parametrize(("capacity", "width"), [(29.9, 1.0), (30.1, 0.76)])
def test_marpol_12a_4_excuses_tanks_of_up_to_30_cubic_metres(capacity, width):
    at_the_side = C("Day", (60, 60 + capacity / 0.98 / 8), (8, None), (2, 6), "fuel")
    assert required(fuel.fuel_tank_protection(freighter(*fuel_tanks(700), at_the_side)))["fuel_tank.side"] == width


@pytest.mark.parametrize(
    ("total", "tank", "width"),
    [
        (1000, 499, 0.76),
        (1000, 500, 1),
        (4000, 499, 0.88),
        (4999, 499, 0.99988),
        (5000, 499, 1),
        (20_000, 499, 1.5),
        (40_000, 2000, 2),
    ],
)
def test_marpol_12a_7_and_8_fuel_from_the_side(total, tank, width):
    assert fuel.side_distance(total, tank) == pytest.approx(width)


@pytest.mark.parametrize(
    ("deadweight", "beam", "limits"),
    [
        (599, 14, {}),
        (600, 10, {"double_hull.side": 0.76, "double_hull.bottom": 0.76}),
        (4500, 13.5, {"double_hull.side": 0.94, "double_hull.bottom": 0.9}),
        (4999, 13.5, {"double_hull.side": 1, "double_hull.bottom": 0.9}),
        (5000, 13.5, {"double_hull.side": 1, "double_hull.bottom": 1}),
        (20_000, 24, {"double_hull.side": 1.5, "double_hull.bottom": 1.6}),
        (100_000, 45, {"double_hull.side": 2, "double_hull.bottom": 2}),
    ],
)
def test_marpol_19_double_hull(deadweight, beam, limits):
    assert required(tankers.double_hull(tanker(beam=beam), deadweight)) == limits


@pytest.mark.parametrize(("volume", "needs_double_side"), [(699, False), (701, True)])
def test_marpol_19_6_2_excuses_tanks_of_up_to_700_cubic_metres(volume, needs_double_side):
    tank = C("Cargo", (50, 50 + volume / 100), (-5, 5), (2, 12), "liquid_cargo")
    assert ("double_hull.side" in required(tankers.double_hull(tanker(tank=tank), 3000))) is needs_double_side


@pytest.mark.parametrize(("deadweight", "wing"), [(50_000, 22_500), (512_000, 24_000), (2_000_000, 30_000)])
def test_marpol_26_tank_size_and_length(deadweight, wing):
    wings = C("Wing", (50, 80), (6, 10), (2, None), "liquid_cargo").pair()
    assert required(tankers.tank_limits(tanker(*wings), deadweight)) == pytest.approx(
        {"cargo_tank.length": 40, "cargo_tank.centre_size": 50_000, "cargo_tank.wing_size": wing}
    )


def test_marpol_26_4_always_allows_ten_metres_and_never_more_than_a_fifth():
    assert tankers.longest_tank(60, 0.05, 0, is_wing=True, at_centreline=False) == 10
    assert tankers.longest_tank(200, 0.3, 0, is_wing=True, at_centreline=False) == 40


def test_marpol_29_slop_tanks():
    oil = 30 * 12 * 14
    assert required(tankers.slop_tanks(tanker(), 69_999)) == pytest.approx({"slop_tanks.capacity": 0.03 * oil})
    assert required(tankers.slop_tanks(tanker(C("WB", (0, 10), kind="ballast")), 70_000)) == pytest.approx(
        {"slop_tanks.capacity": 0.02 * oil, "slop_tanks.number": 2}
    )


def test_marpol_18_segregated_ballast():
    light = [hk.Mass("light", 10_000, (100, 0, 6))]
    ship = tanker(C("WB", (90, 110), kind="ballast"), lightship=light, propulsion={"diameter": 6, "shaft_height": 3.5})
    assert required(ballast.segregated_ballast(ship, 19_999)) == {}
    assert required(ballast.segregated_ballast(ship, 20_000)) == pytest.approx(
        {"ballast.draft": 6, "ballast.trim": 3, "ballast.propeller_immersion": 6.5}
    )


def bridged(length, *houses):
    return freighter(length=length, superstructures=houses, containers={"conning_position": (15, 0, 30)})


@pytest.mark.parametrize(("length", "distance"), [(54, None), (55, 110), (200, 400), (300, 500)])
def test_solas_v_22_blind_distance(length, distance):
    assert required(arrangement_rules(bridged(length))).get("visibility.blind_distance") == distance


@pytest.mark.parametrize(("half_width", "passed"), [(3.45, True), (3.55, False)])
def test_solas_v_22_allows_a_blind_sector_of_five_degrees(half_width, passed):
    mast = hk.Superstructure("Mast", (95, 96), (-half_width, half_width), (None, 40))  # 80 tan 2.5° is 3.49 m
    assert arrangement_rules(bridged(100, mast))["arrangement.visibility.blind_distance"].passed is passed


def test_cofferdams():
    kinds = "fresh_water", "lube_oil", "fuel", "liquid_cargo"
    spaces = [C(kind, (30 + 5 * i, 34 + 5 * i), kind=kind) for i, kind in enumerate(kinds)]
    assert required(arrangement_rules(replace(freighter(*spaces), type="barge"))) == {
        "cofferdam.fresh_water": 0.6,
        "cofferdam.lube_oil": 0.6,
        "cofferdam.cargo_oil": 0.6,
    }
