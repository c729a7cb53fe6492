"""The viewer's public functions."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from hullkit.model.ship import Ship
from hullkit.output.scenes.sessions import Options, State, open_session
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike, write_text
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import items, within
from hullkit_viewer import opengl, page, stills
from hullkit_viewer.composing import compose, visible

if TYPE_CHECKING:
    from hullkit_viewer.web import WebViewer


def show(
    ship: Ship | Hull, state: State | None = None, *, web: bool | None = None, port: int = 0, **options: Unpack[Options]
) -> WebViewer | None:
    """Open the viewer, in which a click floods a compartment.

    It returns when the window is closed or the server interrupted. In Jupyter it appears under the cell and returns at
    once.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    state
        A result of `equilibrium`, `damage_case`, `flood_in_time` or a damage study. With neither that nor an option
        that says otherwise, the ship floats in its first loading condition.
    web
        True for the browser, False for a window. By default a window, except in Jupyter.
    port
        On which to serve the browser. By default a free one.
    **options
        Those of `screenshot`.

    Returns
    -------
    WebViewer or None
        In Jupyter, a handle with `url` and `close()`; otherwise None.
    """
    session = open_session(ship, state, afloat=True, **options)
    in_notebook = _in_notebook()
    if not (in_notebook if web is None else web):
        if port:
            warn("port is not used by the viewer's window. Add web=True to serve it in the browser.")
        opengl.require_window()
        from hullkit_viewer.window import Window

        Window(session).run()
        return None
    from hullkit_viewer.web import WebViewer

    viewer = WebViewer(session, round(within("port", port, 0, 65535)))
    if in_notebook:
        viewer.display()
        return viewer
    viewer.serve()
    return None


def screenshot(
    ship: Ship | Hull,
    state: State | PathLike | None = None,
    path: PathLike | None = None,
    *,
    size: tuple[int, int] = (1600, 900),
    **options: Unpack[Options],
) -> None:
    """Write a picture of the ship, or a film of its flooding. It needs no display.

    Call it as `screenshot(ship, state, path)`, or with no state as `screenshot(ship, path)`.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    state
        A result of `equilibrium`, `damage_case`, `flood_in_time` or a damage study. With neither that nor a case to
        solve, the arrangement is drawn out of the water.
    path
        The file: .png or .jpg for a picture, .gif or .mp4 for a film.
    size
        Width and height in pixels, each from 200 to 4096.
    **options
        In place of a state, `loading`, `flooded` and `heel` [°] name a case to solve, which may be one that sinks; a
        flooding is that of `damage_case`. `view` is "3d", "profile", "plan" or "body". `hide` lists groups, such as
        "containers". `section` is an axis and a position [m], such as ("x", 120). `curvature` shades the hull by its
        Gaussian curvature, `parent` lays it over another hull, and `solids` maps names to CadQuery shapes or trimeshes
        to draw with it.
    """
    if path is None and isinstance(state, str | os.PathLike):
        path = state
        state = None
    if path is None:
        raise HullkitError('screenshot needs a file to write, as in hk.screenshot(ship, "ship.png").')
    width, height = (round(within("size", n, 200, 4096)) for n in items("size", size, 2, "(width, height) in pixels"))
    session = open_session(ship, state, **options)
    look = session.look
    if Path(path).suffix.lower() in stills.FILMS:
        timeline = session.timeline or session.source.timeline(session.case)
        frames = (compose(session.shapes, timeline.at(index), look) for index in range(len(timeline.times)))
        stills.write_film((visible(frame, look.hidden) for frame in frames), look.view, (width, height), path)
    else:
        stills.write_still(visible(session.frame, look.hidden), look.view, (width, height), path)


def html_page(ship: Ship | Hull, state: Any = None, **options: Unpack[Options]) -> str:
    """One self-contained page on which the ship can be turned, with no Python and no network."""
    return page.offline_page(open_session(ship, state, **options))


def write_html(ship: Ship | Hull, path: PathLike, state: Any = None, **options: Unpack[Options]) -> None:
    write_text(path, html_page(ship, state, **options))


def _in_notebook() -> bool:
    """Spyder's console is a kernel too, but it cannot show a page."""
    ipython = None if "spyder_kernels" in sys.modules else sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
