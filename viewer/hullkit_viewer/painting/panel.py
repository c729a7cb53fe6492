"""The heading above the 3D view, and the legend and results below it."""

from __future__ import annotations

from PIL import Image

from hullkit_viewer import palette
from hullkit_viewer.chart import Chart, chart_of
from hullkit_viewer.frame import Frame
from hullkit_viewer.painting.sheet import Sheet
from hullkit_viewer.painting.symbols import paint_symbol

PAD = 20
HEADING = 46
LEGEND_ROW = 21
RESULTS = 168
READING_ROWS = 3
READINGS_WIDTH = 330


def heading(frame: Frame, width: float, scale: float) -> Image.Image:
    sheet = Sheet(width, HEADING, scale, palette.SKY)
    title = min(sheet.measure(frame.title, 19, True), width / 2)
    sheet.text(PAD, 27, frame.title, 19, bold=True, room=width / 2)
    left = PAD + title + 16 * bool(title)
    sheet.text(left, 29, frame.panel.caption, 14, palette.MUTED, room=width - left - PAD)
    return sheet.finish()


def footing(frame: Frame, width: float, scale: float, legend_rows: int = 0) -> Image.Image:
    """Room is kept for `legend_rows`, so that the 3D view need not change its size as the legend does."""
    ruler = Sheet(1, 1, scale)
    places = []
    x = float(PAD)
    row = 0
    for key in frame.legend:
        length = 40 + min(ruler.measure(key.label, 12), 200)
        if x + length > width and x > PAD:
            x = PAD
            row = row + 1
        places.append((x, 14.0 + row * LEGEND_ROW))
        x += length
    top = 10 + LEGEND_ROW * max(row + 1, legend_rows)
    panel = frame.panel
    sheet = Sheet(width, top + (RESULTS if panel.verdict else 66 * bool(panel.readings)), scale)
    for key, (x, y) in zip(frame.legend, places, strict=True):
        paint_symbol(sheet, x + 7, y, key.symbol, key.colour)
        sheet.text(x + 20, y, key.label, 12, room=200)
    sheet.line([(0, top), (width, top)], palette.RULE)
    if not panel.verdict:
        _readings(sheet, panel.readings, PAD, top + 20, min(width - 2 * PAD, 175 * len(panel.readings)), 1)
        return sheet.finish()
    middle = max(width / 3, READINGS_WIDTH)
    column = (width - middle - 2.5 * PAD) / 2
    sheet.box(PAD, top + 16, column - PAD, 36, palette.TONES[panel.tone], radius=6)
    size = sheet.fitting(panel.verdict, 16, column - PAD - 24, bold=True)
    sheet.text(PAD + 14, top + 34, panel.verdict, size, palette.PAPER, bold=True)
    y = top + 68.0
    for note in panel.notes:
        if (rows := int((sheet.height - y + 8) / 16.2)) > 0:
            y = sheet.paragraph(PAD, y, note, column - PAD, rows, 12, palette.MUTED)
    _readings(sheet, panel.readings, column + PAD, top + 22, middle, READING_ROWS)
    if chart := chart_of(panel.curve):
        _chart(sheet, chart, width - PAD - column, top + 12, column, RESULTS - 18)
    return sheet.finish()


def _readings(sheet: Sheet, readings: tuple[tuple[str, str], ...], x: float, y: float, width: float, rows: int) -> None:
    columns = max(-(-len(readings) // rows), 3)
    for index, (label, value) in enumerate(readings):
        left = x + width / columns * (index % columns)
        top = y + 49 * (index // columns)
        room = width / columns - 8
        sheet.text(left, top, label, sheet.fitting(label, 11.5, room), palette.MUTED)
        sheet.text(left, top + 20, value, sheet.fitting(value, 17, room, bold=True), bold=True)


def _chart(sheet: Sheet, chart: Chart, x: float, y: float, width: float, height: float) -> None:
    left = x + 36
    right = x + width - 8
    top = y + 26
    bottom = y + height - 20

    def at(across: float, up: float) -> tuple[float, float]:
        return left + across * (right - left), bottom - up * (bottom - top)

    title = f"{chart.title} against {chart.x_label}"
    sheet.text(x, y + 10, title, sheet.fitting(title, 11.5, width), palette.MUTED)
    for up, label in chart.y_ticks:
        sheet.line([at(0, up), at(1, up)], palette.RULE)
        sheet.text(left - 6, at(0, up)[1], label, 10.5, palette.MUTED, align="r")
    for across, label in chart.x_ticks:
        sheet.text(at(across, 0)[0], bottom + 11, label, 10.5, palette.MUTED, align="m")
    sheet.line([at(0, chart.zero), at(1, chart.zero)], palette.MUTED)
    for run in chart.runs:
        sheet.line([at(*point) for point in run], palette.ACCENT, 2.2)
    if chart.mark:
        sheet.disc(*at(*chart.mark), 5.5, palette.PAPER)
        sheet.disc(*at(*chart.mark), 4, palette.INK)


def notice(text: str, width: float, colour: str) -> Image.Image:
    """White words on a patch no wider than they need, to float over the 3D view."""
    ruler = Sheet(1, 1)
    width = min(width, ruler.measure(text[:400], 13) + 22)
    height = ruler.paragraph(0, 0, text, width - 20, 5, 13, colour) + 10
    sheet = Sheet(width, height, colour="#FFFFFF00")
    sheet.box(0, 0, width - 1, height - 1, colour, radius=5)
    sheet.paragraph(10, 13.5, text, width - 20, 5, 13, palette.PAPER)
    return sheet.finish()
