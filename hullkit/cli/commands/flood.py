from __future__ import annotations

from pathlib import Path

import hullkit as hk
from hullkit.cli.inputs import Json, LoadingName, ShipFile, TableFile, open_ship


def flood(
    ship: ShipFile,
    /,
    *,
    breach: list[str],
    loading: LoadingName = None,
    duration: float | None = None,
    table: TableFile = None,
    plot: Path | None = None,
    json: Json = False,
) -> None:
    """Follow a flooding in time, until the ship settles, sinks or capsizes.

    Parameters
    ----------
    breach
        SPACE=AREA for a hole of that many m² in the bottom of a space, or SPACE=AREA@X,Y,Z. Repeat it for more.
    duration
        Stop after this many seconds.
    table
        Write every step to this .csv or .xlsx file.
    plot
        Write the picture to this .png, .pdf or .svg file.
    """
    from hullkit.cli.printing import print_json, print_result, progress
    from hullkit.core.tables import write_tables

    breaches = [_parse_breach(text) for text in breach]
    model = open_ship(ship)
    with progress("Flooding") as report:
        history = hk.damage.flood_in_time(model, loading, breaches, duration=duration, progress=report)
    steps = history.table()
    if not json:
        print_result(history)
    if table:
        write_tables({"Flooding": steps}, table)
    if plot:
        history.plot(plot)
    if json:
        times = {"time": history.time, "cross_flooding_time": history.cross_flooding_time}
        print_json({"fate": history.fate, **times, "steps": steps})
    elif written := [str(path) for path in (table, plot) if path]:
        print(f"Wrote {' and '.join(written)}.")


def _parse_breach(text: str) -> hk.damage.Breach:
    space, _, hole = text.rpartition("=")
    area, _, where = hole.partition("@")
    try:
        size = float(area)
        position = [float(number) for number in where.split(",")] if where else None
    except ValueError:
        space = ""
    if not space.strip():
        raise hk.HullkitError(f"--breach {text!r} must be SPACE=AREA or SPACE=AREA@X,Y,Z, such as Hold3=0.5.")
    return hk.damage.Breach(space.strip(), size, position)  # type: ignore[arg-type]
