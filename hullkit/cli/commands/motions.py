from pathlib import Path

import hullkit as hk
from hullkit.cli.inputs import Json, LoadingName, ShipFile, TableFile, open_ship, split_numbers


def motions(
    ship: ShipFile,
    /,
    *,
    loading: LoadingName = None,
    headings: str | None = None,
    wave_height: float | None = None,
    peak_period: float | None = None,
    roll_damping: float | None = None,
    panels: int | None = None,
    table: TableFile = None,
    plot: Path | None = None,
    json: Json = False,
) -> None:
    """Calculate the motions in waves, at rest in deep water. Needs the motions extra.

    Parameters
    ----------
    headings
        In degrees, as a list or from:to:step. 180 is a head sea.
    wave_height
        The significant height of a JONSWAP sea, in metres.
    peak_period
        That sea's, in seconds.
    roll_damping
        Added for viscosity, as a share of critical, such as 0.05.
    panels
        About how many cover the wetted hull; 1000 if not given.
    table
        Write the response amplitude operators to this .csv or .xlsx file.
    plot
        Draw them in this file.
    """
    from dataclasses import replace

    from hullkit.cli.printing import jsonable, print_blocks, print_json, progress
    from hullkit.core.tables import write_tables
    from hullkit.output.chapters.motions import blocks_in_sea, responses

    keys = {
        "headings": None if headings is None else split_numbers("--headings", headings),
        "wave_height": wave_height,
        "peak_period": peak_period,
        "roll_damping": roll_damping,
        "panels": panels,
    }
    model = open_ship(ship)
    model = replace(model, motions=model.motions.written() | {k: v for k, v in keys.items() if v is not None})  # type: ignore[arg-type]
    with progress("Solving the flow") as advance:
        result = hk.motions.raos(model, loading, progress=advance)
    if table:
        write_tables({"RAOs": result.table()}, table)
    if plot:
        result.plot(plot)
    if json:
        significant = [{"point": name, "amplitudes": frame} for name, frame in responses(result, model.motions)]
        tables = {"natural_periods": result.natural_periods(), "raos": result.table(), "significant": significant}
        print_json(jsonable(result) | tables)
    else:
        print_blocks(blocks_in_sea(result, model.motions))
