"""The capacity plan as a file."""

from __future__ import annotations

from hullkit.arrangement.capacity.soundings import sounding_table
from hullkit.arrangement.capacity.tonnage import tonnage
from hullkit.arrangement.capacity.volumes import capacities, capacities_by_kind, uncovered_spaces, without_repeats
from hullkit.core.tables import table, write_tables
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.files import PathLike


def write_capacity_plan(ship: Ship, path: PathLike) -> None:
    """Write the capacity plan as a spreadsheet.

    Parameters
    ----------
    ship
        The ship, with its compartments.
    path
        A .csv file holds the table of spaces. An .xlsx file adds the totals by kind, the tonnages, any uncovered
        volume and each tank's sounding table.
    """
    ship = as_ship(ship)
    measured = tonnage(ship)
    tonnages = {key: [value] for key, value in vars(measured).items() if key != "passengers"}
    sheets = {
        "Spaces": capacities(ship),
        "By kind": capacities_by_kind(ship),
        "Tonnage": table(tonnages, {"enclosed_volume": "m³", "cargo_volume": "m³", "draft": "m"}),
    }
    if len(rest := uncovered_spaces(ship)):
        sheets["Uncovered"] = rest
    for name, space in ship.compartments.items():
        if space.is_tank:
            # A sheet's title is cut short and loses some signs, so the tank is named in the sheet too.
            soundings = sounding_table(ship, name)
            soundings.insert(0, "tank", name)
            title = name
            while title in sheets:
                title = f"Tank {title}"
            sheets[title] = soundings
    write_tables({title: without_repeats(sheet) for title, sheet in sheets.items()}, path)
