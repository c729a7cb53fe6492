"""Shear forces and bending moments of the hull girder."""
