"""Lightship estimates by every method, from plain numbers or from the model."""

from __future__ import annotations

import math
import warnings
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Unpack, get_args

import numpy as np

from hullkit.concept.weights import michalski, scaling, watson
from hullkit.concept.weights.distribution import distribute
from hullkit.concept.weights.inland_section import cargo_of, measured_section
from hullkit.concept.weights.lightship_result import EstimatedMasses
from hullkit.concept.weights.lightship_result import Lightship as Lightship
from hullkit.concept.weights.particulars import Particulars, measured_particulars
from hullkit.concept.weights.scaling import Groups
from hullkit.core.tables import table
from hullkit.model.loading import Mass
from hullkit.model.settings.weights import DeadweightKeys, LightshipKeys, Method, WeightsData, WeightsKeys
from hullkit.model.ship import Ship, as_ship
from hullkit.model.ship_types import traits_of
from hullkit.model.values import Named
from hullkit_geometry.errors import HullkitError, HullkitWarning, MissingData, warn
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Point

if TYPE_CHECKING:
    import pandas as pd

    from hullkit.powering.engine import EngineRating

INLAND_ENGINE_RPM = 1500.0
# The keys of `[weights]` that each part of an estimate reads.
ENGINE_KEYS = {"speed", "power", "rpm", "machinery_coefficient"}
SEAGOING_KEYS = ENGINE_KEYS | {"outfit_coefficient"}
INLAND_KEYS = ENGINE_KEYS | {"gearbox"}
METHOD_KEYS = {
    "watson": SEAGOING_KEYS | {"steel_coefficient", "reserve"},
    "michalski": INLAND_KEYS | {"navigation_area", "cargo"},
    "michalski_scantlings": INLAND_KEYS | {"navigation_area", "cargo", "section"},
    "basis_same": {"basis"},
    "basis_deadweight": {"basis"},
    "basis_volume": {"basis"},
    "basis_components": {"basis", "speed", "power"},
}
# These state what the ship is, whichever method reads them. Every other key is an option of some method.
SHIP_FACTS = {
    *("speed", "power", "rpm", "gearbox", "sfoc"),
    *("section", "navigation_area", "cargo"),
    *("deadweight", "payload", "range", "crew"),
}


class EstimateKeys(LightshipKeys, DeadweightKeys, total=False):
    """The keys of `[weights]` but for the method."""


def lightship(ship: Ship | Hull | Particulars, method: Method | None = None, **keys: Unpack[EstimateKeys]) -> Lightship:
    """Estimate the lightship's mass, and for a ship or hull its centre and distribution.

    Parameters
    ----------
    ship
        A ship or hull with a design draught, or its particulars as plain numbers.
    method
        By default that of `[weights]`. Without one there it is "basis_components" for any ship with a `basis`, and
        for container ships and tankers with no `steel_coefficient`; "michalski" for inland vessels and barges; and
        otherwise "watson".
    **keys
        Any of the following, which replace those of the ship's `[weights]` table. An option of another method,
        such as `basis` with "watson", gives a warning. A fact about the ship, such as `speed` or `section`, never does.
    speed
        The service speed, from which the engine is sized [kn]. By default that of `[propulsion]`.
    power
        The installed power [kW], in place of the predicted one.
    rpm
        The engine's speed [1/min]. By default predicted, or 1500 in Michalski's method.
    basis
        "vlcc", "lng", "container" or a `BasisShip`. By default the built-in one of the ship's type.
    steel_coefficient, outfit_coefficient, machinery_coefficient
        Watson's K [-], the outfit on each m² of length times breadth [t/m²], and the machinery besides the main
        engine [t/kW^0.7]. By default those of the ship's type.
    reserve
        The margin of "watson" and "midship_section", as a fraction of the lightship [-]. By default 0.03.
    navigation_area
        Michalski's area: 1, 2 or by default 3, for waves up to 2.0, 1.2 or 0.6 m.
    cargo
        "dry" or "liquid", for Michalski's methods. By default read from the type and the compartments.
    gearbox
        Whether an inland vessel has one. By default from 1000 rpm.
    section
        The midship section for "michalski_scantlings" [m]. What it leaves out is measured or assumed.

    Returns
    -------
    Lightship
        The mass of each group and part.

    Raises
    ------
    MissingData
        If the method lacks an input, such as a `speed` or a `power` for the machinery.
    """
    estimator = Estimator(ship, {**keys, "method": method} if method else keys)
    estimate = estimator.estimate(estimator.method)
    estimator.warn_of_unused(estimator.keys_of(estimate.method), f"the lightship by {estimate.method}")
    return estimate


