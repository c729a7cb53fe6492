from pathlib import Path
from typing import Literal

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, HullOrShip, Json, open_ship


def freeboard(
    ship: HullOrShip,
    /,
    *,
    type: Literal["A", "B", "B-60", "B-100"] | None = None,
    edition: Literal["1966", "2003"] | None = None,
    draft: float | None = None,
    plot: Path | None = None,
    json: Json = False,
    options: HullOptions = AS_DRAWN,
) -> None:
    """Calculate the least freeboard under the Load Line Convention, line by line.

    Parameters
    ----------
    type
        The freeboard type; A for a tanker and otherwise B, unless the ship file says.
    edition
        The convention of 1966, or as amended in 2003.
    draft
        The summer draught to check, in metres.
    plot
        Draw the deck line and the mark in this file.
    """
    from hullkit.cli.printing import print_blocks, print_json
    from hullkit.output.chapters.freeboard import described

    keys = {"type": type, "edition": edition, "summer_draft": draft}
    result = hk.concept.freeboard(open_ship(ship, options, draft), **{k: v for k, v in keys.items() if v is not None})
    if plot:
        result.plot(plot)
    if json:
        print_json(result)
    else:
        print_blocks(described(result))
