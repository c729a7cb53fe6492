import math
import warnings
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.core.constants import GRAVITY, KNOT
from hullkit.powering.holtrop import PARTS, entrance_angle
from hullkit_geometry.body import Body
from validation.model_tests import TESTS, measured
from validation.powering import SHIP_1982, SHIP_1984


def prism(outline, depth):
    """A wall-sided hull on a convex waterline, given counter-clockwise."""
    n = len(outline)
    vertices = [(x, y, z) for z in (0, depth) for x, y in outline]
    faces = [face for i in range(1, n - 1) for face in ((0, i + 1, i), (n, n + i, n + i + 1))]
    faces += [face for i in range(n) for face in ((i, (i + 1) % n, n + (i + 1) % n), (i, n + (i + 1) % n, n + i))]
    return Body(vertices, faces)


WEDGE = hk.Hull(prism([(0, -2), (30, -8), (60, -8), (100, 0), (60, 8), (30, 8), (0, 2)], 10), 100, 16, 10, 5)


def test_a_wedge_bow_and_flat_transom_measure_as_drawn():
    form = hk.powering.hull_form(WEDGE)
    area = 30 * 10 + 30 * 16 + 40 * 8
    assert form.entrance_angle == pytest.approx(math.degrees(math.atan(8 / 40)))
    assert (form.length, form.beam, form.cm, form.cwp) == pytest.approx((100, 16, 1, area / 1600))
    assert (form.transom_area, form.bulb_area, form.volume) == pytest.approx((4 * 5, 0, 5 * area))
    assert form.wetted_area == pytest.approx(area + 5 * (4 + 2 * (math.hypot(30, 6) + 30 + math.hypot(40, 8))))


def test_trim_by_the_stern_immerses_the_transom():
    assert hk.powering.hull_form(WEDGE, 4, trim=2).transom_area == pytest.approx(4 * 5)


@pytest.mark.parametrize(("draft", "area", "height"), [(5, 2 * 3, 2.5), (3, 2 * 2, 2.0)])
def test_a_bulb_is_measured_at_the_stem_even_when_it_breaks_the_surface(draft, area, height):
    import trimesh

    bulb = trimesh.creation.box(bounds=[(90, -1, 1), (104, 1, 4)])
    hull = hk.Hull.from_mesh(trimesh.boolean.union([WEDGE.mesh, bulb]), lpp=100, draft=5)
    form = hk.powering.hull_form(hull, draft)
    assert (form.bulb_area, form.bulb_height) == pytest.approx((area, height), rel=1e-4)


@pytest.mark.parametrize("name", TESTS)
def test_real_hulls_have_the_entrance_that_the_regression_expects(real_hulls, name):
    form = measured(name)
    assert form.entrance_angle == pytest.approx(entrance_angle(replace(form, entrance_angle=None)), rel=0.15)
    assert 0.05 < form.bulb_area / (form.beam * form.draft) < 0.2
    assert form.transom_area < 0.02 * form.beam * form.draft


def test_an_inverted_bow_is_no_bulb():
    vertices = WEDGE.body.vertices.copy()
    vertices[:, 0] -= (vertices[:, 0] == 100) * vertices[:, 2] * 0.4
    form = hk.powering.hull_form(replace(WEDGE, body=Body(vertices, WEDGE.body.faces)), 8)
    assert form.bulb_area == pytest.approx(0.5 * 8 * 3.2 * 2 * 0.2, rel=0.15)  # only what lies ahead of the waterline


@pytest.mark.parametrize("kind", ["container", "tanker"])
def test_measured_inputs_agree_with_the_regressions_at_any_draught(kind):
    hull = hk.example(kind).hull
    for share in (0.6, 0.8, 1.0, 1.1):
        form = hk.powering.hull_form(hull, share * hull.draft)
        assert form.wetted_area == pytest.approx(replace(form, wetted_area=None).surface, rel=0.06)
        assert 0 < form.bulb_area < 0.25 * form.beam * form.draft


