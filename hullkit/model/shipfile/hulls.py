"""The `[hull]` table."""

import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hullkit.model.shipfile.keys import as_list, as_table, call, check_keys, inside
from hullkit.model.values import one_of
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import write_text
from hullkit_geometry.forms.registry import find_form, make_hull
from hullkit_geometry.hull import Hull
from hullkit_geometry.importing.loader import load_hull
from hullkit_geometry.keywords import respelled

# The only methods that a file can name.
VARIATIONS = ("lackenby", "one_minus_prismatic", "swung", "scaled")


def read_hull(table: Any, folder: Path) -> Hull:
    keys = _respelled_table(table, "[hull]")
    steps = as_list(keys.pop("variations", []), "hull.variations")
    if ("form" in keys) == ("file" in keys):
        check_keys({key: 0 for key in keys if key.lower().startswith(("fo", "fi", "fr"))}, ("form", "file"), "[hull]")
        raise HullkitError('[hull] needs either form = "container" with its particulars, or file = "hull.stl".')
    if "file" in keys:
        path = beside(folder, keys.pop("file"), "hull.file")
        hull = call(load_hull, keys, "[hull]", ["variations"], path=path)
    else:
        hull = _hull_of_form(keys.pop("form"), keys)
    for step in steps:
        keys = _respelled_table(step, "[[hull.variations]]")
        method = one_of("variation method", keys.pop("method", ""), VARIATIONS)
        hull = call(getattr(hull, method), keys, "[[hull.variations]]")
    return hull


def _respelled_table(table: Any, where: str) -> dict[str, Any]:
    keys = as_table(table, where)
    with inside(where):
        return respelled(keys)


def _hull_of_form(name: Any, particulars: dict[str, Any]) -> Hull:
    with inside("[hull]"):
        form = find_form(name)
    check_keys(particulars, [*form.particulars, "variations"], "[hull]")
    for key in form.needed:
        if key not in particulars:
            raise HullkitError(f"The key {key!r} is missing from [hull].")
    with inside("[hull]"):
        return make_hull(name, particulars)


def beside(folder: Path, name: Any, where: str) -> Path:
    """A file that the ship file names, on whichever system the name was typed."""
    if not isinstance(name, str):
        raise HullkitError(f"{where} must be a file name in quotes, not {name!r}.")
    return folder / Path(name.replace("\\", "/")).expanduser()


def written_hull(hull: Hull, folder: Path, sidecar: Callable[[str, str], Path]) -> dict[str, Any]:
    """The hull's recipe if that still makes this very hull; otherwise its mesh, in a file of its own."""
    if hull.recipe:
        keys = dict(hull.recipe.keys)
        if hull.recipe.steps:
            keys["variations"] = list(hull.recipe.steps)
        if "file" not in keys:
            return keys
        if _still_makes(hull, keys):
            return keys | {"file": _relative(Path(keys["file"]), folder)}
    # OBJ keeps the indices and every digit, which STL does not.
    lines = [f"v {x!r} {y!r} {z!r}\n" for x, y, z in hull.body.vertices.tolist()]
    lines += [f"f {a} {b} {c}\n" for a, b, c in (hull.body.faces + 1).tolist()]
    text = "".join(lines)
    path = sidecar(text, ".obj")
    write_text(path, text)
    keys = {"file": path.name, "units": "m", "half": False, "lpp": hull.lpp}
    return keys | ({} if hull.draft is None else {"draft": hull.draft})


def _still_makes(hull: Hull, keys: dict[str, Any]) -> bool:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the user has heard of these repairs already
        try:
            return read_hull(keys, Path()) == hull
        except HullkitError:
            return False


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return path.as_posix()
