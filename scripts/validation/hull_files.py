"""Real hull files against volumes measured without hullkit, and exports read back."""

import csv
import json
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import hullkit as hk
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.cad.step import read_step
from validation import REAL_HULLS, Row

TITLE = "Hull files"
ORDER = 15

MEASURED = "Integrated from the file without hullkit"
# File, keywords of load_hull, draught in m, volume in m³.
FILES = [
    ("dtmb5415.stl", {}, 6.15, 8386.47),
    ("dtc_model.stl.gz", {}, 0.244, 0.826707),
    ("kcs_model_half.iges", {"forward": "-x", "origin": (3.607, 0, -0.3418)}, 0.3418, 1.64968),
    ("kvlcc2_half_dirty.stl", {}, 20.8, 312023),
    ("wigley_open_inverted.stl.gz", {"origin": (-0.5, 0, -0.0625)}, 0.0625, 0.00276892),
    ("cheetah.obj", {}, 6.75, 53278.1),
]


def rows(full: bool) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        yield from _round_trips(Path(folder), full)
        if REAL_HULLS.is_dir():
            yield from _real_files(Path(folder), full)
            yield from _real_offsets()


def _real_files(folder: Path, full: bool) -> Iterator[Row]:
    for name, keywords, draft, volume in FILES:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", hk.HullkitWarning)  # the repairs are expected
            hull = hk.load_hull(REAL_HULLS / name, draft=draft, **keywords)
        yield Row(f"{name}: volume", volume, hk.hydrostatics(hull, draft).volume, 0.003, "m³", MEASURED, True)
        lengths = [(None, 0.2 * hull.lpp), (0.2 * hull.lpp, 0.9 * hull.lpp), (0.9 * hull.lpp, None)]
        boxes = [(x, y) for x in lengths for y in ((None, 0), (0, None))]
        ship = hk.Ship(hull, [hk.Compartment(f"C{i}", x=x, y=y, z=(None, draft)) for i, (x, y) in enumerate(boxes)])
        cut = sum(body.volume for body in ship.geometry.compartments.values())
        yield Row(f"{name}: six compartments below water", volume, cut, 0.003, "m³", MEASURED, True)
        if name == "dtmb5415.stl" and full:
            _, *solids = read_step(hk.export(ship, folder / "cut.step")[0]).Solids()
            yield Row(f"{name}: the same in STEP", volume, sum(map(solid_volume, solids)), 1e-4, "m³", MEASURED, True)


def _real_offsets() -> Iterator[Row]:
    """The reference volumes join the offsets by straight lines."""
    table = json.loads((REAL_HULLS / "gunnerus_offsets.json").read_text())["structure"]["hull"]["halfBreadths"]
    stations, waterlines = 36.25 * np.array(table["stations"]), 6.6 * np.array(table["waterlines"])
    hull = hk.Hull.from_offsets(stations, waterlines, 4.8 * np.array(table["table"], dtype=float).T, smooth=False)
    yield Row(
        "Gunnerus, straight lines: volume", 485.0, hk.hydrostatics(hull, 2.787).volume, 0.003, "m³", MEASURED, True
    )

    lines = list(csv.reader((REAL_HULLS / "cartopper_offsets.csv").read_text().splitlines()))[1:]
    feet_inches_eighths = np.array([[cell.split("-") for cell in line[2:]] for line in lines], dtype=float)
    metres = feet_inches_eighths @ (0.3048, 0.0254, 0.0254 / 8)
    hull = hk.Hull.from_offsets(metres[0], (28 * 0.0254 - metres[1:4]).T, metres[4:7].T, smooth=False)
    yield Row("Cartopper, straight lines: volume to the gunwale", 1.031, hull.body.volume, 0.003, "m³", MEASURED, True)


def _round_trips(folder: Path, full: bool) -> Iterator[Row]:
    for form, cb in {"container": 0.65, "tanker": 0.81}.items() if full else [("container", 0.65)]:
        hull = hk.Hull.parametric(form, lpp=230, beam=32.2, depth=19, draft=10.8, cb=cb)
        volume = hk.hydrostatics(hull, 10.8).volume
        # STL and glTF hold 7 digits. A CAD file is meshed afresh, and a table is faired afresh.
        for suffix, tolerance in {
            "stl": 1e-6,
            "obj": 1e-12,
            "glb": 1e-6,
            "step": 1e-3,
            "iges": 1e-3,
            "csv": 1e-3,
        }.items():
            read = hk.hydrostatics(hk.load_hull(hk.export(hull, folder / f"hull.{suffix}")[0]), 10.8).volume
            yield Row(
                f"{form} hull through .{suffix}: volume", volume, read, tolerance, "m³", "The hull exported", True
            )
