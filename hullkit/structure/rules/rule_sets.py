"""The rule sets by name, and the one that a ship takes."""

from typing import Literal

from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit.model.values import one_of
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.sheltered import ShelteredWater
from hullkit_geometry.errors import HullkitError

RuleSetName = Literal["dnv2004", "sheltered"]
RuleSet = RuleSetName | type[Dnv2004]
RULE_SETS: dict[str, type[Dnv2004]] = {"dnv2004": Dnv2004, "sheltered": ShelteredWater}


def rule_set_for(ship: Ship, rules: RuleSet | None) -> type[Dnv2004]:
    """The class that `rules` names or is, or else that of the ship's service."""
    if rules is None:
        service = ship.structure.service
        is_at_sea = traits_of(ship.type).is_seagoing if service is None else service == "sea"
        return Dnv2004 if is_at_sea else ShelteredWater
    if isinstance(rules, str):
        return RULE_SETS[one_of("rule set", rules, RULE_SETS)]
    if isinstance(rules, type) and issubclass(rules, Dnv2004):
        return rules
    names = ", ".join(f'"{name}"' for name in RULE_SETS)
    raise HullkitError(f"rules must be {names}, or the class Dnv2004, ShelteredWater or a subclass, not {rules!r}.")
