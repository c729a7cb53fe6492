"""The arrangement of a balanced hull, with the ship file's tables and the lightship."""

from dataclasses import replace
from typing import Any

from hullkit.arrangement.layouts import bulk_carrier_layout, container_layout, inland_layout, tanker_layout
from hullkit.arrangement.layouts.seagoing import TIER, accommodation_height
from hullkit.concept.weights.estimates import Lightship, lightship
from hullkit.model.containers.sight import EYE_UNDER_ROOF
from hullkit.model.loading import Mass
from hullkit.model.ship import Ship
from hullkit.powering.powering import FUEL_FILLING
from hullkit.study.designing import cellular
from hullkit.study.designing.balance import Balance
from hullkit.study.designing.choices import Cells
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.hull import Hull

CARGO_KINDS = ("cargo", "container", "liquid_cargo", "slop")


def arrange(needs: Requirements, balance: Balance) -> Ship:
    bare = balance.ship
    choices = balance.choices
    cells = balance.cells
    hull = bare.hull
    extra = TIER * choices.extra_house_tiers
    fuel = 1.002 * bunkers(needs, balance) / (FUEL_FILLING * needs.kind.fuel_density)
    keys: dict[str, Any] = {"fuel": fuel, "double_bottom": choices.double_bottom}
    house: dict[str, Any] = {"forecastle": choices.forecastle, "deckhouse": accommodation_height(hull, None) + extra}
    if cells:
        side, keys["double_bottom"], _ = cellular.double_hull(cells)
        keys |= house | {"deckhouse": _bridge_height(hull, cells) + extra, "coaming": cellular.COAMING}
        ship = container_layout(hull, double_side=side, holds=choices.holds, **keys)
        ship = replace(ship, containers=ship.containers.model_copy(update={"deck_tiers": cells.deck_tiers}))
    elif needs.traits.carries_oil:
        ship = tanker_layout(hull, tanks=choices.holds, double_side=choices.double_side, **keys | house)
    elif needs.traits.carries_dry_bulk:
        ship = bulk_carrier_layout(hull, holds=choices.holds, **keys | house)
    else:
        ship = inland_layout(hull, holds=choices.holds, **keys)
    deepest = needs.scantling_draft or hull.draft
    structure = {"draft": needs.scantling_draft, "deck_steel": choices.deck_steel, "web_spacing": choices.web_spacing}
    tables: dict[str, Any] = {"structure": structure}
    if not needs.traits.is_inland:
        tables |= {"freeboard": {"summer_draft": deepest}, "subdivision": {"deepest_draft": deepest}}
    size = f"{needs.teu:,} TEU" if needs.teu else f"{needs.least_deadweight:,.0f} t"
    name = needs.name or f"{size} {needs.kind.label}"
    return replace(ship, name=name, propulsion=bare.propulsion, weights=bare.weights, **tables)


def add_lightship(ship: Ship) -> tuple[Ship, Lightship]:
    """The ship with its estimated lightship, in figures fit for a file, and no loadings."""
    estimate = lightship(ship)
    return replace(ship, lightship=[round_mass(mass) for mass in estimate.masses], loadings=()), estimate


def round_mass(mass: Mass) -> Mass:
    x, _, z = mass.centre
    extent = mass.extent and (round(mass.extent[0], 2), round(mass.extent[1], 2))
    return Mass(mass.name, round(mass.mass, 2), (round(x, 2), 0.0, round(z, 2)), extent)


def bunkers(needs: Requirements, balance: Balance) -> float:
    """Tonnes of fuel for the range, with the reserve."""
    return (1 + needs.weights.fuel_margin) * needs.range / (24 * needs.speed) * balance.powering.engine.daily_fuel


def cargo_spaces(ship: Ship) -> list[str]:
    return [name for name, space in ship.compartments.items() if space.kind in CARGO_KINDS]


def hold_volume(ship: Ship) -> float:
    return sum(ship.geometry.compartments[name].volume for name in cargo_spaces(ship))


def _bridge_height(hull: Hull, cells: Cells) -> float:
    """Over the deck, for a sight line that clears all tiers but one at the foremost hatch."""
    stowage = cellular.STOWAGE
    freeboard = hull.depth - (hull.draft or 0)
    stack = freeboard + cellular.COAMING + stowage.hatch_cover + (cells.deck_tiers - 1) * stowage.tier_pitch
    sea = hull.lpp + min(2 * hull.loa, 500)
    eye = stack * (sea - 0.17 * hull.lpp) / (sea - 0.9 * hull.lpp)
    return round(eye - freeboard + EYE_UNDER_ROOF, 1)
