import math
import pickle
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.forms.splines import subdivide_spans
from hullkit_geometry.mesh import signed_volume, unmatched_edges
from hullkit_geometry.waterplane import Waterplane
from validation.hull_samples import RANGES, random_particulars

CONTAINER = {"lpp": 230, "beam": 32.2, "depth": 19, "draft": 10.8}
TANKER = {"lpp": 320, "beam": 58, "depth": 30, "draft": 20.8}
INLAND = {"lpp": 85, "beam": 11.4, "depth": 3.6, "draft": 2.5}
any_hull = st.builds(
    lambda form, seed: hk.Hull.parametric(form, **random_particulars(form, seed)),
    st.sampled_from(list(RANGES)),
    st.integers(0, 10**6),
)


def deck_edge(hull, x):
    section = hull.body.cut_segments(0, x).reshape(-1, 3)
    upper = section[section[:, 2] >= hull.depth - 1e-9]
    return upper[np.argmax(upper[:, 1] + 0.9 * upper[:, 2] * (upper[:, 1] > 0.97 * upper[:, 1].max()))][1:]


def measured(hull):
    """Every particular, read from the mesh alone."""
    points, lpp, draft, floating = hull.body.vertices, hull.lpp, hull.draft, hk.hydrostatics(hull)
    x, _, z = points.T
    tip, head = points[np.where(z < draft, x, 0).argmax()], points[np.where(z >= hull.depth, x, 0).argmax()]
    transom = points[x == x.min()]
    stations = np.linspace(0, lpp, 2001)
    areas = hull.body.sections(stations, Waterplane((0, 0, draft)))[:, 0]
    station = hull.body.cut_segments(0, 0.95 * lpp).reshape(-1, 3)
    side = station[(station[:, 1] > 0) & (abs(station[:, 2] - draft) < 0.1 * draft)]
    waterline = np.interp(draft, *side[side[:, 2].argsort()][:, [2, 1]].T)
    edge_y, edge_z = deck_edge(hull, 0.95 * lpp)
    return {name: getattr(floating, name) for name in ("cb", "cm", "cwp", "lcb")} | {
        "parallel_body": np.ptp(stations[areas > areas.max() * (1 - 1e-10)]),
        "bulb_length": tip[0] - lpp,
        "bulb_height": tip[2],
        "bulb_area": areas[-1],
        "overhang": -x.min(),
        "transom_height": transom[:, 2].min(),
        "transom_breadth": np.ptp(transom[:, 1]),
        "flare": math.degrees(math.atan2(edge_y - waterline, edge_z - draft)),
        "stem_rake": math.degrees(math.atan2(head[0] - lpp, head[2] - draft)),
        "sheer_aft": deck_edge(hull, 0)[1] - hull.depth,
        "sheer_fore": deck_edge(hull, lpp)[1] - hull.depth,
        "camber": hull.body.cut_segments(0, lpp / 2)[..., 2].max() - hull.depth,
    }


SHAPED = {
    "container": CONTAINER
    | {"cb": 0.63, "cm": 0.975, "cwp": 0.8, "lcb": 112, "parallel_body": 20, "overhang": 6, "flare": 30}
    | {"bulb_length": 8, "bulb_height": 6.5, "bulb_area": 36, "transom_height": 11.4, "transom_breadth": 27}
    | {"stem_rake": 28, "sheer_aft": 0.6, "sheer_fore": 1.8, "camber": 0.5},
    "tanker": TANKER
    | {"cb": 0.83, "cm": 0.995, "cwp": 0.925, "lcb": 169, "parallel_body": 120, "overhang": 5, "flare": 12}
    | {"bulb_length": 6, "bulb_height": 9.5, "bulb_area": 150, "transom_height": 19.5, "transom_breadth": 26}
    | {"stem_rake": 10, "sheer_aft": 0, "sheer_fore": 1, "camber": 1.2},
    "inland": INLAND
    | {"cb": 0.86, "cm": 0.99, "cwp": 0.95, "lcb": 43, "parallel_body": 48, "overhang": 0.5, "flare": 20}
    | {
        "transom_height": 2.2,
        "transom_breadth": 7,
        "stem_rake": 40,
        "sheer_aft": 0.3,
        "sheer_fore": 0.8,
        "camber": 0.1,
    },
}


@pytest.mark.parametrize("form", SHAPED)
def test_the_finished_hull_measures_everything_that_was_asked(form):
    asked = SHAPED[form]
    hull = hk.Hull.parametric(form, **asked)
    tolerances = dict.fromkeys(("cb", "cm", "cwp"), 1e-5) | {"flare": 0.2, "stem_rake": 0.01, "bulb_area": 0.01}
    tolerances["parallel_body"] = hull.lpp / 500  # the spacing of the stations that measure it
    for name, value in measured(hull).items():
        if name in asked:
            assert value == pytest.approx(asked[name], abs=tolerances.get(name, 0.01)), name
    assert solid_volume(hull.solid) == pytest.approx(hull.body.volume, rel=5e-4)


