"""A few equations in as many bounded unknowns, where each evaluation counts; and bisection."""

from collections.abc import Callable

import numpy as np

from hullkit_geometry.numbers import Floats

STEP = 1e-5  # of an unknown's range, for differences
MOST_JACOBIANS = 8
MOST_STEPS = 12


class BoundedRoots:
    """Broyden's method. It keeps its Jacobian, so a second, nearby target costs an evaluation or two."""

    def __init__(self, function: Callable[[Floats], Floats], start: Floats, low: Floats, high: Floats) -> None:
        self.function = function
        self.low = low
        self.high = high
        self.point = np.clip(start, low, high)
        self.value = function(self.point)
        self._jacobian: Floats | None = None

    def reach(self, target: Floats, tolerance: float) -> bool:
        """Move `point` until `value` is within `tolerance` of `target`; False if no point within bounds is found."""
        for _ in range(MOST_JACOBIANS):
            miss = abs(self.value - target).max()
            fresh = self._jacobian is None
            if miss <= tolerance:
                return True
            self._descend(self._differences() if self._jacobian is None else self._jacobian, target, tolerance)
            left = abs(self.value - target).max()
            if left > tolerance:
                self._jacobian = None
                if fresh and not left < 0.95 * miss:
                    return False
        return bool(abs(self.value - target).max() <= tolerance)

    def _differences(self) -> Floats:
        """The Jacobian for unknowns that are measured in their ranges."""
        steps = np.where(self.point < (self.low + self.high) / 2, STEP, -STEP)
        moved = self.point + np.diag(steps * (self.high - self.low))
        return np.column_stack([self.function(point) - self.value for point in moved]) / steps

    def _descend(self, jacobian: Floats, target: Floats, tolerance: float) -> None:
        span = self.high - self.low
        for _ in range(MOST_STEPS):
            self._jacobian = jacobian
            miss = self.value - target
            if abs(miss).max() <= tolerance:
                return
            full = -np.linalg.lstsq(jacobian, miss, rcond=1e-9)[0]
            for share in (1, 0.4, 0.1):
                point = np.clip(self.point + share * full * span, self.low, self.high)
                value = self.function(point)
                if np.linalg.norm(value - target) < 0.99 * np.linalg.norm(miss):
                    break
            else:
                return
            step = (point - self.point) / span
            jacobian = jacobian + np.outer(value - self.value - jacobian @ step, step) / (step @ step)
            self.point = point
            self.value = value


def furthest(works: Callable[[float], bool], inside: float, outside: float, halvings: int = 11) -> float:
    """The last value that works on the way from one that does toward `outside`."""
    return outside if works(outside) else bisect(works, inside, outside, halvings)


def bisect(works: Callable[[float], bool], inside: float, outside: float, halvings: int) -> float:
    """The value nearest `outside` that is seen to work, given that `inside` does and `outside` does not."""
    for _ in range(halvings):
        middle = (inside + outside) / 2
        if works(middle):
            inside = middle
        else:
            outside = middle
    return inside
