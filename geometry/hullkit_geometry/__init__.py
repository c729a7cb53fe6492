"""Shapes only: hull forms, variation, spaces, mesh repair, the immersion kernel and CAD formats."""

from hullkit_geometry.moved import serve_old_paths

serve_old_paths()
