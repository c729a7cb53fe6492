import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import hullkit as hk
from hullkit.output.scenes.sessions import open_session
from hullkit_viewer.painting.panel import HEADING, footing
from hullkit_viewer.painting.sheet import Sheet

SMALL = 640, 360


def run_hullkit(environment, *arguments):
    command = [sys.executable, "-m", "hullkit", *map(str, arguments)]
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600, check=False)


def test_the_rendered_water_stands_at_the_reported_draughts(opengl, make_pontoon, flood_pixels, tmp_path):
    """Measured in the pixels of a profile, against the water's own length."""
    ship = make_pontoon(1000, names=("<b>x</b>", "$\\frac{$", "Lastrum Ø 3"), title="$x^$")
    state = hk.equilibrium(ship, "light", ["Hold"])
    hk.screenshot(ship, state, tmp_path / "a.png", view="profile", hide=["centres", "hull"], size=(1280, 720))
    image = Image.open(tmp_path / "a.png")
    assert image.size == (1280, 720)
    below = footing(open_session(ship, state).frame, 1280, 1).height
    rows, columns = np.nonzero(flood_pixels(image)[HEADING:-below])
    # The outline of the hold is blue too, but a pixel wide.
    solid = np.bincount(columns)
    depths = solid[solid > 10][4:-4]
    per_metre = (len(depths) + 8) / 24
    expected = [state.waterplane.draft_at(x) for x in (1010.5, 1033.5)]
    assert state.trim > 0.5 and len(rows)
    assert [depths[:12].mean(), depths[-12:].mean()] == pytest.approx(per_metre * np.array(expected), abs=3)


def test_a_bare_hull_with_no_state(opengl, tmp_path):
    hk.screenshot(hk.Hull.box(20, 5, 2), tmp_path / "new folder" / "a.jpg", size=SMALL)
    middle = np.asarray(Image.open(tmp_path / "new folder" / "a.jpg").convert("L"))[100:220, 160:480]
    assert (middle < 225).mean() > 0.3


def test_a_gif_shows_the_water_rising(opengl, ship, flood_pixels, tmp_path):
    history = hk.damage.flood_in_time(ship, "light", {"Hold": 2.0})
    hk.screenshot(ship, history, tmp_path / "a.gif", size=(400, 226))
    film, water = Image.open(tmp_path / "a.gif"), []
    for number in (0, film.n_frames // 4, film.n_frames - 1):
        film.seek(number)
        water.append(flood_pixels(film).sum())
    assert film.n_frames > 10 and water[0] < water[1] < water[2]


def test_an_mp4_from_the_command_line(opengl, ship, cli, flood_pixels, tmp_path, monkeypatch):
    ffmpeg = pytest.importorskip("imageio_ffmpeg")
    monkeypatch.setattr("hullkit.output.scenes.timelines.FRAMES", 3)
    hk.save_ship(ship, tmp_path / "ship.toml")
    assert cli("view", tmp_path / "ship.toml", "--flood", "Wing", "--out", tmp_path / "a.mp4").status == 0
    about, first, *_, last = ffmpeg.read_frames(str(tmp_path / "a.mp4"))
    dry, wet = (flood_pixels(Image.frombytes("RGB", about["size"], frame)).sum() for frame in (first, last))
    assert wet > dry + 5000


@pytest.mark.skipif(sys.platform != "linux", reason="it hides Linux's libraries")
def test_without_opengl_there_is_advice_and_no_crash(ship, child_environment, tmp_path):
    """Empty files stand first on the loader's path, so that these libraries really cannot be loaded."""
    for name in ("EGL.so", "EGL.so.1", "OSMesa.so", "OSMesa.so.6", "OSMesa.so.8"):
        (tmp_path / f"lib{name}").touch()
    environment = child_environment | {"LD_LIBRARY_PATH": str(tmp_path)}
    hk.save_ship(ship, file := tmp_path / "ship.toml")
    (picture := tmp_path / "a.png").write_text("the old picture")
    done = run_hullkit(environment, "view", file, "--out", picture)
    assert done.returncode == 2 and "apt install" in done.stderr and "Traceback" not in done.stderr
    assert picture.read_text() == "the old picture" and not list(tmp_path.glob(".*"))
    assert run_hullkit(environment, "view", file, "--out", tmp_path / "a.html").returncode == 0
    assert (tmp_path / "a.html").stat().st_size > 10_000


def test_a_wrong_suffix_or_size_is_refused(ship, tmp_path):
    with pytest.raises(hk.HullkitError, match=r"end the name in \.png"):
        hk.screenshot(ship, None, tmp_path / "a.bmp")
    with pytest.raises(hk.HullkitError, match="between 200 and 4096"):
        hk.screenshot(ship, None, tmp_path / "a.png", size=(9000, 9000))
    with pytest.raises(hk.HullkitError, match="no flooding to play"):
        hk.screenshot(ship, None, tmp_path / "a.gif")
    assert not list(tmp_path.iterdir())


def test_a_long_name_stays_in_its_room():
    sheet = Sheet(300, 30)
    sheet.text(0, 15, "Water ballast wing tank\nnumber three " * 50, room=120)
    inked = np.flatnonzero((np.asarray(sheet.finish().convert("L")) < 200).any(axis=0))
    assert 100 < inked.max() <= 120
