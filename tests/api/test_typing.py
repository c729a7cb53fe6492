"""A type checker accepts the examples and the manual, and rejects misspelt options."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
START = """import hullkit as hk
ship = hk.example()
hull = ship.hull
"""
MISTAKES = [
    'hk.Hull.parametric("containr", lpp=100, beam=17, depth=9, draft=6)',
    'hk.Hull.parametric("container", lpp=100, beem=17, depth=9, draft=6)',
    'hk.gz_curve(ship, trim="fre")',
    "hk.powering.power(ship, 15, sea_margn=0.1)",
    "hk.resistance(ship, 15, blades=7)",
    'hk.Ship(hull, stability={"free_surfce": "moment"})',
    'hk.Ship(hull, type="tankr")',
    'hk.Compartment("Tank", kind="balast")',
    'hk.concept.freeboard(ship, type="C")',
    'hk.damage.damage_case(ship, None, "Hold4", rules="marpl")',
    "hk.subdivision_index(ship, person=100)",
    "hk.equilibrium(ship).drafts",
    'ship.compartments["Hold4"].permeabilty',
]
# The manual's blocks lean on one another, and often use one name for several things.
FRAGMENT_ERRORS = ("[name-defined]", "[no-redef]", "[used-before-def]", "[var-annotated]")


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """mypy's errors by file name, from one run."""
    folder = tmp_path_factory.mktemp("typing")
    (folder / "mistakes.py").write_text(START + "\n".join(MISTAKES) + "\n", encoding="utf-8")
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        blocks = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
        for number, block in enumerate(blocks if page.name != "api.md" else ()):
            name = f"manual_{page.stem.replace('-', '_')}_{number}.py"
            (folder / name).write_text(START + block, encoding="utf-8")
    files = [*folder.glob("*.py"), *(ROOT / "examples").glob("*.py")]
    options = ["--allow-untyped-defs", "--allow-redefinition", "--follow-imports=silent", "--no-warn-unused-ignores"]
    options += ["--cache-dir", ROOT / ".mypy_cache" / "manual"]
    run = subprocess.run([sys.executable, "-m", "mypy", *options, *files], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 1, run.stdout + run.stderr
    return [line for line in run.stdout.splitlines() if ": error: " in line]


def test_each_mistake_is_rejected(errors):
    lines = {int(found[1]) for line in errors if (found := re.search(r"mistakes\.py:(\d+)", line))}
    assert [code for number, code in enumerate(MISTAKES, START.count("\n") + 1) if number not in lines] == []


def test_the_manual_and_the_examples_are_accepted(errors):
    found = [line for line in errors if "mistakes.py" not in line and not line.endswith(FRAGMENT_ERRORS)]
    assert not found, "\n".join(found)
