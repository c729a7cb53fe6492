import json
import math
import pickle
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from hullkit.core.blocks import Picture, Table
from hullkit.flotation.condition import Condition, containers_of
from hullkit.motions import Jonswap, RegularWave, heave_history, raos
from hullkit.motions.seakeeping.inertia import inertia_tensor
from hullkit.motions.seakeeping.potential import quiet_capytaine
from hullkit.motions.seakeeping.rigid_body import rigid_body
from hullkit.output.chapters import motions as section

HULL = hk.Hull.box(40, 12, 8)
LOADING = hk.Loading([hk.Mass("lightship", 40 * 12 * 5 * 1.025, (20, 0, 3.5))])
TANKER = hk.Ship(HULL, [hk.Compartment("tank", x=(16, 24), z=(0, 6), kind="ballast", density=1.0)])
SLACK = hk.Loading([hk.Mass("lightship", 2172, (20, 0, 4))], fills={"tank": 0.5})


@pytest.fixture(scope="module")
def barge():
    return raos(HULL, LOADING, headings=[90, 135], panels=200, roll_damping=0.05, pitch_damping=0.03)


def test_all_six_motions_match_capytaines_own_mesh_and_workflow():
    omega, heading, radii, centre = 0.7, 120, (4, 10, 11), (0, 0, -1.5)
    ours = raos(HULL, LOADING, frequencies=[omega], headings=[heading], panels=600, radii_of_gyration=radii)
    with quiet_capytaine() as cpt:
        from capytaine.post_pro import rao

        mesh = cpt.mesh_parallelepiped((40, 12, 5), (0, 0, -2.5), resolution=(24, 14, 6), missing_sides={"top"})
        body = cpt.FloatingBody(mesh, cpt.rigid_body_dofs(rotation_center=centre), center_of_mass=centre)
        body.inertia_matrix = body.add_dofs_labels_to_matrix(2460e3 * np.diag([1, 1, 1, *np.square(radii)]))
        sea = {"body": body, "omega": omega, "rho": 1025}
        problems = [cpt.RadiationProblem(radiating_dof=dof, **sea) for dof in body.dofs]
        problems.append(cpt.DiffractionProblem(wave_direction=math.radians(heading), **sea))
        solver = cpt.BEMSolver(green_function=cpt.LiangWuNoblesseGF(), method="direct")
        theirs = rao(cpt.assemble_dataset([solver.solve(problem) for problem in problems])).to_numpy().ravel()
    # Two coarse meshes of a body with sharp edges; a wrong sign or phase would miss by far more.
    assert ours.motions[0, 0] == pytest.approx(theirs.conj() * [1, 1, 1, *[180 / math.pi] * 3], rel=0.03)


@pytest.mark.parametrize("offset", [0, 0.05])
def test_a_ship_with_a_slack_tank_rides_a_long_wave_like_the_water(offset):
    loading = replace(SLACK, masses=[hk.Mass("lightship", 2172, (19.5, offset, 4))])
    result = raos(TANKER, loading, frequencies=[0.04], headings=[60], panels=200)
    number, along, across = 0.04**2 / 9.81, 0.5, math.sqrt(0.75)
    slope = math.degrees(number)
    expected = [-1j * along, -1j * across, 1, -1j * slope * across, 1j * slope * along]
    assert result.panels.symmetric == (offset == 0)
    assert result.motions[0, 0, :5] == pytest.approx(expected, rel=0.02)


def test_stiffness_counts_free_surfaces():
    stiffness = rigid_body(Condition(TANKER, SLACK), None).stiffness
    height = 2.5 - (2172 * 4 + 288 * 1.5) / 2460
    gm, gml = height + 12**2 / 60 - 8 * 12**3 / 12 / 2460, height + 40**2 / 60 - 12 * 8**3 / 12 / 2460
    assert np.diag(stiffness)[2:5] == pytest.approx(9.81 * np.array([480 * 1.025, 2460 * gm, 2460 * gml]))


def test_a_tank_that_sloshes_more_slowly_than_the_ship_pitches_is_reported():
    ship = hk.Ship(HULL, [hk.Compartment("long", x=(2, 38), y=(-2, 2), z=(0, 2), kind="ballast")])
    with pytest.warns(hk.HullkitWarning, match="'long' cannot keep level as the ship moves in pitch"):
        body = rigid_body(Condition(ship, replace(SLACK, fills={"long": 0.5})), None)
    assert body.mass[0, 4] == 0
    assert body.mass[1, 3] == pytest.approx(-1.025 * 36 * 4**3 / 12)


