"""An inner hull of flat plates that keeps a clearance from the shell."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from manifold3d import Manifold

from hullkit_geometry.booleans import to_manifold
from hullkit_geometry.display import Fact
from hullkit_geometry.kernel.clearance import first_contact
from hullkit_geometry.mesh import drawn_out
from hullkit_geometry.numbers import Floats, positive
from hullkit_geometry.regions.shapes import Move, Region

if TYPE_CHECKING:
    from hullkit_geometry.regions.cutter import Cutter

STRAKES = 8  # up the side
PLATES = 48  # along the ship
SAMPLES = 4  # each way across a plate, to find where a hollow shell comes nearer than at its corners


@dataclass(frozen=True)
class InnerHull(Region):
    """What lies at least a clearance inside the shell of a monohull. It is open to the deck.

    Combine it with other regions by `|`, `&` and `-`.

    Parameters
    ----------
    side
        The clearance where the shell is upright, measured normal to it [m].
    bottom
        The clearance where the shell is level [m]. By default the same as `side`.
    """

    side: float
    bottom: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "side", positive("The inner hull's side clearance", self.side))
        bottom = self.side if self.bottom is None else positive("The inner hull's bottom clearance", self.bottom)
        object.__setattr__(self, "bottom", bottom)

    def _caption(self) -> str:
        return "Inner hull"

    def _facts(self) -> Iterator[Fact]:
        yield "Clearance at the side", self.side, "m"
        yield "Clearance at the bottom", self.bottom, "m"

    def manifold(self, cutter: Cutter) -> Manifold:
        hull = cutter.hull
        bottom = self.bottom or self.side
        (stern, _, _), (bow, _, _) = hull.body.bounds
        if bottom >= hull.depth or 2 * self.side >= min(bow - stern, hull.beam):
            return Manifold()
        xs = np.linspace(stern + self.side, bow - self.side, PLATES + 1)
        zs = bottom + (hull.depth - bottom) * np.linspace(0, 1, STRAKES + 1) ** 2.5  # narrow strakes at the bilge
        # Stretching z turns the two clearances into one ball.
        stretch = self.side / bottom
        shell = hull.body.vertices[hull.body.faces[~cutter.is_deck]] * (1, 1, stretch)
        sides = []
        for sign in (1,) if cutter.is_symmetric else (1, -1):
            triangles = shell * (1, sign, 1)
            breadths = self._half_breadths(triangles[triangles[..., 1].max(axis=1) > 0], xs, zs * stretch)
            rows = np.append(zs, cutter.reach[1][2])
            breadths = np.column_stack([breadths, breadths[:, -1]])
            sides.append(_inboard_of(xs, rows, breadths, hull.beam).scale((1, sign, 1)))
        port, starboard = sides if len(sides) == 2 else (sides[0], sides[0].scale((1, -1, 1)))
        return (port ^ starboard).simplify(1e-9 * hull.lpp)

    def _half_breadths(self, triangles: Floats, xs: Floats, zs: Floats) -> Floats:
        fine_x, fine_z = (
            np.interp(np.arange((len(v) - 1) * SAMPLES + 1) / SAMPLES, range(len(v)), v) for v in (xs, zs)
        )
        # A hair less, so that the ball slides along a flat bottom or a transom without catching.
        clear = first_contact(triangles, fine_x, fine_z, self.side * (1 - 1e-12))
        clear = np.where(np.isfinite(clear), np.maximum(clear, -self.side), -self.side)
        corners = clear[::SAMPLES, ::SAMPLES]
        a = corners[:-1, :-1]
        b = corners[1:, :-1]
        c = corners[1:, 1:]
        d = corners[:-1, 1:]
        excess = np.zeros_like(a)
        for i, j in np.ndindex(SAMPLES + 1, SAMPLES + 1):
            u = i / SAMPLES
            v = j / SAMPLES
            plate = a + u * (b - a) + v * (c - b) if u >= v else a + v * (d - a) + u * (c - d)
            allowed = clear[i::SAMPLES, j::SAMPLES][: len(a), : a.shape[1]]
            excess = np.maximum(excess, plate - np.maximum(allowed, 0))
        around = np.pad(excess, 1)
        return corners - np.maximum.reduce([around[:-1, :-1], around[1:, :-1], around[1:, 1:], around[:-1, 1:]])

    def mirrored(self) -> InnerHull:
        return self

    def moved(self, move: Move) -> InnerHull:
        """The inner hull follows whichever shell it lies in, so it keeps its clearances.

        Parameters
        ----------
        move
            The change of coordinates, which other regions follow.

        Returns
        -------
        InnerHull
            This region itself.
        """
        return self


def _inboard_of(xs: Floats, zs: Floats, breadths: Floats, beam: float) -> Manifold:
    """The solid on the starboard side of a grid of half-breadths."""
    x, z = np.meshgrid(xs, zs, indexing="ij")
    vertices = np.column_stack([x.ravel(), breadths.ravel(), z.ravel()])
    index = np.arange(x.size).reshape(x.shape)
    a, b, c, d = (corner.ravel() for corner in (index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]))
    faces = np.column_stack([a, b, c, a, c, d]).reshape(-1, 3)
    return to_manifold(drawn_out(vertices, faces, 1, -3 * beam))
