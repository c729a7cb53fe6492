"""The 3D view, as a page that works offline."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullkit_geometry.exporting.registry import Writer

if TYPE_CHECKING:
    from hullkit.output.export_job import ExportJob


def write(job: ExportJob) -> None:
    from hullkit.output.scenes import write_html
    from hullkit.stability.equilibrium import equilibrium

    must_be_floated = job.state is None and job.loading is not None
    write_html(job.ship, job.path, state=equilibrium(job.ship, job.loading) if must_be_floated else job.state)


WRITER = Writer("HTML", (".html",), write, compartments="always", options=("loading", "state"))
