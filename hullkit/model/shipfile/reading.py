"""Ship files in."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from hullkit.model.containers.stowage import Stowage
from hullkit.model.loading import Fill, Loading, Mass
from hullkit.model.positions import AXES, Frames
from hullkit.model.settings import SECTIONS
from hullkit.model.ship import Ship, Source
from hullkit.model.shipfile import VERSION
from hullkit.model.shipfile.hulls import beside, read_hull
from hullkit.model.shipfile.keys import as_table, call, check_keys, inside
from hullkit.model.shipfile.regions import ShapeReader
from hullkit.model.shipfile.toml_text import parsed_document
from hullkit.model.spaces import Compartment, Opening, Superstructure
from hullkit.model.values import checked_flag, settle
from hullkit.model.weight_lists import read_masses
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, read_bytes

MAX_BYTES = 20_000_000
PLANES = ("bulkheads", "longitudinals", "decks")
KEYS = (
    *("version", "name", "type", "delivered", "hull", "frames", *PLANES, "shapes"),
    *("compartments", "superstructures", "openings", "lightship", "loadings", *SECTIONS),
)


def load_ship(path: PathLike) -> Ship:
    """Read a ship file.

    Parameters
    ----------
    path
        A TOML file of at most 20 MB. Files that it names are looked for beside it.

    Returns
    -------
    Ship
        The ship, with the file's name and checksum in `source`.

    Raises
    ------
    HullkitError
        For an unknown key, a value out of range, an empty space or two that overlap. The message names the key.
    """
    path = Path(path).expanduser()
    data = read_bytes(path, MAX_BYTES)
    with inside(path.name):
        document = parsed_document(data, path.name)
        _check_top_level(document)
        ship = _ship(document, path.parent)
    settle(ship, source=Source(path.name, hashlib.sha256(data).hexdigest()))
    return ship


def _check_top_level(document: dict[str, Any]) -> None:
    if "version" not in document:
        check_keys(document, KEYS, "the file")
        raise HullkitError(f"A ship file starts with the line: version = {VERSION}")
    version = document["version"]
    if type(version) is not int or version < 1:
        raise HullkitError(f"Its version is {version!r}. Write a whole number with no quotes: version = {VERSION}")
    if version > VERSION:
        raise HullkitError(
            f"Its version is {version!r}, but this hullkit reads up to version {VERSION}. "
            "A newer file needs a newer hullkit."
        )
    check_keys(document, KEYS, "the file")
    if "hull" not in document:
        raise HullkitError("The table [hull] is missing.")


def _ship(document: dict[str, Any], folder: Path) -> Ship:
    planes: dict[str, Any] = {key: as_table(document.get(key, {}), f"[{key}]") for key in PLANES}
    frame = Ship(
        read_hull(document["hull"], folder),
        frames=call(Frames, document["frames"], "[frames]") if "frames" in document else None,
        **{key: document[key] for key in ("name", "type", "delivered") if key in document},
        **planes,
    )
    shapes = ShapeReader(folder, frame.locate)
    for name, value in as_table(document.get("shapes", {}), "[shapes]").items():
        shapes.named[name] = shapes.read(value, f'shapes."{name}"')
    compartments: list[Compartment] = []
    for name, keys, where in _entries(document, "compartments"):
        paired = checked_flag(f"{where}.pair", keys.pop("pair", False))
        if "shape" in keys:
            keys["shape"] = shapes.read(keys["shape"], f"{where}.shape")
        space = call(Compartment, keys, where, ["pair"], name=name)
        compartments += space.pair() if paired else [space]
    names = {space.name for space in compartments}
    lightship = _masses(document, "lightship")
    tables: dict[str, Any] = {key: model.read(document.get(key, {}), key, folder) for key, model in SECTIONS.items()}
    return replace(
        frame,
        compartments=compartments,
        superstructures=[
            call(Superstructure, keys, at, name=name) for name, keys, at in _entries(document, "superstructures")
        ],
        openings=[opening for entry in _entries(document, "openings") for opening in _openings(frame, names, *entry)],
        lightship=lightship,
        loadings={
            name: _loading(keys, at, lightship, names, folder) for name, keys, at in _entries(document, "loadings")
        },
        **tables,
    )


def _entries(parent: dict[str, Any], key: str, within: str = "") -> Iterator[tuple[str, dict[str, Any], str]]:
    """The name, keys and place in the file of each entry of a table."""
    entries = parent.get(key, {})
    if isinstance(entries, list):
        raise HullkitError(f'{within}{key} must be a table of names: write [{within}{key}."its name"] for each.')
    for name, value in as_table(entries, f"[{within}{key}]").items():
        where = f'{within}{key}."{name}"'
        yield name, as_table(value, where), where


def _sides(name: Any, compartments: set[str]) -> tuple[Any, Any]:
    """The port and starboard space that a name stands for: the two of a pair, or else itself twice."""
    is_pair = isinstance(name, str) and name not in compartments and {f"{name}P", f"{name}S"} <= compartments
    return (f"{name}P", f"{name}S") if is_pair else (name, name)


def _openings(frame: Ship, compartments: set[str], name: str, keys: dict[str, Any], where: str) -> list[Opening]:
    paired = checked_flag(f"{where}.pair", keys.pop("pair", False))
    if isinstance(keys.get("position"), list) and len(keys["position"]) == 3:
        with inside(where):
            keys["position"] = [frame.locate(axis, at) for axis, at in zip(AXES, keys["position"], strict=True)]
    opening = call(Opening, keys, where, ["pair"], name=name)
    if not paired:
        return [opening]
    sides = zip(opening.pair(), _sides(opening.space, compartments), _sides(opening.outside, compartments), strict=True)
    return [replace(side, space=space, outside=outside) for side, space, outside in sides]


def _masses(parent: dict[str, Any], key: str, within: str = "") -> list[Mass]:
    return [call(Mass, keys, where, name=name) for name, keys, where in _entries(parent, key, within)]


def _loading(keys: dict[str, Any], where: str, lightship: list[Mass], compartments: set[str], folder: Path) -> Loading:
    with_lightship = checked_flag(f"{where}.lightship", keys.pop("lightship", True))
    keys["masses"] = [*(lightship if with_lightship else []), *_masses(keys, "masses", f"{where}.")]
    if "weight_list" in keys:
        with inside(where):
            keys["masses"] += read_masses(beside(folder, keys.pop("weight_list"), "weight_list"))
    fills: dict[str, Any] = {}
    given = as_table(keys.get("fills", {}), f"{where}.fills")
    for name, value in given.items():
        fill = call(Fill, value, f'{where}.fills."{name}"') if isinstance(value, dict) else value
        # A side that is named itself keeps its own fill.
        fills |= {side: fill for side in _sides(name, compartments) if side == name or side not in given}
    keys["fills"] = fills
    if "containers" in keys:
        keys["containers"] = Stowage.read(keys["containers"], f"{where}.containers", folder)
    return call(Loading, keys, where, ["lightship", "weight_list"], name="")
