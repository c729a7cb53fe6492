import json

import pytest

import hullkit as hk
from hullkit.compliance.stability import verdicts
from hullkit.core.blocks import Picture, Verdicts
from hullkit.output.chapters import stability as section
from hullkit.stability import ballast, loading_at_draft, windage

BOX = hk.Hull.box(100, 20, 12, draft=7)


@pytest.fixture
def stl(tmp_path):
    BOX.mesh.export(tmp_path / "box.stl")
    return tmp_path / "box.stl"


def test_one_command_takes_a_bare_stl_to_a_plot_and_verdicts(cli, stl):
    ran = cli("stability", stl, "--draft", 7, "--kg", 7.5, "--plot", stl.with_suffix(".png"), "--kn")
    assert ran.status == 0
    assert "8 of 8 criteria are met" in ran.out and "0.7619" in ran.out and "Cross curves" in ran.out
    assert stl.with_suffix(".png").read_bytes().startswith(b"\x89PNG")


def test_a_weight_list_in_fresh_water_as_json(cli, stl):
    stl.with_suffix(".csv").write_text("name,mass,lcg,tcg,vcg\nall,14000,50,0,8.2\n")
    ran = cli(
        "stability",
        stl,
        "--weights",
        stl.with_suffix(".csv"),
        "--density",
        1,
        "--criteria",
        "general",
        "--limits",
        "--json",
    )
    document = json.loads(ran.out)
    assert (document["passed"], len(document["criteria"]["checks"]), len(document["limits"]["limits"])) == (False, 6, 7)
    assert document["verdict"] == "fail"
    assert (document["summary"]["draft"], document["port"]["deck_edge_angle"]) == pytest.approx((7, 26.56505))


def test_a_ship_that_capsizes_still_gets_its_verdicts(cli, stl):
    ran = cli("stability", stl, "--draft", 7, "--kg", 12)
    assert "capsizes" in ran.out and "0 of 8 criteria" in ran.out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ((), "--draft and --kg"),
        (("--draft", 7), "need --kg"),
        (("--kg", 7), "needs --draft"),
        (("--kg", 7, "--loading", "a"), "only one"),
    ],
)
def test_the_command_says_what_is_missing(cli, stl, options, words):
    ran = cli("stability", stl, *options)
    assert ran.status == 2 and words in ran.err


def test_the_report_judges_every_loading_even_one_that_sinks():
    loadings = {"good": loading_at_draft(BOX, 7, 7.5), "sunk": hk.Loading([hk.Mass("all", 30000, (50, 0, 5))])}
    ship = hk.Ship(BOX, loadings=loadings)
    blocks = list(section.blocks(ship))
    shown = [(block.title, block.checks.passed) for block in blocks if isinstance(block, Verdicts)]
    assert shown == [(block.title, block.checks.passed) for block in verdicts(ship)]
    assert shown == [("Intact stability: good", True), ("Intact stability: sunk", False)]
    assert sum(isinstance(block, Picture) for block in blocks) == 4


def test_plots_show_the_results_and_keep_names_as_text(tmp_path):
    name = r"$\bad{$"
    ship = hk.Ship(BOX, [hk.Compartment(name, x=(45, 55), z=(0, 2), kind="ballast")], [hk.Opening(name, (50, 9, 12))])
    loading = loading_at_draft(ship, 7, 6)
    curve = hk.gz_curve(ship, loading, [-40, 10, 70])
    assert any(list(line.get_ydata()) == list(curve.gz) for line in curve.plot(tmp_path / "gz.svg").axes[0].lines)
    assert ballast(ship, loading, 7.1).plot(tmp_path / "ballast.png").axes[0].patches[0].get_width() == pytest.approx(
        50
    )
    assert "500 m²" in windage(ship, loading).plot(tmp_path / "wind.pdf").axes[0].get_legend().get_texts()[0].get_text()
