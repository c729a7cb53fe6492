"""The main dimensions that are cheapest to build."""

from __future__ import annotations

import math
from typing import Unpack

import numpy as np
from scipy.optimize import minimize

from hullkit.concept.sizing import container_ships
from hullkit.concept.sizing import dimensions as sizing
from hullkit.concept.sizing.dimensions import BasisName, SizedType
from hullkit.concept.sizing.requirements import RequirementKeys, Requirements
from hullkit.concept.sizing.result import MainDimensions
from hullkit.model.basis import BasisShip
from hullkit_geometry.errors import HullkitError, SolverFailure
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats

# Nothing here checks stability or stiffness, so the search stays this near the basis ship's proportions.
FREEDOM = 1.15
CLEARANCE = 1e-7  # keeps the optimiser's last digits on the right side of each limit


@accepts_draught
def least_cost_dimensions(
    type: SizedType,
    *,
    speed: float,
    basis: BasisShip | BasisName | None = None,
    **requirements: Unpack[RequirementKeys],
) -> MainDimensions:
    """Find the main dimensions that are cheapest to build and meet both Cb limits and the rough freeboard check.

    Each dimension stays within 15 % of that of `main_dimensions`. For a ship sized by its containers, L/B and B/D stay
    within 15 % of the basis ship's.

    Parameters
    ----------
    type
        "tanker", "bulk_carrier", "container" or "lng", or with a `basis` any other ship type.
    speed
        The service speed [kn].
    basis
        The ship to scale from, or the name of a built-in one. By default the built-in one of the type.
    **requirements
        Those of `main_dimensions`. The `lightship` must be scaled by "components".

    Returns
    -------
    MainDimensions
        The dimensions, masses, power and cost.

    Raises
    ------
    HullkitError
        If no ship within those bounds meets the checks.
    """
    needs = sizing.read_requirements(type, speed, basis, requirements)
    if needs.lightship != "components":
        raise HullkitError(f"The least cost needs the lightship by 'components', not {needs.lightship!r}.")
    if not (needs.teu or needs.stow):
        return sizing.check_proportions(needs, _minimise_cost(needs))
    designs = [
        design
        for design in sizing.container_designs(needs)
        if design.passed
        and design.stow
        and max(map(abs, container_ships.unlikeness(needs, design.stow))) <= math.log(FREEDOM)
    ]
    if not designs:
        raise _none_passes()
    return sizing.check_proportions(needs, min(designs, key=lambda design: design.cost))


def _minimise_cost(needs: Requirements) -> MainDimensions:
    """Over length, beam and depth, at the first design's draught. Cb follows from the weight equation."""
    first = sizing.first_design(needs)
    (deadweight, volume) = sizing.cargo(needs)
    start = np.array([first.lpp, first.beam, first.depth])
    limits = np.array([needs.max_length or math.inf, needs.max_beam or math.inf, math.inf])

    def design(scales: Floats) -> MainDimensions:
        lpp, beam, depth = np.minimum(start * scales, limits).tolist()
        displacement = needs.displacement(lpp, beam, depth, deadweight)
        return needs.design(
            (lpp, beam, depth),
            first.draft,
            first.scantling_draft,
            displacement,
            deadweight=deadweight,
            governed_by="cost",
        )

    def margins(scales: Floats) -> Floats:
        trial = design(scales)
        shares = [check.margin / check.required for check in trial.checks]
        return np.array([*shares, (trial.hold_volume or 0) / volume - 1]) - CLEARANCE

    found = minimize(
        lambda scales: design(scales).cost / first.cost,
        np.ones(3),
        method="SLSQP",
        bounds=[(1 / FREEDOM, min(FREEDOM, most)) for most in limits / start],
        constraints={"type": "ineq", "fun": margins},
        options={"ftol": 1e-10, "maxiter": 200},
    )
    if margins(found.x).min() < -CLEARANCE:
        raise _none_passes()
    if not found.success:
        raise SolverFailure(f"The search for the least cost did not converge: {found.message}.")
    return design(found.x)


def _none_passes() -> HullkitError:
    return HullkitError(
        "No ship near the basis ship's proportions meets both Cb limits and the freeboard check. Ease a limit or lower "
        "the speed; main_dimensions shows which check fails."
    )
