"""Ship files, requirements files and study stores that a release wrote mean the same today."""

import shutil
import tomllib

import pytest

import hullkit as hk
from release.measures import differences, measured
from release.records import RECORDS, entries, read, releases
from release.stored import study_rows, study_script


@pytest.mark.parametrize(("release", "name"), entries("ships"))
def test_a_ship_file_gives_the_same_ship(release, name):
    ship = hk.load_ship(RECORDS / release / "ships" / name)
    breaks = list(differences(read(RECORDS / release, "ships")[name], measured(ship)))
    assert not breaks, "\n".join(breaks)


@pytest.mark.parametrize("release", releases(), ids=lambda folder: folder.name)
def test_a_requirements_file_gives_the_same_requirements(release):
    from hullkit.study.designing.requirements import load_requirements

    written = tomllib.loads((release / "requirements.toml").read_text(encoding="utf-8"))
    del written["version"]
    breaks = list(differences(written, load_requirements(release / "requirements.toml").written()))
    assert not breaks, "\n".join(breaks)


@pytest.mark.parametrize(("release", "name"), entries("studies"))
def test_a_study_store_is_read_and_resumed(release, name, tmp_path):
    script, rows = study_script(RECORDS / release / "studies"), read(RECORDS / release, "studies")[name]
    store = shutil.copytree(RECORDS / release / "studies" / name, tmp_path / name)

    table = hk.study.load_study(store)
    assert not list(differences(rows, study_rows(table)))
    assert hk.study.rebuild(script.build, table.loc[1]).draft == rows["draft"][1]

    resumed = script.sweep(name, store)
    assert script.EVALUATED == []
    assert not list(differences(rows, study_rows(resumed)))

    script.sweep(name, tmp_path / "empty")
    assert rows["draft"] == script.EVALUATED
