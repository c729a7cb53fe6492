"""The ship file and the tables take "draught" for "draft", and leave the user's own names alone."""

import re
from pathlib import Path

import pytest

import hullkit as hk
from hullkit.model.basis import BASIS_SHIPS, BasisShip

EVERY_KEY = Path(__file__).with_name("every_key.toml")
BOX = hk.Hull.box(40, 10, 6)
HULL = 'version = 1\n[hull]\nform = "box"\nlpp = 40\nbeam = 10\ndepth = 6\n'


def loaded(tmp_path, text):
    (tmp_path / "ship.toml").write_text(text, encoding="utf-8")
    return hk.load_ship(tmp_path / "ship.toml")


def test_every_draft_in_a_file_may_be_a_draught_and_is_saved_as_draft(tmp_path):
    text, count = re.subn("draft", "draught", EVERY_KEY.read_text(encoding="utf-8"))
    ship = loaded(tmp_path, text)
    assert ship == hk.load_ship(EVERY_KEY)
    hk.save_ship(ship, tmp_path / "saved.toml")
    saved = (tmp_path / "saved.toml").read_text(encoding="utf-8")
    assert (saved.count("draft"), saved.count("draught")) == (count, 0)


def test_a_variation_takes_a_draught(tmp_path):
    hull = loaded(tmp_path, f'{HULL}draught = 3\n[[hull.variations]]\nmethod = "scaled"\ndraught = 4\n').hull
    assert (hull.draft, hull.depth) == pytest.approx((4, 8))


def test_a_basis_ship_takes_draughts():
    keys = {key.replace("draft", "draught"): value for key, value in vars(BASIS_SHIPS["vlcc"]).items()}
    assert BasisShip(**keys) == hk.Ship(BOX, weights={"basis": keys}).weights.basis == BASIS_SHIPS["vlcc"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("draft = 3\ndraught = 3", r"\[hull\].*draft and draught are two names"),
        ("[freeboard]\nsummer_draft = 3\nsummer_draught = 3", "freeboard: summer_draft and summer_draught are two"),
        ("[weights.basis]\ndraft = 3\ndraught = 3", "draft and draught are two names"),
        ("[freeboard]\nsumer_draught = 3", r"freeboard\.sumer_draught\. Did you mean 'summer_draft'"),
        ("[compartments.A]\ndraught = 3", "Unknown key 'draught'"),
    ],
)
def test_both_spellings_or_a_wrong_one_are_refused_as_typed(tmp_path, text, words):
    with pytest.raises(hk.HullkitError, match=words):
        loaded(tmp_path, HULL + text)


def test_the_users_own_names_are_never_respelled(tmp_path):
    ship = loaded(
        tmp_path,
        HULL
        + """
        [decks]
        draught = 3
        draft = 4
        [compartments]
        draught = { kind = "ballast", z = ["shell", "draught"] }
        draft = { z = ["draft", "shell"] }
        [loadings.draught]
        masses.draught = { mass = 500, centre = [20, 0, 2] }
        fills = { draught = 0.5 }
        [subdivision]
        penetrations = { draught = 1 }
        heights = { draught = "draught" }
        """,
    )
    loading = ship.loadings["draught"]
    assert list(ship.decks) == list(ship.compartments) == ["draught", "draft"]
    assert (loading.masses[0].name, dict(loading.fills)) == ("draught", {"draught": 0.5})
    assert (ship.subdivision.penetrations, ship.subdivision.heights) == ((("draught", 1),), (("draught", "draught"),))
