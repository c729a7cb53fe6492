"""`with_hull` moves every length that a ship stores. Each key is classed here, and one that is not fails.

The expected values are worked out from the manual's words, and not by `Stretch`.
"""

import dataclasses
import inspect
from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Real
from pathlib import Path

import numpy as np
import pytest

import hullkit as hk
from hullkit.model.basis import BasisShip
from hullkit.model.containers.stowage import Container
from hullkit.model.settings import Section
from hullkit_geometry.regions.shapes import Region

# The ship's own hull is 100 by 20 by 12 m, at a draught of 6 m.
NEW = hk.Hull.box(130, 24, 18, draft=6.6)


@dataclass(frozen=True)
class Kept:
    reason: str


TEXT = Kept("it is a name, a choice or a flag, and holds no number")
PARTS = "each of its parts is classed itself"
DROPPED = "it describes the old hull alone, and is dropped"
SOUNDING = "it keeps its fraction of the pipe"
ANOTHER_HULL = "it is the new hull"

TONNAGE = Kept("a tonnage, or what it is stowed at")
COUNT = Kept("a number of things")
RATIO = Kept("a pure number")
CONTAINER = Kept("it follows from a container's size")
SCANTLING = Kept("a thickness, grade or spacing that the builder chooses")
EQUIPMENT = Kept("the size or rating of equipment")
SERVICE = Kept("the service or the weather, which is not the hull's")
OLD_FORM = Kept("it describes the old hull's form")
ABOVE_DECK = Kept("it is measured from the deck, above which all keeps its size")
CLEARANCE = Kept("it is measured from the shell, whichever that is")


def X(x):
    return 1.3 * x


def Y(y):
    """The outer 2.5 m, a quarter of the half-breadth, go out with the side."""
    return np.interp(y, [-50, -7.5, 7.5, 50], [-52, -9.5, 9.5, 52])


def Z(z):
    """The lowest 3 m, a quarter of the depth, stay, and the highest go up with the deck."""
    return np.interp(z, [-50, 3, 9, 50], [-50, 3, 15, 56])


def DRAUGHT(draft):
    return 1.1 * draft


def BREADTH(breadth):
    return 2 * Y(breadth / 2)


def FROM_SIDE(b):
    return 12 - Y(10 - b)


def WITH_BEAM(length):
    return 1.2 * length


def WITH_DEPTH(height):
    return 1.5 * height


def WITH_DECK_AREA(volume):
    return 1.3 * 1.2 * volume


# A tuple classes the places of a row, or of each row in a list of them. A single rule holds for every number.
POINT = (X, Y, Z)
LIMITS = {"x": X, "y": Y, "z": Z}
PRISM_CORNERS = {"section": (Y, Z), "plan": (X, Y), "profile": (X, Z)}


def alike(rule, keys):
    return dict.fromkeys(keys.split(), rule)


