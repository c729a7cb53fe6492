"""Line drawings to scale, which go to PNG, PDF and DXF from one description."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit_geometry.files import PathLike, atomic_path
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INK = "#1F2933"
SHEET = 16.0, 11.0  # the largest page in inches, which is about A3
CAPITAL_HEIGHT = 0.73  # of the font's size
THINNEST_LINES = 0.5  # of their width on the sheet, however small the axes
ON_AXES = "_drawing"  # the label of a drawing's artists, which legends leave out
Align = Literal["left", "center", "right"]
LABEL_START = {"left": 0.0, "center": -0.5, "right": -1.0}  # from the label's point, as a fraction of its length


@dataclass(frozen=True, eq=False)
class Line:
    points: Floats
    layer: str
    colour: str
    width: float
    dashed: bool

    def __repr__(self) -> str:
        return f"<Line of {len(self.points)} points on layer {self.layer!r}>"


@dataclass(frozen=True, eq=False)
class Area:
    rings: tuple[Floats, ...]
    layer: str
    colour: str

    def __repr__(self) -> str:
        return f"<Area of {len(self.rings)} rings on layer {self.layer!r}>"


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    height: float
    align: Align
    angle: float
    colour: str

    def __repr__(self) -> str:
        return f"<Label {self.text!r} at ({self.x:.3f}, {self.y:.3f}) m>"


@dataclass
class Drawing(Result):
    """Lines, areas and labels on one sheet. All coordinates and text heights are metres at full size.

    Attributes
    ----------
    lines
        The polylines, each with its `points` [m] and its `layer`.
    areas
        The filled outlines, each with its `rings` [m] and its `layer`.
    labels
        The texts, each with its position and height [m].
    title
        What the drawing shows. It heads the printed summary, and is not drawn.
    """

    lines: list[Line] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    title: str = "Drawing"

    def line(
        self, points: ArrayLike, layer: str = "outline", colour: str = INK, width: float = 0.7, dashed: bool = False
    ) -> None:
        """Add a polyline.

        Parameters
        ----------
        points
            Its (n, 2) corners [m].
        layer
            Its layer in a DXF file.
        colour
            As "#RRGGBB".
        width
            Its thickness on the sheet [pt].
        dashed
            Whether it is dashed.
        """
        self.lines.append(Line(np.asarray(points, dtype=float), layer, colour, width, dashed))

    def area(self, rings: Sequence[ArrayLike], colour: str, layer: str = "fill") -> None:
        """Add a filled outline.

        Parameters
        ----------
        rings
            The (n, 2) corners of each ring [m]. Further rings that run the other way round are holes.
        colour
            As "#RRGGBB".
        layer
            Its layer in a DXF file.
        """
        self.areas.append(Area(tuple(np.asarray(ring, dtype=float) for ring in rings), layer, colour))

    def label(
        self, text: str, x: float, y: float, height: float, align: Align = "center", angle: float = 0, colour: str = INK
    ) -> None:
        """Add one line of text.

        Parameters
        ----------
        text
            The words, which are drawn as they are.
        x, y
            Its point on the sheet [m], at half the text's height.
        height
            The height of its capitals [m].
        align
            Which part of the text lies at the point.
        angle
            Anticlockwise from level [°].
        colour
            As "#RRGGBB".
        """
        self.labels.append(Label(" ".join(text.split()), x, y, height, align, angle, colour))

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the sheet to scale.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in, or a .dxf file for the drawing itself, in metres.
        ax
            Axes of your own to draw on, in metres. The text keeps its size in metres as the axes are resized or zoomed.
            A second drawing goes below the first.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.core.plotting import finish, new_figure

        if ax is None:
            figure = self._sheet()
        else:
            figure, axes = new_figure(ax=ax)
            self._draw_on(axes)
        if path is not None and Path(path).suffix.lower() == ".dxf":
            self._write_dxf(path)
            return figure
        return finish(figure, path)

    def _summary(self) -> Iterator[Block]:
        low, high = self._extent()
        width, height = (high - low).tolist()
        yield Facts(self.title, (("Width at full size", width, "m"), ("Height at full size", height, "m")))
        lines = Counter(line.layer for line in self.lines)
        areas = Counter(area.layer for area in self.areas)
        labels = Counter({"text": len(self.labels)})
        rows = [
            {"layer": layer, "lines": lines[layer], "areas": areas[layer], "labels": labels[layer]}
            for layer in self._layers()
        ]
        yield Table("Layers", table(rows, {}, "layer"))

    def _layers(self) -> list[str]:
        return sorted({"text", *(line.layer for line in self.lines), *(area.layer for area in self.areas)})

    def _extent(self) -> tuple[Floats, Floats]:
        points = [line.points for line in self.lines] + [ring for area in self.areas for ring in area.rings]
        for label in self.labels:
            start = LABEL_START[label.align]
            along = text_width(label.text, label.height) * np.array(
                [np.cos(np.radians(label.angle)), np.sin(np.radians(label.angle))]
            )
            points.append(np.array([(label.x, label.y) + share * along for share in (start, start + 1)]))
        if not points:
            return np.zeros(2), np.ones(2)
        everything = np.vstack(points)
        margin = 0.025 * np.ptp(everything, axis=0).max()
        return everything.min(axis=0) - margin, everything.max(axis=0) + margin

    def _sheet(self) -> Figure:
        """A page of its own, on which the labels are real text that a PDF reader can search."""
        from hullkit.core.plotting import Plot

        low, high = self._extent()
        inches_per_metre = float(np.min(SHEET / (high - low)))
        figure = Plot(figsize=tuple((high - low) * inches_per_metre))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        axes.set_axis_off()
        self._draw_shapes(axes, shift=np.zeros(2), line_scale=1.0)
        for label in self.labels:
            axes.text(
                label.x,
                label.y,
                label.text,
                fontsize=label.height * inches_per_metre * 72 / CAPITAL_HEIGHT,
                color=label.colour,
                ha=label.align,
                va="center",
                rotation=label.angle,
                rotation_mode="anchor",
                parse_math=False,
            )
        return figure

    def _draw_on(self, axes: Axes) -> None:
        """Axes of any size, on which the labels are outlines in metres."""
        low, high = self._extent()
        has_drawing = any(artist.get_label() == ON_AXES for artist in axes.get_children())
        shift = np.array([0.0, axes.dataLim.y0 - high[1] if has_drawing else 0.0])
        inches = np.array(axes.bbox.size) / axes.figure.dpi
        reduction = float(np.min(inches / (high - low)) / np.min(SHEET / (high - low)))
        self._draw_shapes(axes, shift, line_scale=min(max(reduction, THINNEST_LINES), 1.0))
        for label in self.labels:
            _draw_letters(axes, label, shift)
        if not (self.lines or self.areas or self.labels):
            axes.text(0.5, 0.5, "The drawing is empty.", transform=axes.transAxes, ha="center")
        axes.update_datalim([low + shift, high + shift])
        axes.margins(0)
        axes.set_aspect("equal")
        axes.set_axis_off()

    def _draw_shapes(self, axes: Axes, shift: Floats, line_scale: float) -> None:
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path as Outline

        for area in self.areas:
            rings = [Outline(np.vstack([ring, ring[:1]]) + shift, closed=True) for ring in area.rings]
            outline = Outline.make_compound_path(*rings)
            axes.add_artist(PathPatch(outline, facecolor=area.colour, linewidth=0, label=ON_AXES))
        for line in self.lines:
            axes.plot(
                *(line.points + shift).T,
                color=line.colour,
                linewidth=line_scale * line.width,
                linestyle="--" if line.dashed else "-",
                label=ON_AXES,
            )

    def _write_dxf(self, path: PathLike) -> None:
        import ezdxf
        from ezdxf.enums import TextEntityAlignment

        document = ezdxf.new(setup=["linetypes"], units=ezdxf.units.M)
        space = document.modelspace()
        for layer in self._layers():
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


def _draw_letters(axes: Axes, label: Label, shift: Floats) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.textpath import TextPath
    from matplotlib.transforms import Affine2D

    from hullkit.core.plotting import plain

    if not label.text:
        return
    letters = TextPath((0, 0), plain(label.text), size=1)
    length = float(np.asarray(letters.vertices)[:, 0].max(initial=0))
    placing = Affine2D().translate(LABEL_START[label.align] * length, -CAPITAL_HEIGHT / 2)
    placing.scale(label.height / CAPITAL_HEIGHT).rotate_deg(label.angle)
    placing.translate(label.x + shift[0], label.y + shift[1])
    outline = placing.transform_path(letters)
    axes.add_artist(PathPatch(outline, facecolor=label.colour, linewidth=0, zorder=3, label=ON_AXES))
