import gzip
import json
import pickle
import struct
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from trimesh.exchange.ply import export_ply
from trimesh.exchange.stl import export_stl, export_stl_ascii

import hullkit as hk
from hullkit_geometry.importing.repair import surface

BOX = hk.Hull.box(20, 6, 4).mesh
ASCII = export_stl_ascii(BOX).encode()
QUADS = (
    "".join(f"v {x} {y} {z}\n" for x in (0, 20) for y in (-3, 3) for z in (0, 4))
    + "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
)


def mixed_ply():
    """Big-endian, with a quadrilateral split in two and a property after the list."""
    faces = [(0, 1, 3), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3), (0, 3, 2)]
    heading = "ply\nformat binary_big_endian 1.0\nelement vertex 8\n" + "".join(f"property double {a}\n" for a in "xyz")
    heading += "element face 7\nproperty list uchar int vertex_index\nproperty uchar red\nend_header\n"
    records = [struct.pack(f">B{len(face)}iB", len(face), *face, 9) for face in faces]
    return heading.encode() + BOX.vertices.astype(">f8").tobytes() + b"".join(records)


FILES = {
    "binary.stl": export_stl(BOX),
    "says solid.STL": b"solid box".ljust(80) + export_stl(BOX)[80:],
    "no count.stl": export_stl(BOX)[:80] + bytes(4) + export_stl(BOX)[84:],
    "ascii.stl": ASCII,
    "windows.stl": b"\xef\xbb\xbf" + ASCII.upper().replace(b"\n", b"\r\n").replace(b".", b","),
    "wide.stl": ASCII.decode().encode("utf-16"),
    "exponents.stl": ASCII.replace(b"20.0", b"+2.00000000000000000000000e+001").replace(b"4.0", b"400E-2"),
    "packed.stl.gz": gzip.compress(ASCII),
    "quads.obj": QUADS.encode(),
    "textured.obj": QUADS.replace("f 1 2 4 3", "vn 0 0 1\ng a\nf -8/1/1 -7//1 \\\n-5/2 -6 # end").encode(),
    "mm.obj": (
        "# File units = millimeters\n"
        + QUADS.replace(" 20 ", " 2e4 ").replace("3 0\n", "3e3 0\n").replace("3 4\n", "3e3 4e3\n")
    ).encode(),
    "mixed.ply": mixed_ply(),
    "binary.ply": export_ply(BOX),
    "ascii.ply.gz": gzip.compress(export_ply(BOX, encoding="ascii")),
}


