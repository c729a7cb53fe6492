"""The symbols of the marks and the legend. They differ in shape as well as in colour."""

from functools import cache

from PIL import Image

from hullkit_viewer import palette
from hullkit_viewer.frame import Symbol
from hullkit_viewer.painting.sheet import Sheet


def paint_symbol(sheet: Sheet, x: float, y: float, symbol: Symbol, colour: str = "") -> None:
    if symbol == "square":
        sheet.box(x - 6, y - 6, 12, 12, colour, palette.darker(colour, 0.75), 2)
    elif symbol == "line":
        sheet.line([(x - 7, y), (x + 7, y)], colour, 2)
    elif symbol == "dry":
        sheet.disc(x, y, 3.1, palette.INK)
        sheet.disc(x, y, 2.1, palette.PAPER)
    elif symbol == "wet":
        for radius, fill in ((8.5, palette.PAPER), (6.5, palette.ALARM)):
            sheet.polygon([(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)], fill)
    else:
        for radius, fill in ((8, palette.PAPER), (6.8, palette.INK), (5.3, palette.PAPER)):
            sheet.disc(x, y, radius, fill)
        if symbol == "B":
            sheet.disc(x, y, 2.8, palette.INK)
        else:
            sheet.disc(x, y, 6, palette.INK, (0, 90))
            sheet.disc(x, y, 6, palette.INK, (180, 270))


@cache
def mark_image(symbol: Symbol, scale: float) -> Image.Image:
    """The symbol in the middle of a clear image. B is lettered on the left and G on the right, as they may meet."""
    sheet = Sheet(52, 28, scale, "#FFFFFF00")
    paint_symbol(sheet, 26, 14, symbol)
    if symbol in ("B", "G"):
        sheet.text(26 + (16 if symbol == "G" else -16), 14, symbol, 15, bold=True, align="m", halo=True)
    return sheet.finish()
