"""A hull's sectional area curve, and what it becomes when the sections slide."""

from collections.abc import Callable

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.roots import bisect
from hullkit_geometry.variation.half_body import HalfBody
from hullkit_geometry.waterplane import Waterplane

Shift = Callable[[Floats], Floats]

STRIPS = 160
SAME_AREA = 1e-9  # of the largest: sections that are copies of each other
NEARLY_SAME_AREA = 5e-4  # for a hull with no true parallel body, or one whose mesh is uneven there
LEAST_TRUE_PARALLEL = 0.008  # Lpp


class AreaCurve:
    """The curve at one draught, as narrow strips. It is split at `middle`: midships, or else the largest section."""

    def __init__(self, hull: Hull, draft: float) -> None:
        self.hull = hull
        self.waterplane = Waterplane((0.0, 0.0, draft))
        (self.stern, _, keel), (self.bow, _, _) = hull.body.bounds
        if draft <= keel:
            raise HullkitError(f"draft is {draft:g} m, but the hull's lowest point is at z = {keel:g} m.")
        self.aft = max(hull.x_ap, self.stern)
        self.fore = min(hull.x_fp, self.bow)
        self.edges = np.linspace(self.stern, self.bow, STRIPS + 1)
        self.x = (self.edges[1:] + self.edges[:-1]) / 2
        self.areas = self._sections(self.x)
        self.parallel = start, end = self._parallel_body()
        margin = 1e-6 * hull.lpp
        self.middle = hull.x_mid if start + margin < hull.x_mid < end - margin else (start + end) / 2
        self.reaches = self.aft - self.middle, self.fore - self.middle  # signed, to each perpendicular

    def _sections(self, stations: Floats | float) -> Floats:
        return self.hull.body.sections(stations, self.waterplane)[:, 0]

    def _parallel_body(self) -> tuple[float, float]:
        midships = np.searchsorted(self.x, self.hull.x_mid)
        x = np.insert(self.x, midships, self.hull.x_mid)
        areas = np.insert(self.areas, midships, self._sections(self.hull.x_mid))
        for tolerance in (SAME_AREA, NEARLY_SAME_AREA):
            least = (1 - tolerance) * areas.max()
            first, last = np.flatnonzero(areas >= least)[[0, -1]] if tolerance > SAME_AREA else _run(areas >= least)
            start = self.stern if first == 0 else self._edge(x[first], x[first - 1], least)
            end = self.bow if last == len(x) - 1 else self._edge(x[last], x[last + 1], least)
            if end - start >= LEAST_TRUE_PARALLEL * self.hull.lpp:
                break
        return max(start, self.aft), min(end, self.fore)

    def _edge(self, inside: float, outside: float, least: float) -> float:
        """Where the area falls below `least`: at a vertex of the mesh, if one lies that near."""
        inside = bisect(lambda x: self._sections(x)[0] >= least, inside, outside, halvings=14)
        along = self.hull.body.vertices[:, 0]
        nearest = along[abs(along - inside).argmin()]
        return float(nearest if abs(nearest - inside) < 1e-5 * self.hull.lpp else inside)

    def half_bodies(self) -> tuple[HalfBody, HalfBody]:
        """Aft and forward."""
        halves = []
        for name, reach, end in zip(("aft", "fore"), self.reaches, self.parallel, strict=True):
            if not reach or (p := (end - self.middle) / reach) > 0.99:
                raise HullkitError(
                    f"The hull's sections do not get smaller toward its {name} end, so sliding them changes nothing "
                    "there. Use scaled(), or start from a hull with shaped ends."
                )
            x = (np.arange(STRIPS) + 0.5) / STRIPS
            y = np.interp(self.middle + reach * x, self.x, self.areas) / self.areas.max()
            halves.append(HalfBody.of(x, y, np.full(STRIPS, 1 / STRIPS), p))
        return halves[0], halves[1]

    def eased(self, shift: Shift) -> Shift:
        """A shift that is 0 at both perpendiculars, carried on to die out smoothly over the bulb and the overhang."""
        step = 1e-3 * self.hull.lpp
        slopes = shift(np.array([self.aft + step, self.fore - step])) / (step, -step)

        def everywhere(x: Floats) -> Floats:
            dx = np.where((self.aft < x) & (x < self.fore), shift(np.clip(x, self.aft, self.fore)), 0.0)
            for slope, start, end in zip(slopes, (self.aft, self.fore), (self.stern, self.bow), strict=True):
                if start != end:
                    share = np.clip((x - start) / (end - start), 0, 1)
                    dx += slope * (end - start) * share * (1 - share) ** 2
            return dx

        return everywhere

    def keeps_order(self, shift: Shift) -> bool:
        x = np.linspace(self.stern, self.bow, 10 * STRIPS)
        return bool((np.diff(x + shift(x)) > 0).all())

    def shifted(self, shift: Shift) -> Floats:
        """Volume, LCB and midship area after a shift."""
        edges = self.edges + shift(self.edges)
        middles = (edges[1:] + edges[:-1]) / 2
        volumes = self.areas * np.diff(edges)
        midship = np.interp(self.hull.x_mid, middles, self.areas)
        return np.array([volumes.sum(), volumes @ middles / volumes.sum(), midship])

    def measured(self, body: Body) -> Floats:
        """The same three, on a mesh."""
        wet = body.immersed(self.waterplane)
        return np.array([wet.volume, wet.centre[0], body.sections(self.hull.x_mid, self.waterplane)[0, 0]])


def _run(flags: Floats) -> tuple[int, int]:
    """The first and last place of the longest run of true flags."""
    starts, ends = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2).T
    longest = (ends - starts).argmax()
    return starts[longest], ends[longest] - 1
