"""IGES: the hull as trimmed surfaces."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Export, Writer
from hullkit_geometry.importing.registry import HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source

SUFFIXES = (".iges", ".igs")


def read(file: HullFile) -> Source:
    data = file.contents()  # first, so that a missing file does not wait for CadQuery

    from hullkit_geometry.cad.iges import read_iges_with_unit
    from hullkit_geometry.importing.readers.cad import read_cad

    return read_cad(data, file.name, "IGES", read_iges_with_unit)


def write(job: Export) -> None:
    from hullkit_geometry.cad.iges import write_iges

    write_iges(job.path, job.hull.solid)


READER = Reader("IGES", SUFFIXES, read)
WRITER = Writer("IGES", SUFFIXES, write)
