"""Lists of masses from spreadsheets."""

from __future__ import annotations

from collections.abc import Mapping

from hullkit.core.constants import GRAVITY
from hullkit.model.loading import Mass
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.spreadsheets.records import Record, read_records

COLUMNS = {
    "name": ("name", "item name", "description", "item", "designation", "weight item", "component", "load"),
    "mass": ("total mass", "total weight", "mass", "weight", "tonnes", "wt"),
    "unit mass": ("unit mass", "unit weight", "mass each", "weight each"),
    "quantity": ("quantity", "qty", "count"),
    "lcg": ("lcg", "x", "xg", "xcg", "cgx", "cog x", "long arm", "lcg from ap"),
    "tcg": ("tcg", "y", "yg", "ycg", "cgy", "cog y", "trans arm", "tcg from cl"),
    "vcg": ("vcg", "kg", "z", "zg", "zcg", "cgz", "cog z", "vert arm", "vcg above bl", "vcg from bl"),
    "aft": ("aft", "x aft", "aft limit", "aft end", "x0", "xmin"),
    "fore": ("fore", "fwd", "x fwd", "x fore", "fwd limit", "fwd end", "forward limit", "x1", "xmax"),
    "fsm": ("fsm", "total fsm", "free surface moment", "fsmt", "fs moment"),
}
_FOOT, _INCH = 0.3048, 0.0254
_TONNES = dict.fromkeys(("t", "mt", "te", "tonne", "tonnes", "ton", "tons"), 1.0) | {
    "kg": 1e-3, "kn": 1 / GRAVITY, "lt": 1.0160469088, "lb": 0.45359237e-3, "lbs": 0.45359237e-3,
}  # fmt: skip
_METRES = dict.fromkeys(("m", "metre", "metres", "meter", "meters", "m from ap", "m from cl", "m above bl"), 1.0) | {
    "mm": 1e-3, "cm": 1e-2, "ft": _FOOT, "feet": _FOOT, "in": _INCH, "inch": _INCH, "inches": _INCH,
}  # fmt: skip
_TONNE_METRES = {f"{mass}{sign}m": _TONNES[mass] for mass in _TONNES for sign in ("", " ", "·", ".", "-", "*")}


def read_masses(path: PathLike) -> tuple[Mass, ...]:
    """The rows of a CSV, TXT or XLSX weight list: name, mass, lcg, vcg, and optionally tcg, aft, fore and fsm.

    Positions are in ship axes. Units are tonnes and metres unless the headings give others.
    """
    records = read_records(path, COLUMNS, ("mass", "lcg", "vcg"))
    if "tcg" not in records[0].columns:
        warn(f"{records[0].grid.name} has no column for tcg, so every mass is put on the centreline.")
    if records[0].unit("mass") in ("ton", "tons") and _factor(records[0], "lcg", _METRES) in (_FOOT, _INCH):
        raise HullkitError(f"{records[0].grid.name}: beside feet, 'tons' is ambiguous. Head the masses LT, lb or t.")
    masses = [(record, _mass(record)) for record in records if not _is_heading(record)]
    if not masses:
        raise HullkitError(f"{records[0].grid.name} has no row with a mass.")
    _warn_of_sums(masses)
    return tuple(mass for _, mass in masses)


def _is_heading(record: Record) -> bool:
    """A group's title, or an item that is not on board."""
    return not record.number("mass", None) and all(record.number(field, None) is None for field in ("lcg", "vcg"))


def _mass(record: Record) -> Mass:
    mass = record.number("mass") * _factor(record, "mass", _TONNES)
    if record.number("quantity", 1.0) != 1 and "unit mass" not in record.columns:
        raise HullkitError(
            f"{record.where} has a quantity, so its mass may be of one piece or of all. "
            "Give both a 'unit mass' and a 'total mass' column, or remove the quantities."
        )
    x, z = (record.number(field) * _factor(record, field, _METRES) for field in ("lcg", "vcg"))
    y = record.number("tcg", 0.0) * _factor(record, "tcg", _METRES)
    extent = None
    if any(record.number(field, None) is not None for field in ("aft", "fore")):
        aft, fore = (record.number(field) * _factor(record, field, _METRES) for field in ("aft", "fore"))
        extent = None if aft == fore == x else (aft, fore)
    fsm = record.number("fsm", 0.0) * _factor(record, "fsm", _TONNE_METRES)
    try:
        return Mass(record.text("name") or f"row {record.grid.lines[record.row]}", mass, (x, y, z), extent, fsm=fsm)
    except HullkitError as error:
        raise HullkitError(f"{record.where}: {error}") from None


def _factor(record: Record, field: str, factors: Mapping[str, float]) -> float:
    unit = record.unit(field)
    if unit is None or (field, unit) == ("vcg", "kg"):  # KG, the height of G, is no kilogram
        return 1.0
    if unit not in factors:
        raise HullkitError(
            f"{record.grid.name}: cannot read {field} in {unit!r}. Use tonnes and metres, with x forward from the "
            "aft perpendicular, y to port and z up from the baseline."
        )
    return factors[unit]


def _warn_of_sums(masses: list[tuple[Record, Mass]]) -> None:
    """A row such as "Deadweight" or "Total steel" that sums those above it would count them twice."""
    for index, (record, row) in enumerate(masses):
        total = moment = 0.0
        for count, (_, above) in enumerate(reversed(masses[max(index - 500, 0) : index]), start=1):
            total, moment = total + above.mass, moment + above.mass * above.centre[0]
            if total > 1.001 * row.mass:
                break
            if count > 1 and total >= 0.999 * row.mass > 0 and abs(moment / total - row.centre[0]) < 0.06:
                warn(
                    f"{record.where}: {row.name!r} has the mass and lcg of the {count} rows above it together. "
                    "If it is their sum, name it 'Total' or remove it, or they are counted twice."
                )
                break