def compare_lightships(ship: Ship | Hull | Particulars, **keys: Unpack[WeightsKeys]) -> pd.DataFrame:
    """Estimate the lightship by every method that suits the ship's type.

    Parameters
    ----------
    ship
        A ship or hull with a design draught, or its particulars as plain numbers.
    **keys
        Those of `lightship`, and a `method` to include. An option that none of the methods uses gives a warning.

    Returns
    -------
    pandas.DataFrame
        One row for each method: `steel`, `outfit`, `machinery`, `reserve` and the whole `mass` [t], and `lcg` and
        `vcg` [m]. Its `note` holds the method's warnings, or the input that it lacks.
    """
    estimator = Estimator(ship, keys)
    methods = estimator.suitable_methods()
    used = {key for method in methods for key in estimator.keys_of(method)}
    estimator.warn_of_unused(used, "any lightship method that suits this ship")
    units = dict.fromkeys((*Groups._fields, "reserve", "mass"), "t") | {"lcg": "m", "vcg": "m"}
    rows = [
        {"method": method, **dict.fromkeys(units, math.nan), **_comparison(estimator, method)} for method in methods
    ]
    return table(rows, units, "method")


def _comparison(estimator: Estimator, method: str) -> dict[str, float | str]:
    """The figures that one method gives, and its note."""
    row: dict[str, float | str] = {}
    notes = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", HullkitWarning)
        try:
            found = estimator.estimate(method)
        except HullkitError as error:
            notes.append(str(error))
        else:
            row |= {"steel": found.steel, "outfit": found.outfit, "machinery": found.machinery}
            row |= {"reserve": found.reserve, "mass": found.mass}
            if found.centre is not None:
                row |= {"lcg": found.centre[0], "vcg": found.centre[2]}
    notes += [str(warning.message) for warning in caught if warning.category is HullkitWarning]
    return row | {"note": " ".join(notes)}