KEYS = {
    "Ship": {
        "hull": ANOTHER_HULL,
        **alike(PARTS, "compartments openings loadings superstructures lightship frames"),
        **alike(PARTS, "containers stability subdivision structure weights freeboard propulsion motions"),
        **alike(TEXT, "name type"),
        "bulkheads": X,
        "longitudinals": Y,
        "decks": Z,
        "delivered": Kept("a year"),
    },
    "Frames": {"spacing": X, "changes": (Kept("a frame number"), X), "origin": X},
    "Compartment": {
        **LIMITS,
        **alike(TEXT, "name kind"),
        **alike(RATIO, "permeability deduction"),
        "density": TONNAGE,
        "shape": PARTS,
        "sounding_pipe": POINT,
    },
    "Superstructure": {**LIMITS, **alike(TEXT, "name kind buoyant space")},
    "Opening": {**alike(TEXT, "name kind space outside"), "position": POINT, "area": EQUIPMENT},
    "Box": LIMITS,
    "Prism": {"view": TEXT, "outline": PRISM_CORNERS, "holes": PRISM_CORNERS},
    "Combination": {"operation": TEXT, "parts": PARTS},
    "InnerHull": alike(CLEARANCE, "side bottom"),
    "Solid": {"centre": POINT, "volume": Kept("a CAD solid keeps its size")},
    "Loading": {"name": TEXT, "density": SERVICE, "masses": PARTS, "fills": PARTS, "containers": PARTS},
    "Mass": {
        "name": TEXT,
        **alike(TONNAGE, "mass fsm"),
        "centre": POINT,
        "extent": X,
        "height": ABOVE_DECK,
    },
    "Fill": {"fraction": RATIO, **alike(TONNAGE, "volume mass density"), "sounding": SOUNDING, "solid": TEXT},
    "Stowage": {"mass_per_teu": TONNAGE, **alike(COUNT, "teu deck_tiers"), "boxes": PARTS},
    "Container": {"position": TEXT, "mass": TONNAGE, "height": CONTAINER},
    "ContainerData": {
        "holds": TEXT,
        **alike(CONTAINER, "bay_pitch cell_length row_gap side_gap tier_gap box_height deck_row_gap"),
        "hatch_cover": ABOVE_DECK,
        **alike(COUNT, "deck_tiers first_deck_tier"),
        "open_decks": X,
        "conning_position": POINT,
        **alike(DRAUGHT, "draft trim"),
    },
    "StabilityData": {
        **alike(TEXT, "criteria free_surface bilge"),
        "wind_pressure": SERVICE,
        "bilge_keel_area": EQUIPMENT,
        "roll_gyradius": RATIO,
    },
    "SubdivisionData": {
        **alike(TEXT, "edition progressive"),
        **alike(DRAUGHT, "deepest_draft light_draft light_trim"),
        "gm": Kept("the stability that the designer asks for; KG follows from it on any hull"),
        "kg": WITH_DEPTH,
        **alike(COUNT, "persons passengers lifeboat_places stages"),
        "survival_craft_moment": EQUIPMENT,
        **alike(X, "zones virtual_bulkheads"),
        "penetrations": (TEXT, FROM_SIDE),
        "heights": (TEXT, Z),
        "cross_connections": PARTS,
        "bulkhead_deck": Z,
    },
    "CrossConnection": {
        **alike(TEXT, "spaces instantaneous"),
        "area": EQUIPMENT,
        "discharge": RATIO,
        "position": POINT,
    },
    "StructureData": {
        **alike(TEXT, "service s11a continuous_coaming flat_bars profiles"),
        **alike(SERVICE, "wave_height speed cargo_density deck_load"),
        **alike(X, "rule_length x"),
        "draft": DRAUGHT,
        **alike(SCANTLING, "spacing side_spacing deck_spacing web_spacing girder_spacing plate_width"),
        **alike(SCANTLING, "steel deck_steel bottom_steel corrosion thicknesses"),
        "panels": DROPPED,
    },
    "PanelData": alike(
        DROPPED, "name kind points thickness widths steel corrosion profile spacing positions stiffener_corrosion"
    ),
    "WeightsData": {
        **alike(TEXT, "method cargo gearbox"),
        **alike(SERVICE, "speed range navigation_area"),
        **alike(EQUIPMENT, "power rpm sfoc"),
        **alike(PARTS, "basis section"),
        **alike(RATIO, "steel_coefficient outfit_coefficient machinery_coefficient reserve"),
        **alike(RATIO, "fuel_margin lube_oil cooling_water"),
        **alike(TONNAGE, "deadweight payload"),
        "crew": COUNT,
    },
    "InlandSection": {
        **alike(SCANTLING, "frame_spacing yield_stress"),
        **alike(BREADTH, "hatch_breadth inner_bottom_breadth"),
        "coaming_height": ABOVE_DECK,
        "double_bottom": Z,
        **alike(TEXT, "double_side longitudinal_bulkhead"),
    },
    "BasisShip": alike(
        Kept("it describes another ship"),
        "lpp beam depth draft cb deadweight steel outfit machinery speed ncr mcr shell_allowance hold_volume teu "
        "scantling_draft freeboard freeboard_deck name",
    ),
    "FreeboardData": {
        **alike(TEXT, "type edition trunks portable_hatch_covers unmanned small_openings"),
        "summer_draft": DRAUGHT,
        "deck": Z,
        "stringer": SCANTLING,
        "deck_line": ABOVE_DECK,
        "recess_volume": WITH_DECK_AREA,
    },
    "PropulsionData": {
        "speed": SERVICE,
        **alike(TEXT, "method bulb_resistance"),
        **alike(OLD_FORM, "stern form_factor"),
        **alike(PARTS, "appendages layout"),
        **alike(COUNT, "screws blades"),
        **alike(EQUIPMENT, "diameter rpm sfoc"),
        **alike(RATIO, "pitch_ratio area_ratio shaft_efficiency sea_margin engine_margin rpm_margin gear_ratio"),
        "shaft_height": Z,
    },
    "Appendage": {"area": EQUIPMENT, "factor": RATIO, "name": TEXT},
    "EngineLayout": alike(EQUIPMENT, "l1 l2 l3 l4"),
    "MotionsData": {
        "loading": TEXT,
        **alike(SERVICE, "headings wave_height peak_period gamma"),
        "panels": COUNT,
        "radii_of_gyration": (WITH_BEAM, X, X),
        **alike(RATIO, "heave_damping roll_damping pitch_damping"),
        "points": PARTS,
    },
    "MotionPoint": {"name": TEXT, "position": POINT},
}


