"""The worst cases of a damage study, each with the whole of its residual curve."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullkit.compliance.damage import STUDIES, applicable_rules
from hullkit.core.checks import Checks
from hullkit.damage.damage_case import DamageCase
from hullkit.damage.deterministic.rule_study import RuleStudy
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Assessor
from hullkit.damage.flooding.residual import WHOLE_CURVE, Residual
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.rules.criteria import solas_checks
from hullkit.damage.solas.attained_index import SubdivisionIndex
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError

WORST = 10

Study = SubdivisionIndex | RuleStudy


def usual_study(ship: Ship) -> Study:
    """The one that the report gives first."""
    return STUDIES[applicable_rules(ship)[0]](ship)  # type: ignore[operator]


def worst_results(ship: Ship, study: Study) -> Iterator[tuple[str, DamageCase]]:
    """Each with its label. They keep the study's permeabilities, which may differ from the ship's own."""
    if not (cases := study.worst(WORST)):
        raise HullkitError("There is no worst case: the ship survives every damage of the study with s = 1.")
    for rank, worst in enumerate(cases):
        if worst.fate == "failed":  # the solver's, which says nothing about the ship
            continue
        loaded = worst.loaded
        outcome = worst.outcome
        residual = loaded.flooded(outcome.spaces, WHOLE_CURVE)
        checks = worst.checks
        if checks is None:
            assessor = Assessor(loaded, settings_of(loaded.ship, edition=getattr(study, "edition", None)))
            checks = solas_checks(assessor, replace(outcome, residual=residual))
        if loaded.ship.hull != ship.hull or loaded.ship.compartments != ship.compartments:
            raise HullkitError("This damage study is of another ship. Give the ship that was studied.")
        yield f"{rank + 1}. {worst.label}", _result(loaded, outcome.spaces, residual, checks, outcome.s)


def _result(loaded: LoadedShip, spaces: Spaces, residual: Residual, checks: Checks, s: float) -> DamageCase:
    flooded = tuple(loaded.ordered(spaces))
    samples = residual.samples if residual.floats else np.empty((0, 2))
    return DamageCase(
        breached=flooded,
        flooded=flooded,
        fate=residual.fate,
        state=loaded.described(spaces, residual.position) if residual.floats else None,
        side="starboard" if residual.side > 0 else "port",
        heels=np.degrees(samples[:, 0]),
        gz=samples[:, 1],
        range=residual.range,
        peak=residual.peak(),
        area=residual.area(),
        limiting_opening=residual.limiting,
        s=s,
        checks=checks,
        stages=(),
        loading=loaded.loading,
    )
