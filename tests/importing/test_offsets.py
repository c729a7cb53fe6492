import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

import hullkit as hk
from hullkit_geometry.importing.offsets.fairing import fair_curve
from hullkit_geometry.waterplane import Waterplane

XS, ZS = np.linspace(0, 100, 11), np.array([0, 1.5, 3, 4.5, 6, 8])
WIGLEY = 5 * np.outer(1 - (XS / 50 - 1) ** 2, 1 - (1 - np.minimum(ZS, 6) / 6) ** 2)
VOLUME = 4 / 9 * 100 * 10 * 6


def volume(hull, draft=6):
    return hk.hydrostatics(hull, draft).volume


def test_a_coarse_table_is_faired_where_straight_lines_lose_volume():
    assert volume(hk.Hull.from_offsets(XS, ZS, WIGLEY)) == pytest.approx(VOLUME, rel=1e-3)
    trapezoids = 2 * np.trapezoid(np.trapezoid(WIGLEY[:, :5], ZS[:5]), XS)
    assert volume(hk.Hull.from_offsets(XS, ZS, WIGLEY, smooth=False)) == pytest.approx(trapezoids, rel=1e-4)
    assert trapezoids < 0.975 * VOLUME


@given(st.lists(st.tuples(st.floats(0.05, 5), st.sampled_from([0, 1, 1, 2.5, 2.6, 7, 16])), min_size=2, max_size=12))
def test_fairing_passes_through_the_offsets_and_never_beyond_them(points):
    knots, values = np.cumsum([step for step, _ in points]), np.array([value for _, value in points], dtype=float)
    at = np.linspace(knots[:-1], knots[1:], 9)
    curve = fair_curve(knots, values, at.ravel()).reshape(at.shape)
    assert curve[0] == pytest.approx(values[:-1])
    assert (np.diff(curve, axis=0) * np.sign(np.diff(values)) >= -1e-9).all()
    assert (abs(curve - (values[:-1] + values[1:]) / 2) <= abs(np.diff(values)) / 2 + 1e-9).all()


@pytest.mark.parametrize("section", [[0, 2, 4, 4.2, 4.4, 4.6], [0, 4, 4, 4, 4, 4], [3, 3.5, 4, 4, 4, 4]])
def test_chines_stay_sharp(section):
    hull = hk.Hull.from_offsets([0, 15, 30], range(6), [section] * 3)
    assert hull.body.volume == pytest.approx(60 * np.trapezoid(section), rel=1e-9)


def test_blanks_dashes_and_zeros_all_lie_beyond_the_profile():
    def table(beyond):
        rows = [[beyond, beyond, 2, 3], [beyond, 3, 4, 4], [4, 4, 4, 4], [2, 3, 3.5, 4], [beyond, 1, beyond, 2]]
        return hk.Hull.from_offsets([0, 10, 20, 30, 40, 50], [0, 1, 2, 3], [*rows, [beyond] * 4])

    hulls = [table(beyond) for beyond in (None, "-", np.nan, 0)]
    assert all(hull.body == hulls[0].body for hull in hulls)
    assert hulls[0].beam == 8
    assert hulls[0].body.bounds[1][0] < 50.001
    assert hulls[0].body.sections(1e-6, Waterplane((0, 0, 1)))[0, 0] == pytest.approx(0, abs=1e-4)  # below the counter


def test_sections_that_stop_short_have_a_deck_there():
    hull = hk.Hull.from_offsets([0, 10, 10.001, 20], range(5), [[2, 2, 2, 2, None]] * 2 + [[2] * 5] * 2)
    assert hull.body.volume == pytest.approx(4 * (30 + 40), rel=1e-4)


def test_points_by_section_round_and_with_chines():
    def half_circle(count):
        angles = np.linspace(0, np.pi / 2, count)
        return 3 * np.sin(angles), 3 - 3 * np.cos(angles)

    ys, zs = zip(*map(half_circle, (6, 9, 7)), strict=True)
    assert hk.Hull.from_offsets([0, 10, 20], zs, ys).body.volume == pytest.approx(90 * np.pi, rel=1e-3)
    chined = hk.Hull.from_offsets([0, 10], [[0, 1, 3]] * 2, [[1, 2, 2.5]] * 2)
    assert chined.body.volume == pytest.approx(120)


def load(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "offsets.csv").write_bytes(text.encode(encoding))
    return hk.load_hull(tmp_path / "offsets.csv", **options)


def text_of(rows, delimiter=","):
    return "\n".join(delimiter.join(cell if isinstance(cell, str) else f"{cell:.6g}" for cell in row) for row in rows)


def grid(corner="x", across=ZS, down=XS, cells=WIGLEY):
    return [[corner, *across], *([label, *row] for label, row in zip(down, cells, strict=True))]


