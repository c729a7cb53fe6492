"""A section's outline handed to sectionproperties, for the benchmark and the validation."""

from typing import Any

import shapely

from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.plate_outlines import outlines

WELD = 1e-4  # m; closes the rounding gaps between touching outlines


def steel_outline(section: CrossSection) -> shapely.Polygon:
    """All the plates and stiffeners as one polygon, in which the steel at a joint counts once."""
    grown = [shapely.Polygon(item.ring).buffer(WELD, join_style="mitre") for item in outlines(section.elements)]
    return shapely.union_all(grown).buffer(-WELD, join_style="mitre").simplify(WELD)


def meshed(outline: shapely.Polygon, coarse: bool = True) -> Any:
    """A `Section` with its geometric properties. The coarsest mesh is exact for those, and the quickest."""
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    section = Section(Geometry(outline).create_mesh(mesh_sizes=0, coarse=coarse))
    section.calculate_geometric_properties()
    return section
