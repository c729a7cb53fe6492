import re
from dataclasses import replace
from functools import cache

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit_geometry.body import box_body
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.mesh import closed_body
from hullkit_geometry.regions.cutter import Cutter
from hullkit_geometry.slicing.splitting import split_at
from hullkit_geometry.waterplane import Waterplane


@cache
def parent(name):
    if name == "container":
        return hk.Hull.parametric("container", lpp=230, beam=32.2, depth=19, draft=10.8, cb=0.65, lcb=111.6)
    if name == "tanker":
        return hk.Hull.parametric("tanker", lpp=320, beam=58, depth=30, draft=20.8, camber=1, sheer_fore=1)
    if name == "wigley":
        return hk.Hull.wigley(100, 10, 6.25)
    # A pontoon of a few long triangles, raked and tapered, with an immersed transom.
    corners = [(0, 3, 1.5), (0, 3, 4), (15, 6, 0), (15, 6, 4), (42, 6, 0), (42, 6, 4), (60, 1, 2), (60, 1, 4)]
    mesh = trimesh.convex.convex_hull([(x, side * y, z) for x, y, z in corners for side in (1, -1)])
    return hk.Hull.from_mesh(mesh, lpp=60, draft=2.5)


PARENTS = ["container", "tanker", "wigley", "pontoon"]


def section(hull, x):
    return shapely.multilinestrings(hull.body.cut_segments(0, x)[..., 1:])


def parallel_body(hull):
    stations = np.linspace(0, hull.lpp, 2001)
    areas = hull.body.sections(stations, Waterplane((0, 0, hull.draft)))[:, 0]
    return stations[areas > areas.max() * (1 - 1e-10)][[0, -1]]


@given(st.sampled_from(PARENTS), st.floats(-0.02, 0.02), st.floats(-0.006, 0.006))
def test_lackenby_meets_its_targets_and_keeps_the_main_dimensions(name, dcp, dlcb):
    hull, before = parent(name), hk.hydrostatics(parent(name))
    varied = hull.lackenby(cp=before.cp + dcp, lcb=before.lcb + dlcb * hull.lpp)
    after = hk.hydrostatics(varied)
    assert after.cp == pytest.approx(before.cp + dcp, abs=1e-5)
    assert after.lcb == pytest.approx(before.lcb + dlcb * hull.lpp, abs=1e-5 * hull.lpp)
    assert (after.cm, after.tcb) == pytest.approx((before.cm, 0), abs=1e-7)
    np.testing.assert_allclose(varied.body.bounds, hull.body.bounds, atol=1e-9)
    assert closed_body(varied.body.vertices, varied.body.faces).volume > 0


VARIATIONS = {
    "lackenby": lambda hull, old: hull.lackenby(cb=old.cb + 0.025, lcb=old.lcb - 0.005 * hull.lpp),
    "parallel": lambda hull, old: hull.lackenby(
        cp=old.cp + 0.02, parallel_aft=hull.x_mid - parallel_body(hull)[0] + 0.06 * hull.lpp
    ),
    "one_minus_prismatic": lambda hull, old: hull.one_minus_prismatic(old.cp + 0.03),
    "swung": lambda hull, old: hull.swung(old.lcb + 0.008 * hull.lpp),
}


@pytest.mark.parametrize("method", VARIATIONS)
@pytest.mark.parametrize("name", ["container", "pontoon"])
def test_each_new_section_is_one_of_the_parents(name, method):
    hull = parent(name)
    varied, waterplane = VARIATIONS[method](hull, hk.hydrostatics(hull)), Waterplane((0, 0, hull.draft))
    for end, share in ((0, 0.06), (0, 0.14), (hull.lpp, 0.85), (hull.lpp, 0.93)):
        stations = np.linspace(end, hull.x_mid, 600)[1:]
        area = varied.body.sections(share * hull.lpp, waterplane)[0, 0]
        twin = np.interp(area, hull.body.sections(stations, waterplane)[:, 0], stations)
        assert section(varied, share * hull.lpp).hausdorff_distance(section(hull, twin)) < 1e-3 * hull.beam


@pytest.mark.parametrize(
    ("name", "method"), [*(("container", method) for method in VARIATIONS), ("wigley", "parallel"), ("tanker", "swung")]
)
def test_a_varied_hull_keeps_a_smooth_solid_that_can_be_cut(name, method):
    varied = VARIATIONS[method](parent(name), hk.hydrostatics(parent(name)))
    assert len(varied.solid.Faces()) <= 5
    assert solid_volume(varied.solid) == pytest.approx(varied.body.volume, rel=5e-4)
    cutter, tank = Cutter(varied), hk.Box((0.7 * varied.lpp, 0.85 * varied.lpp), (0, None), (None, 3))
    assert cutter.smooth_solid(tank, cutter.body(cutter.manifold(tank))) is not None


@pytest.mark.parametrize("name", ["tanker", "pontoon"])
def test_the_parallel_body_ends_where_it_was_asked_to(name):
    hull = parent(name)
    aft, fore = parallel_body(hull) + np.array([-0.03, -0.02]) * hull.lpp
    varied = hull.lackenby(parallel_aft=hull.x_mid - aft, parallel_fore=fore - hull.x_mid)
    assert parallel_body(varied) == pytest.approx((aft, fore), abs=hull.lpp / 1000)
    assert hk.hydrostatics(varied).volume == pytest.approx(hk.hydrostatics(hull).volume, rel=1e-5)


@pytest.mark.parametrize("name", PARENTS)
def test_swinging_moves_the_buoyancy_and_keeps_the_volume(name):
    before = hk.hydrostatics(parent(name))
    after = hk.hydrostatics(parent(name).swung(0.99 * before.lcb))
    assert (after.volume, after.lcb) == pytest.approx((before.volume, 0.99 * before.lcb), rel=1e-5)


