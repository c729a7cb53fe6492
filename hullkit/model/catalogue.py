"""The plates and profiles that a yard has in stock."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, cast

from hullkit.model.column_units import length_unit
from hullkit.model.profiles import BULBS, PREFIXES, Profile, ProfileShape
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    from hullkit_geometry.spreadsheets.cells import Grid
    from hullkit_geometry.spreadsheets.records import Record

MAX_PROFILES = 2000

THICKNESSES = (*(half / 2 for half in range(10, 60)), *map(float, range(30, 50)), *map(float, range(50, 101, 2)))

# The thicknesses of each height, in mm.
_FLATS = {
    60: (6, 8),
    80: (6, 8, 10),
    100: (7, 8, 10, 12),
    120: (8, 10, 12),
    150: (9, 10, 12, 15),
    180: (10, 12, 15),
    200: (12, 14, 16, 20),
    220: (13, 15, 18),
    250: (14, 16, 20, 25),
    300: (18, 20, 25, 30),
    350: (20, 25, 30, 40),
    400: (25, 30, 40),
    450: (30, 38, 50),
    500: (30, 40, 50),
    600: (40, 50, 60),
}
_ANGLES = "L200x90x9/14r14 L250x90x10/15r17 L300x90x11/16r19 L350x100x12/17r22 L400x100x11.5/16r24 L400x100x13/18r24"
_TEE_WEBS = (300, 11.5), (350, 11.5), (400, 11.5), (450, 12), (500, 12), (600, 13), (700, 14), (800, 15), (1000, 18)
_TEE_FLANGES = (100, 16), (150, 16), (150, 20), (150, 25), (200, 25), (200, 32), (250, 38)

_COLUMNS = {
    "name": ("profile", "designation", "name", "section", "size"),
    "shape": ("shape", "type", "kind"),
    "height": ("height", "depth", "h", "hw", "web height"),
    "web": ("web", "web thickness", "thickness", "t", "tw"),
    "width": ("width", "flange width", "bf", "b", "c"),
    "flange": ("flange", "flange thickness", "tf"),
    "radius": ("radius", "r", "r1"),
}
_SHAPES = {prefix.casefold(): shape for shape, prefix in PREFIXES.items()} | {
    "flat bar": "flat",
    "bulb flat": "bulb",
    "t-bar": "tee",
    "t bar": "tee",
}


@cache
def standard_profiles() -> tuple[Profile, ...]:
    """Flat bars, the bulb flats of EN 10067, rolled angles and built-up tees."""
    return (
        *(Profile("flat", height, web) for height, webs in _FLATS.items() for web in webs),
        *(Profile("bulb", height, web) for height, (_, _, webs) in BULBS.items() for web in webs),
        *map(Profile.named, _ANGLES.split()),
        *(Profile("tee", h, web, b, flange) for h, web in _TEE_WEBS for b, flange in _TEE_FLANGES),
    )


def read_profiles(path: PathLike) -> tuple[Profile, ...]:
    """A catalogue from a CSV, TXT or XLSX list: designations, or columns of shape, height, web, width and flange."""
    from hullkit_geometry.spreadsheets.cells import read_grids
    from hullkit_geometry.spreadsheets.records import find_records

    grids = read_grids(path)
    if (count := sum(len(grid.rows) for grid in grids)) > MAX_PROFILES:
        raise HullkitError(f"{path} has {count:,} rows, beyond the limit of {MAX_PROFILES:,}.")
    profiles = _plain_list(grids[0])
    if not profiles:
        records = find_records(grids, _COLUMNS, ("height", "web")) or find_records(grids, _COLUMNS, ("name",))
        profiles = list(map(_profile, records or ()))
    if not profiles:
        raise HullkitError(f"{path} has no rows under a heading 'profile', or under headings 'height' and 'web'.")
    return tuple(dict.fromkeys(profiles))


def _plain_list(grid: Grid) -> list[Profile]:
    """One designation to a line, in which a space or a decimal comma divides nothing. Empty for any other file."""
    lines = [(grid.delimiter or " ").join(map(str, row)) for row in grid.rows]
    if lines and lines[0].casefold().strip() in _COLUMNS["name"]:
        del lines[0]
    try:
        return [Profile.named(line) for line in lines]
    except HullkitError:
        return []


def _profile(record: Record) -> Profile:
    sizes = {}
    for field in ("height", "web", "width", "flange", "radius"):
        unit = length_unit(record, field)
        millimetres = 1.0 if unit is None else 1000 * unit.size
        sizes[field] = round(record.number(field, 0.0) * millimetres, 3)
    shape = record.text("shape").casefold()
    try:
        if not (shape and sizes["height"]) and not record.text("name"):
            raise HullkitError("give a designation such as HP200x9, or a shape (flat, bulb, angle, tee) and its sizes.")
        if not shape or not sizes["height"]:
            named = Profile.named(record.text("name"))
            sizes = {field: size or getattr(named, field) for field, size in sizes.items()}
            shape = named.shape
        return Profile(cast(ProfileShape, _SHAPES.get(shape, shape)), **sizes)  # which checks it
    except HullkitError as error:
        raise HullkitError(f"{record.where}: {error}") from None
