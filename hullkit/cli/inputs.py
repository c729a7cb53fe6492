"""Arguments that several commands share."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

from cyclopts import Parameter

import hullkit as hk
from hullkit.core.tables import table_suffix
from hullkit_geometry.units import METRES

if TYPE_CHECKING:
    from hullkit.model.ship import Ship

MAX_STEPS = 10_000

ShipFile = Annotated[str, Parameter(help="A ship file, or the name of an example.")]
HullOrShip = Annotated[str, Parameter(help="A hull file, a ship file, or the name of an example.")]
LoadingName = Annotated[str | None, Parameter(help="One of the ship's loading conditions; the first if not given.")]
Flood = Annotated[str, Parameter(help="Compartments open to the sea, with commas between them.", show_default=False)]
NoReport = Annotated[bool, Parameter(help="Leave out the report, which takes the longest.", show_default=False)]
# Checked before the calculation, which may be long.
TableFile = Annotated[Path | None, Parameter(validator=lambda _, path: path and table_suffix(path))]
Json = Annotated[bool, Parameter(help="Print JSON for programs instead of tables.", show_default=False)]


@Parameter(name="*", group="Reading a hull file")
@dataclass(frozen=True)
class HullOptions:
    units: Annotated[str | None, Parameter(help=f"The file's unit of length: {', '.join(METRES)}.")] = None
    scale: Annotated[float | None, Parameter(help="From model to ship.")] = None
    forward: Annotated[
        str | None, Parameter(help="The file's axis towards the bow, such as -x.", allow_leading_hyphen=True)
    ] = None
    up: Annotated[str | None, Parameter(help="The file's upward axis, such as +y.", allow_leading_hyphen=True)] = None
    origin: Annotated[
        tuple[float, float, float] | None,
        Parameter(help="Where AP, centreline and baseline meet, in the file's axes and units."),
    ] = None
    lpp: Annotated[float | None, Parameter(help="Length between perpendiculars, in metres.")] = None

    def given(self) -> dict[str, object]:
        return {key: value for key, value in asdict(self).items() if value is not None}


AS_DRAWN = HullOptions()


def open_ship(name: str, options: HullOptions = AS_DRAWN, draft: float | None = None) -> Ship:
    """A ship file, an example by name, or a bare hull file, whose design draught is then `draft`."""
    from hullkit.model.shipfile.examples import FILES, ExampleName

    path = Path(name)
    is_example = name in FILES and not path.is_file()
    if not is_example and path.suffix.lower() != ".toml":
        if not path.suffix and not path.is_file():
            raise hk.HullkitError(f"{name!r} is neither a file nor an example ({', '.join(FILES)}).")
        return hk.Ship(hk.load_hull(path, draft=draft, **options.given()), name=path.name.partition(".")[0])  # type: ignore[arg-type]
    if options.given():
        raise hk.HullkitError(f"--{next(iter(options.given()))} is for hull files. A ship file says that under [hull].")
    return hk.example(cast(ExampleName, name)) if is_example else hk.load_ship(path)


def split_names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def split_numbers(flag: str, text: str) -> list[float]:
    """One number, a list such as "4,6,8", or "from:to:step" with both ends included."""
    try:
        if ":" not in text:
            return [float(part) for part in text.split(",")]
        start, end, step = map(float, text.split(":"))
        count = math.floor((end - start) / step + 1e-9) + 1
    except (ValueError, ZeroDivisionError, OverflowError):
        raise hk.HullkitError(f"{flag} takes a number, a list such as 4,6,8, or from:to:step, not {text!r}.") from None
    if not 1 <= count <= MAX_STEPS:
        raise hk.HullkitError(f"{flag} {text} must give from 1 to {MAX_STEPS:,} values.")
    return [round(start + index * step, 9) for index in range(count)]
