import json
from dataclasses import asdict, replace

import pytest

import hullkit as hk
from hullkit.concept import Particulars, lightship, weight_balance
from hullkit.output.chapters import weights as section
from validation.weights import grid_ratios, inland

COASTER = Particulars(lpp=135, beam=22, depth=11.5, draft=8, cb=0.66, erections=15 * 2.5, houses=14 * 14)
VOYAGE = {
    "power": 9500, "rpm": 127, "speed": 19, "steel_coefficient": 0.036, "outfit_coefficient": 0.36, "sfoc": 180,
    "deadweight": 10500, "range": 10000, "payload": 0.55 * 16073.64,
}  # fmt: skip
SINE = inland(55.3, 9, 3, 1.6, 0.9)
SECTION = {"hatch_breadth": 6.5, "coaming_height": 0.6, "double_bottom": 0.6, "inner_bottom_breadth": 6.5}
outside_range = pytest.mark.filterwarnings("ignore:.*outside its range")


def test_the_balance_matches_a_separate_calculation():
    balance = weight_balance(COASTER, **VOYAGE)
    expected = {
        "steel": 3439.8,
        "main engine": 450.064,
        "other machinery": 420.006,
        "outfit": 1069.2,
        "reserve": 194.571,
    }
    expected |= {"fuel": 990, "crew": 3.4, "stores": 4.38596, "ballast": 597.362}
    assert {name: balance.breakdown().mass[name] for name in expected} == pytest.approx(expected, rel=1e-4)
    assert balance.breakdown().mass.sum() == pytest.approx(16073.64)
    assert balance.passed


@pytest.mark.parametrize(
    ("change", "failure"),
    [
        ({"deadweight": 10650}, "Reserve, lower limit"),
        ({"deadweight": 10300}, "Reserve, upper limit"),
        ({"payload": 9600}, "Ballast"),
    ],
)
def test_each_check_of_the_balance_can_fail(change, failure):
    balance = weight_balance(COASTER, **VOYAGE | change)
    assert [check.name for check in balance.failures] == [failure]
    assert len(balance.plot().axes) == 2


@outside_range
@pytest.mark.parametrize(("area", "mass"), [(1, 155.794), (2, 136.968), (3, 118.142)])
def test_the_scantling_algorithm_matches_a_separate_calculation(area, mass):
    found = lightship(SINE, "michalski_scantlings", navigation_area=area, section=SECTION, power=0)
    assert (found.steel, found.hull_vcg) == pytest.approx((mass, 1.23142), rel=1e-5)


@outside_range
def test_a_single_hull_worked_by_hand():
    # Deck 0.5265 cm, f4 0.02161, W3 = W2 x 9 / 2.5 governs, f6 1.7833e-4 and f8 1.412.
    modulus = 0.5265 * 2.4 * 9 / (0.02161 * 1.42) * 3.6
    area = 1.78333e-4 * modulus / 3 * 1.42 * (1 + 1.34 / 3)
    found = lightship(
        SINE, "michalski_scantlings", section=SECTION | {"double_bottom": 0, "double_side": False}, power=0
    )
    assert (found.steel, found.hull_vcg) == pytest.approx((7.85 * area * 55.3 * 1.412, 1.5), rel=1e-4)


@outside_range
def test_liquid_cargo_and_gearbox():
    found = lightship(inland(56.5, 9, 3, 1.6, 0.9), cargo="liquid", power=620)
    assert (found.steel, found.hull_vcg, found.parts["gearbox"]) == pytest.approx(
        (112.837, 1.43162, 4 * 620 / 1500), rel=1e-5
    )


@pytest.mark.parametrize(
    ("cargo", "hatches", "spread"),
    [("dry", False, (0.82, 1.15)), ("liquid", True, (0.64, 1.48)), ("liquid", False, (0.94, 1.67))],
)
def test_the_two_inland_methods_differ_as_the_manual_says(cargo, hatches, spread):
    ratios = grid_ratios(cargo, hatches)
    assert (len(ratios), round(min(ratios), 2), round(max(ratios), 2)) == (972, *spread)


@outside_range
def test_an_inland_section_is_measured_on_the_model():
    hold = hk.Compartment("Hold", x=(8, 50), y=(-3.25, 3.25), z=(0.6, None), kind="cargo")
    coaming = hk.Superstructure("Hatch", x=(8, 50), y=(-3.25, 3.25), z=(None, 3.6), kind="coaming")
    ship = hk.Ship(
        hk.Hull.box(55.3, 9, 3, 1.6), [hold], superstructures=[coaming], type="inland", frames=hk.Frames(0.55)
    )
    typed = lightship(replace(SINE, cb=1), "michalski_scantlings", section=SECTION | {"frame_spacing": 0.55}, power=0)
    assert lightship(ship, "michalski_scantlings", power=0).steel == pytest.approx(typed.steel)


