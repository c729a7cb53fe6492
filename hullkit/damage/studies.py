"""The study that floods every case of each rule."""

from __future__ import annotations

from collections.abc import Callable

from hullkit.damage.deterministic.load_line import load_line_damage
from hullkit.damage.deterministic.marpol import marpol_damage
from hullkit.damage.deterministic.rule_study import RuleStudy
from hullkit.damage.rules.load_line_rule import LOAD_LINE
from hullkit.damage.rules.marpol_rule import MARPOL
from hullkit.damage.rules.solas_rule import SOLAS
from hullkit.damage.solas.attained_index import SubdivisionIndex, subdivision_index

DamageStudy = SubdivisionIndex | RuleStudy

STUDIES: dict[str, Callable[..., DamageStudy]] = {
    SOLAS.name: subdivision_index,
    MARPOL.name: marpol_damage,
    LOAD_LINE.name: load_line_damage,
}
