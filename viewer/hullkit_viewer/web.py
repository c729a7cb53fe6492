"""The viewer in a browser or a notebook. trame carries the actions and frames; the browser does the drawing."""

from __future__ import annotations

import asyncio
import atexit
import contextlib
import secrets
import socket
import threading
import webbrowser
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import numpy as np
from trame.app import get_server
from trame.ui.html import DivLayout
from trame.widgets import client

from hullkit_geometry.errors import HullkitError
from hullkit_viewer import wire
from hullkit_viewer.controls import controls_of
from hullkit_viewer.page import BROWSER_FILES, SCRIPTS
from hullkit_viewer.session import BUSY, FRAMES_PER_SECOND, Session

LOOPBACK = "127.0.0.1"
NOTEBOOK_HEIGHT = 820


class WebViewer:
    """A running server. Its `url` holds a secret, without which no page or program can read or drive it."""

    def __init__(self, session: Session, port: int = 0) -> None:
        _check_free(port)
        self._session = session
        secret = secrets.token_urlsafe(24)
        # One worker keeps the actions in order, and the connection alive through a long calculation.
        self._worker = ThreadPoolExecutor(max_workers=1)
        started: Future[int] = Future()
        self._thread = threading.Thread(target=asyncio.run, args=[self._run(port, secret, started)], daemon=True)
        self._thread.start()
        self.url = f"http://{LOOPBACK}:{started.result()}/index.html?secret={secret}"
        atexit.register(self.close)

    def __repr__(self) -> str:
        return f"WebViewer({self.url.partition('?')[0]!r})"

    def _ipython_display_(self) -> None:
        """It is on view already; as a cell's last value it would otherwise print itself below."""

    def display(self) -> None:
        """Show the viewer under the notebook's current cell."""
        from IPython.display import IFrame, display

        frame = IFrame(self.url, "100%", NOTEBOOK_HEIGHT)._repr_html_()
        display({"text/html": frame, "text/plain": f"The viewer is at {self.url}"}, raw=True)

    def serve(self) -> None:
        """Open the browser, and wait for Ctrl+C."""
        print(f"The viewer is at {self.url}\nPress Ctrl+C to stop it.", flush=True)
        with contextlib.suppress(KeyboardInterrupt), contextlib.closing(self):
            webbrowser.open(self.url)
            while self._thread.is_alive():
                self._thread.join(0.2)  # on Windows, Ctrl+C does not end a longer wait

    def close(self) -> None:
        """Stop the server."""
        if self._thread.is_alive():
            asyncio.run_coroutine_threadsafe(self._server.stop(), self._loop)
            self._thread.join(10)
        self._worker.shutdown(wait=False)
        atexit.unregister(self.close)
        vars(self).pop("_session", None)  # trame keeps its servers, and through them this object, for ever

    async def _run(self, port: int, secret: str, started: Future[int]) -> None:
        try:
            self._loop = asyncio.get_running_loop()
            self._server = server = self._built_server(secret)
            server.controller.on_server_ready.add(lambda **_: started.set_result(server.port))
            quietly = {"open_browser": False, "show_connection_info": False, "disable_logging": True}
            await server.start(port, thread=True, backend="aiohttp", exec_mode="coroutine", timeout=0, **quietly)
        except Exception as cause:
            if started.done():
                raise
            started.set_exception(HullkitError(f"Cannot start the viewer's server: {cause}"))

    def _built_server(self, secret: str) -> Any:
        server = get_server(f"hullkit-{secrets.token_hex(4)}", client_type="vue3")
        # trame would take its address and key from the user's own command line and environment.
        options = server.cli.parse_known_args(["--host", LOOPBACK, f"--authKey={secret}"])
        server.cli.parse_known_args = lambda *_: options
        scripts = [f"hullkit/{name}" for name in (*SCRIPTS, "live.js")]
        files = {"serve": {"hullkit": str(BROWSER_FILES)}, "scripts": scripts, "styles": ["hullkit/viewer.css"]}
        server.enable_module(files)
        server.state.trame__title = "hullkit"
        server.trigger("setup")(lambda: {"style": wire.style(), "busy": BUSY, "rate": FRAMES_PER_SECOND})
        for name, job in (("act", self._act), ("name", self._space_on)):
            server.trigger(name)(self._in_worker(job))
        with DivLayout(server):  # no name of the user's ever enters a template
            client.ClientTriggers(mounted="window.showLive(trigger)")
        return server

    def _in_worker(self, job: Any) -> Any:
        async def run(*arguments: Any) -> Any:
            return await self._loop.run_in_executor(self._worker, job, *arguments)

        return run

    def _act(self, control: str, value: Any, held: list[str]) -> dict[str, Any]:
        if control == "click":
            value = self._space_on(value)
            control = "" if value is None else "flood"
        if control:
            self._session.act(control, value)
        return wire.message(self._session, controls_of(self._session), set(held))

    def _space_on(self, ray: list[list[float]]) -> str | None:
        return self._session.space_at(*np.array(ray, dtype=float))


def _check_free(port: int) -> None:
    try:
        socket.create_server((LOOPBACK, port)).close()
    except OSError as cause:
        raise HullkitError(
            f"Cannot serve on port {port}: {cause.strerror}. Leave the port out for a free one."
        ) from None