def subclasses(kind):
    return [found for child in kind.__subclasses__() for found in (child, *subclasses(child))]


VALUES = [hk.Ship, hk.Frames, hk.Compartment, hk.Superstructure, hk.Opening, hk.Loading, hk.Mass, hk.Fill, hk.Stowage]
SHIP_TABLES = [kind for kind in subclasses(Section) if kind.__module__.startswith("hullkit.model.")]
REGIONS = [kind for kind in subclasses(Region) if kind.__module__.startswith("hullkit")]
RECORDS = [*VALUES, Container, BasisShip, *SHIP_TABLES, *REGIONS]
UNSET = inspect.Parameter.empty


def defaults(kind):
    """Each key of a class, with the value that it has when it is not set."""
    if kind is hk.Solid:
        return {"centre": UNSET, "volume": UNSET}
    if issubclass(kind, Section):
        return {key: field.default for key, field in kind.model_fields.items()}
    if dataclasses.is_dataclass(kind):
        return {field.name: field.default for field in dataclasses.fields(kind) if field.init}
    return {key: kind._field_defaults.get(key, UNSET) for key in kind._fields}


def holds_a_number(value):
    if isinstance(value, tuple):
        return any(map(holds_a_number, value))
    return isinstance(value, Real) and not isinstance(value, bool)


