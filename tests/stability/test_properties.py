"""The solver under stress, against plane geometry done with shapely and against its own invariants."""

import math

import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import brentq, minimize_scalar
from shapely.affinity import rotate

import hullkit as hk
from hullkit.flotation.condition import Condition
from hullkit.stability import Wave, loading_at_draft

LENGTH = 200
SECTIONS = {
    "box": [shapely.box(-5, 0, 5, 10)],
    "flat": [shapely.box(-10, 0, 10, 1)],
    "vee": [shapely.Polygon([(0, 0), (6, 6), (-6, 6)])],
    "catamaran": [shapely.box(-7, 0, -4, 4), shapely.box(4, 0, 7, 4)],
}
ROUND_HEELS = st.sampled_from([-180, -135, -90, -45, 0, 45, 90, 135, 180]) | st.floats(-180, 180)
SHARES = st.sampled_from([1e-4, 0.25, 0.5, 0.999, 1 - 1e-7]) | st.floats(0.01, 0.99)
FILLS = st.sampled_from([1e-11, 1e-7, 0.5, 1 - 1e-7, 1 - 1e-11]) | st.floats(0.01, 0.99)


def convex(points):
    return trimesh.PointCloud(points).convex_hull


def prism(name):
    parts = [[(x, y, z) for x in (0, LENGTH) for y, z in part.exterior.coords[:-1]] for part in SECTIONS[name]]
    return trimesh.util.concatenate([convex(part) for part in parts])


HULLS = {name: hk.Hull.from_mesh(prism(name)) for name in SECTIONS}
# No two ends or sides alike, so that heel and trim are coupled.
SKEW = convex(
    [
        (0, 4, 3),
        (0, -5, 2),
        (0, 6, 9),
        (0, -6, 9),
        (20, 6, 0),
        (25, -7, 0),
        (30, 8, 9),
        (35, -7, 9),
        (80, 1, 1),
        (90, 0, 11),
    ]
)
TANK = hk.Compartment("tank", x=(20, 45), y=(-1, 5), z=(1, 6), kind="fuel")
SKEW_SHIP = hk.Ship(hk.Hull.from_mesh(SKEW), [TANK])


def low_centre(shape, share, heel):
    """The earth's Y of the centre of a section's lowest part."""
    turned = rotate(shape, heel, origin=(0, 0))
    _, bottom, _, top = turned.bounds

    def below(level):
        return turned & shapely.box(-999, bottom - 1, 999, level)

    return below(brentq(lambda z: below(z).area - share * shape.area, bottom - 0.5, top, xtol=1e-14)).centroid.x


def skew_loading(draft, kg, trim, fill):
    (mass,) = loading_at_draft(SKEW_SHIP, draft, kg, trim).masses
    return hk.Loading([mass], {"tank": fill})


SKEW_LOADINGS = st.builds(skew_loading, st.floats(2, 6), st.floats(2, 6), st.floats(-2, 2), FILLS)


@given(st.sampled_from(list(SECTIONS)), SHARES, ROUND_HEELS, st.floats(-1, 1), st.floats(0, 3))
def test_levers_all_round_match_plane_geometry(name, share, heel, tcg, kg):
    section = shapely.union_all(SECTIONS[name])
    loading = hk.Loading([hk.Mass("all", share * section.area * LENGTH, (LENGTH / 2, tcg, kg))], density=1)
    gravity = rotate(shapely.Point(tcg, kg), heel, origin=(0, 0)).x
    curve = hk.gz_curve(HULLS[name], loading, [heel], trim=0)
    assert curve.gz[0] == pytest.approx(gravity - low_centre(section, share, heel), abs=1e-6)


@given(FILLS, ROUND_HEELS, st.floats(0.2, 0.6))
def test_liquids_from_a_film_to_the_brim_match_plane_geometry(fill, heel, share):
    ship = hk.Ship(HULLS["box"], [hk.Compartment("tank", x=(90, 110), y=(-1, 5), z=(0, 4), density=2.0)])
    liquid, total = 2 * 480 * fill, share * 100 * LENGTH
    loading = hk.Loading([hk.Mass("ship", total - liquid, (100, 0, 4))], {"tank": fill}, density=1)
    moment = liquid * low_centre(shapely.box(-1, 0, 5, 4), fill, heel) - (total - liquid) * 4 * math.sin(
        math.radians(heel)
    )
    expected = moment / total - low_centre(SECTIONS["box"][0], share, heel)
    assert hk.gz_curve(ship, loading, [heel]).gz[0] == pytest.approx(expected, abs=1e-6)


