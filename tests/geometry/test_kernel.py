import math
import pickle

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

from hullkit_geometry.body import Body, box_body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.cad.solids import faceted_solid, solid_volume
from hullkit_geometry.waterplane import Waterplane

BOX = box_body((0, -2.5, 0), (20, 2.5, 2))
_TORUS = trimesh.creation.torus(5, 2, major_sections=24, minor_sections=12)
TORUS = Body(_TORUS.vertices * (3, 1, 1), _TORUS.faces)
# Whole degrees, because manifold snaps a plane that all but touches a vertex.
attitudes = st.tuples(st.integers(-180, 180), st.integers(-40, 40))


def test_box_matches_its_closed_form():
    wet = BOX.immersed(Waterplane((0, 0, 1.5)))
    assert (wet.volume, wet.area, wet.wetted_area) == pytest.approx((150, 100, 175))
    assert wet.centre == pytest.approx((10, 0, 0.75))
    assert (wet.inertia_t, wet.inertia_l) == pytest.approx((20 * 5**3 / 12, 5 * 20**3 / 12))


def test_a_deck_in_the_plane_is_the_limit_from_below():
    wet = BOX.immersed(Waterplane((0, 0, 2)))
    assert (wet.volume, wet.area) == pytest.approx((200, 100))
    assert BOX.immersed(Waterplane((0, 0, 0))).volume == 0


def test_a_plane_through_edges_and_vertices():
    diagonal = BOX.immersed(Waterplane((0, 0, 1), heel=math.degrees(math.atan2(2, 5))))
    assert diagonal.volume == pytest.approx(100)
    through, below = (TORUS.immersed(Waterplane((0, 0, z))) for z in (0, -1e-9))
    assert (through.volume, through.area) == pytest.approx((below.volume, below.area))


@given(attitudes, st.integers(-15, 15).map(lambda tenths: tenths / 10))
def test_agrees_with_a_mesh_cut_by_manifold(attitude, z):
    plane = Waterplane((1, 0.5, z), *attitude)
    normal = np.array(plane.normal)
    cut = to_body(to_manifold(TORUS).trim_by_plane(-normal, -normal @ plane.point)).to_trimesh()
    wet = TORUS.immersed(plane)
    assert wet.volume == pytest.approx(cut.volume)
    assert wet.centre == pytest.approx(cut.center_mass, abs=1e-8)
    assert wet.area + wet.wetted_area == pytest.approx(cut.area)


@given(attitudes)
def test_a_distant_body_gives_the_same_figures(attitude):
    shift = np.array([1000.0, -1000.0, 1000.0])
    near = TORUS.immersed(Waterplane((0, 0, 0.3), *attitude))
    far = Body(TORUS.vertices + shift, TORUS.faces).immersed(Waterplane((1000, -1000, 1000.3), *attitude))
    assert (far.volume, far.inertia_t, far.inertia_l) == pytest.approx((near.volume, near.inertia_t, near.inertia_l))
    assert far.centre - shift == pytest.approx(near.centre, abs=1e-9)


@given(attitudes, st.floats(0, 1))
def test_filling_finds_the_volume_asked(attitude, share):
    assert TORUS.filled(share * TORUS.volume, *attitude).volume == pytest.approx(share * TORUS.volume, abs=1e-7)


def test_sections_integrate_to_the_volume_and_its_centre():
    plane = Waterplane((0, 0, 0.4), 20, 3)
    stations = np.linspace(-21, 21, 4001)
    volume, moment_y, moment_z = np.trapezoid(TORUS.sections(stations, plane), stations, axis=0)
    wet = TORUS.immersed(plane)
    assert (volume, moment_y / volume, moment_z / volume) == pytest.approx((wet.volume, *wet.centre[1:]), rel=1e-5)


def test_a_body_pickles_without_its_tree():
    assert BOX.volume == pytest.approx(200)
    copy = pickle.loads(pickle.dumps(BOX))
    assert copy == BOX
    assert "tree" not in vars(copy)


def test_a_faceted_solid_is_valid_and_keeps_its_cavity():
    hollow = to_body(to_manifold(BOX) - to_manifold(box_body((1, -1, 0.5), (2, 1, 1.5))))
    for body in (TORUS, hollow):
        solid = faceted_solid(body)
        assert solid.isValid()
        assert solid_volume(solid) == pytest.approx(body.volume)
