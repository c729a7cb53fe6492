"""The side that a ship shows to the wind: its hull, superstructures and deck cargo."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.flotation.condition import Condition, containers_of
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit_geometry.body import Body
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, Integers, Point
from hullkit_geometry.slicing.sections import runs, section_segments
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STRIPS = 200  # along the hull
SEAM = 1e-9  # m; a gap this narrow is rounding


@dataclass(frozen=True, eq=False)
class Windage:
    """The side view of the upright ship, cut at the waterline. Areas in m², centres (x, 0, z) in ship axes.

    `area` and `centre` are of the part above water, with whatever overlaps counted once. `lever` is the height of
    `centre` above `underwater_centre`. `strips` holds the whole profile as rows of (x0, x1, z0, z1).
    """

    area: float
    centre: Point
    underwater_area: float
    underwater_centre: Point
    lever: float
    waterplane: Waterplane = field(repr=False)
    strips: Floats = field(repr=False)

    def heeling_lever(self, pressure: float, displacement: float) -> float:
        """The lever in metres of a beam wind of `pressure` Pa on a ship of `displacement` t."""
        return pressure * self.area * self.lever / (1000 * GRAVITY * displacement)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.stability.plots.conditions import windage_figure

        return windage_figure(self, path)


def windage(ship: Ship | Hull, loading: Loading | str | None = None, waterplane: Waterplane | None = None) -> Windage:
    """The profile with the loading's containers, and those of its masses that have a `height`.

    It is cut at the draughts that `waterplane` has on the centreline, or else where the loading floats upright.
    """
    ship = as_ship(ship)
    loading = as_loading(ship, loading)
    plane = waterplane or Condition(ship, loading).upright.waterplane
    cargo = [
        (*m.extent, m.centre[2] - m.height / 2, m.centre[2] + m.height / 2)
        for m in loading.masses
        if m.height and m.extent
    ]
    pieces = [_ship_profile(ship), np.array(cargo).reshape(-1, 4)]
    if (boxes := containers_of(ship, loading)) is not None:
        low, high = boxes.centres - boxes.sizes / 2, boxes.centres + boxes.sizes / 2
        pieces.append(np.unique(np.column_stack([low[:, 0], high[:, 0], low[:, 2], high[:, 2]]).round(9), axis=0))
    strips = _union(np.vstack(pieces))
    aft, fore, bottom, top = strips.T
    draft, slope = plane.draft_at(0.0), plane.draft_at(1.0) - plane.draft_at(0.0)
    water = np.clip(draft + slope * (aft + fore) / 2, bottom, top)
    (dry, dry_centre), (wet, wet_centre) = _measured(aft, fore, water, top), _measured(aft, fore, bottom, water)
    upright = Waterplane.at_draft(0.0, draft, slope)
    lever = float(np.subtract(dry_centre, wet_centre) @ upright.normal) if dry and wet else 0.0
    return Windage(dry, dry_centre, wet, wet_centre, lever, upright, strips)


def _measured(aft: Floats, fore: Floats, bottom: Floats, top: Floats) -> tuple[float, Point]:
    areas = (fore - aft) * (top - bottom)
    area = float(areas.sum())
    if area <= 0:
        return 0.0, (math.nan, 0.0, math.nan)
    return area, (float(areas @ (aft + fore)) / (2 * area), 0.0, float(areas @ (bottom + top)) / (2 * area))


def _ship_profile(ship: Ship) -> Floats:
    geometry = ship.geometry
    if "profile" not in geometry.shared:
        bodies = ship.hull.body, *geometry.superstructures.values()
        geometry.shared["profile"] = np.vstack([_body_profile(body, ship.hull.loa / STRIPS) for body in bodies])
    return geometry.shared["profile"]


def _body_profile(body: Body, width: float) -> Floats:
    (aft, _, _), (fore, _, _) = body.bounds
    edges = np.linspace(aft, fore, math.ceil((fore - aft) / width - 1e-6) + 1)
    strip, ends = section_segments(body, (edges[1:] + edges[:-1]) / 2)
    return _merged(edges, strip, ends[..., 2].min(axis=0), ends[..., 2].max(axis=0))


def _union(rectangles: Floats) -> Floats:
    """Rectangles that cover the same area and do not overlap."""
    edges = np.unique(rectangles[:, :2])
    row, strip = runs(np.searchsorted(edges, rectangles[:, 0]), np.searchsorted(edges, rectangles[:, 1]))
    return _merged(edges, strip, rectangles[row, 2], rectangles[row, 3])


def _merged(edges: Floats, strip: Integers, bottom: Floats, top: Floats) -> Floats:
    """Join the spans of height that meet within each strip."""
    # Stacking the strips one above another lets a single running maximum serve them all.
    lift = strip * (top.max() - bottom.min() + 1)
    order = np.argsort(bottom + lift)
    reached = np.maximum.accumulate((top + lift)[order])
    first = np.flatnonzero(np.r_[True, (bottom + lift)[order][1:] > reached[:-1] + SEAM])
    strip = strip[order[first]]
    return np.column_stack(
        [edges[strip], edges[strip + 1], bottom[order[first]], np.maximum.reduceat(top[order], first)]
    )
