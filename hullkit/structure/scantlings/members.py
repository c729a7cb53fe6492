"""What the rules ask of each strake and of each group of longitudinals, given the hull girder's stresses."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hullkit.model.profiles import Profile, on_plate
from hullkit.structure.scantlings import requirements
from hullkit.structure.scantlings.pressures import Pressures
from hullkit.structure.scantlings.requirements import Requirement
from hullkit.structure.section.elements import Elements, Sizes
from hullkit.structure.section.properties import about_neutral_axis, deck_height, parts
from hullkit.structure.section.stress import unit_shear_flow
from hullkit_geometry.numbers import Floats

FREE_EDGE = 3.05  # a field with a free edge buckles like a supported one this much wider: √(4/0.43)
THICKEST = 512.0  # mm; a plate that would need this much cannot be made to pass
LEAST_STRESS = 10.0  # MPa left for local bending when the hull girder has taken it all


class GirderStress(NamedTuple):
    """MPa for each metre from the neutral axis in hogging and in sagging, and each piece's shear flow in kN/m."""

    axis: float
    hogging: float
    sagging: float
    flow: Floats
    ceiling: float = np.inf  # times f1; while sizing, no stress will end above the permissible one

    def compression(self, z: Floats) -> Floats:
        return np.where(z < self.axis, self.hogging * (self.axis - z), self.sagging * (z - self.axis))

    def greatest(self, z: Floats | float) -> Floats:
        return max(self.hogging, self.sagging) * np.abs(z - self.axis)


