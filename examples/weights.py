"""Compare lightship estimates for the tanker, and float the ship with one of them."""

import hullkit as hk

ship = hk.example("tanker")
print(hk.concept.compare_lightships(ship, speed=15)[["steel", "mass", "lcg", "vcg"]].round(1))

estimate = hk.concept.lightship(ship, "watson", speed=15)
state = hk.equilibrium(ship.with_lightship(estimate.masses))
print(f"With Watson's {estimate.mass:,.0f} t: draught {state.draft:.2f} m, trim {state.trim:.2f} m")

balance = hk.concept.weight_balance(ship, speed=15, deadweight=275_500, payload=265_000, range=26_000)
print(balance)
balance.plot("weight_balance.png")
