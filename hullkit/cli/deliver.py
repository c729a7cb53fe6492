"""The whole job in one go: the numbers, then every file."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import hullkit as hk
from hullkit.arrangement.capacity.volumes import without_repeats
from hullkit.cli.printing import print_blocks, print_json, progress
from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.results import blocks_of
from hullkit.core.tables import table, write_csv
from hullkit.model.ship import Ship, as_loading, space_names
from hullkit.output.chapters.particulars import particulars
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.files import make_folder

Advance = Callable[[int, int], None]


def deliver(
    ship: Ship,
    out: Path,
    loading: str | None,
    flood: list[str],
    with_report: bool,
    json: bool,
    *,
    written: Sequence[Path] = (),
    also: Mapping[str, Any] | None = None,
) -> int:
    """Returns the exit status: 1 if the ship is lost. A file that cannot be made does not stop the others.

    `written` are files that the caller has made, and `also` is what it adds to the JSON.
    """
    flooded = space_names(ship, flood)
    chosen = as_loading(ship, loading) if loading or flooded or ship.loadings else None
    make_folder(out)
    capacities = hk.capacities(ship)
    blocks: list[Block] = [particulars(ship)]
    if ship.compartments:
        blocks.append(Table("Capacities", without_repeats(hk.arrangement.capacities_by_kind(ship))))
    results: dict[str, Any] = {
        "ship": ship.name,
        "loading": chosen and chosen.name,
        "fate": None,
        "capacities": capacities,
    }
    jobs: dict[str, Callable[[Advance], object]] = {
        "capacities.csv": lambda _: write_csv(without_repeats(capacities), out / "capacities.csv")
    }
    state: Equilibrium | None = None
    try:
        if chosen:
            state, curve = hk.equilibrium(ship, chosen, flooded), hk.gz_curve(ship, chosen, range(-60, 61, 5), flooded)
            levers = table({"heel": curve.heels, "gz": curve.gz}, {"heel": "°", "gz": "m"})
            side = levers[levers.heel >= 0] if state.heel > -1e-6 else levers[levers.heel <= 0][::-1]
            position = next(block for block in blocks_of(state) if isinstance(block, Facts))
            blocks += [position, Table("Righting levers", side[::2])]
            results |= {"fate": "floats", "equilibrium": state, "gz": levers}
            jobs |= {
                "gz.csv": lambda _: write_csv(levers, out / "gz.csv"),
                "gz.png": lambda _: curve.plot(out / "gz.png"),
            }
        else:
            blocks.append(Text("\nThe ship has no loading, so no floating position was worked out."))
    except hk.NoEquilibrium as lost:
        blocks.append(Text(f"\n{lost}"))
        results |= {"fate": lost.fate, "message": str(lost)}
    if not json:
        print_blocks([*blocks, Text("")])

    case: dict[str, Any] = {"loading": chosen, "flooded": flooded} if chosen and not state else {}
    jobs["ship.png"] = lambda _: hk.screenshot(ship, state, out / "ship.png", **case)
    jobs["hull.stl"] = lambda _: hk.export(ship, out / "hull.stl", compartments=bool(ship.compartments))
    jobs["ship.step"] = lambda advance: hk.export(ship, out / "ship.step", progress=advance)
    if with_report:
        jobs["report.html"] = lambda advance: hk.report(ship, out, state=state, progress=advance)
    files, skipped = _write(jobs, out)
    files = [*written, *files]
    if json:
        print_json({**results, **(also or {}), "files": files, "skipped": skipped})
    else:
        print(_listing(files, out))
    # A machine without OpenGL is no fault of the user's input, so a missing picture alone is not an error.
    return 2 if set(skipped) - {"ship.png"} else int(chosen is not None and state is None)


def _write(jobs: dict[str, Callable[[Advance], object]], out: Path) -> tuple[list[Path], dict[str, str]]:
    files: list[Path] = []
    skipped = {}
    for name, job in jobs.items():
        try:
            with progress(f"Writing {name}") as advance:
                written = job(advance)
            files += written if isinstance(written, list | tuple) else [out / name]
        except hk.HullkitError as error:
            skipped[name] = str(error)
            print(f"warning: {name} was not written. {error}", file=sys.stderr)
    return files, skipped


def _listing(files: list[Path], out: Path) -> str:
    names = [path.name for path in files if path.parent == out]
    nested = [path for path in files if path.parent != out]
    more = f", and {len(nested)} STL files in {nested[0].parent.name}" if nested else ""
    return f"Wrote to {out}: {', '.join(names)}{more}"
