"""The mass of web frames and transverse bulkheads, each sized as plain beams and plates. These are estimates."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely

from hullkit.model.ship import Ship
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.dnv_pressures import HEAD_PRESSURE, TEST_PRESSURE
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.framing import Layout
from hullkit.structure.scantlings.members import Members
from hullkit.structure.section.elements import welds_along
from hullkit.structure.section.properties import STEEL_DENSITY
from hullkit_geometry.numbers import Floats

OPENINGS = 0.15  # of a plate web, cut out for access
WEB_STIFFENING = 0.15  # of a web's mass, for its stiffeners and collars
WEB_SLENDERNESS = 100
STIFFENER_SLENDERNESS = 35
TANK_CORROSION = 1.0  # mm, on a bulkhead that bounds a tank


def beam_area(modulus: float, thinnest: float, slenderness: float = WEB_SLENDERNESS) -> float:
    """In m², of the lightest flanged web on plating that has a modulus in cm³."""
    height = np.geomspace(60, 6000, 200)
    web = height * np.maximum(height / slenderness, thinnest)
    flange = np.maximum(1e3 * modulus / height - web / 4, 0.2 * web)
    return float((web + flange).min() / 1e6)


def web_frame_mass(members: Members, cut: Cut, layout: Layout) -> float:
    """In tonnes, of one ring: plate webs in the double hull, and flanged webs on every single skin."""
    rules = members.rules
    elements = members.elements
    f1 = float(rules.material_factor(layout.steel))
    thinnest = _thinnest_web(rules, layout)
    double_bottom = shapely.box(-1e3, -1e3, 1e3, elements.top[elements.kinds == "inner_bottom"].max(initial=-999))
    volume = 0.0
    for space in cut.spaces:
        if space.is_narrow:
            thickness = thinnest + rules.corrosion_addition(space.kind, space.kind, False)
            floor = (space.outline & double_bottom).area
            in_shear = max(thickness, floor_thickness(members, cut, layout))
            volume += (1 - OPENINGS) * (floor * in_shear + (space.outline.area - floor) * thickness) / 1e3
    is_single = ~cut.is_narrow[members.plate.sides[0]].any(axis=0) & (members.kinds != "coaming")
    panel_of = elements.strake_panel[elements.strake]
    meetings = welds_along([np.array(panel.points) for panel in elements.panels])
    for index, panel in enumerate(elements.panels):
        mine = panel_of == index
        along = np.cumsum(elements.length[mine]) - elements.length[mine] / 2
        welds = meetings[index]
        for low, high in pairwise(sorted({0.0, panel.girth, *welds})):
            pieces = np.flatnonzero(mine)[(along > low) & (along < high)]
            pieces = pieces[is_single[pieces]]
            if len(pieces):
                crosses = any(panel.at(end)[0] < 1e-6 and end not in welds for end in (low, high))
                span = (high - low) * (2 if crosses and elements.share[pieces[0]] == 2 else 1)
                pressure = float(np.average(members.plate.pressure[pieces], weights=elements.length[pieces]))
                modulus = rules.girder_modulus(pressure, layout.web_spacing, span, f1)
                volume += beam_area(modulus, thinnest) * float(elements.share[pieces] @ elements.length[pieces])
    return STEEL_DENSITY * volume * (1 + WEB_STIFFENING)


def floor_thickness(members: Members, cut: Cut, layout: Layout) -> float:
    """In mm: the rule's minimum, or what the shear at a floor's ends asks for with the hold empty at full draught."""
    rules = members.rules
    elements = members.elements
    least = _thinnest_web(rules, layout) + float(members.corrosion[elements.kinds == "bottom_girder"].max(initial=0))
    if "inner_bottom" not in elements.kinds:
        return least
    height = elements.top[elements.kinds == "inner_bottom"].max() - members.keel
    hold = max((space for space in cut.inner_spaces if not space.is_narrow), key=lambda space: space.outline.area)
    breadth = hold.outline.bounds[2] - hold.outline.bounds[0]
    length = hold.bounds[1][0] - hold.bounds[0][0]
    share = length**4 / (length**4 + breadth**4)  # the girders carry the rest, by Grashof's division
    force = share * HEAD_PRESSURE * rules.ship.draft * layout.web_spacing * breadth / 2
    in_shear = force / (height * rules.girder_shear_stress * rules.material_factor(layout.steel))
    return float(np.ceil(2 * max(least, in_shear)) / 2)


def _thinnest_web(rules: Dnv2004, layout: Layout) -> float:
    f1 = rules.material_factor(layout.steel)
    return float(rules.minimum_thickness(np.array("bottom_girder"), f1, 0.0, False))


def bulkheads(ship: Ship, rules: Dnv2004, layout: Layout) -> Floats:
    """(n, 3): the mass, x and height of the plating at each x where compartments end."""
    bodies = ship.geometry.compartments
    stern, bow = (corner[0] for corner in ship.hull.body.bounds)
    ends = np.unique(np.round([corner[0] for body in bodies.values() for corner in body.bounds], 3))
    rows = []
    for x in ends[(ends > stern + 0.01) & (ends < bow - 0.01)]:
        faces = np.zeros((2, 3))
        has_tank = False
        for name, body in bodies.items():
            for side, (corner, step) in enumerate(zip(body.bounds, (0.002, -0.002), strict=True)):
                if abs(corner[0] - x) < 0.001:
                    face = body.sections(x + step)[0]
                    faces[side] += face
                    has_tank |= ship.compartments[name].is_tank and face[0] > 0.2 * ship.hull.beam * ship.hull.depth
        area, _, moment = faces[np.argmax(faces[:, 0])]
        if area > 0.5:
            height = moment / area
            rows.append((area * _bulkhead_density(rules, layout, area, height, has_tank), x, height))
    return np.array(rows).reshape(-1, 3)


def _bulkhead_density(rules: Dnv2004, layout: Layout, area: float, height: float, has_tank: bool) -> float:
    """t/m² of plating, stiffeners and the girders that carry those, under the head at its centre."""
    ship = rules.ship
    kind = np.array("bulkhead")
    f1 = float(rules.material_factor(layout.steel))
    head = float(rules.flooding_pressure(height))
    pressure = head + TEST_PRESSURE if has_tank else rules.flooding_share * head
    stress = rules.girder_stress * f1
    spacing = layout.side_spacing
    span = max(layout.web_spacing, layout.side_spacing)
    thinnest = float(rules.minimum_web(np.array("tee"), 0))
    plate = max(float(rules.plate_thickness(pressure, spacing, span, stress)), thinnest)
    if has_tank:
        plate += TANK_CORROSION
    stiffener = beam_area(
        float(rules.stiffener_modulus(kind, pressure, spacing, span, stress)), thinnest, STIFFENER_SLENDERNESS
    )
    reach = min(ship.depth, area / ship.depth, area / ship.beam + 0.1 * ship.depth)
    girder = beam_area(rules.girder_modulus(pressure, span, reach, f1), thinnest) * (1 + WEB_STIFFENING)
    return STEEL_DENSITY * (plate / 1e3 + stiffener / spacing + girder / span)
