"""What the rules ask of each strake and of each group of longitudinals, given the hull girder's stresses."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hullkit.model.profiles import Profile, on_plate
from hullkit.structure.rules.dnv_buckling import EFFECTIVE_PLATING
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


class Need(NamedTuple):
    """What a requirement asks and what is there, each as (groups, profiles)."""

    required: Floats
    actual: Floats

    @property
    def usage(self) -> Floats:
        return self.required / self.actual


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
        self.elements = elements
        self.rules = pressures.rules
        self.span = span
        fields = elements.fields
        piece = elements.stiffener_piece
        self.f1 = self.rules.material_factor(elements.steel)
        self.deck = deck_height(elements)
        self.keel = float(elements.bottom.min())
        self.kinds = elements.kinds[elements.strake]
        self.plate = pressures.on(self.kinds, fields.middle, elements.middle, elements.tangent)
        self.corrosion = elements.worst(
            pressures.corrosion(self.plate.sides, np.maximum(elements.start, elements.end)[:, 1])
        )
        self.breadth = fields.breadth * np.where(fields.has_free_edge, FREE_EDGE, 1)
        self.short_side = np.minimum(self.breadth, span)
        self.long_side = np.maximum(self.breadth, span)
        self.stiffener = pressures.on(self.kinds[piece], elements.foot, elements.middle[piece], elements.tangent[piece])
        keys = list(zip(elements.stiffener_strake.tolist(), (s.profile for s in elements.stiffeners), strict=True))
        groups = {key: number for number, key in enumerate(dict.fromkeys(keys))}
        self.group = np.array([groups[key] for key in keys], dtype=int)
        self.group_strake = np.array([strake for strake, _ in groups], dtype=int)
        self.group_profiles = [profile for _, profile in groups]
        within = self.stiffener.sides[:, [0, 0]]
        self.group_corrosion = self.group_worst(pressures.corrosion(within, elements.foot[:, 1]))
        holds = [space for space in pressures.cut.inner_spaces if not space.is_narrow]
        bending = [self.rules.double_bottom_stress(s.kind, s.outline.bounds[2] - s.outline.bounds[0]) for s in holds]
        self.double_bottom = max(bending) if "inner_bottom" in elements.kinds else 0.0

    def group_mean(self, by_stiffener: Floats) -> Floats:
        return np.bincount(self.group, by_stiffener) / np.bincount(self.group)

    def group_worst(self, by_stiffener: Floats) -> Floats:
        found = np.zeros(len(self.group_strake))
        np.maximum.at(found, self.group, by_stiffener)
        return found

    def girder_stress(self, sizes: Sizes, moments: tuple[float, float], shear: float) -> GirderStress:
        found = parts(self.elements, sizes)
        axis, inertia = about_neutral_axis(*found.sums)
        flow = shear * abs(unit_shear_flow(self.elements, sizes.thickness, found)).max(axis=1)
        hogging, sagging = moments
        return GirderStress(axis=axis, hogging=hogging / inertia / 1e3, sagging=-sagging / inertia / 1e3, flow=flow)

    def plate_needs(self, stress: GirderStress) -> dict[Requirement, Floats]:
        """The gross thickness of each strake that each requirement asks for."""
        elements = self.elements
        rules = self.rules
        tk = self.corrosion[elements.strake]
        permissible_shear = rules.shear_stress * self.f1[elements.strake]
        on_centreline = elements.worst(-np.minimum(elements.start, elements.end)[:, 0]) > -1e-6
        minimum = rules.minimum_thickness(elements.kinds, self.f1, elements.bottom, on_centreline)
        minimum = rules.rounded_thickness(minimum + self.corrosion)
        for_pressure = rules.rounded_thickness(elements.worst(self._net_for_pressure(stress) + tk))
        return {
            requirements.MINIMUM_THICKNESS: minimum,
            requirements.PRESSURE: for_pressure,
            requirements.PLATE_BUCKLING: elements.worst(self._net_for_compression(stress) + tk),
            requirements.SHEAR_BUCKLING: elements.worst(self._net_for_shear_buckling(stress) + tk),
            requirements.GIRDER_SHEAR: elements.worst(stress.flow / permissible_shear),
            requirements.SHEER_STRAKE: self._sheer_strake(np.maximum(minimum, for_pressure)),
        }

    def _net_for_pressure(self, stress: GirderStress) -> Floats:
        """The net thickness of each piece, as are the next two."""
        rules = self.rules
        f1 = self.f1[self.elements.strake]
        z = self.elements.fields.middle[:, 1]
        reach = np.where(z > stress.axis, self.deck - stress.axis, stress.axis - self.keel)
        framed_along = rules.plate_stress(self.kinds, f1, abs(z - stress.axis) / np.maximum(reach, 1e-9))
        f2 = rules.stress_factor(np.minimum(stress.greatest(z), stress.ceiling * f1))
        framed_across = np.clip(rules.transversely_framed_stress(f1, f2), LEAST_STRESS, framed_along)
        permissible = np.where(self.breadth > self.span, framed_across, framed_along)
        return rules.plate_thickness(self.plate.pressure, self.short_side, self.long_side, permissible)

    def _net_for_compression(self, stress: GirderStress) -> Floats:
        rules = self.rules
        f1 = self.f1[self.elements.strake]
        steel = self.elements.steel[self.elements.strake]
        heights = self.elements.fields.edge_heights
        at_edges = stress.compression(heights)
        greatest = at_edges.max(axis=1)
        is_clear_of_axis = np.prod(heights - stress.axis, axis=1) > 0
        psi = np.where(is_clear_of_axis, at_edges.min(axis=1) / np.maximum(greatest, 1e-9), 0.0)
        k = rules.compression_factor(psi, self.breadth, self.span)
        compression = np.maximum(np.minimum(greatest, stress.ceiling * f1), rules.least_compression(self.kinds, f1))
        required = compression / rules.compression_usage(self.kinds)

        def is_enough(thickness: Floats) -> np.ndarray:
            return rules.critical_stress(rules.plate_buckling(k, thickness, self.short_side), steel) >= required

        return _least_thickness(is_enough)

    def _net_for_shear_buckling(self, stress: GirderStress) -> Floats:
        rules = self.rules
        tk = self.corrosion[self.elements.strake]
        shear_yield = self.elements.steel[self.elements.strake] / np.sqrt(3)
        k = rules.shear_factor(self.short_side, self.long_side)
        required_flow = stress.flow / rules.shear_usage(self.kinds)

        def is_enough(thickness: Floats) -> np.ndarray:
            critical = rules.critical_stress(rules.plate_buckling(k, thickness, self.short_side), shear_yield)
            return critical * (thickness + tk) >= required_flow

        return _least_thickness(is_enough)

    def _sheer_strake(self, local: Floats) -> Floats:
        elements = self.elements
        needs = np.zeros(len(local))
        side = np.flatnonzero(elements.kinds == "side")
        deck = np.flatnonzero(self.kinds == "deck")
        if len(side) and len(deck):
            top = side[np.argmax(elements.top[side])]
            stringer = elements.strake[deck[np.argmax(elements.middle[deck, 0])]]
            needs[top] = self.rules.rounded_thickness(self.rules.sheer_strake(local[top], local[stringer]))
        return needs

    def stiffener_needs(self, stress: GirderStress, thickness: Floats, stock: Stock) -> dict[Requirement, Need]:
        """For each group of longitudinals, with each profile in `stock` on strakes of this `thickness`."""
        elements = self.elements
        rules = self.rules
        spacing = elements.fields.stiffener_spacing
        plate = thickness[self.group_strake, None]
        steel = elements.steel[self.group_strake, None]
        tk = self.group_corrosion[:, None]

        required_modulus = self._group_modulus(stress)[:, None] * rules.corrosion_factor(stock.shape, tk)
        plate_flange = 1e3 * np.minimum(self.group_mean(spacing), self.span / 3)[:, None]
        _, _, modulus = on_plate(stock.area, stock.rise, stock.inertia, stock.depth, plate_flange, plate)

        ceiling = stress.ceiling * self.f1[elements.stiffener_strake]
        compression = self.group_worst(np.minimum(stress.compression(elements.foot[:, 1]), ceiling))
        required_stress = compression[:, None] / rules.stiffener_usage
        left = np.maximum(1 - tk / stock.web, 0.01)  # of the profile, once corroded
        net_plate = np.maximum(plate - self.corrosion[self.group_strake, None], 0.01)
        effective_breadth = 1e3 * EFFECTIVE_PLATING * self.group_worst(spacing)[:, None]
        area, inertia, _ = on_plate(
            stock.area * left, stock.rise, stock.inertia * left, stock.depth, effective_breadth, net_plate
        )
        as_column = rules.critical_stress(rules.column_buckling(inertia, area, self.span), steel)
        of_web = rules.critical_stress(rules.web_buckling(stock.shape, stock.web * left, stock.height), steel)

        required_web = rules.rounded_thickness(rules.minimum_web(stock.shape, stock.height) + tk)
        # A profile without a flange is asked for none of 1 mm, which is a usage of 0.
        has_flange = stock.flange > 0
        required_flange = np.where(has_flange, rules.minimum_flange(stock.shape, stock.width) + tk, 0.0)
        flange = np.where(has_flange, stock.flange, 1.0)

        def need(required: Floats, actual: Floats) -> Need:
            return Need(np.broadcast_to(required, as_column.shape), np.broadcast_to(actual, as_column.shape))

        return {
            requirements.MODULUS: need(required_modulus, modulus),
            requirements.COLUMN_BUCKLING: need(required_stress, as_column),
            requirements.WEB_BUCKLING: need(required_stress, of_web),
            requirements.WEB_THICKNESS: need(required_web, stock.web),
            requirements.FLANGE_THICKNESS: need(required_flange, flange),
        }

    def _group_modulus(self, stress: GirderStress) -> Floats:
        """In cm³, before the corrosion factor."""
        elements = self.elements
        rules = self.rules
        kinds = elements.kinds[elements.stiffener_strake]
        f1 = self.f1[elements.stiffener_strake]
        f2 = rules.stress_factor(np.minimum(stress.greatest(elements.foot[:, 1]), stress.ceiling * f1))
        f2_keel = rules.stress_factor(np.minimum(stress.greatest(self.keel), stress.ceiling * f1))
        permissible = np.maximum(rules.stiffener_stress(kinds, f1, f2, f2_keel, self.double_bottom), LEAST_STRESS)
        spacing = elements.fields.stiffener_spacing
        each = rules.stiffener_modulus(kinds, self.stiffener.pressure, spacing, self.span, permissible)
        return rules.group_requirement(self.group_mean(each), self.group_worst(each))


def _least_thickness(is_enough: Callable[[Floats], np.ndarray]) -> Floats:
    """By bisection to 0.004 mm, on the safe side."""
    step = THICKEST / 2
    enough = np.asarray(THICKEST)
    for _ in range(17):
        enough = np.where(is_enough(enough - step), enough - step, enough)
        step /= 2
    return enough
