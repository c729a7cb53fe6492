import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.compliance.freeboard import verdicts
from hullkit.concept import Erection, LoadLineShip, freeboard
from hullkit_geometry.body import Body

# For L = 120 m the standard sheer is 50 mm times these.
STANDARD = 0.05 * np.array([25, 11.1, 2.8, 0, 5.6, 22.2, 50])


def step(ship, name, **keys):
    return freeboard(ship, **keys).calculation().change[name]


def plain(*erections, length=120, depth=10, cb=0.68, **more):
    return LoadLineShip(length=length, depth=depth, cb=cb, erections=erections, **more)


def wall_sided(profile, beam=16):
    """A hull of constant beam whose deck follows (x, z) points."""
    vertices = [
        (x, y, z) for x, top in profile for y, z in ((-beam / 2, 0), (beam / 2, 0), (beam / 2, top), (-beam / 2, top))
    ]
    last, faces = 4 * (len(profile) - 1), [(0, 2, 1), (0, 3, 2)]
    for a, b in ((i + k, i + (k + 1) % 4) for i in range(0, last, 4) for k in range(4)):
        faces += [(a, b, b + 4), (a, b + 4, a + 4)]
    faces += [(last, last + 1, last + 2), (last, last + 2, last + 3)]
    return hk.Hull(Body(vertices, faces), profile[-1][0], beam, float(np.interp(60, *np.transpose(profile))), 5.0)


def test_a_small_ship_worked_separately():
    ship = plain(
        Erection("forecastle", (54.5, 60.5), 1.8), length=60.5, depth=5.01, cb=0.75, displacement=1900, tpc=5.6
    )
    marks = freeboard(ship, unmanned=True).marks  # which leaves regulation 39 out
    expected = {"S": 1029.85, "T": 946.93, "W": 1112.77, "WNA": 1162.77, "F": 1029.85 - 84.82, "TF": 946.93 - 84.82}
    assert dict(marks) == pytest.approx(expected, abs=0.01)


def test_a_flush_decked_tanker_worked_separately():
    result = freeboard(plain(length=314, depth=31.02, cb=0.83, tanker=True))
    assert (result.type, result.summer) == ("A", pytest.approx(7274.5, abs=0.05))
    assert "regulation 27" in result.notes[0]


def test_the_amended_bow_height_and_reserve_buoyancy():
    result = freeboard(plain(length=245.279, depth=13.25 / 0.85, cb=0.6705, cwf=0.75), summer_draft=9)
    assert result["Bow height"].required == pytest.approx(6882.39, abs=0.01)
    assert result["Reserve buoyancy"].required == pytest.approx(235.482, abs=0.001)
    assert result["Reserve buoyancy"].actual == pytest.approx(0.15 * 245.279 * (13.25 / 0.85 - 9))


@pytest.mark.parametrize(
    ("keys", "table"),
    [
        ({"type": "A"}, 2393),
        ({}, 2915),
        ({"type": "B-60"}, 2601.8),
        ({"type": "B-100"}, 2393),
        ({"portable_hatch_covers": True}, 3228),
    ],
)
def test_types(keys, table):
    assert freeboard(plain(length=180, depth=15), **keys).calculation().freeboard["Block coefficient"] == pytest.approx(
        table
    )


def test_a_shallow_ship_earns_a_reduction_only_under_cover():
    assert step(plain(depth=7), "Depth") == 0
    assert step(plain(Erection("bridge", (30, 102), 3), depth=7), "Depth") == 0
    assert step(plain(Erection("bridge", (24, 96), 3), depth=7), "Depth") == pytest.approx(-250)
    assert step(plain(Erection("trunk", (0, 120), 2.25 / 2, 0.7), depth=7), "Depth") == pytest.approx(-125)


def test_the_deduction_by_edition():
    full = 860 + 210 * 35 / 37
    forecastle, poop, bridge = (
        Erection("forecastle", (108, 120), 2.25),
        Erection("poop", (0, 24), 3),
        Erection("bridge", (50, 62), 3),
    )
    assert step(plain(forecastle, poop), "Superstructures") == pytest.approx(-0.21 * full)
    assert step(plain(poop), "Superstructures") == 0
    assert step(plain(poop), "Superstructures", type="A") == pytest.approx(-0.14 * full)
    assert step(plain(poop), "Superstructures", edition=1966) == pytest.approx(-(0.10 - 0.05) * full)
    assert step(plain(forecastle, poop, bridge), "Superstructures", edition=1966) == pytest.approx(-0.255 * full)
    assert step(plain(Erection("trunk", (0, 60), 3, 0.8)), "Superstructures", type="A") == 0


