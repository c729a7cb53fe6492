"""Hull girder, sections and grillages against closed forms, published cases and two other programs."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

import hullkit as hk
from benchmarks.structure_peer import meshed, steel_outline
from hullkit.structure.grillage.beams import Beam, Grillage, solve_grillage
from validation import Row

TITLE = "Hull girder, sections and grillages"
ORDER = 80

G = 9.81
LEE = "Lee, lectures on ship design"
SISCI = "Sisci and Ventura"
# The lecture's 3,700 TEU ship: tonnes, centre, and extent where it is legible.
LIGHTSHIP = (
    (616, 7, (-5, 14.35)), (1387.1, 31.4, (14.35, 43.4)), (7591.5, 128.62, (43.4, 232.32)),
    (732.3, 239.28, (232.32, 252.24)), (476.4, 35.8, (27.2, 41.6)), (30, 122.62, (0, 245.24)),
    (340, 134.2, (43.4, 232.32)), (119, 114.4, (-3.6, 232.32)), (151.9, 0, (-3.4, 2.4)),
    (224, 120, (0, 252.24)), (137.9, 217, (202.24, 232.32)), (1053, 121.7, (43.4, 202.24)),
    (55, 144.98, (143.28, 146.68)), (55, 72.18, (70.48, 73.88)), (115.9, 114.36, (14.35, 232.32)),
    (128, 114.36, (-3.6, 232.32)), (118.3, 238.6, (232.32, 245.24)), (3, 81, (36, 170)),
    (50, -0.5, (-5, 4)), (15.5, 37.1, (29, 41.6)), (19.2, 0, (-3.5, 4)),
    (34.3, 7.6, (4, 11.2)), (62.5, 105.76, (41.6, 173.9)), (20.4, 229.24, None),
    (5.4, 241, None), (39.2, 121.7, (11.2, 232.32)), (191.3, 121.7, (11.2, 232.32)),
    (214.5, 36, (27.2, 41.6)), (979, 30.4, (23.23, 37.6)), (289.5, 22, None),
    (111.3, 11.2, (5, 23.23)), (150.7, 28, (12, 41.6)), (158.6, 28, (11.2, 41.6)),
    (95.9, 28, (11.2, 41.6)), (165, 114.24, (11.2, 218.48)), (8.5, 36, (27.2, 41.6)),
    (43, 30, None), (4.3, 36, (27.2, 41.6)), (5.7, 36, None),
)  # fmt: skip
DEADWEIGHT = (15650, 13530, 14146.3, 362.7, 6038.4, 285.1, 361.4, 162.6, 67, 212)


def rows(full: bool) -> Iterator[Row]:
    yield from _barge()
    yield from _closure()
    yield from _lecture_weights()
    yield from _against_sectionproperties(("feeder", "container", "tanker") if full else ("container",))
    yield from _shear_flow()
    yield from _sisci()
    yield from _grillages()


def _barge() -> Iterator[Row]:
    hull, light = hk.Hull.box(100, 20, 10), hk.Mass("hull", 8000, (50, 0, 5), (0, 100))
    cases = {
        "a point load amidships: −WL/8": (hk.Mass("load", 1000, (50, 0, 5)), -1000 * G * 100 / 8),
        "a load over its middle half: −WL/16": (hk.Mass("load", 1000, (50, 0, 5), (25, 75)), -1000 * G * 100 / 16),
    }
    for case, (mass, moment) in cases.items():
        ours = hk.girder_loads(hull, hk.Loading([light, mass])).peak_moment
        yield Row(f"Box barge with {case}", moment, ours, 1e-9, "kN·m", "closed form", relative=True)
    poised = hk.girder_loads(hull, hk.Loading([light]), wave=hk.stability.Wave.hogging(hull, 4))
    amplitude = 1.025 * G * 20 * 2
    moment, shear = amplitude * 100**2 / (2 * math.pi**2), amplitude * 100 / (2 * math.pi)
    yield Row("Box barge on a sine wave: moment", moment, poised.peak_moment, 1e-4, "kN·m", "closed form", True)
    yield Row("Box barge on a sine wave: shear", shear, abs(poised.peak_shear), 1e-4, "kN", "closed form", True)
    ship = hk.Ship(hull, [hk.Compartment("middle", x=(40, 60), permeability=1)])
    flooded = hk.girder_loads(ship, hk.Loading([light]), ["middle"])
    # Each dry end carries half the weight at its own middle, 30 m from amidships, against the weight's 25 m.
    yield Row("Box barge, flooded amidships", -4000 * G * 5, flooded.peak_moment, 1e-9, "kN·m", "closed form", True)


def _closure() -> Iterator[Row]:
    ship = hk.example("feeder")
    hold = next(name for name, space in ship.compartments.items() if space.kind == "container")
    cases = {
        "in ballast": {},
        f"with {hold} flooded": {"flooded": [hold]},
        "on a wave": {"wave": hk.stability.Wave.sagging(ship)},
    }
    for case, options in cases.items():
        loads = hk.girder_loads(ship, "ballast", **options)
        left = max(abs(loads.moment[-1] / loads.peak_moment), abs(loads.shear[-1] / loads.peak_shear))
        yield Row(f"Feeder {case}: shear or moment left at the bow", 0, 100 * left, 0.1, "% of the peak", "equilibrium")


def _lecture_weights() -> Iterator[Row]:
    """The lecture gives no lines, so its weights go on a box with the same LCB and moment to change trim."""
    displacement, length = 66_813.6, 2 * 115.677
    draft = displacement * length / (1200 * 1072.0)
    hull = hk.Hull.box(length, displacement / (1.025 * length * draft), 20)
    light = [hk.Mass(f"item {n}", mass, (x, 0, draft / 2), extent) for n, (mass, x, extent) in enumerate(LIGHTSHIP)]
    loads = hk.girder_loads(hull, hk.Loading(light))
    mass = np.trapezoid(loads.weight, loads.x)
    yield Row("3,700 TEU lightship: area of the weight curve", 15_998.1, mass, 0.1, "t", LEE)
    centre = np.trapezoid(loads.weight * loads.x, loads.x) / mass
    yield Row("3,700 TEU lightship: centre of the weight curve", 103.228, centre, 0.001, "m", LEE)
    centre = (7_686_539 - 1_651_446.5) / 50_815.5
    cargo = [hk.Mass(f"group {n}", mass, (centre, 0, draft / 2), (10, 230)) for n, mass in enumerate(DEADWEIGHT)]
    loads = hk.girder_loads(hull, hk.Loading([*light, *cargo]))
    yield Row(
        "3,700 TEU loaded: area of the buoyancy curve",
        displacement,
        np.trapezoid(loads.buoyancy, loads.x),
        0.1,
        "t",
        LEE,
    )
    yield Row("3,700 TEU loaded: trim", 0.394, loads.state.trim, 0.001, "m", LEE)


def _against_sectionproperties(names: tuple[str, ...]) -> Iterator[Row]:
    for name in names:
        section = hk.structure.midship(hk.example(name)).section
        ours, theirs = section.properties(), meshed(steel_outline(section))
        theirs.calculate_plastic_properties()
        pairs = {
            "area": (theirs.get_area(), ours.area, "m²"),
            "neutral axis": (theirs.get_c()[1], ours.neutral_axis, "m"),
            "inertia": (theirs.get_ic()[0], ours.inertia, "m⁴"),
            "horizontal inertia": (theirs.get_ic()[1], ours.inertia_horizontal, "m⁴"),
            "plastic modulus": (theirs.get_s()[0], ours.plastic_modulus, "m³"),
        }
        for what, (outside, found, unit) in pairs.items():
            yield Row(f"The {name}'s section: {what}", outside, found, 0.005, unit, "sectionproperties", True)


def _shear_flow() -> Iterator[Row]:
    """Three cells with unlike webs, so that the split between the webs is statically indeterminate."""
    panel = hk.structure.panel
    section = hk.structure.CrossSection(
        [
            panel("bottom", "bottom", [(0, 0), (1.5, 0)], 24),
            panel("side", "side", [(1.5, 0), (1.5, 1.6)], 16),
            panel("deck", "deck", [(1.5, 1.6), (0, 1.6)], 18),
            panel("web", "bulkhead", [(0.6, 0), (0.6, 1.6)], 26),
        ]
    )
    theirs = meshed(steel_outline(section), coarse=False)
    theirs.calculate_warping_properties()
    ours = section.stresses(shear=1000)
    for name, y in (("side", 1.5), ("web", 0.6)):
        outside = theirs.get_stress_at_points([(y, 0.8)], vy=1.0)[0][2]
        found = ours.shear[ours.strakes.index(name), 1]
        # Their walls have a thickness, which stiffens the corners.
        yield Row(f"Three-cell box: shear stress in the {name}", outside, found, 0.01, "MPa", "sectionproperties", True)


def _sisci() -> Iterator[Row]:
    ship = replace(hk.example("feeder"), loadings=(), structure={"rule_length": 115.0, "draft": 8.3})
    yield Row("115 m ship: required modulus", 3.09, hk.structure.rule_loads(ship).minimum_modulus, 0.005, "m³", SISCI)


def _grillages() -> Iterator[Row]:
    at = (-120.0, 0.0, 120.0)
    spans = [ends for a, b in pairwise(at) for c in at for ends in (((a, c), (b, c)), ((c, a), (c, b)))]
    corners = {(x, y): "pinned" for x in at[::2] for y in at[::2]}
    forces = {(0, 0): -500, (120, 0): -250, (-120, 0): -250, (0, 120): -250, (0, -120): -250}
    nine = solve_grillage([Beam(*ends, 7_714_001.3, torsion=4_110_429) for ends in spans], corners, forces)
    printed = {
        "deflection at the centre": (-24.05192, nine.deflection[nine.index((0, 0))]),
        "deflection at an edge": (-13.28279, nine.deflection[nine.index((0, -120))]),
        "rotation about x at a corner": (-0.16304, nine.rotation[nine.index((-120, -120)), 0]),
        "rotation about y at a corner": (0.16304, nine.rotation[nine.index((-120, -120)), 1]),
        "rotation at an edge": (-0.14060, nine.rotation[nine.index((0, -120)), 0]),
        "reaction": (375, nine.reaction[nine.index((120, 120))]),
    }
    for what, (outside, ours) in printed.items():
        yield Row(f"Nine-node grillage: {what}", outside, ours, 1e-5, source=f"{LEE}; EI and GJ fitted")
    members = hk.structure.hold_model_members(20.2, 22.0364, 26.9333, hold_length=26.6, tank_depth=18.1, plating=30)
    inertias = {"centre bulkhead": (26.93, 1224.12), "side bulkhead": (53.86, 1224.12), "side shell": (41.62, 1224.12)}
    for name, pair in (inertias | {"transverse bulkhead": (73.45, 65.36)}).items():
        for symbol, outside, ours in zip("IJ", pair, members[name], strict=True):
            yield Row(f"Tanker hold model: {symbol} of the {name}", outside, ours, 0.01, "m⁴", LEE)
    yield from _against_pynite()


def _against_pynite() -> Iterator[Row]:
    """The container ship's double bottom, less its shear deformation, which PyNite's beams do not have."""
    full = hk.structure.double_bottom(hk.example("container"), "ballast").grillage
    beams = [replace(beam, shear=None) for beam in full.beams]
    (aft, right), (fore, left) = full.nodes.min(axis=0), full.nodes.max(axis=0)
    nodes = [(x, y) for x, y in full.nodes.tolist()]
    supports = {node: "clamped" for node in nodes if node[0] in (aft, fore)}
    supports |= {node: "pinned" for node in nodes if node[1] in (right, left)}
    ours = solve_grillage(beams, supports)
    deflection, moment = _pynite(ours, supports)
    for what, outside, found in (
        ("deflections", deflection, ours.deflection),
        ("moments", moment, abs(ours.moment).max(axis=1)),
    ):
        worst = 100 * abs(found - outside).max() / abs(outside).max()
        yield Row(
            f"Double bottom of {len(beams)} beams: worst difference in {what}", 0, worst, 0.1, "% of the peak", "PyNite"
        )


def _pynite(grillage: Grillage, supports: dict) -> tuple[np.ndarray, np.ndarray]:
    """Its Y axis is up, so our (x, y) is its (X, −Z)."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1.0, 1.0, 0.3, 0.0)
    nodes = [(x, y) for x, y in grillage.nodes.tolist()]
    for node in nodes:
        model.add_node(str(node), node[0], 0.0, -node[1])
        clamped = supports.get(node) == "clamped"
        model.def_support(str(node), True, node in supports, True, clamped, True, clamped)
    for number, beam in enumerate(grillage.beams):
        model.add_section(str(number), 1.0, beam.bending, beam.bending, beam.torsion)
        model.add_member(str(number), str(beam.start), str(beam.end), "unit", str(number))
        model.add_member_dist_load(str(number), "FY", beam.load, beam.load)
    model.analyze_linear(check_stability=False)
    moments = [abs(member.moment_array("Mz", grillage.moment.shape[1])[1]).max() for member in model.members.values()]
    return np.array([model.nodes[str(node)].DY["Combo 1"] for node in nodes]), np.array(moments)
