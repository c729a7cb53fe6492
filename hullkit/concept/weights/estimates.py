"""Lightship estimates by every method, from plain numbers or from the model."""

from __future__ import annotations

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, get_args

import numpy as np

from hullkit.concept.weights import michalski, scaling, watson
from hullkit.concept.weights.distribution import distributed
from hullkit.concept.weights.inland_section import cargo_of, measured_section
from hullkit.concept.weights.particulars import Particulars, measured_particulars
from hullkit.concept.weights.scaling import Groups
from hullkit.core.tables import table
from hullkit.model.loading import Mass
from hullkit.model.settings.weights import Method, WeightsData
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import Named
from hullkit_geometry.errors import HullkitError, HullkitWarning, MissingData
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit.powering.engine import EngineRating
    from hullkit_geometry.files import PathLike

INLAND_TYPES = ("inland", "barge")
INLAND_ENGINE_RPM = 1500.0


@dataclass(frozen=True)
class Lightship:
    """An estimated lightship in tonnes: `mass` is `steel`, `outfit`, `machinery` and `reserve`, detailed in `parts`.

    For a `Ship`, `masses` spreads it along the hull, ready for `ship.with_lightship`, and `centre` is their centre.
    `hull_vcg` is the height of the bare hull's centre, where the method gives one.
    """

    method: str
    mass: float
    steel: float
    outfit: float
    machinery: float
    reserve: float
    parts: Mapping[str, float]
    hull_vcg: float | None
    centre: Point | None
    masses: tuple[Mass, ...] = field(repr=False)

    def table(self) -> pd.DataFrame:
        return parts_table(self.parts)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.concept.plots import plot_lightship

        return plot_lightship(self, path)


def parts_table(parts: Mapping[str, float]) -> pd.DataFrame:
    rows = [{"part": name, "mass": mass, "share": 100 * mass / sum(parts.values())} for name, mass in parts.items()]
    return table(rows, {"mass": "t", "share": "%"}, "part")


def lightship(ship: Ship | Hull | Particulars, method: str | None = None, **keys: Any) -> Lightship:
    """Estimate the lightship. `keys` replace those of the ship's `[weights]` table.

    Without a `method` it is "basis_components" for container ships, tankers and any ship with a `basis`;
    "michalski" for inland vessels and barges; and otherwise "watson". The machinery needs a `speed` or a `power`.
    """
    estimator = Estimator(ship, keys | ({"method": method} if method else {}))
    return estimator.estimate(estimator.method)


def compare_lightships(ship: Ship | Hull | Particulars, **keys: Any) -> pd.DataFrame:
    """Every method that suits the ship's type, side by side. Warnings and missing inputs go to the `note` column."""
    estimator, rows = Estimator(ship, keys), []
    for method in estimator.suitable_methods():
        row: dict[str, Any] = dict.fromkeys(("steel", "outfit", "machinery", "reserve", "mass", "lcg", "vcg"), math.nan)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", HullkitWarning)
            try:
                found, notes = estimator.estimate(method), []
            except HullkitError as error:
                notes = [str(error)]
            else:
                row |= {name: getattr(found, name) for name in row if hasattr(found, name)}
                row |= {"lcg": found.centre[0], "vcg": found.centre[2]} if found.centre else {}
        notes += [str(warning.message) for warning in caught if warning.category is HullkitWarning]
        rows.append({"method": method, **row, "note": " ".join(notes)})
    return table(rows, dict.fromkeys((*Groups._fields, "reserve", "mass"), "t") | {"lcg": "m", "vcg": "m"}, "method")


