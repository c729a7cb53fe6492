"""The meshes that go to the renderers, measured without the kernel that computed the state."""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.output.scenes.sessions import open_session
from hullkit_viewer.curvature import gaussian_curvature
from hullkit_viewer.meshes import Mesh, area_vectors, smooth


def parts(frame, *prefixes):
    return [part.mesh for part in frame.parts if part.name.startswith(prefixes)]


def on_earth(frame, points):
    return points @ frame.to_earth[:3, :3].T + frame.to_earth[:3, 3]


def enclosed(meshes):
    """From a point off the ship, so that a missing or inverted face shows."""
    corners = np.concatenate([np.empty((0, 3, 3)), *(mesh.vertices[mesh.cells] for mesh in meshes)])
    return np.linalg.det(corners - (7, 50, -90)).sum() / 6


def drawn_flood(frame, name):
    return enclosed(parts(frame, f"flood/{name}/", f"flood surface/{name}/"))


def centreline_crossings(frame):
    """(n, 3): where the drawn waterline crosses y = 0, from aft to fore."""
    (mesh,) = parts(frame, "waterline")
    a, b = mesh.vertices[mesh.cells.T]
    crosses = (a[:, 1] < 0) != (b[:, 1] < 0)
    a, b = a[crosses], b[crosses]
    points = a + (b - a) * (a[:, 1] / (a[:, 1] - b[:, 1]))[:, None]
    return points[np.argsort(points[:, 0])]


@pytest.mark.parametrize("offset", [0.0, -13.0, 1000.0])
def test_waterline_meets_the_reported_end_draughts(make_pontoon, offset):
    ship = make_pontoon(offset)
    state = hk.equilibrium(ship, "laden", ["Wing"])
    assert state.heel > 5 and state.trim < -0.05
    frame = open_session(ship, state).frame
    ends = [(offset, 0, state.draft_aft), (offset + 60, 0, state.draft_fwd)]
    assert centreline_crossings(frame) == pytest.approx(np.array(ends), abs=1e-6)
    assert on_earth(frame, np.array(ends))[:, 2] == pytest.approx(0, abs=1e-9)
    starboard, port = on_earth(frame, np.array([(offset, -6, 0), (offset, 6, 0)]))
    assert starboard[2] < port[2]
    readings = dict(frame.panel.readings)
    assert readings["Draught aft"] == f"{state.draft_aft:.2f} m"
    assert readings["Trim by the head"] == f"{-state.trim:.2f} m"
    assert readings["Heel to starboard"] == f"{state.heel:.2f}°"


def test_real_hull_has_the_reported_draughts_and_water(real_hulls):
    hull = hk.load_hull(real_hulls / "dtmb5415.stl", lpp=142, draft=6.15)
    ship = hk.Ship(hull, [hk.Compartment("Side", x=(90, 110), y=(None, 0), permeability=0.85)])
    state = hk.equilibrium(ship, hk.Loading([hk.Mass("ship", 8600, (70.3, 0, 7.2))]), ["Side"])
    assert state.heel > 3 and state.trim < -0.5
    frame = open_session(ship, state).frame
    x, _, z = centreline_crossings(frame).T
    line = np.polynomial.Polynomial.fit(x, z, 1)
    assert line(np.array([hull.x_ap, hull.x_fp])) == pytest.approx([state.draft_aft, state.draft_fwd], abs=1e-6)
    assert 0.85 * drawn_flood(frame, "Side") == pytest.approx(state.flood_water["Side"], rel=1e-9)


@given(st.sets(st.sampled_from(["Aft", "Wing", "Side", "Fore"]), max_size=2), st.floats(-50, 50))
def test_each_body_of_water_has_the_reported_volume_and_a_level_surface(ship, flooded, heel):
    session = open_session(ship, loading="light", flooded=sorted(flooded), heel=heel)
    frame, sea = session.frame, session.situation.sea
    assert sea.heel == pytest.approx(heel)
    total = 0.0
    for name in flooded:
        total += ship.compartments[name].permeability * drawn_flood(frame, name)
    assert float(dict(frame.panel.readings)["Flood water"].split()[0].replace(",", "")) == pytest.approx(
        total, abs=0.051
    )
    assert enclosed(parts(frame, "liquid/Fuel", "liquid surface/Fuel")) == pytest.approx(0.5 * 16 * 6 * 2)
    for mesh in parts(frame, "flood surface", "waterline") + [p.mesh for p in frame.parts if p.name == "sea"]:
        assert on_earth(frame, mesh.vertices)[:, 2] == pytest.approx(0, abs=1e-7)
    (fuel,) = parts(frame, "liquid surface/Fuel")
    assert np.ptp(on_earth(frame, fuel.vertices)[:, 2]) < 1e-7