@given(st.floats(2, 6), st.floats(2, 6), st.floats(0.05, 0.95), st.sampled_from(["shift", "moment"]))
def test_the_slope_at_zero_is_gm(draft, kg, fill, method):
    ship = hk.Ship(HULLS["box"], [hk.Compartment("tank", x=(90, 110), y=(-3, 3), z=(0, 4))])
    loading = hk.Loading(loading_at_draft(ship, draft, kg).masses, {"tank": fill})
    curve = hk.gz_curve(ship, loading, [-1e-3, 1e-3], free_surface=method)
    assert np.diff(curve.gz)[0] / math.radians(2e-3) == pytest.approx(curve.gm, abs=1e-6)


@given(
    SKEW_LOADINGS, st.floats(-170, 170), st.sampled_from(["free", "fixed"]), st.sampled_from([None, Wave(90, 2, 30)])
)
def test_the_area_grows_at_the_rate_of_the_lever(loading, heel, trim, wave):
    levers = hk.gz_curve(SKEW_SHIP, loading, [0], trim=trim, wave=wave).port
    assert levers.area(heel - 0.005, heel + 0.005) / math.radians(0.01) == pytest.approx(levers.gz(heel), abs=1e-5)


def test_the_area_is_the_integral_of_the_levers_with_much_trim():
    heels = np.linspace(-30, 70, 2001)
    curve = hk.gz_curve(SKEW_SHIP, skew_loading(5, 4, 4, 0.4), heels)
    assert curve.starboard.area(-30, 70) == pytest.approx(np.trapezoid(curve.gz, np.radians(heels)), abs=1e-6)


@given(SKEW_LOADINGS, st.sampled_from(["free", "fixed"]))
def test_no_lever_exceeds_the_peak(loading, trim):
    curve = hk.gz_curve(SKEW_SHIP, loading, np.arange(0, 90.1, 0.5), trim=trim)
    angle, lever = curve.starboard.peak(0, 90)
    assert lever >= curve.gz.max() - 1e-9
    assert lever >= max(curve.starboard.gz(at) for at in np.clip([angle - 0.01, angle + 0.01], 0, 90)) - 1e-9


@given(SKEW_LOADINGS, ROUND_HEELS)
def test_mirroring_the_ship_mirrors_the_curve(loading, heel):
    mirror = hk.Ship(hk.Hull.from_mesh(convex(SKEW.vertices * (1, -1, 1))), [TANK.mirrored("tank")])
    (mass,) = loading.masses
    mirrored = hk.Loading([hk.Mass("all", mass.mass, np.multiply(mass.centre, (1, -1, 1)))], loading.fills)
    assert hk.gz_curve(mirror, mirrored, [-heel]).gz == pytest.approx(
        -hk.gz_curve(SKEW_SHIP, loading, [heel]).gz, abs=1e-8
    )


@given(SKEW_LOADINGS, ROUND_HEELS)
def test_subdividing_the_mesh_changes_nothing(loading, heel):
    finer = hk.Ship(hk.Hull.from_mesh(SKEW.subdivide().subdivide()), [TANK])
    curve, same = (hk.gz_curve(ship, loading, [heel]) for ship in (SKEW_SHIP, finer))
    assert same.gz == pytest.approx(curve.gz, abs=1e-8)
    assert same.gm == pytest.approx(curve.gm, abs=1e-8)
    assert same.port.deck_edge_angle == pytest.approx(curve.port.deck_edge_angle, abs=1e-6)


@given(SKEW_LOADINGS, st.lists(ROUND_HEELS, min_size=2, max_size=6))
def test_no_result_depends_on_the_heels_asked_for(loading, heels):
    together, alone = hk.gz_curve(SKEW_SHIP, loading, heels), [hk.gz_curve(SKEW_SHIP, loading, [h]) for h in heels]
    assert together.gz == pytest.approx([curve.gz[0] for curve in alone], abs=1e-9)
    assert together.port.vanishing_angle == pytest.approx(alone[0].port.vanishing_angle, abs=1e-6)


