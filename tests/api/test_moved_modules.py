import importlib
import subprocess
import sys

import pytest

from hullkit_geometry.moved import MOVED_MODULES


@pytest.mark.parametrize("old_path", MOVED_MODULES)
def test_an_old_path_gives_what_its_new_modules_define(old_path):
    old = importlib.import_module(old_path)
    for home in MOVED_MODULES[old_path]:
        for name, value in vars(importlib.import_module(home)).items():
            if getattr(value, "__module__", None) == home and not name.startswith("_"):
                assert getattr(old, name) is value
    assert not hasattr(old, "never_there")


def test_a_module_does_not_hide_the_function_of_its_name():
    code = "import hullkit.stability.hydrostatics, hullkit as hk; print(type(hk.stability.hydrostatics).__name__)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "function"
