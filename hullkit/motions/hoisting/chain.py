"""The hoisting system as masses in a vertical row, measured upwards from where they rest in calm water."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.motions.hoisting.drill_string import STEEL_DENSITY, YOUNGS_MODULUS
from hullkit.motions.hoisting.rig import Rig
from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.numbers import Floats

SLIP_SPEED = 0.005  # m/s, at which dry friction is nearly all there
STOP_STIFFNESS = 10.0  # of the wire's
CROWN = 0
BLOCK = 1


class Chain(NamedTuple):
    """The crown block, the travelling block with the top of the string, and so on down to the bit.

    `springs` join each mass to the next, the wire first. `pull` is the wire's at rest.
    """

    masses: Floats
    springs: Floats
    drags: Floats
    locked: bool
    load: float
    pull: float
    squeeze: float
    exponent: float
    damping: float
    seal_friction: float
    travel: float
    kp: float
    kd: float
    max_force: float
    active_travel: float
    hole_friction: float
    weight_on_bit: float
    rock: float


def chain_of(rig: Rig, compensation: str, segments: int) -> Chain:
    string = rig.string
    gas = rig.passive
    active = rig.active if compensation == "active" else None
    pieces = [(string.pipe_length / segments, string.pipe_mass)] * segments
    if count := math.ceil(segments * string.collar_length / max(string.pipe_length, string.collar_length)):
        pieces += [(string.collar_length / count, string.collar_mass)] * count
    lengths, per_metre = np.array(pieces).T

    def lumped(values: Floats) -> Floats:
        return np.append(0.0, np.convolve(values, [0.5, 0.5]))

    masses = lumped(lengths * per_metre)
    masses[CROWN] += rig.crown_block
    masses[BLOCK] += rig.travelling_block
    return Chain(
        masses=masses,
        springs=np.append(rig.wire_stiffness, YOUNGS_MODULUS * per_metre / STEEL_DENSITY / lengths),
        drags=lumped(lengths * string.drag),
        locked=compensation == "off",
        load=rig.suspended_load,
        pull=rig.suspended_load - GRAVITY * rig.crown_block,
        squeeze=gas.area / gas.gas_volume,
        exponent=float(gas.exponent),
        damping=gas.damping,
        seal_friction=gas.friction,
        travel=gas.stroke / 2,
        kp=active.kp if active else 0.0,
        kd=active.kd if active else 0.0,
        max_force=active.max_force if active else 0.0,
        active_travel=active.stroke / 2 if active else 0.0,
        hole_friction=string.friction,
        weight_on_bit=rig.weight_on_bit,
        rock=rig.rock_stiffness if rig.weight_on_bit else 0.0,
    )


def longest_step(chain: Chain) -> float:
    """The inverse of a bound on the fastest rate in the chain; a third of what Runge and Kutta's method can bear."""
    stiffness = 2 * np.convolve(chain.springs, [1, 1])
    damping = chain.drags.copy()
    gas = chain.exponent * chain.load * chain.squeeze / (1 - chain.squeeze * chain.travel) ** (chain.exponent + 1)
    stiffness[CROWN] += STOP_STIFFNESS * chain.springs[0] + chain.kp + gas
    stiffness[-1] += chain.rock
    damping[CROWN] += chain.damping + chain.kd + chain.seal_friction / SLIP_SPEED
    damping[-1] += chain.hole_friction / SLIP_SPEED
    return 1 / max(np.sqrt(stiffness / chain.masses).max(), (damping / chain.masses).max())


@compiled
def _rates(chain: Chain, state: Floats, deck: Floats, rates: Floats) -> tuple[float, float, float]:
    """Fill in the rates of `state`. Returns the wire's pull, the bit's force and the cylinder's."""
    count = len(chain.masses)
    if chain.locked:
        state[CROWN] = deck[0]
        state[count] = deck[1]
    stroke = state[CROWN] - deck[0]
    slip = state[count] - deck[1]
    push = min(max(-chain.kp * state[CROWN] - chain.kd * state[count], -chain.max_force), chain.max_force)
    if abs(stroke) > chain.active_travel and push * stroke > 0:
        push = 0.0
    within = min(max(stroke, -chain.travel), chain.travel)
    above = push + chain.load * ((1 + chain.squeeze * within) ** -chain.exponent - 1)
    above -= chain.damping * slip + chain.seal_friction * math.tanh(slip / SLIP_SPEED)
    above -= STOP_STIFFNESS * chain.springs[0] * (stroke - within)
    wire = max(chain.springs[0] * (state[CROWN] - state[BLOCK]), -chain.pull)
    bit = max(chain.weight_on_bit - chain.rock * state[count - 1], 0.0)
    for node in range(count):
        velocity = state[count + node]
        if node == count - 1:
            below = chain.weight_on_bit - bit + chain.hole_friction * math.tanh(velocity / SLIP_SPEED)
        else:
            below = wire if node == CROWN else chain.springs[node] * (state[node] - state[node + 1])
        rates[node] = velocity
        rates[count + node] = (above - below - chain.drags[node] * velocity) / chain.masses[node]
        above = below
    return chain.pull + wire, bit, push


@compiled
def advance(chain: Chain, state: Floats, deck: Floats, step: float, record: Floats) -> None:
    """Move `state` on by Runge and Kutta's method. `deck` has the deck's height and speed at every half step.

    Each row of `record` gets the crown block's height, the travelling block's acceleration and the three forces.
    """
    size = len(state)
    slopes = np.zeros((4, size))
    trial = np.zeros(size)
    for index in range(len(record)):
        record[index, 2], record[index, 3], record[index, 4] = _rates(chain, state, deck[2 * index], slopes[0])
        record[index, 0] = state[CROWN]
        record[index, 1] = slopes[0, size // 2 + BLOCK]
        for stage in range(1, 4):
            halves = (stage + 1) // 2
            for item in range(size):
                trial[item] = state[item] + halves * step / 2 * slopes[stage - 1, item]
            _rates(chain, trial, deck[2 * index + halves], slopes[stage])
        for item in range(size):
            state[item] += step / 6 * (slopes[0, item] + 2 * slopes[1, item] + 2 * slopes[2, item] + slopes[3, item])
