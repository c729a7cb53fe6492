import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import Manifold, OpType

import hullkit as hk
from hullkit.motions.seakeeping.coarsening import loose_area_vectors
from hullkit.motions.seakeeping.panels import STILL_WATER, panel_hull
from hullkit_geometry.booleans import to_body, to_manifold


def checked_panels(solid, count):
    exact = to_body(solid).immersed(STILL_WATER)
    panels = panel_hull(solid, exact, count)
    copies, upwards = 2 if panels.symmetric else 1, loose_area_vectors(panels.hull)[:, 2]
    assert panels.count == pytest.approx(count, rel=0.2)
    assert copies * upwards @ panels.hull[:, :, 2].mean(axis=1) == pytest.approx(exact.volume, rel=0.005)
    assert copies * np.abs(loose_area_vectors(panels.lid)).sum() == pytest.approx(exact.area, rel=0.005)
    assert copies * np.linalg.norm(loose_area_vectors(panels.hull), axis=1).sum() == pytest.approx(
        exact.wetted_area, rel=0.02
    )
    assert panels.hull[:, :, 2].mean(axis=1).max() < 0
    assert panels.shortest_wave < 8 * 1.1 * np.sqrt(exact.wetted_area / count / 0.433)
    return panels


@settings(max_examples=8)
@given(st.floats(20, 100), st.floats(8, 20), st.floats(2, 6), st.sampled_from([0, 4]), st.floats(-1, 1))
def test_a_box_of_twelve_triangles_at_any_attitude(length, beam, draft, heel, pitch):
    box = Manifold.cube((length, beam, 2 * draft), True).rotate((heel, pitch, 0))
    assert checked_panels(box, 400).symmetric == (heel == 0)


def test_a_fine_parametric_hull():
    hull = hk.Hull.parametric("container", lpp=230, beam=32.2, depth=19, draft=10.8, cb=0.65)
    assert checked_panels(to_manifold(hull.body).translate((-115, 0, -10.8)), 1000).symmetric


def test_a_real_hull_with_a_sonar_dome(real_hulls):
    checked_panels(to_manifold(hk.load_hull(real_hulls / "dtmb5415.stl").body).translate((-70, 0, -6.15)), 600)


def test_six_columns_on_two_pontoons():
    parts = [Manifold.cube((100, 16, 8), True).translate((0, y, -16)) for y in (-30, 30)]
    parts += [Manifold.cylinder(30, 7, 7, 64).translate((x, y, -13)) for x in (-35, 0, 35) for y in (-30, 30)]
    assert checked_panels(Manifold.batch_boolean(parts, OpType.Add), 800).symmetric


def test_panels_that_miss_the_hull_are_reported():
    box = Manifold.cube((40, 12, 6), True)
    with pytest.warns(hk.HullkitWarning, match="volume by -2.0%"):
        panel_hull(box, to_body(box.scale((1, 1, 1.02))).immersed(STILL_WATER), 200)
    with pytest.raises(hk.HullkitError, match="Ask for more panels"):
        panel_hull(box, to_body(box.scale((1, 1, 1.2))).immersed(STILL_WATER), 200)
