import importlib
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import hullkit as hk
import reference

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_importing_loads_nothing_heavy():
    code = "import sys, hullkit; hullkit.hydrostatics(hullkit.Hull.box(2, 1, 1), 0.5); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "hullkit_geometry" in loaded
    assert not loaded & {"cadquery", "pyvista", "matplotlib"}


def test_every_public_name_exists_and_is_documented():
    packages = [hk, *(value for name in hk.__all__ if isinstance(value := getattr(hk, name), type(hk)))]
    for package in packages:
        for name in importlib.import_module(package.__name__).__all__:
            assert getattr(package, name).__doc__, f"{package.__name__}.{name}"


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.stem)
def test_the_docs_name_only_what_exists(page):
    text = page.read_text(encoding="utf-8")
    for link in re.findall(r"\]\((?!https?:)([^)#]+)", text):
        assert (page.parent / link).exists(), link
    for first, second in re.findall(r"\bhk\.(\w+)(?:\.(\w+))?", text):
        found = getattr(hk, first)
        assert not second or not isinstance(found, type(hk)) or hasattr(found, second), f"hk.{first}.{second}"


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    code = "import sys, hullkit.cli.main as cli; print(cli.__file__); sys.exit(cli.main(['demo', '--out', 'out']))"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment).decode(
        errors="replace"
    )
    assert printed.startswith(str(tmp_path / "site"))
    assert "Flood water in Hold4" in printed
    assert {"ship.step", "hull.stl", "capacities.csv", "report.html"} <= {
        path.name for path in (tmp_path / "out").iterdir()
    }
    assert "verdict error" not in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_the_api_reference_is_up_to_date():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "run scripts/reference.py"
