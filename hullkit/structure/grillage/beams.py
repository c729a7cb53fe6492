"""A plane frame of crossing beams, loaded normal to its plane. Any consistent units serve; z is up."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import shapely
from scipy.sparse import coo_array, csc_array, diags_array
from scipy.sparse.linalg import splu

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.values import members, one_of, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, items, not_negative, positive

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Node = tuple[float, float]
Support = Literal["pinned", "clamped", "w", "rx", "ry"]
FREEDOMS = ("rx", "ry", "w")
SUPPORTS = {"pinned": ("w",), "clamped": FREEDOMS, "rx": ("rx",), "ry": ("ry",), "w": ("w",)}
MAX_BEAMS = 50_000
SAMPLES = 11  # along each beam


@dataclass(frozen=True)
class Beam:
    """A straight beam of a grillage, in any consistent units.

    Parameters
    ----------
    start, end
        Its ends, each (x, y) [length].
    bending
        The bending stiffness EI [force·length²].
    torsion
        The torsional stiffness GJ [force·length²].
    shear
        The shear stiffness GA [force]. Without it, shear deformation is ignored.
    load
        An even upward load [force/length].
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
class Grillage(Result):
    """A solved grillage, in the units of its beams.

    Attributes
    ----------
    nodes
        (nodes, 2): the (x, y) of each [length].
    deflection
        At each node, upward [length].
    rotation
        (nodes, 2): about x and about y [rad].
    reaction
        At each node, upward [force].
    moment
        (beams, 11): at even steps from start to end, positive where a downward load makes it sag [force·length].
    shear
        (beams, 11): the slope of `moment` [force].
    torque
        In each beam, along which it is constant [force·length].
    beams
        As they were given.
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
        """Find a node in the results.

        Parameters
        ----------
        node
            Its (x, y) [length].

        Returns
        -------
        int
            Its row in `nodes`, `deflection`, `rotation` and `reaction`.
        """
        return _index({_node(point): row for row, point in enumerate(self.nodes.tolist())}, node)

    def to_frame(self) -> pd.DataFrame:
        """The results at the nodes.

        Returns
        -------
        pandas.DataFrame
            One row for each node, with its `x`, `y`, `deflection`, `rotation_x`, `rotation_y` and `reaction`.
        """
        columns = {
            "x": self.nodes[:, 0],
            "y": self.nodes[:, 1],
            "deflection": self.deflection,
            "rotation_x": self.rotation[:, 0],
            "rotation_y": self.rotation[:, 1],
            "reaction": self.reaction,
        }
        return table(columns, {"rotation_x": "rad", "rotation_y": "rad"})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the beams in plan, coloured by their deflection and by their bending moment.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the deflection.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.grillage.plots import plot_plans

        views = {"Deflection, up": deflections_along_beams(self), "Bending moment": self.moment}
        return plot_plans(points_along_beams(self), views, path=path, ax=ax)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Greatest deflection, upward positive", _greatest(self.deflection), ""),
            ("Greatest moment, sagging positive", _greatest(self.moment), ""),
            ("Greatest shear force", _greatest(self.shear), ""),
            ("Greatest torque", _greatest(self.torque), ""),
            ("Sum of the reactions", float(self.reaction.sum()), ""),
        )
        yield Facts(f"Grillage of {len(self.beams):,} beams and {len(self.nodes):,} nodes, in the beams' units", rows)


def points_along_beams(grillage: Grillage) -> Floats:
    """(beams, samples, 2): where the moments are given."""
    return np.array([np.linspace(beam.start, beam.end, SAMPLES) for beam in grillage.beams])


def deflections_along_beams(grillage: Grillage) -> Floats:
    """(beams, samples): taken as straight between the nodes."""
    at = dict(zip(map(tuple, grillage.nodes.tolist()), grillage.deflection, strict=True))
    return np.array([np.linspace(at[beam.start], at[beam.end], SAMPLES) for beam in grillage.beams])


def _greatest(values: Floats) -> float:
    """In size, with its sign."""
    return float(values.flat[np.argmax(abs(values))])


def solve_grillage(
    beams: Iterable[Beam],
    supports: Mapping[Any, Support | Sequence[Support]],
    forces: Mapping[Any, float] | None = None,
) -> Grillage:
    """Solve a plane frame of beams under loads normal to its plane, by the direct stiffness method.

    Any consistent units serve, with z up.

    Parameters
    ----------
    beams
        1 to 50,000 beams. They are joined where their ends meet, and nowhere else.
    supports
        For the (x, y) of a node [length]: "pinned", "clamped", or any of "w", "rx" and "ry", which are the deflection
        and the rotations that it holds.
    forces
        For the (x, y) of a node, the upward force on it [force].

    Returns
    -------
    Grillage
        The deflections and reactions at the nodes, and the forces in the beams.

    Raises
    ------
    HullkitError
        If the grillage can move freely under its load, or a beam ends on the middle of another.
    """
    beams = members("beams", beams, Beam)
    if not 1 <= len(beams) <= MAX_BEAMS:
        raise HullkitError(f"A grillage has 1 to {MAX_BEAMS:,} beams, not {len(beams):,}.")
    numbers = {node: row for row, node in enumerate(dict.fromkeys(end for b in beams for end in (b.start, b.end)))}
    nodes = np.array(list(numbers))
    ends = np.array([(numbers[beam.start], numbers[beam.end]) for beam in beams])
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
        moved[free] = _displacements(matrix[free][:, free], load[free], np.flatnonzero(free) % 3 < 2)
    at_ends = np.einsum("bij,bj->bi", stiffness @ turn, moved[freedoms]) - fixed_end
    along = length[:, None] * np.linspace(0, 1, SAMPLES)
    line_load = np.array([[beam.load] for beam in beams])
    moment = at_ends[:, [1]] + at_ends[:, [2]] * along + line_load * along**2 / 2
    reaction = np.where(free, 0.0, matrix @ moved - load)[2::3]
    shear = at_ends[:, [2]] + line_load * along
    return Grillage(
        nodes=nodes,
        deflection=moved[2::3],
        rotation=moved.reshape(-1, 3)[:, :2],
        reaction=reaction,
        moment=moment,
        shear=shear,
        torque=at_ends[:, 3],
        beams=beams,
    )


def _beam_matrices(beams: Sequence[Beam], spans: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Lengths, rotations into each beam's axes, stiffnesses, and end loads, all in the order (rx, ry, w) twice."""
    length = np.hypot(*spans.T)
    bending, torsion, shear, load = np.array([(b.bending, b.torsion, b.shear or math.inf, b.load) for b in beams]).T
    soft = 12 * bending / (shear * length**2)
    unit = bending / ((1 + soft) * length)
    o = np.zeros(len(beams))
    t = torsion / length
    a = 12 * unit / length**2
    b = 6 * unit / length
    c = (4 + soft) * unit
    d = (2 - soft) * unit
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
    force = load * length / 2
    moment = load * length**2 / 12
    return length, turn, np.transpose(stiffness, (2, 0, 1)), np.column_stack([o, -moment, force, o, moment, force])


