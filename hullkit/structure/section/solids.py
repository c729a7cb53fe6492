"""A length of the structure as solids."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

import cadquery as cq

from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.plate_outlines import outlines
from hullkit_geometry.cad.step import write_step
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike

PLATE, STIFFENER = "#9FB1C1", "#E69F00"


def extruded(section: CrossSection, start: float, length: float) -> dict[str, cq.Shape]:
    """One part for each strake and for each group of longitudinals, holding the solids of both sides."""
    groups = defaultdict(list)
    for outline in outlines(section):
        wire = cq.Wire.makePolygon([(start, y, z) for y, z in outline.ring.tolist()], close=True)
        groups[outline.name].append(cq.Solid.extrudeLinear(wire, [], (length, 0, 0)))
    return {name: cq.Compound.makeCompound(solids) for name, solids in groups.items()}


def write_solids(path: PathLike, section: CrossSection, length: float, start: float) -> None:
    if Path(path).suffix.lower() not in (".step", ".stp"):
        raise HullkitError(f"Cannot write the structure as {Path(path).name}: end the name in .step or .stp.")
    solids, plates = section.solids(length, start=start), section.elements.strake_names
    parts = [(name, shape, PLATE if name in plates else STIFFENER) for name, shape in solids.items()]
    write_step(path, "structure", parts)
