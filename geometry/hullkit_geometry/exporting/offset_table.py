"""A hull as a table of half-breadths."""

import math
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import atomic_path, write_text
from hullkit_geometry.hull import Hull
from hullkit_geometry.importing.offsets.hulls import MAX_OFFSETS, MAX_STATIONS, body_from_grid
from hullkit_geometry.numbers import Floats, series
from hullkit_geometry.waterplane import Waterplane

AIM = 1e-3  # of the volume: the table is made finer until it is this near
LIMIT = 1e-2  # and refused if it stays further off than this
TITLE = "Half-breadths in m at stations x in m (down) and waterlines z in m (across)"


def write_offsets(path: Path, hull: Hull, stations: Iterable[float] | None, waterlines: Iterable[float] | None) -> None:
    """Left to itself, it takes as many stations and waterlines as reading back to the same volume needs."""
    given = [
        None if at is None else np.unique(series(name, at))
        for name, at in (("stations", stations), ("waterlines", waterlines))
    ]
    decimals = max(5 - math.ceil(math.log10(hull.beam)), 0) + 1
    (_, starboard, _), (_, port, _) = hull.body.bounds
    if abs(port + starboard) > 0.005 * hull.beam or abs(hull.body.centre[1]) > 0.001 * hull.beam:
        raise HullkitError("A table of half-breadths cannot describe a hull that is not symmetric about y = 0.")
    for fineness in (1, 2, 4):
        xs = _stations(hull, fineness) if given[0] is None else given[0]
        zs = _waterlines(hull, fineness) if given[1] is None else given[1]
        if len(xs) > MAX_STATIONS or len(xs) * len(zs) > MAX_OFFSETS:
            raise HullkitError(f"A table of offsets holds at most {MAX_STATIONS:,} stations and {MAX_OFFSETS:,} cells.")
        xs = np.unique(xs.round(decimals)) + 0.0
        zs = np.unique(zs.round(decimals)) + 0.0
        breadths = half_breadths(hull.body, xs, zs, 10.0**-decimals).round(decimals)
        miss = 0.0 if given[0] is not None or given[1] is not None else _miss(hull, xs, zs, breadths)
        if miss <= AIM:
            break
    if miss > LIMIT:
        raise HullkitError(
            f"A table of half-breadths would miss this hull's volume by {miss:.1%}: it cannot describe twin hulls, "
            "twin skegs or tunnels. Export STL or STEP, or give stations= and waterlines= for the outer breadths."
        )
    if miss > 3 * AIM:
        warn(f"{path} reads back {miss:.2%} off the hull's volume: a table of half-breadths cannot hold all its shape.")
    rows = [[TITLE], ["x \\ z", *zs.tolist()]]
    rows += [[x, *(y or "-" for y in row)] for x, row in zip(xs.tolist(), breadths.tolist(), strict=True)]
    _write(path, rows, decimals)


def half_breadths(body: Body, stations: Floats, waterlines: Floats, nudge: float) -> Floats:
    """(stations, waterlines): the greatest y of the body, or 0. Positions within `nudge` of its ends count as in it."""
    low, high = np.array(body.bounds)

    def inward(positions: Floats, axis: int) -> Floats:
        near = (positions >= low[axis] - nudge) & (positions <= high[axis] + nudge)
        return np.where(near, positions.clip(low[axis] + nudge / 1000, high[axis] - nudge / 1000), positions)

    breadths = np.zeros((len(stations), len(waterlines)))
    heights = inward(waterlines, 2)[:, None]
    for row, x in zip(breadths, inward(stations, 0), strict=True):
        (y0, z0), (y1, z1) = body.cut_segments(0, x)[..., 1:].transpose(1, 2, 0)
        crossing = (np.minimum(z0, z1) <= heights) & (heights <= np.maximum(z0, z1)) & (z0 != z1)
        row[:] = np.where(crossing, y0 + (y1 - y0) * (heights - z0) / np.where(z0 == z1, 1, z1 - z0), 0).max(
            1, initial=0
        )
    return breadths


def _stations(hull: Hull, fineness: int) -> Floats:
    """Twenty to a length, halved twice towards the ends, and on out to the stern and the bow."""
    (stern, _, _), (bow, _, _) = hull.body.bounds
    step = hull.lpp / (80 * fineness)
    numbers = np.arange(math.floor((stern - hull.x_ap) / step), math.ceil((bow - hull.x_ap) / step) + 1)
    from_middle = abs(numbers / (40 * fineness) - 1)
    xs = hull.x_ap + step * numbers[numbers % np.select([from_middle > 0.8, from_middle > 0.6], [1, 2], 4) == 0]
    return np.concatenate([[stern], xs[(xs > stern + step / 10) & (xs < bow - step / 10)], [bow]])


def _waterlines(hull: Hull, fineness: int) -> Floats:
    """At round heights, closer at the bilge and through the sheer and camber."""
    (_, _, keel), (_, _, top) = hull.body.bounds
    wanted = (top - keel) / 20
    step = max(size for size in np.array([1, 2, 5]) * 10.0 ** math.floor(math.log10(wanted)) if size <= wanted * 1.001)
    step /= 4 * fineness
    numbers = np.arange(math.floor(keel / step), math.ceil(top / step) + 1)
    zs = step * numbers[(numbers % 4 == 0) | (step * numbers < 0.1 * hull.depth) | (step * numbers > hull.depth)]
    marks = np.array([keel, top, hull.depth, *([] if hull.draft is None else [hull.draft])])
    return np.append(zs[(zs > keel) & (zs < top) & (abs(zs[:, None] - marks).min(axis=1) > step / 10)], marks)


def _miss(hull: Hull, xs: Floats, zs: Floats, breadths: Floats) -> float:
    """How far the table is off, in the whole volume or in that below the design draught."""
    (_, _, keel), (_, _, top) = hull.body.bounds
    read = body_from_grid(xs, zs, breadths)
    plane = Waterplane((0, 0, hull.draft or (keel + top) / 2))
    shares = read.volume / hull.body.volume, read.immersed(plane).volume / hull.body.immersed(plane).volume
    return max(abs(share - 1) for share in shares)


def _write(path: Path, rows: list[list[float | str]], decimals: int) -> None:
    if path.suffix.lower() == ".xlsx":
        from openpyxl import Workbook

        book = Workbook()
        sheet = book.worksheets[0]
        sheet.title = "Offsets"
        sheet.freeze_panes = "B3"
        for row in rows:
            sheet.append(row)
        with atomic_path(path) as scratch:
            book.save(scratch)
        return
    delimiter = "," if path.suffix.lower() == ".csv" else "\t"
    cells = [[cell if isinstance(cell, str) else f"{cell:.{decimals}f}" for cell in row] for row in rows]
    write_text(path, "".join(delimiter.join(row) + "\n" for row in cells))
