"""Other spellings of keywords, keywords that have no effect, and what a type checker makes of them."""

import re
from pathlib import Path

import pytest
import shapely

import hullkit as hk

BOX = hk.Hull.box(20, 6, 4, 2)
TYPED = """\
import numpy as np
import hullkit as hk
hull = hk.Hull.parametric("container", lpp=230, beam=32.2, depth=19, draught=10.8, cb=0.65, lcb=111.6)
hk.Hull.parametric("inland", lpp=85, beam=11.4, depth=3.6, draft=2.5, ends="rake")
hull.lackenby(cp=0.68, lcb=112).scaled(beam=33)
hk.Hull.box(20, 6, 4), hk.Hull.box(lpp=20, beam=6, depth=4)
hk.Hull.from_offsets([0, 10], np.arange(2.0), [[1, None], [2, 3]], draft=1, lpp=10, smooth=False)
hk.load_hull("model.igs", scale=31.6, forward="-x", origin=(3.607, 0, -0.3418), lpp=230, draft=10.8)
hk.Box(x=(0, 10), z=(None, 2.5)) - hk.InnerHull(1) & hk.Prism(section=[(0, 0), (1, 0), (0, 1)])
hk.Hull.parametric("containr", lpp=100)
hk.Hull.parametric("container", beem=17)
hk.load_hull("hull.stl", units="yd")
hk.load_hull("hull.stl", forward="bow")
hk.Hull.from_offsets([0, 10], [0, 1], [[1, 1], [2, 3]], smoth=False)
"""


def test_mypy_accepts_the_manuals_calls_and_rejects_misspellings(tmp_path, monkeypatch):
    from mypy import api

    (tmp_path / "script.py").write_text(TYPED)
    monkeypatch.chdir(Path(hk.__file__).parents[1])
    printed, *_ = api.run([str(tmp_path / "script.py")])
    faulty = set(map(int, re.findall(r"script\.py:(\d+): error", printed)))
    assert faulty == set(range(10, 15)), printed


def test_a_box_takes_lpp_or_length():
    assert hk.Hull.box(lpp=20, beam=6, depth=4, draught=2) == hk.Hull.box(length=20, beam=6, depth=4, draft=2) == BOX
    with pytest.raises(hk.HullkitError, match="two names"):
        hk.Hull.box(lpp=20, length=20, beam=6, depth=4)


def test_a_ship_file_may_say_draught_and_is_saved_with_draft(tmp_path):
    hk.export(BOX, tmp_path / "box.stl")
    for shape in ('form = "box"\nlpp = 20\nbeam = 6\ndepth = 4', 'file = "box.stl"'):
        text = f'version = 1\n[hull]\n{shape}\ndraught = 2\n[[hull.variations]]\nmethod = "scaled"\ndraught = 3\n'
        (tmp_path / "ship.toml").write_text(text)
        ship = hk.load_ship(tmp_path / "ship.toml")
        assert (ship.hull.draft, ship.hull.depth) == (3, 6)
        assert [*ship.hull.recipe.keys, *ship.hull.recipe.steps[0]].count("draft") == 2
        assert "draught" not in str(ship.hull.recipe)
    (tmp_path / "ship.toml").write_text(text.replace("draught = 2", "draught = 2\ndraft = 2"))
    with pytest.raises(hk.HullkitError, match=r"\[hull\]: draught and draft are two names"):
        hk.load_ship(tmp_path / "ship.toml")


@pytest.mark.parametrize(("name", "key"), [("a.stl", "smooth"), ("a.csv", "half")])
def test_a_reading_option_of_another_format_warns_and_is_not_saved(tmp_path, name, key):
    (path,) = hk.export(BOX, tmp_path / name)
    with pytest.warns(hk.HullkitWarning, match=f"{key}=False has no effect"):
        hull = hk.load_hull(path, **{key: False})
    assert hull == hk.load_hull(path)
    assert key not in hull.recipe.keys
    other = "half" if key == "smooth" else "smooth"
    assert hk.load_hull(path, **{other: False}).recipe.keys[other] is False


def test_holes_beside_a_shapely_polygon_warn():
    with pytest.warns(hk.HullkitWarning, match="holes has no effect"):
        prism = hk.Prism(plan=shapely.box(0, 0, 9, 9), holes=[[(1, 1), (2, 1), (1, 2)]])
    assert prism.holes == ()
