"""Record what a release promises, for the tests in tests/release to hold later code to.

    PYTHONPATH=RELEASE:RELEASE/geometry:RELEASE/viewer python scripts/lock_release.py tests/release/COMMIT

RELEASE is a checkout of that commit. A record is written once, by the release itself, and never by later code.
"""

import argparse
import inspect
import lzma
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import hullkit as hk
from release import calls, classes, commands, keys, names, records, results, stored

# The solvers' working objects. That an attribute holds one is recorded, but not what is inside it.
MACHINERY = (
    "hullkit.damage.loaded_ship.LoadedShip",
    "hullkit.damage.residual.Residual",
    "hullkit.structure.elements.Elements",
    "hullkit_geometry.cutter.Cutter",
    "hullkit_geometry.kernel.tree.Forest",
)
# These need a screen, or are run by the tests of commands and stores.
NOT_CALLED = ("show", "screenshot", "html_page", "write_html", "main", "rebuild")


def lock(folder: Path) -> None:
    records.write(folder, "ships", stored.write_ships(folder / "ships"))
    records.write(folder, "pickles", stored.write_pickles(folder / "pickles", folder / "ships"))
    records.write(folder, "studies", stored.write_studies(folder / "studies"))
    shutil.copy(records.SAMPLES / "requirements.toml", folder)
    records.write(folder, "keys", keys.model_keys())

    public, walk = names.record_names(), results.Walk(MACHINERY)
    records.write(folder, "names", public)
    records.write(folder, "results", {call: walk.record(calls.result(call)) for call in calls.CALLS})
    things = [names.resolve(name) for name, item in public.items() if item["kind"] in ("class", "function")]
    found = classes.with_all_they_return([*things, *walk.classes], MACHINERY)
    described = {classes.dotted(kind): classes.record_class(kind, things) for kind in found}
    records.write(folder, "classes", {name: item for name, item in described.items() if "._" not in name})
    records.write(folder, "keywords", {name: sorted(given) for name, given in calls.KEYWORDS.items()})

    flags = commands.record_flags()
    records.write(folder, "flags", flags)
    records.write(folder, "runs", {line: commands.record_run(line) for line in commands.RUNS})
    if gaps := _gaps(folder, things, flags):
        raise SystemExit("The record is incomplete. Add to scripts/release:\n" + "\n".join(gaps))


def _gaps(folder: Path, things: list[Any], flags: dict[str, Any]) -> list[str]:
    """What the release has and the samples do not reach, and stored files that give this machine away."""
    gaps = [f"a ship file with the key {key}" for key in keys.keys_in_no_file(folder / "ships")]
    source = inspect.getsource(calls) + inspect.getsource(stored)
    for function in filter(inspect.isfunction, things):
        name = function.__name__
        if "**" in str(inspect.signature(function)) and name not in (*calls.KEYWORDS, *NOT_CALLED):
            gaps.append(f"the keywords of {name}")
        if f".{name}" not in source and name not in NOT_CALLED:
            gaps.append(f"a call of {name}")
    run = {line.split()[0] for line in commands.RUNS}
    gaps += [f"a run of {name} --json" for name, item in flags.items() if "--json" in item["flags"] and name not in run]
    own_paths = Path(hk.__file__).parents[1], records.RECORDS.parents[1], folder
    for path in filter(Path.is_file, folder.rglob("*")):
        content = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
        gaps += [f"a way to keep {own} out of {path.name}" for own in own_paths if bytes(own) in content]
    return gaps


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="a new folder, named after the release's commit")
    folder = parser.parse_args().folder
    if folder.exists():
        parser.error(f"{folder} exists already, and a record is never written over.")
    print(f"Locking hullkit {hk.__version__} in {Path(hk.__file__).parent}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        record = Path(scratch).resolve() / "record"
        record.mkdir()
        lock(record)
        shutil.move(record, folder)


if __name__ == "__main__":
    main()
