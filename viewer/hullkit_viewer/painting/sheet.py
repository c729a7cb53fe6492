"""A surface to paint on, with smooth edges."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from hullkit_viewer import palette

FINE = 2  # Pillow does not smooth shapes, so they are painted this much larger and shrunk


@cache
def _font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    """DejaVu Sans, which comes with matplotlib and covers most alphabets."""
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return ImageFont.truetype(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name, size)


class Sheet:
    """Positions are in points from the top left; the finished image has `scale` pixels to each."""

    def __init__(self, width: float, height: float, scale: float = 1.0, colour: str = palette.PAPER) -> None:
        self.width = width
        self.height = height
        self._k = FINE * scale
        self._image = Image.new("RGBA", (FINE * round(width * scale), FINE * round(height * scale)), colour)
        self._draw = ImageDraw.Draw(self._image)

    def finish(self) -> Image.Image:
        return self._image.reduce(FINE)

    def measure(self, text: str, size: float = 13, bold: bool = False) -> float:
        return _font(size * self._k, bold).getlength(text) / self._k

    def fitting(self, text: str, size: float, room: float, bold: bool = False) -> float:
        """The size, at most that given, at which a text that must not be cut short fits."""
        return min(size, max(int(2 * size * room / max(self.measure(text, size, bold), 1)) / 2, 5))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 13,
        colour: str = palette.INK,
        *,
        bold: bool = False,
        align: str = "l",
        room: float = 1e9,
        halo: bool = False,
    ) -> None:
        """One line with its middle at `y`, shortened if it is wider than `room`. `align` is l, m or r."""
        text = " ".join(text[:400].split())
        while len(text) > 1 and self.measure(text, size, bold) > room:
            text = text[: min(len(text) - 2, int(len(text) * 1.2 * room / self.measure(text, size, bold)))] + "…"
        font = _font(size * self._k, bold)
        stroke = round(2 * self._k * halo)
        where = x * self._k, y * self._k
        self._draw.text(where, text, colour, font, f"{align}m", stroke_width=stroke, stroke_fill=palette.PAPER)

    def paragraph(self, x: float, y: float, text: str, room: float, rows: int, size: float, colour: str) -> float:
        """At most `rows` lines; gives the `y` of the next."""
        lines: list[str] = []
        for word in text.split():
            if lines and (len(lines) == rows or self.measure(f"{lines[-1]} {word}", size) <= room):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        for row, line in enumerate(lines):
            self.text(x, y + 1.35 * size * row, line, size, colour, room=room)
        return y + 1.35 * size * len(lines)

    def box(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        fill: str | None,
        edge: str | None = None,
        radius: float = 0,
    ) -> None:
        corners = [value * self._k for value in (x, y, x + width, y + height)]
        self._draw.rounded_rectangle(corners, radius * self._k, fill, edge, round(self._k))

    def line(self, points: Sequence[tuple[float, float]], colour: str, width: float = 1) -> None:
        self._draw.line([(x * self._k, y * self._k) for x, y in points], colour, round(width * self._k), "curve")

    def polygon(self, points: Sequence[tuple[float, float]], colour: str) -> None:
        self._draw.polygon([(x * self._k, y * self._k) for x, y in points], colour)

    def disc(self, x: float, y: float, radius: float, colour: str, sector: tuple[float, float] = (0, 360)) -> None:
        corners = [value * self._k for value in (x - radius, y - radius, x + radius, y + radius)]
        self._draw.pieslice(corners, *sector, colour)
