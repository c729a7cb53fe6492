import json
import re

import cadquery as cq
import numpy as np
import pytest
import trimesh

import hullkit as hk
from hullkit.model.containers.stowed import stowed_containers
from hullkit_geometry.body import box_body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.cad import step
from hullkit_geometry.cad.solids import solid_volume

NAMES = ["<b>x</b>", "=1+1", "../a", "it's", "Lastrum Ø 3", "a\\b /* 船", "Hull", "hull"]


@pytest.fixture(scope="module")
def barge():
    spaces = [hk.Compartment(name, x=(2 * i, 2 * i + 1), kind="ballast") for i, name in enumerate(NAMES)]
    house = hk.Superstructure("House", x=(2, 6), y=(-1, 1), z=(None, 7))
    return hk.Ship(hk.Hull.box(20, 6, 4), spaces, superstructures=[house], name="O'Neill")


@pytest.mark.parametrize("suffix", ["step", "STP", "iges", "stl", "obj", "glb", "gltf", "csv", "tsv", "txt", "xlsx"])
def test_a_ship_reads_back_as_its_hull(tmp_path, barge, suffix):
    path = tmp_path / "new folder" / f"bårge.{suffix}"
    assert hk.export(barge, path) == [path] == list(path.parent.iterdir())
    body = hk.load_hull(path).body
    assert (body.volume, *body.centre) == pytest.approx((480, 10, 0, 2), abs=1e-4)


def test_step_is_a_named_coloured_assembly_at_true_size(tmp_path, barge, capfd):
    calls = []
    (path,) = hk.export(barge, tmp_path / "a.step", progress=lambda *call: calls.append(call))
    assert capfd.readouterr().out == ""
    assert calls == [(done, 11) for done in range(12)]
    assert path.read_bytes().isascii()
    assembly = cq.Assembly.importStep(str(path))
    assert (assembly.name, [part.name for part in assembly.children]) == ("O'Neill", ["Hull_", *NAMES, "House"])
    assert [part.obj.Volume() / 1e9 for part in assembly.children] == pytest.approx([480, *[24] * 8, 24])
    assert assembly.children[1].color.toTuple()[:3] == pytest.approx(np.array([0x3D, 0xB5, 0x8F]) / 255, abs=1e-3)


def test_names_cannot_steer_stl_files(tmp_path, barge):
    hull, *spaces = hk.export(barge, tmp_path / "out" / "a.stl", compartments=True)
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == {hull, *spaces}
    assert {path.parent for path in spaces} == {tmp_path / "out" / "a_compartments"}
    assert len({path.name.lower() for path in spaces}) == len(NAMES)
    assert [trimesh.load_mesh(path).volume for path in (hull, *spaces)] == pytest.approx([480, *[24] * 8])


def test_gltf_has_y_up_and_keeps_names(tmp_path, barge):
    scene = trimesh.load_scene(hk.export(barge, tmp_path / "a.glb")[0])
    assert scene.bounds == pytest.approx(np.array([(0, 0, -3), (20, 7, 3)]), abs=1e-6)
    assert set(NAMES) < set(scene.geometry)


def test_containers_are_instanced(tmp_path):
    ship = hk.example("container")
    name = next(name for name, loading in ship.loadings.items() if loading.containers)
    stow, state = stowed_containers(ship, ship.loadings[name]), hk.equilibrium(ship, name)
    model = json.loads(hk.export(ship, tmp_path / "a.gltf", state=state)[0].read_text())
    places = np.array([node["translation"] for node in model["nodes"] if "translation" in node])
    assert np.sort(places, axis=0) == pytest.approx(np.sort(stow.centres, axis=0), abs=1e-5)
    (path,) = hk.export(ship, tmp_path / "a.step", loading=name, compartments=False)
    assert path.read_text().count("MANIFOLD_SOLID_BREP") < 30 < len(places)
    centres = np.array([solid.location().toTuple()[0] for solid in step.read_step(path).Solids()[-len(places) :]])
    assert np.sort(centres, axis=0) == pytest.approx(np.sort(stow.centres, axis=0), abs=1e-5)
    text = hk.export(ship, tmp_path / "a.obj", loading=name)[0].read_text()
    assert len(re.findall("\nf ", text.partition("o Container")[2])) == 12 * len(places)


