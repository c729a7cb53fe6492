"""The factors p, r and v and the required index R of SOLAS II-1, regulations 6 to 7-2."""

from __future__ import annotations

import math

LONGEST_SHARE, KNUCKLE_SHARE, BELOW_KNUCKLE = 10 / 33, 5 / 33, 11 / 12  # Jmax, Jkn and pk
LONGEST_DAMAGE, LIMITING_LENGTH = 60.0, 260.0  # lmax and L*, in metres
B0 = 2 * (BELOW_KNUCKLE / KNUCKLE_SHARE - (1 - BELOW_KNUCKLE) / (LONGEST_SHARE - KNUCKLE_SHARE))
HIGHEST_DAMAGE = 12.5  # m above the waterline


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
        p = self._contained(j, self.jm)
        g = self._contained(j, jb)
        ends = (first == 0) + (last == len(self.limits) - 2)
        if ends:
            p, g = (1.0, shallow) if ends == 2 else ((p + j) / 2, (g + shallow * j) / 2)
        c = 12 * jb * (4 - 45 * jb)
        return p - (1 - c) * (p - g)

    def _contained(self, j: float, longest: float) -> float:
        """The chance that a damage is no longer than `longest` and fits in an inner span of length `j`."""

        def integral(slope: float, start: float, y: float) -> float:
            return -slope * y**3 / 3 + (slope * j - start) * y**2 / 2 + start * j * y

        end = min(j, longest)
        knuckle = min(end, self.jk)
        tail = integral(self.b21, self.b22, end) - integral(self.b21, self.b22, knuckle)
        return integral(self.b11, self.b12, knuckle) + tail


def v_factor(height: float) -> float:
    """The chance that a damage ends below a deck this far above the waterline."""
    return min(max(0.8 * height / 7.8 if height <= 7.8 else 0.8 + 0.2 * (height - 7.8) / 4.7, 0.0), 1.0)


def required_for_cargo(length: float) -> float:
    long_ship = 1 - 128 / (length + 152)
    return long_ship if length > 100 else 1 - 1 / (1 + length / 100 * long_ship / (1 - long_ship))


def required_for_passengers_2009(length: float, persons: int, lifeboat_places: int) -> float:
    counted = persons + max(persons - lifeboat_places, 0)  # those without a place count twice
    return 1 - 5000 / (length + 2.5 * counted + 15225)


def required_for_passengers_2020(persons: int) -> float:
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * math.log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)
