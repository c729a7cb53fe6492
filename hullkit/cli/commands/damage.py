from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli.inputs import Flood, Json, LoadingName, ShipFile, TableFile, open_ship, split_names

if TYPE_CHECKING:
    from hullkit.core.blocks import Block
    from hullkit.damage.damage_case import DamageCase

Limits = Annotated[tuple[float, float, float, float, float, float] | None, Parameter(allow_leading_hyphen=True)]

# The options that each kind of calculation reads.
OPTIONS = {
    "one case": {"loading", "rules", "stages", "progressive"},
    "solas": {"rules", "stages", "progressive", "gm", "edition", "least-gm", "table"},
    "marpol": {"rules", "loading", "table"},
    "load_line": {"rules", "loading", "table"},
    "floodable length": set(),
}


def damage(
    ship: ShipFile,
    /,
    *,
    flood: Flood = "",
    box: Limits = None,
    loading: LoadingName = None,
    rules: Literal["solas", "marpol", "load_line"] | None = None,
    stages: int | None = None,
    progressive: bool = False,
    gm: tuple[float, float, float] | None = None,
    edition: int | None = None,
    least_gm: bool = False,
    floodable: bool = False,
    table: TableFile = None,
    plot: Path | None = None,
    json: Json = False,
) -> None:
    """Damage stability: every case of the rule for the ship's type, or one case with --flood or --box.

    Parameters
    ----------
    box
        One damage, as X0 X1 Y0 Y1 Z0 Z1 in metres. Starboard is y < 0.
    rules
        The rule to judge by, in place of that for the ship's type.
    stages
        The number of intermediate stages of flooding.
    progressive
        Flood the spaces behind openings that end under water.
    gm
        For the index: GM at the deepest, the partial and the light draught.
    edition
        Of SOLAS: 2009 or 2020.
    least_gm
        Also find the least GM at each draught that gives the required index.
    floodable
        Give the floodable length instead.
    table
        Write the table of every case to this .csv or .xlsx file.
    plot
        Write the picture to this .png, .pdf or .svg file.
    """
    from hullkit.cli.printing import print_blocks, print_json, progress
    from hullkit.compliance.damage import applicable_rules
    from hullkit.core.blocks import Table, Verdicts
    from hullkit.core.tables import write_tables
    from hullkit.output.chapters.damage import study_blocks

    if bool(flood) + bool(box) + floodable > 1:
        raise hk.HullkitError("Give only one of --flood, --box and --floodable.")
    model = open_ship(ship)
    kind = "one case" if flood or box else "floodable length" if floodable else rules or applicable_rules(model)[0]
    keys: dict[str, Any] = {"stages": stages, "progressive": progressive or None}
    given = keys | {"loading": loading, "rules": rules, "gm": gm, "edition": edition, "table": table}
    for option, value in (given | {"least-gm": least_gm or None}).items():
        if value is not None and option not in OPTIONS[kind]:
            raise hk.HullkitError(f"--{option} does not apply to this calculation ({kind}). Leave it out.")
    result: Any
    extra: dict[str, Any] = {}
    if kind == "one case":
        breached = hk.Box(box[:2], box[2:4], box[4:]) if box else split_names(flood)
        result = hk.damage.damage_case(model, loading, breached, rules=rules, **keys)
        blocks = list(_case_blocks(result))
    elif floodable:
        result = hk.damage.floodable_length(model)
        blocks = [Table("Floodable length", result.table()[::3]), Verdicts("Compartment lengths", result.checks)]
    else:
        with progress("Flooding every case") as report:
            if kind == "solas":
                result = hk.subdivision_index(model, gm=gm, edition=edition, progress=report, **keys)
            elif kind == "marpol":
                result = hk.damage.marpol_damage(model, loading, progress=report)
            else:
                result = hk.damage.load_line_damage(model, loading=loading, progress=report)
        blocks = list(study_blocks(result))
        extra = {"cases": result.cases}
    if least_gm:
        with progress("Searching for the least GM") as report:
            extra["least_gm"] = hk.damage.least_gm(model, gm=gm, edition=edition, progress=report, **keys)
        blocks.append(Table("The least GM for the required index", extra["least_gm"]))
    if not json:
        print_blocks(blocks)
    if table:
        write_tables({"Cases": result.cases}, table)
    if plot:
        result.plot(plot)
    if json:
        print_json({"passed": result.passed, "result": result, **extra})
    elif written := [str(path) for path in (table, plot) if path]:
        print(f"\nWrote {' and '.join(written)}.")


def _case_blocks(case: DamageCase) -> Iterator[Block]:
    from hullkit.core.blocks import Facts, Table, Text, Verdicts
    from hullkit.core.tables import table

    yield Text(f"With {', '.join(case.flooded) or 'nothing'} flooded, the ship {case.fate}.")
    if state := case.state:
        rows = (
            ("Draught aft", state.draft_aft, "m"),
            ("Draught forward", state.draft_fwd, "m"),
            ("Heel to starboard", f"{state.heel:z.2f}", "°"),
            ("GM at that heel", state.gm_heeled, "m"),
            ("Flood water", sum(state.flood_water.values(), 0.0), "m³"),
            (f"Range to {case.side}", case.range, "°"),
            ("Range ends at", case.limiting_opening or "no opening", ""),
            ("Peak GZ", case.peak, "m"),
            ("Area", case.area, "m·rad"),
            ("SOLAS factor s", case.s, ""),
        )
        yield Facts("Final stage", rows)
    if case.stages:
        stages = [
            {"stage": s.label, "fate": s.fate, "heel": s.state and s.state.heel, "range": s.range, "peak": s.peak}
            for s in case.stages
        ]
        yield Table("Intermediate stages", table(stages, {"heel": "°", "range": "°", "peak": "m"}))
    yield Verdicts("Criteria", case.checks)
