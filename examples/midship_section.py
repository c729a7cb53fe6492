"""Size the midship section of Sisci and Ventura's 115 m ship, lighten it, and draw it."""

from dataclasses import replace

import hullkit as hk

ship = replace(hk.example("feeder"), structure={"rule_length": 115.0})  # the paper takes Lpp as the rule length
sized = hk.structure.midship(ship)
best = hk.structure.optimise_midship(ship, generations=3, seed=1)  # the default of 15 searches further

print(f"Minimum modulus {hk.structure.rule_loads(ship).minimum_modulus:.2f} m³")
for name, result in (("sized", sized), ("optimised", best)):
    section = result.properties
    print(
        f"{name:10} {section.area:.2f} m², neutral axis {section.neutral_axis:.2f} m, "
        f"{result.mass_per_metre:.2f} t/m, passes: {result.passed}"
    )
print(best.member_table()[["size", "governed_by", "usage"]].head(12).round(2))
print(hk.structure.steel_mass(ship, section=best))

best.plot("midship.png")
best.plot("midship.dxf")
best.stresses().plot("stresses.png")