def test_sheer():
    bridge, mean_aft, mean_fore = Erection("bridge", (48, 72), 2.25), 50 * 66.7 / 8, 50 * 133.4 / 8
    aft, fore = STANDARD * [1, 1, 1, 0, 0, 0, 0], STANDARD * [0, 0, 0, 0, 1, 1, 1]
    assert step(plain(sheer=STANDARD), "Sheer") == pytest.approx(0, abs=1e-9)
    assert step(plain(sheer=2 * aft), "Sheer") == pytest.approx(0.75 * mean_fore / 2)
    assert step(plain(sheer=2 * fore), "Sheer") == pytest.approx(0.75 * mean_aft / 2)
    assert step(plain(sheer=0.8 * aft + 1.1 * fore), "Sheer") == pytest.approx(0, abs=1e-9)
    assert step(plain(sheer=1.2 * STANDARD), "Sheer") == pytest.approx(0, abs=1e-9)
    assert step(plain(bridge, sheer=1.2 * STANDARD), "Sheer") == pytest.approx(-0.65 * 0.1 * (mean_aft + mean_fore))
    assert step(plain(bridge, sheer=2 * STANDARD), "Sheer") == pytest.approx(-150)


@given(length=st.floats(24, 365), cb=st.floats(0.5, 0.95), slender=st.floats(8, 14), kind=st.sampled_from("AB"))
def test_the_deepest_draught_passes_and_a_millimetre_more_fails(length, cb, slender, kind):
    forecastle = Erection("forecastle", (0.9 * length, length), 2.5)
    ship = plain(forecastle, length=length, depth=length / slender, cb=cb, cwf=(1 + 2 * cb) / 3)
    deepest = freeboard(ship, type=kind).summer_draft
    assert freeboard(ship, type=kind, summer_draft=deepest - 1e-9).passed
    assert not freeboard(ship, type=kind, summer_draft=deepest + 1e-3).passed


def test_deck_line_recess_and_unmanned_barge():
    ship = plain(waterplane_area=2000)
    usual = freeboard(ship, unmanned=True)
    moved = freeboard(ship, unmanned=True, deck_line=-0.2, summer_draft=usual.summer_draft)
    assert (moved.summer, moved.summer_draft, moved[0].margin) == pytest.approx(
        (usual.summer - 200, usual.summer_draft, 0), abs=1e-6
    )
    assert freeboard(ship, unmanned=True, recess_volume=100).summer == pytest.approx(usual.summer + 50)
    assert freeboard(ship, unmanned=True, small_openings=True).summer == pytest.approx(0.75 * usual.summer)


def test_a_box_measures_as_its_plain_numbers():
    houses = [
        hk.Superstructure("Forecastle", x=(108, None), z=(None, 13), kind="forecastle", buoyant=True),
        hk.Superstructure("Bridge", x=(50, 70), y=(-7.6, 7.6), z=(None, 12), buoyant=True),
        hk.Superstructure("Narrow house", x=(20, 40), y=(-5, 5), z=(None, 16), buoyant=True),
        hk.Superstructure("Open poop", x=(0, 15), z=(None, 13), kind="poop"),
    ]
    result = freeboard(hk.Ship(hk.Hull.box(120, 16, 10, 6), superstructures=houses))
    typed = plain(Erection("forecastle", (108, 120), 3), Erection("bridge", (50, 70), 2, 0.95), cb=1, cwf=1)
    assert result.summer == pytest.approx(freeboard(typed).summer)
    assert result.marks["S"] - result.marks["F"] == pytest.approx(1000 * result.summer_draft / 40)


