"""Cuts through a mesh: sections, waterlines, outlines and slabs."""
