"""What a column of a user's list must be multiplied by, from the unit that its heading gives."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit.core.constants import GRAVITY
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.units import FOOT, INCH, TON, Quantity, Unit, find_moment_unit, find_unit, units_of

if TYPE_CHECKING:
    from hullkit_geometry.spreadsheets.records import Record


def length_unit(record: Record, field: str, datums: tuple[str, ...] = ()) -> Unit | None:
    """The column's unit, if it states one. One of `datums` may follow it, as in "m from AP"."""
    text = record.unit(field)
    if text is None or record.is_named_by_unit(field):  # KG is no kilogram, nor the thickness t a tonne
        return None
    for datum in datums:
        text = text.removesuffix(f" {datum}")
    return _known_unit(record, field, text, "length")


def tonnes_per_unit(record: Record, field: str, beside: Unit | None) -> float:
    """For a mass or a weight. `beside` is the unit of the list's lengths."""
    text = record.unit(field)
    return 1.0 if text is None else _tonnes(record, _known_unit(record, field, text, "mass", "force"), beside)


def tonne_metres_per_unit(record: Record, field: str) -> float:
    text = record.unit(field)
    if text is None:
        return 1.0
    found = find_moment_unit(text)
    if found is None:
        raise HullkitError(
            f"{record.grid.name}: cannot read {field} in {text!r}. Use a mass times a length, such as t·m or LT·ft."
        )
    weight, lever = found
    return _tonnes(record, weight, lever) * lever.size


def _tonnes(record: Record, unit: Unit, beside: Unit | None) -> float:
    if unit is TON and beside in (FOOT, INCH):
        raise HullkitError(
            f"{record.grid.name}: beside feet or inches, 'tons' is ambiguous. Write LT, short tons, lb or t."
        )
    return unit.size / GRAVITY if unit.quantity == "force" else unit.size


def _known_unit(record: Record, field: str, text: str, *quantities: Quantity) -> Unit:
    unit = find_unit(text)
    if unit is None or unit.quantity not in quantities:
        known = ", ".join(other.symbol for other in units_of(*quantities))
        raise HullkitError(f"{record.grid.name}: cannot read {field} in {record.unit(field)!r}. Use one of {known}.")
    return unit
