"""The process that may crash in the user's stead: it renders stills, or tries to open a window."""

from __future__ import annotations

import os
import pickle
import sys
import traceback
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from hullkit_viewer.camera import Camera
from hullkit_viewer.frame import Frame
from hullkit_viewer.opengl import NO_OPENGL, PYTHON_ERROR
from hullkit_viewer.painting.panel import footing, heading

LAYOUT = 1280, 720  # points; a larger picture is the same one, finer
SUPERSAMPLING = 2


def render(frames: list[Frame], view: str, size: tuple[int, int], paths: list[Path]) -> None:
    from hullkit_viewer.render_window import RenderWindow

    scale = min(size[0] / LAYOUT[0], size[1] / LAYOUT[1])
    width = size[0] / scale
    strips = [(heading(frame, width, scale), footing(frame, width, scale)) for frame in frames]
    height = size[1] - strips[0][0].height - max(below.height for _, below in strips)
    stage = RenderWindow(
        (SUPERSAMPLING * size[0], SUPERSAMPLING * height), off_screen=True, scale=SUPERSAMPLING * scale
    )
    whole = replace(frames[-1], outline=np.concatenate([frame.outline for frame in frames]))
    camera = Camera.fit(view, whole, size[0] / height)
    for frame, (above, below), path in zip(frames, strips, paths, strict=True):
        stage.show(frame)
        stage.aim(camera)
        picture = Image.new("RGB", size, "white")
        picture.paste(above)
        picture.paste(stage.image().reduce(SUPERSAMPLING), (0, above.height))
        picture.paste(below, (0, size[1] - below.height))
        picture.save(path, compress_level=1)


def has_opengl(on_screen: bool) -> bool:
    try:
        import vtkmodules.vtkRenderingOpenGL2  # noqa: F401
        from vtkmodules.vtkRenderingCore import vtkRenderWindow
    except ImportError:  # a system library is missing
        return False
    window = vtkRenderWindow()
    # With no display VTK falls back to a window that nobody can see.
    if on_screen and window.GetClassName() in ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow"):
        return False
    window.SetOffScreenRendering(True)
    return bool(window.SupportsOpenGL())


def main(task: str) -> int:
    try:
        job = pickle.load(sys.stdin.buffer) if task == "render" else None
        if not has_opengl(on_screen=job is None):
            return NO_OPENGL
        if job is not None:
            render(*job)
    except Exception:
        print(traceback.format_exc(), flush=True)
        return PYTHON_ERROR
    return 0


if __name__ == "__main__":
    os._exit(main(sys.argv[1]))  # some drivers crash while Python tidies up
