"""The factors p, r and v of SOLAS II-1, regulations 7-1 and 7-2."""

from __future__ import annotations

import math

from hullkit.measures.lengths import HIGHEST_DAMAGE

# 7-1.1.1
LONGEST_SHARE = 10 / 33  # Jmax
KNUCKLE_SHARE = 5 / 33  # Jkn
BELOW_KNUCKLE = 11 / 12  # pk
LONGEST_DAMAGE = 60.0  # lmax, m
LIMITING_LENGTH = 260.0  # L*, m
B0 = 2 * (BELOW_KNUCKLE / KNUCKLE_SHARE - (1 - BELOW_KNUCKLE) / (LONGEST_SHARE - KNUCKLE_SHARE))

# 7-2.6.1.1: v rises in two straight lines. Heights are in metres above the waterline.
KNUCKLE_HEIGHT = 7.8
V_AT_KNUCKLE = 0.8


def _knuckle(longest: float) -> float:
    return longest / 2 + (1 - math.sqrt(1 + (1 - 2 * BELOW_KNUCKLE) * B0 * longest + (B0 * longest) ** 2 / 4)) / B0


class DamageStatistics:
    """For a ship whose subdivision length is cut into zones at `limits`. Names follow regulation 7-1."""

    def __init__(self, limits: list[float], beam: float) -> None:
        self.limits = limits
        self.beam = beam
        self.length = limits[-1] - limits[0]
        self.jm = jm = min(LONGEST_SHARE, LONGEST_DAMAGE / self.length)
        above = 1 - BELOW_KNUCKLE
        if self.length <= LIMITING_LENGTH:
            self.jk = _knuckle(jm)
            self.b12 = B0
        else:
            self.jk = _knuckle(LONGEST_DAMAGE / LIMITING_LENGTH) * LIMITING_LENGTH / self.length
            self.b12 = 2 * (BELOW_KNUCKLE / self.jk - above / (jm - self.jk))
        self.b11 = 4 * above / ((jm - self.jk) * self.jk) - 2 * BELOW_KNUCKLE / self.jk**2
        self.b21 = -2 * above / (jm - self.jk) ** 2
        self.b22 = -self.b21 * jm

    def groups(self) -> list[tuple[int, int]]:
        """The first and last zone, counted from 0, of every group that one damage can span."""
        zones = range(len(self.limits) - 1)
        longest = self.jm * self.length
        pairs = [(a, c) for a in zones for c in zones[a:] if self.limits[c] - self.limits[a + 1] < longest - 1e-9]
        return sorted(pairs, key=lambda pair: pair[1] - pair[0])

    def exactly(self, first: int, last: int, b: float) -> float:
        """The chance that a damage opens just these zones, and goes no deeper than `b`."""
        inner = self.within(first + 1, last - 1, b) - self.within(first, last - 1, b) - self.within(first + 1, last, b)
        return self.within(first, last, b) + inner

    def within(self, first: int, last: int, b: float) -> float:
        """p·r: the chance that a damage lies inside these zones, and goes no deeper than `b`."""
        if first > last:
            return 0.0
        j = (self.limits[last + 1] - self.limits[first]) / self.length
        jb = min(b / self.beam, 0.5) / 15
        shallow = self.b11 * jb**2 / 2 + self.b12 * jb
        p = self._chance_to_fit(j, self.jm)
        g = self._chance_to_fit(j, jb)
        at_aft_end = first == 0
        at_fore_end = last == len(self.limits) - 2
        if at_aft_end and at_fore_end:
            p = 1.0
            g = shallow
        elif at_aft_end or at_fore_end:
            p = (p + j) / 2
            g = (g + shallow * j) / 2
        c = 12 * jb * (4 - 45 * jb)
        return p - (1 - c) * (p - g)

    def _chance_to_fit(self, j: float, longest: float) -> float:
        """The chance that a damage is no longer than `longest` and fits in an inner span of length `j`."""

        def integral(slope: float, start: float, y: float) -> float:
            return -slope * y**3 / 3 + (slope * j - start) * y**2 / 2 + start * j * y

        end = min(j, longest)
        knuckle = min(end, self.jk)
        tail = integral(self.b21, self.b22, end) - integral(self.b21, self.b22, knuckle)
        return integral(self.b11, self.b12, knuckle) + tail


def v_factor(height: float) -> float:
    """The chance that a damage ends below a deck this far above the waterline."""
    if height <= KNUCKLE_HEIGHT:
        return max(V_AT_KNUCKLE * height / KNUCKLE_HEIGHT, 0.0)
    return min(V_AT_KNUCKLE + (1 - V_AT_KNUCKLE) * (height - KNUCKLE_HEIGHT) / (HIGHEST_DAMAGE - KNUCKLE_HEIGHT), 1.0)
