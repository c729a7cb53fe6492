"""The desktop window, on a virtual screen and worked with a real pointer."""

import os
import subprocess
import sys
import time

import numpy as np
import pytest
from PIL import ImageGrab

import hullkit as hk
from hullkit.output.scenes.sessions import open_session
from hullkit_viewer.camera import Camera
from hullkit_viewer.controls import controls_of
from hullkit_viewer.painting import panel, sidebar

WIDTH, HEIGHT = 1440, 880
PATIENCE = 240  # seconds, for software rendering on a busy machine

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs X11")


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "the window did not answer"
        time.sleep(0.3)
    return found


def pixel_of(session, point):
    """Where the window draws a point of the ship."""
    frame, width = session.frame, WIDTH - sidebar.WIDTH
    height = HEIGHT - panel.HEADING - panel.footing(frame, width, 1, legend_rows=2).height
    right, up = Camera.fit("3d", frame, width / height).project((frame.to_earth @ (*point, 1))[None, :3])[0]
    return round(sidebar.WIDTH + (width + right * height) / 2), round(panel.HEADING + (1 - up) * height / 2)


def place_of(session, name, value=""):
    targets = sidebar.Sidebar(controls_of(session), HEIGHT).targets
    target = next(target for target in targets if (target.control.name, target.value) == (name, value))
    return round(target.x + 0.75 * target.width), round(target.y + target.height / 2)


def test_clicks_flood_and_restore(display, ship, child_environment, flood_pixels, tmp_path):
    environment, twin = child_environment | {"DISPLAY": display}, open_session(ship, afloat=True)
    hk.save_ship(ship, tmp_path / "ship.toml")

    def xdotool(*words):
        return subprocess.run(["xdotool", *map(str, words)], env=environment, capture_output=True, text=True).stdout

    def click_until(where, title):
        xdotool("mousemove", "--window", window, *where, "click", 1)
        until(lambda: title in xdotool("getwindowname", window))

    def water():
        screen = ImageGrab.grab((sidebar.WIDTH, panel.HEADING, WIDTH, HEIGHT - 230), xdisplay=display)
        return flood_pixels(screen)

    command = [sys.executable, "-m", "hullkit", "view", tmp_path / "ship.toml"]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as viewer:
        try:
            window = until(lambda: xdotool("search", "--name", "laden .* intact").strip() or viewer.poll() is not None)
            assert viewer.poll() is None, viewer.stderr.read()
            assert water().sum() < 50

            click_until(pixel_of(twin, (42, -6, 2)), "Wing flooded")
            twin.act("flood", "Wing")
            x, y = pixel_of(twin, (40, -6, 1.5))
            until(lambda: water()[y - panel.HEADING, x - sidebar.WIDTH])
            ImageGrab.grab(xdisplay=display).save(tmp_path / "window.png")

            before = water()
            xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x - 150, y + 20, "mouseup", 1)
            until(lambda: np.sum(water() != before) > 2000)
            assert "Wing flooded" in xdotool("getwindowname", window)  # a drag is no click

            click_until(place_of(twin, "flood", "Hold"), "The ship")
            click_until(place_of(twin, "restore"), "intact")
            click_until(place_of(twin, "heel"), "Held at 32°")
            xdotool("mousemove", x, y, "key", "q")
            assert viewer.wait(PATIENCE) == 0
            assert not [line for line in viewer.stderr if "compiling" not in line]
        finally:
            viewer.kill()


def test_with_no_display_the_error_offers_the_browser(ship, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    with pytest.raises(hk.HullkitError, match=r"no display.*--web"):
        hk.show(ship)


def test_a_display_without_opengl_does_not_crash(display, ship, monkeypatch, tmp_path):
    """The display is real, and its OpenGL drivers cannot be loaded."""
    for name in ("libGLX_mesa.so.0", "libGLX_indirect.so.0", "libGLX_nvidia.so.0"):
        (tmp_path / name).touch()
    monkeypatch.setenv("LD_LIBRARY_PATH", os.fspath(tmp_path))
    monkeypatch.setenv("DISPLAY", display)
    with pytest.raises(hk.HullkitError, match="apt install libgl1"):
        hk.show(ship)
