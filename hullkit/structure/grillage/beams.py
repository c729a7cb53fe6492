"""A plane frame of crossing beams, loaded normal to its plane. Any consistent units serve; z is up."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import shapely
from scipy.sparse import coo_array, csc_array, diags_array
from scipy.sparse.linalg import splu

from hullkit.model.values import members, one_of, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, items, not_negative, positive

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Node = tuple[float, float]
FREEDOMS = ("rx", "ry", "w")
SUPPORTS = {"pinned": ("w",), "clamped": FREEDOMS, "rx": ("rx",), "ry": ("ry",), "w": ("w",)}
MAX_BEAMS = 50_000
SAMPLES = 11  # along each beam


@dataclass(frozen=True)
class Beam:
    """From `start` to `end`, both (x, y), with stiffnesses EI in `bending` and GJ in `torsion`.

    `shear` is GA, without which shear deformation is ignored. `load` is an even upward force per length.
    """

    start: Node
    end: Node
    bending: float
    _: KW_ONLY
    torsion: float = 0.0
    shear: float | None = None
    load: float = 0.0

    def __post_init__(self) -> None:
        settle(self, start=_node(self.start), end=_node(self.end), bending=positive("A beam's bending", self.bending))
        settle(self, torsion=not_negative("A beam's torsion", self.torsion), load=finite("A beam's load", self.load))
        if self.shear is not None:
            positive("A beam's shear", self.shear)
        if self.start == self.end:
            raise HullkitError(f"A beam starts and ends at {self.start}.")


@dataclass(frozen=True, eq=False)
class Grillage:
    """A solved grillage. By node: the upward `deflection`, the `rotation` about x and y, and the upward `reaction`.

    By beam, at even steps from its start to its end: `moment`, positive where the beam sags under a downward load,
    and `shear`, its slope. `torque` is constant along a beam.
    """

    nodes: Floats
    deflection: Floats
    rotation: Floats
    reaction: Floats
    moment: Floats
    shear: Floats
    torque: Floats
    beams: tuple[Beam, ...] = field(repr=False)

    def index(self, node: Node) -> int:
        """The row of the node at (x, y)."""
        return _index({_node(point): row for row, point in enumerate(self.nodes.tolist())}, node)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.structure.grillage.plots import plot_grillage

        return plot_grillage(self, path)


def solve_grillage(
    beams: Iterable[Beam],
    supports: Mapping[Node, str | Sequence[str]],
    forces: Mapping[Node, float] | None = None,
) -> Grillage:
    """Beams are joined where their ends meet. `forces` are upward, at nodes.

    A support is "pinned", "clamped", or any of "w", "rx" and "ry", the deflection and the rotations that it holds.
    """
    beams = members("beams", beams, Beam)
    if not 1 <= len(beams) <= MAX_BEAMS:
        raise HullkitError(f"A grillage has 1 to {MAX_BEAMS:,} beams, not {len(beams):,}.")
    numbers = {node: row for row, node in enumerate(dict.fromkeys(end for b in beams for end in (b.start, b.end)))}
    nodes, ends = np.array(list(numbers)), np.array([(numbers[beam.start], numbers[beam.end]) for beam in beams])
    _refuse_unjoined(nodes, ends)
    freedoms = (3 * ends[:, :, None] + np.arange(3)).reshape(-1, 6)
    length, turn, stiffness, fixed_end = _beam_matrices(beams, nodes[ends[:, 1]] - nodes[ends[:, 0]])
    entries = turn.transpose(0, 2, 1) @ stiffness @ turn
    matrix = coo_array((entries.ravel(), (np.repeat(freedoms, 6), np.tile(freedoms, 6).ravel()))).tocsc()
    load = np.bincount(freedoms.ravel(), np.einsum("bji,bj->bi", turn, fixed_end).ravel()).astype(float)
    for node, force in (forces or {}).items():
        load[3 * _index(numbers, node) + 2] += finite(f"The force at {node}", force)
    free = np.ones(len(load), dtype=bool)
    for node, held in supports.items():
        for word in [held] if isinstance(held, str) else held:
            for name in SUPPORTS[one_of("support", word, SUPPORTS)]:
                free[3 * _index(numbers, node) + FREEDOMS.index(name)] = False
    moved = np.zeros(len(load))
    if free.any():
        moved[free] = _solved(matrix[free][:, free], load[free], np.flatnonzero(free) % 3 < 2)
    at_ends = np.einsum("bij,bj->bi", stiffness @ turn, moved[freedoms]) - fixed_end
    along, line_load = length[:, None] * np.linspace(0, 1, SAMPLES), np.array([[beam.load] for beam in beams])
    moment = at_ends[:, [1]] + at_ends[:, [2]] * along + line_load * along**2 / 2
    reaction = ((matrix @ moved - load) * ~free)[2::3]
    shear = at_ends[:, [2]] + line_load * along
    return Grillage(nodes, moved[2::3], moved.reshape(-1, 3)[:, :2], reaction, moment, shear, at_ends[:, 3], beams)


def _beam_matrices(beams: Sequence[Beam], spans: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Lengths, rotations into each beam's axes, stiffnesses, and end loads, all in the order (rx, ry, w) twice."""
    length = np.hypot(*spans.T)
    bending, torsion, shear, load = np.array([(b.bending, b.torsion, b.shear or math.inf, b.load) for b in beams]).T
    soft = 12 * bending / (shear * length**2)
    unit, o = bending / ((1 + soft) * length), np.zeros(len(beams))
    t, a, b, c, d = torsion / length, 12 * unit / length**2, 6 * unit / length, (4 + soft) * unit, (2 - soft) * unit
    stiffness = [
        [t, o, o, -t, o, o],
        [o, c, -b, o, d, b],
        [o, -b, a, o, -b, -a],
        [-t, o, o, t, o, o],
        [o, d, -b, o, c, b],
        [o, b, -a, o, b, a],
    ]
    cosine, sine = spans.T / length
    turn = np.zeros((len(beams), 6, 6))
    turn[:, :3, :3] = turn[:, 3:, 3:] = np.transpose([[cosine, sine, o], [-sine, cosine, o], [o, o, o + 1]], (2, 0, 1))
    force, moment = load * length / 2, load * length**2 / 12
    return length, turn, np.transpose(stiffness, (2, 0, 1)), np.column_stack([o, -moment, force, o, moment, force])