@pytest.mark.parametrize("method", ["lackenby", "one_minus_prismatic"])
def test_a_coarse_real_hull_with_its_largest_section_off_midships(real_hulls, method):
    hull = hk.load_hull(real_hulls / "dtmb5415.stl", lpp=142, draft=6.15)
    after = hk.hydrostatics(getattr(hull, method)(cp=0.65, lcb=69.5))
    assert (after.cp, after.lcb / 142) == pytest.approx((0.65, 69.5 / 142), abs=1e-5)


def test_a_hull_drawn_about_another_origin_and_without_a_draught():
    hull = parent("pontoon")
    moved = replace(hull, body=closed_body(hull.body.vertices - (1000, 0, 0), hull.body.faces), x_ap=-1000, draft=None)
    with pytest.raises(hk.MissingData, match="no design draught"):
        moved.lackenby(cp=0.8)
    here, there = hull.lackenby(cp=0.73, lcb=28.5), moved.lackenby(cp=0.73, lcb=-971.5, draft=2.5)
    assert there.body.volume == pytest.approx(here.body.volume, rel=1e-5)
    assert moved.scaled(lpp=120).body.bounds[1][0] == pytest.approx(-880)


@pytest.mark.parametrize(
    ("method", "name", "value"),
    [("lackenby", "cp", 0.9), ("lackenby", "lcb", 140), ("one_minus_prismatic", "cb", 0.6), ("swung", "lcb", 80)],
)
def test_an_unreachable_target_gives_a_range_that_can_be_reached(method, name, value):
    vary = getattr(parent("container"), method)
    with pytest.raises(hk.HullkitError, match=f"{name} = {value}.* out of reach") as refusal:
        vary(**{name: value})
    for end in map(float, re.search(r"from ([\d.]+) to ([\d.]+\d)", str(refusal.value)).groups()):
        assert getattr(hk.hydrostatics(vary(**{name: end})), name) == pytest.approx(end, rel=1e-5)


def test_bad_requests_are_named():
    box = hk.Hull.box(20, 5, 2, draft=1)
    assert box.lackenby(cp=1, lcb=10) == box
    for request, message in [
        (lambda: box.lackenby(cp=0.9), "do not get smaller toward its aft end"),
        (lambda: parent("wigley").lackenby(cp=0.7, cb=0.5), "not both"),
        (lambda: parent("wigley").lackenby(lcb="aft"), "lcb must be a finite number"),
        (lambda: parent("wigley").lackenby(parallel_fore=60), "parallel_fore is 60 m, but can be from 0 to 48.5"),
        (lambda: box.scaled(beam=0), "beam must be greater than 0"),
        (lambda: box.scaled(depth=1, draft=2), "cannot be scaled apart"),
    ]:
        with pytest.raises(hk.HullkitError, match=message):
            request()


@given(st.sampled_from(PARENTS), *[st.floats(0.8, 1.3)] * 3, st.floats(0.4, 2))
def test_scaling_gives_the_dimensions_and_keeps_the_coefficients(name, longer, wider, deeper, higher):
    hull = parent(name)
    size = {"lpp": longer * hull.lpp, "beam": wider * hull.beam, "draft": deeper * hull.draft}
    size["depth"] = size["draft"] + higher * (hull.depth - hull.draft)
    scaled = hull.scaled(**size)
    assert {key: getattr(scaled, key) for key in size} == size
    midship = scaled.body.cut_segments(0, scaled.x_mid).reshape(-1, 3)
    assert midship[:, 1].max() == size["beam"] / 2
    assert midship[midship[:, 1] > 0.99999 * size["beam"] / 2, 2].max() == pytest.approx(size["depth"])
    before, after = hk.hydrostatics(hull), hk.hydrostatics(scaled)
    assert (after.cb, after.cwp, after.lcb) == pytest.approx((before.cb, before.cwp, longer * before.lcb))


def test_one_height_alone_scales_both():
    box = hk.Hull.box(20, 5, 2, draft=1)
    assert box.scaled(depth=4) == box.scaled(draft=2) == hk.Hull.box(20, 5, 4, draft=2)


@pytest.mark.parametrize("name", ["tanker", "wigley"])
def test_a_scaled_hull_keeps_a_smooth_solid(name):
    hull = parent(name)
    scaled = hull.scaled(lpp=1.1 * hull.lpp, beam=0.9 * hull.beam, depth=1.3 * hull.depth, draft=1.05 * hull.draft)
    assert len(scaled.solid.Faces()) <= 5
    assert solid_volume(scaled.solid) == pytest.approx(scaled.body.volume, rel=5e-4)


def test_a_hull_from_cad_scales_its_solid_too():
    class Block:
        def solid(self):
            return cq.Solid.makeBox(20, 5, 2, pnt=(0, -2.5, 0))

    solid = replace(hk.Hull.box(20, 5, 2), exact=Block()).scaled(lpp=30, beam=6).solid
    assert (solid_volume(solid), solid.Center().x) == pytest.approx((360, 15))


@given(st.lists(st.floats(-1, 11), min_size=1, max_size=6, unique=True), st.integers(0, 2))
def test_splitting_keeps_the_shape_and_leaves_no_edge_across_a_plane(planes, axis):
    box = box_body((0, 0, 0), (10, 7, 4))
    vertices, faces = split_at(box.vertices, box.faces, axis, np.sort(planes))
    assert closed_body(vertices, faces).volume == pytest.approx(280)
    along = vertices[faces][..., axis]
    assert not any(((along.min(axis=1) < plane) & (along.max(axis=1) > plane)).any() for plane in planes)
