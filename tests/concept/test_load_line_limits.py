"""The Load Line Convention's figures, from its text, on both sides of each threshold."""

import pytest

from hullkit.concept import Erection, LoadLineShip, freeboard


def ship(length, *erections, cb=0.68, depth=None, **more):
    return LoadLineShip(length=length, depth=depth or length / 12, cb=cb, erections=erections, **more)


def change(particulars, step, **keys):
    return {line.id: line.change for line in freeboard(particulars, **keys).lines}.get(f"freeboard.{step}")


@pytest.mark.parametrize(
    ("length", "type_a", "type_b"), [(24, 200, 200), (100, 1135, 1271), (200, 2612, 3264), (365, 3433, 5303)]
)
def test_28_tables(length, type_a, type_b):
    assert [change(ship(length, depth=length / 8), "table", type=kind) for kind in "AB"] == [type_a, type_b]


@pytest.mark.parametrize(
    ("length", "kind", "floods"), [(150, "A", False), (151, "A", True), (151, "B", False), (101, "B-60", True)]
)
def test_27_which_ships_must_survive_flooding(length, kind, floods):
    assert bool(freeboard(ship(length), type=kind, summer_draft=2).not_checked) is floods


def test_29_short_ships():
    assert change(ship(80), "short_ship") == pytest.approx(7.5 * 20 * 0.35)
    assert change(ship(80, Erection("poop", (0, 28), 2)), "short_ship") == pytest.approx(0, abs=1e-9)
    assert change(ship(100), "short_ship") is change(ship(80), "short_ship", type="A") is None


@pytest.mark.parametrize(("cb", "factor"), [(0.6, 1), (0.8, 1.48 / 1.36), (1.1, 1.68 / 1.36)])
def test_30_block_coefficient(cb, factor):
    assert change(ship(100, cb=cb), "block_coefficient") == pytest.approx(1271 * (factor - 1))


@pytest.mark.parametrize(("length", "rate"), [(96, 200), (120, 250), (240, 250)])
def test_31_depth(length, rate):
    assert change(ship(length, depth=length / 15 + 1), "depth") == pytest.approx(rate)


@pytest.mark.parametrize(
    ("length", "quarterdeck", "others"), [(25, 0.9, 1.8), (75, 1.2, 1.8), (100, 1.5, 2.05), (200, 1.8, 2.3)]
)
def test_33_standard_heights(length, quarterdeck, others):
    heights = [ship(length).standard_height(kind) for kind in ("raised_quarterdeck", "poop")]
    assert heights == pytest.approx([quarterdeck, others])


def test_35_4_a_raised_quarterdeck_counts_up_to_six_tenths():
    assert ship(100).effective_length(Erection("raised_quarterdeck", (0, 80), 2)) == 60


@pytest.mark.parametrize(("length", "deduction"), [(24, 350), (85, 860), (122, 1070), (200, 1070)])
def test_37_1_full_deduction(length, deduction):
    assert change(ship(length, Erection("bridge", (0, length), 2.3)), "superstructures") == pytest.approx(-deduction)


def test_37_2_and_3_percentages():
    def percentage(length):
        return -change(ship(200, Erection("forecastle", (200 - length, 200), 2.3)), "superstructures") / 10.7

    tenths = [percentage(length) for length in range(20, 200, 20)]
    assert tenths == pytest.approx([7, 14, 21, 31, 41, 52, 63, 75.3, 87.7])
    assert [percentage(13.9), percentage(14)] == pytest.approx([0, 4.9])


@pytest.mark.parametrize(("length", "cb", "height"), [(100, 0.6, 4480), (100, 0.92, 3808), (300, 0.68, 7000)])
def test_39_1_bow_height_of_1966(length, cb, height):
    result = freeboard(ship(length, cb=cb), edition=1966, summer_draft=2)
    assert result["freeboard.bow_height"].required == pytest.approx(height)


@pytest.mark.parametrize(("forecastle", "height"), [(6.9, 8000), (7, 10_500)])
def test_39_2_a_forecastle_counts_from_seven_hundredths(forecastle, height):
    particulars = ship(100, Erection("forecastle", (100 - forecastle, 100), 2.5), depth=10)
    assert freeboard(particulars, summer_draft=2)["freeboard.bow_height"].actual == pytest.approx(height)


@pytest.mark.parametrize(("portable", "minimum"), [(False, 50), (True, 150)])
def test_40_2_and_4_minimum_freeboard(portable, minimum):
    covered = ship(24, Erection("bridge", (0, 24), 2), depth=1.6)
    marks = freeboard(covered, unmanned=True, portable_hatch_covers=portable).marks
    assert (marks["S"], marks["T"]) == pytest.approx((minimum, minimum))


@pytest.mark.parametrize(("length", "addition"), [(100, 50), (101, 0)])
def test_40_seasonal_marks(length, addition):
    result = freeboard(ship(length))
    season = 1000 * result.summer_draft / 48
    above_summer = {name: mark - result.summer for name, mark in result.marks.items()}
    assert above_summer == pytest.approx(
        {"TF": -2 * season, "F": -season, "T": -season, "S": 0, "W": season, "WNA": season + addition}
    )