def load(tmp_path, name, data, **options):
    (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return hk.load_hull(tmp_path / name, **options)


@pytest.mark.parametrize("name", FILES)
def test_mesh_files(tmp_path, name):
    body = load(tmp_path, name, FILES[name]).body
    assert (body.volume, *body.centre) == pytest.approx((480, 10, 0, 2))


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("share", [0, 0.1, 0.6])
def test_a_file_cut_short_is_refused(tmp_path, name, share):
    with pytest.raises(hk.HullkitError):
        load(tmp_path, name, FILES[name][: int(share * len(FILES[name]))])


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.stl", ASCII.replace(b"20.0", b"nan", 1), r"line \d+: a vertex is not three finite"),
        ("a.stl", export_stl(BOX).replace(np.float32(20).tobytes(), np.float32("inf").tobytes()), "not finite"),
        ("a.obj", QUADS.replace("f 1 2", "f 99 2"), "not among its 8"),
        ("a.obj", QUADS.replace(" 20 ", " nan "), "not finite"),
        ("a.obj", QUADS.replace(" 20 ", " 20000 "), 'units="mm"'),
        ("a.stl.gz", gzip.compress(bytes(30_000_000), 6), "unpacks to more than"),
        ("a.stl", "version https://git-lfs", "LFS pointer"),
        ("a.3dm", "x", r"\.obj, .*\.stl"),
        ("a.step", "ISO-10303-21;\nHEADER;", "cut short"),
        ("a.step", "ISO-10303-21;\nnonsense\nEND-ISO-10303-21;", "damaged"),
        ("a.igs", "nonsense", "not an IGES"),
        ("a.gf", "Title\n*\nHULL\n2\n", "cut short"),
        ("a.glb", "nonsense", "cannot be read"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_bad_files_name_the_cause(tmp_path, name, data, message):
    with pytest.raises(hk.HullkitError, match=message):
        load(tmp_path, name, data)


def test_the_limit_on_triangles(tmp_path, monkeypatch):
    monkeypatch.setattr(surface, "MAX_TRIANGLES", 11)
    with pytest.raises(hk.HullkitError, match="limit of 11"):
        load(tmp_path, "a.stl", FILES["binary.stl"])


def test_placing_a_model_and_saving_it_in_a_ship_file(tmp_path, ship_body):
    mesh = ship_body.to_trimesh()
    x, y, z = mesh.vertices.T * 1000 / 50
    mesh.vertices = np.column_stack([7 - y, z - 200, 100 - x])
    options = {"units": "mm", "scale": 50, "forward": "-z", "up": "+y", "origin": (7, -200, 100), "draft": 10.8}
    hull = load(tmp_path, "model.ply", export_ply(mesh), **options)
    assert hull.body.vertices == pytest.approx(ship_body.vertices, abs=1e-4)
    for saved in (hull, replace(hull, recipe=None)):  # by its recipe, and as a mesh of its own
        hk.save_ship(hk.Ship(saved), tmp_path / "ship.toml")
        assert ("model.ply" in (tmp_path / "ship.toml").read_text()) == (saved is hull)
        assert hk.load_ship(tmp_path / "ship.toml").hull == hull


def test_a_hull_with_a_flat_side_on_the_centreplane_survives_a_ship_file(tmp_path):
    wedge = hk.load_hull(cq.Workplane("YZ").polyline([(0, 0), (3, 4), (0, 4)]).close().extrude(20), half=False)
    hk.save_ship(hk.Ship(wedge), tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").hull == wedge


def test_signs_of_wrong_axes_are_pointed_out(tmp_path):
    mesh = BOX.copy()
    mesh.vertices = mesh.vertices[:, [0, 2, 1]] * (1, 1, -1)
    with pytest.warns(hk.HullkitWarning, match=r'up="\+y"'):
        load(tmp_path, "a.stl", export_stl(mesh))


def semi_submersible():
    pontoons = [cq.Solid.makeBox(80, 12, 8, (0, y, 0)) for y in (-30, 18)]
    return pontoons + [cq.Solid.makeCylinder(5, 26, (x, y, 4)) for x in (15, 65) for y in (-24, 24)]


SEMI_VOLUME = 2 * 80 * 12 * 8 + 4 * np.pi * 25 * 22


def test_cadquery_solids_are_united_and_kept_exact():
    with pytest.warns(hk.HullkitWarning, match="United 6 bodies"):
        hull = hk.load_hull(cq.Workplane().add(semi_submersible()))
    assert hull.body.volume == pytest.approx(SEMI_VOLUME, rel=5e-4)
    assert pickle.loads(pickle.dumps(hull)).solid.Volume() == pytest.approx(SEMI_VOLUME, rel=1e-9)
    assert len(hull.solid.Solids()) == 2


@pytest.mark.parametrize(("unit", "size"), [("MM", 1000), ("M", 1), ("INCH", 1 / 0.0254)])
def test_step_honours_its_unit_and_the_origin_is_in_it(tmp_path, unit, size):
    solid = cq.Solid.makeCylinder(2 * size, 30 * size, (0, 0, 0), (-1, 0, 0))
    solid.exportStep(str(tmp_path / "a.stp"), unit=unit)
    hull = hk.load_hull(tmp_path / "a.stp", forward="-x", origin=(0, 0, -2 * size))
    assert (hull.solid.Volume(), *hull.solid.Center().toTuple()) == pytest.approx((120 * np.pi, 15, 0, 2), abs=1e-6)
    assert (hull.body.volume, *hull.body.centre) == pytest.approx((120 * np.pi, 15, 0, 2), rel=1e-3, abs=1e-3)


def test_units_override_a_wrong_declaration(tmp_path):
    cq.Solid.makeBox(20, 6, 4, (0, -3, 0)).exportStep(str(tmp_path / "a.step"), unit="MM")
    with pytest.warns(hk.HullkitWarning, match="declares mm"):
        hull = hk.load_hull(tmp_path / "a.step", units="m")
    assert (hull.body.volume, hull.solid.Volume()) == pytest.approx((480, 480))


def test_a_step_file_in_metres_labelled_mm_is_pointed_out(tmp_path):
    cq.Solid.makeBox(20, 6, 4, (0, -3, 0)).exportStep(str(tmp_path / "a.step"), unit="MM")
    with pytest.warns(hk.HullkitWarning, match='only 0.02 m long.*units="m"'):
        hk.load_hull(tmp_path / "a.step")


def ghs(shapes, components, parts):
    lines = ["Barge", "1234", "\\A comment", "P:M"]
    for name, sections in shapes.items():
        lines += ["*", name, len(sections)]
        for x, points in sections.items():
            lines += [f"{x},{len(points)}", *(f"{y}, {z},0,0,DK" for y, z in points)]
        lines += ["0,0,0"]
    for component in components:
        lines += ["**", *component]
    for name, kind, members in parts:
        lines += ["***", name, "SEA WATER", kind, 1.025, "0,0,0", len(members), *members]
    return "\r\n".join(map(str, [*lines, "*CRT", "1,Vent", "0,0,9", "****"]))


def test_ghs_components_in_feet_with_x_aft_and_y_to_starboard(tmp_path):
    full, narrow = [(0, 0), (5, 0), (10, 0), (10, 8), (0, 8)], [(0, 0), (4, 0), (4, 8)]
    block = dict.fromkeys((0, 10), ((0, 0), (2, 0), (2, 3), (0, 3)))
    skeg = dict.fromkeys((-10, 0), ((4, -2), (5, -2), (5, 0), (4, 0), (4, -2)))
    text = ghs(
        {"HULL": {-100: narrow, -80: full, 0: full}, "BLOCK": block, "SKEG": skeg},
        [
            ("HULL.C", 0, 1, "0,0,0", "HULL"),
            ("SPONSON.P", -1, 1, "-50,-10,1", "BLOCK"),
            ("WELL.S", 1, -1, "-30,1,0", "BLOCK"),
            ("SKEGS.C", 0, 1, "0,0,0", "SKEG"),
            ("TANK.S", 1, 0.98, "-70,20,0", "BLOCK"),
        ],
        [("HULL", 1, ["HULL.C", "SPONSON.P", "WELL.S", "SKEGS.C"]), ("TANK.S", 4, ["TANK.S"])],
    )
    body = load(tmp_path, "barge.GF", text).body
    feet = 80 * 20 * 8 + 20 * 14 * 8 + 60 - 60 + 2 * 20
    assert body.volume == pytest.approx(feet * 0.3048**3)
    assert np.array(body.bounds) / 0.3048 == pytest.approx(np.array([(0, -10, -2), (100, 12, 8)]))
    assert body.centre[1] / 0.3048 == pytest.approx((60 * 11 + 60 * 2) / feet)
    with pytest.raises(hk.HullkitError, match="line 9: expected 2 numbers"):
        load(tmp_path, "barge.GF", text.replace("0, 0,0,0,DK", "0", 1))


def test_inspect(tmp_path, cli):
    (tmp_path / "open.obj").write_text(QUADS.replace("f 2 6 8 4\n", ""))
    shown = cli("inspect", tmp_path / "open.obj")
    assert shown.status == 0
    assert "Closed the open deck" in shown.out
    facts = json.loads(cli("inspect", tmp_path / "open.obj", "--scale", 2, "--draft", 1, "--json").out)
    assert (facts["loa"], facts["volume"], len(facts["repairs"])) == pytest.approx((40, 480, 1))
    assert cli("inspect", tmp_path / "absent.stl").status == 2
