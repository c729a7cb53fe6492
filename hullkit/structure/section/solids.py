"""A length of the structure as solids."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import cadquery as cq

from hullkit.structure.section.elements import Elements
from hullkit.structure.section.plate_outlines import outlines
from hullkit_geometry.cad.step import write_step
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import finite, within

PLATE_COLOUR = "#9FB1C1"
STIFFENER_COLOUR = "#E69F00"


class ExtrudedMember(NamedTuple):
    """A strake or a group of longitudinals, with the solids of both sides."""

    name: str
    shape: cq.Shape
    is_plate: bool


def extrude(elements: Elements, length: float, start: float) -> list[ExtrudedMember]:
    start = finite("start", start)
    length = within("length (m)", length, 0.01, 500)
    solids = defaultdict(list)
    is_plate = {}
    for outline in outlines(elements):
        wire = cq.Wire.makePolygon([(start, y, z) for y, z in outline.ring.tolist()], close=True)
        solids[outline.name].append(cq.Solid.extrudeLinear(wire, [], (length, 0, 0)))
        is_plate[outline.name] = outline.is_plate
    return [ExtrudedMember(name, cq.Compound.makeCompound(group), is_plate[name]) for name, group in solids.items()]


def write_solids(path: PathLike, elements: Elements, length: float, start: float) -> None:
    if Path(path).suffix.lower() not in (".step", ".stp"):
        raise HullkitError(f"Cannot write the structure as {Path(path).name}: end the name in .step or .stp.")
    members = extrude(elements, length, start)
    parts = [(member.name, member.shape, PLATE_COLOUR if member.is_plate else STIFFENER_COLOUR) for member in members]
    write_step(path, "structure", parts)
