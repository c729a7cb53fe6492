"""The keys of ship files and requirements files."""

import inspect
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import hullkit as hk
from release.measures import TABLES
from release.names import resolve
from release.signatures import is_plain


def model_keys() -> dict[str, Any]:
    """The default and the choices of each key of the settings tables and of a requirements file."""
    ship = hk.Ship(hk.Hull.box(10, 4, 2))
    keys = dict(key for table in TABLES for key in _keys_of(type(getattr(ship, table)), table))
    requirements = resolve("hullkit.study.designing.requirements.Requirements")
    return keys | dict(_keys_of(requirements, "requirements"))


def key_breaks(old: dict[str, Any]) -> Iterator[str]:
    today = model_keys()
    for key, was in old.items():
        if key not in today:
            yield f"{key} is gone"
            continue
        if today[key].get("required") and not was.get("required"):
            yield f"{key} is now required"
        elif "default" in was and today[key].get("default") != was["default"]:
            yield f"the default of {key} was {was['default']!r}, and is {today[key].get('default')!r}"
        if "choices" in today[key]:
            yield from (
                f"{key} refuses {item!r}" for item in was.get("choices", ()) if item not in today[key]["choices"]
            )
    for key, now in today.items():
        table = key.rpartition(".")[0]
        if key not in old and now.get("required") and any(name.startswith(f"{table}.") for name in old):
            yield f"the new key {key} is required"


def keys_in_no_file(ships: Path) -> list[str]:
    """Keys of the release that no stored ship file uses. The others are locked because an unknown key is refused."""
    from hullkit.model.shipfile import reading, regions

    used = {key for path in ships.glob("*.toml") for key in _words(tomllib.loads(path.read_text(encoding="utf-8")))}
    makers = hk.Frames, hk.Compartment, hk.Superstructure, hk.Opening, hk.Mass, hk.Fill, hk.Loading, hk.Stowage
    makers += hk.InnerHull, hk.concept.BasisShip, hk.load_hull, hk.Hull.lackenby, hk.Hull.scaled
    known = {name for maker in makers for name in inspect.signature(maker).parameters} - {"self", "path"}
    known |= {key.rpartition(".")[2] for key in model_keys() if not key.startswith("requirements.")}
    return sorted((known | {*reading.KEYS, *regions.KEYS}) - used)


def _words(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        yield from value
        value = list(value.values())
    for item in value if isinstance(value, list) else ():
        yield from _words(item)


def _keys_of(model: Any, table: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for name, field in model.model_fields.items():
        key, parts = f"{table}.{field.alias or name}", list(_parts(field.annotation))
        description: dict[str, Any] = {"required": True} if field.is_required() else {}
        if not field.is_required() and is_plain(field.default):
            description["default"] = list(field.default) if isinstance(field.default, tuple) else field.default
        if choices := [choice for part in parts if get_origin(part) is Literal for choice in get_args(part)]:
            description["choices"] = sorted(set(choices))
        yield key, description
        for part in parts:
            if inspect.isclass(part) and hasattr(part, "model_fields"):
                yield from _keys_of(part, key)


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)
