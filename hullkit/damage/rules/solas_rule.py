"""SOLAS II-1, regulations 7-2 and 7-3: the factor s of one flooding, and the permeabilities that it is found with.

The formulas for s, and which stages of flooding count towards it, are in `survival.py`.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from hullkit.core.checks import Check
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces, own_permeabilities
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.damage.flooding.residual import Goal
from hullkit.damage.rules.damage_rule import DamageRule, FreeboardTest
from hullkit.damage.rules.permeabilities import Permeabilities
from hullkit.damage.rules.subdivision_drafts import drafts_either_side, end_drafts
from hullkit.damage.rules.survival import SurvivalFactor
from hullkit.measures.lengths import load_line_length
from hullkit.model.loading import Loading
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of

SHORTEST_CARGO_SHIP = 80.0  # m, regulation 4.1
FULL_SURVIVAL = 1.0  # the s that a single case is held to

# 7-3.1 gives a tank 0 or 0.95, whichever is the more severe. Its other figures are the defaults of each kind of space.
FULL_TANK = 0.0

# 7-3.2. By 7-3.3 a figure that the user gives stands in place of any of these.
CARGO_PERMEABILITY = {
    "cargo": {"deepest": 0.70, "partial": 0.80, "light": 0.95},
    "container": {"deepest": 0.70, "partial": 0.80, "light": 0.95},
    "roro": {"deepest": 0.90, "partial": 0.90, "light": 0.95},
    "liquid_cargo": {"deepest": 0.70, "partial": 0.80, "light": 0.95},
}

NO_CROWDING = "s leaves out the crowding of passengers. Give persons under [subdivision]."
BOTH_TRIED = "By SOLAS II-1/7-3.1 the tanks were tried both at 0.95 and at 0, and the lower s counts."
TEN_MINUTES = "Cross-flooding is taken to end within 10 minutes; flood_in_time shows whether it does."


@dataclass(frozen=True, eq=False, repr=False)
class SolasRule(DamageRule):
    """An index hands out a rule with its own `keys` and `initial_loadings`, with which its cases can be repeated."""

    keys: Mapping[str, Any] = field(default_factory=dict)  # in place of those of `[subdivision]`
    initial_loadings: Mapping[str, Loading] = field(default_factory=dict)  # by subdivision draught

    name: ClassVar[str] = "solas"
    title: ClassVar[str] = "SOLAS II-1, regulations 6 to 7-3"
    clause: ClassVar[str] = "SOLAS II-1/7-2"
    gives_survival_factor: ClassVar[bool] = True
    counts_slow_ducts: ClassVar[bool] = True  # 7-2.2 and 7-2.5
    counts_progressive_flooding: ClassVar[bool] = True  # 7-2.5.2.1 and 7-2.5.4

    def edition(self, settings: SubdivisionData) -> str:
        return settings.edition

    def is_for(self, ship: Ship) -> bool:
        """4.1 leaves out cargo ships that meet another instrument's damage rule, as oil tankers meet MARPOL's."""
        traits = traits_of(ship.type)
        return traits.is_seagoing and not traits.carries_oil

    def exemption(self, ship: Ship, has_less_than_type_b: FreeboardTest) -> str | None:
        length = load_line_length(ship).length
        if traits_of(ship.type).carries_passengers or length >= SHORTEST_CARGO_SHIP:
            return None
        return (
            f"the SOLAS index is for cargo ships of {SHORTEST_CARGO_SHIP:g} m and over, "
            f"and this one's L is {length:.1f} m"
        )

    def settings(self, ship: Ship, **keys: Any) -> SubdivisionData:
        given = {key: value for key, value in keys.items() if value is not None}
        return super().settings(ship, **{**self.keys, **given})

    def permeabilities(self, intact: LoadedShip, settings: SubdivisionData) -> list[Permeabilities]:
        """The text gives figures at three draughts only. At any other, those on either side are both tried."""
        sets = _PermeabilitySets(intact)
        drafts, choice = self._drafts_for(intact, settings) if sets.cargo_kinds else (("deepest",), "")
        return [values for draft in drafts for values in sets.at(draft, choice)]

    def permeabilities_at(self, intact: LoadedShip, draft: str) -> tuple[Permeabilities, Permeabilities]:
        """At one of the three subdivision draughts: with the tanks empty, and with all of them full."""
        return _PermeabilitySets(intact).at(draft)

    def goal(self, survival: SurvivalFactor, spaces: Spaces) -> Goal:
        """Until the curve has earned the full s."""
        return survival.final_goal(spaces)

    def checks(self, survival: SurvivalFactor, outcome: Outcome) -> tuple[Check, ...]:
        """What a case needs for s = 1. SOLAS itself judges only the index."""
        residual = outcome.residual
        standard = survival.final_standard(outcome.spaces)
        opening = residual.limiting or ""
        criteria = [
            *self._opening_checks(residual),
            Check("heel", standard.full_heel, abs(residual.heel), "°", "max", id=self.check_id("heel")),
            Check("range", standard.range, residual.range, "°", note=opening, id=self.check_id("range")),
            Check("peak GZ", standard.lever, residual.peak(), "m", id=self.check_id("max_gz")),
            Check("s", FULL_SURVIVAL, outcome.s, id=self.check_id("s")),
        ]
        return self._under_clause(criteria, residual, survival.settings)

    def not_checked(self, ship: Ship, settings: SubdivisionData) -> tuple[str, ...]:
        is_count_unknown = settings.persons is None and settings.passengers is None
        return (NO_CROWDING,) if traits_of(ship.type).carries_passengers and is_count_unknown else ()

    def notes(self, ship: Ship, settings: SubdivisionData) -> tuple[str, ...]:
        return (TEN_MINUTES,) if any(not duct.instantaneous for duct in settings.cross_connections) else ()

    def _drafts_for(self, intact: LoadedShip, settings: SubdivisionData) -> tuple[tuple[str, ...], str]:
        """The subdivision draughts whose figures a loading condition takes, and in words why there are several."""
        for draft, loading in self.initial_loadings.items():
            if loading is intact.loading:
                return (draft,), ""
        aft, fore = end_drafts(intact.ship, intact.intact.upright)
        drafts = drafts_either_side(intact.ship, settings, (aft + fore) / 2)
        if len(drafts) == 1:
            return drafts, ""
        if len(drafts) == 2:
            return drafts, f": the ship floats between the {' and the '.join(drafts)} one, and the lower s counts"
        return drafts, ": the deepest or the light draught is not known, so the lowest s of the three counts"


def tanks_of(ship: Ship) -> Spaces:
    """The spaces intended for liquids, other than cargo, to which the user gave no permeability."""
    return frozenset(
        name
        for name, space in ship.compartments.items()
        if space.is_tank and space.kind not in CARGO_PERMEABILITY and not space._has_own_permeability
    )


class _PermeabilitySets:
    """Regulation 7-3 for the spaces of one ship."""

    def __init__(self, intact: LoadedShip) -> None:
        self.own = own_permeabilities(intact.ship)
        self.tanks = tanks_of(intact.ship)
        # The figures of 7-3.2 allow for cargo that stays. A tank whose cargo runs out floods as an empty one.
        self.cargo_kinds = {
            name: space.kind
            for name, space in intact.ship.compartments.items()
            if space.kind in CARGO_PERMEABILITY
            and not space._has_own_permeability
            and not (space.is_tank and name in intact.liquids)
        }

    def at(self, draft: str, choice: str = "") -> tuple[Permeabilities, Permeabilities]:
        """`choice` says in words why this draught is taken."""
        by_space = self.own | {name: CARGO_PERMEABILITY[kind][draft] for name, kind in self.cargo_kinds.items()}
        cargo_reason = f"Cargo spaces have the permeability of SOLAS II-1/7-3.2 at the {draft} draught{choice}."
        reasons = dict.fromkeys(self.cargo_kinds, cargo_reason) | dict.fromkeys(self.tanks, BOTH_TRIED)
        with_empty_tanks = Permeabilities(by_space, reasons)
        with_full_tanks = Permeabilities(by_space | dict.fromkeys(self.tanks, FULL_TANK), reasons, self.tanks)
        return with_empty_tanks, with_full_tanks


SOLAS = SolasRule()
