"""Response to waves, and heave compensation."""

from hullkit.core.publishing import publish

__getattr__, __dir__, __all__ = publish(__name__, __file__)
