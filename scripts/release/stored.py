"""Ship files, pickles and study stores, as the release writes them."""

import importlib.util
import io
import lzma
import pickle
import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

import hullkit as hk
from release.measures import measured, plain
from release.records import SAMPLES

EXAMPLES = ("barge", "container", "feeder", "inland", "tanker")
HAND_WRITTEN = ("every_key.toml", "other_keys.toml", "box_tanker.toml", "weights.csv", "stowage.csv", "profiles.csv")
OFFSETS = (
    [0, 5, 10, 15, 20],
    [0, 1, 2, 3],
    [[0.2, 1, 1.5, 1.8], [1, 2, 2.4, 2.5], [1.5, 2.4, 2.5, 2.5], [1, 1.8, 2.2, 2.4], [0, 0.1, 0.3, 0.6]],
)


def write_ships(folder: Path) -> dict[str, Any]:
    """Write the ship files, and return the figures of each."""
    import cadquery as cq

    folder.mkdir()
    for name in HAND_WRITTEN:
        shutil.copy(SAMPLES / name, folder)
    cq.exporters.export(_tank(), str(folder / "tank.step"))
    for name in EXAMPLES:
        hk.save_ship(hk.example(name), folder / f"example_{name}.toml")
    for name in ("every_key", "other_keys"):
        hk.save_ship(hk.load_ship(folder / f"{name}.toml"), folder / f"{name}_saved.toml")
    for name, hull in _forms():
        hk.save_ship(hk.Ship(hull), folder / f"form_{name}.toml")
    hk.save_ship(_divided(_wedge()), folder / "mesh_saved.toml")
    _write_model_hull(folder)
    return {path.name: measured(hk.load_ship(path)) for path in sorted(folder.glob("*.toml"))}


def write_pickles(folder: Path, ships: Path) -> dict[str, Any]:
    """Write the pickles, and return the figures of each and the classes that it names."""
    folder.mkdir()
    record = {}
    for name, subject in _to_pickle(ships):
        path = folder / f"{name}.pickle.xz"
        path.write_bytes(lzma.compress(pickle.dumps(subject, protocol=5)))
        reader = _Reader(io.BytesIO(lzma.decompress(path.read_bytes())))
        reader.load()
        record[path.name] = {"names": sorted(reader.names), "figures": measured(subject)}
    return record


def unpickled(path: Path) -> Any:
    return pickle.loads(lzma.decompress(path.read_bytes()))


def write_studies(folder: Path) -> dict[str, Any]:
    """Write the script and its stores, and return the rows of each."""
    folder.mkdir()
    shutil.copy(SAMPLES / "studies.py", folder)
    script = study_script(folder)
    record = {name: study_rows(script.sweep(name, folder / name)) for name in script.FUNCTIONS}
    for lock in folder.glob("*/lock"):
        lock.unlink()
    shutil.rmtree(folder / "__pycache__", ignore_errors=True)
    return record


