from pathlib import Path
from typing import Any, Literal

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, Flood, HullOptions, HullOrShip, LoadingName, open_ship, split_names


def view(
    ship: HullOrShip,
    /,
    *,
    loading: LoadingName = None,
    flood: Flood = "",
    heel: float | None = None,
    view: Literal["3d", "profile", "plan", "body"] = "3d",
    hide: str | None = None,
    section: str | None = None,
    curvature: bool = False,
    parent: str | None = None,
    draft: float | None = None,
    web: bool = False,
    port: int = 0,
    out: Path | None = None,
    options: HullOptions = AS_DRAWN,
) -> None:
    """Look at a ship in 3D, and flood it by clicking.

    Parameters
    ----------
    heel
        Hold the ship at this heel, in degrees to starboard.
    view
        Where to look from.
    hide
        Groups to leave out, such as containers,sea.
    section
        Cut the ship open, as in x=120.
    curvature
        Shade the hull by its Gaussian curvature.
    parent
        Another hull or ship to lay this one over.
    draft
        The design draught of a hull file.
    web
        Open it in the browser, which needs neither a display nor OpenGL.
    port
        The port for --web; a free one if 0.
    out
        Write a file instead: a picture (.png, .jpg), a page (.html) or a film of the flooding (.gif, .mp4).
    """
    subject = open_ship(ship, options, draft)
    choices: dict[str, Any] = {
        "loading": loading,
        "flooded": split_names(flood),
        "heel": heel,
        "view": view,
        "hide": None if hide is None else split_names(hide),
        "section": None if section is None else _section(section),
        "curvature": curvature,
        "parent": None if parent is None else open_ship(parent, options, draft),
    }
    if out is None:
        hk.show(subject, web=web, port=port, **choices)
        return
    if loading is None and subject.loadings and not (curvature or parent):
        choices["loading"] = next(iter(subject.loadings))
    if out.suffix.lower() in (".html", ".htm"):
        from hullkit.output.scenes import write_html

        write_html(subject, out, **choices)
    else:
        hk.screenshot(subject, out, **choices)
    print(f"Wrote {out}.")


def _section(text: str) -> tuple[str, float | str]:
    axis, _, where = (part.strip() for part in text.partition("="))
    if not where:
        raise hk.HullkitError(f"--section takes an axis and a position, such as x=120, not {text!r}.")
    try:
        return axis, float(where)
    except ValueError:
        return axis, where  # a bulkhead, deck or frame
