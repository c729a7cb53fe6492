"""The side that a ship shows to the wind: its hull, superstructures and deck cargo."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block
from hullkit.core.constants import GRAVITY
from hullkit.core.results import Result
from hullkit.flotation.condition import Condition, containers_of
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.facts import readable_facts
from hullkit_geometry.body import Body
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, Integers, Point
from hullkit_geometry.slicing.sections import runs, section_segments
from hullkit_geometry.waterplane import Waterplane as Waterplane

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

STRIPS = 200  # along the hull
SEAM = 1e-9  # m; a gap this narrow is rounding


@dataclass(frozen=True, eq=False)
class Windage(Result):
    """The side view of the upright ship, cut at the waterline.

    Attributes
    ----------
    area
        Above water, with whatever overlaps counted once [m²].
    centre
        Of `area`, as (x, 0, z) in ship axes [m].
    underwater_area
        The lateral area below the waterline [m²].
    underwater_centre
        Of `underwater_area`, likewise [m].
    lever
        The height of `centre` above `underwater_centre` [m].
    waterplane
        Where the profile is cut.
    strips
        The whole profile, as rows of (x0, x1, z0, z1) [m].
    """

    area: float
    centre: Point
    underwater_area: float
    underwater_centre: Point
    lever: float
    waterplane: Waterplane = field(repr=False)
    strips: Floats = field(repr=False)

    def heeling_lever(self, pressure: float, displacement: float) -> float:
        """The heeling lever of a beam wind.

        Parameters
        ----------
        pressure
            Of the wind [Pa].
        displacement
            Of the ship [t].

        Returns
        -------
        float
            The lever [m].
        """
        return pressure * self.area * self.lever / (1000 * GRAVITY * displacement)

    def _summary(self) -> Iterator[Block]:
        x, _, z = self.centre
        rows = (
            ("Area above water", self.area, "m²"),
            ("Its centre, x", x, "m"),
            ("Its centre above the baseline", z, "m"),
            ("Lateral area under water", self.underwater_area, "m²"),
            ("Lever between the two centres", self.lever, "m"),
        )
        yield readable_facts("Windage", rows)

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the side view with its centres above and below water.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.side_view import plot_windage

        return plot_windage(self, path, ax)


def windage(ship: Ship | Hull, loading: Loading | str | None = None, waterplane: Waterplane | None = None) -> Windage:
    """The side that the ship shows to the wind: hull, superstructures, containers and masses that have a `height`.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    loading
        A loading condition, or the name of one of the ship's; its first if not given.
    waterplane
        Such as `state.waterplane`. The profile is cut at its draughts on the centreline; if it is not given, where
        the loading condition floats upright.

    Returns
    -------
    Windage
        The areas above and below water, their centres and the lever between them.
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
        low = boxes.centres - boxes.sizes / 2
        high = boxes.centres + boxes.sizes / 2
        pieces.append(np.unique(np.column_stack([low[:, 0], high[:, 0], low[:, 2], high[:, 2]]).round(9), axis=0))
    strips = _union(np.vstack(pieces))
    aft, fore, bottom, top = strips.T
    draft = plane.draft_at(0.0)
    slope = plane.draft_at(1.0) - draft
    water = np.clip(draft + slope * (aft + fore) / 2, bottom, top)
    dry, dry_centre = _area_and_centre(aft, fore, water, top)
    wet, wet_centre = _area_and_centre(aft, fore, bottom, water)
    upright = Waterplane.at_draft(0.0, draft, slope)
    lever = float(np.subtract(dry_centre, wet_centre) @ upright.normal) if dry and wet else 0.0
    return Windage(
        area=dry,
        centre=dry_centre,
        underwater_area=wet,
        underwater_centre=wet_centre,
        lever=lever,
        waterplane=upright,
        strips=strips,
    )


def _area_and_centre(aft: Floats, fore: Floats, bottom: Floats, top: Floats) -> tuple[float, Point]:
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
    return _join_spans(edges, strip, ends[..., 2].min(axis=0), ends[..., 2].max(axis=0))


def _union(rectangles: Floats) -> Floats:
    """Rectangles that cover the same area and do not overlap."""
    edges = np.unique(rectangles[:, :2])
    row, strip = runs(np.searchsorted(edges, rectangles[:, 0]), np.searchsorted(edges, rectangles[:, 1]))
    return _join_spans(edges, strip, rectangles[row, 2], rectangles[row, 3])


def _join_spans(edges: Floats, strip: Integers, bottom: Floats, top: Floats) -> Floats:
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
