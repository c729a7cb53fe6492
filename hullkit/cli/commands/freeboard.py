from pathlib import Path
from typing import Any, Literal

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
    """Calculate the minimum freeboard under the Load Line Convention, line by line.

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
    from hullkit.cli.printing import print_json, print_result

    given = {"type": type, "edition": edition, "summer_draft": draft}
    keys: dict[str, Any] = {key: value for key, value in given.items() if value is not None}
    result = hk.concept.freeboard(open_ship(ship, options, draft), **keys)
    if plot:
        result.plot(plot)
    if json:
        print_json(result)
    else:
        print_result(result)
