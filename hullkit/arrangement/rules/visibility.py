"""The view of the sea from the bridge in each loading: SOLAS V/22.1.1."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from hullkit.arrangement.rules.clearances import SOLAS_EDITION
from hullkit.core.checks import Check
from hullkit.model.containers.sight import LEAST_LENGTH, View, blind_limit, conning_position, stacking_waterplane
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData, NoEquilibrium
from hullkit_geometry.hull import design_draft
from hullkit_geometry.numbers import Floats, Point

# V/22.1.2, in degrees.
MAXIMUM_BLIND_SECTOR = 5.0  # each, as near the bow
MAXIMUM_BLIND_TOTAL = 20.0
MINIMUM_CLEAR_SECTOR = 5.0  # between two blind ones


def bridge_visibility(ship: Ship) -> Iterator[Check]:
    from hullkit.stability.equilibrium import equilibrium

    if ship.hull.loa < LEAST_LENGTH:
        return
    eye = conning_position(ship)
    if eye is None:
        raise MissingData('Add a superstructure of kind "deckhouse", or a conning_position under [containers].')
    if not ship.loadings:
        design_draft(ship.hull, ship.containers.draft)
        distance, note = _blind_distance(ship, View.of(ship, eye, stacking_waterplane(ship)), Loading())
        yield _check(ship, "design draught", distance, note)
    for name, loading in ship.loadings.items():
        try:
            distance, note = _blind_distance(ship, View.of(ship, eye, equilibrium(ship, loading).waterplane), loading)
        except NoEquilibrium as fate:
            distance = math.nan
            note = str(fate)
        yield _check(ship, name, distance, note)


def _check(ship: Ship, case: str, distance: float, note: str) -> Check:
    return Check(
        id="arrangement.visibility.blind_distance",
        name=f"Blind distance, {case}",
        limit="max",
        required=blind_limit(ship),
        actual=distance,
        unit="m",
        clause="SOLAS V/22.1.1",
        edition=SOLAS_EDITION,
        note=note,
    )


def _blind_distance(ship: Ship, view: View, loading: Loading) -> tuple[float, str]:
    """Behind the worst obstacle, and a note that names it."""
    hidden = [(float(view.blind_distances(ship.hull.body.vertices).max()), "the hull")]
    masts = {}
    for name, body in ship.geometry.superstructures.items():
        if (np.clip(view.eye, *body.bounds) == view.eye).all():
            continue  # the wheelhouse itself
        distance = float(view.blind_distances(body.vertices).max())
        if ship.superstructures[name].kind == "deckhouse" and distance > blind_limit(ship):
            masts[name] = distance, _bearings(view.eye, body.vertices)
        else:
            hidden.append((distance, name))
    if not _are_blind_sectors([sector for _, sector in masts.values()]):
        hidden += [(distance, name) for name, (distance, _) in masts.items()]
    boxes = stowed_containers(ship, loading)
    if len(boxes):
        edges = [boxes.centres + boxes.sizes * (end, 0, 0.5) for end in (0.5, -0.5)]
        distances = np.maximum(*(view.blind_distances(edge) for edge in edges))
        hidden.append((float(distances.max()), f"box {boxes.codes[int(distances.argmax())]}"))
    distance, obstacle = max(hidden, key=lambda found: found[0])
    return distance, f"Behind {obstacle}, from an eye at x = {view.eye[0]:.1f}, z = {view.eye[2]:.1f}"


def _bearings(eye: Point, points: Floats) -> tuple[float, float]:
    angles = np.degrees(np.arctan2(points[:, 1] - eye[1], points[:, 0] - eye[0]))
    return float(angles.min()), float(angles.max())


def _are_blind_sectors(sectors: list[tuple[float, float]]) -> bool:
    """Whether cranes and masts are narrow enough to be allowed. Two with too little clear between them are one."""
    merged: list[list[float]] = []
    for start, end in sorted(sectors):
        if merged and start - merged[-1][1] < MINIMUM_CLEAR_SECTOR:
            merged[-1][1] = max(merged[-1][1], end)
        else:
            merged.append([start, end])
    widths = [end - start for start, end in merged]
    return max(widths, default=0) <= MAXIMUM_BLIND_SECTOR and sum(widths) <= MAXIMUM_BLIND_TOTAL
