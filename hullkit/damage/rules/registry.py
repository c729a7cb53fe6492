"""Every damage rule, by name. They are listed in the order in which a report gives them."""

from __future__ import annotations

from typing import Literal

from hullkit.damage.rules.damage_rule import DamageRule
from hullkit.damage.rules.load_line_rule import LOAD_LINE
from hullkit.damage.rules.marpol_rule import MARPOL
from hullkit.damage.rules.solas_rule import SOLAS
from hullkit.model.ship import Ship
from hullkit.model.values import one_of

RuleName = Literal["solas", "marpol", "load_line"]

RULES: dict[str, DamageRule] = {rule.name: rule for rule in (SOLAS, MARPOL, LOAD_LINE)}


def rule_for(ship: Ship, rules: str | DamageRule | None) -> DamageRule:
    """The rule asked for. If none is, an oil tanker's single case is judged by MARPOL, and any other gets its s."""
    if isinstance(rules, DamageRule):
        return rules
    if rules:
        return RULES[one_of("rules", rules, RULES)]
    return MARPOL if MARPOL.is_for(ship) else SOLAS
