"""Damage cases, the subdivision index, floodable length and flooding in time."""

from hullkit.core.publishing import publish

__getattr__, __dir__, __all__ = publish(__name__, __file__)
