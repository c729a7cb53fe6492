"""A loaded ship held upright, as the intact criteria see it."""

from functools import cached_property

from hullkit.flotation.heeling import Heeling
from hullkit.model.loading import Loading
from hullkit.stability.hydrostatics import Hydrostatics, upright_hydrostatics
from hullkit.stability.windage import Windage, windage


class UprightShip:
    """What the curves to both sides share, each worked out when first asked for.

    The wind meets the cargo of the condition's own loading, or else that of `deck_cargo`.
    """

    def __init__(self, heeling: Heeling, deck_cargo: Loading | None = None) -> None:
        self._condition = heeling.condition
        self._position = heeling.upright
        self._deck_cargo = deck_cargo

    @cached_property
    def hydrostatics(self) -> Hydrostatics:
        condition = self._condition
        return upright_hydrostatics(condition.ship.hull, self._position.waterplane, condition.loading.density)

    @cached_property
    def windage(self) -> Windage:
        cargo = self._condition.loading if self._deck_cargo is None else self._deck_cargo
        return windage(self._condition.ship, cargo, self._position.waterplane)
