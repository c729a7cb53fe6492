"""The web viewer, the notebook's and the offline page, in headless Chromium."""

import html
import io
import re
import signal
import socket
import subprocess
import sys
from contextlib import closing
from urllib.parse import urlsplit

import numpy as np
import pytest
from PIL import Image

import hullkit as hk
from hullkit.output.scenes import html_page
from hullkit.output.scenes.sessions import open_session
from hullkit_viewer.camera import Camera
from hullkit_viewer.web import WebViewer

expect = pytest.importorskip("playwright.sync_api").expect

NAMES = "</script><b>x</b><!--", "{{ 6 * 7 }} =1+1", "Lastrum Ø 3 &amp; 'a'"


def reading(page, label):
    return page.locator("dl div", has_text=label).locator("dd")


def picture(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return Image.open(io.BytesIO(page.locator(".stage").screenshot()))


def pixel_of(session, canvas, point):
    """Where Python's camera puts a point of the ship, which the page's own must agree with."""
    box, frame = canvas.bounding_box(), session.frame
    camera = Camera.fit(session.look.view, frame, box["width"] / box["height"])
    right, up = camera.project((frame.to_earth @ (*point, 1))[None, :3])[0]
    return {"x": round((box["width"] + right * box["height"]) / 2), "y": round((1 - up) * box["height"] / 2)}


def test_ticking_and_clicking_flood_the_ship(page, make_pontoon, flood_pixels, tmp_path):
    ship = make_pontoon(names=NAMES, title=NAMES[0])
    session, wing = open_session(ship, afloat=True), NAMES[1]
    with closing(WebViewer(session)) as viewer:
        asked = []
        page.on("request", lambda request: asked.append(urlsplit(request.url).hostname))
        page.goto(viewer.url)
        expect(reading(page, "Heel").first).to_have_text("0.00°")
        page.get_by_label(wing, exact=True).click()
        expect(reading(page, "Heel to starboard")).to_have_text(f"{hk.equilibrium(ship, 'laden', [wing]).heel:.2f}°")
        canvas = page.locator("canvas")
        water = pixel_of(session, canvas, (40, -6, 1.5))
        assert flood_pixels(picture(page))[water["y"], water["x"]]
        page.screenshot(path=tmp_path / "web.png")

        page.get_by_role("button", name="Play").click()
        expect(page.get_by_role("status")).to_contain_text("Flooding")
        page.get_by_label("Time", exact=True).press("End")
        expect(page.get_by_role("status")).to_contain_text("At rest")

        canvas.click(position=water)
        expect(page.locator(".caption")).to_have_text("laden · intact")
        expect(page.get_by_label(wing, exact=True)).not_to_be_checked()
        page.get_by_label("Loading", exact=True).select_option("light")
        expect(reading(page, "amidships")).to_have_text(f"{hk.equilibrium(ship, 'light').draft:.2f} m")
        page.get_by_label("Heel", exact=True).fill("-15")
        expect(reading(page, "Heel to port")).to_have_text("15.00°")
        page.get_by_role("button", name="Across").click()
        expect(page.get_by_text("Section at x = 30.00 m")).to_be_visible()

        page.reload()
        expect(page.locator("h1")).to_have_text(NAMES[0])
        assert set(NAMES) <= set(page.locator(".list label").all_inner_texts()) and not page.locator("b").count()
        assert set(asked) <= {"127.0.0.1", None}


def test_the_server_answers_only_on_loopback_and_to_its_secret(page, ship, monkeypatch):
    monkeypatch.setenv("TRAME_ARGS", "--host 127.0.0.2 --authKey wslink-secret")
    with closing(WebViewer(open_session(ship, afloat=True))) as viewer:
        port = urlsplit(viewer.url).port
        assert viewer._server._server.runner.addresses == [("127.0.0.1", port)]
        for query in ("", "?secret=wrong"):
            page.goto(viewer.url.partition("?")[0] + query)
            expect(page.get_by_text(re.compile(r"connect\(\)|Authentication"))).to_be_visible()
            assert "Pontoon" not in page.content()
        with pytest.raises(hk.HullkitError, match=f"Cannot serve on port {port}"):
            hk.show(ship, web=True, port=port)
    socket.create_server(("127.0.0.1", port)).close()


@pytest.mark.skipif(sys.platform == "win32", reason="it sends SIGINT")
def test_the_command_serves_until_interrupted(page, ship, child_environment, tmp_path):
    hk.save_ship(ship, tmp_path / "ship.toml")
    command = [sys.executable, "-m", "hullkit", "view", tmp_path / "ship.toml", "--web", "--flood", "Hold,Aft"]
    with subprocess.Popen(
        command,
        env=child_environment | {"BROWSER": "true"},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it ignored
    ) as server:
        try:
            page.goto(server.stdout.readline().split()[-1])
            expect(page.get_by_role("status")).to_have_text("The ship sinks")
            server.send_signal(signal.SIGINT)
            assert server.wait(120) == 0
            assert not [line for line in server.stderr if "compiling" not in line]
            expect(page.get_by_text("Connection closed")).to_be_visible()
            page.screenshot(path=tmp_path / "closed.png")
        finally:
            server.kill()


def test_a_notebook_gets_a_live_viewer_and_stays_free(page, ship, child_environment, tmp_path):
    pytest.importorskip("ipykernel")
    from jupyter_client.manager import start_new_kernel

    hk.save_ship(ship, tmp_path / "ship.toml")
    manager, kernel = start_new_kernel(startup_timeout=240, env=child_environment, cwd=str(tmp_path))
    try:
        outputs = []
        code = "import hullkit as hk; viewer = hk.show(hk.load_ship('ship.toml'))"
        assert kernel.execute_interactive(code, output_hook=outputs.append, timeout=600)["content"]["status"] == "ok"
        (cell,) = [out["content"]["data"]["text/html"] for out in outputs if out["msg_type"] == "display_data"]
        (tmp_path / "notebook.html").write_text(cell)
        page.goto((tmp_path / "notebook.html").as_uri())
        inner = page.frame_locator("iframe")
        inner.get_by_label("Side", exact=True).click()
        expect(reading(inner, "Heel to port")).to_have_text(f"{-hk.equilibrium(ship, 'laden', ['Side']).heel:.2f}°")
        assert kernel.execute_interactive("viewer.close()", timeout=120)["content"]["status"] == "ok"
    finally:
        kernel.stop_channels()
        manager.shutdown_kernel(now=True)


def test_the_exported_page_turns_offline(page, make_pontoon, flood_pixels, tmp_path):
    ship = make_pontoon(names=NAMES, title=NAMES[0])
    state = hk.equilibrium(ship, "laden", [NAMES[1]])
    hk.export(ship, tmp_path / "ship.html", state=state)
    page.context.set_offline(True)
    page.goto((tmp_path / "ship.html").as_uri())
    expect(reading(page, "Heel to starboard")).to_have_text(f"{state.heel:.2f}°")
    assert page.title() == NAMES[0] and NAMES[1] in page.locator(".caption").inner_text()
    before = flood_pixels(picture(page))
    page.screenshot(path=tmp_path / "offline.png")
    page.mouse.move(700, 300)
    page.mouse.down()
    page.mouse.move(560, 330)
    page.mouse.up()
    assert before.sum() > 3000 and np.sum(flood_pixels(picture(page)) != before) > 3000
    page.get_by_label("Flood water").click()
    expect(page.locator(".legend")).not_to_contain_text("Flood water")
    assert flood_pixels(picture(page)).sum() < 50


def test_the_container_ships_page_is_small_and_runs_in_a_sandboxed_frame(page, tmp_path):
    ship = hk.example("container")
    text = html_page(ship, hk.equilibrium(ship))
    assert len(text) < 3e6 and not re.search(r"(src|href)=[\"']http", text)
    frame = f'<iframe sandbox="allow-scripts" width="900" height="640" srcdoc="{html.escape(text)}"></iframe>'
    page.set_content(frame)
    inner = page.frame_locator("iframe")
    expect(inner.locator("[data-drawn]")).to_be_visible()
    seen = np.asarray(Image.open(io.BytesIO(inner.locator(".stage").screenshot())).convert("L"))
    page.screenshot(path=tmp_path / "embedded.png")
    assert (seen < 200).mean() > 0.05
