"""What real results hold: the kind of each attribute, the columns of each table and the names of the checks.

A place in a result is written as in Python, such as `.curve.table()` or `.stages[0].state`.
"""

import ast
import inspect
import numbers
import os
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Any

import numpy as np
import pandas as pd

import hullkit as hk
from release.classes import dotted, is_ours, members
from release.names import resolve

NOT_CALLED = ("plot", "solid", "solids", "figure")  # slow, and what they give belongs to another library
# Empty or not as the verdicts fall, which a correction may change.
BY_VERDICT = ("failures", "notes", "skipped", "unmet", "warnings")
# The part of a check's name that the sizing chooses: a profile, or the member that is closest to its limit.
_SIZED = re.compile(r"(?<=, )(FB|HP|L|T)\d+x\S+|(?<=Closest of ).*")
_STEP = re.compile(r"\.(\w+)(\(\))?|\[(\d+|'(?:[^'\\]|\\.)*')\]")


class Walk:
    """Looks at each attribute of a class once, and at the tables and checks of every call."""

    def __init__(self, leave_out: Sequence[str]) -> None:
        self.classes: set[type] = set()
        self._leave_out = leave_out
        self._seen: set[tuple[type, str]] = set()

    def record(self, result: Any) -> dict[str, Any]:
        found: dict[str, dict[str, Any]] = {"kinds": {}, "tables": {}, "checks": {}}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", hk.HullkitWarning)
            self._visit(result, "", found)
        return {name: part for name, part in found.items() if part}

    def _visit(self, value: Any, place: str, found: dict[str, dict[str, Any]]) -> None:
        if dotted(type(value)) in self._leave_out:
            found["kinds"][place] = "other"
            return
        found["kinds"][place] = _kind(value)
        if isinstance(value, pd.DataFrame):
            found["tables"][place] = _table(value)
        if place.endswith(BY_VERDICT):
            return
        if (names := _check_names(value)) and not _is_listed_above(place, found):
            found["checks"][place] = names
        if is_ours(type(value)):
            self.classes.add(type(value))
            self._visit_members(value, place, found)
        if isinstance(value, Mapping) and value and isinstance(key := next(iter(value)), str):
            self._visit(value[key], f"{place}[{key!r}]", found)
        elif type(value) in (list, tuple) and value:
            self._visit(value[0], f"{place}[0]", found)

    def _visit_members(self, value: Any, place: str, found: dict[str, dict[str, Any]]) -> None:
        own = {name: "attribute" for name in getattr(value, "__dict__", ()) if not name.startswith("_")}
        for name, member in sorted((own | members(type(value))).items()):
            is_new = (type(value), name) not in self._seen
            if name in NOT_CALLED or not (is_new or place == ""):
                continue
            if member != "attribute" and (member.startswith("class") or not _needs_no_argument(getattr(value, name))):
                continue
            step = f".{name}" if member == "attribute" else f".{name}()"
            try:
                inner = follow(value, step)
            except hk.HullkitError:  # it does not apply to this result
                continue
            if is_new or isinstance(inner, pd.DataFrame) or _check_names(inner):
                if inner is not None and not (isinstance(inner, tuple | list | dict) and not inner):
                    self._seen.add((type(value), name))
                self._visit(inner, place + step, found)


def follow(value: Any, place: str) -> Any:
    for name, called, index in _STEP.findall(place):
        value = getattr(value, name) if name else value[ast.literal_eval(index)]
        value = value() if called else value
    return value


def result_breaks(call: str, result: Any, old: dict[str, Any]) -> Iterator[str]:
    lost: list[str] = []
    for place, kind in old["kinds"].items():
        if any(place.startswith((f"{above}.", f"{above}[")) for above in lost):
            continue
        where = call + place
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", hk.HullkitWarning)
                value = follow(result, place)
            is_same_kind = _is_a(value, kind)
        except Exception as error:
            lost.append(place)
            yield f"{where} fails: {error!r}"
            continue
        if not is_same_kind:
            lost.append(place)
            yield f"{where} was {kind}, and is {_kind(value)}"
            continue
        if place in old.get("tables", ()):
            yield from (f"{where}: {item}" for item in _table_breaks(old["tables"][place], _table(value)))
        if place in old.get("checks", ()):
            today = _check_names(value)
            yield from (f"{where}: the check {name!r} is gone" for name in old["checks"][place] if name not in today)


def column_breaks(old: Sequence[str], new: Sequence[str]) -> Iterator[str]:
    yield from (f"the column {name!r} is gone" for name in old if name not in new)
    if [name for name in new if name in old] != [name for name in old if name in new]:
        yield f"the columns were in the order {list(old)}, and are {list(new)}"


def _table(frame: pd.DataFrame) -> dict[str, Any]:
    columns, units = [str(name) for name in frame.columns], frame.attrs.get("units", {})
    return {
        "columns": columns,
        "index": list(frame.index.names),
        "units": sorted(f"{name}: {unit}" for name, unit in units.items() if unit),
        "attrs": sorted(frame.attrs),
    }


def _table_breaks(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    yield from column_breaks(old["columns"], new["columns"])
    if old["index"] != new["index"]:
        yield f"the index was {old['index']}, and is {new['index']}"
    yield from (f"the unit {unit!r} is gone or changed" for unit in old["units"] if unit not in new["units"])
    yield from (f"attrs[{name!r}] is gone" for name in old["attrs"] if name not in new["attrs"])


def _check_names(value: Any) -> list[str]:
    if not (isinstance(value, tuple) or (is_ours(type(value)) and hasattr(value, "__iter__"))):
        return []
    return sorted({_SIZED.sub("…", item.name) for item in value if isinstance(item, hk.Check)})


def _is_listed_above(place: str, found: dict[str, dict[str, Any]]) -> bool:
    return place.endswith(".checks") and place.removesuffix(".checks") in found["checks"]


def _needs_no_argument(method: Any) -> bool:
    try:
        inspect.signature(method).bind()
    except TypeError:
        return False
    return True


# In the order in which they are tried.
_KINDS: dict[str, Any] = {
    "none": type(None),
    "flag": bool | np.bool_,
    "number": numbers.Number,
    "text": str,
    "path": os.PathLike,
    "table": pd.DataFrame,
    "series": pd.Series,
    "array": np.ndarray,
    "mapping": Mapping,
    "set": Set,
    "tuple": tuple,
    "list": list,
}


def _kind(value: Any) -> str:
    if is_ours(type(value)) and not type(value).__name__.startswith("_"):
        return dotted(type(value))
    return next((name for name, kind in _KINDS.items() if isinstance(value, kind)), "other")


def _is_a(value: Any, kind: str) -> bool:
    if kind in ("none", "other"):  # all that is known is that the attribute exists
        return True
    return isinstance(value, _KINDS.get(kind) or resolve(kind))
