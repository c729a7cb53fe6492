"""Main dimensions that give a displacement, within the owner's limits."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hullkit.core.constants import GRAVITY, KNOT
from hullkit.study.designing.choices import Choices
from hullkit.study.designing.requirements import DEADWEIGHT_PER_TEU, Requirements

BEAMS = 2.0, 120.0  # m, the bracket of the search
LEAST_BEAM_OVER_DEPTH = 1.5
MOST_LENGTH_OVER_DRAFT = 55  # beyond it Holtrop's wave resistance runs away
DEEPEST_HULL = 2.2  # draughts
MOST_STRETCH = 1.25  # how much longer than its cargo needs a ship may be drawn for the sake of speed
DOUBLE_BOTTOM = 0.07  # of the beam, with the hoppers
INLAND_CLEARANCE = 0.3  # m from the water to the deck


class Dimensions(NamedTuple):
    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float

    @property
    def volume(self) -> float:
        return self.lpp * self.beam * self.draft * self.cb

    @property
    def cargo_block(self) -> float:
        """The box over the double bottom, which the holds fill a nearly constant share of."""
        return self.lpp * self.beam * (self.depth - DOUBLE_BOTTOM * self.beam)


def froude(needs: Requirements, lpp: float) -> float:
    return needs.speed * KNOT / math.sqrt(GRAVITY * lpp)


def length_for_speed(needs: Requirements) -> float:
    """The least length at which the hull form suits the speed."""
    return (froude(needs, 1.0) / needs.kind.froude) ** 2 + 0.01


def most_for_speed(needs: Requirements) -> float:
    """How long the ship may be drawn for its speed alone, from a rough length for its deadweight."""
    kind = needs.kind
    block = 1.3 * max(needs.least_deadweight, DEADWEIGHT_PER_TEU * (needs.teu or 0)) / kind.cb
    return MOST_STRETCH * (block * kind.length_over_beam**2 * kind.beam_over_draft) ** (1 / 3)


def shortest(needs: Requirements) -> float:
    return min(length_for_speed(needs), most_for_speed(needs))


def longest(needs: Requirements, choices: Choices) -> float:
    return min(needs.max_length or math.inf, (needs.max_loa or math.inf) / choices.loa_over_lpp - 0.02)


def deepest(needs: Requirements, choices: Choices) -> float:
    return (needs.max_draft or math.inf) - choices.draft_reserve


def suited_cb(needs: Requirements, lpp: float) -> float:
    """The type's usual block coefficient, or at sea Watson and Gilfillan's for the speed if that is finer."""
    for_speed = 0.70 + 0.125 * math.atan((23 - 100 * froude(needs, lpp)) / 4)
    return needs.kind.cb if needs.traits.is_inland else float(np.clip(for_speed, needs.kind.cb_span[0], needs.kind.cb))


def fullest_cb(needs: Requirements, lpp: float) -> float:
    """How full the lines may be drawn when the limits leave no other way."""
    return min(1.05 * suited_cb(needs, lpp), needs.kind.cb_span[1])


def centimetres_down(length: float) -> float:
    return math.floor(100 * length + 1e-6) / 100


def centimetres_up(length: float) -> float:
    return math.ceil(100 * length - 1e-6) / 100


def least_depth(needs: Requirements, choices: Choices, lpp: float, draft: float) -> float:
    """For freeboard and for a stiff hull girder."""
    summer = draft * needs.deepening
    return max(choices.depth_over_draft * summer, summer + INLAND_CLEARANCE, lpp / needs.kind.length_over_depth)


def carrier_dimensions(needs: Requirements, choices: Choices, volume: float, holds: float) -> Dimensions:
    """The smallest ship that displaces `volume` and has `holds` m³ for cargo, or else the largest within the limits.

    Length, beam and draught grow in proportion. When one meets its limit the others go on, as far as their ratios may.
    """
    kind = needs.kind
    stubbiest, slimmest = kind.length_span
    narrowest, widest = kind.beam_span

    def at_scale(scale: float) -> Dimensions:
        draft = needs.draft or min(scale / choices.beam_over_draft, deepest(needs, choices))
        most_length = min(longest(needs, choices), MOST_LENGTH_OVER_DRAFT * draft)
        beam = min(scale, needs.max_beam or math.inf, most_length / stubbiest, widest * draft)
        lpp = min(max(scale * choices.length_over_beam, shortest(needs)), most_length, slimmest * beam)
        draft = needs.draft or min(draft, beam / narrowest)
        for_cargo = holds / (choices.hold_share * lpp * beam) + DOUBLE_BOTTOM * beam
        for_cargo = min(for_cargo, beam / LEAST_BEAM_OVER_DEPTH, DEEPEST_HULL * draft)
        depth = max(least_depth(needs, choices, lpp, draft), for_cargo)
        return Dimensions(lpp, beam, depth, draft, suited_cb(needs, lpp))

    def spare(scale: float) -> float:
        size = at_scale(scale)
        return min(size.volume / volume, 1.0001 * choices.hold_share * size.cargo_block / holds) - 1

    exact = at_scale(brentq(spare, *BEAMS, xtol=1e-9) if spare(BEAMS[0]) < 0 < spare(BEAMS[1]) else BEAMS[1])
    lpp = centimetres_down(exact.lpp)
    beam = centimetres_down(exact.beam)
    draft = centimetres_down(exact.draft)
    for_weight = max(volume / (lpp * beam * exact.cb), beam / widest, exact.depth / DEEPEST_HULL)
    draft = needs.draft or min(draft, centimetres_up(for_weight))  # less for a ship that bulky cargo has sized
    cb = np.clip(volume / (lpp * beam * draft), kind.cb_span[0], fullest_cb(needs, lpp))
    return Dimensions(lpp, beam, centimetres_up(exact.depth), draft, round(float(cb), 5))
