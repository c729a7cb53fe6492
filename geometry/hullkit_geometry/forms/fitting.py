"""Solving a net's controls so that the finished hull measures what was asked."""

import math

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.forms.gauge import Gauge
from hullkit_geometry.forms.meshing import surface_body
from hullkit_geometry.forms.net import Net
from hullkit_geometry.forms.particulars import FormParticulars
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.numbers import Floats
from hullkit_geometry.roots import BoundedRoots

# For each particular, the control that mainly sets it, and the range in which the lines stay fair.
CONTROLS = {
    "cb": ("run", -1.5, 1.3),
    "lcb": ("entrance", -1.5, 1.3),
    "cm": ("bilge", 0.01, 0.95),
    "cwp": ("vee", -0.5, 0.5),
    "bulb_length": ("reach", 0.002, 0.07),
    "bulb_height": ("tip", 0.25, 0.75),
    "bulb_area": ("swell", -0.1, 0.3),
    "flare": ("flare", -1.2, 1.5),
    "stem_rake": ("rake", -0.5, 6.0),
    "transom_height": ("counter", 0.7, 1.3),
    "transom_breadth": ("quarters", -1.4, 2.0),
}
TOLERANCE = 1e-7  # of each particular's scale


def limits(asked: FormParticulars) -> dict[str, tuple[float, float]]:
    """For each particular, the bounds beyond which no hull is tried."""
    lpp = asked["lpp"]
    beam = asked["beam"]
    draft = asked["draft"]
    return {
        "cb": asked.parent.cb_limits,
        "lcb": (0.42 * lpp, 0.58 * lpp),
        "cm": (0.8, 1.0),
        "cwp": (0.5, 1.1),
        "parallel_body": (0.0, 0.85 * lpp),
        "overhang": (0.0, 0.04 * lpp),
        "bulb_length": (0.0, 0.07 * lpp),
        "bulb_height": (0.0, draft),
        "bulb_area": (0.0, 0.4 * beam * draft),
        "flare": (0.0, 65.0),
        "stem_rake": (0.0, 80.0),
        "transom_height": (0.0, asked["depth"]),
        "transom_breadth": (0.0, beam),
    }


class Fit:
    """A solved net. Make one with `fit_net`."""

    def __init__(self, asked: FormParticulars) -> None:
        self.net = Net(asked)
        self.gauge = Gauge(self.net)
        self.start = _starting_controls(asked)
        targets = _targets(asked)
        self.names = list(targets)
        self.scales = np.array([np.ptp(limits(asked)[name]) for name in self.names])
        self.targets = np.array(list(targets.values())) / self.scales
        self.controls = [CONTROLS[name][0] for name in self.names]
        low, high = np.array([CONTROLS[name][1:] for name in self.names]).T
        high[self.names.index("cm")] = min(CONTROLS["cm"][2], 0.45 * asked["beam"] / asked["draft"])
        self.roots = BoundedRoots(self._measured, np.array([self.start[name] for name in self.controls]), low, high)

    def _surface(self, point: Floats) -> HullSurface:
        return self.net.surface(self.start | dict(zip(self.controls, point.tolist(), strict=True)))

    def _measured(self, point: Floats) -> Floats:
        measured = self.gauge.measure(self._surface(point))
        return np.array([measured[name] for name in self.names]) / self.scales

    @property
    def surface(self) -> HullSurface:
        return self._surface(self.roots.point)

    def body(self) -> Body:
        net = self.net
        surface = self.surface
        rows = self.net.rows()
        if "bulb_length" in self.names:
            tip = self.gauge.tip_row(surface)
            rows[abs(rows - tip).argmin()] = tip
        return surface_body(surface, net.columns(), rows, (net.beam / 2, net.draft, net.depth))

    def allow_for_mesh(self) -> bool:
        """Aim off by what the mesh loses, since every analysis runs on the mesh."""
        on_mesh = self.gauge.on_mesh(self.body())
        for place, name in enumerate(self.names):
            if name in on_mesh:
                self.targets[place] += self.roots.value[place] - on_mesh[name] / self.scales[place]
        return self.roots.reach(self.targets, TOLERANCE)


def fit_net(asked: FormParticulars) -> Fit | None:
    """The net that meets the particulars, or None if the form cannot."""
    if any(not low - 1e-9 <= asked.given.get(name, low) <= high + 1e-9 for name, (low, high) in limits(asked).items()):
        return None
    fit = Fit(asked)
    met = (
        fit.roots.reach(fit.targets, 100 * TOLERANCE)
        and _is_sound(fit.surface, fit.net.transom)
        and fit.allow_for_mesh()
    )
    return fit if met else None


def _is_sound(surface: HullSurface, transom: float) -> bool:
    """Whether no waterline turns back, and the stern reaches the transom well below the deck."""
    x = surface.poles[..., 0]
    return bool((np.diff(x, axis=0) > -1e-9 * np.ptp(x)).all() and (x[0, -3:] < transom).all())


def _targets(asked: FormParticulars) -> dict[str, float]:
    targets = {name: asked[name] for name in ("cb", "lcb", "cm", "bulb_length")}
    if asked.parent.stem_rake is not None:
        targets["stem_rake"] = asked.parent.stem_rake
    targets |= {name: value for name, value in asked.given.items() if name in CONTROLS}
    return {name: value for name, value in targets.items() if asked["bulb_length"] or not name.startswith("bulb")}


def _starting_controls(asked: FormParticulars) -> dict[str, float]:
    """The parent's own shape. A control keeps this value unless its particular is asked for."""
    bulb = asked.parent.bulb if asked["bulb_length"] else None
    radius = math.sqrt((1 - asked["cm"]) * asked["beam"] / asked["draft"] / (2 - math.pi / 2))
    return dict.fromkeys(("run", "entrance", "vee", "flare"), 0.0) | {
        "quarters": -0.5 if "transom_breadth" in asked.given else 0.0,  # at full breadth it has no slope to follow
        "bilge": radius,
        "rake": 1.0,
        "counter": 1.0,
        "reach": asked["bulb_length"] / asked["lpp"],
        "tip": bulb.height if bulb else 0.5,
        "swell": bulb.swell * min(1, asked["bulb_length"] / asked["lpp"] / bulb.length) if bulb else 0.0,
    }
