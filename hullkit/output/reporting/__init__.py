"""The report: one HTML page, and a workbook of its tables."""

from collections.abc import Callable, Iterable
from pathlib import Path

from hullkit.core.tables import write_xlsx
from hullkit.model.ship import Ship, as_ship
from hullkit.model.shipfile.reading import load_ship
from hullkit.output.chapters import ChapterName
from hullkit.output.reporting.assembly import sheets, write_chapters
from hullkit.output.reporting.page import origin_of, page_text
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.files import PathLike, write_text
from hullkit_geometry.hull import Hull


def report(
    ship: Ship | Hull | PathLike,
    folder: PathLike,
    *,
    state: Equilibrium | None = None,
    sections: Iterable[ChapterName] | ChapterName | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Path, Path]:
    """Write every analysis of a ship as one HTML page, and its tables as a workbook.

    Parameters
    ----------
    ship
        The ship, a bare hull, or the path of a ship file.
    folder
        Where to write report.html and report.xlsx. Files of those names are replaced.
    state
        The floating position that the 3D view shows.
    sections
        The names of the chapters to write. By default all.
    progress
        A function that is called with (done, total).

    Returns
    -------
    tuple of Path
        The page and the workbook.
    """
    ship = as_ship(ship) if isinstance(ship, Ship | Hull) else load_ship(ship)
    page = Path(folder, "report.html")
    workbook = Path(folder, "report.xlsx")
    origin = origin_of(ship)
    written = write_chapters(ship, sections, progress)
    write_text(page, page_text(ship, state, written, origin))
    write_xlsx(sheets(written, origin), workbook)
    return page, workbook
