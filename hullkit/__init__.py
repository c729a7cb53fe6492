"""Ship design from one geometric model. Every name loads on first use; the list is in `__init__.pyi`."""

from hullkit.core.publishing import publish

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = publish(__name__, __file__)