@pytest.mark.filterwarnings("ignore:.*aft perpendicular")
@given(st.floats(2, 7), ROUND_HEELS)
def test_a_hull_a_kilometre_from_the_origin_has_the_same_levers(draft, heel):
    far = hk.Hull.from_mesh(convex(SKEW.vertices + 1000))
    (mass,) = loading_at_draft(SKEW_SHIP, draft, 4).masses
    there = hk.gz_curve(far, hk.Loading([hk.Mass("all", mass.mass, np.add(mass.centre, 1000))]), [heel])
    assert there.gz == pytest.approx(hk.gz_curve(SKEW_SHIP, hk.Loading([mass]), [heel]).gz, abs=1e-7)


@given(SKEW_LOADINGS, st.floats(-90, 90))
def test_a_wave_of_no_height_is_calm_water(loading, heel):
    calm, wavy = (hk.gz_curve(SKEW_SHIP, loading, [heel], wave=wave) for wave in (None, Wave(90, 0, 0)))
    assert (wavy.gz[0], wavy.pitch[0], wavy.gm) == pytest.approx((calm.gz[0], calm.pitch[0], calm.gm), abs=1e-7)


@pytest.mark.parametrize("gm", [1e-3, 1e-6, 1e-9, 0, -1e-9, -1e-6, -1e-3])
def test_a_list_with_almost_no_gm_solves_the_wall_sided_cubic(gm):
    bm = 100 / 60
    loading = hk.Loading([hk.Mass("all", 10_000, (100, -1e-4, 2.5 + bm - gm))], density=1)
    tangent = max(root.real for root in np.roots([bm / 2, 0, gm, -1e-4]) if abs(root.imag) < 1e-12)
    assert hk.equilibrium(HULLS["box"], loading).heel == pytest.approx(math.degrees(math.atan(tangent)), abs=1e-6)


@given(
    st.sampled_from([0.9, 0.99, 0.9999, 1 - 1e-7]) | st.floats(0.05, 0.999),
    st.floats(-3, 3),
    st.floats(-1, 1),
    st.floats(1, 7),
)
def test_a_ship_floats_in_balance_or_is_really_lost(share, forward, port, kg):
    body = SKEW_SHIP.hull.body
    centre = np.array([body.centre[0] + forward, body.centre[1] + port, kg])
    loading = hk.Loading([hk.Mass("all", share * body.volume, centre)], density=1)
    try:
        plane = hk.equilibrium(SKEW_SHIP, loading).waterplane
    except hk.NoEquilibrium as lost:
        condition = Condition(SKEW_SHIP, loading)
        if lost.fate == "capsizes":
            heels = np.radians(np.arange(0, 89, 0.25)) * (1 if "starboard" in str(lost) else -1)
            levers = [held.gz for held in condition.hold(heels, condition.upright)[1:]] * np.sign(heels[1:])
        else:
            assume(condition.hold([0.0], condition.start())[0].fate == "sinks")
            pitches = np.radians(np.arange(0.1, 60, 0.25)) * (1 if "head" in str(lost) else -1)
            levers = np.array([condition.hold([0.0], condition.start(p), False)[0].trim_lever * p for p in pitches])
        assert levers.max() < 0
    else:
        wet = body.immersed(plane)
        assert wet.volume == pytest.approx(share * body.volume, rel=1e-9)
        assert np.cross(centre - wet.centre, plane.normal) == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize(("reserve", "floats"), [(1e-4, True), (-1e-4, False)])
def test_the_last_sliver_of_trimming_moment_is_found(reserve, floats):
    hull = hk.Hull.box(200, 30, 6)
    section, kg = shapely.box(-100, 0, 100, 6), 5

    def balancing_lcg(pitch):
        return (low_centre(section, 0.9, -pitch) - kg * math.sin(math.radians(pitch))) / math.cos(math.radians(pitch))

    farthest = -minimize_scalar(lambda pitch: -balancing_lcg(pitch), bounds=(0.1, 45)).fun
    condition = Condition(hull, hk.Loading([hk.Mass("all", 0.9 * 36000, (100 + farthest - reserve, 0, kg))], density=1))
    assert condition.hold([0.0], condition.start())[0].fate == ("floats" if floats else "sinks")


def test_a_search_that_breaks_down_is_no_sinking():
    condition = Condition(HULLS["box"], loading_at_draft(HULLS["box"], 5, 3))
    condition.load = condition.load._replace(solid_moment=np.full(3, np.nan))
    with pytest.raises(hk.SolverFailure, match="does not mean that the ship sinks"):
        condition.settle()
