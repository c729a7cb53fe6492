"""IGES files at true size."""

from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.IGESControl import IGESControl_Reader, IGESControl_Writer
from OCP.TCollection import TCollection_HAsciiString

from hullkit_geometry.cad.settings import cad_settings
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, atomic_path


def write_iges(path: PathLike, shape: cq.Shape) -> None:
    """Write a shape in metres as trimmed surfaces, which more programs read than IGES solids, in millimetres."""
    with atomic_path(path) as scratch, cad_settings({"xstep.cascade.unit": "MM"}):
        scratch.touch()  # so that a folder that cannot be written is reported as such
        writer = IGESControl_Writer("MM", 0)
        section = writer.Model().GlobalSection()
        section.SetAuthorName(TCollection_HAsciiString("hullkit"))  # and not the user's login name
        writer.Model().SetGlobalSection(section)
        if not writer.AddShape(shape.scale(1000).wrapped) or not writer.Write(str(scratch)):
            raise HullkitError(f"OpenCascade could not write {Path(path)}.")


def read_iges_with_unit(path: PathLike, data: bytes, name: str) -> tuple[cq.Shape, float]:
    """The shapes in metres, and the metres in the file's unit. `data` is what the file holds."""
    if data[72:73] not in (b"S", b"G"):
        raise HullkitError(f"{name} is not an IGES file in the usual text form.")
    if b"T" not in data.rstrip(b" \r\n\0\x1a")[-8:]:
        raise HullkitError(f"{name} is cut short: it does not end as an IGES file does.")
    with cad_settings({"xstep.cascade.unit": "MM"}):
        reader = IGESControl_Reader()
        reader.SetReadVisible(True)
        read = reader.ReadFile(str(Path(path).expanduser())) == IFSelect_ReturnStatus.IFSelect_RetDone
        if not read or not reader.TransferRoots():
            raise HullkitError(f"{name} is a damaged IGES file, or holds no shape.")
        unit = reader.IGESModel().GlobalSection().UnitValue() / 1000
    return cq.Shape.cast(reader.OneShape()).scale(0.001), unit
