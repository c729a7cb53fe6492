"""One half of a sectional area curve, and Lackenby's first-order formulas for it (Trans. INA, 1950).

x runs from 0 at the largest section to 1 at the perpendicular, y is the section's share of the largest area, and a
shift is positive toward the end. `z` is the LCB in half lengths, forward positive.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullkit_geometry.numbers import Floats


@dataclass(frozen=True)
class HalfBody:
    """`p` is the parallel body, `cp` the area under the curve, `xb` its centroid and `k2` its mean x²."""

    p: float
    cp: float
    xb: float
    k2: float

    @classmethod
    def of(cls, x: Floats, y: Floats, widths: Floats, p: float) -> HalfBody:
        """From the middles, heights and widths of narrow strips."""
        cp = float(y @ widths)
        return cls(p, cp, float(x * y @ widths) / cp, float(x * x * y @ widths) / cp)

    @property
    def a(self) -> float:
        """The change of `cp` for a unit of `bulge`."""
        return self.cp * (1 - 2 * self.xb) - self.p * (1 - self.cp)

    @property
    def b(self) -> float:
        """The centroid of the area that `bulge` adds."""
        return self.cp * (2 * self.xb - 3 * self.k2 - self.p * (1 - 2 * self.xb)) / self.a

    @property
    def c(self) -> float:
        """The moment lost for a unit more of parallel body at the same `cp`."""
        return (self.b * (1 - self.cp) - self.cp * (1 - 2 * self.xb)) / (1 - self.p)

    @property
    def h(self) -> float:
        """The centroid of the area that the one-minus-prismatic method adds."""
        return self.cp * (1 - 2 * self.xb) / (1 - self.cp)

    def parallel_change(self, dcp: float) -> float:
        """The change of parallel body that alone gives `dcp`."""
        return dcp * (1 - self.p) / (1 - self.cp)

    def bulge(self, dcp: float, dp: float) -> float:
        """The size of the parabolic shift that gives `dcp` together with `dp`."""
        return (dcp - dp * (1 - self.cp) / (1 - self.p)) / self.a

    def greatest_bulge(self, dp: float) -> float:
        """Beyond this, either way, sections would pass each other."""
        return (1 - dp / (1 - self.p)) / (1 - self.p)

    def shift(self, x: Floats, bulge: float, dp: float) -> Floats:
        beyond = (1 - x) * (dp / (1 - self.p) + bulge * (x - self.p))
        return np.where(x < self.p, x * dp / self.p, beyond)


def lackenby_split(
    aft: HalfBody, fore: HalfBody, dcp: float, dz: float, dp_aft: float, dp_fore: float
) -> tuple[float, float]:
    """The change of `cp` aft and forward that meets `dcp` exactly and `dz` to first order."""
    return _split(aft, fore, (aft.b, fore.b), dcp, dz, fore.c * dp_fore - aft.c * dp_aft)


def one_minus_prismatic_split(aft: HalfBody, fore: HalfBody, dcp: float, dz: float) -> tuple[float, float]:
    return _split(aft, fore, (aft.h, fore.h), dcp, dz, 0.0)


def _split(
    aft: HalfBody, fore: HalfBody, levers: tuple[float, float], dcp: float, dz: float, lost: float
) -> tuple[float, float]:
    cp = (aft.cp + fore.cp) / 2
    z = (fore.cp * fore.xb - aft.cp * aft.xb) / (aft.cp + fore.cp)
    forward = (2 * (dcp * (levers[0] + z) + dz * (cp + dcp)) + lost) / sum(levers)
    return 2 * dcp - forward, forward