def test_a_hold_and_its_wing_tanks_are_smooth_solids(tmp_path):
    hull = hk.Hull.parametric("container", lpp=230, beam=32.2, depth=19, draft=10.8, cb=0.65)
    inner = hk.InnerHull(1.0, 1.7)
    wings = hk.Compartment("Wing", x=(180, 200), y=(0, None), z=(1.7, 16), shape=hk.Box() - inner).pair()
    ship = hk.Ship(hull, [hk.Compartment("Hold", x=(180, 200), shape=inner), *wings])
    _, *solids = step.read_step(hk.export(ship, tmp_path / "a.step")[0]).Solids()
    for solid, body in zip(solids, ship.geometry.compartments.values(), strict=True):
        assert solid.isValid()
        assert solid_volume(solid) == pytest.approx(body.volume, rel=5e-3)
        assert solid.Center().toTuple() == pytest.approx(body.centre, abs=0.05)
    assert all(any(face.geomType() == "BSPLINE" for face in solid.Faces()) for solid in solids[1:])


def test_offsets_at_chosen_stations(tmp_path):
    hull = hk.Hull.wigley(100, 10, 6.25)
    (path,) = hk.export(hull, tmp_path / "a.csv", stations=[25, 50], waterlines=[3.125, 6.25])
    table = np.loadtxt(path, delimiter=",", skiprows=2)
    assert table == pytest.approx(np.array([(25, 5 * 0.75 * 0.75, 3.75), (50, 3.75, 5)]), abs=5e-3)


def test_offsets_of_a_catamaran_are_refused(tmp_path):
    twins = to_manifold(box_body((0, 3, 0), (20, 5, 4))) + to_manifold(box_body((0, -5, 0), (20, -3, 4)))
    with pytest.raises(hk.HullkitError, match="twin hulls"):
        hk.export(hk.Hull.measured(to_body(twins)), tmp_path / "a.csv")


def test_a_failed_export_leaves_the_old_file(tmp_path, barge, monkeypatch):
    def full_disk(text):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.step").write_text("old")
    monkeypatch.setattr(step, "_quoted", full_disk)
    with pytest.raises(hk.HullkitError, match="No space left"):
        hk.export(barge, tmp_path / "a.step")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.dwg", {}, r"\.step, \.stp"),
        ("a.iges", {"compartments": True}, "only the hull"),
        ("a.stl", {"stations": [1]}, "table of offsets"),
        ("a.glb", {"state": "departure"}, "loading="),
    ],
)
def test_what_cannot_be_exported(tmp_path, barge, name, options, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.export(barge, tmp_path / name, **options)


def test_the_command(tmp_path, barge, cli):
    hk.save_ship(barge, tmp_path / "ship.toml")
    done = cli("export", tmp_path / "ship.toml", tmp_path / "a.stl", tmp_path / "a.iges", "--compartments", "--json")
    assert len(json.loads(done.out)["files"]) == 2 + len(NAMES)
    assert cli("export", tmp_path / "a.stl", tmp_path / "b.obj", "--scale", 2).status == 0
    assert hk.load_hull(tmp_path / "b.obj").body.volume == pytest.approx(8 * 480)
    assert "was read from" in cli("export", tmp_path / "a.stl", tmp_path / "a.stl").err


def test_a_keyword_that_the_format_cannot_use_warns(tmp_path, barge):
    loading = hk.Loading([hk.Mass("All", 200, (10, 0, 1))])
    with pytest.warns(hk.HullkitWarning, match=r"loading has no effect on a\.stl.*\.glb"):
        hk.export(barge, tmp_path / "a.stl", loading=loading)
    with pytest.warns(hk.HullkitWarning, match=r"state has no effect on a\.csv"):
        hk.export(barge, tmp_path / "a.csv", state=hk.equilibrium(barge, loading))
    with pytest.warns(hk.HullkitWarning, match="compartments=False has no effect"):
        hk.export(barge, tmp_path / "a.html", loading=loading, compartments=False)


def test_a_flag_goes_to_the_files_that_can_use_it(tmp_path, cli):
    assert (
        "warning" not in cli("export", "feeder", tmp_path / "a.stl", tmp_path / "a.glb", "--loading", "departure").err
    )
    assert b"Container" in (tmp_path / "a.glb").read_bytes()
    assert "loading has no effect" in cli("export", "feeder", tmp_path / "b.stl", "--loading", "departure").err
    assert "--compartments has no effect" in cli("export", "barge", tmp_path / "b.csv", "--compartments").err
    assert cli("export", "barge", tmp_path / "c.stl", tmp_path / "c.dwg").status == 2
    assert not (tmp_path / "c.stl").exists()
