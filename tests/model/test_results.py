"""The model's values print briefly, show in a notebook and give tables."""

import math
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.model.basis import BASIS_SHIPS
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.contents import net_capacity
from hullkit.model.profiles import Profile
from hullkit.model.ship import space_names
from public_api import assert_is_a_result

HOLD = hk.Compartment("Hold", x=(5, "midship"), z=(1, None), kind="container")
TANK = hk.Compartment("Tank", x=(30, 40), kind="fuel", deduction=0.02, shape=hk.Box(z=(0, 2)))
STEEL = hk.Mass("steel", 300, (20, 0, 3), extent=(0, 40))
LADEN = hk.Loading([STEEL], {"Tank": hk.Fill(mass=50)}, {"mass_per_teu": 10, "teu": 8})
SHIP = hk.Ship(hk.Hull.box(40, 10, 7, draft=3), [HOLD, TANK], loadings={"laden": LADEN, "empty": hk.Loading()})
BOXES = [
    (f"{2 * bay + 1:02d}{row:02d}{2 * tier + 2:02d}", 10)
    for bay in range(20)
    for row in range(20)
    for tier in range(10)
]
VALUES = [
    SHIP,
    hk.Ship(hk.Hull.box(40, 10, 7)),
    *SHIP.loadings.values(),
    *SHIP.compartments.values(),
    HOLD,
    STEEL,
    hk.Fill(sounding=2, solid=True),
    hk.Opening("vent", (3, 4, 9), space="Hold", area=0.2),
    hk.Superstructure("House", (0, 5), z=(None, "deck + 3")),
    hk.Frames(0.6, {10: 0.7}),
    hk.Stowage(12),
    hk.Stowage(boxes=BOXES),
    BASIS_SHIPS["vlcc"],
    Profile.named("HP200x9"),
]


@pytest.mark.parametrize("value", VALUES, ids=lambda value: type(value).__name__)
def test_a_value_has_the_shape_of_a_result(value):
    assert_is_a_result(value)


@pytest.mark.parametrize("loading", SHIP.loadings)
def test_stowed_containers_are_a_result(loading):
    assert_is_a_result(stowed_containers(SHIP, loading))


def test_stowed_containers_list_each_container():
    frame = stowed_containers(SHIP).to_frame()
    assert (len(frame), frame.mass.sum(), frame.z.min()) == pytest.approx((8, 80, 1 + 2.591 / 2))


def test_two_stows_on_one_axes_are_told_apart():
    axes = Figure().subplots()
    for teu in (8, 3):
        stowed_containers(SHIP, hk.Loading(containers=hk.Stowage(10, teu))).plot(ax=axes)
    assert [text.get_text() for text in axes.get_legend().texts] == ["8 TEU, 80 t", "3 TEU, 30 t"]
    assert len({bars[0].get_facecolor() for bars in axes.containers}) == 2


def test_large_loadings_and_ships_print_in_a_line():
    loading = hk.Loading([hk.Mass(f"item {n}", 1 / 3, (n, 0, 1)) for n in range(500)], containers={"boxes": BOXES})
    assert repr(loading) == (
        "Loading(500 masses of 166.7 t, 0 fills, Stowage(4000 boxes, 40,000.0 t), in water of 1.025 t/m³)"
    )
    assert loading._repr_html_().count("<tr>") < 60
    assert len(loading.to_frame()) == 501
    assert len(loading.containers.to_frame()) == 4000
    assert repr(replace(SHIP, loadings={f"case {n}": LADEN for n in range(300)})).endswith(", 300 loadings)")


def test_a_loadings_table_holds_what_was_given_and_no_more():
    frame = replace(LADEN, fills={"Tank": 0.5}).to_frame().set_index("item")
    assert list(frame.kind) == ["mass", "fill", "containers"]
    assert (frame.mass["steel"], frame.vcg["steel"], frame.fraction["Tank"], frame.mass["Containers"]) == (
        300,
        3,
        0.5,
        80,
    )
    assert math.isnan(frame.mass["Tank"])


def test_a_ships_table_gives_its_particulars():
    values = SHIP.to_frame().set_index("item").value
    assert (values["Length between perpendiculars"], values["Design draught"], values["Compartments"]) == (40, 3, 2)


def test_names_stay_text_in_a_notebook():
    name = "<script>alert(1)</script>"
    for value in (replace(SHIP, name=name), hk.Loading([replace(STEEL, name=name)], name=name)):
        assert "<script" not in value._repr_html_()
        assert "&lt;script" in value._repr_html_()


def test_net_capacity_is_the_moulded_volume_less_the_steel():
    assert net_capacity(SHIP, "Tank") == pytest.approx(10 * 10 * 2 * 0.98)


def test_only_a_permeability_that_was_given_survives_a_change_of_kind():
    given = replace(TANK, permeability=0.95)
    assert (TANK._has_own_permeability, given._has_own_permeability) == (False, True)
    assert (replace(TANK, kind="stores").permeability, replace(given, kind="stores").permeability) == (0.6, 0.95)


@pytest.mark.parametrize("flooded", [10, [0, 10, 20], range(3), 2.5, hk.Box(x=(0, 5)), ["Hold", None]])
def test_what_is_no_name_is_refused_as_flooded(flooded):
    with pytest.raises(hk.HullkitError, match="flooded= takes the name of a compartment"):
        space_names(SHIP, flooded)


def test_many_named_values_print_as_their_names():
    def tanks(count):
        spaces = [hk.Compartment(f"Tank {n}", x=(n / 10, (n + 1) / 10)) for n in range(count)]
        return hk.Ship(SHIP.hull, spaces).compartments

    assert repr(tanks(2)) == repr(dict(tanks(2)))
    assert repr(tanks(20)) == f"<20 by compartment name: {', '.join(map(repr, tanks(20)))}>"
    text = repr(tanks(300))
    assert len(text) < 1100 and text.endswith(f" and {300 - text.count('Tank')} more>")
