"""Geometric tolerances, in one place."""

# A space or an overlap smaller than this share of the hull's volume is rounding noise from the boolean.
NEGLIGIBLE_VOLUME = 1e-9
# Two spaces may share this part of the smaller one before they count as overlapping.
OVERLAP = 1e-6
# A CAD solid must match its mesh this closely, or it is rebuilt from the mesh.
SOLID_VOLUME = 5e-3
# On import, as shares of the hull's breadth or height, whichever is less: the widest gap between two patches that
# counts as a seam, and what is mere rounding.
SEAM = 3e-3
ROUNDING = 1e-5
