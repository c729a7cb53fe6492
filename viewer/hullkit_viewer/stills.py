"""Pictures and films. They are rendered in a child process, because VTK crashes where OpenGL is missing."""

from __future__ import annotations

import pickle
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, atomic_path
from hullkit_viewer import opengl
from hullkit_viewer.frame import Frame
from hullkit_viewer.session import FRAMES_PER_SECOND

FILMS = (".gif", ".mp4")
HOLD_LAST = 2  # seconds


def write_still(frame: Frame, view: str, size: tuple[int, int], path: PathLike) -> None:
    if Path(path).suffix.lower() not in (".png", ".jpg", ".jpeg"):
        raise HullkitError(f"Cannot write a picture as {Path(path).name!r}: end the name in .png, .jpg, .gif or .mp4.")
    with atomic_path(path) as scratch, _render([frame], view, size) as (picture,), Image.open(picture) as image:
        image.save(scratch, optimize=True, quality=92)


def write_film(frames: Iterable[Frame], view: str, size: tuple[int, int], path: PathLike) -> None:
    write = _write_gif if Path(path).suffix.lower() == ".gif" else _mp4_writer()
    with atomic_path(path) as scratch, _render(list(frames), view, size) as pictures:
        write(pictures, scratch)


@contextmanager
def _render(frames: list[Frame], view: str, size: tuple[int, int]) -> Iterator[list[Path]]:
    with tempfile.TemporaryDirectory(prefix="hullkit-") as folder:
        pictures = [Path(folder, f"{number}.png") for number in range(len(frames))]
        opengl.render_in_child(pickle.dumps((frames, view, size, pictures)))
        yield pictures


def _read_picture(picture: Path) -> Image.Image:
    with Image.open(picture) as image:
        return image.convert("RGB")


def _write_gif(pictures: list[Path], path: Path) -> None:
    # One set of colours for the whole film, or flat areas would flicker.
    first = _read_picture(pictures[0])
    last = _read_picture(pictures[-1])
    both = Image.new("RGB", (first.width, 2 * first.height))
    both.paste(first)
    both.paste(last, (0, first.height))
    colours = both.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=2)
    images = [_read_picture(picture).quantize(palette=colours, dither=Image.Dither.NONE) for picture in pictures]
    durations = [1000 / FRAMES_PER_SECOND] * (len(images) - 1) + [1000 * HOLD_LAST]
    images[0].save(path, save_all=True, append_images=images[1:], duration=durations, loop=0)


def _mp4_writer() -> Callable[[list[Path], Path], None]:
    try:
        from imageio_ffmpeg import write_frames
    except ImportError:
        raise HullkitError("MP4 needs one more package: pip install imageio-ffmpeg. A .gif needs none.") from None

    def write(pictures: list[Path], path: Path) -> None:
        film = write_frames(
            str(path.resolve()), _read_picture(pictures[0]).size, fps=FRAMES_PER_SECOND, macro_block_size=2
        )
        film.send(None)
        for picture in pictures + pictures[-1:] * (HOLD_LAST * FRAMES_PER_SECOND):
            film.send(_read_picture(picture).tobytes())
        film.close()

    return write
