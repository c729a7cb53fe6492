import hullkit as hk
from hullkit.cli.inputs import Json, ShipFile, TableFile, open_ship
from hullkit.cli.printing import print_blocks, print_json


def capacities(
    ship: ShipFile,
    /,
    *,
    tank: str | None = None,
    step: float | None = None,
    trim: float | None = None,
    heel: float | None = None,
    table: TableFile = None,
    json: Json = False,
) -> None:
    """Capacities and tonnage, or one tank's sounding table.

    Parameters
    ----------
    tank
        Give this tank's sounding table, and on an even keel its corrections for trim and heel.
    step
        Metres between soundings.
    trim
        Metres by the stern, for the sounding table.
    heel
        Degrees to starboard, for the sounding table.
    table
        Also write a .csv, or an .xlsx, which has every table.
    """
    from hullkit.arrangement.capacity.volumes import without_repeats
    from hullkit.core.blocks import Table
    from hullkit.core.tables import write_tables
    from hullkit.output.chapters.capacities import blocks

    if tank is None and (step, trim, heel) != (None, None, None):
        raise hk.HullkitError("--step, --trim and --heel are for a sounding table. Name its tank with --tank.")
    vessel = open_ship(ship)
    arrangement = hk.arrangement
    if tank is None:
        shown = list(blocks(vessel))
        if table:
            arrangement.write_capacity_plan(vessel, table)
        if json:
            totals = {"by_kind": arrangement.capacities_by_kind(vessel), "tonnage": arrangement.tonnage(vessel)}
            print_json({"spaces": hk.capacities(vessel), **totals, "uncovered": arrangement.uncovered_spaces(vessel)})
    else:
        sheets = {"soundings": hk.sounding_table(vessel, tank, step=step, trim=trim or 0.0, heel=heel or 0.0)}
        shown = [Table(f"{tank}: trim {trim or 0:g} m, heel {heel or 0:g}°", without_repeats(sheets["soundings"]))]
        if not trim and not heel:
            sheets["corrections"] = arrangement.sounding_corrections(vessel, tank, step=step)
            shown.append(
                Table("To add to the volume, for trim by the stern or heel to starboard", sheets["corrections"])
            )
        if table:
            write_tables({title: without_repeats(sheet) for title, sheet in sheets.items()}, table)
        if json:
            print_json(sheets)
    if not json:
        print_blocks(shown)
