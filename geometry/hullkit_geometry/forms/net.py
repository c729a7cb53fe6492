"""The control net of a parametric hull: a parent's buttocks, stretched, shifted and given a bilge and a bulb.

Rows of poles are level, and z = draft * v², so every line leaves the flat bottom smoothly and v = 1 is the design
waterline. Poles are sampled from smooth curves, not fitted to them: the surface then has no ripple of its own and
cannot pass outside the beam or below the baseline.
"""

from collections.abc import Mapping

import numpy as np

from hullkit_geometry.forms.parents import End
from hullkit_geometry.forms.particulars import FormParticulars
from hullkit_geometry.forms.splines import basis, clamped_knots, greville, insert_knots, subdivide_spans
from hullkit_geometry.forms.surface import HullSurface
from hullkit_geometry.numbers import Floats

Controls = Mapping[str, float]

# Closer toward the waterline, where the top of the bulb and the counter lie almost level.
WET_BREAKS = np.array(
    [0, 0.09, 0.18, 0.27, 0.36, 0.45, 0.53, 0.61, 0.68, 0.74, 0.79, 0.835, 0.875, 0.91, 0.94, 0.97, 1]
)
DRY_SPANS = 6
END_SPANS = 7  # of a table's eight columns and the two that join it to the parallel body
END_KNOTS = clamped_knots(np.arange(END_SPANS + 1))
BOW_KNOTS, BOW_COLUMNS = insert_knots(END_KNOTS, [0.5, 1.5])  # two more columns, to draw the bulb
# How much each column, from the stem, takes of the bulb's length and of its swell.
BULB_REACH = np.array([1, 1, 0.92, 0.5, 0.1, 0, 0, 0, 0, 0, 0, 0])
BULB_SWELL = np.array([0, 0.85, 1.1, 0.58, 0.14, 0, 0, 0, 0, 0, 0, 0])
BULB_POINTING = np.array([0, 3, 8, 10, 10, 0, 0, 0, 0, 0, 0, 0])
SHORTEST_PARALLEL = 1e-4  # Lpp; one span of the surface always belongs to the parallel body
HALF_BODY_SLOPE = 2.15  # a half body's prismatic coefficient changes by this much for an LCB shift of one Lpp


