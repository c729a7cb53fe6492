"""A whole ship from the owner's requirements, saved as a ship file to go on working with."""

import hullkit as hk

result = hk.study.design(type="bulk_carrier", deadweight=38_000, speed=14, range=15_000, max_beam=30, max_draft=10.5)

print(result.history().drop(columns="change").round(2))
print(result.topics["requirements"].table()[["name", "required", "actual", "unit", "verdict"]].round(2))
print(*result.notes, sep="\n")
print("Not checked:", *result.not_checked, sep="\n  ")
print(*result.unmet or [f"All {len(result)} checks pass."], sep="\n")

if result.ship is not None:
    hk.save_ship(result.ship, "bulk_carrier.toml")
    hk.arrangement.general_arrangement(result.ship).plot("bulk_carrier.png")
