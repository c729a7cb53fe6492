"""Lightship and deadweight."""

from hullkit.core.constants import SEA_WATER
from hullkit.measures.drafts import known_summer_draft, summer_draft
from hullkit.model.ship import Ship
from hullkit_geometry.waterplane import Waterplane


def lightship_mass(ship: Ship) -> float:
    """0 for a ship that does not give its lightship."""
    return float(sum(mass.mass for mass in ship.lightship))


def deadweight_at(ship: Ship, draft: float, density: float = SEA_WATER) -> float:
    """On an even keel. With no lightship it is the whole displacement, which errs on the safe side of every rule."""
    displacement = density * ship.hull.body.immersed(Waterplane((ship.hull.x_mid, 0.0, draft))).volume
    return displacement - lightship_mass(ship)


def summer_deadweight(ship: Ship) -> float:
    """SOLAS II-1/2.20 and MARPOL I/1.23: in sea water, at the summer draught."""
    draft = known_summer_draft(ship) or summer_draft(ship).value  # which says what is missing
    return max(deadweight_at(ship, draft), 0.0)
