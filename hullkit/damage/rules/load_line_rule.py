"""Load Line Convention, regulation 27: the flooding that a ship with a reduced freeboard must survive."""

from __future__ import annotations

from hullkit.core.checks import Check
from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.flooding.residual import Residual
from hullkit.damage.rules.damage_rule import FreeboardTest
from hullkit.damage.rules.deterministic_rule import DeterministicRule, ResidualLimits
from hullkit.damage.rules.permeabilities import Permeabilities, at_least
from hullkit.measures.freeboard_types import FLOODING_ABOVE, freeboard_type, must_survive_flooding
from hullkit.measures.lengths import load_line_length
from hullkit.model.kinds import KINDS
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship

EDITION = "1988 Protocol"

PERMEABILITY = 0.95  # 27(3) and 27(8)(d)
MACHINERY_PERMEABILITY = 0.85  # the same

LIMITS = ResidualLimits(
    heel=15.0,  # 27(13)(c)
    heel_with_deck_dry=17.0,  # 27(13)(c)
    range=20.0,  # 27(13)(e)
    max_gz=0.1,  # 27(13)(e)
    area=0.0175,  # 27(13)(e)
)
MINIMUM_GM = 0.0  # m, 27(13)(d)


class LoadLineRule(DeterministicRule):
    name = "load_line"
    title = "Load Line Convention, regulation 27"
    clause = "Load Lines 27(13)"
    stages_clause = "Load Lines 27(13)(f)"
    limits = LIMITS
    counts_slow_ducts = False  # 27(13) gives equalisation no credit
    counts_progressive_flooding = False  # 27(13)(a)

    def edition(self, settings: SubdivisionData) -> str:
        return EDITION

    def is_for(self, ship: Ship) -> bool:
        return freeboard_type(ship) in FLOODING_ABOVE

    def exemption(self, ship: Ship, has_less_than_type_b: FreeboardTest) -> str | None:
        """27(3). A ship that claims type B-60 or B-100 has no exemption: surviving is the price of the reduction."""
        if freeboard_type(ship) != "A":
            return None
        length = load_line_length(ship).length
        if not must_survive_flooding("A", length):
            return f"Load Lines 27(3) is for type A ships over {FLOODING_ABOVE['A']:g} m, and L is {length:.1f} m"
        if not has_less_than_type_b(ship):
            return "Load Lines 27(3) is for type A ships with less than a type B freeboard, and this one has no less"
        return None

    def permeabilities(self, intact: LoadedShip, settings: SubdivisionData) -> list[Permeabilities]:
        by_kind = dict.fromkeys(KINDS, PERMEABILITY) | {"machinery": MACHINERY_PERMEABILITY}
        return [at_least(intact.ship, by_kind, "Load Lines 27")]

    def _criteria(self, ship: Ship, residual: Residual) -> list[Check]:
        gm = Check("GM", MINIMUM_GM, residual.position.gm, "m", id=self.check_id("gm"))
        return [*super()._criteria(ship, residual), gm]


LOAD_LINE = LoadLineRule()
