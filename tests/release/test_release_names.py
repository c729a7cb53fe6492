"""Public names, classes and old module paths are as each release left them."""

import json
import subprocess
import sys
import typing

import pytest

import hullkit as hk
from release.calls import ANNOTATED_ONLY
from release.classes import class_breaks
from release.keys import key_breaks
from release.names import name_breaks, resolve
from release.records import read, releases

pytestmark = pytest.mark.parametrize("release", releases(), ids=lambda folder: folder.name)

FIRST_IMPORTS = (
    "hullkit.stability.buoyancy.hydrostatics",
    "hullkit.model.sections.stability.StabilityData",
    "hullkit.checks.Check",
    "hullkit_geometry.hull.Hull",
)
FRESH_IMPORT = """
import importlib, pickle, sys
module, _, name = sys.argv[1].rpartition(".")
old = getattr(importlib.import_module(module), name)
assert pickle.loads(pickle.dumps(old)) is old
for public in sys.argv[2:]:
    package, _, name = public.rpartition(".")
    assert getattr(importlib.import_module(package), name) is old, public
"""
EVERY_MODULE_FIRST = """
import contextlib, importlib, json, pkgutil, sys
import hullkit
names, old_modules = json.load(sys.stdin)
for module in [*(item.name for item in pkgutil.walk_packages(hullkit.__path__, "hullkit.")), *old_modules]:
    with contextlib.suppress(ImportError):
        if not module.endswith("__main__"):
            importlib.import_module(module)
for name in names:
    value = hullkit
    for part in name.split(".")[1:]:
        value = getattr(value, part, None)
    if not callable(value):
        print(name, "is", value)
"""


def old_paths(release):
    defined = {item["defined"] for item in read(release, "names").values() if "defined" in item}
    pickled = {name for item in read(release, "pickles").values() for name in item["names"]}
    return sorted(defined | pickled | set(read(release, "classes")))


def test_public_names_keep_their_kinds_and_signatures(release):
    keywords = read(release, "keywords")
    breaks = [
        item
        for name, old in read(release, "names").items()
        for item in name_breaks(name, old, keywords.get(name.rpartition(".")[2], ()))
    ]
    assert not breaks, "\n".join(breaks)


def test_classes_keep_their_members_constructors_and_protocols(release):
    keywords = {f"hullkit_geometry.hull.Hull.{name}": given for name, given in read(release, "keywords").items()}
    public = {record.get("defined") for record in read(release, "names").values()}
    classes = read(release, "classes").items()
    breaks = [item for name, old in classes for item in class_breaks(name, old, keywords, name in public)]
    assert not breaks, "\n".join(breaks)


def test_the_viewer_keeps_its_options(release):
    breaks = []
    for name in ANNOTATED_ONLY:
        function = getattr(hk, name)
        annotations = function.__annotations__
        accepted = set(annotations)
        for annotation in annotations.values():
            if "Unpack[" in str(annotation):
                unpacked = (
                    eval(annotation, vars(sys.modules[function.__module__]))
                    if isinstance(annotation, str)
                    else annotation
                )
                accepted |= set(typing.get_args(unpacked)[0].__annotations__)
        breaks += [f"{name}({key}=) is gone" for key in read(release, "keywords")[name] if key not in accepted]
    assert not breaks, "\n".join(breaks)


def test_settings_tables_and_requirements_keep_their_keys(release):
    breaks = list(key_breaks(read(release, "keys")))
    assert not breaks, "\n".join(breaks)


def test_old_module_paths_give_the_same_objects(release):
    found, breaks = {}, []
    for path in old_paths(release):
        try:
            found[path] = resolve(path)
        except (ImportError, AttributeError) as error:
            breaks.append(f"{path} cannot be imported: {error}")
    for name, old in read(release, "names").items():
        try:
            if old.get("defined") in found and found[old["defined"]] is not resolve(name):
                breaks.append(f"{old['defined']} is not {name}")
        except (ImportError, AttributeError) as error:
            breaks.append(f"{name} cannot be imported: {error}")
    assert not breaks, "\n".join(breaks)


@pytest.mark.parametrize("path", FIRST_IMPORTS)
def test_an_old_path_can_be_the_first_import(release, path):
    public = [name for name, old in read(release, "names").items() if old.get("defined") == path]
    done = subprocess.run([sys.executable, "-c", FRESH_IMPORT, path, *public], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_no_submodule_hides_a_function_of_its_name(release):
    names = [name for name, old in read(release, "names").items() if old["in_all"] and old["kind"] == "function"]
    modules = sorted({path.rpartition(".")[0] for path in old_paths(release) if not path.startswith("hullkit_viewer")})
    given = json.dumps([names, modules])
    done = subprocess.run([sys.executable, "-c", EVERY_MODULE_FIRST], input=given, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert not done.stdout, done.stdout