class Estimator:
    """One ship and its keys, so that several methods share the measuring and the power prediction."""

    def __init__(self, subject: Ship | Hull | Particulars, keys: dict[str, Any]) -> None:
        if isinstance(subject, Particulars):
            self.ship, self.particulars, own = None, subject, WeightsData()
        else:
            self.ship = as_ship(subject)
            self.particulars, own = measured_particulars(self.ship), self.ship.weights
        self.keys = WeightsData.read(own.written() | keys, "weights")
        self.is_inland = self.particulars.type in INLAND_TYPES
        self.speed = self.keys.speed or (self.ship.propulsion.speed if self.ship else None)
        self.formula = "michalski" if self.is_inland else "watson"
        has_like = self.particulars.type in ("container", "tanker") and self.keys.steel_coefficient is None
        self.method: str = self.keys.method or ("basis_components" if self.keys.basis or has_like else self.formula)

    def suitable_methods(self) -> list[str]:
        families = [self.formula, *(["midship"] if self.ship else [])]
        if self.keys.basis or self.particulars.type in scaling.BASIS_OF_TYPE:
            basis = self.keys.basis or scaling.BASIS_OF_TYPE[self.particulars.type]
            ratio = self.particulars.displacement / scaling.basis_for(self.particulars.type, basis).displacement
            ways = scaling.WAYS if 1 / scaling.SAME_SIZE <= ratio <= scaling.SAME_SIZE else scaling.WAYS[1:]
            families += [f"basis_{way}" for way in ways]
        return [name for name in get_args(Method) if name.startswith(tuple(families)) or name == self.method]

    @cached_property
    def rating(self) -> EngineRating:
        if self.ship is None or self.speed is None:
            raise MissingData(
                "The machinery's mass needs the engine. Give power (kW) and rpm under [weights], or for a ship with "
                "a hull, speed (knots) under [propulsion]."
            )
        from hullkit.powering.prediction import power

        return power(self.ship, self.speed).engine

    @property
    def power(self) -> float:
        if self.keys.power is not None:
            return self.keys.power
        return 0.0 if self.particulars.type == "barge" and self.speed is None else self.rating.mcr

    def engine_rpm(self, inland: bool) -> float:
        return self.keys.rpm or (INLAND_ENGINE_RPM if inland or not self.power else self.rating.mcr_rpm)

    def estimate(self, method: str) -> Lightship:
        ship, keys, hull_vcg, reserve = self.particulars, self.keys, None, 0.0
        if method.startswith("basis"):
            steel, outfit_mass, machinery_mass = self._scaled(method.removeprefix("basis_"))
            outfit, machinery = {"outfit": outfit_mass}, {"machinery": machinery_mass}
        else:
            inland = method.startswith("michalski") or (method == "midship_section" and self.is_inland)
            if method.startswith("michalski"):
                steel, hull_vcg = self._inland_hull(method)
            else:
                steel, reserve = watson.steel(ship, keys) if method == "watson" else self._from_section(), keys.reserve
            if inland:
                outfit, machinery = michalski.outfit(ship), michalski.machinery(keys, self.power, self.engine_rpm(True))
            else:
                outfit = {"outfit": watson.outfit(ship, keys)}
                machinery = watson.machinery(ship, keys, self.power, self.engine_rpm(False))
        groups = Groups(steel, sum(outfit.values()), sum(machinery.values()))
        mass = sum(groups) / (1 - reserve)
        parts = {"steel": steel, **outfit, **machinery, "reserve": mass * reserve}
        masses, centre = self._placed(Groups(*(group / (1 - reserve) for group in groups)), hull_vcg)
        named = Named("part", {name: float(part) for name, part in parts.items() if part})
        return Lightship(method, mass, *groups, mass * reserve, named, hull_vcg, centre, masses)

    def _placed(self, groups: Groups, hull_vcg: float | None) -> tuple[tuple[Mass, ...], Point | None]:
        if self.ship is None:
            return (), None
        masses = distributed(self.ship, self.particulars, groups, hull_vcg)
        x, y, z = np.average([mass.centre for mass in masses], axis=0, weights=[mass.mass for mass in masses]).tolist()
        return masses, (x, y, z)

    def _scaled(self, way: str) -> Groups:
        ship, basis = self.particulars, scaling.basis_for(self.particulars.type, self.keys.basis)
        displacement, mcr = ship.displacement * (1 + basis.shell_allowance), self.keys.power
        scaling.warn_if_unlike(basis, way, displacement)
        if way == "components" and mcr is None:
            if self.speed is None:
                raise MissingData(
                    "Scaling the machinery needs a speed (knots) or a power (kW). Give one under [weights]."
                )
            mcr = scaling.service_power(basis, displacement, self.speed) * basis.mcr / basis.ncr
        return scaling.scaled(basis, way, ship.lpp, ship.beam, ship.depth, displacement, mcr or 0.0)

    def _inland_hull(self, method: str) -> michalski.HullSteel:
        ship, keys = self.particulars, self.keys
        cargo = keys.cargo or (cargo_of(self.ship) if self.ship else "liquid" if ship.type == "tanker" else "dry")
        michalski.warn_about_range(ship)
        if method == "michalski":
            return michalski.parametric_hull(ship, keys.navigation_area, cargo)
        section = measured_section(self.ship, keys.section) if self.ship else keys.section
        return michalski.scantling_hull(ship, keys.navigation_area, cargo, section)

    def _from_section(self) -> float:
        if self.ship is None:
            raise MissingData("Steel from the midship section needs a Ship, not plain particulars.")
        from hullkit import structure

        return structure.steel_mass(self.ship).mass
