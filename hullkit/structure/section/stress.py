"""Bending stress, and shear flow round a section of any number of cells."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import spsolve

from hullkit.structure.section.elements import JOINT, Elements, Sizes
from hullkit.structure.section.properties import Parts, about_neutral_axis, parts
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Stresses:
    """At the start, middle and end of each straight piece of the port half's plating.

    `points` is (pieces, 3, 2) in metres. `bending` (tension positive) and `shear` are (pieces, 3) in MPa, and
    `shear_flow` in kN/m, positive in the direction of the piece. `strakes` names the strake of each piece.
    """

    moment: float
    force: float
    neutral_axis: float
    strakes: tuple[str, ...]
    points: Floats
    bending: Floats
    shear_flow: Floats
    shear: Floats

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.structure.section.plots import plot_stresses

        return plot_stresses(self, path)


def stresses(elements: Elements, sizes: Sizes, moment: float, force: float) -> Stresses:
    found = parts(elements, sizes)
    axis, inertia = about_neutral_axis(*found.sums)
    points = np.stack([elements.start, elements.middle, elements.end], axis=1)
    flow = force * unit_shear_flow(elements, sizes.thickness, found)[:, :3]
    names = tuple(elements.strake_names[index] for index in elements.strake)
    bending = moment * (points[..., 1] - axis) / inertia / 1e3
    return Stresses(moment, force, axis, names, points, bending, flow, flow / sizes.thickness[elements.strake, None])


def unit_shear_flow(elements: Elements, thickness: Floats, found: Parts) -> Floats:
    """(pieces, 4): the flow per unit of upward force at each start, middle and end, and nearest the neutral axis.

    The unknown is the warping at each node, so that the flow balances at every joint and no cell twists. This gives
    the same result as cutting the cells open and solving for their circulations, without having to find them.
    """
    tail, head, foot = elements.nodes
    count, pieces = max(tail.max(), head.max()) + 1, len(tail)
    axis, inertia = about_neutral_axis(*found.sums)
    area = found.area[:pieces]
    low, high = (elements.start[:, 1] - axis) / inertia, (elements.end[:, 1] - axis) / inertia
    at_tail, at_head = area * (2 * low + high) / 6, area * (low + 2 * high) / 6
    at_foot = found.area[pieces:] * (found.centre[pieces:, 1] - axis) / inertia
    source = np.bincount(np.concatenate([tail, head, foot]), np.concatenate([at_tail, at_head, at_foot]), count)
    ease = elements.share * thickness[elements.strake] / elements.length
    rows, columns = np.concatenate([tail, head, tail, head]), np.concatenate([tail, head, head, tail])
    matrix = coo_array((np.concatenate([ease, ease, -ease, -ease]), (rows, columns)), (count, count)).tocsc()
    _refuse_loose(elements, matrix, tail)
    warping = np.append(0.0, spsolve(matrix[1:, 1:], source[1:]))
    first = ease * (warping[head] - warping[tail]) + at_tail
    crossing = np.clip(np.divide(low, low - high, out=np.zeros(pieces), where=low != high), 0, 1)
    u = np.column_stack([np.zeros(pieces), np.full(pieces, 0.5), np.ones(pieces), crossing])
    flow = first[:, None] - area[:, None] * (low[:, None] * u + (high - low)[:, None] * u**2 / 2)
    return flow / elements.share[:, None]


def _refuse_loose(elements: Elements, matrix: object, tail: np.ndarray) -> None:
    count, group = connected_components(matrix, directed=False)
    if count > 1:
        loose = np.flatnonzero(group[tail] != np.bincount(group).argmax())[0]
        name = elements.panels[elements.strake_panel[elements.strake[loose]]].name
        raise HullkitError(f"Panel {name!r} is not joined to the rest. End it within {JOINT:g} m of another panel.")
