import pytest
from matplotlib.figure import Figure

import hullkit as hk
from public_api import assert_is_a_result

BOX = hk.Hull.box(20, 5, 2, draft=1)


@pytest.mark.parametrize(
    "analysis", [hk.hulls.sectional_areas, hk.hulls.bonjean_curves, hk.hulls.hydrostatic_curves, hk.hulls.lines_plan]
)
def test_it_is_a_result(analysis):
    assert_is_a_result(analysis(BOX))


def test_a_dry_hull_has_a_curve_of_no_area():
    curves = hk.hulls.bonjean_curves(BOX, x=[10], draughts=[0])
    assert_is_a_result(curves)
    assert curves.to_frame().area.tolist() == [0]


def test_two_area_curves_share_one_axes():
    axes = Figure().subplots()
    for draught in (0.5, 1.5):
        hk.hulls.sectional_areas(BOX, draught=draught).plot(ax=axes)
    shallow, deep = axes.lines
    assert shallow.get_color() != deep.get_color()
    assert axes.get_ylim()[1] >= 7.5


def test_hydrostatic_curves_take_twelve_axes():
    panels = Figure().subplots(4, 3)
    hk.hulls.hydrostatic_curves(BOX, [0.5, 1]).plot(ax=panels)
    assert panels[0, 0].lines[0].get_xdata() == pytest.approx([51.25, 102.5])
    assert all(panel.has_data() for panel in panels.flat)
