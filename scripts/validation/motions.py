"""Motion in waves against Hulme's hemisphere and Capytaine's own workflow, and hoisting against closed forms."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from manifold3d import Manifold

import hullkit as hk
from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.flotation.condition import Condition
from hullkit.motions import ActiveCylinder, DrillString, GasSpring, HeaveHistory, RegularWave, Rig
from hullkit.motions.hoisting.chain import chain_of
from hullkit.motions.seakeeping.panels import below_water, wetted_triangles
from hullkit.motions.seakeeping.potential import as_mesh, quiet_capytaine
from hullkit.motions.seakeeping.rigid_body import MODES, RESTORED, rigid_body
from hullkit.stability.loadings import loading_at_draft
from hullkit_geometry.booleans import to_body
from validation import Row

TITLE = "Motion in waves and hoisting"
ORDER = 95
HULME = "Hulme (1982), J. Fluid Mech. 121, as quoted in open-source test suites"
LECTURE, CLOSED_FORM = "Lecture notes, chapter 18", "Closed form"

# By Ka: added mass over the displaced mass, and damping over ω times that mass. 2.5 is all but irregular.
HEMISPHERE = {
    "heave": {
        0.1: (0.8627, 0.1816),
        0.5: (0.5861, 0.3391),
        1.0: (0.4284, 0.2484),
        2.0: (0.3884, 0.1031),
        2.5: (0.3988, 0.0674),
    },
    "surge": {0.5: (0.6439, 0.0987), 1.0: (0.5740, 0.3535)},
}
STRING = DrillString(pipe=(0.127, 0.1086), pipe_length=3000, collars=(0.2032, 0.0762), mud_density=1.44)


def rows(full: bool) -> Iterator[Row]:
    yield from _hemisphere([0.1, 0.5, 1.0, 2.0, 2.5] if full else [1.0, 2.5])
    yield from _stiffness("trimmed box", hk.Hull.box(40, 12, 6), 3, 4, 1)
    if full:
        yield from _stiffness("container ship", hk.example("container").hull, 10, 13, 1)
    yield from _barge(1000 if full else 200)
    yield from _string()
    yield from _transmissibility()


def _hemisphere(numbers: list[float]) -> Iterator[Row]:
    radius = 10.0
    hull = hk.Hull.from_mesh(to_body(Manifold.sphere(radius, 96).translate((radius, 0, radius))).to_trimesh())
    frequencies = np.sqrt(np.array(numbers) * GRAVITY / radius)
    result = hk.motions.raos(hull, loading_at_draft(hull, radius, 6), frequencies=frequencies, headings=[0])
    mass = SEA_WATER * 2 / 3 * math.pi * radius**3
    for index, number in enumerate(numbers):
        for name, published in HEMISPHERE.items():
            if number in published:
                at, (added, damping) = (index, MODES.index(name), MODES.index(name)), published[number]
                case, ours = f"Hemisphere, Ka = {number:g}, {name}", result.damping[at] / mass / frequencies[index]
                yield Row(f"{case} added mass", added, result.added_mass[at] / mass, 0.02, "", HULME, True)
                yield Row(f"{case} damping", damping, ours, 0.02, "", HULME, True)


def _stiffness(name: str, hull: hk.Hull, draft: float, kg: float, trim: float) -> Iterator[Row]:
    body = rigid_body(Condition(hull, loading_at_draft(hull, draft, kg, trim)), None)
    # Capytaine samples the centres of the faces, so it needs small ones.
    triangles = wetted_triangles(to_body(below_water(body.solid).refine_to_length(hull.beam / 20)))
    with quiet_capytaine() as cpt:
        dofs = cpt.rigid_body_dofs(rotation_center=body.centre)
        peer = cpt.FloatingBody(as_mesh(cpt, triangles, False), dofs, center_of_mass=body.centre)
        theirs = peer.compute_hydrostatic_stiffness(rho=SEA_WATER, g=GRAVITY).to_numpy()
    for at in [*zip(RESTORED, RESTORED, strict=True), (2, 4)]:
        case = f"Stiffness C{at[0] + 1}{at[1] + 1}, {name}"
        yield Row(case, theirs[at], body.stiffness[at], 0.01, "kN, m, rad", "Capytaine's hydrostatics", True)


def _barge(panels: int) -> Iterator[Row]:
    hull = hk.Hull.box(40, 12, 8)
    result = hk.motions.raos(
        hull, loading_at_draft(hull, 5, 3.5, 0.5), headings=[135], panels=panels, roll_damping=0.05
    )
    longest = result.table().iloc[0]
    slope = math.degrees(longest.frequency**2 / GRAVITY) / math.sqrt(2)
    yield Row("Barge in a long wave, heave", 1, longest.heave, 0.01, "m/m", "It follows the surface", True)
    yield Row("Barge in a long wave, pitch", slope, longest.pitch, 0.01, "°/m", "It follows the slope", True)
    for place, point in (("G", None), ("a corner", (40, 6, 8))):
        operators = result.table(point)
        for period in (12, 8, 6.5, 5.5):
            wave = operators.loc[(operators.period - period).abs().idxmin()]
            ours = hk.motions.heave_history(result, RegularWave(1, wave.period), point=point).amplitude
            case = f"Cummins' equation, barge at {place}, {wave.period:.1f} s"
            yield Row(case, wave.heave, ours, 0.02, "m/m", "The frequency domain", True)


def _string() -> Iterator[Row]:
    for outside, inside, printed in ((203.2, 25.4, 250.59), (101.6, 50.8, 47.73), (355.6, 101.6, 715.98)):
        ours = 1000 * replace(STRING, collars=(outside / 1000, inside / 1000)).collar_mass
        yield Row(f"Drill collar {outside:g} × {inside:g} mm", printed, ours, 0.01, "kg/m", LECTURE)
    ours = replace(STRING, mud_density=12 * 0.119826).buoyancy_factor
    yield Row("Buoyancy factor in mud of 12 lb/gal", 0.8168, ours, 1e-4, "", LECTURE)
    chain = chain_of(_rig(STRING), "off", 20)
    springs, masses = chain.springs[1:], chain.masses[2:]
    stiffness = np.diag(springs + np.append(springs[1:], 0)) - np.diag(springs[1:], 1) - np.diag(springs[1:], -1)
    period = 2 * math.pi / math.sqrt(np.linalg.eigvals(stiffness / masses[:, None]).real.min())
    yield Row("First period of 3,000 m of pipe", 4 * 3000 / math.sqrt(206e9 / 7850), period, 1e-3, "s", "4 l / c", True)


def _rig(string: DrillString) -> Rig:
    passive = GasSpring(area=0.2, gas_volume=2, stroke=6, damping=30)
    active = ActiveCylinder(kp=300, kd=100, max_force=500, stroke=6)
    return Rig(crown_block=80, travelling_block=20, wire_stiffness=1e5, string=string, passive=passive, active=active)


def _transmissibility() -> Iterator[Row]:
    """A stiff wire and a short string make the chain one mass, and a small heave makes the gas linear."""
    rig = _rig(replace(STRING, pipe_length=100))
    mass, load = 100 + rig.string.mass, GRAVITY * (100 + rig.string.mass * (1 - 1.44 / 7.85))
    stiffness, time = 1.3 * load * 0.2 / 2, np.arange(0, 130, 0.05)
    for mode, kp, kd in (("passive", 0, 0), ("active", 300, 100)):
        for omega in (0.6, math.sqrt(stiffness / mass), math.sqrt(2 * stiffness / mass)):
            exact = abs((stiffness + 30j * omega) / (stiffness + kp - mass * omega**2 + 1j * omega * (30 + kd)))
            run = hk.motions.hoist(rig, HeaveHistory(time, 0.01 * np.sin(omega * time), 100), mode, segments=1)
            case = f"Transmissibility, {mode}, {omega:.2f} rad/s"
            yield Row(case, exact, 1 - run.reduction, 0.005, "", CLOSED_FORM, True)
