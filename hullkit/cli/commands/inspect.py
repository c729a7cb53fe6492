import warnings
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, Json, open_ship
from hullkit_geometry.importing.registry import readers

Inspected = Annotated[Path, Parameter(help=f"A ship file, or a hull file: {', '.join(readers())}.")]


def inspect(
    file: Inspected, /, *, draft: float | None = None, options: HullOptions = AS_DRAWN, json: Json = False
) -> None:
    """Say what a hull file holds, what had to be repaired, and the dimensions that were read.

    Parameters
    ----------
    draft
        The design draught in metres, to show the volume below it.
    """
    from hullkit.cli.printing import print_blocks, print_json
    from hullkit.core.blocks import Facts, Text
    from hullkit_geometry.hull import main_figures
    from hullkit_geometry.mesh import connected_pieces
    from hullkit_geometry.waterplane import Waterplane

    with warnings.catch_warnings(record=True) as caught:  # they are this command's result
        warnings.simplefilter("always", hk.HullkitWarning)
        hull = open_ship(str(file), options, draft).hull
    heard = [str(warning.message) for warning in caught if issubclass(warning.category, hk.HullkitWarning)]
    read = hull.notes[:1]
    repairs = list(hull.notes[2:])
    repairs += [message for message in heard if not message.endswith(tuple(repairs))]
    body = hull.body
    draft = hull.draft if draft is None else draft
    figures = main_figures(hull)
    figures["bodies"] = "Separate bodies", int(connected_pieces(body.faces).max()) + 1, ""
    if draft is not None:
        figures["volume"] = f"Volume below z = {draft:g} m", body.immersed(Waterplane((0, 0, draft))).volume, "m³"
    if json:
        summary = {"read": " ".join(read), "repairs": repairs, "exact_solid": hull.exact is not None}
        print_json(summary | {key: value for key, (_, value, _) in figures.items()})
        return
    lines = [*read, *(f"- {repair}" for repair in repairs)]
    if not repairs:
        lines.append("Nothing needed repair.")
    print_blocks([*map(Text, lines), Facts("Dimensions", tuple(figures.values()))])
