"""Modules that a release had at another path. Programs and pickles that name the old path keep working.

The table is here because this is the lowest package, which every import of hullkit and every pickle loads first.
"""

from __future__ import annotations

import importlib
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

TYPE_CHECKING = False  # importing `typing` would double the time of `import hullkit`
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

# Each old path, and the modules that now hold its names.
MOVED_MODULES: dict[str, tuple[str, ...]] = {
    "hullkit.arrangement.bay_plans": ("hullkit.arrangement.containers.bay_plans",),
    "hullkit.arrangement.capacity": ("hullkit.arrangement.capacity.volumes",),
    "hullkit.arrangement.capacity_plans": ("hullkit.arrangement.capacity.plans",),
    "hullkit.arrangement.cargo": ("hullkit.model.containers.stowed",),
    "hullkit.arrangement.dimensions": ("hullkit.arrangement.containers.dimensions",),
    "hullkit.arrangement.general": ("hullkit.arrangement.general_arrangement",),
    "hullkit.arrangement.layouts.draft": ("hullkit.arrangement.layouts.sketch",),
    "hullkit.arrangement.rules.measures": ("hullkit.arrangement.rules.clearances",),
    "hullkit.arrangement.sight": ("hullkit.model.containers.sight",),
    "hullkit.arrangement.slots": ("hullkit.arrangement.containers.slots",),
    "hullkit.arrangement.soundings": ("hullkit.arrangement.capacity.soundings",),
    "hullkit.arrangement.stacks": ("hullkit.model.containers.stacks",),
    "hullkit.arrangement.tonnages": ("hullkit.arrangement.capacity.tonnage",),
    "hullkit.checks": ("hullkit.core.checks",),
    "hullkit.concept.balance": ("hullkit.concept.weights.balance",),
    "hullkit.concept.cost": ("hullkit.concept.sizing.cost",),
    "hullkit.concept.least_cost": ("hullkit.concept.sizing.least_cost",),
    "hullkit.concept.load_line_measuring": ("hullkit.concept.load_line.measuring",),
    "hullkit.concept.load_line_ship": ("hullkit.concept.load_line.ship",),
    "hullkit.concept.load_lines": ("hullkit.concept.load_line.freeboard",),
    "hullkit.concept.michalski": ("hullkit.concept.weights.michalski",),
    "hullkit.concept.particulars": ("hullkit.concept.weights.particulars",),
    "hullkit.concept.requirements": ("hullkit.concept.sizing.requirements",),
    "hullkit.concept.scaling": ("hullkit.concept.weights.scaling",),
    "hullkit.concept.sizing": ("hullkit.concept.sizing.dimensions",),
    "hullkit.concept.weights": ("hullkit.concept.weights.estimates",),
    "hullkit.constants": ("hullkit.core.constants",),
    "hullkit.damage.attained_index": ("hullkit.damage.solas.attained_index",),
    "hullkit.damage.breaching": ("hullkit.damage.flooding.breaching",),
    "hullkit.damage.extents": ("hullkit.damage.deterministic.extents",),
    "hullkit.damage.flood_water": ("hullkit.damage.flooding.flood_water",),
    "hullkit.damage.flooding_history": ("hullkit.damage.time_domain.flooding_history",),
    "hullkit.damage.holes": ("hullkit.damage.time_domain.holes",),
    "hullkit.damage.limiting_gm": ("hullkit.damage.solas.limiting_gm",),
    "hullkit.damage.load_line": ("hullkit.damage.deterministic.load_line",),
    "hullkit.damage.loaded_ship": ("hullkit.damage.flooding.loaded_ship",),
    "hullkit.damage.margin_line": ("hullkit.damage.floodable_length",),
    "hullkit.damage.marpol": ("hullkit.damage.deterministic.marpol",),
    "hullkit.damage.orifices": ("hullkit.damage.time_domain.orifices",),
    "hullkit.damage.outcomes": ("hullkit.damage.flooding.outcomes",),
    "hullkit.damage.outlines": ("hullkit.damage.flooding.boundaries",),
    "hullkit.damage.parallel": ("hullkit.damage.flooding.parallel",),
    "hullkit.damage.partial_index": ("hullkit.damage.solas.partial_index",),
    "hullkit.damage.probability": ("hullkit.damage.solas.probability",),
    "hullkit.damage.residual": ("hullkit.damage.flooding.residual",),
    "hullkit.damage.rule_study": ("hullkit.damage.deterministic.rule_study",),
    "hullkit.damage.service_drafts": ("hullkit.damage.solas.initial_conditions",),
    "hullkit.damage.single_case": ("hullkit.damage.damage_case",),
    "hullkit.damage.survival": ("hullkit.damage.rules.survival",),
    "hullkit.damage.time_steps": ("hullkit.damage.time_domain.time_steps",),
    "hullkit.damage.weight_method": ("hullkit.damage.added_weight",),
    "hullkit.damage.worst_cases": ("hullkit.damage.flooding.worst_cases",),
    "hullkit.damage.zoning": ("hullkit.damage.solas.zoning",),
    "hullkit.drawing": ("hullkit.core.drawing",),
    "hullkit.hulls.lines": ("hullkit.hulls.lines_plan",),
    "hullkit.model.iso_containers": ("hullkit.model.containers.iso",),
    "hullkit.model.sections": ("hullkit.model.settings",),
    "hullkit.model.sections.base": ("hullkit.model.settings.base",),
    "hullkit.model.sections.containers": ("hullkit.model.settings.containers",),
    "hullkit.model.sections.freeboard": ("hullkit.model.settings.freeboard",),
    "hullkit.model.sections.motions": ("hullkit.model.settings.motions",),
    "hullkit.model.sections.propulsion": ("hullkit.model.settings.propulsion",),
    "hullkit.model.sections.stability": ("hullkit.model.settings.stability",),
    "hullkit.model.sections.structure": ("hullkit.model.settings.structure",),
    "hullkit.model.sections.subdivision": ("hullkit.model.settings.subdivision",),
    "hullkit.model.sections.weights": ("hullkit.model.settings.weights",),
    "hullkit.model.stowage": ("hullkit.model.containers.stowage",),
    "hullkit.motions.chain": ("hullkit.motions.hoisting.chain",),
    "hullkit.motions.cummins": ("hullkit.motions.seakeeping.cummins",),
    "hullkit.motions.drill_string": ("hullkit.motions.hoisting.drill_string",),
    "hullkit.motions.failures": ("hullkit.motions.hoisting.failure_modes",),
    "hullkit.motions.histories": ("hullkit.motions.seakeeping.histories",),
    "hullkit.motions.hoisting": ("hullkit.motions.hoisting.system",),
    "hullkit.motions.panels": ("hullkit.motions.seakeeping.panels",),
    "hullkit.motions.potential": ("hullkit.motions.seakeeping.potential",),
    "hullkit.motions.response": ("hullkit.motions.seakeeping.response",),
    "hullkit.motions.rig": ("hullkit.motions.hoisting.rig",),
    "hullkit.motions.rigid_body": ("hullkit.motions.seakeeping.rigid_body",),
    "hullkit.motions.seas": ("hullkit.motions.seakeeping.seas",),
    "hullkit.motions.solving": ("hullkit.motions.seakeeping.solving",),
    "hullkit.output.blocks": ("hullkit.core.blocks",),
    "hullkit.plotting": ("hullkit.core.plotting",),
    "hullkit.stability.buoyancy": ("hullkit.stability.hydrostatics",),
    "hullkit.stability.condition": ("hullkit.flotation.condition",),
    "hullkit.stability.criteria": ("hullkit.stability.criteria.intact",),
    "hullkit.stability.cross": ("hullkit.stability.cross_curves",),
    "hullkit.stability.floating": ("hullkit.stability.equilibrium",),
    "hullkit.stability.heeling": ("hullkit.flotation.heeling",),
    "hullkit.stability.is_code": ("hullkit.stability.criteria.is_code",),
    "hullkit.stability.limiting": ("hullkit.stability.limiting_kg",),
    "hullkit.stability.righting": ("hullkit.stability.gz_curve",),
    "hullkit.stability.solver": ("hullkit.flotation.solver",),
    "hullkit.stability.summary": ("hullkit.stability.loading_summary",),
    "hullkit.stability.waves": ("hullkit.flotation.waves",),
    "hullkit.stability.weather": ("hullkit.stability.criteria.weather",),
    "hullkit.stability.wind": ("hullkit.stability.windage",),
    "hullkit.structure.cut": ("hullkit.structure.scantlings.cut",),
    "hullkit.structure.elements": ("hullkit.structure.section.elements",),
    "hullkit.structure.envelope": ("hullkit.structure.loads.rule_loads",),
    "hullkit.structure.girder": ("hullkit.structure.loads.girder_loads",),
    "hullkit.structure.girder_needs": ("hullkit.structure.scantlings.girder_needs",),
    "hullkit.structure.grillage": ("hullkit.structure.grillage.beams",),
    "hullkit.structure.hold_grillage": ("hullkit.structure.grillage.double_bottom",),
    "hullkit.structure.layout": ("hullkit.structure.scantlings.framing",),
    "hullkit.structure.members": ("hullkit.structure.scantlings.members",),
    "hullkit.structure.optimisation": ("hullkit.structure.scantlings.optimisation",),
    "hullkit.structure.outlines": ("hullkit.structure.section.plate_outlines",),
    "hullkit.structure.pressures": ("hullkit.structure.scantlings.pressures",),
    "hullkit.structure.properties": ("hullkit.structure.section.properties",),
    "hullkit.structure.scantlings": ("hullkit.structure.scantlings.midship_section",),
    "hullkit.structure.section": ("hullkit.structure.section.cross_section",),
    "hullkit.structure.section_drawing": ("hullkit.structure.section.drawing",),
    "hullkit.structure.sizing": ("hullkit.structure.scantlings.sizing",),
    "hullkit.structure.steel": ("hullkit.structure.steel.mass",),
    "hullkit.structure.strength": ("hullkit.structure.girder_strength",),
    "hullkit.structure.stress": ("hullkit.structure.section.stress",),
    "hullkit.structure.walls": ("hullkit.structure.scantlings.walls",),
    "hullkit.tables": ("hullkit.core.tables",),
    "hullkit_geometry.cad_region": ("hullkit_geometry.regions.solid",),
    "hullkit_geometry.cutter": ("hullkit_geometry.regions.cutter",),
    "hullkit_geometry.grids": ("hullkit_geometry.spreadsheets.cells",),
    "hullkit_geometry.importing.cad": ("hullkit_geometry.importing.readers.cad",),
    "hullkit_geometry.importing.holes": ("hullkit_geometry.importing.repair.holes",),
    "hullkit_geometry.importing.lengths": ("hullkit_geometry.importing.offsets.lengths",),
    "hullkit_geometry.importing.mending": ("hullkit_geometry.importing.repair.mending",),
    "hullkit_geometry.importing.offset_grids": ("hullkit_geometry.importing.offsets.grids",),
    "hullkit_geometry.importing.outside": ("hullkit_geometry.importing.repair.outside",),
    "hullkit_geometry.importing.surface": ("hullkit_geometry.importing.repair.surface",),
    "hullkit_geometry.inner_hull": ("hullkit_geometry.regions.inner_hull",),
    "hullkit_geometry.regions": ("hullkit_geometry.regions.shapes",),
    "hullkit_geometry.spreadsheets": ("hullkit_geometry.spreadsheets.records",),
}


