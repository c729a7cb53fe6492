"""The floating ship as a rigid body: mass and stiffness about G, in level axes, tonnes, metres and radians."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold, OpType

from hullkit.core.constants import GRAVITY
from hullkit.flotation.condition import Condition
from hullkit.motions.seakeeping.inertia import inertia_tensor
from hullkit.motions.seakeeping.panels import STILL_WATER
from hullkit.motions.seakeeping.slack_tanks import free_surfaces, tilting_inertia
from hullkit.stability.equilibrium import Equilibrium, equilibrium_at
from hullkit_geometry.body import Immersion
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Point

MODES = ("surge", "sway", "heave", "roll", "pitch", "yaw")
SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(6)
RESTORED = [HEAVE, ROLL, PITCH]
FREE = [SURGE, SWAY, YAW]


@dataclass(frozen=True, eq=False)
class RigidBody:
    """`solid`, `immersion` and `centre`, which is G, have the water at z = 0 and G at x = 0."""

    state: Equilibrium
    solid: Manifold
    immersion: Immersion
    centre: Floats
    radii: Point
    mass: Floats
    stiffness: Floats


def rigid_body(condition: Condition, radii: Point | None) -> RigidBody:
    state = equilibrium_at(condition, condition.settle())
    plane = state.waterplane
    axes = np.array(state.waterplane.axes)
    centre = plane.to_earth(state.centre_of_gravity)
    shift = plane.to_earth((0, 0, 0)) - (centre[0], 0, 0)
    centre[0] = 0
    wet = [to_manifold(body) for _, body, _ in condition.buoyant if plane.height(body.vertices).min() < 0]
    solid = Manifold.batch_boolean(wet, OpType.Add).transform(np.column_stack([axes, shift]))
    immersion = to_body(solid).immersed(STILL_WATER)
    tonnes = state.displacement
    stiffness = _hydrostatic_stiffness(immersion, centre, condition.loading.density)
    tensor = np.diag(tonnes * np.square(radii)) if radii else inertia_tensor(condition, state.centre_of_gravity)
    mass = np.diag([tonnes] * 3 + [0.0] * 3)
    mass[ROLL:, ROLL:] = axes @ tensor @ axes.T

    moments, following = free_surfaces(condition, state, np.diag(stiffness)[ROLL:YAW], np.diag(mass)[ROLL:YAW])
    stiffness[ROLL:YAW, ROLL:YAW] -= GRAVITY * moments
    # A liquid lies square to the gravity it feels. Without this a slack tank would outroll the slope of a long wave.
    mass[SWAY, ROLL] = mass[ROLL, SWAY] = -following[0]
    mass[SURGE, PITCH] = mass[PITCH, SURGE] = following[1]
    if not np.linalg.eigvalsh(stiffness[HEAVE:YAW, HEAVE:YAW]).min() > 0:
        raise HullkitError("The ship has no stiffness in heave, roll or pitch, so it has no linear response to waves.")
    if not np.linalg.eigvalsh(mass).min() > 0:
        raise HullkitError("The free surfaces are too large beside the ship's inertia to leave their sloshing out.")
    roll, pitch, yaw = np.sqrt(np.diag(tensor) / tonnes).tolist()
    return RigidBody(
        state=state,
        solid=solid,
        immersion=immersion,
        centre=centre,
        radii=(roll, pitch, yaw),
        mass=mass,
        stiffness=stiffness,
    )


def _hydrostatic_stiffness(immersion: Immersion, centre: Floats, density: float) -> Floats:
    x, y, _ = np.array(immersion.area_centre) - centre
    rise = np.array([0, 0, 1, y, -x, 0])
    stiffness = immersion.area * np.outer(rise, rise)
    stiffness[ROLL:YAW, ROLL:YAW] += tilting_inertia(immersion) + immersion.volume * (
        immersion.centre[2] - centre[2]
    ) * np.eye(2)
    return density * GRAVITY * stiffness