@pytest.mark.parametrize("way", ["same", "deadweight", "volume", "components"])
def test_a_basis_ship_scales_to_itself(way):
    basis = hk.concept.BASIS_SHIPS["lng"]
    cb = basis.displacement / (1.025 * 1.002 * 266 * 43.4 * 11.4)
    keys = {"speed": 19.5} if way == "components" else {}
    found = lightship(Particulars(lpp=266, beam=43.4, depth=26, draft=11.4, cb=cb), f"basis_{way}", basis="lng", **keys)
    assert (found.steel, found.outfit, found.machinery) == pytest.approx((21600, 6200, 3200))


def test_a_box_carries_its_steel_by_the_area_of_its_plating():
    found = lightship(hk.Ship(hk.Hull.box(100, 16, 8, 5), type="tanker"), "watson", power=0, reserve=0)
    blocks = [mass.mass for mass in found.masses if mass.name.startswith("steel")]
    assert blocks[0] / blocks[1] == pytest.approx((5 * 48 + 128) / (5 * 48))
    assert (sum(blocks), found.centre[0]) == pytest.approx((found.steel, 50))


@outside_range
@pytest.mark.parametrize(
    ("name", "kind", "speed"),
    [("container", "container", 22), ("tanker", "tanker", 15), ("tanker", "bulk_carrier", 14), ("inland", "inland", 7)],
)
def test_an_estimate_becomes_the_ships_lightship(name, kind, speed):
    ship = replace(hk.example(name), type=kind, weights={})
    found = lightship(ship, speed=speed)
    state = hk.equilibrium(ship.with_lightship(found.masses), hk.Loading(found.masses))
    assert state.displacement == pytest.approx(found.mass)
    assert state.centre_of_gravity == pytest.approx(found.centre, abs=1e-6)
    assert 0.38 < found.centre[0] / ship.hull.lpp < 0.51
    assert 0.45 < found.centre[2] / ship.hull.depth < 0.75


def test_steel_can_come_from_the_midship_section():
    ship = hk.example("tanker")
    found = lightship(ship, "midship_section", speed=15)
    assert found.steel == pytest.approx(hk.structure.steel_mass(ship).mass)
    assert sum(mass.mass for mass in found.masses) == pytest.approx(found.mass)


def test_the_comparison_keeps_warnings_and_lacks_as_notes():
    table = hk.concept.compare_lightships(replace(COASTER, type="container"), speed=19)
    assert list(table.index) == ["watson", "basis_deadweight", "basis_volume", "basis_components"]
    assert "needs the engine" in table.note["watson"]
    assert "outside its range" in table.note["basis_volume"]
    assert table.mass.isna().tolist() == [True, False, False, False]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lightship(COASTER), "needs the engine"),
        (lambda: lightship(COASTER, "wattson"), "watson"),
        (lambda: lightship(COASTER, "basis_volume"), "no built-in basis"),
        (lambda: lightship(COASTER, basis={"lpp": 100}), "lacks beam"),
        (lambda: lightship(COASTER, basis="vlc"), "Did you mean 'vlcc'"),
        (lambda: weight_balance(COASTER, power=9000, rpm=120), "deadweight .* and range"),
        (lambda: weight_balance(COASTER, **VOYAGE | {"deadweight": 20000}), "between 0 and the displacement"),
        (
            lambda: lightship(inland(50, 10, 4, 2.5, 0.8), "michalski_scantlings", section={"hatch_breadth": 10}),
            "must fit",
        ),
        (lambda: replace(hk.concept.BASIS_SHIPS["vlcc"], deadweight=27950), "one loading"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(hk.HullkitError, match=message):
        call()


def test_a_basis_ship_survives_the_ship_file(cli, tmp_path):
    basis = asdict(replace(hk.concept.BASIS_SHIPS["vlcc"], name="Ours"))
    ship = hk.Ship(hk.Hull.box(100, 16, 8, 5), weights={"basis": basis, "section": SECTION, "range": 9000})
    hk.save_ship(ship, tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").weights == ship.weights
    assert (
        "from Ours"
        in cli("size", "cargo", "--speed", 15, "--deadweight", 250000, "--basis", tmp_path / "ship.toml").out
    )


def test_report_and_command(cli, tmp_path):
    ship = replace(hk.example("container"), weights={"range": 15000, "speed": 22})
    assert [type(block).__name__ for block in section.blocks(ship)].count("Picture") == 2
    out = tmp_path / "estimated.toml"
    printed = json.loads(cli("weights", "container", "--speed", 22, "--json", "--save", out).out)
    assert sum(mass.mass for mass in hk.load_ship(out).lightship) == pytest.approx(printed["lightship"]["mass"])
    assert "exists already" in cli("weights", "container", "--save", out).err