class Net:
    """What is fixed by the particulars; `surface(controls)` adds what must be solved for."""

    def __init__(self, asked: FormParticulars) -> None:
        self.asked = asked
        self.parent = asked.parent
        self.lpp, self.beam, self.depth, self.draft = (asked[name] for name in ("lpp", "beam", "depth", "draft"))
        self.transom = -asked["overhang"]
        self.run, self.entrance = _end_lengths(asked)
        self.joint = 0.02 * min(self.run, self.entrance)
        # The parallel body's span is as long as makes the slope of x continuous into both ends.
        parallel = END_SPANS + (self.lpp - self.run - self.entrance) / (3 * self.joint)
        self.u_knots = np.concatenate([END_KNOTS[:-2], parallel + END_SPANS - BOW_KNOTS[-3::-1]])
        self.v_knots = clamped_knots(np.append(WET_BREAKS, _dry_breaks(np.sqrt(self.depth / self.draft))))
        self.heights = greville(self.v_knots) ** 2
        first = self.v_knots[1:-3]
        second = self.v_knots[2:-2]
        third = self.v_knots[3:-1]
        self.z = self.draft * (first * second + second * third + third * first) / 3
        self.z[-1] = self.depth
        self.at_waterline = basis(self.v_knots, 1.0)
        self.dry = np.clip((self.heights - 1) / (self.heights[-1] - 1), 0, 1)
        self.bow_buttocks = self.parent.entrance.buttocks(self.heights)
        self.along_edge = basis(self.u_knots, self.columns())

    def columns(self) -> Floats:
        """The u of each column of the mesh."""
        parallel = 1 + int(20 * (1 - (self.run + self.entrance) / self.lpp))
        parts = [6, 8, 9, 10, 10, 8, 6, parallel, 4, 6, 8, 8, 8, 5, 6, 8, 11]
        return subdivide_spans(np.unique(self.u_knots), parts)

    def rows(self) -> Floats:
        """The v of each row of the mesh."""
        return subdivide_spans(np.unique(self.v_knots), [3, 5, 5, 4, 4] + [3] * (len(WET_BREAKS) - 6 + DRY_SPANS))

    def surface(self, controls: Controls) -> HullSurface:
        bilge = self._bilge(controls["bilge"])
        # V sections for U: the upper waterlines fill out and the lower ones fine down.
        vee = controls["vee"] * (1 - 2 * np.exp(-((self.heights / 0.58) ** 2)))
        stern_x, stern_y = self._stern(controls, vee, bilge)
        bow_x, bow_y = self._bow(controls, vee, bilge)
        # The poles at the very ends of the parallel body give way to two inside it.
        inside = np.linspace(self.run, self.lpp - self.entrance, 4)[1:3, None] + 0 * bilge
        x = np.vstack([stern_x[:-1], inside, self.lpp - bow_x[-2::-1]])
        y = self.beam / 2 * np.vstack([stern_y[:-1], bilge, bilge, bow_y[-2::-1]])
        z = self.z + self._sheer(x[:, -1])
        crown = self.asked["camber"] * (2 * y[:, -1] / self.beam) ** 2
        return HullSurface(np.stack([x, y, z], axis=-1), self.u_knots, self.v_knots, crown, self.transom)

    def _bilge(self, radius: float) -> Floats:
        """The midship section in half-beams, with a bilge of `radius` draughts."""
        below = np.maximum(radius - self.heights, 0)
        return 1 - (radius - np.sqrt((radius - below) * (radius + below))) * 2 * self.draft / self.beam

    def _half(
        self, end: End, buttocks: Floats, profile: Floats, length: float, shift: Floats, bilge: Floats
    ) -> tuple[Floats, Floats]:
        """Distances from the perpendicular and shares of the half-beam, from the profile to the parallel body."""
        share = (buttocks - buttocks[0]) / (0.99 * end.length / 100 - buttocks[0])
        # Lackenby's shift, share * (1 - share), taken in many small steps so that the sections stay in order.
        share /= share + (1 - share) * np.exp(shift)
        shoulder = length - self.joint
        x = np.vstack([profile + share * (shoulder - profile), np.outer([shoulder, length], np.ones_like(profile))])
        y = np.outer([*end.breadths, 1, 1], bilge)
        y[:-2] *= bilge ** (
            0.2 * (1 - share)
        )  # the bilge opens out as soon as the parallel body ends; the flat side runs on
        return x, y

    def _profile(self, end: End, buttocks: Floats, length: float, shift: float) -> Floats:
        if not self.parent.stretches_profile:
            return buttocks[0] * self.lpp
        share = buttocks[0] / (end.length / 100)
        return length * share * (1 - 0.6 * np.tanh(shift) * (1 - np.maximum(share, 0)))

    def _stern(self, controls: Controls, vee: Floats, bilge: Floats) -> tuple[Floats, Floats]:
        end = self.parent.run
        shift = controls["run"]
        # A fine stern, or a fine waterplane, carries its counter higher.
        lift = controls["counter"] + 0.12 * (np.hypot(shift, 0.2) - 0.2 - shift) / 2 - 0.15 * controls["vee"]
        buttocks = end.buttocks(self.heights / (controls["counter"] if self.parent.stretches_profile else lift))
        profile = self._profile(end, buttocks, self.run, shift)
        quarters = controls["quarters"]
        widening = max(quarters, 0) * (1 - np.exp(-((self.heights / 1.1) ** 5)))
        x, y = self._half(end, buttocks, profile, self.run, shift + vee + widening, bilge)
        if quarters < 0:
            # The buttocks turn up as they meet a finer deck line, so the sides stay upright and never tumble home.
            inward = -quarters / 2 * y[:, -1:] ** 1.4 * np.maximum(x[-2, -1] - x[:, -1:], 0)
            deck = x[:, -1:] + inward
            x = (x + deck + np.hypot(x - deck, 0.4 * inward)) / 2
        return x, y

    def _bow(self, controls: Controls, vee: Floats, bilge: Floats) -> tuple[Floats, Floats]:
        end = self.parent.entrance
        shift = controls["entrance"]
        stem = self._profile(end, self.bow_buttocks, self.entrance, shift)
        stem -= stem @ self.at_waterline
        stem = np.where(self.heights > 1, stem * controls["rake"], stem)
        reach, swell = _bulb_outlines(self.heights, controls["tip"])
        reach *= controls["reach"] * self.lpp
        stem -= (stem - reach) @ self.at_waterline  # the waterline ends on the fore perpendicular
        flare = controls["flare"] * self.dry**1.5
        x, y = self._half(end, self.bow_buttocks, stem, self.entrance, shift + vee + flare, bilge)
        x = BOW_COLUMNS @ x
        y = BOW_COLUMNS @ y
        # A bulb is made larger by swelling it, and smaller by pointing its nose.
        x -= np.outer(BULB_REACH * (1 + min(controls["swell"], 0) * BULB_POINTING), reach)
        return x, y + max(controls["swell"], 0) * np.outer(BULB_SWELL, swell) * (bilge - y)

    def _sheer(self, x: Floats) -> Floats:
        """What the sheer adds to each pole: a parabola beyond each end of the parallel body, above water only."""
        rise = np.zeros_like(x)
        for name, beyond, perpendicular in (
            ("sheer_aft", self.run - self.joint - x, 0.0),
            ("sheer_fore", x - (self.lpp - self.entrance + self.joint), self.lpp),
        ):
            if self.asked[name]:
                parabola = np.maximum(beyond, 0) ** 2
                reached = np.interp(perpendicular, self.along_edge @ x, self.along_edge @ parabola)
                rise += self.asked[name] / reached * parabola
        highest_wet = self.z[len(WET_BREAKS) + 1]
        return np.outer(rise, np.maximum((self.z - highest_wet) / (self.depth - highest_wet), 0) ** 1.5)