class Comparison:
    """Walks two ships side by side, and notes which keys were set, which moved, and what is wrong."""

    def __init__(self, old, new):
        self.old, self.new = old, new
        self.set, self.moved, self.faults = set(), set(), []
        self.parts(old, new, "ship")

    def parts(self, old, new, place):
        if type(old).__name__ in KEYS:
            self.record(old, new, place)
        elif isinstance(old, Mapping | tuple):
            assert len(old) == len(new), place
            for key in old if isinstance(old, Mapping) else range(len(old)):
                self.parts(old[key], new[key], f"{place}[{key}]")
        else:
            assert isinstance(old, str | float | None), f"{place} is a {type(old).__name__}, which is not classed"
            assert new == old, place

    def record(self, old, new, place):
        kind = type(old)
        if kind is hk.Solid:
            old, new = old.body, new.body
        for key, default in defaults(kind).items():
            rule, was, now = KEYS[kind.__name__][key], getattr(old, key), getattr(new, key)
            if was != default and was != (None, None):
                self.set.add((kind.__name__, key))
            if was != now:
                self.moved.add((kind.__name__, key))
            if rule is PARTS:
                self.parts(was, now, f"{place}.{key}")
            elif rule is DROPPED:
                assert now == (), f"{place}.{key}"
            elif rule not in (ANOTHER_HULL, SOUNDING):
                self.numbers(rule[old.view] if rule is PRISM_CORNERS else rule, was, now, f"{place}.{key}")

    def numbers(self, rule, was, now, place):
        if isinstance(rule, Kept):
            assert not (rule is TEXT and holds_a_number(was)), f"{place} is classed as text"
            if now != (pytest.approx(was) if isinstance(was, float) else was):
                self.faults.append(f"{place} was {was}, and is {now}")
        elif isinstance(was, Mapping):
            for name in was:
                self.numbers(rule, was[name], now[name], f"{place}[{name}]")
        elif isinstance(was, tuple):
            is_row = isinstance(rule, tuple) and was and not isinstance(was[0], tuple)
            for index, row in enumerate(zip(rule if is_row else [rule] * len(was), was, now, strict=True)):
                self.numbers(*row, f"{place}[{index}]")
        elif was is None:
            assert now is None, place
        else:
            if isinstance(was, str):
                axis = {X: "x", Y: "y", Z: "z"}[rule]
                was, now = self.old.locate(axis, was), self.new.locate(axis, now)
            if now != pytest.approx(rule(was), abs=1e-6):
                self.faults.append(f"{place} went from {was} to {now}, and not to {rule(was)}")


@pytest.fixture(scope="module")
def comparisons():
    import cadquery as cq

    ship = hk.load_ship(Path(__file__).with_name("every_key.toml"))
    solid = hk.Compartment("Solid", shape=cq.Workplane().box(2, 2, 2).translate((90, 3, 5)))
    # The keys that exclude some of the first ship's, or that a file cannot hold by itself.
    other = hk.Ship(ship.hull, [solid], subdivision={"gm": 1.2}, propulsion={"diameter": 4, "pitch_ratio": 0.9})
    moved = ship.with_hull(NEW)
    return Comparison(ship, moved), Comparison(other, other.with_hull(NEW))


@pytest.mark.parametrize("kind", RECORDS, ids=lambda kind: kind.__name__)
def test_every_key_is_classed(kind):
    assert KEYS[kind.__name__].keys() == defaults(kind).keys()


def test_the_ships_set_every_key(comparisons):
    keys = {(kind, key) for kind, rules in KEYS.items() for key in rules if kind != "PanelData"}
    assert keys - comparisons[0].set - comparisons[1].set == set()


def test_every_length_goes_where_it_should(comparisons):
    assert comparisons[0].faults + comparisons[1].faults == []


def test_every_key_that_should_move_was_set_where_it_does(comparisons):
    moving = {
        (kind, key)
        for kind, rules in KEYS.items()
        for key, rule in rules.items()
        if not isinstance(rule, Kept) and rule not in (PARTS, DROPPED)
    }
    assert moving - comparisons[0].moved - comparisons[1].moved == set()


def test_a_sounding_keeps_its_fraction_of_the_pipe(comparisons):
    fills = comparisons[0].new.loadings["departure"].fills
    assert fills["FOP"].sounding == pytest.approx(4 * (18 - 1.3) / (12 - 1.3))
    assert fills["Peak"].sounding == pytest.approx(9 * 18 / 12)


def test_the_moved_ship_can_be_saved(comparisons, tmp_path):
    hk.save_ship(comparisons[0].new, tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml") == comparisons[0].new


def test_the_same_hull_changes_nothing(comparisons):
    ship = comparisons[0].old
    assert ship.with_hull(replace(ship.hull)) == ship
