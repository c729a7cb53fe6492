"""What each control does, without drawing."""

from dataclasses import replace

import numpy as np
import pytest
import trimesh

import hullkit as hk
from hullkit.output.scenes.sessions import open_session
from hullkit_viewer.camera import VIEWS, Camera
from hullkit_viewer.composing import visible
from hullkit_viewer.controls import controls_of


@pytest.fixture
def session(ship):
    return open_session(ship, afloat=True)


def control(session, name):
    return next(control for control in controls_of(session) if control.name == name)


def space_seen_at(session, point):
    frame = session.frame
    camera = Camera.fit(session.look.view, frame, 2)
    return session.space_at(*camera.ray(*camera.project((frame.to_earth @ (*point, 1))[None, :3])[0]))


def test_a_tick_floods_and_a_second_restores(ship, session):
    intact = session.frame.panel
    assert intact.caption == "laden · intact"
    with pytest.warns(hk.HullkitWarning, match="outside its range") as cautions:
        assert (intact.tone == "good") == hk.intact_criteria(ship, "laden").passed
    assert str(cautions[0].message) in intact.notes
    session.act("flood", "Wing")
    result = hk.damage.damage_case(ship, "laden", ["Wing"])
    assert session.situation.sea.heel == pytest.approx(result.state.heel)
    assert f"s = {result.s:.3f}" in session.frame.panel.verdict
    assert session.frame.panel.curve.y == pytest.approx(result.gz)
    assert [option.value for option in control(session, "flood").options if option.chosen] == ["Wing"]
    session.act("flood", "Wing")
    assert session.frame.panel.readings == intact.readings


def test_loading_and_forced_heel(ship, session):
    session.act("loading", "light")
    assert session.situation.sea.draft_at(30) == pytest.approx(hk.equilibrium(ship, "light").draft)
    session.act("heel", -20)
    assert session.situation.sea.heel == pytest.approx(-20) and session.frame.panel.tone == "plain"
    session.act("release")
    assert session.situation.sea.heel == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("loading", "flooded", "fate", "lowest"),
    [
        ("laden", ["Hold", "Aft"], "sinks", (0, 0, 6)),
        ("laden", ["Hold", "Wing", "Side", "Fuel", "Fore"], "sinks", (60, 0, 6)),
        ("top-heavy", ["Wing"], "capsizes", (30, -6, 6)),
        ("top-heavy", ["Side"], "capsizes", (30, 6, 6)),
    ],
)
def test_a_lost_ship_is_shown_and_said_to_be(ship, loading, flooded, fate, lowest):
    with pytest.raises(hk.NoEquilibrium, match=fate):
        hk.equilibrium(ship, loading, flooded)
    session = open_session(ship, loading=loading, flooded=flooded)
    panel = session.frame.panel
    assert (panel.verdict, panel.tone, panel.readings) == (f"The ship {fate}", "bad", ())
    assert "illustration" in panel.notes[-1]
    assert session.situation.sea.height(lowest) < -1
    assert not [mark for mark in session.frame.marks if mark.group == "centres"]
    session.act("restore")
    assert session.frame.panel.readings


def test_an_intact_ship_that_capsizes_falls_to_its_heavy_side(ship):
    session = open_session(ship, loading=hk.Loading([hk.Mass("ship", 2100, (30, 0.5, 7))]))
    assert session.frame.panel.verdict == "The ship capsizes" and session.situation.sea.heel < -90


def test_a_state_that_flooding_would_go_on_from_gets_no_verdict(ship):
    ship = replace(ship, subdivision={"cross_connections": [{"spaces": ["Wing", "Side"]}]})
    state = hk.equilibrium(ship, "laden", ["Wing"])
    session = open_session(ship, state)
    assert session.situation.sea == state.waterplane
    assert session.frame.panel.verdict == "Not the final position" and "Side" in session.frame.panel.notes[0]
    assert set(open_session(ship, loading="laden", flooded="Wing").situation.flooded) == {"Wing", "Side"}


def test_playing_runs_to_the_end_and_stops(ship, session):
    session.act("play")
    assert "Flood a compartment first" in session.message and not session.playing
    session.act("flood", "Wing")
    final = session.situation.sea.heel
    session.act("play")
    heels = [session.situation.sea.heel]
    while session.playing:
        session.act("advance")
        heels.append(session.situation.sea.heel)
    assert heels == sorted(heels) and heels[0] == pytest.approx(0, abs=1e-6)
    assert heels[-1] == pytest.approx(final, abs=0.01)
    assert session.frame.panel.verdict.startswith("At rest") and "hole of 0.1 m²" in session.frame.panel.notes[1]


def test_a_flooding_that_ends_in_loss_ends_by_saying_so(ship):
    session = open_session(ship, loading="top-heavy", flooded="Wing")
    session.act("play")
    assert "'low vent', which stayed shut" in session.frame.panel.notes[-1]
    session.act("time", len(session.timeline.times) - 1)
    assert session.frame.panel.verdict.startswith("The ship capsizes after")