def _displacements(matrix: csc_array, load: Floats, is_rotation: np.ndarray) -> Floats:
    """A beam without torsion may spin about its own axis, which carries no load; anything else that is loose fails."""
    diagonal = matrix.diagonal()
    spring = np.where(is_rotation, 1e-13 * np.where(diagonal > 0, diagonal, diagonal.max() or 1.0), 0.0)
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
    """The stiffness of the members of a half-breadth grillage model of a tanker's cargo region.

    Parameters
    ----------
    depth
        Of the hull [m].
    modulus_deck, modulus_keel
        The hull girder's section moduli [m³].
    hold_length
        The distance between transverse bulkheads [m].
    tank_depth
        The height of those bulkheads [m].
    plating
        The thickness of the bottom and of the deck together [mm].

    Returns
    -------
    dict
        The inertia I and the torsion constant J [m⁴] of the "centre bulkhead", "side bulkhead", "side shell" and
        "transverse bulkhead".

    References
    ----------
    K.-Y. Lee, lectures on ship design, whose shares of the hull girder's inertia these are.
    """
    figures = {"depth": depth, "modulus_deck": modulus_deck, "modulus_keel": modulus_keel}
    for name, value in (figures | {"hold_length": hold_length, "tank_depth": tank_depth, "plating": plating}).items():
        positive(name, value)
    inertia = depth * modulus_deck * modulus_keel / (modulus_deck + modulus_keel)
    shares = {"centre bulkhead": 0.11, "side bulkhead": 0.22, "side shell": 0.17}
    across = 0.3 * inertia, hold_length * tank_depth**2 * plating / 4e3
    return {name: (share * inertia, 5 * inertia) for name, share in shares.items()} | {"transverse bulkhead": across}
