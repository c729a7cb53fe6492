"""The cells and records of users' CSV, TXT and XLSX files."""

from hullkit_geometry.moved import former_names

__getattr__ = former_names(__name__)
