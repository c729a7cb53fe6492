"""The compiled flow of water between spaces over one implicit time step, with the ship held still.

A level is a height above the sea. In a full space it is the pressure head, and lies above the top. The sea is the
last node, and stays at level 0.
"""

import math
from typing import NamedTuple

import numpy as np

from hullkit_geometry.kernel import immersion as k
from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.kernel.immersion import Axes, add_immersed, clear, moved
from hullkit_geometry.kernel.tree import Forest
from hullkit_geometry.numbers import Floats, Integers, Point

# Below this head in metres the flow is linear, since the square root has no slope at zero.
CREEPING_HEAD = 1e-7


class Network(NamedTuple):
    bodies: Integers
    permeabilities: Floats
    before: Floats  # the water in each space
    ends: Integers  # (holes, 2): positive flow runs from the first node to the second
    heights: Floats  # of the holes above the sea
    conductances: Floats  # m³ passed in this step under a head of 1 m


@compiled
def _passage(net: Network, hole: int, levels: Floats) -> tuple[float, float, float]:
    """The water that a hole passes, and how fast that grows with the first level and falls with the second."""
    first = levels[net.ends[hole, 0]]
    second = levels[net.ends[hole, 1]]
    height = net.heights[hole]
    head = max(first, height) - max(second, height)
    size = abs(head) + CREEPING_HEAD
    gain = net.conductances[hole] / math.sqrt(size)
    slope = gain * (1 - abs(head) / (2 * size))
    return gain * head, slope if first > height else 0.0, slope if second > height else 0.0


@compiled
def _excess(
    forest: Forest, net: Network, axes: Axes, sea: Point, node: int, levels: Floats, slopes: Floats, work: Floats
) -> float:
    """The water below a space's level that has not flowed in. `slopes` takes its derivative by each level."""
    clear(work)
    add_immersed(
        forest, net.bodies[node], net.permeabilities[node], axes, moved(sea, axes, 0.0, 0.0, levels[node]), work
    )
    excess = work[k.VOLUME] - net.before[node]
    for other in range(len(slopes)):
        slopes[other] = 0.0
    slopes[node] = max(work[k.AREA], 0.0)
    for hole in range(len(net.ends)):
        first = net.ends[hole, 0]
        second = net.ends[hole, 1]
        if node == first or node == second:  # noqa: SIM109
            sign = 1.0 if node == first else -1.0
            passed, by_first, by_second = _passage(net, hole, levels)
            excess += sign * passed
            slopes[first] += sign * by_first
            slopes[second] -= sign * by_second
    return excess


@compiled
def _balance_one(
    forest: Forest, net: Network, axes: Axes, sea: Point, node: int, levels: Floats, tolerance: float, work: Floats
) -> None:
    """Find one level with the others held. The excess never falls as it rises, so a bracket is safe."""
    slopes = np.empty(len(levels))
    low = -np.inf
    high = np.inf
    reach = 0.5
    last = np.inf
    for _ in range(100):
        excess = _excess(forest, net, axes, sea, node, levels, slopes, work)
        if abs(excess) <= tolerance or high - low < 1e-14 or reach > 1e4:
            return
        low, high = (low, levels[node]) if excess > 0 else (levels[node], high)
        step = -excess / slopes[node]
        if high - low == np.inf:
            if abs(step) > reach:
                step = math.copysign(reach, step)
                reach = 2 * reach
        elif not low < levels[node] + step < high or abs(step) > 0.5 * last:
            step = (low + high) / 2 - levels[node]
        levels[node] += step
        last = abs(step)


@compiled
def _newton_step(slopes: Floats, excess: Floats) -> Floats:
    """By elimination without pivoting, which a diagonally dominant matrix allows. Both arguments are used up."""
    count = len(excess)
    for i in range(count):
        slopes[i, i] = slopes[i, i] * (1 + 1e-12) + 1e-9
        for row in range(count):
            if row != i and slopes[row, i] != 0:
                share = slopes[row, i] / slopes[i, i]
                excess[row] -= share * excess[i]
                for column in range(count):
                    slopes[row, column] -= share * slopes[i, column]
    for i in range(count):
        excess[i] /= -slopes[i, i]
    return excess


@compiled
def pass_water(
    forest: Forest, net: Network, axes: Axes, sea: Point, levels: Floats, tolerance: float
) -> tuple[Floats, bool]:
    """The water through each hole, and whether every space balanced within `tolerance`. `levels` is updated.

    Balancing one space at a time always converges, but slowly where spaces are tightly joined, so a Newton step is
    taken as well whenever it helps.
    """
    count = len(net.bodies)
    work = np.empty(k.COLUMNS)
    slopes = np.empty((count, count + 1))
    excess = np.empty(count)
    worst = np.inf
    for _ in range(200):
        for node in range(count):
            _balance_one(forest, net, axes, sea, node, levels, tolerance / 4, work)
        worst = 0.0
        for node in range(count):
            excess[node] = _excess(forest, net, axes, sea, node, levels, slopes[node], work)
            worst += abs(excess[node])
        if worst <= tolerance * count:
            break
        step = _newton_step(slopes, excess)
        trial = levels.copy()
        share = 1.0
        for _ in range(12):
            left = 0.0
            for node in range(count):
                trial[node] = levels[node] + share * step[node]
            for node in range(count):
                left += abs(_excess(forest, net, axes, sea, node, trial, slopes[node], work))
            if left < (1 - 0.3 * share) * worst:
                for node in range(count):
                    levels[node] = trial[node]
                break
            share /= 2
    passed = np.empty(len(net.ends))
    for hole in range(len(passed)):
        passed[hole] = _passage(net, hole, levels)[0]
    return passed, worst <= tolerance * count