class Stock:
    """Profiles as arrays, in mm."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        self.profiles = profiles
        self.shape = np.array([profile.shape for profile in profiles], dtype=str)
        rows = [(p.height, p.depth, p.web, p.width, p.flange, *p.moments) for p in profiles]
        columns = np.array(rows).reshape(-1, 11).T
        self.height, self.depth, self.web, self.width, self.flange, self.area, self.rise, _, self.inertia = columns[:9]


class Members:
    """The loads on a section's members. A group is the longitudinals of one profile on one strake."""

    def __init__(self, elements: Elements, pressures: Pressures, span: float) -> None:
        self.elements, self.rules, self.span = elements, pressures.rules, span
        fields, piece = elements.fields, elements.stiffener_piece
        self.f1 = self.rules.material_factor(elements.steel)
        self.deck, self.keel = deck_height(elements), float(elements.bottom.min())
        self.kinds = elements.kinds[elements.strake]
        self.plate = pressures.on(self.kinds, fields.middle, elements.middle, elements.tangent)
        self.corrosion = elements.worst(
            pressures.corrosion(self.plate.sides, np.maximum(elements.start, elements.end)[:, 1])
        )
        self.breadth = fields.breadth * np.where(fields.has_free_edge, FREE_EDGE, 1)
        self.stiffener = pressures.on(self.kinds[piece], elements.foot, elements.middle[piece], elements.tangent[piece])
        keys = list(zip(elements.stiffener_strake.tolist(), (s.profile for s in elements.stiffeners), strict=True))
        groups = {key: number for number, key in enumerate(dict.fromkeys(keys))}
        self.group = np.array([groups[key] for key in keys], dtype=int)
        self.group_strake = np.array([strake for strake, _ in groups], dtype=int)
        self.group_profiles = [profile for _, profile in groups]
        within = self.stiffener.sides[:, [0, 0]]
        self.group_corrosion = self.group_worst(pressures.corrosion(within, elements.foot[:, 1]))
        holds = [space for space in pressures.cut.spaces[2:] if not space.is_narrow]
        bending = [self.rules.double_bottom_stress(s.kind, s.outline.bounds[2] - s.outline.bounds[0]) for s in holds]
        self.double_bottom = max(bending) if "inner_bottom" in elements.kinds else 0.0

    def group_worst(self, by_stiffener: Floats) -> Floats:
        found = np.zeros(len(self.group_strake))
        np.maximum.at(found, self.group, by_stiffener)
        return found

    def girder_stress(self, sizes: Sizes, moments: tuple[float, float], shear: float) -> GirderStress:
        found = parts(self.elements, sizes)
        axis, inertia = about_neutral_axis(*found.sums)
        flow = shear * abs(unit_shear_flow(self.elements, sizes.thickness, found)).max(axis=1)
        return GirderStress(axis, moments[0] / inertia / 1e3, -moments[1] / inertia / 1e3, flow)

    def plate_needs(self, stress: GirderStress) -> dict[Requirement, Floats]:
        """The gross thickness of each strake that each requirement asks for."""
        elements, rules, kinds = self.elements, self.rules, self.kinds
        f1, steel, tk = (values[elements.strake] for values in (self.f1, elements.steel, self.corrosion))
        short, long = np.minimum(self.breadth, self.span), np.maximum(self.breadth, self.span)
        z = elements.fields.middle[:, 1]
        reach = np.where(z > stress.axis, self.deck - stress.axis, stress.axis - self.keel)
        allowed = rules.plate_stress(kinds, f1, abs(z - stress.axis) / np.maximum(reach, 1e-9))
        f2 = rules.stress_factor(np.minimum(stress.greatest(z), stress.ceiling * f1))
        across = np.clip(rules.transversely_framed_stress(f1, f2), LEAST_STRESS, allowed)
        pressure = rules.plate_thickness(
            self.plate.pressure, short, long, np.where(self.breadth > self.span, across, allowed)
        )
        edges = stress.compression(elements.fields.edge_heights)
        same_side = np.prod(elements.fields.edge_heights - stress.axis, axis=1) > 0
        k = rules.compression_factor(
            same_side * edges.min(axis=1) / np.maximum(edges.max(axis=1), 1e-9), self.breadth, self.span
        )
        pushed = np.maximum(np.minimum(edges.max(axis=1), stress.ceiling * f1), rules.least_compression(kinds, f1))
        pushed, flow = pushed / rules.compression_usage(kinds), stress.flow / rules.shear_usage(kinds)
        k_shear, shear_yield = rules.shear_factor(short, long), steel / np.sqrt(3)
        buckling = _least(lambda t: rules.critical_stress(rules.plate_buckling(k, t, short), steel) >= pushed)
        in_shear = _least(
            lambda t: rules.critical_stress(rules.plate_buckling(k_shear, t, short), shear_yield) * (t + tk) >= flow
        )
        on_centreline = elements.worst(-np.minimum(elements.start, elements.end)[:, 0]) > -1e-6
        minimum = rules.minimum_thickness(elements.kinds, self.f1, elements.bottom, on_centreline)
        needs = {
            requirements.MINIMUM_THICKNESS: rules.rounded_thickness(minimum + self.corrosion),
            requirements.PRESSURE: rules.rounded_thickness(elements.worst(pressure + tk)),
            requirements.PLATE_BUCKLING: elements.worst(buckling + tk),
            requirements.SHEAR_BUCKLING: elements.worst(in_shear + tk),
            requirements.GIRDER_SHEAR: elements.worst(stress.flow / (rules.shear_stress * f1)),
        }
        local = np.maximum(needs[requirements.MINIMUM_THICKNESS], needs[requirements.PRESSURE])
        return needs | {requirements.SHEER_STRAKE: self._sheer_strake(local)}

    def _sheer_strake(self, local: Floats) -> Floats:
        elements, needs = self.elements, np.zeros(len(local))
        side, deck = np.flatnonzero(elements.kinds == "side"), np.flatnonzero(self.kinds == "deck")
        if len(side) and len(deck):
            top, stringer = (
                side[np.argmax(elements.top[side])],
                elements.strake[deck[np.argmax(elements.middle[deck, 0])]],
            )
            needs[top] = self.rules.rounded_thickness(self.rules.sheer_strake(local[top], local[stringer]))
        return needs

    def stiffener_needs(
        self, stress: GirderStress, thickness: Floats, stock: Stock
    ) -> dict[Requirement, tuple[Floats, Floats]]:
        """For each requirement, what is asked and what is there, as (groups, profiles) arrays."""
        elements, rules, strake = self.elements, self.rules, self.elements.stiffener_strake
        kinds, f1, z, spacing = (
            elements.kinds[strake],
            self.f1[strake],
            elements.foot[:, 1],
            elements.fields.stiffener_spacing,
        )
        f2, f2_keel = (
            rules.stress_factor(np.minimum(stress.greatest(at), stress.ceiling * f1)) for at in (z, self.keel)
        )
        allowed = np.maximum(rules.stiffener_stress(kinds, f1, f2, f2_keel, self.double_bottom), LEAST_STRESS)
        each = rules.stiffener_modulus(kinds, self.stiffener.pressure, spacing, self.span, allowed)
        count = np.bincount(self.group)
        modulus = rules.group_requirement(np.bincount(self.group, each) / count, self.group_worst(each))[:, None]
        pushed = (
            self.group_worst(np.minimum(stress.compression(z), stress.ceiling * f1))[:, None] / rules.stiffener_usage
        )
        plate, steel = thickness[self.group_strake, None], elements.steel[self.group_strake, None]
        tk = self.group_corrosion[:, None]
        own = stock.area, stock.rise, stock.inertia, stock.depth
        flange = 1e3 * np.minimum(np.bincount(self.group, spacing) / count, self.span / 3)[:, None]
        left = np.maximum(1 - tk / stock.web, 0.01)  # of the profile, once corroded
        net = stock.area * left, stock.rise, stock.inertia * left, stock.depth
        net_plate = np.maximum(plate - self.corrosion[self.group_strake, None], 0.01)
        area, inertia, _ = on_plate(*net, 800 * self.group_worst(spacing)[:, None], net_plate)
        column = rules.critical_stress(rules.column_buckling(inertia, area, self.span), steel)
        web = rules.critical_stress(rules.web_buckling(stock.shape, stock.web * left, stock.height), steel)
        has_flange = stock.flange > 0
        needs = {
            requirements.MODULUS: (modulus * rules.corrosion_factor(stock.shape, tk), on_plate(*own, flange, plate)[2]),
            requirements.COLUMN_BUCKLING: (pushed, column),
            requirements.WEB_BUCKLING: (pushed, web),
            requirements.WEB_THICKNESS: (
                rules.rounded_thickness(rules.minimum_web(stock.shape, stock.height) + tk),
                stock.web,
            ),
            requirements.FLANGE_THICKNESS: (
                (rules.minimum_flange(stock.shape, stock.width) + tk) * has_flange,
                stock.flange + ~has_flange,
            ),
        }
        return {
            name: (np.broadcast_to(a, column.shape), np.broadcast_to(b, column.shape)) for name, (a, b) in needs.items()
        }


def _least(holds: Callable[[Floats], np.ndarray]) -> Floats:
    """The least thickness that is enough, by bisection to 0.004 mm on the safe side."""
    step = THICKEST / 2
    enough = np.asarray(THICKEST)
    for _ in range(17):
        enough, step = np.where(holds(enough - step), enough - step, enough), step / 2
    return enough
