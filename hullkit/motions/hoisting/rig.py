"""The parts of a hoisting system. Tonnes, kN, metres and seconds."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hullkit.core.constants import GRAVITY
from hullkit.model.values import settle
from hullkit.motions.hoisting.drill_string import DrillString
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import not_negative, positive, within


def _check(part: Any, test: Callable[[str, Any], float], *names: str) -> None:
    settle(part, **{name: test(f"{type(part).__name__} {name}", getattr(part, name)) for name in names})


@dataclass(frozen=True, kw_only=True)
class GasSpring:
    """The passive compensator, charged to carry the load at mid-stroke.

    Parameters
    ----------
    area
        Of the piston [m²].
    gas_volume
        At mid-stroke [m³].
    stroke
        From stop to stop [m].
    damping
        The seals' viscous damping [kN·s/m].
    friction
        The seals' dry friction [kN].
    exponent
        The gas's polytropic exponent [-], from 1 to 1.7.
    """

    area: float
    gas_volume: float
    stroke: float
    damping: float
    friction: float = 0.0
    exponent: float = 1.3

    def __post_init__(self) -> None:
        _check(self, positive, "area", "gas_volume", "stroke")
        _check(self, not_negative, "damping", "friction")
        within("GasSpring exponent", self.exponent, 1, 1.7)
        if self.gas_volume < self.area * self.stroke:
            raise HullkitError(
                f"gas_volume must be at least the {self.area * self.stroke:g} m³ that the piston sweeps."
            )


@dataclass(frozen=True, kw_only=True)
class ActiveCylinder:
    """A cylinder that pushes the crown block with −kp x − kd x', where x is the block's height in space.

    Parameters
    ----------
    kp
        The proportional gain [kN/m].
    kd
        The derivative gain [kN·s/m].
    max_force
        In either direction [kN].
    stroke
        From end to end [m]. The cylinder cannot push beyond it.
    """

    kp: float
    kd: float
    max_force: float
    stroke: float

    def __post_init__(self) -> None:
        _check(self, not_negative, "kp", "kd")
        _check(self, positive, "max_force", "stroke")


@dataclass(frozen=True, kw_only=True)
class Rig:
    """A crown block on its compensator, the wire, the travelling block and the string.

    Parameters
    ----------
    crown_block
        Its mass [t].
    travelling_block
        Its mass [t].
    wire_stiffness
        Of all the falls together [kN/m].
    string
        The drill string.
    passive
        The gas spring that carries the crown block.
    active
        The active cylinder, if there is one.
    weight_on_bit
        In calm water [kN]. At 0 the bit hangs clear of the bottom.
    rock_stiffness
        Under the bit [kN/m]: 500 for soft, 1,600 for hard and 5,000 for very hard rock.
    """

    crown_block: float
    travelling_block: float
    wire_stiffness: float
    string: DrillString
    passive: GasSpring
    active: ActiveCylinder | None = None
    weight_on_bit: float = 0.0
    rock_stiffness: float = 1600.0

    def __post_init__(self) -> None:
        _check(self, positive, "crown_block", "travelling_block", "wire_stiffness", "rock_stiffness")
        _check(self, not_negative, "weight_on_bit")
        parts = isinstance(self.string, DrillString), isinstance(self.passive, GasSpring)
        if not (all(parts) and isinstance(self.active, ActiveCylinder | None)):
            raise HullkitError(
                "A Rig's string must be a DrillString, passive a GasSpring and active an ActiveCylinder."
            )
        if self.weight_on_bit >= self.string.hook_load:
            raise HullkitError(f"weight_on_bit must be less than the string's {self.string.hook_load:,.0f} kN in mud.")

    @property
    def suspended_load(self) -> float:
        """What the gas carries in calm water [kN]."""
        return GRAVITY * (self.crown_block + self.travelling_block) + self.string.hook_load - self.weight_on_bit

    @property
    def gas_stiffness(self) -> float:
        """The gas spring's stiffness at mid-stroke [kN/m]."""
        return self.passive.exponent * self.suspended_load * self.passive.area / self.passive.gas_volume
