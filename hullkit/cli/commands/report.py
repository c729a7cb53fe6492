from pathlib import Path
from typing import Any

import hullkit as hk
from hullkit.cli.inputs import ShipFile, open_ship, split_names


def report(ship: ShipFile, /, *, out: Path, sections: str = "") -> None:
    """Write a report to hand over: one HTML file, and a workbook of its tables.

    Parameters
    ----------
    out
        The folder to write to.
    sections
        Only these sections, with commas between them, such as particulars,stability.
    """
    from hullkit.cli.printing import progress

    chosen: list[Any] = split_names(sections)  # the report refuses an unknown one
    subject = open_ship(ship)
    with progress("Writing the report") as advance:
        paths = hk.report(subject, out, sections=chosen or None, progress=advance)
    print("Wrote", " and ".join(map(str, paths)))