def test_a_coaming_counts_only_when_it_is_named_as_a_trunk():
    hatch = hk.Superstructure("Hatch", x=(12, 108), y=(-6, 6), z=(None, 12.25), kind="coaming", buoyant=True)
    ship = hk.Ship(hk.Hull.box(120, 16, 10, 6), superstructures=[hatch], type="tanker")
    assert step(ship, "Superstructures") == 0
    assert step(ship, "Superstructures", trunks=["Hatch"]) == pytest.approx(-0.52 * (860 + 210 * 35 / 37))


def test_standard_sheer_on_a_mesh_needs_no_correction():
    profile = list(zip(np.linspace(0, 120, 7), 10 + STANDARD, strict=True))
    result = freeboard(wall_sided(profile))
    assert result.calculation().change["Sheer"] == pytest.approx(0, abs=0.01)
    assert result["Bow height"].actual == pytest.approx(7500, abs=0.01)


def test_a_forecastle_drawn_in_the_hull_is_not_taken_for_sheer():
    result = freeboard(wall_sided([(0, 10), (107.5, 10), (107.9, 13), (120, 13)]))
    assert result.summer == pytest.approx(freeboard(plain(Erection("forecastle", (108, 120), 3), cb=1, cwf=1)).summer)


def test_sheer_that_is_too_short_gives_no_bow_height():
    assert freeboard(wall_sided([(0, 10), (110, 10), (120, 12)]))["Bow height"].actual == pytest.approx(5000)


def test_a_lower_freeboard_deck_has_the_hull_above_as_its_superstructure():
    ship = hk.Ship(hk.Hull.box(120, 16, 10, 5), decks={"second": 7}, freeboard={"deck": "second"})
    typed = plain(Erection("bridge", (0, 120), 3), depth=7, cb=1, cwf=1)
    assert freeboard(ship).summer == pytest.approx(freeboard(typed).summer)


def test_the_deepest_loading_is_checked_as_it_floats_at_sea():
    deep = hk.Loading([hk.Mass("all", 1.025 * 120 * 16 * 6.5, (60, 0, 4))], density=1.0)
    ship = hk.Ship(hk.Hull.box(120, 16, 10, 5), loadings={"river": deep})
    assert (freeboard(ship).draft, freeboard(ship).draft_source) == (pytest.approx(6.5), "loading 'river'")
    assert freeboard(ship, summer_draft=4).draft == 4


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: freeboard(hk.Hull.box(20, 5, 2, 1)), "from a length of 24 m"),
        (lambda: freeboard(hk.Ship(hk.Hull.box(80, 9, 3, 2), type="inland")), "sea-going"),
        (lambda: freeboard(plain(length=90), type="B-60"), "over 100 m"),
        (lambda: freeboard(plain(length=250, depth=20), portable_hatch_covers=True), "up to 200 m"),
        (lambda: plain(sheer=1000 * STANDARD), "not mm"),
        (lambda: plain(Erection("poop", (0, 30), 2), Erection("bridge", (20, 60), 2)), "overlap"),
        (lambda: freeboard(hk.Hull.box(80, 9, 5, 2), trunks=["Hatch"]), "Unknown superstructure"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(hk.HullkitError, match=message):
        call()


def test_beyond_the_tables_it_warns_and_stays_continuous():
    with pytest.warns(hk.HullkitWarning, match="flag state"):
        assert step(plain(length=365.01, depth=30), "Table, type B") == pytest.approx(5303, abs=2)


def test_it_joins_check_and_survives_the_ship_file(cli, tmp_path):
    ship = hk.Ship(hk.Hull.box(120, 16, 10, 5), freeboard={"summer_draft": 9, "edition": 1966, "stringer": 0.02})
    hk.save_ship(ship, tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").freeboard == ship.freeboard
    assert [block.checks.passed for block in verdicts(ship)] == [False]
    checked = cli("check", tmp_path / "ship.toml")
    assert checked.status == 1
    assert "Summer freeboard" in checked.out
    assert all(block.checks.passed for block in verdicts(replace(ship, freeboard={"edition": 1966})))


def test_command(cli, tmp_path):
    printed = json.loads(cli("freeboard", "tanker", "--draft", 30, "--json").out)
    assert (printed["type"], printed["passed"]) == ("A", False)
    assert "Sheer" in cli("freeboard", "container", "--plot", tmp_path / "mark.png").out
    assert (tmp_path / "mark.png").stat().st_size > 5000
