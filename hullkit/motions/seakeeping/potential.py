"""Added mass, damping and wave forces in deep water. This is the only module that talks to Capytaine."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit.core.constants import GRAVITY
from hullkit.motions.seakeeping.panels import Panels, quadrature
from hullkit_geometry.errors import HullkitError, SolverFailure
from hullkit_geometry.numbers import Floats

Complexes = NDArray[np.complex128]

LID_FROM = 0.5  # of the lowest wave number that can be irregular


class Coefficients(NamedTuple):
    """By frequency: `added_mass` and `damping` (6, 6), and `excitation` (headings, 6) for a time factor exp(iωt)."""

    added_mass: Floats
    damping: Floats
    excitation: Complexes


@contextmanager
def quiet_capytaine() -> Iterator[Any]:
    """The package, which would take over logging if it found no handler there. Our checks replace its warnings."""
    placeholder = logging.NullHandler()
    logger = logging.getLogger("capytaine")
    level = logger.level
    logging.root.addHandler(placeholder)
    logger.setLevel(level or logging.ERROR)
    try:
        try:
            import capytaine
        except ImportError as error:
            raise HullkitError(
                f'Response to waves needs Capytaine ({error}). Install it with: pip install "hullkit[motions]", '
                'or in a checkout: pip install ".[motions]"'
            ) from None
        yield capytaine
    finally:
        logging.root.removeHandler(placeholder)
        logger.setLevel(level)


def as_mesh(capytaine: Any, triangles: Floats, symmetric: bool) -> Any:
    faces = np.arange(3 * len(triangles)).reshape(-1, 3).tolist()
    mesh = capytaine.Mesh(triangles.reshape(-1, 3), faces, auto_clean=False, auto_check=False)
    return capytaine.ReflectionSymmetricMesh(mesh, plane="xOz") if symmetric else mesh


def radiation_and_diffraction(
    panels: Panels,
    centre: Floats,
    density: float,
    frequencies: Floats,
    headings: Floats,
    progress: Callable[[int, int], None] | None,
) -> Coefficients:
    """About `centre`, over which a crest passes at time 0. The excitation is that of the diffracted wave alone."""
    radiation = np.empty((len(frequencies), 6, 6), dtype=complex)
    diffraction = np.empty((len(frequencies), len(headings), 6), dtype=complex)
    directions = np.radians(headings % 360)
    with quiet_capytaine() as cpt:
        hull, lid = (as_mesh(cpt, part, panels.symmetric) for part in (panels.hull, panels.lid[:, ::-1]))
        dofs = cpt.rigid_body_dofs(rotation_center=centre)
        bare = cpt.FloatingBody(hull, dofs)
        lidded = cpt.FloatingBody(hull, dofs, lid_mesh=lid)
        # This Green function needs no table to be made and stored; the direct method converges on fewer panels.
        solver = cpt.BEMSolver(green_function=cpt.LiangWuNoblesseGF(), method="direct")
        for index, frequency in enumerate(frequencies):
            number = frequency**2 / GRAVITY
            body = lidded if number > LID_FROM * _irregular_wave_number(panels) else bare
            sea = {"body": body, "omega": frequency, "rho": density, "g": GRAVITY}
            problems = [cpt.RadiationProblem(radiating_dof=dof, **sea) for dof in dofs]
            problems += [cpt.DiffractionProblem(wave_direction=direction, **sea) for direction in directions]
            try:
                results = [solver.solve(problem, keep_details=False, _check_wavelength=False) for problem in problems]
            except Exception as error:
                raise SolverFailure(f"Capytaine failed at {frequency:.3f} rad/s: {error}") from error
            forces = np.array([[result.forces[dof] for dof in dofs] for result in results]).conj()
            radiation[index] = forces[:6].T
            diffraction[index] = forces[6:] * np.exp(1j * number * centre[1] * np.sin(directions))[:, None]
            if progress:
                progress(index + 1, len(frequencies))
    # The matrices stay a little unsymmetric: the diffraction has the same panel error, and in long waves they cancel.
    omega = frequencies[:, None, None]
    return Coefficients(radiation.real / omega**2, -radiation.imag / omega, diffraction)


def froude_krylov(wetted: Floats, centre: Floats, density: float, frequencies: Floats, headings: Floats) -> Complexes:
    """(frequencies, headings, 6): the force of the undisturbed wave on the hull's own triangles.

    Capytaine would sample the panels' centres, whose error in the roll moment rivals a small GM.
    """
    points, vectors = quadrature(wetted)
    arms = points - centre
    directions = np.radians(headings)
    modes = np.hstack([vectors, np.cross(arms, vectors)])
    exponents = points[:, 2] - 1j * np.column_stack([np.cos(directions), np.sin(directions)]) @ arms[:, :2].T
    return -density * GRAVITY * np.array([np.exp(number * exponents) @ modes for number in frequencies**2 / GRAVITY])


def _irregular_wave_number(panels: Panels) -> float:
    """The first of the box around the hull. The hull's own cannot be lower."""
    corners = panels.hull.reshape(-1, 3)
    length, breadth, draft = np.ptp(corners, axis=0)
    across = math.pi * math.hypot(1 / length, 1 / (2 * corners[:, 1].max() if panels.symmetric else breadth))
    return across / math.tanh(across * draft)
