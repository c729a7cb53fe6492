"""Container slots."""

from collections.abc import Iterator

from hullkit.arrangement.containers.bay_plans import bay_plan
from hullkit.arrangement.containers.slots import container_totals
from hullkit.core.blocks import Block, Picture, Table, Text
from hullkit.core.tables import table
from hullkit.model.containers.sight import blind_limit, stacking_view
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import MissingData

TITLE = "Containers"
ORDER = 35


def blocks(ship: Ship) -> Iterator[Block]:
    carried = [loading for loading in ship.loadings.values() if loading.containers]
    has_cells = any(space.kind == "container" for space in ship.compartments.values())
    has_stowage = bool(ship.containers.holds or ship.containers.open_decks)
    # A bulk carrier's holds could take boxes too, but its report should not be about them.
    if not (has_cells or carried or has_stowage or traits_of(ship.type).carries_containers):
        raise MissingData('The ship carries no containers. Add a compartment of kind "container".')
    yield from tables(ship, carried)
    yield Picture("Bay plan", bay_plan(ship))


def tables(ship: Ship, loadings: list[Loading]) -> Iterator[Block]:
    yield Table("Slots", container_totals(ship))
    if view := stacking_view(ship):
        yield Text(
            f"Deck stacks keep the sea in sight from {blind_limit(ship):.0f} m ahead of the bow, for an eye at "
            f"x = {view.eye[0]:.1f}, z = {view.eye[2]:.1f} m and a draught of "
            f"{view.water.draft_at(ship.hull.x_mid):.2f} m."
        )
    else:
        yield Text(
            "No sight line limits the deck stacks: the ship has no deckhouse or conning position, or is under 55 m."
        )
    if loadings:
        stowed = [stowed_containers(ship, loading) for loading in loadings]
        rows = [
            (item.name, len(boxes), boxes.teu, boxes.mass, *boxes.centre)
            for item, boxes in zip(loadings, stowed, strict=True)
        ]
        columns = dict(
            zip(("loading", "boxes", "teu", "mass", "lcg", "tcg", "vcg"), zip(*rows, strict=True), strict=True)
        )
        yield Table("On board", table(columns, {"mass": "t", "lcg": "m", "tcg": "m", "vcg": "m"}, "loading"))
