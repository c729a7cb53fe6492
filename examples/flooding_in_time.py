"""How large a duct does the feeder need to equalise a pair of wing tanks within ten minutes?"""

from dataclasses import replace

import hullkit as hk

feeder = hk.example("feeder")
empty_wings = hk.stability.loading_at_draft(feeder, draft=7.5, kg=7.4)

for area in (0.02, 0.1):
    ship = replace(feeder, subdivision={"cross_connections": [{"spaces": ["WB3S", "WB3P"], "area": area}]})
    flooding = hk.damage.flood_in_time(ship, empty_wings, {"WB3S": 2.0})
    heel = flooding.table()["heel"].max()
    seconds = flooding.cross_flooding_time
    outcome = "not equalised" if seconds is None else f"equalised after {seconds / 60:.1f} min"
    print(f"Duct of {area} m²: maximum heel {heel:.1f}°, {outcome}")

flooding.plot("flooding.png")
