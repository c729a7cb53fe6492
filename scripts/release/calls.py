"""A call of every public function on a small ship, with each keyword that it takes through `**`."""

import functools
import tempfile
import tomllib
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import hullkit as hk
from release.names import resolve
from release.records import SAMPLES
from release.stored import CONTAINER_FORM, OFFSETS


@functools.cache
def result(call: str) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hk.HullkitWarning)
        return CALLS[call]()


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((SAMPLES / name).read_text(encoding="utf-8"))


_TABLES = _read("every_key.toml")
_PROPULSION = _TABLES["propulsion"] | {"pitch_ratio": None}
_SUBDIVISION = {
    **_TABLES["subdivision"],
    **{"deepest_draft": 8, "light_draft": 5, "gm": 3.0, "kg": None, "bulkhead_deck": 14, "heights": {"Hold1": 14}},
    **{"zones": ["engine", "middle"], "virtual_bulkheads": [60], "cross_connections": [{"spaces": ["WB4P", "WB4S"]}]},
}
_SIZING = {
    **{"deadweight": 280_000, "hold_volume": 340_000, "teu": None, "stow": None, "draft": 21, "scantling_draft": 22},
    **{"max_length": 330, "max_beam": 62, "max_draft": 22, "lightship": "components", "admiralty": None},
    **{"rating_ratio": None, "stringer": 0.02, "keep_depth_ratio": False, "rates": (2200, 4800, 17_000)},
}
_VIEW = dict.fromkeys(("loading", "flooded", "heel", "view", "hide", "section", "curvature", "parent", "solids"))
_REQUIREMENTS = _read("requirements.toml") | {"teu": None, "mass_per_teu": 14.0}

# What each function is given through `**`. The viewer's two need a screen, so their annotations are read instead.
KEYWORDS: dict[str, dict[str, Any]] = {
    "parametric": CONTAINER_FORM | {"ends": None},
    "from_offsets": {"lpp": 19.5, "smooth": False},
    "resistance": _PROPULSION,
    "power": _PROPULSION,
    "attainable_speed": _PROPULSION,
    "subdivision_index": _SUBDIVISION,
    "least_gm": _SUBDIVISION,
    "freeboard": _TABLES["freeboard"],
    "lightship": _TABLES["weights"],
    "compare_lightships": _TABLES["weights"],
    "weight_balance": _TABLES["weights"],
    "main_dimensions": _SIZING,
    "least_cost_dimensions": _SIZING,
    "raos": _TABLES["motions"] | {"headings": [180]},
    "design": _REQUIREMENTS,
    "show": _VIEW,
    "screenshot": _VIEW,
}
ANNOTATED_ONLY = ("show", "screenshot")


def _with_keywords(function: Callable[..., Any], *arguments: Any, **more: Any) -> Any:
    return function(*arguments, **KEYWORDS[function.__name__], **more)


def ship() -> hk.Ship:
    return result("load_ship")


def tanker() -> hk.Ship:
    return result("box_tanker")


def _in_scratch(write: Callable[[Path], Any]) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        return write(Path(folder))


def _barge(length: float, beam: float) -> dict[str, Any]:
    volume = length * beam * 3
    return {"area": length * beam + 9 * (length + beam), "volume": volume, "size": hk.Check("Volume", 2000, volume)}


def _stored_study(folder: Path) -> Any:
    hk.sweep(_barge, {"length": [50], "beam": [12]}, folder, workers=0, progress=False)
    return hk.study.load_study(folder)


def _sinking() -> Any:
    try:
        return hk.equilibrium(tanker(), hk.Loading([hk.Mass("too much", 1e6, (80, 0, 7))]))
    except hk.NoEquilibrium as error:
        return error


def _rig() -> Any:
    string = hk.motions.DrillString(
        pipe=(0.127, 0.1086), pipe_length=1000, collars=(0.2032, 0.0762), collar_length=150, mud_density=1.44
    )
    return hk.motions.Rig(
        crown_block=15,
        travelling_block=30,
        wire_stiffness=15_000,
        string=string,
        passive=hk.motions.GasSpring(area=0.15, gas_volume=12, stroke=7.6, damping=20),
        active=hk.motions.ActiveCylinder(kp=2000, kd=500, max_force=300, stroke=7.6),
        weight_on_bit=100,
    )


def _grillage() -> Any:
    ends = [(5, 0), (-5, 0), (0, 3), (0, -3)]
    beams = [hk.structure.Beam((0, 0), end, bending=2e5) for end in ends]
    return hk.structure.solve_grillage(beams, dict.fromkeys(ends, "pinned"), {(0, 0): -300})


_RANGES = {"length": (40, 80), "beam": (12, 24)}
_GOALS = {"minimise": "area", "maximise": "volume", "constraints": ["size"]}