def _solved(matrix: csc_array, load: Floats, is_rotation: np.ndarray) -> Floats:
    """A beam without torsion may spin about its own axis, which carries no load; anything else that is loose fails."""
    diagonal = matrix.diagonal()
    spring = 1e-13 * is_rotation * np.where(diagonal > 0, diagonal, diagonal.max() or 1.0)
    loose = HullkitError("The grillage can move freely under its load. Add supports, or give its beams torsion.")
    try:
        moved = splu((matrix + diags_array(spring)).tocsc()).solve(load)
    except RuntimeError:
        raise loose from None
    if not abs(moved @ (matrix @ moved - load)) <= 1e-5 * abs(moved @ load):
        raise loose
    return moved


def _refuse_unjoined(nodes: Floats, ends: np.ndarray) -> None:
    lines = shapely.linestrings(nodes[ends])
    node, beam = shapely.STRtree(lines).query(shapely.points(nodes), "dwithin", 1e-7 * np.ptp(nodes, axis=0).max())
    for stray in np.flatnonzero((ends[beam] != node[:, None]).all(axis=1))[:1]:
        start, end = map(tuple, nodes[ends[beam[stray]]].tolist())
        raise HullkitError(
            f"The node {tuple(nodes[node[stray]].tolist())} lies on the beam from {start} to {end}, but beams are "
            "joined only at their ends. Split that beam there."
        )


def _node(point: object) -> Node:
    x, y = (round(finite("A node's coordinate", value), 9) + 0.0 for value in items("A node", point, 2, "(x, y)"))
    return x, y


def _index(numbers: Mapping[Node, int], node: Node) -> int:
    if _node(node) not in numbers:
        raise HullkitError(f"No beam ends at {node}. Supports and forces act at the ends of beams.")
    return numbers[_node(node)]


def hold_model_members(
    depth: float, modulus_deck: float, modulus_keel: float, *, hold_length: float, tank_depth: float, plating: float
) -> dict[str, tuple[float, float]]:
    """(I, J) in m⁴ of the members of a half-breadth model of a tanker's cargo region, as K.-Y. Lee shares them out.

    `plating` is the thickness of the bottom and of the deck together, in mm.
    """
    figures = {"depth": depth, "modulus_deck": modulus_deck, "modulus_keel": modulus_keel}
    for name, value in (figures | {"hold_length": hold_length, "tank_depth": tank_depth, "plating": plating}).items():
        positive(name, value)
    inertia = depth * modulus_deck * modulus_keel / (modulus_deck + modulus_keel)
    shares = {"centre bulkhead": 0.11, "side bulkhead": 0.22, "side shell": 0.17}
    across = 0.3 * inertia, hold_length * tank_depth**2 * plating / 4e3
    return {name: (share * inertia, 5 * inertia) for name, share in shares.items()} | {"transverse bulkhead": across}