def former_names(old_path: str) -> Callable[[str], Any]:
    """A module's `__getattr__` that gives what `old_path` once held. A package that took over a path sets it."""

    def find(name: str) -> Any:
        if name == "__all__":
            return [held for home in _homes(old_path) for held in vars(home) if not held.startswith("_")]
        if not name.startswith("__") and not _is_submodule(old_path, name):
            for home in _homes(old_path):
                if hasattr(home, name):
                    return getattr(home, name)
        raise AttributeError(f"module {old_path!r} has no attribute {name!r}")

    return find


def _homes(old_path: str) -> list[ModuleType]:
    return [importlib.import_module(home) for home in MOVED_MODULES[old_path]]


def _is_submodule(path: str, name: str) -> bool:
    return hasattr(sys.modules[path], "__path__") and importlib.util.find_spec(f"{path}.{name}") is not None


class _OldPaths:
    """Python asks this finder last, so it serves only paths at which no file is left."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in MOVED_MODULES:
            return None
        is_package = any(other.startswith(f"{name}.") for other in MOVED_MODULES)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return ModuleType(spec.name, f"Now {' and '.join(MOVED_MODULES[spec.name])}.")

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = former_names(module.__name__)


def serve_old_paths() -> None:
    if not any(isinstance(finder, _OldPaths) for finder in sys.meta_path):
        sys.meta_path.append(_OldPaths())
