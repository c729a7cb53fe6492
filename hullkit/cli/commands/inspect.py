import warnings
from pathlib import Path

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, Json, open_ship


def inspect(file: Path, /, *, draft: float | None = None, options: HullOptions = AS_DRAWN, json: Json = False) -> None:
    """Say what a hull file holds, what had to be repaired, and the dimensions that were read.

    Parameters
    ----------
    file
        A mesh, CAD, GHS or offsets file, or a ship file.
    draft
        The design draught in metres, to show the volume below it.
    """
    from hullkit.cli.printing import print_blocks, print_json
    from hullkit.core.blocks import Facts, Text
    from hullkit_geometry.mesh import connected_pieces
    from hullkit_geometry.waterplane import Waterplane

    with warnings.catch_warnings(record=True) as caught:  # they are this command's result
        warnings.simplefilter("always", hk.HullkitWarning)
        hull = open_ship(str(file), options, draft).hull
    heard = [str(warning.message) for warning in caught if issubclass(warning.category, hk.HullkitWarning)]
    read, repairs = hull.notes[:1], list(hull.notes[2:])
    repairs += [message for message in heard if not message.endswith(tuple(repairs))]
    body, draft = hull.body, hull.draft if draft is None else draft
    (stern, starboard, keel), (bow, port, top) = body.bounds
    figures: dict[str, tuple[str, float | int, str]] = {
        "loa": ("Length over all", hull.loa, "m"),
        "lpp": ("Length between perpendiculars", hull.lpp, "m"),
        "beam": ("Breadth", hull.beam, "m"),
        "depth": ("Depth at side amidships", hull.depth, "m"),
        "x_min": ("Stern at x", stern, "m"),
        "x_max": ("Bow at x", bow, "m"),
        "y_mid": ("Middle at y", (port + starboard) / 2, "m"),
        "z_min": ("Lowest point at z", keel, "m"),
        "z_max": ("Highest point at z", top, "m"),
        "enclosed_volume": ("Enclosed volume", body.volume, "m³"),
        "bodies": ("Separate bodies", int(connected_pieces(body.faces).max()) + 1, ""),
        "triangles": ("Triangles", len(body.faces), ""),
    }
    if draft is not None:
        figures["volume"] = f"Volume below z = {draft:g} m", body.immersed(Waterplane((0, 0, draft))).volume, "m³"
    if json:
        summary = {"read": " ".join(read), "repairs": repairs, "exact_solid": hull.exact is not None}
        print_json(summary | {key: value for key, (_, value, _) in figures.items()})
        return
    lines = [*read, *(f"- {repair}" for repair in repairs)] + ([] if repairs else ["Nothing needed repair."])
    print_blocks([*map(Text, lines), Facts("Dimensions", tuple(figures.values()))])
