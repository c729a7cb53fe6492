"""Capacities, sounding tables and tonnage."""

from hullkit_geometry.moved import former_names

__getattr__ = former_names(__name__)
