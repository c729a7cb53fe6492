"""PLY meshes, text or binary."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.importing.registry import MAX_MESH_BYTES, HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source


def read(file: HullFile) -> Source:
    from hullkit_geometry.importing.readers.mesh_files import read_ply

    return read_ply(file.contents(MAX_MESH_BYTES), file.name)


READER = Reader("PLY", (".ply",), read)
