"""Hulls from offsets: half-breadths at stations and waterlines, or points along each section."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.importing.meshes import hull_with_notes
from hullkit_geometry.importing.offsets.fairing import fair_curve, faired_breadths, knuckles, subdivide_knots
from hullkit_geometry.importing.offsets.lofting import anticlockwise, loft_grid, loft_sections
from hullkit_geometry.numbers import Floats, series

MAX_STATIONS = 2000
MAX_OFFSETS = 250_000
# The mesh has at least this many steps each way.
STEPS_ALONG = 120
STEPS_AROUND = 60
DASHES = {"", "-", "--", "---", "–", "—", "−", ".", "..", "...", "…", "x", "n/a", "na", "#n/a", "nan", "null", "none"}


def hull_from_offsets(
    stations: Any,
    waterlines: Any,
    half_breadths: Any,
    draft: float | None,
    lpp: float | None = None,
    smooth: bool = True,
) -> Hull:
    """`waterlines` is one list of heights for all stations, or a list for each, which makes them points by section."""
    xs = series("stations", stations)
    rows = _rows("half_breadths", half_breadths)
    try:
        by_section = np.ndim(next(iter(waterlines))) > 0
    except (TypeError, StopIteration):
        by_section = False
    heights = _rows("waterlines", waterlines) if by_section else [series("waterlines", waterlines)] * len(xs)
    if not len(xs) == len(rows) == len(heights) or any(len(y) != len(z) for y, z in zip(rows, heights, strict=True)):
        raise HullkitError(
            f"half_breadths[station][waterline] needs {len(xs)} rows, each with a value for each of its waterlines, "
            f"but has {len(rows)} rows, the first of {len(rows[0])}. Is it the other way round?"
        )
    if by_section:
        sections = [np.column_stack(pair) for pair in zip(rows, heights, strict=True)]
        body = body_from_sections(xs, [points[~np.isnan(points).any(axis=1)] for points in sections], smooth)
    else:
        body = body_from_grid(xs, heights[0], np.array(rows), smooth)
    return hull_with_notes(body, "The offsets", f"offsets at {len(xs)} stations", [], lpp, draft)


def body_from_grid(stations: Floats, waterlines: Floats, breadths: Floats, smooth: bool = True) -> Body:
    """`breadths[station, waterline]`, in which NaN or 0 lies beyond the hull."""
    _check_size(len(stations), breadths.size)
    along = _order("stations", stations)
    upward = _order("waterlines", waterlines)
    xs = stations[along]
    zs = waterlines[upward]
    breadths = breadths[along][:, upward]
    for faulty, fault in ((breadths < 0, "is negative"), (gaps_in(breadths), "is missing, with hull all round it")):
        for i, j in np.argwhere(faulty)[:1]:
            raise HullkitError(f"The half-breadth at station {xs[i]:g}, waterline {zs[j]:g} {fault}.")
    breadths, decks = _up_to_the_deck(zs, np.nan_to_num(breadths))
    fine_x = subdivide_knots(xs, STEPS_ALONG) if len(xs) < STEPS_ALONG else xs
    fine_z = subdivide_knots(zs, STEPS_AROUND) if len(zs) < STEPS_AROUND else zs

    def between(knots: Floats, values: Floats, at: Floats) -> Floats:
        if not smooth or at is knots:
            return np.interp(at, knots, values)
        return faired_breadths(knots, values, at, is_section=knots is zs)

    sections = np.array([between(zs, row, fine_z) for row in breadths])
    fine = np.array([between(xs, line, fine_x) for line in sections.T]).T
    heights = np.minimum(fine_z, np.interp(fine_x, xs, decks)[:, None])
    fine = np.array([np.interp(row, fine_z, section) for row, section in zip(heights, fine, strict=True)])
    fine[fine < 1e-9 * fine.max()] = 0
    return loft_grid(fine_x, np.stack([fine, heights], axis=-1))


def gaps_in(breadths: Floats) -> Any:
    """The blanks that have hull before, behind, above and below them, and so cannot be beyond it."""
    solid = breadths > 0
    gaps = np.isnan(breadths)
    for axis in (0, 1):
        gaps &= np.maximum.accumulate(solid, axis) & np.flip(np.maximum.accumulate(np.flip(solid, axis), axis), axis)
    return gaps


def _up_to_the_deck(zs: Floats, breadths: Floats) -> tuple[Floats, Floats]:
    """A section that stops while still broad has a deck there; one that narrows first is a bulb, and closes over."""
    breadths = breadths.copy()
    decks = np.full(len(breadths), np.nan)
    for station, row in enumerate(breadths):
        if (solid := np.flatnonzero(row)).size:
            top = solid[-1]
            if top == len(zs) - 1 or (row[top] >= 0.9 * row.max() and zs[top] - zs[0] >= 0.4 * np.ptp(zs)):
                decks[station] = zs[top]
                row[top:] = row[top]
    known = np.flatnonzero(~np.isnan(decks))
    if not len(known):
        return breadths, np.full(len(decks), zs[-1])
    # A station with no deck of its own is not cut off by its neighbours'.
    tops = zs[np.minimum(len(zs) - np.argmax(breadths[:, ::-1] > 0, axis=1), len(zs) - 1)]
    beside = np.interp(np.arange(len(decks)), known, decks[known])
    return breadths, np.where(np.isnan(decks) & breadths.any(axis=1), np.maximum(tops, beside), beside)


def body_from_sections(stations: Floats, sections: Sequence[Floats], smooth: bool = True) -> Body:
    """Each section is (n, 2) of (y, z) in order along it: one side, or both."""
    _check_size(len(stations), sum(map(len, sections)))
    order = _order("stations", stations)
    xs = stations[order]
    sections = [sections[number] for number in order]
    for x, points in zip(xs, sections, strict=True):
        if not 1 <= len(points) <= MAX_STATIONS:
            raise HullkitError(f"The section at {x:g} has {len(points)} points; it needs from 1 to {MAX_STATIONS}.")
    ys = np.concatenate([points[:, 0] for points in sections])
    slack = 0.005 * np.ptp(ys)
    if min(ys.max(), -ys.min()) > slack:
        if not all(_is_symmetric(points, 1e-6 * np.ptp(ys)) for points in sections):
            return loft_sections(xs.tolist(), [anticlockwise(points, half=False) for points in sections], half=False)
        sections = [_port_side(points) for points in sections]
    elif ys.max() <= slack:
        sections = [points * (-1, 1) for points in sections]
    sections = [anticlockwise(np.column_stack([p[:, 0].clip(min=0), p[:, 1]]), half=True) for p in sections]
    if not smooth:
        return loft_sections(xs.tolist(), sections, half=True)
    outlines = _corresponding(sections)
    fine_x = subdivide_knots(xs, STEPS_ALONG) if len(xs) < STEPS_ALONG else xs
    if fine_x is not xs:
        lines = [fair_curve(xs, line, fine_x) for line in outlines.reshape(len(xs), -1).T]
        outlines = np.array(lines).T.reshape(len(fine_x), -1, 2)
    return loft_grid(fine_x, outlines)


def _corresponding(sections: list[Floats]) -> Floats:
    """(stations, points, 2): the faired sections, with their knuckles or else their girths shared out alike."""
    curves = [_Section(points) for points in sections]
    drawn = [curve for curve in curves if curve.girths[-1] > 0] or curves
    counts = [int(curve.corners.sum()) for curve in drawn]
    usual = max(set(counts), key=counts.count)
    if len({len(curve.given) for curve in drawn}) == 1:
        marks = [curve.given for curve in drawn]  # the same lines run through them all, as chines or waterlines do
    else:
        marks = [curve.girths[curve.corners] for curve, count in zip(drawn, counts, strict=True) if count == usual]
    shares = np.mean([mark / max(mark[-1], 1e-300) for mark in marks], axis=0)
    shares = shares + 1e-9 * np.arange(len(shares))
    steps = subdivide_knots(shares, 2 * STEPS_AROUND)
    outlines = []
    for curve in curves:
        fitting = [mark for mark in (curve.given, curve.girths[curve.corners]) if len(mark) == len(shares)]
        girths = np.interp(steps, shares, fitting[0]) if fitting else steps / steps[-1] * curve.girths[-1]
        if not fitting:  # so that no corner is cut off
            corners = curve.girths[curve.corners][1:-1]
            girths[abs(girths[1:-1, None] - corners).argmin(axis=0) + 1] = corners
        outlines.append(curve.at(girths))
    return np.array(outlines)


class _Section:
    """A point that is given twice running marks a knuckle."""

    def __init__(self, points: Floats) -> None:
        lengths = np.linalg.norm(np.diff(points, axis=0), axis=1)
        distinct = np.append(True, lengths > 1e-9 * lengths.sum())
        self.given = np.append(0, np.cumsum(lengths))
        self.points = points[distinct]
        self.girths = self.given[distinct]
        self.corners = np.append(lengths == 0, False)[distinct]
        self.corners |= knuckles(self.points) if len(self.points) > 1 else True

    def at(self, girths: Floats) -> Floats:
        if len(self.points) == 1:
            return np.repeat(self.points, len(girths), axis=0)
        return np.column_stack([fair_curve(self.girths, values, girths, self.corners) for values in self.points.T])


def _is_symmetric(points: Floats, tolerance: float) -> bool:
    return bool(abs(points[:, None] - points * (-1, 1)).max(axis=2).min(axis=1).max() <= tolerance)


def _port_side(points: Floats) -> Floats:
    """The part of a symmetric outline that has y >= 0, wherever along it the list began."""
    points = points[:-1] if len(points) > 1 and (points[0] == points[-1]).all() else points
    port = points[:, 0] >= 0
    entries = np.flatnonzero(port & ~np.roll(port, 1))
    points = np.roll(points, -entries[0], axis=0) if len(entries) else points
    return points[points[:, 0] >= 0]


def _rows(name: str, table: Any) -> list[Floats]:
    def value(cell: Any) -> float:
        return np.nan if cell is None or (isinstance(cell, str) and cell.strip().lower() in DASHES) else float(cell)

    try:
        rows = [np.array([value(cell) for cell in row]) for row in getattr(table, "values", table)]
    except (TypeError, ValueError):
        rows = []
    if not rows or any(np.isinf(row).any() for row in rows):
        raise HullkitError(f"{name} must be a row for each station, of finite numbers and None beyond the hull.")
    return rows


def _order(name: str, positions: Floats) -> Any:
    order = np.argsort(positions)
    if len(order) < 2:
        raise HullkitError(f"Offsets need at least two {name}.")
    for first, second in pairwise(positions[order]):
        if first == second:
            raise HullkitError(
                f"Two {name} are both at {first:g}. For a step in the hull, put them a millimetre apart."
            )
    return order


def _check_size(stations: int, offsets: int) -> None:
    if stations > MAX_STATIONS or offsets > MAX_OFFSETS:
        raise HullkitError(
            f"{stations:,} stations with {offsets:,} offsets are beyond the limits "
            f"of {MAX_STATIONS:,} and {MAX_OFFSETS:,}."
        )