@given(any_hull)
def test_mesh_is_closed_symmetric_and_inside_the_moulded_dimensions(hull):
    points = hull.body.vertices
    assert not len(unmatched_edges(hull.body.faces))
    assert signed_volume(points, hull.body.faces) > 0
    assert np.array_equal(*(side[np.lexsort(side.T)] for side in (points, points * (1, -1, 1))))
    assert (points[:, 1].max(), points[:, 2].min()) == (hull.beam / 2, 0)
    assert tuple(deck_edge(hull, hull.x_mid)) == (hull.beam / 2, hull.depth)
    assert hull.body.cut_segments(2, hull.draft)[..., 0].max() == pytest.approx(hull.lpp, abs=1e-6)


def sign_changes(values, noise):
    return np.count_nonzero(np.diff(np.sign(values[abs(values) > noise])))


@given(any_hull)
def test_lines_have_no_ripples(hull):
    surface = hull.exact
    us, vs = subdivide_spans(np.unique(surface.u_knots), 12), np.linspace(0, surface.v_knots[-1], 25)
    for waterline in surface.points(us, vs).transpose(1, 0, 2):
        dx, dy, _ = np.diff(waterline[waterline[:, 0] > surface.transom], axis=0).T
        assert dx.min() > -1e-9
        # At most a round ending, a hollow and a shoulder at each end.
        assert sign_changes(np.diff(np.arctan2(dy, dx)), 1e-4) <= 4
    areas = hull.body.sections(np.linspace(0, hull.lpp, 200), Waterplane((0, 0, hull.draft)))[:, 0]
    assert sign_changes(np.diff(areas), 1e-6 * areas.max()) == 1


@pytest.mark.parametrize(("form", "size"), [("container", CONTAINER), ("tanker", TANKER)])
def test_a_propeller_of_usual_size_clears_the_stern(form, size):
    hull = hk.Hull.parametric(form, **size)
    diameter = {"container": 0.73, "tanker": 0.48}[form] * hull.draft  # those of KCS and KVLCC2
    assert hull.body.cut_segments(0, 0.015 * hull.lpp)[..., 2].min() > 1.2 * diameter


def test_a_hull_without_a_bulb_ends_at_its_waterline():
    points = hk.Hull.parametric("container", **CONTAINER, bulb_length=0).body.vertices
    assert points[points[:, 2] <= 10.8, 0].max() == pytest.approx(230, abs=0.5)


@pytest.mark.parametrize(("name", "value"), [("cb", 0.9), ("lcb", 135), ("cwp", 0.6), ("bulb_area", 200)])
def test_an_unreachable_value_gives_a_range_whose_ends_can_be_made(name, value):
    with pytest.raises(hk.HullkitError, match=f"{name} = {value} is out of reach") as refusal:
        hk.Hull.parametric("container", **CONTAINER, **{name: value})
    for end in map(float, re.search(r"from ([\d.]+) to ([\d.]+)\.", str(refusal.value)).groups()):
        hull = hk.Hull.parametric("container", **CONTAINER, **{name: end})
        assert measured(hull)[name] == pytest.approx(end, rel=1e-4)


@pytest.mark.parametrize(
    ("form", "keys", "message"),
    [
        ("contaner", {}, "Did you mean 'container'"),
        (["tanker"], {}, "Unknown hull form"),
        ("container", {"bulb_lenght": 7}, "Did you mean 'bulb_length'"),
        ("container", {"depth": None}, "needs depth"),
        ("container", {"beam": -1}, "beam must be greater than 0"),
        ("container", {"beam": 32200}, "lpp / beam"),
        ("container", {"cb": "0.65"}, "cb must be a finite number"),
        ("container", {"cb": math.nan}, "cb must be a finite number"),
        ("container", {"lcb": -1.5}, "metres forward of the aft perpendicular"),
        ("container", {"depth": 10}, "depth is 10 m"),
        ("container", {"camber": 9}, "camber must lie between"),
        ("container", {"ends": "rake"}, "only one kind of ends"),
        ("container", {"bulb_length": 0, "bulb_area": 20}, "leaves the bulb out"),
        ("inland", {"bulb_length": 2}, "has no bulb"),
        ("inland", {"ends": "pointed"}, "spoon, rake"),
    ],
)
def test_bad_particulars_are_named(form, keys, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.Hull.parametric(form, **CONTAINER | keys)


def test_wigley_needs_a_depth_that_reaches_its_draught():
    assert hk.Hull.wigley(100, 10, 6.25, depth=6.25).body.volume == pytest.approx(4 / 9 * 6250, rel=2e-4)
    with pytest.raises(hk.HullkitError, match="less than the draught"):
        hk.Hull.wigley(100, 10, 6.25, depth=6)


@pytest.mark.parametrize(
    "make",
    [
        lambda: hk.Hull.parametric("inland", **INLAND, ends="rake", cb=np.float64(0.9), lcb=None),
        lambda: hk.Hull.wigley(100, 10, 6.25).lackenby(cp=0.7, parallel_fore=8).swung(50.5).scaled(lpp=110),
        lambda: hk.Hull.parametric("tanker", **TANKER).one_minus_prismatic(cb=0.82).scaled(depth=31, draft=20),
    ],
)
def test_a_hull_comes_back_the_same_from_a_ship_file_and_a_pickle(make, tmp_path):
    hull = make()
    hk.save_ship(hk.Ship(hull), tmp_path / "ship.toml")
    assert [path.name for path in tmp_path.iterdir()] == ["ship.toml"]
    assert hk.load_ship(tmp_path / "ship.toml").hull == hull
    assert len(pickle.loads(pickle.dumps(hull)).solid.Faces()) <= 5
