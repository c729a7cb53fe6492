from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, HullOrShip, Json, open_ship
from hullkit.output.formats import writer_for, writers
from hullkit_geometry.errors import warn

Target = Annotated[Path, Parameter(help=f"The files to write: {', '.join(writers())}.")]


def export(
    ship: HullOrShip,
    /,
    *paths: Target,
    loading: str | None = None,
    compartments: bool = False,
    options: HullOptions = AS_DRAWN,
    json: Json = False,
) -> None:
    """Write a ship or hull as CAD solids, meshes, a table of offsets or a 3D web page.

    Parameters
    ----------
    loading
        Add this loading condition's containers.
    compartments
        With STL, also write each compartment, into a folder beside the file.
    """
    from hullkit.cli.printing import print_json, progress

    if not paths:
        raise hk.HullkitError(f"Name a file to write, as in: hullkit export {ship} ship.step")
    formats = [writer_for(path) for path in paths]
    opened = open_ship(ship, options)
    sources = [ship, opened.hull.recipe.keys.get("file", ship) if opened.hull.recipe else ship]
    for path in paths:
        if any(path.resolve() == Path(source).resolve() for source in sources):
            raise hk.HullkitError(f"{path} is the file that the hull was read from. Choose another name.")
    if compartments and all(writer.compartments == "never" for writer in formats):
        warn("--compartments has no effect: these formats hold only the hull.")
    is_loading_used = any("loading" in writer.options for writer in formats)
    written = []
    for path, writer in zip(paths, formats, strict=True):
        # A flag is meant for those of the files that can use it. If none can, `export` says so.
        its_loading = None if is_loading_used and "loading" not in writer.options else loading
        its_compartments = True if compartments and writer.compartments != "never" else None
        with progress(f"Writing {path}") as report:
            written += hk.export(opened, path, loading=its_loading, compartments=its_compartments, progress=report)
    if json:
        print_json({"files": written})
    else:
        print("\n".join(f"Wrote {path}" for path in written))
