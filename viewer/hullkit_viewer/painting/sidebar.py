"""The window's controls, and where on them a click lands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from PIL import Image

from hullkit_viewer import palette
from hullkit_viewer.controls import Control, Option
from hullkit_viewer.painting.sheet import Sheet
from hullkit_viewer.painting.symbols import paint_symbol

WIDTH = 290
PAD = 14
BUTTON = 24
ROW = 20
GAP = 5
INNER = WIDTH - 2 * PAD
SCROLL = "scroll"  # the name of the list's scroll bar, which is the window's affair and not the session's


@dataclass(frozen=True)
class Target:
    """A rectangle that sends `value` to its control, or for a slider or scroll bar, the value under the pointer."""

    control: Control
    value: str
    x: float
    y: float
    width: float
    height: float

    def holds(self, x: float, y: float) -> bool:
        return 0 <= x - self.x <= self.width and 0 <= y - self.y <= self.height

    def value_at(self, x: float, y: float) -> str | float:
        control = self.control
        if control.kind != "slider":
            return self.value
        share = (y - self.y) / self.height if control.name == SCROLL else (x - self.x - 8) / (self.width - 16)
        steps = round(min(max(share, 0), 1) * (control.high - control.low) / control.step)
        return round(control.low + control.step * steps, 9)


class Sidebar:
    """`scroll` is the first row of the list that is seen."""

    def __init__(self, controls: Sequence[Control], height: int, scroll: int = 0) -> None:
        self.targets: list[Target] = []
        self.scroll = scroll
        self._sheet = Sheet(WIDTH, height)
        self._y = float(PAD)
        for control in controls:
            getattr(self, f"_{control.kind}")(control)
            self._y += GAP
        self._sheet.line([(WIDTH - 0.5, 0), (WIDTH - 0.5, height)], palette.RULE)
        self.image: Image.Image = self._sheet.finish()

    def target_at(self, x: float, y: float) -> Target | None:
        return next((target for target in self.targets if target.holds(x, y)), None)

    def _button(self, control: Control, option: Option, x: float, width: float) -> None:
        fill, ink = (palette.ACCENT, palette.PAPER) if option.chosen else (palette.PAPER, palette.INK)
        self._sheet.box(x, self._y, width, BUTTON, fill, fill if option.chosen else palette.RULE, 5)
        self._sheet.text(x + width / 2, self._y + BUTTON / 2, option.label, 12, ink, align="m", room=width - 8)
        self.targets.append(Target(control, option.value, x, self._y, width, BUTTON))

    def _heading(self, control: Control) -> None:
        width = sum(self._sheet.measure(option.label, 12) + 20 for option in control.options)
        self._y += 3
        self._sheet.text(PAD, self._y + BUTTON / 2, control.label, 12.5, bold=True, room=INNER - width - 4)
        for option in control.options:
            self._button(control, option, WIDTH - PAD - width, width)
        self._y += BUTTON - 2

    def _buttons(self, control: Control) -> None:
        pitch = (INNER + 4) / len(control.options)
        for index, option in enumerate(control.options):
            self._button(control, option, PAD + index * pitch, pitch - 4)
        self._y += BUTTON

    def _menu(self, control: Control) -> None:
        options = control.options
        at = next((index for index, option in enumerate(options) if option.chosen), None)
        before, after = (options[-1], options[0]) if at is None else (options[at - 1], options[(at + 1) % len(options)])
        self._button(control, Option(before.value, "◀"), PAD, 26)
        self._button(control, Option(after.value, "–" if at is None else options[at].label), PAD + 30, INNER - 60)
        self._button(control, Option(after.value, "▶"), WIDTH - PAD - 26, 26)
        self._y += BUTTON

    def _slider(self, control: Control) -> None:
        share = min(max((control.value - control.low) / (control.high - control.low), 0), 1)
        self._sheet.box(PAD, self._y + 7, INNER, 5, palette.RULE, radius=2)
        self._sheet.disc(PAD + 8 + share * (INNER - 16), self._y + 9.5, 8, palette.ACCENT)
        self.targets.append(Target(control, "", PAD, self._y, INNER, ROW))
        self._y += ROW

    def _ticks(self, control: Control, shown: slice = slice(None)) -> None:
        sheet = self._sheet
        options = control.options[shown]
        width = (INNER - 4) / 2
        for index, option in enumerate(options):
            x = PAD + width * (index % 2)
            y = self._y + ROW * (index // 2)
            fill, edge = (palette.ACCENT, palette.ACCENT) if option.chosen else (palette.PAPER, palette.MUTED)
            sheet.box(x, y + 3, 13, 13, fill, edge, 2)
            if option.chosen:
                sheet.line([(x + 3, y + 10), (x + 5.5, y + 13), (x + 10.5, y + 6.5)], palette.PAPER, 2)
            if option.colour:
                paint_symbol(sheet, x + 24, y + 9.5, "square", option.colour)
            indent = 35 if option.colour else 19
            sheet.text(x + indent, y + ROW / 2, option.label, 12, room=width - indent - 3)
            self.targets.append(Target(control, option.value, x, y, width, ROW))
        self._y += ROW * -(-len(options) // 2)

    def _list(self, control: Control) -> None:
        top = self._y
        rows = -(-len(control.options) // 2)
        seen = max(int((self._sheet.height - top - GAP) // ROW), 1)
        self.scroll = max(min(self.scroll, rows - seen), 0)
        self._ticks(control, slice(2 * self.scroll, 2 * (self.scroll + seen)))
        if rows > seen:
            height = seen * ROW
            self._sheet.box(WIDTH - 12, top, 6, height, palette.RULE, radius=3)
            thumb = top + height * self.scroll / rows, max(height * seen / rows, 8)
            self._sheet.box(WIDTH - 12, thumb[0], 6, thumb[1], palette.MUTED, radius=3)
            self.targets.append(Target(Control("slider", SCROLL, high=rows - seen), "", WIDTH - 17, top, 17, height))
