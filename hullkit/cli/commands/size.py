from typing import Any

import hullkit as hk
from hullkit.cli.inputs import Json


def size(
    type: str,
    /,
    *,
    speed: float,
    deadweight: float | None = None,
    teu: int | None = None,
    hold_volume: float | None = None,
    draft: float | None = None,
    scantling_draft: float | None = None,
    max_length: float | None = None,
    max_beam: float | None = None,
    max_draft: float | None = None,
    basis: str | None = None,
    lightship: str = "components",
    least_cost: bool = False,
    json: Json = False,
) -> None:
    """Find first main dimensions from a basis ship. Lengths are in metres.

    Parameters
    ----------
    type
        tanker, bulk_carrier, container or lng; any other needs --basis.
    speed
        The service speed in knots.
    deadweight
        In tonnes, at the design draught.
    teu
        The number of containers.
    hold_volume
        In m³.
    draft
        The design draught, if it is fixed.
    scantling_draft
        The draught for the freeboard check.
    max_length
        The maximum length between perpendiculars.
    max_beam
        The maximum beam.
    max_draft
        The maximum design draught.
    basis
        vlcc, lng, container, or a ship file that has a basis under its weights.
    lightship
        How to scale it: same, deadweight, volume or components.
    least_cost
        Find the cheapest ship that meets the limits.
    """
    from hullkit.cli.printing import print_json, print_result

    needs: dict[str, Any] = {"deadweight": deadweight, "teu": teu, "hold_volume": hold_volume, "lightship": lightship}
    needs |= {"type": type, "draft": draft, "scantling_draft": scantling_draft}
    needs |= {"max_length": max_length, "max_beam": max_beam, "max_draft": max_draft}
    like: Any = basis
    if basis and basis.lower().endswith(".toml") and (like := hk.load_ship(basis).weights.basis) is None:
        raise hk.MissingData(f"{basis} has no basis under [weights].")
    find = hk.concept.least_cost_dimensions if least_cost else hk.concept.main_dimensions
    ship = find(speed=speed, basis=like, **needs)
    if json:
        print_json(ship)
    else:
        print_result(ship)
