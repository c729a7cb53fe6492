"""Warnings for empirical methods used beyond the ships they were fitted to."""

from collections.abc import Mapping

from hullkit.core.checks import ROUNDING
from hullkit_geometry.errors import warn


def warn_outside(method: str, ranges: Mapping[str, tuple[float, float, float]]) -> None:
    """One warning that names every quantity outside its range. Each is given as (value, lowest, highest)."""
    outside = [
        f"{name} is {value:.4g} (range {low:g} to {high:g})"
        for name, (value, low, high) in ranges.items()
        if not low - ROUNDING * abs(low) <= value <= high + ROUNDING * abs(high)
    ]
    if outside:
        warn(f"{method} is used outside its range, so treat the result with care: {'; '.join(outside)}.")