def test_radii_of_gyration_of_a_block_and_a_tank():
    cargo = hk.Mass("cargo", 1712, (20, 0, 4.5), extent=(5, 35), height=3)
    ship = replace(TANKER, lightship=[hk.Mass("steel", 0, (20, 0, 0))])
    radii = rigid_body(Condition(ship, hk.Loading([*ship.lightship, cargo], fills={"tank": 0.5})), None).radii
    x, y, z = (1712 * 30**2 + 288 * 8**2) / 12 / 2000, 12**2 / 12, 3**2 / 12 + 0.856 * 0.144 * 3**2
    assert radii == pytest.approx(np.sqrt([y + z, x + z, x + y]))


def test_a_lone_lightship_is_spread_like_the_shell():
    loading = hk.Loading([hk.Mass("lightship", 300, (5, 0, 1))])
    radii = rigid_body(Condition(hk.Hull.box(10, 10, 10), loading), None).radii
    assert radii == pytest.approx([10 * math.sqrt(5 / 18)] * 3)  # a hollow cube


def test_containers_count_in_the_inertia():
    condition = Condition(hk.example("container"))
    boxes, body = containers_of(condition.ship, condition.loading), rigid_body(condition, None)
    centre, empty = body.state.centre_of_gravity, Condition(condition.ship, replace(condition.loading, containers=None))
    squares = (boxes.centres - centre) ** 2 + boxes.sizes**2 / 12
    in_roll = inertia_tensor(empty, centre)[0, 0] + boxes.masses @ squares[:, 1:].sum(axis=1)
    assert body.radii[0] ** 2 * condition.displacement == pytest.approx(in_roll)
    assert 0.3 < body.radii[0] / condition.ship.hull.beam < 0.45  # as ships' are


def test_large_point_masses_are_reported():
    with pytest.warns(hk.HullkitWarning, match="'ore', make up 40%"):
        rigid_body(
            Condition(HULL, hk.Loading([hk.Mass("ship", 1200, (20, 0, 3)), hk.Mass("ore", 800, (20, 0, 3))])), None
        )


def test_motion_at_a_point_is_that_of_a_rigid_body(barge):
    _, _, heave, roll, pitch, _ = barge.motions[:, 1].T
    expected = heave + math.pi / 180 * (6 * roll - 20 * pitch)
    assert barge.table((40, 6, 8)).query("heading == 135").heave.to_numpy() == pytest.approx(abs(expected))


def test_added_damping_sets_the_height_of_the_roll_peak(barge):
    roll = barge.natural_periods().loc["roll"]
    omega = np.array([2 * math.pi / roll.period])
    light, heavy = (abs(barge._equations.solve(omega, (0, ratio, 0))[0, 0, 3]) for ratio in (0.02, 0.1))
    assert light / heavy == pytest.approx((0.1 + roll.wave_damping) / (0.02 + roll.wave_damping), rel=1e-3)


@given(st.floats(0.1, 15), st.floats(4, 20), st.floats(1, 7))
def test_the_spectrum_has_its_height_and_peak(height, period, gamma):
    omega = np.linspace(0, 40, 40_001)
    spectrum = Jonswap(height, period, gamma).spectrum(omega)
    assert 4 * math.sqrt(np.trapezoid(spectrum, omega)) == pytest.approx(height, rel=1e-3)
    assert omega[spectrum.argmax()] == pytest.approx(2 * math.pi / period, abs=1e-3)


def test_gamma_one_is_pierson_and_moskowitzs_spectrum():
    omega, peak = np.array([0.5, 0.7, 1.2]), 2 * math.pi / 10
    expected = 5 / 16 * 4**2 * peak**4 / omega**5 * np.exp(-1.25 * (peak / omega) ** 4)
    assert Jonswap(4, 10, gamma=1).spectrum(omega) == pytest.approx(expected, rel=1e-5)


def test_significant_heave_in_a_long_swell_is_half_the_wave_height(barge):
    assert barge.significant(Jonswap(2, 40)).heave[90] == pytest.approx(1, rel=0.02)


def test_an_irregular_history_has_the_significant_amplitude(barge):
    sea, point = Jonswap(2, 9), (35, -5, 8)
    history = heave_history(barge, sea, heading=135, point=point, duration=3000)
    found = 2 * history.heave[history.time > history.settled].std()
    assert found == pytest.approx(barge.significant(sea, point).heave[135], rel=0.02)
    assert history.plot().axes[0].lines[1].get_ydata() == pytest.approx(history.heave)