@pytest.mark.filterwarnings("ignore::hullkit_geometry.errors.HullkitWarning")
@pytest.mark.parametrize("kind", ["subdivision_index", "marpol_damage"])
def test_stepping_through_a_study_shows_each_case_as_the_study_found_it(ship, kind):
    low = {name: ship.loadings[name] for name in ("laden", "light")}
    ship = replace(ship, loadings=low, type="tanker" if kind == "marpol_damage" else "cargo")
    study = getattr(hk.damage, kind)(ship, **({"loadings": list(low), "deadweight": 1200} if "marpol" in kind else {}))
    session, cases = open_session(ship, study), study.worst(10)
    labels = [option.value for option in control(session, "worst").options]
    assert len(labels) == len(cases) > 2
    for label, case in zip(labels, cases, strict=True):
        session.act("worst", label)
        assert case.label in session.frame.panel.notes[0] and session.situation.flooded == case.flooded
        if case.state is None:
            assert session.frame.panel.verdict == f"The ship {case.fate}"
        else:
            assert dict(session.frame.panel.readings)["Draught aft"] == f"{case.state.draft_aft:.2f} m"
    with pytest.raises(hk.HullkitError, match="another ship"):
        open_session(ship.with_hull(hk.Hull.box(60, 13, 6)), study)


def test_a_study_that_does_not_apply_says_so(session):
    session.act("study")
    assert "80 m and over" in session.message and session.frame.panel.caption == "laden · intact"


def test_clicks_pick_the_nearest_space_and_reach_inner_ones_through_a_section(session):
    session.act("heel", 15)
    assert space_seen_at(session, (42, -6, 1)) == "Wing"
    assert space_seen_at(session, (30, 0, 40)) is None
    session.act("view", "profile")
    session.act("section", "y")
    assert space_seen_at(session, (42, 0, 1)) == "Fuel"
    assert space_seen_at(session, (42, 0, 4)) == "Side"


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("aspect", [0.6, 3.0])
def test_every_view_holds_the_whole_ship(ship, view, aspect):
    frame = open_session(ship, loading="laden", heel=40, view=view).frame
    corners = ship.hull.body.vertices @ frame.to_earth[:3, :3].T + frame.to_earth[:3, 3]
    seen = np.abs(Camera.fit(view, frame, aspect).project(corners)) / (aspect, 1)
    assert 0.4 < seen.max() < 1


def test_hiding_a_group_takes_it_from_the_picture_and_the_legend(session):
    session.act("show", "compartments")
    frame = visible(session.frame, session.look.hidden)
    assert {item.group for item in (*frame.parts, *frame.legend, *frame.marks)} == {
        item.group for item in (*session.frame.parts, *session.frame.marks)
    } - {"compartments"}


@pytest.mark.parametrize(
    ("action", "complaint"),
    [(("flood", "Wign"), "Unknown compartment"), (("heel", 200), "between"), (("loading", 3), "Unknown loading")],
)
def test_a_refused_action_says_why_and_changes_nothing(session, action, complaint):
    before = session.frame
    session.act(*action)
    assert complaint in session.message and session.frame is before


def test_parent_and_solids():
    cq = pytest.importorskip("cadquery")
    solids = {"block": cq.Workplane().box(2, 3, 4), "ball": trimesh.creation.icosphere()}
    frame = open_session(hk.Hull.box(22, 5, 2, 1), parent=hk.Hull.box(20, 5, 2, 1), solids=solids).frame
    sizes = {part.name: np.ptp(part.mesh.vertices, axis=0) for part in frame.parts}
    assert (sizes["hull"][0], sizes["parent"][0]) == (22, 20) and sizes["solid/block"] == pytest.approx((2, 3, 4))
    assert {"block", "ball", "Parent", "Variant"} <= {key.label for key in frame.legend}
    assert ("Volume, was 100.0 m³", "110.0 m³") in frame.panel.readings


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"flood": ["Wing"]}, "Did you mean 'flooded'"),
        ({"flooded": ["wing"]}, "Did you mean 'Wing'"),
        ({"hide": "seas"}, "Did you mean 'sea'"),
        ({"view": "side"}, "Choose from 3d, profile"),
        ({"section": ("x", 61)}, "between 0 and 60"),
        ({"section": 20}, "an axis and a position"),
        ({"solids": {"a": 1}}, "CadQuery shape or a trimesh"),
        ({"state": "laden"}, "state must be None or a result"),
    ],
)
def test_bad_options_are_named(ship, options, complaint):
    with pytest.raises(hk.HullkitError, match=complaint):
        open_session(ship, **options)


def test_a_state_that_would_be_drawn_falsely_is_refused(ship):
    state = hk.equilibrium(ship, "laden")
    with pytest.raises(hk.HullkitError, match="not this ship's"):
        open_session(ship.with_hull(hk.Hull.box(60, 12.5, 6), stretch=False), state)
    with pytest.raises(hk.HullkitError, match="not both"):
        open_session(ship, state, flooded="Wing")
    with pytest.raises(hk.HullkitError, match="still water"):
        open_session(ship, hk.equilibrium(ship, "laden", wave=hk.stability.Wave(length=60, height=2, crest=30)))
