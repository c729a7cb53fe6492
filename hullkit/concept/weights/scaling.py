"""The four ways of Lee's lectures to scale a lightship from a basis ship."""

from typing import Literal, NamedTuple, get_args

from hullkit.core.validity import warn_outside
from hullkit.model.basis import BASIS_SHIPS as BASIS_SHIPS
from hullkit.model.basis import BasisShip as BasisShip
from hullkit_geometry.errors import HullkitError, MissingData, warn

Way = Literal["same", "deadweight", "volume", "components"]
WAYS: tuple[Way, ...] = get_args(Way)
SAME_SIZE = 1.1  # as a ratio of displacements
SIMILAR_SIZE = 2.0
BASIS_OF_TYPE = {"tanker": "vlcc", "bulk_carrier": "vlcc", "container": "container", "lng": "lng"}
STAND_IN_WARNINGS = {
    "bulk_carrier": (
        "There is no built-in bulk carrier, so the VLCC is the basis ship. It has no hatch covers or cranes."
    )
}


class Groups(NamedTuple):
    steel: float
    outfit: float
    machinery: float


def basis_for(ship_type: str, basis: BasisShip | str | None) -> BasisShip:
    """The ship itself, one of the built-in ones by name, or for None the built-in one of the type."""
    if isinstance(basis, BasisShip):
        return basis
    if not isinstance(basis, str | None):
        raise HullkitError(f"basis must be a BasisShip or one of {', '.join(BASIS_SHIPS)}, not {basis!r}.")
    if basis is None and ship_type not in BASIS_OF_TYPE:
        raise MissingData(f"There is no built-in basis ship of the type {ship_type!r}. Give your own as basis.")
    if basis is None and ship_type in STAND_IN_WARNINGS:
        warn(STAND_IN_WARNINGS[ship_type])
    return BASIS_SHIPS[basis or BASIS_OF_TYPE[ship_type]]


def warn_if_unlike(basis: BasisShip, way: str, displacement: float) -> None:
    ratio = SAME_SIZE if way == "same" else SIMILAR_SIZE
    ranges = {"the ratio of the displacements": (displacement / basis.displacement, round(1 / ratio, 2), ratio)}
    warn_outside(f"Scaling from {basis.name}", ranges)


def service_power(basis: BasisShip, displacement: float, speed: float) -> float:
    """NCR in kW at the basis ship's Admiralty coefficient."""
    return basis.ncr * (displacement / basis.displacement) ** (2 / 3) * (speed / basis.speed) ** 3


def scale_lightship(
    basis: BasisShip, way: str, lpp: float, beam: float, depth: float, displacement: float, mcr: float
) -> Groups:
    """The three ways that scale the whole lightship share it out as in the basis ship."""
    if way == "components":
        steel = basis.steel * (lpp / basis.lpp) ** 1.6 * (beam + depth) / (basis.beam + basis.depth)
        return Groups(steel, basis.outfit * lpp * beam / (basis.lpp * basis.beam), basis.machinery * mcr / basis.mcr)
    ratio = {
        "same": 1.0,
        "deadweight": displacement / basis.displacement,
        "volume": lpp * beam * depth / (basis.lpp * basis.beam * basis.depth),
    }[way]
    return Groups(ratio * basis.steel, ratio * basis.outfit, ratio * basis.machinery)
