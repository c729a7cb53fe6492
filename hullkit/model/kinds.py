"""The kinds of space, and what each implies when the user says no more."""

from typing import Literal, NamedTuple

from hullkit.core.constants import SEA_WATER

CompartmentKind = Literal[
    "cargo",
    "container",
    "roro",
    "liquid_cargo",
    "slop",
    "ballast",
    "fuel",
    "lube_oil",
    "fresh_water",
    "tank",
    "machinery",
    "pump_room",
    "stores",
    "accommodation",
    "void",
    "hold",
    "dry_cargo",
    "cargo_oil",
    "engine_room",
    "cofferdam",
]
SuperstructureKind = Literal["forecastle", "poop", "deckhouse", "coaming"]
OpeningKind = Literal["unprotected", "weathertight"]


class Kind(NamedTuple):
    label: str
    permeability: float  # SOLAS II-1/7-3, at the deepest subdivision draught
    density: float  # t/m³ of the usual contents; sea water for a space that is no tank
    is_tank: bool
    colour: str  # strong blue is kept for flood water


KINDS = {
    "cargo": Kind("Dry cargo", 0.70, SEA_WATER, False, "#D9B98A"),
    "container": Kind("Container hold", 0.70, SEA_WATER, False, "#E6C98F"),
    "roro": Kind("Ro-ro space", 0.90, SEA_WATER, False, "#C9B28C"),
    "liquid_cargo": Kind("Liquid cargo", 0.95, 0.86, True, "#E69F00"),
    "slop": Kind("Slop", 0.95, 0.86, True, "#8C6D31"),
    "ballast": Kind("Ballast", 0.95, SEA_WATER, True, "#3DB58F"),
    "fuel": Kind("Fuel", 0.95, 0.98, True, "#D55E00"),
    "lube_oil": Kind("Lubricating oil", 0.95, 0.90, True, "#FFF200"),
    "fresh_water": Kind("Fresh water", 0.95, 1.0, True, "#A8DDF5"),
    "tank": Kind("Other tank", 0.95, SEA_WATER, True, "#9DBF6B"),
    "machinery": Kind("Machinery", 0.85, SEA_WATER, False, "#CC79A7"),
    "pump_room": Kind("Pump room", 0.85, SEA_WATER, False, "#9A6FB0"),
    "stores": Kind("Stores", 0.60, SEA_WATER, False, "#77736B"),
    "accommodation": Kind("Accommodation", 0.95, SEA_WATER, False, "#FBF3E8"),
    "void": Kind("Void", 0.95, SEA_WATER, False, "#C4C9CF"),
}
SYNONYMS = {
    "hold": "cargo",
    "dry_cargo": "cargo",
    "cargo_oil": "liquid_cargo",
    "engine_room": "machinery",
    "cofferdam": "void",
}
