import numpy as np
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.arrangement import Drawing
from public_api import assert_is_a_result

C = hk.Compartment
HULL = hk.Hull.box(60, 12, 8, draft=4)


@pytest.fixture(scope="module")
def ship():
    spaces = [
        C("Tank $1$", (0, 5), kind="ballast", deduction=0.02),
        C("Engine", (5, 15), z=(1, None), kind="machinery"),
        C("Hold", (15, 56), z=(1, None), kind="container"),
        C("Fore peak", (56, None)),
    ]
    return hk.Ship(HULL, spaces, loadings={"laden": hk.Loading(containers=hk.Stowage(10, teu=12))})


def test_every_result_has_the_one_shape(ship):
    incomplete = hk.arrangement.arrangement_rules(ship)
    failing = hk.arrangement.arrangement_rules(hk.Ship(HULL, [C("All", kind="cargo")]))
    assert (incomplete.verdict, failing.verdict) == ("incomplete", "fail")
    assert incomplete.not_checked == incomplete.skipped
    for result in (
        incomplete,
        failing,
        hk.arrangement.tonnage(ship),
        hk.arrangement.container_dimensions(rows=4, tiers=3, bays=5, double_side=1, double_bottom=1),
        hk.arrangement.stowed_containers(ship, "laden"),
        hk.arrangement.stowed_containers(ship, hk.Loading()),
        hk.arrangement.general_arrangement(ship),
        Drawing(),
    ):
        assert_is_a_result(result)


def test_tonnage_says_whether_it_counts_passengers():
    assert "with no passengers" in repr(hk.arrangement.tonnage(HULL))
    assert "with 120 passengers" in repr(hk.arrangement.tonnage(HULL, cabin_passengers=20, other_passengers=100))


def test_fill_and_free_surface_moment_have_the_names_of_the_other_tables(ship):
    soundings = hk.sounding_table(ship, "Tank $1$", soundings=[2, 6])
    assert list(soundings.fraction) == list(soundings.fill) == pytest.approx([0.25, 0.75])
    assert list(soundings.percent) == pytest.approx([25, 75])
    for frame in (soundings, hk.capacities(ship), hk.arrangement.capacities_by_kind(ship)):
        assert frame.fsm.max() == frame.free_surface_moment.max() == pytest.approx(0.98 * 1.025 * 5 * 12**3 / 12)
        assert frame.attrs["units"]["fsm"] == "t·m"


def test_the_command_prints_each_quantity_once(ship, cli, tmp_path):
    hk.save_ship(ship, tmp_path / "ship.toml")
    for flags in ((), ("--tank", "Tank $1$")):
        words = cli("capacities", tmp_path / "ship.toml", *flags).out.split()
        assert "free_surface_moment" in words
        assert not {"fsm", "fraction", "percent"} & set(words)


def test_the_bay_plan_draws_its_profile_on_the_users_axes(ship):
    figure = Figure()
    own, neighbour = figure.subplots(2)
    place = own.get_position(original=True).bounds
    assert hk.arrangement.bay_plan(ship, "laden", ax=own) is figure
    assert "12 TEU, 120 t" in own.get_title(loc="left")
    assert (figure.axes, own.get_position(original=True).bounds) == ([own, neighbour], place)


def frame(text):
    drawing = Drawing()
    drawing.line([(0, 0), (40, 0), (40, 10), (0, 10)])
    drawing.label(text, 20, 5, height=2)
    return drawing


@pytest.mark.parametrize("inches", [2, 12])
def test_a_drawings_text_keeps_its_size_in_metres_on_any_axes(inches):
    figure = Figure(figsize=(inches, inches))
    axes = figure.subplots()
    frame("HH").plot(ax=axes)
    figure.draw_without_rendering()
    (letters,) = axes.patches
    low, high = axes.transData.inverted().transform(letters.get_window_extent())
    assert high[1] - low[1] == pytest.approx(2, abs=0.01)
    assert (low + high) / 2 == pytest.approx([20, 5], abs=0.15)  # a letter has a little room on its left


def test_a_second_drawing_goes_below_the_first():
    axes = Figure().subplots()
    frame(r"$\nonsense$").plot(ax=axes)
    frame("second").plot(ax=axes)
    first, second = (np.asarray(line.get_ydata()) for line in axes.lines)
    assert (first.min(), first.max()) == (0, 10)
    assert axes.get_ylim()[0] < second.min() < second.max() < 0


def test_a_keyword_that_does_nothing_is_named(ship):
    with pytest.warns(hk.HullkitWarning, match="deadweight is not used"):
        hk.arrangement.arrangement_rules(ship, deadweight=1000)
    with pytest.warns(hk.HullkitWarning, match="fuel is not used"):
        hk.arrangement.inland_layout(hk.Hull.box(60, 9, 3), powered=False, fuel=10)
