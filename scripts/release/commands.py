"""The commands: their flags, the keys of their JSON, and the files that they write."""

import contextlib
import csv
import io
import json
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any
from unittest import mock

import cyclopts
import openpyxl

import hullkit as hk
from hullkit.cli.main import main
from release.calls import result
from release.records import SAMPLES
from release.results import BY_VERDICT, column_breaks

# A record knows each run by this line. SHIP, TANKER and NEEDS are the samples, and OUT is an empty folder.
RUNS = (
    "capacities TANKER --json --table OUT/t.xlsx",
    "capacities SHIP --json --table OUT/t.csv",
    "capacities TANKER --tank FOP --step 4 --json --table OUT/t.xlsx",
    "check TANKER --json",
    "containers SHIP --loading departure --json --table OUT/t.xlsx",
    "damage TANKER --flood WB4S --stages 1 --json",
    "damage TANKER --floodable --json",
    "damage TANKER --rules solas --least-gm --json --table OUT/t.csv",
    "damage TANKER --rules marpol --json --table OUT/t.xlsx",
    "damage TANKER --rules load_line --json --table OUT/t.csv",
    "demo --out OUT --no-report --json",
    "design NEEDS --out OUT --no-report --json",
    "export TANKER OUT/hull.stl --json",
    "flood TANKER --breach WB4S=2 --duration 60 --json --table OUT/t.csv",
    "freeboard SHIP --json",
    "hydrostatics TANKER --draft 8 --json",
    "hydrostatics TANKER --draft 4,8 --out OUT --json",
    "inspect TANKER --json",
    "midship TANKER --json",
    "motions TANKER --panels 100 --headings 180 --wave-height 3 --peak-period 12 --json --table OUT/t.csv",
    "power SHIP --json",
    "run TANKER --out OUT --flood WB4S --json",
    "size tanker --speed 15 --deadweight 280000 --json",
    "size container --speed 24 --teu 4100 --json",
    "stability TANKER --limits --kn --json",
    "strength TANKER --json --table OUT/t.csv",
    "strength TANKER --wave hogging --json --table OUT/t.xlsx",
    "weights SHIP --json",
)
_INPUTS = {"SHIP": "every_key.toml", "TANKER": "box_tanker.toml", "NEEDS": "requirements.toml"}
_JSON_TYPES = {dict: "object", list: "list", str: "text", bool: "flag", int: "number", float: "number"}


def record_flags() -> dict[str, Any]:
    with mock.patch.object(cyclopts.App, "__call__", autospec=True, return_value=0) as called:
        main([])
    app = called.call_args.args[0]
    return {name: _arguments(app, name) for name in app if not name.startswith("-")}


def flag_breaks(old: dict[str, Any]) -> Iterator[str]:
    today = record_flags()
    for command, was in old.items():
        if command not in today:
            yield f"hullkit {command} is gone"
            continue
        now = today[command]
        if now["positional"][: len(was["positional"])] != was["positional"]:
            yield f"hullkit {command} took {was['positional']} by position, and takes {now['positional']}"
        for flag, takes in was["flags"].items():
            if flag not in now["flags"]:
                yield f"hullkit {command} {flag} is gone"
            elif now["flags"][flag] != takes:
                yield f"hullkit {command} {flag} took {takes} values, and takes {now['flags'][flag]}"
        yield from (f"hullkit {command} now needs {name}" for name in now["required"] if name not in was["required"])
        for flag, choices in was["choices"].items():
            refused = [choice for choice in choices if choice not in now["choices"].get(flag, choices)]
            yield from (f"hullkit {command} {flag} refuses {choice}" for choice in refused)


def record_run(line: str) -> dict[str, Any]:
    printed, complaints = io.StringIO(), io.StringIO()
    with tempfile.TemporaryDirectory() as out, _shortened(line.split()[0]):
        words = [str(SAMPLES / _INPUTS[word]) if word in _INPUTS else word.replace("OUT", out) for word in line.split()]
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(complaints):
            status = main(words)
        if status not in (0, 1):
            raise RuntimeError(f"hullkit {line} exits with {status}: {complaints.getvalue()}")
        document = json.loads(printed.getvalue())
        paths = [path for path in Path(out).rglob("*") if path.is_file()]
        files = {path.relative_to(out).as_posix() for path in paths}
        columns = dict(table for path in paths for table in _headings(path))
    if isinstance(document, dict) and "ship.png" in document.get("skipped", ()):
        files.add("ship.png")  # which needs OpenGL
    types: dict[str, set[str]] = {}
    for place, kind in _json_types(document, "$"):
        types.setdefault(place, set()).add(kind)
    keys = {place: "|".join(sorted(kinds - {"null"})) or "null" for place, kinds in types.items()}
    return {"json": keys, "files": sorted(files), "columns": columns}


def run_breaks(line: str, old: dict[str, Any]) -> Iterator[str]:
    new = record_run(line)
    for place, was in old["json"].items():
        if place not in new["json"]:
            yield f"the JSON key {place} is gone"
        elif was != "null" and not set(new["json"][place].split("|")) <= set(was.split("|")):
            yield f"the JSON key {place} was {was}, and is {new['json'][place]}"
    yield from (f"{name} is no longer written" for name in old["files"] if name not in new["files"])
    for table, columns in old["columns"].items():
        yield from (f"{table}: {item}" for item in column_breaks(columns, new["columns"].get(table, ())))


def _arguments(app: cyclopts.App, command: str) -> dict[str, Any]:
    found: dict[str, Any] = {"positional": [], "flags": {}, "required": [], "choices": {}}
    for argument in app[command].assemble_argument_collection(default_parameter=app.default_parameter):
        if not argument.parse or argument.children:
            continue
        flags = [name for name in argument.names if name.startswith("-")]
        if argument.index is not None or argument.is_var_positional():
            found["positional"].append(argument.field_info.name)
        found["flags"] |= dict.fromkeys(flags, argument.token_count()[0])
        name = flags[0] if flags else argument.field_info.name
        if argument.required:
            found["required"].append(name)
        if choices := argument.get_choices():
            found["choices"][name] = sorted(choices)
    return found


@contextlib.contextmanager
def _shortened(command: str) -> Iterator[None]:
    """Spare the slow work that has no part in a command's JSON or file names. `run` writes the CAD and the picture."""
    with contextlib.ExitStack() as patches:
        patches.enter_context(mock.patch.object(hk, "report", partial(hk.report, sections=["particulars"])))
        if command in ("demo", "design"):
            for name in ("export", "screenshot"):
                patches.enter_context(mock.patch.object(hk, name, return_value=None))
        if command == "demo":  # the box tanker has the spaces that it floods
            patches.enter_context(mock.patch.object(hk, "example", return_value=result("box_tanker")))
        yield


def _json_types(value: Any, place: str) -> Iterator[tuple[str, str]]:
    yield place, _JSON_TYPES.get(type(value), "null")
    if place.endswith(BY_VERDICT):
        return
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _json_types(item, f"{place}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from _json_types(item, f"{place}[]")


def _headings(path: Path) -> Iterator[tuple[str, list[str]]]:
    if path.suffix == ".csv":
        yield path.name, next(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    elif path.suffix == ".xlsx" and path.name != "report.xlsx":
        for sheet in openpyxl.load_workbook(path):
            yield f"{path.name}/{sheet.title}", [cell.value for cell in sheet[1]]