class Estimator:
    """One ship and its keys, so that several methods share the measuring and the power prediction."""

    def __init__(self, subject: Ship | Hull | Particulars, keys: Mapping[str, Any]) -> None:
        if isinstance(subject, Particulars):
            self.ship = None
            self.particulars = subject
            own = WeightsData()
        else:
            self.ship = as_ship(subject)
            self.particulars = measured_particulars(self.ship)
            own = self.ship.weights
        self.keys = WeightsData.read({**own.written(), **keys}, "weights")
        self.given = [key for key, value in keys.items() if value is not None]
        self.traits = traits_of(self.particulars.type)
        self.is_inland = not self.traits.is_seagoing
        self.speed = self.keys.speed or (self.ship.propulsion.speed if self.ship else None)
        self.formula = "michalski" if self.is_inland else "watson"
        has_like = (self.traits.carries_containers or self.traits.carries_oil) and self.keys.steel_coefficient is None
        self.method: str = self.keys.method or ("basis_components" if self.keys.basis or has_like else self.formula)

    def keys_of(self, method: str) -> set[str]:
        """The keys that a method reads."""
        if method == "midship_section":
            return (INLAND_KEYS if self.is_inland else SEAGOING_KEYS) | {"reserve"}
        return METHOD_KEYS[method]

    def warn_of_unused(self, used: Collection[str], user: str) -> None:
        """Only of options given as keywords: the facts of the ship and its own `[weights]` serve every method."""
        if unused := [key for key in self.given if key != "method" and key not in {*used, *SHIP_FACTS}]:
            warn(f"{', '.join(unused)} {'is' if len(unused) == 1 else 'are'} not used by {user}.")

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
        return 0.0 if not self.traits.is_self_propelled and self.speed is None else self.rating.mcr

    def engine_rpm(self, inland: bool) -> float:
        return self.keys.rpm or (INLAND_ENGINE_RPM if inland or not self.power else self.rating.mcr_rpm)

    def estimate(self, method: str) -> Lightship:
        ship = self.particulars
        keys = self.keys
        hull_vcg = None
        reserve = 0.0
        if method.startswith("basis"):
            steel, outfit_mass, machinery_mass = self._scale_basis(method.removeprefix("basis_"))
            outfit = {"outfit": outfit_mass}
            machinery = {"machinery": machinery_mass}
        else:
            inland = method.startswith("michalski") or (method == "midship_section" and self.is_inland)
            if method.startswith("michalski"):
                steel, hull_vcg = self._inland_hull(method)
            else:
                steel = watson.steel(ship, keys) if method == "watson" else self._steel_from_section()
                reserve = keys.reserve
            if inland:
                outfit = michalski.outfit(ship)
                machinery = michalski.machinery(keys, self.power, self.engine_rpm(inland=True))
            else:
                outfit = {"outfit": watson.outfit(ship, keys)}
                machinery = watson.machinery(ship, keys, self.power, self.engine_rpm(inland=False))
        groups = Groups(steel, sum(outfit.values()), sum(machinery.values()))
        mass = sum(groups) / (1 - reserve)
        parts = {"steel": steel, **outfit, **machinery, "reserve": mass * reserve}
        with_reserve = Groups(*(group / (1 - reserve) for group in groups))
        by_group = distribute(self.ship, self.particulars, with_reserve, hull_vcg) if self.ship else {}
        masses = EstimatedMasses(item for items in by_group.values() for item in items)
        return Lightship(
            method=method,
            mass=mass,
            steel=groups.steel,
            outfit=groups.outfit,
            machinery=groups.machinery,
            reserve=mass * reserve,
            parts=Named("part", {name: float(part) for name, part in parts.items() if part}),
            hull_vcg=hull_vcg,
            centre=_centre_of(masses) if masses else None,
            masses=masses,
            _masses_by_group=by_group,
        )

    def _scale_basis(self, way: str) -> Groups:
        ship = self.particulars
        basis = scaling.basis_for(self.particulars.type, self.keys.basis)
        displacement = ship.displacement * (1 + basis.shell_allowance)
        mcr = self.keys.power
        scaling.warn_if_unlike(basis, way, displacement)
        if way == "components" and mcr is None:
            if self.speed is None:
                raise MissingData(
                    "Scaling the machinery needs a speed (knots) or a power (kW). Give one under [weights]."
                )
            mcr = scaling.service_power(basis, displacement, self.speed) * basis.mcr / basis.ncr
        return scaling.scale_lightship(basis, way, ship.lpp, ship.beam, ship.depth, displacement, mcr or 0.0)

    def _inland_hull(self, method: str) -> michalski.HullSteel:
        ship = self.particulars
        keys = self.keys
        cargo = keys.cargo or (cargo_of(self.ship) if self.ship else "liquid" if self.traits.carries_oil else "dry")
        michalski.warn_about_range(ship)
        if method == "michalski":
            return michalski.parametric_hull(ship, keys.navigation_area, cargo)
        section = measured_section(self.ship, keys.section) if self.ship else keys.section
        return michalski.scantling_hull(ship, keys.navigation_area, cargo, section)

    def _steel_from_section(self) -> float:
        if self.ship is None:
            raise MissingData("Steel from the midship section needs a Ship, not plain particulars.")
        from hullkit import structure

        return structure.steel_mass(self.ship).mass


def _centre_of(masses: tuple[Mass, ...]) -> Point:
    x, y, z = np.average([mass.centre for mass in masses], axis=0, weights=[mass.mass for mass in masses]).tolist()
    return x, y, z
