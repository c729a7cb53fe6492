"""Containers, the stacks that fit a ship, and where a loading's containers stand."""
