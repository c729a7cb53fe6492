"""Count a ship's container slots, load them, read a tank and check the arrangement."""

from dataclasses import replace

import hullkit as hk

ship = hk.example("container")
print(hk.arrangement.container_totals(ship).round(2))

loading = replace(ship.loadings["departure"], masses=ship.lightship, containers=hk.Stowage(12, deck_tiers=2))
state = hk.equilibrium(ship, loading)
print(hk.arrangement.stowed_containers(ship, loading))
print(f"Draught {state.draft:.2f} m, GM {state.gm:.2f} m")
hk.arrangement.bay_plan(ship, loading, path="bay_plan.png")

print(hk.arrangement.capacities_by_kind(ship).round(1))
tank = hk.capacities(ship).query("kind == 'ballast'")["capacity"].idxmax()
print(f"{tank}, trimmed 1.5 m by the stern:")
print(hk.sounding_table(ship, tank, step=2, trim=1.5).round(2))
hk.arrangement.write_capacity_plan(ship, "capacity_plan.xlsx")

print(hk.arrangement.arrangement_rules(ship))
