"""The one table of units, as people and files spell them. Every reader of a file asks here."""

import re
from dataclasses import dataclass
from typing import Literal

from hullkit_geometry.errors import HullkitError

Quantity = Literal["length", "mass", "force", "area", "volume", "density", "angle", "fraction"]
LengthUnit = Literal["m", "mm", "cm", "dm", "ft", "in"]


@dataclass(frozen=True)
class Unit:
    """`size` is in metres, tonnes, kilonewtons and degrees. The spellings are in lower case, the symbol first."""

    quantity: Quantity
    size: float
    spellings: tuple[str, ...]

    @property
    def symbol(self) -> str:
        return self.spellings[0]


def _metre_words(prefix: str) -> tuple[str, ...]:
    return tuple(prefix + word for word in ("metre", "metres", "meter", "meters"))


_POUND = 0.45359237e-3  # t

FOOT = Unit("length", 0.3048, ("ft", "feet", "foot"))
INCH = Unit("length", 0.0254, ("in", "inch", "inches"))
# Metric among metric units. Beside feet or inches it may be a long or a short ton, and readers refuse it.
TON = Unit("mass", 1.0, ("ton", "tons"))

UNITS = (
    Unit("length", 1.0, ("m", *_metre_words(""))),
    Unit("length", 0.001, ("mm", *_metre_words("milli"))),
    Unit("length", 0.01, ("cm", *_metre_words("centi"))),
    Unit("length", 0.1, ("dm", *_metre_words("deci"))),
    FOOT,
    INCH,
    Unit("mass", 1.0, ("t", "mt", "te", "tonne", "tonnes", "metric ton", "metric tons")),
    TON,
    Unit("mass", 0.001, ("kg", "kgs", "kilogram", "kilograms")),
    Unit("mass", _POUND, ("lb", "lbs")),
    Unit("mass", 1.0160469088, ("lt", "long ton", "long tons")),
    Unit("mass", 2000 * _POUND, ("short ton", "short tons")),
    Unit("force", 1.0, ("kn",)),
    Unit("area", 1.0, ("m2",)),
    Unit("volume", 1.0, ("m3",)),
    Unit("density", 1.0, ("t/m3",)),
    Unit("density", 0.001, ("kg/m3",)),
    Unit("angle", 1.0, ("deg", "°")),
    Unit("fraction", 0.01, ("%",)),
)
_BY_SPELLING = {spelling: unit for unit in UNITS for spelling in unit.spellings}


def units_of(*quantities: Quantity) -> list[Unit]:
    """The units of some quantities, or with none given of all."""
    return [unit for unit in UNITS if not quantities or unit.quantity in quantities]


def unit_pattern(*quantities: Quantity) -> str:
    """A regular expression for every spelling of those units."""
    spellings = [spelling for unit in units_of(*quantities) for spelling in unit.spellings]
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


METRES = {unit.symbol: unit.size for unit in units_of("length")}
LENGTH_PATTERN = unit_pattern("length")
_WEIGHT_PATTERN = unit_pattern("mass", "force")
_TIMES = "[-·.*×]"
# With no space in it, since "KG m" and "t mm" are a length's name and its unit.
JOINED_MOMENT_PATTERN = rf"(?:{_WEIGHT_PATTERN}){_TIMES}?(?:{LENGTH_PATTERN})"
_WEIGHT_FIRST = rf"(?P<weight>{_WEIGHT_PATTERN}) ?{_TIMES}? ?(?P<lever>{LENGTH_PATTERN})"
# These need a sign or a space between them, since "mmt" could be mm·t or m·mt.
_LEVER_FIRST = rf"(?P<lever>{LENGTH_PATTERN})(?: | ?{_TIMES} ?)(?P<weight>{_WEIGHT_PATTERN})"


def find_unit(text: str) -> Unit | None:
    return _BY_SPELLING.get(text.strip().casefold())


def find_moment_unit(text: str) -> tuple[Unit, Unit] | None:
    """The mass or force and the length in a moment's unit, such as "t·m", "kNm" or "ft-LT"."""
    text = text.strip().casefold()
    found = re.fullmatch(_WEIGHT_FIRST, text) or re.fullmatch(_LEVER_FIRST, text)
    return None if found is None else (_BY_SPELLING[found["weight"]], _BY_SPELLING[found["lever"]])


def metres_in(text: str) -> float | None:
    """The metres in a unit, or None if the text names no unit of length."""
    unit = find_unit(text)
    return unit.size if unit and unit.quantity == "length" else None


def checked_unit(unit: object) -> float:
    metres = metres_in(unit) if isinstance(unit, str) else None
    if metres is None:
        raise HullkitError(f"units must be one of {', '.join(METRES)}, not {unit!r}.")
    return metres


def unit_name(metres: float) -> str:
    return next((name for name, size in METRES.items() if abs(size / metres - 1) < 1e-9), f"units of {metres:g} m")
