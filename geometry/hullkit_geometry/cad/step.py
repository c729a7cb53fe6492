"""STEP files at true size."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.gp import gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Quantity import Quantity_Color, Quantity_ColorRGBA, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TColStd import TColStd_SequenceOfAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from hullkit_geometry.cad.settings import MAX_CAD_BYTES, cad_settings
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.exporting.parts import Part
from hullkit_geometry.files import PathLike, atomic_path, read_bytes
from hullkit_geometry.units import metres_in

_PLACEHOLDER = "hullkit-name-"
_NOT_PLAIN = re.compile(r"[^ -\[\]-~]+")  # all but printable ASCII, and the backslash


def write_step(
    path: PathLike, name: str, parts: Iterable[Part[cq.Shape] | tuple[str, cq.Shape, str]], description: str = ""
) -> None:
    """Write an assembly of solids in metres, each a `Part` or (name, solid, "#rrggbb").

    The file declares millimetres, which is what a CAD program that ignores the declaration assumes.
    """
    document, names = _assembly(name, [part if isinstance(part, Part) else Part(*part) for part in parts])
    writer = STEPCAFControl_Writer()
    # Curves in the surfaces' own parameters would double the file, and every reader works them out again.
    settings = {"xstep.cascade.unit": "M", "write.step.unit": "MM", "write.surfacecurve.mode": "Off"}
    with atomic_path(path) as scratch, cad_settings(settings):
        scratch.touch()  # so that a folder that cannot be written is reported as such
        transferred = writer.Transfer(document)
        header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
        header.SetName(TCollection_HAsciiString(f"{_PLACEHOLDER}0"))
        header.SetDescriptionValue(1, TCollection_HAsciiString(description or "hullkit"))
        if not transferred or writer.Write(str(scratch)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise HullkitError(f"OpenCascade could not write {Path(path)}.")
        pattern = rf"'{_PLACEHOLDER}(\d+)'".encode()
        scratch.write_bytes(re.sub(pattern, lambda found: _quoted(names[int(found[1])]), scratch.read_bytes()))


def _assembly(name: str, parts: list[Part[cq.Shape]]) -> tuple[TDocStd_Document, list[str]]:
    """Names go in as numbered placeholders, since OpenCascade does not escape them as ISO 10303-21 asks."""
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    shapes, colours = (
        tool(document.Main()) for tool in (XCAFDoc_DocumentTool.ShapeTool_s, XCAFDoc_DocumentTool.ColorTool_s)
    )
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 1.0)
    names: list[str] = []

    def named(label: Any, text: str) -> Any:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"{_PLACEHOLDER}{len(names)}"))
        names.append(text)
        return label

    root = named(shapes.NewShape(), name)
    for part in parts:
        label = named(shapes.NewShape(), part.name)
        # A solid with a placement of its own would be taken for a copy of another part.
        shape = part.shape if part.shape.wrapped.Location().IsIdentity() else cq.Compound.makeCompound([part.shape])
        shapes.SetShape(label, shape.wrapped)
        colour = Quantity_Color(*part.rgb, Quantity_TypeOfColor.Quantity_TOC_sRGB)
        colours.SetColor(label, Quantity_ColorRGBA(colour, part.opacity), XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        if part.places is not None:
            group = named(shapes.NewShape(), f"{part.name} ({len(part.places)})")
            for number, place in enumerate(part.places.tolist(), start=1):
                move = gp_Trsf()
                move.SetTranslation(gp_Vec(*place))
                named(shapes.AddComponent(group, label, TopLoc_Location(move)), str(number))
            label = group
        named(shapes.AddComponent(root, label, TopLoc_Location()), part.name)
    shapes.UpdateAssemblies()
    return document, names


def _quoted(text: str) -> bytes:
    def escaped(found: re.Match[str]) -> str:
        return f"\\X2\\{found[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"

    plain = " ".join(text.splitlines()).replace("'", "''")
    return f"'{re.sub(_NOT_PLAIN, escaped, plain)}'".encode("ascii")


def read_step(path: PathLike) -> cq.Shape:
    """Everything in a STEP file, converted to metres from the unit that it declares."""
    return read_step_with_unit(path, read_bytes(path, MAX_CAD_BYTES), str(Path(path)))[0]


def read_step_with_unit(path: PathLike, data: bytes, name: str) -> tuple[cq.Shape, float]:
    """The shapes in metres, and the metres in the file's unit. `data` is what the file holds."""
    if b"ISO-10303-21" not in data[:200]:
        raise HullkitError(f"{name} is not a STEP file.")
    if b"END-ISO-10303-21" not in data[-100_000:]:
        raise HullkitError(f"{name} is cut short: it does not end as a STEP file does.")
    reader = STEPControl_Reader()
    with cad_settings({"xstep.cascade.unit": "M"}):
        read = reader.ReadFile(str(Path(path).expanduser())) == IFSelect_ReturnStatus.IFSelect_RetDone
        if read:
            reader.SetSystemLengthUnit(1000.0)
        if not read or not reader.TransferRoots():
            raise HullkitError(f"{name} is a damaged STEP file, or holds no shape.")
    lengths, angles, solid_angles = (TColStd_SequenceOfAsciiString() for _ in range(3))
    reader.FileUnits(lengths, angles, solid_angles)
    unit = metres_in(lengths.First().ToCString()) if lengths.Length() else None
    shapes = [cq.Shape.cast(reader.Shape(number + 1)) for number in range(reader.NbShapes())]
    return cq.Compound.makeCompound(shapes), unit or 0.001
