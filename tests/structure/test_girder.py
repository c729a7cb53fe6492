import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.structure.loads.spreading import spread, standard_lightship
from hullkit_geometry.slicing.slabs import aft_of, plane_of
from hullkit_geometry.waterplane import Waterplane

G = 9.81
BOX = hk.Hull.box(100, 20, 10, 4)
LIGHT = hk.Mass("hull", 6000, (50, 0, 4), (0, 100))
TANKS = hk.Ship(
    BOX, [hk.Compartment("tank", x=(20, 45), y=(-2, 10), kind="ballast"), hk.Compartment("bow", x=(85, 100))]
)


@pytest.fixture(scope="module")
def feeder():
    return hk.example("feeder")


def test_the_whole_curve_of_a_barge_with_a_full_tank_amidships():
    ship = hk.Ship(BOX, [hk.Compartment("tank", x=(40, 60), kind="fresh_water")])
    loads = hk.girder_loads(ship, hk.Loading([LIGHT], {"tank": 0.5}))
    x, tank = loads.x, 2000 * G
    ramps = np.maximum(x - 40, 0), np.maximum(x - 60, 0)
    assert loads.shear == pytest.approx(tank * ((ramps[0] - ramps[1]) / 20 - x / 100), abs=1e-5)
    assert loads.moment == pytest.approx(tank * ((ramps[0] ** 2 - ramps[1] ** 2) / 40 - x**2 / 200), abs=1e-4)
    assert np.trapezoid(loads.weight, x) == pytest.approx(8000) == np.trapezoid(loads.buoyancy, x)


def test_a_trimmed_barge_with_a_high_load_matches_its_closed_form():
    """A trapezoid of weight on a wedge of buoyancy, with the levers taken level about half the depth."""
    loads = hk.girder_loads(BOX, hk.Loading([hk.Mass("hull", 6000, (45, 0, 12), (0, 100))]))
    x, slope = np.polynomial.Polynomial([0, 1]), -loads.state.trim / 100
    draft, weight = loads.state.draft_aft + slope * x, 60 * (1 - 0.6 * (x / 100 - 0.5))
    buoyancy = 1.025 * 20 * draft
    shear = G * (weight - buoyancy).integ()
    couple = G * (weight * (12 - 5) - buoyancy * (draft / 2 - 5)).integ()
    assert loads.state.trim > 1.5
    assert loads.shear == pytest.approx(shear(loads.x), abs=1e-6)
    assert loads.moment == pytest.approx((shear.integ() - slope * couple)(loads.x) / np.hypot(1, slope), abs=1e-4)


def test_weight_at_the_ends_hogs():
    ends = [hk.Mass(name, 500, (x, 0, 4)) for name, x in (("aft", 0), ("fore", 100))]
    loads = hk.girder_loads(BOX, hk.Loading([LIGHT, *ends]))
    assert loads.peak_moment == pytest.approx(1000 * G * 100 / 8)
    assert np.interp(25, loads.x, loads.shear) == pytest.approx(250 * G)
    assert abs(loads.shear[[0, -1]]).max() < 1e-6
    assert "'aft' (500 t) has no extent" in loads.notes[0]


@given(st.floats(15, 85), st.floats(0, 25), st.floats(0.05, 1), st.booleans(), st.floats(0, 3))
def test_curves_close_with_trim_heel_flooding_and_waves(x, z, fill, flood, height):
    loading = hk.Loading([LIGHT, hk.Mass("cargo", 900, (x, 0.5, z), (10, 90))], {"tank": fill})
    wave = hk.stability.Wave(80, height, 30) if height > 1.5 else None
    loads = hk.girder_loads(TANKS, loading, ["bow"] * flood, wave=wave)
    limit = 1e-3 if wave else 1e-7  # the solver and the girder cut a wave into different strips
    assert abs(loads.moment[-1]) < limit * abs(loads.peak_moment)
    assert abs(loads.shear[-1]) < limit * abs(loads.peak_shear)
    assert (np.diff(loads.x) > 0).all()


@given(st.floats(-30, 30), st.floats(-4, 4), st.floats(2, 9))
def test_slabs_add_up_to_the_immersion_kernel(feeder, heel, pitch, draft):
    body, plane = feeder.hull.body, Waterplane((57, 0, draft), heel, pitch)
    total, wet = aft_of(body, np.linspace(-20, 140, 14), plane_of(plane))[-1], body.immersed(plane)
    assert total == pytest.approx(wet.volume * np.array([1, *wet.centre]), rel=1e-9, abs=1e-6)


@given(st.floats(1, 99), st.booleans())
def test_a_spread_mass_keeps_its_centre_and_is_never_negative(feeder, centre, standard):
    x = np.linspace(-20, 140, 161)
    mass = hk.Mass("item", 70, (centre, 1, 2), None if standard else (0, 100))
    aft = standard_lightship(mass, feeder.hull, x) if standard else spread(mass, x)
    assert aft[-1] == pytest.approx([70, 70 * centre, 70, 140])
    assert np.diff(aft[:, 0]).min() > -1e-9


def test_a_lightship_without_an_extent_follows_the_hull(feeder):
    assert abs(hk.girder_loads(BOX, hk.Loading([hk.Mass("Lightship", 6000, (50, 0, 4))])).peak_moment) < 1e-3
    loads = hk.girder_loads(feeder.hull, hk.Loading([hk.Mass("lightship", 4000, (56, 0, 6))]))
    bow, middle = np.interp([110, 57], loads.x, loads.weight)
    assert 0 < bow < middle / 2
    assert "standard" in loads.notes[0]


def test_containers_weigh_where_they_stand(feeder):
    loading = hk.Loading(feeder.lightship, containers=hk.Stowage(mass_per_teu=8, deck_tiers=0))
    boxes = hk.arrangement.stowed_containers(feeder, loading)
    full, light = (hk.girder_loads(feeder, case) for case in (loading, hk.Loading(feeder.lightship)))
    x = boxes.centres[len(boxes) // 2, 0]
    there = abs(boxes.centres[:, 0] - x) < boxes.sizes[:, 0] / 2
    added = np.interp(x, full.x, full.weight) - np.interp(x, light.x, light.weight)
    assert added == pytest.approx((boxes.masses / boxes.sizes[:, 0])[there].sum(), rel=1e-4)
    assert abs(full.moment[-1]) < 1e-8 * abs(full.peak_moment)


def test_a_damage_given_as_a_shape_floods_what_it_breaches():
    ship = hk.Ship(BOX, [hk.Compartment("rest", x=(0, 85)), hk.Compartment("bow", x=(85, 100))])
    by_shape, by_name = (hk.girder_loads(ship, hk.Loading([LIGHT]), flooded) for flooded in (hk.Box(x=(90, 95)), "bow"))
    assert by_shape.peak_moment == by_name.peak_moment > 10_000
    assert "bow flooded" in repr(by_shape)


def test_a_ship_that_sinks_has_no_loads():
    with pytest.raises(hk.NoEquilibrium):
        hk.girder_loads(BOX, hk.Loading([hk.Mass("ore", 30_000, (50, 0, 4))]))