def study_script(folder: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location("studies", folder / "studies.py")
    assert spec and spec.loader
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    return script


def study_rows(table: Any) -> dict[str, Any]:
    return plain(table.astype(object).where(table.notna(), None).to_dict("list"))


class _Reader(pickle.Unpickler):
    """Notes each of our classes and functions that the pickle asks for."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.names: set[str] = set()

    def find_class(self, module: str, name: str) -> Any:
        if module.startswith("hullkit"):
            self.names.add(f"{module}.{name}")
        return super().find_class(module, name)


def _tank() -> Any:
    import cadquery as cq

    return cq.Workplane().box(2, 4, 1.5).translate((28.5, 0, 1))


def _wedge() -> hk.Hull:
    import trimesh

    deck = [(0, -5, 5), (0, 5, 5), (32, -5, 5), (32, 5, 5), (40, 0, 5)]
    bottom = [(2, -4, 0), (2, 4, 0), (30, -4, 0), (30, 4, 0), (36, 0, 0)]
    return hk.Hull.from_mesh(trimesh.convex.convex_hull(deck + bottom), lpp=38, draft=2.5)


def _divided(hull: hk.Hull) -> hk.Ship:
    spaces = [hk.Compartment("Aft", x=(None, 12), kind="ballast"), hk.Compartment("Hold", x=(12, None), kind="cargo")]
    loading = hk.Loading([hk.Mass("ship", 600, (18, 0, 2.5))], {"Aft": 0.1})
    return hk.Ship(hull, spaces, loadings={"departure": loading})


def _write_model_hull(folder: Path) -> None:
    """A half-scale mesh in millimetres, with its bow towards -y, and a file with every keyword of `load_hull`."""
    mesh = _wedge().mesh
    mesh.vertices = mesh.vertices[:, [1, 0, 2]] * (500, -500, 500) + (0, 100, 0)
    mesh.export(folder / "model.stl")
    keys = 'units = "mm"\nscale = 2\nforward = "-y"\nup = "+z"\norigin = [0, 100, 0]\nlpp = 38\ndraft = 2.5\n'
    text = f'version = 1\n\n[hull]\nfile = "model.stl"\n{keys}half = false\nsmooth = true\n'
    (folder / "mesh_by_hand.toml").write_text(text, encoding="utf-8", newline="\n")


CONTAINER_FORM = {
    **{"lpp": 100, "beam": 18, "depth": 9.5, "draft": 6, "cb": 0.66, "cm": 0.975, "cwp": 0.82, "lcb": 49},
    **{"parallel_body": 8, "bulb_length": 3, "bulb_height": 3.6, "bulb_area": 9, "overhang": 2.5, "stem_rake": 25},
    **{"transom_height": 6.2, "transom_breadth": 14, "flare": 30, "sheer_aft": 0.3, "sheer_fore": 0.8, "camber": 0.2},
}


def _forms() -> Iterator[tuple[str, hk.Hull]]:
    yield "container", hk.Hull.parametric("container", **CONTAINER_FORM)
    yield "tanker", (tanker := hk.Hull.parametric("tanker", lpp=170, beam=30, depth=16, draft=10.5))
    for ends in ("spoon", "rake"):
        yield f"inland_{ends}", hk.Hull.parametric("inland", lpp=80, beam=9.5, depth=3.2, draft=2.5, ends=ends)
    yield "wigley", (wigley := hk.Hull.wigley(50, 5, 3, depth=4.5))
    yield "lackenby", wigley.lackenby(cp=0.69, lcb=25.3, parallel_aft=1, parallel_fore=2, draft=2.8)
    yield "one_minus_prismatic", tanker.one_minus_prismatic(cb=0.83, lcb=90, draft=10)
    yield "swung_scaled", wigley.swung(25.4, draft=2.9).scaled(lpp=55, beam=6, depth=5, draft=3.2)


def _to_pickle(ships: Path) -> Iterator[tuple[str, Any]]:
    import cadquery as cq

    inland = hk.Hull.parametric("inland", lpp=80, beam=9.5, depth=3.2, draft=2.5)
    yield "hull_parametric", inland
    yield "hull_box", hk.Hull.box(60, 18, 4.5, draft=3)
    yield "hull_wigley", (wigley := hk.Hull.wigley(50, 5, 3))
    yield "hull_varied", inland.lackenby(lcb=40.5).scaled(beam=10)
    yield "hull_varied_wigley", wigley.swung(25.4)
    yield "hull_varied_mesh", _wedge().scaled(lpp=40)
    yield "hull_from_mesh", _wedge()
    yield "hull_from_offsets", hk.Hull.from_offsets(*OFFSETS, draft=1.5)
    rounded = cq.Workplane().box(40, 10, 5).translate((20, 0, 2.5)).edges("|X and <Z").fillet(1)
    yield "hull_from_cad", hk.load_hull(rounded, units="m", draft=2.5)
    read = hk.load_ship(ships / "mesh_by_hand.toml").hull
    # The recipe holds the file's full path, which is that of whoever locks the release.
    yield "hull_from_file", replace(read, recipe=replace(read.recipe, keys={**read.recipe.keys, "file": "model.stl"}))

    every_key = hk.load_ship(ships / "every_key.toml")
    yield "ship_every_key", every_key
    yield "ship_every_region", hk.load_ship(ships / "other_keys.toml")
    yield "ship_from_mesh", _divided(_wedge())
    used = hk.load_ship(ships / "other_keys.toml").with_hull(hk.Hull.box(62, 18, 4.5, draft=2.5))
    for analysis in (hk.capacities, hk.intact_criteria, hk.girder_loads, hk.hydrostatics, repr, hash):
        analysis(used)
    hk.damage.damage_case(used, flooded="Plan")
    hk.hydrostatics(used.hull)
    assert used.hull.solid.isValid()
    yield "ship_after_analyses", used
    for name, loading in every_key.loadings.items():
        yield f"loading_{name.replace(' ', '_')}", loading