def _end_lengths(asked: FormParticulars) -> tuple[float, float]:
    """The run and the entrance. Each shortens as its half body fills out, and Lackenby's shift does the rest."""
    lpp = asked["lpp"]
    prismatic = asked["cb"] / asked["cm"]
    lead = HALF_BODY_SLOPE * (asked["lcb"] / lpp - 0.5)
    power = asked.parent.shortening
    lengths = np.array(
        [
            end.length / 100 * (max(1 - half, 0.02) / (1 - end.prismatic)) ** power
            for end, half in ((asked.parent.run, prismatic - lead), (asked.parent.entrance, prismatic + lead))
        ]
    )
    parallel = np.maximum(0.5 - lengths, 0.005)
    if "parallel_body" in asked.given:
        parallel = _split_parallel_body(max(asked["parallel_body"] / lpp, SHORTEST_PARALLEL), parallel)
    run, entrance = lpp * (0.5 - parallel)
    return float(run), float(entrance)


def _split_parallel_body(total: float, usual: Floats) -> Floats:
    """The parallel body aft and forward of midships: more is taken from the ends, less from itself, in proportion."""
    if total <= usual.sum():
        return usual * total / usual.sum()
    return 0.5 - (0.5 - usual) * (1 - total) / (1 - usual.sum())


def _dry_breaks(deck: float) -> Floats:
    """Spans that grow steadily from the size of the last wet one, as far as the freeboard allows."""
    steps = np.arange(1, DRY_SPANS + 1) / DRY_SPANS
    even = min(1, DRY_SPANS * (WET_BREAKS[-1] - WET_BREAKS[-2]) / (deck - 1))
    return 1 + (deck - 1) * (even * steps + (1 - even) * steps**2)


_OUTLINE = basis(clamped_knots(np.linspace(0, 1, 7)), np.linspace(0, 1, 200))
_REACH = _OUTLINE @ [0, 0.25, 0.72, 1.05, 1.0, 0.55, 0.05, 0, 0]
_SWELL = _OUTLINE @ [0, 0.25, 0.72, 1.05, 1.05, 0.75, 0.15, 0, 0]


def _bulb_outlines(heights: Floats, tip: float) -> tuple[Floats, Floats]:
    """The bulb's profile and section, each about 1 at its fullest, which is near `tip` draughts."""
    above = 1 - tip
    levels = [0, 0, 0.35 * tip, 0.85 * tip, *(tip + above * np.array([0.35, 0.62, 0.7, 0.9, 1.1]))]
    roots = np.sqrt(_OUTLINE @ levels)
    at = np.sqrt(heights)
    return np.interp(at, roots, _REACH), np.interp(at, roots, _SWELL)
