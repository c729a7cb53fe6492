"""Line drawings to scale, which go to PNG, PDF and DXF from one description."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from hullkit_geometry.files import PathLike, atomic_path
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK = "#1F2933"
SHEET = 16.0, 11.0  # the largest page in inches, which is about A3
Align = Literal["left", "center", "right"]


@dataclass(frozen=True, eq=False)
class Line:
    points: Floats
    layer: str
    colour: str
    width: float
    dashed: bool


@dataclass(frozen=True, eq=False)
class Area:
    rings: tuple[Floats, ...]
    layer: str
    colour: str


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    height: float
    align: Align
    angle: float
    colour: str


@dataclass
class Drawing:
    """Lines, areas and labels on one sheet. All coordinates and text heights are metres at full size."""

    lines: list[Line] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def line(
        self, points: ArrayLike, layer: str = "outline", colour: str = INK, width: float = 0.7, dashed: bool = False
    ) -> None:
        """A polyline of (n, 2) points; `width` is in printer's points."""
        self.lines.append(Line(np.asarray(points, dtype=float), layer, colour, width, dashed))

    def area(self, rings: list[ArrayLike], colour: str, layer: str = "fill") -> None:
        """A filled outline. Further rings that run the other way round are holes."""
        self.areas.append(Area(tuple(np.asarray(ring, dtype=float) for ring in rings), layer, colour))

    def label(
        self, text: str, x: float, y: float, height: float, align: Align = "center", angle: float = 0, colour: str = INK
    ) -> None:
        self.labels.append(Label(" ".join(text.split()), x, y, height, align, angle, colour))

    def plot(self, path: PathLike | None = None) -> Figure:
        """The drawing as a figure, also saved if `path` is given: .png, .pdf, .svg, or .dxf in metres."""
        from hullkit.core.plotting import finish

        if path is not None and Path(path).suffix.lower() == ".dxf":
            self._write_dxf(path)
            path = None
        return finish(self._figure(), path)

    def _extent(self) -> tuple[Floats, Floats]:
        points = [line.points for line in self.lines] + [ring for area in self.areas for ring in area.rings]
        for label in self.labels:
            start = {"left": 0, "center": -0.5, "right": -1}[label.align]
            along = text_width(label.text, label.height) * np.array(
                [np.cos(np.radians(label.angle)), np.sin(np.radians(label.angle))]
            )
            points.append(np.array([(label.x, label.y) + share * along for share in (start, start + 1)]))
        everything = np.vstack(points)
        margin = 0.025 * np.ptp(everything, axis=0).max()
        return everything.min(axis=0) - margin, everything.max(axis=0) + margin

    def _figure(self) -> Figure:
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path as Outline

        from hullkit.core.plotting import Plot

        low, high = self._extent()
        inches_per_metre = float(np.min(SHEET / (high - low)))
        figure = Plot(figsize=tuple((high - low) * inches_per_metre))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        axes.set_axis_off()
        for area in self.areas:
            outline = Outline.make_compound_path(*(Outline([*ring, ring[0]], closed=True) for ring in area.rings))
            axes.add_artist(PathPatch(outline, facecolor=area.colour, linewidth=0))
        for line in self.lines:
            axes.plot(*line.points.T, color=line.colour, linewidth=line.width, linestyle="--" if line.dashed else "-")
        for label in self.labels:
            axes.text(
                label.x, label.y, label.text, fontsize=label.height * inches_per_metre * 72 / 0.73, color=label.colour,
                ha=label.align, va="center", rotation=label.angle, rotation_mode="anchor", parse_math=False,
            )  # fmt: skip
        return figure

    def _write_dxf(self, path: PathLike) -> None:
        import ezdxf
        from ezdxf.enums import TextEntityAlignment

        document = ezdxf.new(setup=["linetypes"], units=ezdxf.units.M)
        space = document.modelspace()
        for layer in {"text", *(item.layer for item in (*self.lines, *self.areas))}:  # type: ignore[attr-defined]
            document.layers.add(layer)
        for area in self.areas:
            hatch = space.add_hatch(dxfattribs={"layer": area.layer, "true_color": int(area.colour[1:], 16)})
            for ring in area.rings:
                hatch.paths.add_polyline_path(ring.tolist())
        for line in self.lines:
            # Ink keeps the layer's colour, which shows on a dark background as well as a light one.
            style = {} if line.colour == INK else {"true_color": int(line.colour[1:], 16)}
            attributes = {"layer": line.layer, "linetype": "DASHED" if line.dashed else "CONTINUOUS", **style}
            space.add_lwpolyline(line.points.tolist(), dxfattribs=attributes)
        for label in self.labels:
            text = space.add_text(label.text, height=label.height, rotation=label.angle, dxfattribs={"layer": "text"})
            text.set_placement((label.x, label.y), align=TextEntityAlignment[f"MIDDLE_{label.align.upper()}"])
        with atomic_path(path) as scratch:
            document.saveas(scratch)


def text_width(text: str, height: float) -> float:
    """About how long a label is, given the height of its capitals."""
    return 0.82 * height * len(text)
