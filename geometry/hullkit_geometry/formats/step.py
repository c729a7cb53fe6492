"""STEP: an assembly of named, coloured solids."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Export, Writer
from hullkit_geometry.importing.registry import HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source

SUFFIXES = (".step", ".stp")


def read(file: HullFile) -> Source:
    data = file.contents()  # first, so that a missing file does not wait for CadQuery

    from hullkit_geometry.cad.step import read_step_with_unit
    from hullkit_geometry.importing.readers.cad import read_cad

    return read_cad(data, file.name, "STEP", read_step_with_unit)


def write(job: Export) -> None:
    from hullkit_geometry.cad.step import write_step
    from hullkit_geometry.exporting.parts import SHIP_MARK, Part

    parts = job.parts()
    steps = len(parts) + 1  # the last is the writing
    solids = []
    for done, part in enumerate(parts):
        job.report(done, steps)
        solids.append(Part(part.name, job.solid(part), part.colour, part.opacity, part.places))
    job.report(len(parts), steps)
    write_step(job.path, job.name, solids, SHIP_MARK)
    job.report(steps, steps)


READER = Reader("STEP", SUFFIXES, read)
WRITER = Writer("STEP", SUFFIXES, write, compartments="unless declined", options=("loading", "state"))
