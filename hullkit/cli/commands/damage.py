from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any, Literal

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli.inputs import Flood, Json, LoadingName, ShipFile, TableFile, open_ship, split_names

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
    from hullkit.cli.printing import print_blocks, print_json, print_result, progress
    from hullkit.compliance.damage import applicable_rules
    from hullkit.core.blocks import Table
    from hullkit.core.tables import write_tables
    from hullkit.damage.studies import STUDIES

    if len([choice for choice in (flood, box, floodable) if choice]) > 1:
        raise hk.HullkitError("Give only one of --flood, --box and --floodable.")
    model = open_ship(ship)
    if flood or box:
        kind = "one case"
    elif floodable:
        kind = "floodable length"
    else:
        kind = rules or applicable_rules(model)[0]
    keys: dict[str, Any] = {"stages": stages, "progressive": progressive or None}
    given = keys | {"loading": loading, "rules": rules, "gm": gm, "edition": edition, "table": table}
    for option, value in (given | {"least-gm": least_gm or None}).items():
        if value is not None and option not in OPTIONS[kind]:
            raise hk.HullkitError(f"--{option} does not apply to this calculation ({kind}). Leave it out.")
    study_keys: dict[str, dict[str, Any]] = {
        "solas": keys | {"gm": gm, "edition": edition},
        "marpol": {"loadings": loading},
        "load_line": {"loading": loading},
    }
    result: Any
    extra: dict[str, Any] = {}
    if flood or box:
        breached = hk.Box(box[:2], box[2:4], box[4:]) if box else split_names(flood)
        result = hk.damage.damage_case(model, loading, breached, rules=rules, **keys)
    elif floodable:
        result = hk.damage.floodable_length(model)
    else:
        with progress("Flooding every case") as report:
            result = STUDIES[kind](model, progress=report, **study_keys[kind])
        extra["cases"] = result.cases
    if least_gm:
        index_keys = {key: value for key, value in study_keys[kind].items() if key != "gm"}
        with progress("Searching for the least GM") as report:
            extra["least_gm"] = hk.damage.least_gm(model, progress=report, **index_keys)
    if not json:
        print_result(result)
        if least_gm:
            print_blocks([Table("The least GM for the required index", extra["least_gm"])])
    if table:
        write_tables({"Cases": result.cases}, table)
    if plot:
        result.plot(plot)
    if json:
        print_json({"passed": result.passed, "result": result, **extra})
    elif written := [str(path) for path in (table, plot) if path]:
        print(f"\nWrote {' and '.join(written)}.")
