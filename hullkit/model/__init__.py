"""Ships, compartments, loadings, the ship file and the example ships."""

from hullkit.core.publishing import publish

__getattr__, __dir__, __all__ = publish(__name__, __file__)
