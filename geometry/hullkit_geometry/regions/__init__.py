"""The shapes of spaces, and the cutters that take them out of a hull."""

from hullkit_geometry.moved import former_names

__getattr__ = former_names(__name__)
