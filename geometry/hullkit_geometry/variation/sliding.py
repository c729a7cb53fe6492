"""Sliding a hull's sections until the finished mesh has the fullness and the LCB that were asked."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, SolverFailure
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.numbers import Floats, finite, inward_range, positive
from hullkit_geometry.roots import BoundedRoots, furthest
from hullkit_geometry.slicing.splitting import split_at
from hullkit_geometry.variation import methods
from hullkit_geometry.variation.area_curve import AreaCurve, Shift

TOLERANCE = 2e-6  # on the mesh, in the coefficient and in LCB / Lpp
MOST_MESHES = 8
# A triangle stays flat while the shift is curved, so none may span two of this many stations.
STATIONS_IF_COARSE = 128
STATIONS_IF_FINE = 48
FINE_MESH = 20_000

METHODS: dict[str, Callable[..., methods.Method]] = {
    "lackenby": methods.lackenby,
    "one_minus_prismatic": methods.one_minus_prismatic,
    "swung": methods.swing,
}


def slide_sections(hull: Hull, method: str, cp: Any, cb: Any, lcb: Any, draft: Any, **options: Any) -> Hull:
    """The hull varied by one of `METHODS`. A target left out keeps the hull's own volume or LCB."""
    if cp is not None and cb is not None:
        raise HullkitError("Give cp or cb, not both: sliding sections leaves the midship section as it is.")
    curve = AreaCurve(hull, design_draft(hull, draft))
    slide = _Slide(curve, "cb" if cp is None else "cp")
    fullness = cb if cp is None else cp
    target = slide.present.copy()
    if fullness is not None:
        target[0] = positive(slide.coefficient, fullness)
    if lcb is not None:
        target[1] = finite("lcb", lcb) / hull.lpp
    body = hull.body
    exact = hull.exact
    if abs(target - slide.present).max() > TOLERANCE or any(value is not None for value in options.values()):
        body, shift = slide.slide_mesh(METHODS[method](curve, **options), target)
        exact = exact.warped(0, lambda x: x + shift(x)) if isinstance(exact, HullSurface) else None
    asked = {"cp": cp, "cb": cb, "lcb": lcb, "draft": draft} | options
    step = {name: float(value) for name, value in asked.items() if value is not None}
    return replace(hull, body=body, exact=exact, recipe=hull.recipe and hull.recipe.then(method, **step))


class _Slide:
    """Works in pairs of (the fullness coefficient, LCB / Lpp)."""

    def __init__(self, curve: AreaCurve, coefficient: str) -> None:
        self.curve = curve
        self.hull = curve.hull
        self.coefficient = coefficient
        wet = self.hull.body.immersed(curve.waterplane)
        # As in the hydrostatics, the block coefficient takes the breadth of the waterline.
        self.block_section = (wet.waterline_breadth or self.hull.beam) * curve.waterplane.point[2]
        self.present = self._pair(curve.measured(self.hull.body))
        self.strips_miss = self.present - self._pair(curve.shifted(np.zeros_like))

    def _pair(self, measures: Floats) -> Floats:
        volume, lcb, midship = measures
        if not midship > 0 and self.coefficient == "cp":
            raise HullkitError("The hull has no immersed section amidships, so it has no cp. Give cb instead.")
        return np.array([volume / (midship if self.coefficient == "cp" else self.block_section), lcb]) / self.hull.lpp

    def _solve(self, method: methods.Method, target: Floats) -> BoundedRoots | None:
        """The parameters that meet the target on the area curve."""

        def reached(parameters: Floats) -> Floats:
            return self._pair(self.curve.shifted(self.curve.eased(method.shift(parameters)))) + self.strips_miss

        prismatic = np.mean([half.cp for half in self.curve.half_bodies()])
        with np.errstate(all="ignore"):
            start = method.start(prismatic * (target[0] / self.present[0] - 1), 2 * (target[1] - self.present[1]))
        roots = BoundedRoots(reached, np.nan_to_num(start), method.low, method.high)
        met = roots.reach(target, TOLERANCE / 10)
        return roots if met and self.curve.keeps_order(self.curve.eased(method.shift(roots.point))) else None

    def slide_mesh(self, method: methods.Method, target: Floats) -> tuple[Body, Shift]:
        roots = self._solve(method, target)
        if roots is None:
            raise self._out_of_reach(method, target)
        vertices, faces = self._refined
        for _ in range(MOST_MESHES):
            shift = self.curve.eased(method.shift(roots.point))
            moved = vertices.copy()
            moved[:, 0] += shift(vertices[:, 0])
            body = Body(moved, faces)
            miss = self._pair(self.curve.measured(body)) - target
            if abs(miss).max() <= TOLERANCE:
                return body, shift
            if not roots.reach(roots.value - miss, TOLERANCE / 10):
                raise self._out_of_reach(method, target)
        raise SolverFailure(f"The variation did not settle: {self.coefficient} is still {miss[0]:+.2g} off.")

    @cached_property
    def _refined(self) -> tuple[Floats, Any]:
        curve = self.curve
        body = self.hull.body
        start, end = curve.parallel
        margin = 1e-6 * self.hull.lpp
        count = STATIONS_IF_FINE if len(body.faces) > FINE_MESH else STATIONS_IF_COARSE
        stations = np.linspace(curve.stern, curve.bow, count + 1)
        mesh = split_at(body.vertices, body.faces, 0, np.array([start, end]), margin=margin)
        return split_at(*mesh, 0, stations[(stations < start) | (stations > end)], allowed=1, margin=margin)

    def _out_of_reach(self, method: methods.Method, target: Floats) -> HullkitError:
        lpp = self.hull.lpp
        name = self.coefficient
        unshifted = method.shift(np.clip(np.zeros(2), method.low, method.high))
        known = self._pair(self.curve.shifted(self.curve.eased(unshifted))) + self.strips_miss
        if self._solve(method, np.array([target[0], known[1]])):
            known[0] = target[0]
            low, high = self._range(method, known, 1, 0.2)
            reach = f"At {name} = {target[0]:.4g}, lcb can be from {inward_range(low * lpp, high * lpp)} m"
            return HullkitError(f"lcb = {target[1] * lpp:g} m is out of reach of {method.title}. {reach}.")
        if self._solve(method, np.array([known[0], target[1]])):
            known[1] = target[1]
        reach = inward_range(*self._range(method, known, 0, 0.5))
        return HullkitError(
            f"{name} = {target[0]:g} is out of reach of {method.title}. "
            f"With lcb = {known[1] * lpp:.5g} m, {name} can be from {reach}."
        )

    def _range(self, method: methods.Method, known: Floats, place: int, span: float) -> tuple[float, float]:
        def works(value: float) -> bool:
            return self._solve(method, np.where(np.arange(2) == place, value, known)) is not None

        middle = float(known[place])
        # A little short of the curve's own limits, since the mesh differs slightly from the curve.
        low, high = (middle + 0.98 * (furthest(works, middle, middle + way) - middle) for way in (-span, span))
        return low, high
