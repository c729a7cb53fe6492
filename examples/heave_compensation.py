"""A semi-submersible drills in a 10 s wave. Every size, mass and gain here is our own assumption."""

from dataclasses import replace

import cadquery as cq

import hullkit as hk
from hullkit.motions import ActiveCylinder, DrillString, GasSpring, RegularWave, Rig

shape = cq.Workplane().box(84, 72, 8).translate((55, 0, 39))
for y in (-28, 28):
    shape += cq.Workplane().box(110, 17, 9).translate((55, y, 4.5))
    shape += cq.Workplane().pushPoints([(24, y), (86, y)]).circle(7.5).extrude(36)
hull = hk.load_hull(shape, units="m")
loading = hk.Loading([hk.Mass("platform", 44_000, (55, 0, 18))])
state = hk.equilibrium(hull, loading)
print(f"Draught {state.draft:.2f} m, GM {state.gm:.2f} m")

raos = hk.motions.raos(
    hull,
    loading,
    headings=[180],
    panels=600,
    radii_of_gyration=(30, 32, 36),
    heave_damping=0.05,
    roll_damping=0.05,
    pitch_damping=0.05,
)
heave = hk.motions.heave_history(raos, RegularWave(amplitude=3, period=10), point=(55, 0, 43), duration=40)
print(f"Natural period of heave {raos.natural_periods().period['heave']:.1f} s, amplitude {heave.amplitude:.3f} m")

string = DrillString(pipe=(0.127, 0.1086), pipe_length=3000, collars=(0.2032, 0.0762), mud_density=1.44, drag=0.005)
string = replace(string, collar_length=string.assembly_length(weight_on_bit=200, safety_factor=1.25))
print(f"{string.collar_length:.0f} m of collars, hook load {string.hook_load:.0f} kN off the bottom")
passive = GasSpring(area=0.15, gas_volume=12, stroke=7.6, damping=20, friction=10)
active = ActiveCylinder(kp=2000, kd=500, max_force=300, stroke=7.6)
blocks = {"crown_block": 15, "travelling_block": 30, "wire_stiffness": 15_000}
rig = Rig(**blocks, string=string, passive=passive, active=active, weight_on_bit=200)

runs = [hk.motions.hoist(rig, heave, mode) for mode in ("off", "passive", "active")]
for run in runs:
    forces = "hook {:.0f} to {:.0f} kN, bit {:.0f} to {:.0f} kN".format(*run.hook_load_range, *run.weight_on_bit_range)
    print(f"{run.compensation:8} crown block ±{run.crown_amplitude:.3f} m, {run.reduction:.1%} less; {forces}")
runs[0].plot("heave_compensation.png", others=runs[1:])

ratings = [("wire", "parts", 2, 10, 4), ("gas spring", "seal leaks", 6, 5, 3), ("cylinder", "valve sticks", 4, 7, 5)]
print(hk.motions.failure_modes(ratings))