def test_doubtful_results_are_reported(barge):
    undamped, period = replace(barge, damping_ratios=(0, 0, 0.03)), barge.natural_periods().period["roll"]
    with pytest.warns(hk.HullkitWarning, match="Give roll_damping"):
        undamped.significant(Jonswap(2, period))
    with pytest.warns(hk.HullkitWarning, match="differs from the frequency domain"):
        heave_history(undamped, RegularWave(1, 1.1 * period), heading=90, point=(20, 6, 8))
    with pytest.raises(hk.SolverFailure, match="Add damping"):
        heave_history(undamped, RegularWave(1, period), heading=90, point=(20, 6, 8))
    with pytest.warns(hk.HullkitWarning, match="still responds outside"):
        barge.significant(Jonswap(2, 4.5))
    with pytest.warns(hk.HullkitWarning, match="resolve waves down to"):
        raos(HULL, LOADING, frequencies=[3], headings=[0], panels=100)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda barge: raos(HULL, LOADING, roll_damping=5), "roll_damping is 5"),
        (lambda barge: raos(HULL, LOADING, panel=500), "Did you mean 'panels'"),
        (lambda barge: raos(HULL, LOADING, panels=10**6), "6000"),
        (lambda barge: raos(HULL, LOADING, frequencies=[0, 1]), "0.01 rad/s or more"),
        (lambda barge: raos(HULL, LOADING, wave_height=3), "both wave_height and peak_period"),
        (lambda barge: barge.significant(Jonswap(1, 2)), "mostly outside"),
        (lambda barge: heave_history(barge, RegularWave(1, 10)), "among those solved: 90, 135"),
        (lambda barge: heave_history(barge, RegularWave(1, 1), heading=90), "outside the periods"),
        (lambda barge: heave_history(barge, RegularWave(1, 9), heading=90, duration=1e9), "duration must"),
    ],
)
def test_bad_input_is_refused(barge, call, message):
    with pytest.raises(hk.HullkitError, match=message):
        call(barge)


def test_results_can_be_pickled(barge):
    assert pickle.loads(pickle.dumps(barge)).table().equals(barge.table())


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "capytaine", None)
    with pytest.raises(hk.HullkitError, match=r"hullkit\[motions\]"):
        raos(HULL, LOADING)


def test_capytaine_loads_late_and_leaves_logging_and_output_alone():
    script = """
import logging, sys, hullkit as hk
[getattr(hk.motions, name) for name in hk.motions.__all__]
assert "capytaine" not in sys.modules
loading = hk.Loading([hk.Mass("ship", 2000, (20, 0, 3))])
hk.motions.raos(hk.Hull.box(40, 12, 8), loading, frequencies=[0.5], panels=100)
assert not logging.root.handlers and logging.root.level == logging.WARNING and not logging.getLogger("capytaine").level
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, ""), run.stderr


@pytest.fixture
def ship():
    table = {"panels": 100, "headings": [180], "pitch_damping": 0.05, "wave_height": 2, "peak_period": 12}
    points = [{"name": "bow [b]", "position": [40, 0, 8]}]
    return hk.Ship(HULL, loadings={"deep": LOADING}, motions=table | {"points": points})


def test_the_command_reads_the_ship_file(ship, cli, tmp_path):
    hk.save_ship(ship, tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").motions == ship.motions
    run = cli("motions", tmp_path / "ship.toml", "--headings", "0", "--json", "--table", tmp_path / "raos.csv")
    result = json.loads(run.out)
    centre, bow = (place["amplitudes"][0] for place in result["significant"])
    assert result["headings"] == [0]
    assert bow["heave"] > centre["heave"] > 0.8
    assert len((tmp_path / "raos.csv").read_text().splitlines()) == len(result["raos"]) + 1


def test_the_report_section_runs_only_when_asked_for(ship):
    with pytest.raises(hk.MissingData, match=r"\[motions\]"):
        next(section.blocks(replace(ship, motions={})))
    titles = [block.title for block in section.blocks(ship) if isinstance(block, Table | Picture)]
    assert any("at bow [b]" in title for title in titles)
    assert "Response spectra" in titles


def test_points_and_radii_follow_a_new_hull(ship):
    ship = replace(ship, motions=ship.motions.written() | {"radii_of_gyration": (4, 10, 10)})
    longer = ship.with_hull(hk.Hull.box(60, 12, 8)).motions
    assert (longer.points[0].position, longer.radii_of_gyration) == ((60, 0, 8), (4, 15, 15))
