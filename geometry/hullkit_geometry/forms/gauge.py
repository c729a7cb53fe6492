"""The particulars of a hull surface, measured quickly enough to sit inside a solver."""

import math

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.forms.net import WET_BREAKS, Net
from hullkit_geometry.forms.splines import basis, subdivide_spans
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.numbers import Floats
from hullkit_geometry.waterplane import Waterplane

FLARE_STATION = 0.95  # Lpp


class Gauge:
    """Measures the surfaces of one net, which all have the same knots."""

    def __init__(self, net: Net) -> None:
        self.net = net
        middles = (WET_BREAKS[1:] + WET_BREAKS[:-1]) / 2
        halves = np.diff(WET_BREAKS) / 2
        nodes = (middles[:, None] + np.outer(halves, [-1, 1]) / math.sqrt(3)).ravel()  # Gauss, two to a span
        self.dz = np.repeat(halves, 2) * 2 * net.draft * nodes
        self.waterlines = basis(net.v_knots, [*nodes, 1.0, net.v_knots[-1]]).T
        self.profile_rows = subdivide_spans(np.unique(net.v_knots), 24)
        self.along_profile = basis(net.v_knots, self.profile_rows)

    def tip_row(self, surface: HullSurface) -> float:
        """The v of the foremost point under water."""
        rows = self.profile_rows[self.profile_rows <= 1]
        stem = self.along_profile[: len(rows)] @ surface.poles[-1, :, 0]
        peak = int(stem[1:-1].argmax()) + 1
        slopes = np.diff(stem[peak - 1 : peak + 2]) / np.diff(rows[peak - 1 : peak + 2])
        return float(np.interp(0, -slopes, (rows[peak - 1 : peak + 1] + rows[peak : peak + 2]) / 2))

    def measure(self, surface: HullSurface) -> dict[str, float]:
        net = self.net
        poles = surface.poles
        lpp = net.lpp
        beam = net.beam
        draft = net.draft
        x, y = (net.along_edge @ (poles[..., axis] @ self.waterlines) for axis in (0, 1))
        kept = np.maximum(x, net.transom)
        strips = (y[1:] + y[:-1]) * np.diff(kept, axis=0)
        areas = strips.sum(axis=0)
        moments = (strips * (kept[1:] + kept[:-1])).sum(axis=0) / 2
        volume = areas[:-2] @ self.dz
        station = FLARE_STATION * lpp
        deck_z = net.along_edge @ poles[:, -1, 2]
        outreach = np.interp(station, x[:, -1], y[:, -1]) - np.interp(station, x[:, -2], y[:, -2])
        head_x, _, head_z = poles[-1, -1]
        tip = self.tip_row(surface)
        stern = self.along_profile @ poles[0]
        measured = {
            "cb": volume / (lpp * beam * draft),
            "lcb": moments[:-2] @ self.dz / volume,
            "cm": 2 * y[:, :-2].max(axis=0) @ self.dz / (beam * draft),
            "cwp": areas[-2] / (lpp * beam),
            "bulb_length": np.interp(tip, self.profile_rows, self.along_profile @ poles[-1, :, 0]) - lpp,
            "bulb_height": draft * tip**2,
            "bulb_area": 2 * _half_breadths_at(lpp, x[:, :-2], y[:, :-2]) @ self.dz,
            "flare": math.degrees(math.atan2(outreach, np.interp(station, x[:, -1], deck_z) - draft)),
            "stem_rake": math.degrees(math.atan2(head_x - lpp, head_z - draft)),
            "transom_height": np.interp(-net.transom, np.maximum.accumulate(-stern[:, 0]), stern[:, 2]),
            "transom_breadth": 2 * np.interp(net.transom, x[:, -1], y[:, -1]),
        }
        return {name: float(value) for name, value in measured.items()}

    def on_mesh(self, body: Body) -> dict[str, float]:
        """Those particulars that a mesh gives a little differently, because its edges are chords."""
        lpp = self.net.lpp
        beam = self.net.beam
        draft = self.net.draft
        waterplane = Waterplane((0.0, 0.0, draft))
        wet = body.immersed(waterplane)
        midship, bulb = body.sections([lpp / 2, lpp], waterplane)[:, 0]
        return {
            "cb": wet.volume / (lpp * beam * draft),
            "lcb": wet.centre[0],
            "cm": midship / (beam * draft),
            "cwp": wet.area / (lpp * beam),
            "bulb_area": bulb,
        }


def _half_breadths_at(station: float, x: Floats, y: Floats) -> Floats:
    """Of each waterline, which is a column of `x` and `y`."""
    past = np.minimum((x < station).sum(axis=0), len(x) - 1)
    each = np.arange(x.shape[1])
    aft = (past - 1, each)
    fore = (past, each)
    return y[aft] + np.minimum((station - x[aft]) / (x[fore] - x[aft]), 1) * (y[fore] - y[aft])
