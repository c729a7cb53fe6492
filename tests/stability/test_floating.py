"""The box examples of Lee's ship design lectures, recomputed, and closed forms."""

import math

import numpy as np
import pytest
import trimesh

import hullkit as hk
from hullkit.flotation.condition import Condition
from hullkit.stability.gz_curve import positions_at
from hullkit_geometry.booleans import to_body, to_manifold

BOX = hk.Hull.box(100, 40, 30)


def box_loading(kg=15.0, *cargo):
    return hk.Loading([hk.Mass("ship", 36000, (50, 0, kg)), *cargo], density=1)


def test_cargo_heels_and_trims_the_box():
    state = hk.equilibrium(BOX, box_loading(15, hk.Mass("cargo", 4000, (90, -10, 4.5))))
    assert (state.heel, state.waterplane.pitch) == pytest.approx((11.7856, 2.9969), abs=2e-4)
    assert state.waterplane.draft_at(100, -20) == pytest.approx(16.847, abs=1e-3)
    assert state.centre_of_buoyancy == pytest.approx((54.4568, -2.782, 5.4094), abs=1e-3)
    assert state.trim == pytest.approx(3.153 - 8.5011, abs=1e-3)


@pytest.mark.parametrize("kg", [20, 19.316, 4.5 + 40**2 / 108 + 1e-5])
def test_negative_gm_finds_the_angle_of_loll(kg):
    bm = 40**2 / 108
    state = hk.equilibrium(BOX, box_loading(kg))
    assert state.gm == pytest.approx(4.5 + bm - kg)
    assert math.tan(math.radians(state.heel)) ** 2 == pytest.approx(-2 * state.gm / bm, rel=1e-3)
    assert state.gm_heeled > 0


@pytest.mark.parametrize(
    ("x", "permeability", "heel", "pitch", "draft", "water"),
    [
        ((40, 60), 1, 16.3786, 0, 10.3266, 5306.27),
        ((90, 100), 1, 8.9456, 2.2278, 9.6498, 2599.2),
        ((90, 100), 0.7, 5.7556, 1.3949, 9.4029, 1611.71),
    ],
)
def test_flooded_side_holds(x, permeability, heel, pitch, draft, water):
    ship = hk.Ship(BOX, [hk.Compartment("hold", x=x, y=(None, 0), permeability=permeability)])
    state = hk.equilibrium(ship, box_loading(), flooded=["hold"])
    assert (state.heel, state.waterplane.pitch, state.draft) == pytest.approx((heel, pitch, draft), abs=1e-4)
    assert state.flood_water["hold"] == pytest.approx(water, abs=0.01)


def test_flooded_levers_with_free_trim():
    ship = hk.Ship(BOX, [hk.Compartment("hold", x=(90, 100), y=(None, 0), permeability=1)])
    curve = hk.gz_curve(ship, box_loading(), range(0, 61, 10), ["hold"])
    assert curve.gz == pytest.approx([-0.6147, 0.0805, 1.0162, 2.2017, 2.9627, 3.3119, 3.0594], abs=1e-4)


def test_pontoon_by_lost_buoyancy():
    ship = hk.Ship(hk.Hull.box(20, 5, 3), [hk.Compartment("hold", x=(8, 12), permeability=1)])
    state = hk.equilibrium(ship, hk.Loading([hk.Mass("all", 153.75, (10, 0, 1.5))]), "hold")
    assert (state.draft, state.gm, state.displacement) == pytest.approx((1.875, 0.54861, 153.75), abs=1e-5)


def test_a_slack_tank_shifts_as_the_wall_sided_formula_says():
    ship = hk.Ship(BOX, [hk.Compartment("tank", x=(40, 60), y=(-5, 5), z=(0, 20), density=0.9, deduction=0.02)])
    loading = hk.Loading([hk.Mass("ship", 36000 - 1764, (50, 0, 15))], {"tank": 0.5}, density=1)
    bm = 40**2 / 108 - 0.9 * 0.98 * 20 * 10**3 / 12 / 36000
    gm = 4.5 + bm - (15 - 1764 * 10 / 36000)
    heels = np.radians([-20, 5, 20])
    assert hk.gz_curve(ship, loading, [-20, 5, 20]).gz == pytest.approx(
        np.sin(heels) * (gm + bm / 2 * np.tan(heels) ** 2)
    )
    assert hk.equilibrium(ship, loading).gm == pytest.approx(gm)


