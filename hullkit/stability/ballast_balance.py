"""The equations that ballast must meet for the ship to float upright at a draught and trim."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from hullkit.flotation.condition import Condition, buoyant_bodies
from hullkit.model.contents import net_capacity
from hullkit.stability.loadings import draft_for, loading_at_draft
from hullkit.stability.sequential_lp import best_move, cheapest
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, finite
from hullkit_geometry.waterplane import Waterplane

BALANCE = 1e-7  # of the displacement, and of its moments over the ship's length and breadth
NEARLY = 1e-7  # a fill this close to empty or full is that
OFF_CENTRE = 0.01  # of the breadth; a tank whose centre lies nearer the centreline has no twin
MIRRORED = 1e-3  # of the breadth, between a tank's centre and the mirror image of its twin's


class BallastBalance:
    """What is left of weight, trimming moment and heeling moment at the wanted attitude, as fractions of the ship's.

    The unknowns are the tanks' fills and, last, the draught over the depth.
    """

    def __init__(self, rest: Condition, names: tuple[str, ...], draft: float | None, trim: float) -> None:
        ship = rest.ship
        self.rest = rest
        self.trim = trim
        self.hull = ship.hull
        self.density = rest.loading.density
        self.bodies = [ship.geometry.compartments[name] for name in names]
        self.capacities = np.array([net_capacity(ship, name) * ship.compartments[name].density for name in names])
        self.plane = self._plane(0.0)
        (_, _, keel), (_, _, top) = self.hull.body.bounds
        self.draft = None if draft is None else self._reachable_draft(finite("draft", draft))
        self.bounds = np.transpose([(0.0, 1.0)] * len(names) + [(keel / self.hull.depth, top / self.hull.depth)])
        held = rest.hold([0.0], rest.start(np.radians(self.plane.pitch)), free_trim=False)[0]
        self.fixed = self._effect(rest.displacement, np.array(rest.checked(held).centre_of_gravity))

    def _reachable_draft(self, draft: float) -> float:
        floated = loading_at_draft(self.rest.ship, draft, 0.0, self.trim, density=self.density).masses[0].mass
        needed = floated - self.rest.displacement
        if needed < -BALANCE * floated:
            raise HullkitError(
                f"Even without ballast the ship is {-needed:,.1f} t too heavy for a draught of {draft:g} m."
            )
        if needed > self.capacities.sum() + BALANCE * floated:
            raise HullkitError(
                f"A draught of {draft:g} m needs {needed:,.1f} t of ballast, but the tanks hold "
                f"{self.capacities.sum():,.1f} t."
            )
        return draft

    def _plane(self, draft: float) -> Waterplane:
        return Waterplane.at_draft(self.hull.x_mid, draft, -self.trim / self.hull.lpp)

    def _effect(self, mass: float, centre: ArrayLike) -> Floats:
        """Of a mass at a point; nothing where there is no mass, and so no centre."""
        if mass <= 0:
            return np.zeros(3)
        x, y, _ = np.array(self.plane.axes) @ np.subtract(centre, self.plane.point)
        return np.array([1, x / self.hull.lpp, y / self.hull.beam]) * mass / self.rest.displacement

    def _draft(self, unknowns: Floats) -> float:
        return float(unknowns[-1] * self.hull.depth) if self.draft is None else self.draft

    def residuals(self, unknowns: Floats) -> tuple[Floats, Floats]:
        """The three residuals and their derivatives: what is added to a tank or to the draught lies at its surface."""
        left = self.fixed.copy()
        slopes = np.zeros((3, len(unknowns)))
        for index, (body, capacity) in enumerate(zip(self.bodies, self.capacities, strict=True)):
            liquid = body.filled(np.clip(unknowns[index], NEARLY, 1 - NEARLY) * body.volume, 0.0, self.plane.pitch)
            left += unknowns[index] * self._effect(capacity, liquid.centre if liquid.volume else body.centre)
            slopes[:, index] = self._effect(capacity, liquid.area_centre if liquid.area else body.centre)
        plane = self._plane(self._draft(unknowns))
        for _, body, _ in buoyant_bodies(self.rest.ship):
            wet = body.immersed(plane)
            left -= self._effect(wet.volume * self.density, wet.centre)
            if self.draft is None:
                layer = wet.area * plane.normal[2] * self.hull.depth
                slopes[:, -1] -= self._effect(layer * self.density, wet.area_centre)
        return left, slopes

    def solve(self) -> Floats:
        """The fills. The tanks are picked as if each liquid stayed at its tank's centre, and then as it really lies."""
        heights = np.array([body.centre[2] for body in self.bodies]) / self.hull.depth
        costs = np.append(self.capacities / self.rest.displacement * (1 if self.draft is None else heights), 0.0)
        draft = self.draft or draft_for(self.rest.ship, self.rest.displacement, self.trim, self.density)
        start = np.clip(np.append(np.zeros(len(self.bodies)), draft / self.hull.depth), *self.bounds)
        left, slopes = self.residuals(start)
        for index, (body, capacity) in enumerate(zip(self.bodies, self.capacities, strict=True)):
            slopes[:, index] = self._effect(capacity, body.centre)
        pairs = self._pairs()
        start = np.clip(start + best_move(left, slopes, costs, self.bounds - start, pairs, pairs @ start), *self.bounds)
        found = cheapest(self.residuals, costs, start, self.bounds, pairs)
        left, _ = self.residuals(found)
        if np.abs(left).max() > BALANCE:
            raise self._shortfall(left)
        fills = found[:-1]
        return np.where(fills < NEARLY, 0.0, np.where(fills > 1 - NEARLY, 1.0, fills))

    def _pairs(self) -> Floats:
        """The difference of each mirrored pair of tanks. Keeping it small costs no water once the draught is given."""
        centres = np.array([body.centre for body in self.bodies])
        port_tanks = [] if self.draft is None else np.flatnonzero(centres[:, 1] > OFF_CENTRE * self.hull.beam).tolist()
        rows = []
        for port in port_tanks:
            from_mirror_image = np.abs(centres - centres[port] * (1, -1, 1)).max(axis=1)
            for starboard in np.flatnonzero(from_mirror_image < MIRRORED * self.hull.beam).tolist():
                row = np.zeros(len(centres) + 1)
                row[[port, starboard]] = self.capacities[[port, starboard]] * (1, -1) / self.rest.displacement
                rows.append(row)
        return np.array(rows).reshape(-1, len(centres) + 1)

    def _shortfall(self, left: Floats) -> HullkitError:
        mass, trimming, heeling = left * self.rest.displacement * (1, self.hull.lpp, self.hull.beam)
        parts = (
            f"{abs(mass):,.1f} t too {'much' if mass > 0 else 'little'}",
            f"{abs(trimming):,.1f} t·m by the {'head' if trimming > 0 else 'stern'}",
            f"{abs(heeling):,.1f} t·m to {'port' if heeling > 0 else 'starboard'}",
        )
        remains = " and ".join(part for part, share in zip(parts, left, strict=True) if abs(share) > BALANCE)
        at = "" if self.draft is None else f" and a draught of {self.draft:g} m"
        return HullkitError(
            f"No fills of these tanks were found that float the ship upright with a trim of {self.trim:g} m{at}. "
            f"The nearest leave {remains}. Allow more tanks, or ask for another trim or draught."
        )
