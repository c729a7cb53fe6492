"""`flooded`, `trim` and `draught` mean the same in every function that takes them."""

import numpy as np
import pytest

import hullkit as hk
from hullkit.stability import cross_curves, immersed_sections, loading_at_draft

BOX = hk.Hull.box(100, 20, 8)
SHIP = hk.Ship(
    BOX,
    [
        hk.Compartment("Aft", x=(None, 40)),
        hk.Compartment("Hold", x=(40, 92)),
        hk.Compartment("Peak", x=(92, None)),
    ],
    superstructures=[
        hk.Superstructure("Forecastle", x=(85, None), z=(None, 12), kind="forecastle", buoyant=True),
        hk.Superstructure("Coaming", x=(50, 80), y=(-5, 5), z=(None, 9), kind="coaming", buoyant=True, space="Hold"),
        hk.Superstructure("House", x=(5, 15), z=(None, 14)),
    ],
)
LOADING = loading_at_draft(SHIP, 6, 5)
BOW = hk.Box(x=(95, None))


@pytest.mark.parametrize("flooded", [BOW, ["Peak", "Forecastle"], [SHIP.superstructures["Forecastle"], "Peak"]])
def test_what_a_damage_case_floods_gives_the_same_position_everywhere(flooded):
    expected = hk.damage.damage_case(SHIP, LOADING, BOW).state
    assert expected.flood_water["Forecastle"] > 10
    for state in (hk.equilibrium(SHIP, LOADING, flooded), hk.girder_loads(SHIP, LOADING, flooded).state):
        assert (state.draft, state.trim, state.gm) == pytest.approx((expected.draft, expected.trim, expected.gm))
        assert dict(state.flood_water) == pytest.approx(dict(expected.flood_water))
    assert hk.gz_curve(SHIP, LOADING, [0], flooded).pitch[0] == pytest.approx(expected.waterplane.pitch)


def test_a_holed_forecastle_loses_its_buoyancy_along_the_ship():
    state = hk.equilibrium(SHIP, LOADING, BOW)
    middles = np.arange(0.05, 100, 0.1)
    volume = 0.1 * immersed_sections(SHIP, state, middles)[:, 0].sum()
    assert 1.025 * volume == pytest.approx(state.displacement)
    assert hk.girder_loads(SHIP, LOADING, BOW).shear[-1] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(
    ("flooded", "words"),
    [
        ("House", "not buoyant"),
        ("Coaming", "floods with 'Hold'"),
        ("Hodl", "Did you mean 'Hold'"),
        (hk.Box(x=(200, 210)), "reaches no compartment"),
        (3, "names of spaces"),
        ([BOW], "one shape"),
    ],
)
def test_what_cannot_flood_is_refused(flooded, words):
    with pytest.raises(hk.HullkitError, match=words):
        hk.equilibrium(SHIP, LOADING, flooded)


@pytest.mark.parametrize("flooded", [["Hold"], "Hold", BOW])
def test_spaces_in_the_place_of_heels_are_sent_to_flooded(flooded):
    with pytest.raises(hk.HullkitError, match="write flooded="):
        hk.gz_curve(SHIP, LOADING, flooded)


def test_free_trim_has_two_spellings():
    def levers(**keys):
        return hk.gz_curve(SHIP, LOADING, [40], **keys).gz[0]

    def kn(**keys):
        return cross_curves(SHIP, draughts=[6], heels=[40], **keys).kn[0, 0]

    for lever in (levers, kn):
        assert lever() == lever(trim="free") == lever(free_trim=True)
        assert lever(trim="fixed") == lever(free_trim=False) != pytest.approx(lever())
    assert "fixed trim" in repr(cross_curves(SHIP, [6], trim="fixed"))


def test_a_trim_cannot_be_both_free_and_held():
    with pytest.raises(hk.HullkitError, match="Give only one"):
        hk.gz_curve(SHIP, LOADING, trim=1, free_trim=True)
    with pytest.raises(hk.HullkitError, match="Give only one"):
        cross_curves(SHIP, trim="free", free_trim=False)
