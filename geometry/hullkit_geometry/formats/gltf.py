"""glTF: named, coloured meshes, with y up."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Export, Writer
from hullkit_geometry.importing.registry import HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source

SUFFIXES = (".glb", ".gltf")


def read(file: HullFile) -> Source:
    from hullkit_geometry.importing.readers.mesh_files import read_gltf

    return read_gltf(file.contents(), file.name)


def write(job: Export) -> None:
    from hullkit_geometry.exporting.mesh_files import write_gltf

    write_gltf(job.path, job.name, job.parts())


READER = Reader("glTF", SUFFIXES, read)
WRITER = Writer("glTF", SUFFIXES, write, compartments="unless declined", options=("loading", "state"))
