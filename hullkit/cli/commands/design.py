from __future__ import annotations

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import hullkit as hk
from hullkit.cli.inputs import Json, NoReport
from hullkit.core.blocks import Block, Facts, Table, Text, Verdicts

if TYPE_CHECKING:
    from hullkit.study.designing.result import Design

SHIP_FILE = "ship.toml"


def design(
    requirements: Path, /, *, out: Path, overwrite: bool = False, no_report: NoReport = False, json: Json = False
) -> int:
    """Design a ship from the owner's requirements, and write its ship file, STEP, STL, capacities and report.

    The exit status is 1 if a requirement cannot be met; the best attempt is written all the same.

    Parameters
    ----------
    requirements
        A TOML file with version, type, speed, range, deadweight or teu, and any limits.
    out
        The folder to write to.
    overwrite
        Replace a ship.toml that is already in the folder.
    """
    from hullkit.cli.deliver import deliver
    from hullkit.cli.printing import print_blocks, print_json, progress
    from hullkit.core.tables import write_csv
    from hullkit.study.designing.requirements import load_requirements
    from hullkit_geometry.files import make_folder

    needs, target = load_requirements(requirements), out / SHIP_FILE
    if target.exists() and target.samefile(requirements.expanduser()):
        raise hk.HullkitError(f"The design would replace its own requirements, {target}. Choose another folder.")
    if target.exists() and not overwrite:
        raise hk.HullkitError(f"{target} exists, and may have been edited. Choose another folder, or add --overwrite.")
    make_folder(out)
    with warnings.catch_warnings(), progress("Designing") as advance:
        warnings.simplefilter("ignore", hk.HullkitWarning)  # the notes give them
        result = hk.study.design(needs, progress=advance)
    summary: dict[str, Any] = {"design": result, "history": result.history()}
    if not json:
        print_blocks(_described(result))
    status = 0
    if result.ship is not None:
        hk.save_ship(result.ship, target)
        write_csv(result.table(), out / "checks.csv")
        write_csv(result.history(), out / "history.csv")
        written = [target, out / "checks.csv", out / "history.csv"]
        status = deliver(hk.load_ship(target), out, None, [], not no_report, json, written=written, also=summary)
    elif json:
        print_json(summary)
    if not json:
        verdict = [f"NOT MET: {reason}" for reason in result.unmet] or [f"All {len(result)} checks pass."]
        print_blocks([Text("\n" + "\n".join(verdict))])
    return max(status, int(not result.passed))


def _described(result: Design) -> Iterator[Block]:
    if result.ship is None or result.lightship is None:
        return
    yield Table("Rounds", result.history().drop(columns="change"))
    yield from (Text(f"After round {n}: {item.change}") for n, item in enumerate(result.rounds, 1) if item.change)
    yield Verdicts("Requirements", result.topics["requirements"])
    rules = [(name, checks) for name, checks in result.topics.items() if name != "requirements"]
    yield Facts("Checks met", tuple((name, len(c) - len(c.failures), f"of {len(c)}") for name, c in rules))
    parts = ((name.capitalize(), mass, "t") for name, mass in result.lightship.parts.items())
    yield Facts(f"Lightship by {result.lightship.method}", (*parts, ("Total", result.lightship.mass, "t")))
    yield Text("\n" + "\n".join(result.notes))
