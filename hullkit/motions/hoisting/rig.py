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
    """The passive compensator, charged to carry the load at mid-stroke, where it holds `gas_volume`.

    `area` is the piston's, `stroke` runs from stop to stop, and `exponent` is the gas's polytropic one.
    The seals have viscous `damping` in kN·s/m and dry `friction` in kN.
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
    """Pushes the crown block with −kp x − kd x', x being measured in space, up to `max_force` and within `stroke`."""

    kp: float
    kd: float
    max_force: float
    stroke: float

    def __post_init__(self) -> None:
        _check(self, not_negative, "kp", "kd")
        _check(self, positive, "max_force", "stroke")


@dataclass(frozen=True, kw_only=True)
class Rig:
    """A crown block on its compensator, the wire, the travelling block and the string. The blocks are masses.

    `wire_stiffness` is that of all the falls together, in kN/m. `weight_on_bit` is the one in calm water; at 0 the
    bit hangs clear of the bottom. `rock_stiffness` is 500 kN/m for soft, 1,600 for hard and 5,000 for very hard rock.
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
        """What the gas carries in calm water, in kN."""
        return GRAVITY * (self.crown_block + self.travelling_block) + self.string.hook_load - self.weight_on_bit

    @property
    def gas_stiffness(self) -> float:
        """At mid-stroke, in kN/m."""
        return self.passive.exponent * self.suspended_load * self.passive.area / self.passive.gas_volume
