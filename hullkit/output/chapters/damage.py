"""Damage stability, by the rules that apply to the ship's type."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.compliance.damage import STUDIES, applicable_rules, study_title
from hullkit.core.blocks import Block, Facts, Heading, Picture, Table, Text, Verdicts
from hullkit.core.tables import table
from hullkit.damage.deterministic.rule_study import RuleStudy
from hullkit.damage.floodable_length import floodable_length
from hullkit.damage.solas.attained_index import SubdivisionIndex
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError, MissingData

TITLE = "Damage stability"
ORDER = 70

SHOWN_CASES = 10


def blocks(ship: Ship) -> Iterator[Block]:
    try:
        rules = applicable_rules(ship)
    except MissingData as reason:
        yield Text(str(reason))
        return
    for name in rules:
        study = STUDIES[name](ship)  # type: ignore[operator]
        yield Heading(study_title(study))
        yield from study_blocks(study)
        yield Picture(study_title(study), study.plot())
    if "solas" in rules:
        yield Heading("Floodable length")
        yield Text("For information: the index replaced this standard in 2009.")
        try:
            yield Picture("Floodable length", floodable_length(ship).plot())
        except HullkitError as error:
            yield Text(str(error))


def study_blocks(study: SubdivisionIndex | RuleStudy) -> Iterator[Block]:
    yield from map(Text, study.notes)
    fates = study.cases["fate"].value_counts()
    lost = (("Sink", "sinks"), ("Capsize", "capsizes"))
    counts = (("Cases", len(study.cases), ""), *((label, int(fates.get(fate, 0)), "") for label, fate in lost))
    yield Facts("Damage cases", (*counts, ("Solver failures", study.failures, "")))
    if isinstance(study, RuleStudy):
        yield Table("The cases with the least margin", study.cases.head(SHOWN_CASES))
    else:
        yield from _index_blocks(study)
    yield Verdicts(study_title(study), study.checks)


def _index_blocks(index: SubdivisionIndex) -> Iterator[Block]:
    yield Facts("Subdivision", (("Subdivision length", index.length, "m"), ("Zones", len(index.zones) - 1, "")))
    rows = [
        {"condition": name, "draft": c.draft, "trim": c.trim, "kg": c.kg, "gm": c.gm, "index": index.partial[name]}
        for name, c in index.conditions.items()
    ]
    yield Table("Initial conditions", table(rows, dict.fromkeys(("draft", "trim", "kg", "gm"), "m")))
    if worst := index.worst(SHOWN_CASES):
        losses = [{"case": c.label, "loss": c.loss, "fate": c.fate, "flooded": ", ".join(c.flooded)} for c in worst]
        yield Table("The floodings that lose the most index", table(losses, {}))
