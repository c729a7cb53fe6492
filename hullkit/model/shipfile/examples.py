"""The example ships."""

from functools import cache
from pathlib import Path
from typing import Literal

from hullkit.model.ship import Ship
from hullkit.model.shipfile.reading import load_ship
from hullkit.model.values import Named

FILES = Named("example", {path.stem: path for path in sorted((Path(__file__).parents[1] / "examples").glob("*.toml"))})

ExampleName = Literal["container", "tanker", "feeder", "inland", "barge"]


def example(name: ExampleName = "container") -> Ship:
    """One of the ships that come with hullkit.

    Parameters
    ----------
    name
        "container", "tanker", "feeder", "inland" or "barge".

    Returns
    -------
    Ship
        The ship, with its arrangement and loading conditions. Each is read only once.
    """
    return _load_once(FILES[name])


@cache
def _load_once(path: Path) -> Ship:
    return load_ship(path)
