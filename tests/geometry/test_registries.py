"""A hull form or a file format is added by one file, and nothing else."""

import importlib
import re
import subprocess
import sys
import typing

import numpy as np
import pytest

import hullkit as hk
from hullkit.output.formats import writers
from hullkit_geometry import formats
from hullkit_geometry.forms import library
from hullkit_geometry.forms.registry import find_form, form_names
from hullkit_geometry.forms.typed_keywords import FormKeywords, FormName
from hullkit_geometry.importing.registry import readers

WEDGE = """
from hullkit_geometry.body import Body
from hullkit_geometry.forms.registry import Form
from hullkit_geometry.hull import Hull

def make(lpp, beam, depth, draft, keel_breadth=0.0):
    box = Hull.box(lpp, beam, depth).body
    vertices = box.vertices.copy()
    vertices[vertices[:, 2] == 0, 1] *= keel_breadth / beam
    return Hull(Body(vertices, box.faces), lpp, beam, depth, draft)

FORM = Form(make, optional=("keel_breadth",))
"""
FERRY = """
from dataclasses import replace
from hullkit_geometry.forms.library.container import PARENT
from hullkit_geometry.forms.parametric import parent_form

FORM = parent_form("ferry", ship=replace(PARENT, cb=0.6, bulb=None))
"""
OFF = """
import numpy as np
from hullkit_geometry.exporting.registry import Writer
from hullkit_geometry.files import write_text
from hullkit_geometry.importing.registry import Reader
from hullkit_geometry.importing.source import Source

def read(file):
    _, counts, *lines = file.contents().decode().splitlines()
    corners = int(counts.split()[0])
    return Source("OFF", np.loadtxt(lines[:corners]), np.loadtxt(lines[corners:], dtype=np.int64)[:, 1:].copy())

def write(job):
    body = job.hull.body
    rows = [["OFF"], [len(body.vertices), len(body.faces), 0], *body.vertices, *([3, *face] for face in body.faces)]
    write_text(job.path, "".join(" ".join(map(str, row)) + "\\n" for row in rows))

READER = Reader("OFF", (".off",), read)
WRITER = Writer("OFF", (".off",), write)
"""


@pytest.fixture
def add_file(tmp_path, monkeypatch):
    """Put one more file in a package, for one test."""
    added = []

    def add(package, name, text):
        folder = tmp_path / f"added_{name}"
        folder.mkdir()
        (folder / f"{name}.py").write_text(text)
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(folder)])
        importlib.invalidate_caches()
        added.append((package, name))

    yield add
    for package, name in added:
        sys.modules.pop(f"{package.__name__}.{name}", None)
        vars(package).pop(name, None)


def ship_with(folder, hull_table):
    (folder / "ship.toml").write_text(f"version = 1\n[hull]\n{hull_table}")
    return hk.load_ship(folder / "ship.toml")


def test_one_file_adds_a_form(add_file, tmp_path):
    with pytest.raises(hk.HullkitError, match="Choose from box, container, inland, tanker, wigley"):
        hk.Hull.parametric("wedge", lpp=20, beam=6, depth=4, draft=2)
    add_file(library, "wedge", WEDGE)
    hull = hk.Hull.parametric("wedge", lpp=20, beam=6, depth=4, draught=2, keel_breadth=np.float32(2))
    assert hk.hydrostatics(hull).volume == pytest.approx(20 * 2 * (2 + 4) / 2)
    hk.save_ship(hk.Ship(hull), tmp_path / "saved.toml")
    assert 'form = "wedge"' in (tmp_path / "saved.toml").read_text()
    assert hk.load_ship(tmp_path / "saved.toml").hull == hull
    with pytest.raises(hk.HullkitError, match="Did you mean 'keel_breadth'"):
        ship_with(tmp_path, 'form = "wedge"\nkeel_bredth = 2')
    with pytest.raises(hk.HullkitError, match="tanker, wedge, wigley"):
        ship_with(tmp_path, 'form = "sloop"')


def test_one_file_adds_a_form_drawn_from_a_parent(add_file, tmp_path):
    add_file(library, "ferry", FERRY)
    hull = ship_with(tmp_path, 'form = "ferry"\nlpp = 150\nbeam = 24\ndepth = 14\ndraft = 7').hull
    assert hk.hydrostatics(hull).cb == pytest.approx(0.6, abs=1e-5)
    with pytest.raises(hk.HullkitError, match="the ferry form has no bulb"):
        hk.Hull.parametric("ferry", lpp=150, beam=24, depth=14, draft=7, bulb_length=3)


def test_one_file_adds_a_format_both_ways(add_file, tmp_path, cli):
    import trimesh

    box, path = hk.Hull.box(20, 6, 4), tmp_path / "box.OFF"
    for attempt in (lambda: hk.export(box, path), lambda: hk.load_hull(path)):
        with pytest.raises(hk.HullkitError, match=r"\.obj, .*\.stl"):
            attempt()
    assert not path.exists()
    add_file(formats, "off", OFF)
    assert hk.export(box, path) == [path]
    assert trimesh.load_mesh(path).volume == pytest.approx(480)
    assert hk.load_hull(path).body == box.body
    assert ship_with(tmp_path, 'file = "box.OFF"\nscale = 2').hull.body.volume == pytest.approx(8 * 480)
    assert cli("export", path, tmp_path / "copy.off").status == 0
    assert "Read OFF" in cli("inspect", tmp_path / "copy.off").out
    for attempt in (lambda: hk.export(box, tmp_path / "a.dwg"), lambda: hk.load_hull(tmp_path / "a.dwg")):
        with pytest.raises(hk.HullkitError, match=r"\.obj, \.off"):
            attempt()


def test_two_formats_cannot_share_a_suffix(add_file):
    add_file(formats, "off", OFF.replace(".off", ".STL"))
    with pytest.raises(hk.HullkitError, match=r"OFF and STL both claim \.stl"):
        readers()


@pytest.mark.parametrize(("command", "registry"), [("export", writers), ("inspect", readers)])
def test_the_help_lists_the_registered_suffixes(cli, command, registry):
    assert set(registry()) <= set(re.findall(r"\.\w+", cli(command, "--help").out))


def test_finding_the_formats_loads_no_library():
    program = (
        "import sys; from hullkit.output.formats import writers; "
        "from hullkit_geometry.importing.registry import readers; readers(), writers(); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "hullkit_geometry.formats.step" in loaded
    assert not {"cadquery", "OCP", "trimesh", "pyvista", "manifold3d", "numba", "scipy", "numpy"} & set(loaded)


def test_the_types_name_what_the_registry_holds():
    assert typing.get_args(FormName) == form_names()
    particulars = {key for name in form_names() for key in find_form(name).particulars}
    assert set(FormKeywords.__annotations__) == particulars | {"draught"}


def test_a_plain_form_refuses_what_it_cannot_meet():
    assert hk.Hull.parametric("box", lpp=20, beam=6, depth=4) == hk.Hull.box(20, 6, 4)
    with pytest.raises(hk.HullkitError, match="Unknown hull particular 'cb'"):
        hk.Hull.parametric("wigley", lpp=100, beam=10, draft=6, cb=0.5)
