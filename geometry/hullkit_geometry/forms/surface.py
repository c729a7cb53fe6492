"""A hull as one B-spline surface, from which both its mesh and its solid are made."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from hullkit_geometry.forms.splines import basis, greville, insert_knots, subdivide_spans
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import cadquery

# A surface needs at least this many spans to follow a warp.
SPANS_ALONG = 32
SPANS_UP = 20


@dataclass(frozen=True, eq=False)
class HullSurface:
    """The port shell: `poles[i, j]` is (x, y, z), with i and u running forward and j and v upward.

    The first and last columns lie in the centreplane. The lowest row is the edge of the flat bottom, or the keel,
    and the highest is the deck edge. The deck is a parabola across, `crown[i]` higher in the middle. The surface
    runs on past the transom, which is the plane x = `transom`; so it needs no corner there, and stays fair.
    """

    poles: Floats
    u_knots: Floats
    v_knots: Floats
    crown: Floats
    transom: float | None = None

    def points(self, us: Floats, vs: Floats) -> Floats:
        """(len(us), len(vs), 3)."""
        return basis(self.v_knots, vs) @ np.tensordot(basis(self.u_knots, us), self.poles, axes=1)

    def solid(self) -> cadquery.Solid:
        from hullkit_geometry.forms.cad_solid import surface_solid

        return surface_solid(self)

    def scaled(self, factors: Floats, offsets: Floats) -> HullSurface:
        transom = None if self.transom is None else float(self.transom * factors[0] + offsets[0])
        return replace(self, poles=self.poles * factors + offsets, crown=self.crown * factors[2], transom=transom)

    def warped(self, axis: int, move: Callable[[Floats], Floats]) -> HullSurface:
        """The surface with one coordinate put through a rising function."""
        surface = self._with_columns() if axis == 0 else self._with_rows()
        poles = surface.poles.copy()
        along = basis(surface.u_knots, greville(surface.u_knots))
        up = basis(surface.v_knots, greville(surface.v_knots)).T
        wanted = move(along @ poles[..., axis] @ up)
        moved = move(poles[..., axis])
        # Moving the poles alone cuts the function's corners; feeding the miss back gains two orders of accuracy.
        for _ in range(2):
            moved += wanted - along @ moved @ up
        edge = poles[:, -1, 2]
        crown = move(edge + surface.crown) - move(edge) if axis == 2 else surface.crown
        transom = float(move(np.array(self.transom))) if axis == 0 and self.transom is not None else self.transom
        poles[..., axis] = moved
        return replace(surface, poles=poles, crown=crown, transom=transom)

    def _with_columns(self) -> HullSurface:
        knots, matrix = _finer(self.u_knots, SPANS_ALONG)
        return replace(self, poles=np.tensordot(matrix, self.poles, axes=1), u_knots=knots, crown=matrix @ self.crown)

    def _with_rows(self) -> HullSurface:
        knots, matrix = _finer(self.v_knots, SPANS_UP)
        return replace(self, poles=matrix @ self.poles, v_knots=knots)


def _finer(knots: Floats, spans: int) -> tuple[Floats, Floats]:
    breaks = np.unique(knots)
    return insert_knots(knots, np.setdiff1d(subdivide_spans(breaks, math.ceil(spans / (len(breaks) - 1))), breaks))
