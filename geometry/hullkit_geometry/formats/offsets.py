"""Tables of offsets, as text or in a workbook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Export, Writer
from hullkit_geometry.importing.registry import HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source

SUFFIXES = (".csv", ".txt", ".tsv", ".xlsx")


def read(file: HullFile) -> Source:
    from hullkit_geometry.importing.offsets.tables import read_offsets

    return read_offsets(file.path, file.unit, file.lpp, file.smooth)


def write(job: Export) -> None:
    from hullkit_geometry.exporting.offset_table import write_offsets

    write_offsets(job.path, job.hull, job.stations, job.waterlines)


READER = Reader("offsets", SUFFIXES, read, options=("smooth",))
WRITER = Writer("offsets", SUFFIXES, write, options=("stations", "waterlines"))
