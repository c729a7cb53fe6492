"""The inner loop: dimensions, hull, power and weights on the bare hull, until weight and displacement agree."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullkit.concept.weights.estimates import lightship
from hullkit.model.ship import Ship
from hullkit.powering.powering import Powering
from hullkit.powering.prediction import power
from hullkit.study.designing.cellular import cellular_dimensions, chosen_cells
from hullkit.study.designing.choices import Cells, Choices
from hullkit.study.designing.dimensions import Dimensions, carrier_dimensions
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull

AGREEMENT = 0.001  # between weight and displacement
AIM = 1 + 0.4 * AGREEMENT  # a little buoyancy to spare, so that the deadweight is never short by rounding
SPARE_VOLUME = 1.002
MAX_STEPS = 12


@dataclass(frozen=True)
class Balance:
    """A bare `ship` with its machinery keys. `lightship` is the quick estimate, before the model's correction."""

    ship: Ship
    size: Dimensions
    cells: Cells | None
    powering: Powering
    lightship: float
    choices: Choices


def wanted_holds(needs: Requirements, deadweight: float = math.inf) -> float:
    """The cargo volume in m³: as asked, or else what is usual, for no more `deadweight` than the limits allow."""
    carried = float(np.clip(deadweight, 0.01 * needs.least_deadweight, needs.least_deadweight))
    return needs.hold_volume or needs.kind.stowage * carried * needs.deepening


def find_balance(needs: Requirements, choices: Choices) -> Balance:
    cells = chosen_cells(needs, choices) if needs.teu else None
    found = None
    for _ in range(MAX_STEPS):
        volume = choices.displacement / needs.kind.water
        if cells:
            size = cellular_dimensions(needs, choices, cells, volume)
        else:
            size = carrier_dimensions(needs, choices, volume, SPARE_VOLUME * wanted_holds(needs))
            if size.volume < (1 - AGREEMENT) * volume:  # held by its limits, so it needs less room too
                carried = needs.least_deadweight - (volume - size.volume) * needs.kind.water
                size = carrier_dimensions(needs, choices, volume, SPARE_VOLUME * wanted_holds(needs, carried))
        if found and size == found.size:
            break
        hull = _hull(needs, size, choices.lcb)
        bare, powering = _add_machinery(needs, choices, hull)
        # The section needs the arrangement, so its steel enters through the correction.
        quick = replace(bare, weights=bare.weights.model_copy(update={"method": None}))
        mass = lightship(quick if needs.lightship_method == "midship_section" else bare).mass
        weight = AIM * (mass + choices.lightship_correction + needs.least_deadweight)
        settled = abs(weight / choices.displacement - 1) < 0.1 * AGREEMENT and hull.loa <= (needs.max_loa or math.inf)
        choices = replace(choices, displacement=weight, loa_over_lpp=hull.loa / hull.lpp)
        found = Balance(bare, size, cells, powering, mass, choices)
        if settled:
            break
    assert found is not None
    return found


def _hull(needs: Requirements, size: Dimensions, lcb: float | None) -> Hull:
    """With the buoyancy under the weight, if the lines can be drawn so."""
    keys = size._asdict()
    if lcb is not None:
        try:
            return Hull.parametric(needs.kind.form, **keys, lcb=round(size.lpp * (0.5 + lcb), 2))
        except HullkitError:
            pass
    return Hull.parametric(needs.kind.form, **keys)


def _add_machinery(needs: Requirements, choices: Choices, hull: Hull) -> tuple[Ship, Powering]:
    """The best propeller for the speed, and an engine of the next 10 kW up unless the owner names one."""
    keys: dict[str, Any] = needs.propulsion.written() | {"speed": needs.speed, "screws": choices.screws}
    powering = power(Ship(hull, type=needs.type, propulsion=keys))  # type: ignore[arg-type]
    if needs.propulsion.diameter is None:
        keys["diameter"] = math.floor(100 * powering.propeller.diameter) / 100
        powering = power(Ship(hull, type=needs.type, propulsion=keys))  # type: ignore[arg-type]
    weights: dict[str, Any] = {"power": 10.0 * math.ceil(powering.engine.mcr / 10), "crew": needs.kind.crew}
    weights |= needs.weights.written() | {"range": needs.range, "method": needs.lightship_method}
    return Ship(hull, type=needs.type, propulsion=keys, weights=weights), powering  # type: ignore[arg-type]
