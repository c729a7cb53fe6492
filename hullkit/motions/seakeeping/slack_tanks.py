"""What the free surfaces of liquids do to the equations of motion."""

from __future__ import annotations

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.flotation.condition import Condition
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.body import Immersion
from hullkit_geometry.errors import warn
from hullkit_geometry.numbers import Floats

NEAR_SLOSHING = 1.5  # a tank's own frequency over the ship's; below this its liquid does not keep level
NOTABLE = 0.1  # of the stiffness


def tilting_inertia(surface: Immersion) -> Floats:
    """(2, 2): a level surface's second moments of area, for roll and pitch."""
    return np.array([[surface.inertia_t, -surface.inertia_product], [-surface.inertia_product, surface.inertia_l]])


def free_surfaces(
    condition: Condition, state: Equilibrium, stiffness: Floats, inertia: Floats
) -> tuple[Floats, Floats]:
    """Free-surface moments in t·m for roll and pitch: of all liquids (2, 2), and of those that keep up with the ship.

    `stiffness` and `inertia` are the ship's in those two modes, with its liquids frozen.
    """
    unmodelled = np.diag([sum(mass.fsm for mass in condition.loading.masses), 0.0])
    names = [""]
    moments = [unmodelled]
    sloshing = [np.full(2, np.inf)]
    for held in condition.contents:
        surface = held.body.filled(held.moulded_volume, state.heel, state.waterplane.pitch)
        if held.shifts and min(surface.inertia_t, surface.inertia_l) > 0:
            # The first mode of the rectangular tank with the same surface and volume.
            numbers = np.pi / np.sqrt(12 * np.diag(tilting_inertia(surface)) / surface.area)
            sloshing.append(np.sqrt(GRAVITY * numbers * np.tanh(numbers * surface.volume / surface.area)))
            moments.append(tilting_inertia(surface) * held.mass / held.moulded_volume)
            names.append(held.name)
    total = np.sum(moments, axis=0)
    each = np.diagonal(moments, axis1=1, axis2=2)
    remaining = np.maximum(stiffness - GRAVITY * np.diag(total), 0)
    own = np.sqrt(remaining / inertia)
    lagging = np.where(sloshing < NEAR_SLOSHING * own, each, 0.0)
    for mode, slow, left in zip(("roll", "pitch"), lagging.T, remaining, strict=True):
        if GRAVITY * slow.sum() > NOTABLE * left:
            warn(
                f"The liquid in {names[slow.argmax()]!r} cannot keep level as the ship moves in {mode}. Its sloshing "
                f"is left out, so the {mode} is doubtful."
            )
    return total, np.where(sloshing > own, each, 0.0).sum(axis=0)
