"""Shear and bending of the container ship: in still water, on a wave and flooded, then against the rules."""

import hullkit as hk

ship = hk.example("container")
cases = {
    "still water": hk.girder_loads(ship, "departure"),
    "on a crest": hk.girder_loads(ship, "departure", wave=hk.stability.Wave.hogging(ship, height=8)),
    "Hold4 flooded": hk.girder_loads(ship, "departure", flooded=["Hold4"]),
}
for name, loads in cases.items():
    print(f"{name:14} moment {loads.peak_moment:12,.0f} kN·m   shear {loads.peak_shear:9,.0f} kN")
cases["still water"].plot("girder_loads.png")

strength = hk.structure.girder_strength(ship)
print(f"\n{strength}")
strength.plot("girder_strength.png")
