import pickle
import shutil
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.arrangement import stowed_containers

HOLD = hk.Compartment("H", x=(35.76, 64.24), y=(-4, 4), z=(1.5, None), kind="container")
SHIP = hk.Ship(hk.Hull.box(100, 20, 9.7, draft=5), [HOLD])  # 4 bays: 3 × 3 in the hold, 8 × 3 on deck
LISTED = hk.Stowage(boxes=[("020002", 24.5, 2.896), ("020004", 12), ("050182", 8)])


def stowed(stowage):
    return stowed_containers(SHIP, hk.Loading(containers=stowage))


def test_no_containers_is_an_empty_record():
    boxes = stowed(None)
    assert (boxes.centres.shape, boxes.mass, boxes.teu) == ((0, 3), 0, 0)


def test_a_uniform_weight_fills_the_slots():
    boxes, slots = stowed({"mass_per_teu": 14}), hk.container_slots(SHIP).set_index("code")
    assert (boxes.teu, boxes.mass) == (132, 132 * 14)
    assert boxes.centres == pytest.approx(slots.loc[list(boxes.codes), ["x", "y", "z"]].to_numpy())
    assert stowed(hk.Stowage(14, deck_tiers=1)).teu == 36 + 32
    assert stowed(hk.Stowage(14, deck_tiers=0)).centre == pytest.approx((50, 0, 1.5 + 2.604 + 2.591 / 2))


@given(teu=st.integers(1, 132))
def test_a_part_load_leaves_no_box_in_the_air(teu):
    boxes = stowed(hk.Stowage(10, teu=teu))
    assert (boxes.teu, boxes.on_deck.sum()) == (teu, max(teu - 36, 0))
    assert abs(boxes.centres[:, 1].sum()) < 10  # one box at most has no twin
    assert stowed(hk.Stowage(boxes=dict.fromkeys(boxes.codes, 10))).centres == pytest.approx(boxes.centres)


def test_a_high_cube_lifts_the_box_on_it():
    boxes = stowed(LISTED)
    expected = [(57.12, 0, 1.5 + 1.448), (57.12, 0, 1.5 + 2.909 + 1.2955), (45.947, -1.2315, 10.5 + 1.2955)]
    assert boxes.centres == pytest.approx(np.array(expected))
    assert (boxes.sizes[:, 0].tolist(), boxes.teu) == ([12.192, 12.192, 6.058], 5)


def test_containers_weigh_on_the_ship():
    state = hk.equilibrium(SHIP, hk.Loading([hk.Mass("light", 3000, (50, 0, 4))], containers=hk.Stowage(10, teu=36)))
    assert state.draft == pytest.approx(3360 / 2050)
    assert state.centre_of_gravity[2] == pytest.approx((12_000 + 360 * 5.3995) / 3360)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "exactly one of"),
        ({"mass_per_te": 1}, "Did you mean 'mass_per_teu'"),
        ({"mass_per_teu": 14000}, "kg"),
        ({"mass_per_teu": 14, "teu": 133}, "132 slots"),
        ({"mass_per_teu": 14, "teu": 1.5}, "whole number"),
        ({"boxes": {"010002": 5}, "teu": 1}, "goes with mass_per_teu"),
        ({"boxes": {"010004": 5}}, "empty slot under"),
        ({"boxes": {"010002": 5, "020002": 5}}, "same slot"),
        ({"boxes": {"020002": 5, "010004": 5}}, "cannot stand on a 40 ft"),
        ({"boxes": {"040002": 5}}, "not one 40 ft cell"),
        ({"boxes": {"010902": 5}}, "no slot 010902"),
        ({"boxes": {"010003": 5}}, "cannot exist"),
        ({"boxes": {"aft": 5}}, "not a stowage position"),
        ({"boxes": [("010002", 5, 2.896), ("030002", 5), ("020004", 5)]}, "differ in height"),
        ({"boxes": [("010002", 5, 2.896), ("010004", 5, 2.896), ("010006", 5)]}, "too many high cubes"),
    ],
)
def test_impossible_stows_are_explained(keys, message):
    with pytest.raises(hk.HullkitError, match=message):
        stowed(keys)


@pytest.mark.parametrize(
    "text",
    [
        "position,mass,type\n020002,24.5,40HC\n020004,12,40\n050182,8,20\n",
        "Voyage 12\n\nContainer;Slot;VGM (kg);ISO\nA;20002;24500;45G1\nB;20004;12000;42G1\nC;50182;8000;22G1\n",
        "Bay\tRow\tTier\tWeight [t]\tSize\tType\n2\t0\t2\t24,5\t40\tHC\n2\t0\t4\t12\t40\tDV\n5\t1\t82\t8\t20'\t\n",
        "cell,mass,height (mm)\n0020002,24.5,2896\n02-00-04,12,\n05 01 82,8,2591\nTotal,44.5,\n",
    ],
)
def test_lists_as_people_write_them(tmp_path, text):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8-sig")
    assert hk.Stowage(file=tmp_path / "list.csv") == LISTED


def test_a_workbook_whose_positions_became_numbers(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Position", "Mass", "Type"), (20002, 24.5, "40HC"), (20004, 12, 40), (50182, 8, 20)]:
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    assert hk.Stowage(file=tmp_path / "list.xlsx") == LISTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("position,mass\n010002,24500\n", r"2.*mass \(kg\)"),
        ("position,mass,type\n010002,24,40HC\n", "odd bays"),
        ("position,mass,type\n020002,24,45HC\n", "not known"),
        ("name,mass\nA,24\n", "headed 'position'"),
    ],
)
def test_bad_lists_are_explained(tmp_path, text, message):
    (tmp_path / "list.csv").write_text(text)
    with pytest.raises(hk.HullkitError, match=message):
        hk.Stowage(file=tmp_path / "list.csv")


def test_stowages_survive_saving_and_a_moved_folder(tmp_path):
    loadings = {
        "even": hk.Loading(containers=hk.Stowage(14, teu=50, deck_tiers=1)),
        "list": hk.Loading(containers=LISTED),
    }
    ship = replace(SHIP, loadings=loadings, containers={"conning_position": (5, 0, 30), "open_decks": [(10, 30)]})
    hk.save_ship(ship, tmp_path / "a" / "ship.toml")
    (tmp_path / "a" / "list.csv").write_text("position,mass\n010002,7\n")
    with (tmp_path / "a" / "ship.toml").open("a") as file:
        file.write('\n[loadings.beside]\ncontainers = { file = "list.csv" }\n')
    shutil.move(tmp_path / "a", tmp_path / "b")
    again = hk.load_ship(tmp_path / "b" / "ship.toml")
    assert again.containers == ship.containers
    assert {again.loadings[name] for name in loadings} == set(pickle.loads(pickle.dumps(loadings)).values())
    hk.save_ship(again, tmp_path / "c" / "ship.toml")
    assert stowed_containers(hk.load_ship(tmp_path / "c" / "ship.toml"), "beside").mass == 7


def test_tons_are_read_as_tonnes_with_a_warning(tmp_path):
    (tmp_path / "list.csv").write_text("position,mass (tons)\n010002,24\n")
    with pytest.warns(hk.HullkitWarning, match="metric tonnes"):
        assert hk.Stowage(file=tmp_path / "list.csv").boxes[0].mass == 24
