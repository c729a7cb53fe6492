"""From the triangles of a real file to a closed body."""
