"""Wavefront OBJ: an object for each part."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Export, Writer
from hullkit_geometry.importing.registry import MAX_MESH_BYTES, HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source


def read(file: HullFile) -> Source:
    from hullkit_geometry.importing.readers.mesh_files import read_obj

    return read_obj(file.contents(MAX_MESH_BYTES), file.name)


def write(job: Export) -> None:
    from hullkit_geometry.exporting.mesh_files import write_obj

    write_obj(job.path, job.parts())


READER = Reader("OBJ", (".obj",), read)
WRITER = Writer("OBJ", (".obj",), write, compartments="unless declined", options=("loading", "state"))