POINTS = [(x, y, z) for x, row in zip(XS, WIGLEY, strict=True) for y, z in zip(row, ZS, strict=True)]
LAYOUTS = {
    "plain": text_of(grid()),
    "no labels": text_of(grid("")),
    "0 in the corner": text_of(grid(0)),
    "turned": text_of(grid("", XS, ZS, WIGLEY.T)),
    "turned, from the top": text_of(grid("WL \\ Station", XS, ZS[::-1], WIGLEY.T[::-1])),
    "labelled": text_of(grid("STATION", [f"WL {z:g}" for z in ZS], [f"St. {x:g}" for x in XS])),
    "labels with units": text_of(grid("x (m)", [f"{z * 1000:g} mm" for z in ZS])).replace("x (m)", "x and y (m)"),
    "European": "Spantentabelle für Nr. 7;;\n\n" + text_of(grid(), ";").replace(".", ",").replace("\n", "\n;;\n"),
    "tabs and dashes": text_of(grid(cells=[[y or "-" for y in row] for row in WIGLEY]), "\t"),
    "spaces, no corner": text_of(grid(""), " "),
    "in columns": "\n".join(
        "".join(f"{c:12}" if c else " " * 12 for c in row.split(",")) for row in text_of(grid()).split()
    ),
    "mm": "All dimensions in mm\n" + text_of(grid("x", ZS * 1000, XS * 1000, WIGLEY * 1000)),
    "mixed units": "Stations in m; half-breadths and waterlines in mm\n"
    + text_of(grid("", ZS * 1000, XS, WIGLEY * 1000)),
    "numbers and x": text_of([["Station", *grid()[0]], *([n, *row] for n, row in enumerate(grid()[1:]))]),
    "names over heights": text_of([["", *(f"WL{n}" for n in range(6))], *grid()]),
    "under particulars": "Lpp,100,Beam,10\n" + text_of(grid()),
    "points": text_of([("X", "Y", "Z"), *POINTS]),
    "bare points": text_of(POINTS, " "),
    "points in mm": text_of([("z [mm]", "x [m]", "y [mm]"), *((1000 * z, x, 1000 * y) for x, y, z in POINTS)]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_hull(tmp_path, layout):
    hull = load(tmp_path, LAYOUTS[layout], "utf-16" if "tabs" in layout else "cp1252")
    assert (hull.loa, hull.beam, hull.depth) == pytest.approx((100, 10, 8))
    assert volume(hull) == pytest.approx(volume(hk.Hull.from_offsets(XS, ZS, WIGLEY)), rel=1e-5)


def test_a_workbook(tmp_path):
    book = Workbook()
    for row in [["Offsets"], [], *([None, *row] for row in grid())]:
        book.active.append(row)
    book.save(tmp_path / "offsets.xlsx")
    assert volume(hk.load_hull(tmp_path / "offsets.xlsx")) == pytest.approx(VOLUME, rel=1e-3)


def test_feet_inches_and_eighths(tmp_path):
    hull = load(tmp_path, "Station,0-0-0,2-6-0\n0-0-0,1-9-4,1-9-4\n12-0-0,1' 9 1/2\",1-9-4")
    assert hull.body.volume == pytest.approx(12 * 2.5 * 43 / 12 * 0.3048**3)


def test_numbered_stations_need_a_length(tmp_path):
    text = text_of(grid("Station", down=range(11)))
    with pytest.raises(hk.HullkitError, match="Give lpp="):
        load(tmp_path, text)
    with pytest.warns(hk.HullkitWarning, match="for numbers"):
        assert volume(load(tmp_path, text, lpp=100)) == pytest.approx(VOLUME, rel=1e-3)


def test_whole_sections_keep_their_asymmetry(tmp_path):
    ring = [(-1, 0), (3, 0), (3, 2), (-1, 2)]
    body = load(tmp_path, text_of([("x", "y", "z"), *((x, y, z) for x in (0, 10) for y, z in ring)])).body
    assert (body.volume, *body.centre) == pytest.approx((80, 5, 1, 1))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("3.75", "3.7o", "cell D7.*not a length"),
        ("3.75", "", "cell D7.*missing"),
        ("3.75", "-3.75", "cell D7.*negative"),
        ("3.75", "3,75", "row 7 has 8 cells"),
        ("3.75", "2004-01-09", "cell D7.*date"),
        ("3.75", "inf", "cell D7"),
        (",8\n", ",Deck\n", "cell G1.*'Deck'"),
        ("\n0,", "\nNaN,", "cell A2"),
        ("x,0,1.5,3,4.5,6,8\n0,0,0,0,0,0,0", "x,A,B,C,D,E,F\n0,0,1,2,3,4,5", "row 1: the headings"),
        ("\n60,", "\n50,", "both at 50"),
    ],
)
def test_what_is_unclear_is_named(tmp_path, old, new, message):
    with pytest.raises(hk.HullkitError, match=message):
        load(tmp_path, LAYOUTS["plain"].replace(old, new, 1))


def test_units_that_differ_and_do_not_say_so_are_refused(tmp_path):
    with pytest.raises(hk.HullkitError, match="mixed units"):
        load(tmp_path, text_of(grid(cells=WIGLEY * 1000)))


def test_arrays_the_wrong_way_round():
    with pytest.raises(hk.HullkitError, match="other way round"):
        hk.Hull.from_offsets(XS, ZS, WIGLEY.T)
