"""Lists of masses from spreadsheets."""

from __future__ import annotations

from hullkit.model.column_units import length_unit, tonne_metres_per_unit, tonnes_per_unit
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
DATUMS = ("from ap", "from cl", "above bl")  # ship axes, which a heading may name after its unit


def read_masses(path: PathLike) -> tuple[Mass, ...]:
    """Read a weight list from a CSV, TXT or XLSX file.

    Parameters
    ----------
    path
        The file. It has columns for mass, lcg and vcg, and may have name, tcg, aft, fore and fsm. Positions are in
        ship axes. Units are tonnes and metres, unless the headings give others.

    Returns
    -------
    tuple of Mass
        One for each row that has a mass, in tonnes and metres. Titles, group headings and totals are passed over.

    Raises
    ------
    HullkitError
        If a column is missing, or a unit or a number cannot be read or is ambiguous.
    """
    records = read_records(path, COLUMNS, ("mass", "lcg", "vcg"))
    if "tcg" not in records[0].columns:
        warn(f"{records[0].grid.name} has no column for tcg, so every mass is put on the centreline.")
    masses = [(record, _mass(record)) for record in records if not _is_heading(record)]
    if not masses:
        raise HullkitError(f"{records[0].grid.name} has no row with a mass.")
    _warn_of_sums(masses)
    return tuple(mass for _, mass in masses)


def _is_heading(record: Record) -> bool:
    """A group's title, or an item that is not on board."""
    return not record.number("mass", None) and all(record.number(field, None) is None for field in ("lcg", "vcg"))


def _mass(record: Record) -> Mass:
    if record.number("quantity", 1.0) != 1 and "unit mass" not in record.columns:
        raise HullkitError(
            f"{record.where} has a quantity, so its mass may be of one piece or of all. "
            "Give both a 'unit mass' and a 'total mass' column, or remove the quantities."
        )
    x = record.number("lcg") * _metres_per_unit(record, "lcg")
    y = record.number("tcg", 0.0) * _metres_per_unit(record, "tcg")
    z = record.number("vcg") * _metres_per_unit(record, "vcg")
    mass = record.number("mass") * tonnes_per_unit(record, "mass", beside=length_unit(record, "lcg", DATUMS))
    extent = None
    if any(record.number(field, None) is not None for field in ("aft", "fore")):
        aft, fore = (record.number(field) * _metres_per_unit(record, field) for field in ("aft", "fore"))
        extent = None if aft == fore == x else (aft, fore)
    fsm = record.number("fsm", 0.0) * tonne_metres_per_unit(record, "fsm")
    try:
        return Mass(record.text("name") or f"row {record.grid.lines[record.row]}", mass, (x, y, z), extent, fsm=fsm)
    except HullkitError as error:
        raise HullkitError(f"{record.where}: {error}") from None


def _metres_per_unit(record: Record, field: str) -> float:
    try:
        unit = length_unit(record, field, DATUMS)
    except HullkitError as error:
        axes = "x is forward from the aft perpendicular, y to port and z up from the baseline"
        raise HullkitError(f"{error} In a weight list, {axes}.") from None
    return 1.0 if unit is None else unit.size


def _warn_of_sums(masses: list[tuple[Record, Mass]]) -> None:
    """A row such as "Deadweight" or "Total steel" that sums those above it would count them twice."""
    for index, (record, row) in enumerate(masses):
        total = moment = 0.0
        for count, (_, above) in enumerate(reversed(masses[max(index - 500, 0) : index]), start=1):
            total = total + above.mass
            moment = moment + above.mass * above.centre[0]
            if total > 1.001 * row.mass:
                break
            if count > 1 and total >= 0.999 * row.mass > 0 and abs(moment / total - row.centre[0]) < 0.06:
                warn(
                    f"{record.where}: {row.name!r} has the mass and lcg of the {count} rows above it together. "
                    "If it is their sum, name it 'Total' or remove it, or they are counted twice."
                )
                break