def test_a_breached_tank_loses_its_contents():
    ship = hk.Ship(BOX, [hk.Compartment("tank", x=(40, 60), z=(0, 2), kind="ballast", permeability=1)])
    loading = hk.Loading([hk.Mass("ship", 36900, (50, 0, 15))], {"tank": 1})
    intact, breached = hk.equilibrium(ship, loading), hk.equilibrium(ship, loading, ["tank"])
    assert (breached.displacement, breached.draft) == pytest.approx((36900, intact.draft))


@pytest.mark.parametrize(
    ("mass", "centre", "fate", "words"),
    [
        (120001, (50, 0, 5), "sinks", "weighs"),
        (36000, (50, 0, 29), "capsizes", "starboard"),
        (100000, (80, 0, 15), "sinks", "head"),
    ],
)
def test_a_lost_ship_raises(mass, centre, fate, words):
    with pytest.raises(hk.NoEquilibrium, match=words) as lost:
        hk.equilibrium(BOX, hk.Loading([hk.Mass("all", mass, centre)], density=1))
    assert lost.value.fate == fate


def test_a_submerged_body_hangs_like_a_pendulum():
    loading = hk.Loading([hk.Mass("all", 120000, (50, -1, 13))], density=1)
    assert hk.equilibrium(BOX, loading).heel == pytest.approx(math.degrees(math.atan(1 / 2)))
    assert hk.gz_curve(BOX, loading, [90]).gz == pytest.approx([2])
    under = hk.hydrostatics(BOX, 50)
    assert (under.volume, under.kb, under.bmt, under.waterplane_area) == pytest.approx((120000, 15, 0, 0))


def test_a_catamaran():
    floats = [trimesh.creation.box(bounds=[(0, y - 1, 0), (20, y + 1, 3)]) for y in (-4, 4)]
    hull = hk.Hull.from_mesh(trimesh.util.concatenate(floats))
    state = hk.equilibrium(hull, hk.Loading([hk.Mass("all", 80, (10, 0, 2))], density=1))
    assert (state.draft, state.gm) == pytest.approx((1, 0.5 + 2 * (20 * 8 / 12 + 40 * 16) / 80 - 2))


def test_a_body_far_from_the_origin():
    with pytest.warns(hk.HullkitWarning, match="aft perpendicular"):
        hull = hk.Hull.from_mesh(BOX.mesh.apply_translation((1000, 0, 0)))
    loading = hk.Loading([hk.Mass("ship", 36000, (1050, 0, 15)), hk.Mass("cargo", 4000, (1090, -10, 4.5))], density=1)
    state = hk.equilibrium(hull, loading)
    assert (state.heel, state.draft) == pytest.approx((11.7856, 10), abs=1e-4)


def test_dtmb_5415_matches_its_measured_rows(real_hulls):
    hull = hk.load_hull(real_hulls / "dtmb5415.stl", lpp=142, draft=6.15)
    level = hk.hydrostatics(hull)
    assert (level.volume, level.wetted_area, level.kmt) == pytest.approx((8386.47, 2985.38, 9.48535), rel=1e-5)
    curve = hk.gz_curve(hull, hk.Loading([hk.Mass("all", 8635, (71.67, 0, 7.555))]))
    measured = [0, 0.1638, 0.3247, 0.4869, 0.6522, 0.8235, 0.9715, 1.0506, 1.0602, 1.0099, 0.9116, 0.776, 0.6129]
    assert curve.gz == pytest.approx(measured, abs=1e-3)


def test_dtc_levers_match_a_boolean_cut_of_the_mesh(real_hulls):
    hull = hk.load_hull(real_hulls / "dtc_model.stl.gz", scale=59.407, lpp=355)
    loading = hk.stability.loading_at_draft(hull, 14.5, 23)
    condition, (mass,), solid = Condition(hull, loading), loading.masses, to_manifold(hull.body)
    curve = hk.gz_curve(hull, loading, [35, 60])
    for lever, position in zip(curve.gz, positions_at(condition, np.radians(curve.heels)), strict=True):
        plane = position.waterplane
        down = np.negative(plane.normal)
        wet = to_body(solid.trim_by_plane(down, down @ plane.point)).to_trimesh()
        assert 1.025 * wet.volume == pytest.approx(mass.mass, rel=1e-8)
        assert (np.array(plane.axes) @ (mass.centre - wet.center_mass))[:2] == pytest.approx((0, lever), abs=1e-6)
