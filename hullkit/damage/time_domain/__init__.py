"""Flooding in time."""
