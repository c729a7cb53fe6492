"""Size a 297,000 t tanker from a basis ship, then find the cheapest one and its freight rate."""

import hullkit as hk

for find in (hk.concept.main_dimensions, hk.concept.least_cost_dimensions):
    ship = find("tanker", speed=16, deadweight=297_000, hold_volume=360_000, draft=21.5, scantling_draft=22.84)
    print(f"{ship.lpp:.1f} x {ship.beam:.1f} x {ship.depth:.1f} m, Cb {ship.cb:.3f}, {ship.cost / 1e6:.1f} million USD")
    print("  beyond its advised limit:", [check.name for check in ship.failed_checks] or "nothing")

rate = hk.concept.required_freight_rate(ship.cost, annual_cost=18e6, annual_cargo=8 * 285_000, interest=0.08, years=20)
print(f"Required freight rate: {rate:.2f} USD a tonne")
