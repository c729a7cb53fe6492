from pathlib import Path
from typing import Any

import hullkit as hk
from hullkit.cli.inputs import Json, ShipFile, open_ship


def weights(
    ship: ShipFile,
    /,
    *,
    method: str | None = None,
    speed: float | None = None,
    power: float | None = None,
    rpm: float | None = None,
    plot: Path | None = None,
    save: Path | None = None,
    overwrite: bool = False,
    json: Json = False,
) -> None:
    """Estimate the lightship by every method that suits the ship, and balance it against the displacement.

    Parameters
    ----------
    method
        The method to detail: watson, michalski, michalski_scantlings, midship_section, basis_same,
        basis_deadweight, basis_volume or basis_components.
    speed
        The service speed in knots, from which the engine is sized.
    power
        The installed power in kW, if it is known.
    rpm
        The engine's speed.
    plot
        Draw the estimate in this file.
    save
        Write a new ship file with the estimate as its lightship.
    overwrite
        Replace that file if it exists.
    """
    from hullkit.cli.printing import print_blocks, print_json
    from hullkit.output.chapters.weights import weight_blocks

    if save and save.exists() and not overwrite:
        raise hk.HullkitError(f"{save} exists already. Choose another name, or add --overwrite to replace it.")
    model = open_ship(ship)
    given = {"method": method, "speed": speed, "power": power, "rpm": rpm}
    keys: dict[str, Any] = {key: value for key, value in given.items() if value is not None}
    if plot:
        hk.concept.lightship(model, **keys).plot(plot)
    if save:
        hk.save_ship(model.with_lightship(hk.concept.lightship(model, **keys).masses), save)
    if not json:
        print_blocks(weight_blocks(model, keys, pictures=False))
        return
    results = {
        "lightship": hk.concept.lightship(model, **keys),
        "methods": hk.concept.compare_lightships(model, **keys),
    }
    try:
        print_json(results | {"balance": hk.concept.weight_balance(model, **keys)})
    except hk.MissingData:
        print_json(results | {"balance": None})
