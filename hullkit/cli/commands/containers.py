from pathlib import Path

import hullkit as hk
from hullkit.cli.inputs import Json, ShipFile, TableFile, open_ship
from hullkit.cli.printing import print_blocks, print_json


def containers(
    ship: ShipFile,
    /,
    *,
    loading: str | None = None,
    stowage: Path | None = None,
    plot: Path | None = None,
    table: TableFile = None,
    json: Json = False,
) -> None:
    """Container slots by hold and on deck, and the bay plan.

    Parameters
    ----------
    loading
        Show the boxes of one of the ship's loadings.
    stowage
        Show the boxes of a CSV or XLSX stowage list.
    plot
        Draw the bay plan to a .png, .pdf or .svg.
    table
        Write every slot to a .csv or .xlsx.
    """
    from hullkit.core.tables import write_tables
    from hullkit.output.chapters.containers import tables

    if loading is not None and stowage is not None:
        raise hk.HullkitError("Give either --loading or --stowage, not both.")
    vessel = open_ship(ship)
    shown = None if loading is None else vessel.loadings[loading]
    if stowage is not None:
        shown = hk.Loading(containers=hk.Stowage(file=stowage), name=stowage.stem)
    found: dict[str, object] = {"totals": hk.arrangement.container_totals(vessel)}
    if shown:
        boxes = hk.arrangement.stowed_containers(vessel, shown)
        found["on_board"] = {"boxes": len(boxes), "teu": boxes.teu, "mass": boxes.mass, "centre": boxes.centre}
    if table:
        write_tables({"Slots": hk.container_slots(vessel), "Totals": hk.arrangement.container_totals(vessel)}, table)
    if plot:
        hk.arrangement.bay_plan(vessel, shown, path=plot)
    if json:
        print_json(found)
    else:
        print_blocks(
            tables(vessel, [shown] if shown else [item for item in vessel.loadings.values() if item.containers])
        )
