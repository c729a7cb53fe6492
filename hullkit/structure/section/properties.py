"""Area, neutral axis, inertias and moduli of a thin-walled section."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.structure.section.elements import Elements, Sizes
from hullkit_geometry.display import Fact
from hullkit_geometry.numbers import Floats

STEEL_DENSITY = 7.85  # t/m³
UNITS = {
    "area": "m²",
    "neutral_axis": "m",
    "inertia": "m⁴",
    "inertia_horizontal": "m⁴",
    "modulus_deck": "m³",
    "modulus_coaming": "m³",
    "modulus_keel": "m³",
    "modulus_side": "m³",
    "plastic_axis": "m",
    "plastic_modulus": "m³",
    "plastic_moment": "kN·m",
    "mass_per_metre": "t/m",
}


@dataclass(frozen=True)
class SectionProperties(Result):
    """The properties of the longitudinal steel of both sides together.

    Attributes
    ----------
    area
        Of the steel [m²].
    neutral_axis
        Its height above the baseline [m].
    inertia
        The moment of inertia about the neutral axis, which resists vertical bending [m⁴].
    inertia_horizontal
        That about the centreline, which resists sideways bending [m⁴].
    modulus_deck
        The section modulus at the deck at side [m³].
    modulus_coaming
        That at the top of the coaming [m³], or None without one.
    modulus_keel
        That at the keel [m³].
    modulus_side
        That at the side, for sideways bending [m³].
    plastic_axis
        The height at which tension balances compression, with each steel at its yield stress [m].
    plastic_modulus
        Of the shape alone, as if it were all of one steel [m³].
    plastic_moment
        The bending moment with each steel at its yield stress [kN·m].
    mass_per_metre
        Without web frames [t/m].
    """

    area: float
    neutral_axis: float
    inertia: float
    inertia_horizontal: float
    modulus_deck: float
    modulus_coaming: float | None
    modulus_keel: float
    modulus_side: float
    plastic_axis: float
    plastic_modulus: float
    plastic_moment: float
    mass_per_metre: float

    def _summary(self) -> Iterator[Block]:
        yield Facts("Section properties", tuple(property_facts(self).values()))


def property_facts(properties: SectionProperties) -> dict[str, Fact]:
    """The label, value and unit of each property that the section has, by its attribute's name."""
    return {
        name: (name.replace("_", " ").capitalize(), value, UNITS[name])
        for name, value in vars(properties).items()
        if value is not None
    }


class Parts(NamedTuple):
    """Every piece of plating and then every stiffener, mirror images included: the area, its centroid (y, z), and
    the mean squares of its spread about that in y and z."""

    area: Floats
    centre: Floats
    spread: Floats

    @property
    def sums(self) -> Floats:
        """The area and its first and second moments about the baseline."""
        z = self.centre[:, 1]
        return np.array([self.area.sum(), self.area @ z, self.area @ (z * z + self.spread[:, 1])])


def parts(elements: Elements, sizes: Sizes) -> Parts:
    thickness = sizes.thickness[elements.strake] / 1e3
    along = elements.tangent * elements.length[:, None]
    plate_spread = (along**2 + (elements.tangent[:, ::-1] * thickness[:, None]) ** 2) / 12
    piece = elements.stiffener_piece
    area, rise, offset, inertia, across, product = (
        np.fromiter(chain.from_iterable(p.moments for p in sizes.profiles), float).reshape(-1, 6).T[..., None]
    )
    tangent = elements.tangent[piece]
    normal = tangent[:, ::-1] * (-1, 1)
    centre = elements.foot + normal * (rise / 1e3 + thickness[piece, None] / 2) + tangent * offset / 1e3
    spread = (inertia * normal**2 + across * tangent**2 + 2 * product * normal * tangent) / area / 1e6
    return Parts(
        np.concatenate(
            [
                elements.share * elements.length * thickness - _overlaps(elements, thickness),
                elements.share[piece] * area[:, 0] / 1e6,
            ]
        ),
        np.vstack([elements.middle, centre]),
        np.vstack([plate_spread, spread]),
    )


def _overlaps(elements: Elements, thickness: Floats) -> Floats:
    """The steel that two plates share at a joint, taken off the longer piece. At a plain corner it fills the notch."""
    pieces, _, mitre, is_corner = elements.meetings
    longer = pieces[np.arange(len(pieces)), elements.length[pieces].argmax(axis=1)]
    shared = np.where(is_corner, 0.0, 2 * thickness[pieces].prod(axis=1) / 4 * mitre)
    return np.bincount(longer, shared, len(thickness)).astype(float)


def about_neutral_axis(area: Any, first: Any, second: Any) -> tuple[Any, Any]:
    """The neutral axis and the inertia about it, from an area and its moments about the baseline."""
    return first / area, second - first**2 / area


def deck_height(elements: Elements) -> float:
    """Of the deck at side: the outermost point of the deck, or else the top of the hull."""
    kinds = elements.kinds[elements.strake]
    is_deck = kinds == "deck"
    if is_deck.any():
        points = np.vstack([elements.start[is_deck], elements.end[is_deck]])
        return float(points[np.argmax(points.sum(axis=1)), 1])
    is_hull = elements.kinds != "coaming"
    return float(elements.top[is_hull].max() if is_hull.any() else elements.top.max())


def section_properties(elements: Elements, sizes: Sizes) -> SectionProperties:
    found = parts(elements, sizes)
    area = float(found.area.sum())
    axis, inertia = map(float, about_neutral_axis(*found.sums))
    horizontal = float(found.area @ (found.centre[:, 0] ** 2 + found.spread[:, 0]))
    steel = elements.steel[np.concatenate([elements.strake, elements.stiffener_strake])]
    plastic_axis, capacity = _fully_plastic(found, steel)
    coaming = elements.top[elements.kinds == "coaming"]

    def modulus(second_moment: float, lever: float) -> float:
        return second_moment / abs(float(lever)) if lever else np.inf

    return SectionProperties(
        area=area,
        neutral_axis=axis,
        inertia=inertia,
        inertia_horizontal=horizontal,
        modulus_deck=modulus(inertia, deck_height(elements) - axis),
        modulus_coaming=modulus(inertia, coaming.max() - axis) if len(coaming) else None,
        modulus_keel=modulus(inertia, axis - elements.bottom.min()),
        modulus_side=modulus(horizontal, max(elements.start[:, 0].max(), elements.end[:, 0].max())),
        plastic_axis=plastic_axis,
        plastic_modulus=_fully_plastic(found, np.ones(len(steel)))[1],
        plastic_moment=1e3 * capacity,
        mass_per_metre=STEEL_DENSITY * area,
    )


def _fully_plastic(found: Parts, stress: Floats) -> tuple[float, float]:
    """The height at which tension balances compression, and their moment. Each part is an even band in z."""
    force = found.area * stress
    z = found.centre[:, 1]
    half = np.sqrt(3 * found.spread[:, 1])
    axis = brentq(lambda at: force @ ((at - z) / half).clip(-1, 1), (z - half).min(), (z + half).max(), xtol=1e-7)
    distance = abs(z - axis)
    return float(axis), float(force @ np.where(distance < half, (distance**2 + half**2) / (2 * half), distance))