@given(speed=st.floats(0.5, 30), method=st.sampled_from(["1982", "1984"]))
def test_parts_add_up_and_rise_with_speed(speed, method):
    result = hk.resistance(SHIP_1982, speed, method=method)
    assert sum(getattr(result, part) for part in PARTS) == pytest.approx(result.total)
    assert min(getattr(result, part) for part in PARTS) >= 0
    assert hk.resistance(SHIP_1982, 1.02 * speed, method=method).total > result.total


@given(scale=st.floats(0.05, 2))
def test_wave_resistance_follows_froudes_law(scale):
    hull = hk.example("container").hull
    copy = hk.Hull(
        Body(hull.body.vertices * scale, hull.body.faces),
        *np.multiply((hull.lpp, hull.beam, hull.depth, hull.draft), scale),
    )
    assert hk.resistance(copy, 22 * scale**0.5).wave == pytest.approx(hk.resistance(hull, 22).wave * scale**3, rel=1e-4)


@pytest.mark.parametrize(("froude", "wave"), [(0.4, 128.65), (0.475, 283.232), (0.55, 437.813)])
def test_the_middle_range_joins_the_two_wave_formulas(froude, wave):
    assert hk.resistance(SHIP_1984, froude * math.sqrt(GRAVITY * 50) / KNOT).wave == pytest.approx(wave, rel=1e-4)


def test_a_measured_hull_leaves_the_bulbs_own_term_out_unless_asked():
    hull = hk.example("tanker").hull
    usual, published = hk.resistance(hull, 15), hk.resistance(hull, 15, bulb_resistance=True)
    assert (usual.bulb, usual.wave) == (0, published.wave)
    assert published.bulb > 0


def test_a_ship_at_rest_has_no_resistance():
    assert hk.resistance(SHIP_1982, 0).total == hk.resistance(SHIP_1982, 1e-200).total == 0


def test_beyond_its_range_it_warns_and_names_the_quantity():
    with pytest.warns(hk.HullkitWarning, match="Froude number is 0.5"):
        hk.resistance(SHIP_1982, 45, method=1982)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hk.resistance(hk.Hull.box(60, 12, 4, 2), 8), "barge or pontoon"),
        (lambda: hk.resistance(hk.Hull.box(60, 12, 4), 8), "no design draught"),
        (lambda: hk.resistance(WEDGE, -1), "speed must be 0 or more"),
        (lambda: hk.resistance(WEDGE, 10, 12), "deck"),
        (lambda: hk.resistance(WEDGE, 10, sterm=1), "stern"),
        (lambda: hk.resistance(SHIP_1982, 10, 8), "its own draught"),
        (lambda: replace(SHIP_1982, lcb=-0.75), "not as a percentage"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(hk.HullkitError, match=message):
        call()


@given(
    cp=st.floats(0.4, 0.97), slender=st.floats(2, 14), flat=st.floats(1.5, 12), lcb=st.floats(0.42, 0.58),
    bulb=st.floats(0, 0.3), height=st.floats(0, 1), froude=st.floats(0.01, 1), screws=st.sampled_from([1, 2]),
)  # fmt: skip
def test_any_hull_gives_a_real_power_or_a_clear_refusal(cp, slender, flat, lcb, bulb, height, froude, screws):
    beam, draft = 100 / slender, 100 / slender / flat
    form = hk.powering.HullForm(
        length=100, beam=beam, draft=draft, volume=100 * beam * draft * cp * 0.97, cm=0.97, cwp=(1 + 2 * cp) / 3,
        lcb=100 * lcb, bulb_area=bulb * beam * draft, bulb_height=height * draft,
    )  # fmt: skip
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hk.HullkitWarning)
        try:
            calm = hk.powering.power(form, froude * math.sqrt(981) / KNOT, screws=screws).calm
        except hk.HullkitError as error:
            assert "Holtrop" in str(error)
        else:
            assert (
                0 < calm.effective_power < calm.brake_power * calm.hull_efficiency * calm.rotative_efficiency < math.inf
            )


def test_a_very_shallow_hull_is_refused_rather_than_given_a_runaway_wave_term():
    shallow = hk.powering.HullForm(length=140, beam=11.2, draft=1.4, volume=1900, cm=0.99, cwp=0.93, lcb=70)
    with pytest.raises(hk.HullkitError, match="L/T 100"):
        hk.resistance(shallow, 8)
