"""Freeboard by the Load Line Convention."""
