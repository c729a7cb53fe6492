"""Freight containers: their sizes (ISO 668), size codes (ISO 6346) and stowage positions (ISO 9711-1)."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from hullkit_geometry.errors import HullkitError

# In metres.
TWENTY_FOOT = 6.058
FORTY_FOOT = 12.192
WIDTH = 2.438
STANDARD_HEIGHT = 2.591
HIGH_CUBE = 2.896
# The highest rating in ISO 668 is 36 t; anything heavier is a slip of units.
MAX_MASS = 36.0

_ISO_HEIGHTS = {"0": 2.438, "2": STANDARD_HEIGHT, "4": 2.743, "5": HIGH_CUBE}
_STANDARD_WORDS = r"|GP|DV|DC|DRY|SD|ST|STD|STANDARD|RF|RE|REEFER|OT|TK|TANK|FR"
_HIGH_WORDS = r"HC|HQ|HR|RH|HIGHCUBE"


class StowagePosition(NamedTuple):
    """Bays count from the bow, odd for 20 ft and even for 40 ft. Rows count outward, odd to starboard."""

    bay: int
    row: int
    tier: int

    @classmethod
    def read(cls, code: Any) -> StowagePosition:
        """From "020584", "0020584" or "02-05-84", or from the number that a spreadsheet has made of it."""
        text = str(code).strip().lstrip("'")
        parts = re.fullmatch(r"([0-9]{1,3})([0-9]{2})([0-9]{2})(?:[.,]0+)?", text)
        parts = parts or re.fullmatch(r"([0-9]{1,3})[-./ ]+([0-9]{1,2})[-./ ]+([0-9]{1,2})", text)
        if not parts:
            raise HullkitError(f"{code!r} is not a stowage position. Write bay, row and tier, as in 020584.")
        position = cls(*map(int, parts.groups()))
        if not position.bay or not position.tier or position.tier % 2:
            raise HullkitError(f"Position {position.code} cannot exist: bays start at 01, and tiers run 02, 04, ...")
        return position

    @property
    def code(self) -> str:
        return f"{self.bay:02d}{self.row:02d}{self.tier:02d}"

    @property
    def feet(self) -> int:
        return 20 if self.bay % 2 else 40

    @property
    def bays(self) -> tuple[int, ...]:
        """The 20 ft bays that the box takes up."""
        return (self.bay,) if self.bay % 2 else (self.bay - 1, self.bay + 1)


def read_size(text: str) -> tuple[int | None, float]:
    """The length in feet, if it is stated, and the height in metres of a type such as "22G1", "40HC" or "20'"."""
    word = re.sub(r"FEET|FOOT|FT|[\W_]", "", re.sub(r"^(\d\d)[.,]0+$", r"\1", text.upper()))
    if plain := re.fullmatch(rf"(20|40)?(?:({_HIGH_WORDS})|{_STANDARD_WORDS})", word):
        return int(plain[1]) if plain[1] else None, HIGH_CUBE if plain[2] else STANDARD_HEIGHT
    # 45HC is the trade's name for a 45 ft box, whereas the ISO code 45G1 is a 40 ft high cube.
    if iso := re.fullmatch(rf"([24])([0245])(?!{_HIGH_WORDS})[A-Z][0-9A-Z]", word):
        return 20 if iso[1] == "2" else 40, _ISO_HEIGHTS[iso[2]]
    raise HullkitError(
        f"The container type {text!r} is not known. Use 20, 40, 20HC or 40HC, or the ISO code of such a box, as 22G1."
    )
