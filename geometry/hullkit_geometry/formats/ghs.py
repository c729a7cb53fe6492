"""GHS geometry files."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.importing.registry import HullFile, Reader

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source


def read(file: HullFile) -> Source:
    from hullkit_geometry.importing.readers.ghs import read_ghs

    return read_ghs(file.contents(), file.name)


READER = Reader("GHS", (".gf", ".gf1"), read, options=())
