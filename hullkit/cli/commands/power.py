from pathlib import Path
from typing import Any, Literal

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, HullOrShip, Json, open_ship


def power(
    ship: HullOrShip,
    /,
    *,
    speed: float | None = None,
    draft: float | None = None,
    method: Literal["1982", "1984"] | None = None,
    diameter: float | None = None,
    rpm: float | None = None,
    screws: int | None = None,
    plot: Path | None = None,
    json: Json = False,
    options: HullOptions = AS_DRAWN,
) -> None:
    """Predict resistance, and choose the propeller and the engine's rating.

    Parameters
    ----------
    speed
        The service speed in knots, unless the ship file gives it.
    draft
        In metres; the design draught if not given.
    method
        The year of Holtrop's formulas.
    diameter
        The propeller's, in metres.
    rpm
        The propeller's, at the service speed in calm water.
    screws
        1 or 2.
    plot
        Draw the curves in this file.
    """
    from hullkit.cli.printing import jsonable, print_json, print_result

    keys = {"method": method, "diameter": diameter, "rpm": rpm, "screws": screws}
    given: dict[str, Any] = {key: value for key, value in keys.items() if value is not None}
    result = hk.powering.power(open_ship(ship, options, draft), speed, draft=draft, **given)
    if plot:
        result.plot(plot)
    if json:
        print_json(jsonable(result) | {"curve": result.curve()})
    else:
        print_result(result)