# A record knows each of these by its name, so none may be renamed, or given another ship.
CALLS: dict[str, Callable[[], Any]] = {
    "load_ship": lambda: hk.load_ship(SAMPLES / "every_key.toml"),
    "box_tanker": lambda: hk.load_ship(SAMPLES / "box_tanker.toml"),
    "example": lambda: hk.example("barge"),
    "example_inland": lambda: hk.example("inland"),
    "parametric": lambda: _with_keywords(hk.Hull.parametric, "container"),
    "from_offsets": lambda: _with_keywords(hk.Hull.from_offsets, *OFFSETS),
    "load_hull": lambda: hk.load_hull(tanker().hull.mesh, units="m"),
    "combination": lambda: hk.Box((0, 10)) - hk.InnerHull(1.0),
    "listed_stowage": lambda: hk.Stowage(file=SAMPLES / "stowage.csv").boxes,
    "no_equilibrium": _sinking,
    "export": lambda: _in_scratch(lambda folder: hk.export(tanker(), folder / "hull.stl")),
    "report": lambda: _in_scratch(lambda folder: hk.report(tanker(), folder, sections=["particulars"])),
    # Arrangement
    "capacities": lambda: hk.capacities(ship()),
    "capacities_by_kind": lambda: hk.arrangement.capacities_by_kind(ship()),
    "uncovered_spaces": lambda: hk.arrangement.uncovered_spaces(hk.Ship(tanker().hull, [hk.Compartment("A", (0, 9))])),
    "write_capacity_plan": lambda: _in_scratch(
        lambda folder: hk.arrangement.write_capacity_plan(tanker(), folder / "capacities.csv")
    ),
    "sounding_table": lambda: hk.sounding_table(ship(), "FOP", step=2),
    "sounding_corrections": lambda: hk.arrangement.sounding_corrections(ship(), "FOP", step=2),
    "container_slots": lambda: hk.container_slots(ship()),
    "container_totals": lambda: hk.arrangement.container_totals(ship()),
    "stowed_containers": lambda: hk.arrangement.stowed_containers(ship()),
    "container_dimensions": lambda: hk.arrangement.container_dimensions(
        rows=6, tiers=4, bays=10, double_side=1.5, double_bottom=1.3
    ),
    "bay_plan": lambda: hk.arrangement.bay_plan(ship()),
    "general_arrangement": lambda: hk.arrangement.general_arrangement(tanker()),
    "tonnage": lambda: hk.arrangement.tonnage(ship()),
    "arrangement_rules": lambda: hk.arrangement.arrangement_rules(ship()),
    "arrangement_rules_tanker": lambda: hk.arrangement.arrangement_rules(tanker()),
    "container_layout": lambda: hk.arrangement.container_layout(tanker().hull),
    "tanker_layout": lambda: hk.arrangement.tanker_layout(tanker().hull),
    "bulk_carrier_layout": lambda: hk.arrangement.bulk_carrier_layout(tanker().hull),
    "inland_layout": lambda: hk.arrangement.inland_layout(hk.Hull.box(80, 9.5, 3.2, 2.5)),
    # Concept
    "freeboard": lambda: _with_keywords(hk.concept.freeboard, ship()),
    "freeboard_tanker": lambda: hk.concept.freeboard(tanker()),
    "lightship": lambda: _with_keywords(hk.concept.lightship, ship()),
    "lightship_inland": lambda: hk.concept.lightship(result("example_inland"), "michalski_scantlings"),
    "compare_lightships": lambda: _with_keywords(hk.concept.compare_lightships, result("particulars")),
    "particulars": lambda: hk.concept.Particulars(lpp=100, beam=18, depth=9.5, draft=6, cb=0.68),
    "weight_balance": lambda: _with_keywords(hk.concept.weight_balance, ship()),
    "main_dimensions": lambda: _with_keywords(hk.concept.main_dimensions, "tanker", speed=15),
    "main_dimensions_container": lambda: hk.concept.main_dimensions("container", speed=24, teu=4100),
    "least_cost_dimensions": lambda: _with_keywords(hk.concept.least_cost_dimensions, "tanker", speed=15),
    "building_cost": lambda: hk.concept.building_cost(2000, 500, 300),
    "required_freight_rate": lambda: hk.concept.required_freight_rate(
        2e7, annual_cost=3e6, annual_cargo=2e5, interest=0.08, years=20
    ),
    # Damage
    "damage_case": lambda: hk.damage.damage_case(tanker(), flooded="WB4S", rules="solas", stages=1),
    "damage_case_marpol": lambda: hk.damage.damage_case(tanker(), flooded="WB4S", rules="marpol"),
    "damage_case_load_line": lambda: hk.damage.damage_case(tanker(), flooded="WB4S", rules="load_line"),
    "breached_spaces": lambda: hk.damage.breached_spaces(tanker(), hk.Box((40, 50), (11, 13))),
    "added_weight": lambda: hk.damage.added_weight(tanker(), flooded="WB4S"),
    "flood_in_time": lambda: hk.damage.flood_in_time(tanker(), "departure", {"WB4S": 2.0}, duration=60),
    "floodable_length": lambda: hk.damage.floodable_length(tanker()),
    "subdivision_index": lambda: _with_keywords(hk.subdivision_index, tanker()),
    "least_gm": lambda: _with_keywords(hk.damage.least_gm, tanker()),
    "marpol_damage": lambda: hk.damage.marpol_damage(tanker()),
    "load_line_damage": lambda: hk.damage.load_line_damage(tanker(), "A"),
    # Hulls
    "bonjean_curves": lambda: hk.hulls.bonjean_curves(tanker()),
    "hydrostatic_curves": lambda: hk.hulls.hydrostatic_curves(tanker(), [4, 8]),
    "hydrostatic_table": lambda: hk.hulls.hydrostatic_table(tanker(), [4, 8]),
    "sectional_areas": lambda: hk.hulls.sectional_areas(ship()),
    "lines_plan": lambda: hk.hulls.lines_plan(tanker()),
    "estimate_lcb": lambda: hk.hulls.estimate_lcb(100, 0.7),
    "estimate_prismatics": lambda: hk.hulls.estimate_prismatics(100, 0.7, 50),
    # Motions
    "raos": lambda: _with_keywords(hk.motions.raos, tanker(), frequencies=np.linspace(0.1, 1.3, 13)),
    "significant": lambda: result("raos").significant(hk.motions.Jonswap(3, 12)),
    "heave_history": lambda: hk.motions.heave_history(result("raos"), hk.motions.RegularWave(1, 12), duration=24),
    "rig": _rig,
    "hoist": lambda: hk.motions.hoist(result("rig"), result("heave_history"), segments=3),
    "failure_modes": lambda: hk.motions.failure_modes([("wire", "parts", 2, 10, 4)]),
    # Powering
    "hull_form": lambda: hk.powering.hull_form(ship()),
    "resistance": lambda: _with_keywords(hk.resistance, ship()),
    "power": lambda: _with_keywords(hk.powering.power, ship()),
    "attainable_speed": lambda: _with_keywords(hk.powering.attainable_speed, ship(), 2500),
    "propeller": lambda: hk.powering.Propeller(4, 0.9, 0.6),
    # Stability
    "hydrostatics": lambda: hk.hydrostatics(ship()),
    "equilibrium": lambda: hk.equilibrium(tanker(), flooded="WB4S"),
    "equilibrium_on_wave": lambda: hk.equilibrium(tanker(), wave=hk.stability.Wave.hogging(tanker(), 4)),
    "immersed_sections": lambda: resolve("hullkit.stability.floating.immersed_sections")(
        tanker(), result("equilibrium_on_wave"), [40, 80]
    ),
    "gz_curve": lambda: hk.gz_curve(tanker()),
    "intact_criteria": lambda: hk.intact_criteria(ship()),
    "intact_criteria_pontoon": lambda: hk.intact_criteria(result("example")),
    "cross_curves": lambda: hk.stability.cross_curves(tanker(), [4, 8]),
    "limiting_kg": lambda: hk.stability.limiting_kg(tanker(), [8]),
    "loading_at_draft": lambda: hk.stability.loading_at_draft(tanker(), 6, 8),
    "loading_summary": lambda: hk.stability.loading_summary(ship()),
    "ballast": lambda: hk.stability.ballast(tanker(), "ballast", 5),
    "read_masses": lambda: hk.stability.read_masses(SAMPLES / "weights.csv"),
    "windage": lambda: hk.stability.windage(tanker()),
    # Structure
    "girder_loads": lambda: hk.girder_loads(tanker()),
    "rule_loads": lambda: hk.structure.rule_loads(tanker()),
    "midship": lambda: hk.structure.midship(tanker()),
    "midship_sheltered": lambda: hk.structure.midship(result("example_inland")),
    "optimise_midship": lambda: hk.structure.optimise_midship(result("example"), generations=1),
    "girder_strength": lambda: hk.structure.girder_strength(tanker(), section=result("midship")),
    "steel_mass": lambda: hk.structure.steel_mass(tanker(), section=result("midship")),
    "double_bottom": lambda: hk.structure.double_bottom(tanker(), section=result("midship")),
    "panel": lambda: hk.structure.panel("bottom", "bottom", [(0, 0), (9, 0)], 12, profile="HP180x8", spacing=0.64),
    "solve_grillage": _grillage,
    "hold_model_members": lambda: hk.structure.hold_model_members(
        20, 30, 35, hold_length=30, tank_depth=18, plating=36
    ),
    # Studies
    "sweep": lambda: hk.sweep(_barge, hk.study.sobol(_RANGES, 16), workers=0, progress=False),
    "sobol": lambda: hk.study.sobol(_RANGES, 4),
    "latin_hypercube": lambda: hk.study.latin_hypercube(_RANGES, 4),
    "load_study": lambda: _in_scratch(_stored_study),
    "pareto": lambda: hk.study.pareto(result("sweep"), **_GOALS),
    "sensitivity": lambda: hk.study.sensitivity(result("sweep"), "area"),
    "optimise": lambda: hk.study.optimise(
        _barge, _RANGES, minimise="area", constraints=["size"], population=8, generations=2, workers=0, progress=False
    ),
    "design": lambda: _with_keywords(hk.study.design),
}
