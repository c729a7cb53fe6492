"""Every spelling of a unit reads alike in every kind of file."""

import typing

import pytest

import hullkit as hk
from hullkit.model.catalogue import read_profiles
from hullkit.model.containers.stowage_list import read_stowage_list
from hullkit.stability import read_masses
from hullkit_geometry.units import METRES, LengthUnit, units_of

# By definition: the international yard and pound of 1959, and tons of 2,240 and 2,000 pounds.
YARD, POUND = 0.9144, 0.45359237 / 1000
LENGTHS = {
    spelling: metres
    for spellings, metres in {
        "m metre metres meter meters": 1,
        "dm decimetre decimetres decimeter decimeters": 0.1,
        "cm centimetre centimetres centimeter centimeters": 0.01,
        "mm millimetre millimetres millimeter millimeters": 0.001,
        "ft foot feet": YARD / 3,
        "in inch inches": YARD / 36,
    }.items()
    for spelling in spellings.split()
}
MASSES = {
    spelling: tonnes
    for spellings, tonnes in {
        "t,MT,te,tonne,tonnes,ton,tons,metric ton,metric tons": 1,
        "kg,kgs,kilogram,kilograms": 0.001,
        "lb,lbs": POUND,
        "LT,long ton,long tons": 2240 * POUND,
        "short ton,short tons": 2000 * POUND,
        "kN": 1 / 9.81,
    }.items()
    for spelling in spellings.split(",")
}
HEADINGS = ("{} ({})", "{} [{}]", "{} {}", "{} in {}")


