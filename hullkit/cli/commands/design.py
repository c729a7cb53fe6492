from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

import hullkit as hk
from hullkit.cli.inputs import Json, NoReport
from hullkit.core.blocks import Text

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
    from hullkit.cli.printing import print_blocks, print_json, print_result, progress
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
        print_result(result)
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
