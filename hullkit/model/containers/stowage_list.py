"""Stowage lists from CSV and XLSX files."""

from __future__ import annotations

from hullkit.model.column_units import length_unit, tonnes_per_unit
from hullkit.model.containers.iso import MAX_MASS, STANDARD_HEIGHT, StowagePosition, read_size
from hullkit.model.containers.stowage import Container, checked_mass
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.spreadsheets.records import Record, read_records
from hullkit_geometry.units import TON

COLUMNS = {
    "position": ("position", "stowage position", "stowage", "slot", "cell", "location", "bay row tier", "code"),
    "bay": ("bay",),
    "row": ("row",),
    "tier": ("tier",),
    "mass": ("vgm", "gross mass", "gross weight", "mass", "weight", "gross"),
    "type": ("iso", "iso code", "iso type", "size type", "type"),
    "size": ("size", "length"),
    "height": ("height",),
}


def read_stowage_list(path: PathLike) -> list[Container]:
    """One box to a row, with its position (or bay, row and tier), its mass and, if given, its type or height."""
    records = read_records(path, COLUMNS, ["mass"])
    height_unit = length_unit(records[0], "height")
    tonnes = tonnes_per_unit(records[0], "mass", beside=height_unit)
    if height_unit is None and records[0].unit("mass") in TON.spellings:  # no metric length vouches for it
        warn(f"{records[0].grid.name}: 'tons' was read as metric tonnes. To be clear, write t, LT or short tons.")
    boxes = []
    for record in records:
        mass = record.number("mass") * tonnes
        height = record.number("height", 0.0) * (1.0 if height_unit is None else height_unit.size)
        code = record.text("position") or _joined_position(record)
        try:
            position = StowagePosition.read(code)
            if mass > MAX_MASS and record.unit("mass") is None:
                raise HullkitError(f"{mass:,g} t is too heavy for a container. For kg, head the column 'mass (kg)'.")
            typed = max(_typed_height(position, record.text(field)) for field in ("type", "size"))
            mass = round(checked_mass("The mass", mass), 9)
            boxes.append(Container(position.code, mass, round(height or typed or STANDARD_HEIGHT, 6)))
        except HullkitError as error:
            raise HullkitError(f"{record.where}: {error}") from None
    return boxes


def _joined_position(record: Record) -> str:
    if not {"bay", "row", "tier"} <= set(record.columns):
        if "position" in record.columns:
            raise HullkitError(f"{record.where}: the position is missing.")
        raise HullkitError(f"{record.grid.name} needs a column headed 'position', or 'bay', 'row' and 'tier'.")
    numbers = [record.number(field) for field in ("bay", "row", "tier")]
    if any(number < 0 or number % 1 for number in numbers):
        raise HullkitError(f"{record.where}: bay, row and tier must be whole numbers.")
    return "-".join(str(int(number)) for number in numbers)


def _typed_height(position: StowagePosition, text: str) -> float:
    """The height that a type stands for (0 for none), once its length is seen to suit the bay."""
    feet, height = read_size(text)
    if feet not in (None, position.feet):
        raise HullkitError(
            f"A {feet} ft box cannot stand in bay {position.bay:02d}: odd bays are for 20 ft and even bays for 40 ft."
        )
    return height if text.strip() else 0.0
