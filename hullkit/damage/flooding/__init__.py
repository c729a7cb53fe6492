"""A loaded ship flooded in any way, and the stability that is left."""
