"""Layouts, container bays, capacities and the arrangement rules."""

from hullkit.core.publishing import publish

__getattr__, __dir__, __all__ = publish(__name__, __file__)
