import math
import pickle
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit_geometry.cad.solids import solid_volume

BOX = hk.Hull.box(40, 10, 6)
HOPPER = hk.Prism(section=[(2, 0), (5, 0), (5, 3)])
PIPE = cq.Workplane("YZ").center(2, 3).circle(1).extrude(40)


def volume(ship, name):
    return ship.geometry.compartments[name].volume


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (HOPPER, 45),
        (hk.Prism(plan=shapely.box(0, -4, 40, 4) - shapely.box(12, -1, 14, 1)), 6 * (80 - 4)),
        (hk.Prism(profile=[(10, 0), (20, 6), (20, 0)]), 300),
        (hk.InnerHull(1, bottom=1.5), 10 * 8 * 4.5),
        (hk.Box() - hk.InnerHull(1), 600 - 10 * 8 * 5),
        (hk.Box(y=(4, None)) | hk.Box(z=(None, 1)), 10 * (6 + 9)),
        (PIPE, 10 * math.pi),
        (hk.Box(y=(0, None)) - hk.Solid(PIPE), 300 - 10 * math.pi),
    ],
)
def test_every_shape_in_both_cutters_and_the_ship_file(shape, expected, tmp_path):
    ship = hk.Ship(BOX, [hk.Compartment("A", x=(10, 20), shape=shape)])
    space, body = ship.compartments["A"], ship.geometry.compartments["A"]
    faceting = 2e-4 if space.shape.is_curved else 1e-9
    assert body.volume == pytest.approx(expected, rel=faceting)
    assert solid_volume(ship.geometry.cutter.smooth_solid(space.region, body)) == pytest.approx(expected)
    hk.save_ship(ship, tmp_path / "ship.toml")
    mirror = hk.Ship(BOX, [space.mirrored("A")]).geometry.compartments["A"]
    assert mirror.centre == pytest.approx(np.multiply(body.centre, (1, -1, 1)), abs=1e-4)
    for copy in (hk.load_ship(tmp_path / "ship.toml"), pickle.loads(pickle.dumps(ship))):
        assert volume(copy, "A") == pytest.approx(expected, rel=faceting)


def test_an_inner_hull_keeps_its_clearance_from_a_real_shell():
    hull = hk.example("container").hull
    ship = hk.Ship(hull, [hk.Compartment("inside", x=(30, 235), z=(None, hull.depth - 2), shape=hk.InnerHull(1.5))])
    points, _ = trimesh.sample.sample_surface(ship.geometry.compartments["inside"].to_trimesh(), 400, seed=1)
    triangles = hull.mesh.triangles
    low, high = triangles.min(axis=1) - 1.6, triangles.max(axis=1) + 1.6
    distances = []
    for point in points:
        if len(near := triangles[((low < point) & (point < high)).all(axis=1)]):
            nearest = trimesh.triangles.closest_point(near, np.tile(point, (len(near), 1)))
            distances.append(np.linalg.norm(nearest - point, axis=1).min())
    assert min(distances) == pytest.approx(1.5, rel=0.01)


def test_limits_by_name_and_frame():
    ship = hk.Ship(
        BOX,
        hk.Compartment("W", x=("#5", "engine + 1"), y=("side - 2", None), z=("tank top", "deck")).pair(),
        frames=hk.Frames(0.5, {10: 1.0, 20: 0.6}, origin=1),
        bulkheads={"engine": "#25"},
        decks={"tank top": 1.2},
    )
    port, starboard = ship.compartments.values()
    assert (port.x, port.y, port.z) == ((3.5, 20), (3, None), (1.2, 6))
    assert (starboard.name, starboard.y) == ("WS", (None, -3))
    assert hk.Ship(BOX, [port]).compartments["WP"] == port  # in a ship that lacks the names, the metres stand


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: hk.Ship(BOX, [hk.Compartment("A", x=(0, 10)), hk.Compartment("B", x=(9, 20))]),
            "'A' and 'B' overlap by 60",
        ),
        (
            lambda: hk.Ship(BOX, [hk.Compartment("A", shape=HOPPER), hk.Compartment("B", z=(2, 6))]),
            "'A' and 'B' overlap",
        ),
        (lambda: hk.Ship(BOX, [hk.Compartment("Far", x=(40, 50))]), "'Far' is empty"),
        (lambda: hk.Ship(BOX, [hk.Compartment("A", x=(0, 1)), hk.Compartment("A", x=(1, 2))]), "Two compartments"),
        (lambda: hk.Ship(BOX, [hk.Compartment("A", x=("#3", None))]), "frame table"),
        (lambda: hk.Ship(BOX, openings=[hk.Opening("vent", (1, 1, 7), space="Hold")]), "'vent'.*'Hold'"),
        (lambda: hk.Compartment("A", x=(5, 1)), "'A'.* lower"),
        (lambda: hk.Compartment("A", kind="balast"), "Did you mean 'ballast'"),
        (lambda: hk.Compartment("A", permeability=95), "permeability"),
        (lambda: hk.Prism(section=[(0, 0), (1, 1), (1, 0), (0, 1)]), "simple outline"),
        (lambda: hk.Hull.box(20, -5, 2), "beam"),
    ],
)
def test_mistakes_are_named(make, words):
    with pytest.raises(hk.HullkitError, match=words):
        make()


def test_a_buoyant_coaming_adds_buoyancy_and_floods_with_its_hold():
    hold = hk.Compartment("Hold", x=(15, 25), permeability=1)
    coaming = hk.Superstructure("Hatch", (10, 30), (-3, 3), (None, "deck + 2"), "coaming", buoyant=True)
    ship = hk.Ship(BOX, [hold], superstructures=[coaming])
    deep = hk.Loading([hk.Mass("all", 2400 + 120, (20, 0, 1))], density=1)
    assert hk.equilibrium(ship, deep).draft == pytest.approx(7)
    lighter = hk.Loading([hk.Mass("all", 1800 + 120, (20, 0, 1))], density=1)
    assert hk.equilibrium(ship, lighter, ["Hold"]).draft == pytest.approx(7)
    for change in ({"space": "Hold"}, {"buoyant": False}):
        with pytest.raises(hk.NoEquilibrium):
            hk.equilibrium(replace(ship, superstructures=[replace(coaming, **change)]), lighter, ["Hold"])


@given(st.floats(25, 80), st.floats(7, 20), st.floats(4.5, 12))
def test_with_hull_keeps_the_double_hull_and_leaves_no_gap(length, beam, depth):
    ship = hk.Ship(
        BOX,
        [
            hk.Compartment("Bottom", z=(None, 1)),
            *hk.Compartment("Wing", y=("side - 0.8", None), z=(1, None)).pair(),
            hk.Compartment("Aft", x=(None, "#20"), y=(-4.2, 4.2), z=(1, None)),
            hk.Compartment("Fore", x=(10, 40), y=(-4.2, 4.2), z=(1, 6)),
        ],
        [hk.Opening("vent", (10, 4.5, 6.76))],
        frames=hk.Frames(0.5),
    ).with_hull(hk.Hull.box(length, beam, depth))
    assert sum(volume(ship, name) for name in ship.compartments) == pytest.approx(length * beam * depth)
    assert (volume(ship, "Bottom"), volume(ship, "WingS")) == pytest.approx((length * beam, length * 0.8 * (depth - 1)))
    assert ship.openings["vent"].position == pytest.approx((length / 4, beam / 2 - 0.5, depth + 0.76))
