import json
import subprocess
import sys

import pandas as pd
import pytest
import trimesh

import hullkit as hk
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.cad.step import read_step

DTMB = """
version = 1
[hull]
file = "{file}"
lpp = 142
draft = 6.15
[compartments]
Engine = {{ kind = "machinery", x = [50, 70], z = [1.5, "shell"] }}
Fuel = {{ kind = "fuel", x = [50, 70], y = [0, "shell"], z = ["shell", 1.5], pair = true }}
[loadings.full]
masses.all = {{ mass = 8500, centre = [70.3, 0, 7.555] }}
fills.Fuel = 0.6
"""


def test_from_a_real_mesh_to_every_file(cli, real_hulls, tmp_path):
    (tmp_path / "ship.toml").write_text(DTMB.format(file=(real_hulls / "dtmb5415.stl").as_posix()))
    out = tmp_path / "out"
    result = cli("run", tmp_path / "ship.toml", "--out", out, "--flood", "Engine, FuelS", "--no-report", "--json")
    assert result.status == 0
    printed, capacities = json.loads(result.out), pd.read_csv(out / "capacities.csv", index_col="name")
    assert printed["equilibrium"]["flooded"] == ["Engine", "FuelS"]
    assert printed["equilibrium"]["draft"] > 6.5
    assert (out / "ship.png").exists() != ("ship.png" in printed["skipped"])
    assert trimesh.load(out / "hull.stl").volume == pytest.approx(20739.07, rel=1e-5)
    assert trimesh.load(out / "hull_compartments" / "Engine.stl").volume == pytest.approx(
        capacities.volume["Engine"], rel=1e-5
    )
    solids = sorted(solid_volume(solid) for solid in read_step(out / "ship.step").Solids())
    assert solids == pytest.approx(sorted([20739.07, *capacities.volume]), rel=1e-5)


def test_a_lost_ship_still_gets_its_files(cli, tmp_path):
    assert cli("new", "barge", tmp_path / "barge.toml").status == 0
    everything = ",".join(hk.example("barge").compartments)
    result = cli("run", tmp_path / "barge.toml", "--out", tmp_path, "--flood", everything, "--no-report")
    assert (result.status, "The ship sinks" in result.out) == (1, True)
    assert (tmp_path / "ship.step").exists()


def test_new_keeps_what_is_there(cli, tmp_path):
    (tmp_path / "mine.toml").write_text("my work")
    assert cli("new", "barge", tmp_path / "mine.toml").status == 2
    assert (tmp_path / "mine.toml").read_text() == "my work"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "nowhere.toml"], "nowhere.toml"),
        (["run", "barge", "--flood", "Viod1"], "Did you mean 'Void1'"),
        (["run", "barge", "--loading", "laden"], "departure"),
        (["run", "barge", "--flud", "x"], "--flud"),
        (["report", "barge", "--sections", "stabilty"], "'stability'"),
    ],
)
def test_mistakes_exit_without_a_traceback_or_a_file(cli, tmp_path, arguments, words):
    result = cli(*arguments, "--out", tmp_path / "out")
    assert (result.status, words in result.err, "Traceback" in result.err) == (2, True, False)
    assert not (tmp_path / "out").exists()


def test_a_machine_without_the_opengl_library_gets_all_but_the_cad_file(tmp_path):
    for package in ("OCP", "vtkmodules"):
        (tmp_path / f"{package}.py").write_text('raise ImportError("libGL.so.1: cannot open shared object file")')
    command = [sys.executable, "-m", "hullkit", "run", "barge", "--out", "out", "--no-report"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert "Draught aft" in result.stdout
    assert ("apt install libgl1" in result.stderr, "Traceback" in result.stderr) == (True, False)
    assert {"capacities.csv", "hull.stl", "gz.png"} <= {path.name for path in (tmp_path / "out").iterdir()}
