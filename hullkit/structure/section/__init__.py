"""A cross-section of stiffened panels, with its properties and stresses."""

from hullkit_geometry.moved import former_names

__getattr__ = former_names(__name__)
