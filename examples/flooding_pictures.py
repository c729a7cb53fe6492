"""Flood a hold and a wing tank, and keep the result as a picture and as a page that turns in any browser."""

import hullkit as hk

ship = hk.example("container")
case = hk.damage.damage_case(ship, "departure", ["Hold4", "WB4S"])
state = case.state
if state is None:
    raise SystemExit(f"The ship {case.fate}.")
print(f"The ship {case.fate}: heel {state.heel:.2f}°, trim {state.trim:.2f} m, GM {state.gm:.2f} m, s = {case.s:.2f}")
for name, volume in state.flood_water.items():
    print(f"  {name}: {volume:,.0f} m³ of sea water")

hk.export(ship, "flooded.html", state=case)
print("Wrote flooded.html")
try:
    hk.screenshot(ship, case, "flooded.png", size=(1280, 720))
    print("Wrote flooded.png")
except hk.HullkitError as error:  # a machine with no OpenGL
    print(error)

# To go on from here:
#   hk.show(ship, case)                                       # click other spaces to flood them
#   history = hk.damage.flood_in_time(ship, "departure", {"Hold4": 1.0, "WB4S": 1.0})
#   hk.screenshot(ship, history, "flooding.gif", size=(960, 540))
