"""The report: one HTML page, and a workbook of its tables."""

from collections.abc import Callable, Iterable
from pathlib import Path

from hullkit.core.tables import write_xlsx
from hullkit.model.ship import Ship, as_ship
from hullkit.model.shipfile.reading import load_ship
from hullkit.output.reporting.assembly import chapters, sheets
from hullkit.output.reporting.page import origin_of, page_text
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.files import PathLike, write_text
from hullkit_geometry.hull import Hull


def report(
    ship: Ship | Hull | PathLike,
    folder: PathLike,
    *,
    state: Equilibrium | None = None,
    sections: Iterable[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Path, Path]:
    """Write report.html and report.xlsx into `folder`, and return their paths.

    `ship` may be the path of a ship file. The 3D view shows `state` if given. `sections` keeps to some of them,
    by name.
    """
    ship = as_ship(ship) if isinstance(ship, Ship | Hull) else load_ship(ship)
    page, workbook = Path(folder, "report.html"), Path(folder, "report.xlsx")
    origin, written = origin_of(ship), chapters(ship, sections, progress)
    write_text(page, page_text(ship, state, written, origin))
    write_xlsx(sheets(written, origin), workbook)
    return page, workbook
