"""Hulls from tables of offsets."""