@pytest.fixture
def file(tmp_path):
    def write(text, name="list.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def test_these_tests_and_the_type_cover_the_table():
    table = {spelling for unit in units_of("length", "mass", "force") for spelling in unit.spellings}
    assert table == {spelling.lower() for spelling in LENGTHS | MASSES}
    assert typing.get_args(LengthUnit) == tuple(METRES)


@pytest.mark.parametrize("unit", LENGTHS)
def test_a_length_in_every_list(file, unit):
    size = 2.5 / LENGTHS[unit]
    for heading in HEADINGS:
        height = heading.format("height", unit)
        (mass,) = read_masses(file(f"name,mass,{heading.format('lcg', unit)},tcg,vcg\nPump,1,{size:f},0,1"))
        (box,) = read_stowage_list(file(f"position,mass,{height}\n010102,20,{size:f}"))
        (flat,) = read_profiles(file(f"shape,{height},web\nflat,{size / 10:f},12"))
        assert (mass.centre[0], box.height, flat.height) == pytest.approx((2.5, 2.5, 250), rel=1e-6)


@pytest.mark.parametrize("unit", LENGTHS)
def test_a_length_in_every_hull_file(file, unit):
    x, y, z = (round(size / LENGTHS[unit], 6) for size in (25, 3, 4))
    corners = "".join(f"v {a} {b} {c}\n" for a in (0, x) for b in (-y, y) for c in (0, z))
    faces = "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
    points = "".join(f"{a},{y},{c}\n" for a in (0, x) for c in (0, z))
    hulls = [
        hk.load_hull(file(f"Offsets ({unit})\nx,0,{z}\n0,{y},{y}\n{x},{y},{y}")),
        hk.load_hull(file(f"x ({unit}),y ({unit}),z ({unit})\n{points}")),
        hk.load_hull(file(f"# units = {unit}\n{corners}{faces}", "a.obj")),
        hk.load_hull(file(corners + faces, "a.obj"), units=unit.upper()),
    ]
    assert [hull.body.volume for hull in hulls] == pytest.approx([600] * 4, rel=1e-6)


@pytest.mark.parametrize("unit", MASSES)
def test_a_mass_in_every_list(file, unit):
    size = 20 / MASSES[unit]
    for heading in HEADINGS:
        weight = heading.format("weight", unit)
        (mass,) = read_masses(file(f"name,{weight},lcg,tcg,vcg\nPump,{size:f},1,0,1"))
        (box,) = read_stowage_list(file(f"position,{weight},height (m)\n010102,{size:f},2.6"))
        assert (mass.mass, box.mass) == pytest.approx((20, 20), rel=1e-6)
    for sign in ("", " ", "·", ".", "-", "*"):
        (mass,) = read_masses(file(f"name,mass,lcg,tcg,vcg,fsm ({unit}{sign}m)\nFuel,1,1,0,1,{size:f}"))
        assert mass.fsm == pytest.approx(20, rel=1e-6)


@pytest.mark.parametrize(
    ("heading", "tonne_metres"),
    [
        ("FSM (ft-LT)", 2240 * POUND * YARD / 3),
        ("FSM [lb ft]", POUND * YARD / 3),
        ("FSM tm", 1),
        ("fsm_kNm", 1 / 9.81),
    ],
)
def test_a_moment(file, heading, tonne_metres):
    (mass,) = read_masses(file(f"name,mass,lcg,tcg,vcg,{heading}\nFuel,1,1,0,1,100"))
    assert mass.fsm == pytest.approx(100 * tonne_metres)


@pytest.mark.parametrize(
    ("heading", "metres"),
    [("KG", 1), ("VCG (KG)", 1), ("KG m", 1), ("KG mm", 0.001), ("KG (ft)", YARD / 3), ("VCG (m above BL)", 1)],
)
def test_kg_is_a_height(file, heading, metres):
    (mass,) = read_masses(file(f"name,mass (kg),lcg,tcg,{heading}\nPump,500,1,0,8"))
    assert (mass.mass, mass.centre[2]) == pytest.approx((0.5, 8 * metres))


def test_tons_with_no_metric_length_beside_them_warn_in_a_stowage_list(file):
    with pytest.warns(hk.HullkitWarning, match="read as metric tonnes"):
        (box,) = read_stowage_list(file("position,mass (tons)\n010102,24"))
    assert box.mass == 24


def test_a_row_of_units_under_the_headings(file):
    (mass,) = read_masses(file("name,mass,lcg,tcg,KG,fsm\n,kgs,m,m,mm,kNm\nFuel,500,1,0,8000,981"))
    assert (mass.mass, mass.centre[2], mass.fsm) == pytest.approx((0.5, 8, 100))


@pytest.mark.parametrize(("heading", "web"), [("t", "12"), ("t mm", "12"), ("t (cm)", "1.2")])
def test_t_is_a_thickness(file, heading, web):
    assert [profile.name for profile in read_profiles(file(f"shape,h,{heading}\nflat,200,{web}"))] == ["FB200x12"]


def test_a_column_may_be_repeated_in_another_unit_only_if_the_two_agree(file):
    text = "position,Weight kgs,Weight lbs\n010102,24000,52911\n010104,12000,26455"
    assert [box.mass for box in read_stowage_list(file(text))] == [24, 12]
    with pytest.raises(hk.HullkitError, match="second column for mass"):
        read_stowage_list(file(text.replace("26455", "4850")))


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_masses, "mass (tons),lcg (in),tcg,vcg\n1,2,0,3", "'tons' is ambiguous"),
        (read_masses, "mass,lcg,tcg,vcg,fsm (ft tons)\n1,2,0,3,4", "'tons' is ambiguous"),
        (read_stowage_list, "position,mass (tons),height (ft)\n010102,20,8.5", "'tons' is ambiguous"),
        (read_masses, "mass (m),lcg,tcg,vcg\n1,2,0,3", "mass in 'm'. Use one of t, "),
        (read_masses, "mass,lcg (kg),tcg,vcg\n1,2,0,3", "lcg in 'kg'. Use one of m, "),
        (read_masses, "mass,lcg (m from FP),tcg,vcg\n1,2,0,3", "'m from fp'.*aft perpendicular"),
        (read_masses, "mass,lcg,tcg,vcg,fsm (m4)\n1,2,0,3,4", "fsm in 'm4'"),
        (read_stowage_list, "position,mass,height (m above BL)\n010102,20,2.6", "height in 'm above bl'"),
        (read_profiles, "shape,height (t),web\nflat,200,12", "height in 't'"),
    ],
)
def test_an_ambiguous_or_wrong_unit_is_refused(file, read, text, message):
    with pytest.raises(hk.HullkitError, match=message):
        read(file(text))
