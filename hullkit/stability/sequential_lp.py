"""A linear cost under a few nearly linear equations, by a sequence of linear programmes.

Their answers lie at corners, with as few unknowns between the bounds as there are equations. For ballast that means
few slack tanks.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.optimize import linprog

from hullkit_geometry.errors import SolverFailure
from hullkit_geometry.numbers import Floats

Equations = Callable[[Floats], tuple[Floats, Floats]]  # the residuals, and their derivatives

PENALTY = 1e4  # on a residual, so that meeting the equations comes before any saving
FRICTION = 1e-4  # on a move, so that equally good corners are not swapped for ever
STEPS = 50
SETTLED = 1e-10


def cheapest(equations: Equations, costs: Floats, start: Floats, bounds: Floats, wishes: Floats) -> Floats:
    """Unknowns within `bounds` (2, n) that meet the equations at a locally least cost, or else come nearest to it.

    The size of each row of `wishes` (m, n) times the unknowns is added to the cost.
    """
    unknowns = start
    for aim, soft in ((costs, wishes), (0 * costs, wishes[:0])):  # the second round only removes what residual is left
        reach = bounds[1] - bounds[0]
        last = np.zeros_like(costs)
        for _ in range(STEPS):
            room = np.clip(bounds - unknowns, -reach, reach)
            move = best_move(*equations(unknowns), aim, room, soft, soft @ unknowns)
            unknowns = np.clip(unknowns + move, *bounds)
            if np.abs(move).max() < SETTLED:
                break
            reach = np.where(move * last < 0, np.minimum(reach, np.abs(last)) / 2, reach)
            last = move
    return unknowns


def best_move(residuals: Floats, slopes: Floats, costs: Floats, room: Floats, wishes: Floats, unmet: Floats) -> Floats:
    """The cheapest move within `room` (2, n) that would remove the residuals if the equations were linear."""
    friction = FRICTION * np.abs(slopes).max(axis=0)
    penalties = np.r_[np.full(len(residuals), PENALTY), np.ones(len(wishes))]
    residuals = np.r_[residuals, unmet]
    slopes = np.vstack([slopes, wishes])
    count = len(costs)
    identity = np.eye(len(residuals))
    plan = linprog(
        np.concatenate([friction + costs, friction - costs, penalties, penalties]),
        A_eq=np.hstack([slopes, -slopes, identity, -identity]),
        b_eq=-residuals,
        bounds=[(0, most) for most in (*room[1], *-room[0], *[None] * (2 * len(residuals)))],
        method="highs-ds",
        options={"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10},
    )
    if not plan.success:
        raise SolverFailure(f"A step of the search did not converge ({plan.message}); please report it.")
    return plan.x[:count] - plan.x[count : 2 * count]
