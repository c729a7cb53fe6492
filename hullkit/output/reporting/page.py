"""The report as HTML. The template escapes everything; nothing here is marked safe."""

from __future__ import annotations

import base64
import io
from datetime import date

import jinja2
from matplotlib.figure import Figure

from hullkit import __version__
from hullkit.core.blocks import Facts
from hullkit.core.checks import figures
from hullkit.core.grids import grid_of
from hullkit.core.tables import formatted
from hullkit.model.ship import Ship
from hullkit.output.reporting.assembly import Chapter, summary
from hullkit.output.scenes import html_page
from hullkit.stability.equilibrium import Equilibrium


def origin_of(ship: Ship) -> Facts:
    """What the report was made from, and by what."""
    rows = {"Ship": ship.name or "unnamed", "hullkit version": __version__, "Date": date.today().isoformat()}
    if ship.source:
        rows |= {"Ship file": ship.source.name, "SHA-256 of the ship file": ship.source.sha256}
    else:
        rows["Ship file"] = "none: the ship was made or changed in a script"
    return Facts("About this report", tuple((label, value, "") for label, value in rows.items()))


def page_text(ship: Ship, state: Equilibrium | None, chapters: list[Chapter], origin: Facts) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        kind=lambda block: type(block).__name__,
        png=_png,
        grid=grid_of,
        figures=figures,
        number=lambda value: formatted([value])[0],
    )
    return environment.get_template("report.html.jinja").render(
        title=ship.name or "Unnamed ship",
        origin=origin,
        summary=summary(chapters).to_dict("records"),
        keys={chapter.title: chapter.key for chapter in chapters},
        chapters=chapters,
        view=html_page(ship, state=state),
    )


def _png(figure: Figure) -> str:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=130)
    return base64.b64encode(image.getvalue()).decode()
