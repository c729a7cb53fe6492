"""The geometry package's names that users meet."""

from hullkit_geometry.hull import Hull
from hullkit_geometry.importing.loader import load_hull
from hullkit_geometry.regions.inner_hull import InnerHull
from hullkit_geometry.regions.shapes import Box, Prism
from hullkit_geometry.regions.solid import Solid

__all__ = ["Box", "Hull", "InnerHull", "Prism", "Solid", "load_hull"]