def test_container_ship_water_includes_what_stands_in_the_coamings():
    ship = hk.example("container")
    holds = [name for name, space in ship.compartments.items() if space.kind == "container"][2:4]
    session = open_session(ship, flooded=holds, heel=55)
    from hullkit.flotation.condition import Condition
    from hullkit.stability.equilibrium import equilibrium_at

    # The loading lies between the partial and the deepest draught, where SOLAS gives the holds 0.80.
    spaces = [replace(space, permeability=0.8) if name in holds else space for name, space in ship.compartments.items()]
    ship = replace(ship, compartments=spaces)
    condition = Condition(ship, None, holds)
    state = equilibrium_at(condition, condition.hold(np.radians(np.linspace(0, 55, 12)), condition.upright)[-1])
    for name in holds:
        assert len(parts(session.frame, f"flood/{name}/")) > 1
        drawn = ship.compartments[name].permeability * drawn_flood(session.frame, name)
        assert drawn == pytest.approx(state.flood_water[name], rel=1e-6)


def test_flooding_in_time_draws_the_water_of_each_step(ship):
    history = hk.damage.flood_in_time(ship, "laden", {"Wing": 0.2})
    session = open_session(ship, history)
    times = session.timeline.times
    assert len(times) > 10 and times[0] == 0 and times[-1] == history.time
    for moment in range(len(times)):
        session.act("time", moment)
        expected = history.at(times[moment]).flood_water["Wing"]
        assert 0.95 * drawn_flood(session.frame, "Wing") == pytest.approx(expected, rel=1e-6, abs=1e-6)
    session.act("time", 3)
    (surface,) = parts(session.frame, "flood surface")
    assert on_earth(session.frame, surface.vertices)[:, 2].max() < -1


def test_the_sea_stops_at_the_hull(ship):
    frame = open_session(ship, loading="laden", heel=10).frame
    surface = next(part.mesh for part in frame.parts if part.name == "sea")
    length, breadth, _ = np.ptp(on_earth(frame, surface.vertices), axis=0)
    hole = length * breadth - np.linalg.norm(area_vectors(surface), axis=1).sum() / 2
    assert hole == pytest.approx(60 * 12 / abs(frame.to_earth[2, 2]), rel=1e-6)


def test_b_lies_under_g_and_openings_turn_red_under_water(ship):
    state = hk.equilibrium(ship, "laden", ["Wing"])
    frame = open_session(ship, state).frame
    b, g = (on_earth(frame, np.array(next(m.position for m in frame.marks if m.symbol == s))) for s in "BG")
    assert b[:2] == pytest.approx(g[:2], abs=1e-6) and b[2] < g[2]
    # A box turns about its centreline until the deck edge dips; this vent is 0.2 m above that edge.
    for heel, low_vent in ((25, "dry"), (35, "wet"), (-35, "dry")):
        marks = open_session(ship, loading="laden", heel=heel).frame.marks
        symbols = {mark.name: mark.symbol for mark in marks if mark.group == "openings"}
        assert symbols == {"low vent": low_vent, "high vent": "dry"}


@pytest.mark.parametrize("heel", [12, -12])
def test_the_panels_curve_is_the_wall_sided_one_towards_the_heel(heel):
    loading = hk.Loading([hk.Mass("ship", 1.025 * 60 * 12 * 3, (30, 0, 4))])
    panel = open_session(hk.Hull.box(60, 12, 6), loading=loading, heel=heel).frame.panel
    assert ("starboard" if heel > 0 else "port") in panel.curve.x_label and panel.curve.mark == pytest.approx(12)
    angles = np.radians(panel.curve.x[panel.curve.x < 26])
    assert panel.curve.y[: len(angles)] == pytest.approx(np.sin(angles) * (1.5 + 2 * np.tan(angles) ** 2))
    gz = math.sin(math.radians(12)) * (1.5 + 2 * math.tan(math.radians(12)) ** 2)
    assert panel.notes[0].startswith(f"GZ {gz:.3f} m, righting moment {gz * 2214:.1f} t·m")


def test_a_section_lays_the_water_open(ship):
    session = open_session(ship, loading="light", flooded="Hold", section=("x", 20))
    (face,) = parts(session.frame, "flood section")
    assert np.linalg.norm(area_vectors(face), axis=1).sum() / 2 == pytest.approx(
        12 * session.situation.sea.draft_at(20)
    )
    assert (face.vertices @ session.frame.section[:3] < session.frame.section[3]).all()


def test_gaussian_curvature_of_a_torus():
    torus = trimesh.creation.torus(5, 2, 120, 80)
    mesh = smooth(Mesh(np.array(torus.vertices), np.array(torus.faces)))
    radius = np.hypot(*mesh.vertices[:, :2].T)
    # Within 1 % of the largest value, on a mesh of 3° to 4.5° steps.
    assert gaussian_curvature(mesh) == pytest.approx((radius - 5) / (4 * radius), abs=0.01 / 6)


def test_knuckles_and_cylinders_are_developable():
    cylinder = trimesh.creation.cylinder(3, 10, sections=48)
    assert gaussian_curvature(smooth(Mesh(np.array(cylinder.vertices), np.array(cylinder.faces)))) == pytest.approx(0)
