"""MARPOL Annex I, regulation 28: the damage stability of oil tankers."""

from __future__ import annotations

from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.rules.damage_rule import FreeboardTest
from hullkit.damage.rules.deterministic_rule import DeterministicRule, ResidualLimits
from hullkit.damage.rules.permeabilities import Permeabilities, at_least
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of

EDITION = "2017"

LIMITS = ResidualLimits(
    heel=25.0,  # 28.3.2
    heel_with_deck_dry=30.0,  # 28.3.2
    range=20.0,  # 28.3.3
    max_gz=0.1,  # 28.3.3
    area=0.0175,  # 28.3.3
)

# 28.4.2. It gives tanks 0 to 0.95: a holed tank loses its contents, and then floods at its own permeability.
PERMEABILITY = {
    "stores": 0.60,
    "accommodation": 0.95,
    "machinery": 0.85,
    "pump_room": 0.85,
    "void": 0.95,
}


class MarpolRule(DeterministicRule):
    name = "marpol"
    title = "MARPOL Annex I, regulation 28"
    clause = "MARPOL I/28.3"
    stages_clause = "MARPOL I/28.3.4"
    limits = LIMITS
    counts_slow_ducts = False  # 28.3.5
    counts_progressive_flooding = False  # 28.3.1

    def edition(self, settings: SubdivisionData) -> str:
        return EDITION

    def is_for(self, ship: Ship) -> bool:
        """28.1."""
        return traits_of(ship.type).carries_oil

    def exemption(self, ship: Ship, has_less_than_type_b: FreeboardTest) -> str | None:
        """None is claimed: 28.1 leaves out only tankers under 150 gross tonnage, and those from before 1980."""
        return None

    def permeabilities(self, intact: LoadedShip, settings: SubdivisionData) -> list[Permeabilities]:
        return [at_least(intact.ship, PERMEABILITY, "MARPOL I/28.4.2")]


MARPOL = MarpolRule()
