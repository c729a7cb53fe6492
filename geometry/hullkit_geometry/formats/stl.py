"""STL: the hull, and if asked a file for each compartment in a folder beside it."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Export, Writer
from hullkit_geometry.files import safe_file_names
from hullkit_geometry.importing.registry import MAX_MESH_BYTES, HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source


def read(file: HullFile) -> Source:
    from hullkit_geometry.importing.readers.mesh_files import read_stl

    return read_stl(file.contents(MAX_MESH_BYTES), file.name)


def write(job: Export) -> list[Path]:
    from hullkit_geometry.exporting.mesh_files import write_stl

    folder = job.path.with_name(f"{job.path.stem}_compartments")
    stems = safe_file_names(job.compartments)
    bodies = {job.path: job.hull.body}
    bodies |= {folder / f"{stems[name]}.stl": body for name, body in job.compartments.items()}
    for done, (path, body) in enumerate(bodies.items(), start=1):
        write_stl(path, body)
        job.report(done, len(bodies))
    return list(bodies)


READER = Reader("STL", (".stl",), read)
WRITER = Writer("STL", (".stl",), write, compartments="if asked")
