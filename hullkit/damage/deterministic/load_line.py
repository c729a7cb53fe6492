"""Damage stability for a reduced freeboard: Load Line Convention, regulation 27."""

from __future__ import annotations

import math
from dataclasses import replace

from hullkit.arrangement.rules.clearances import rule_length
from hullkit.core.constants import SEA_WATER
from hullkit.damage.deterministic.extents import Extent, side_face
from hullkit.damage.deterministic.main_compartments import (
    between,
    engine_room,
    main_bulkheads,
    side_length,
    side_penetration,
)
from hullkit.damage.deterministic.rule_study import RuleStudy, run_study
from hullkit.damage.flooding.boundaries import SIDES, TOUCH
from hullkit.damage.flooding.breaching import warn_of_uncovered_volume
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces, permeabilities
from hullkit.damage.flooding.parallel import Progress
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.solas.initial_conditions import deepest_draft
from hullkit.model.kinds import KINDS
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.hydrostatics import hydrostatics
from hullkit.stability.loadings import loading_at_draft
from hullkit_geometry.errors import HullkitError, MissingData

REDUCED_FREEBOARDS = ("A", "B-60", "B-100")
PERMEABILITY = dict.fromkeys(KINDS, 0.95) | {"machinery": 0.85}
CONSUMABLES = ("fuel", "lube_oil", "fresh_water")
CARGO_SPACES = ("cargo", "container", "roro", "liquid_cargo")
LIQUID_CARGO_FILL, CARGO_HEEL = 0.98, 5.0  # the free surface of cargo is taken at this heel in degrees


def load_line_damage(
    ship: Ship,
    freeboard_type: str | None = None,
    *,
    loading: Loading | str | None = None,
    kg: float | None = None,
    progress: Progress | None = None,
) -> RuleStudy:
    """Judge a ship of `freeboard_type` "A", "B-60" or "B-100" with any one compartment flooded, or two for B-100.

    It starts level at the summer draught with the KG of the rule's homogeneous load, unless `kg` (free surfaces
    included) or a whole `loading` is given.
    """
    ship = as_ship(ship)
    settings = settings_of(ship)
    notes = warn_of_uncovered_volume(ship)
    kind = freeboard_type or ship.freeboard.type or ("A" if ship.type == "tanker" else "B")
    if kind not in REDUCED_FREEBOARDS:
        raise HullkitError(
            f"Regulation 27 is for freeboard types A, B-60 and B-100, not {kind!r}. Give type under [freeboard]."
        )
    if loading is not None and kg is not None:
        raise HullkitError("Give a loading or kg, not both.")
    draft = deepest_draft(ship, settings)
    length = rule_length(ship.hull).length
    if loading is None:
        kg = homogeneous_kg(ship, draft) if kg is None else kg
        loading = replace(loading_at_draft(ship, draft, kg), name="summer load line")
        notes.append(f"The ship starts level at {draft:.2f} m with KG {kg:.2f} m, free surfaces included.")
    if length <= (shortest := 150 if kind == "A" else 100):
        notes.append(f"The regulation applies to type {kind} only above {shortest} m, and L is {length:.1f} m.")
    loaded = LoadedShip(ship, as_loading(ship, loading), permeabilities(ship, PERMEABILITY))
    damages = load_line_damages(ship, length, draft, 2 if kind == "B-100" else 1)
    title = f"Load Line Convention, regulation 27, type {kind}"
    return run_study("load_line", title, length, [loaded], damages, settings, notes, progress)


def load_line_damages(ship: Ship, length: float, draft: float, count: int) -> dict[Spaces, str]:
    """The sets opened within `count` compartments. Machinery floods only above 150 m, and never as one of two."""
    extent = Extent(math.inf, math.inf, side_penetration(ship.hull.beam))
    engine = engine_room(ship)
    sides = {side: side_face(ship, draft, side) for side in SIDES}
    bulkheads = main_bulkheads(ship, list(sides.values()), extent.depth)
    singles = between(bulkheads, side_length(length))
    found: dict[Spaces, str] = {}
    for span in dict.fromkeys([*singles, *between(bulkheads, side_length(length), count)]):
        spares_machinery = engine and (length <= 150 or span not in singles)
        for side, face in sides.items():
            for spaces in face.damages(extent, span):
                if not (engine and spares_machinery and engine[0] in spaces):
                    found.setdefault(spaces, f"{side} side")
    if engine and length > 150:
        found.setdefault(frozenset([engine[0]]), "machinery space")
    return found


def homogeneous_kg(ship: Ship, draft: float) -> float:
    """KG by regulation 27(11): full cargo spaces of one density and half the consumables, with free surfaces."""
    holds = [name for name, space in ship.compartments.items() if space.kind in CARGO_SPACES]
    if not ship.lightship or not holds:
        raise MissingData("The rule's KG needs the ship's lightship and cargo spaces. Add them, or give kg.")
    loads = [(mass.mass, mass.mass * mass.centre[2]) for mass in ship.lightship]
    loads += [_consumables(ship, kind) for kind in CONSUMABLES]
    displacement = hydrostatics(ship, draft, density=SEA_WATER).displacement
    cargo = displacement - sum(mass for mass, _ in loads)
    if cargo <= 0:
        raise HullkitError(
            f"The lightship and half the consumables weigh more than the {displacement:,.0f} t displaced."
        )
    volumes, heights = zip(*(_stowed(ship, name) for name in holds), strict=True)
    height = sum(volume * z for volume, z in zip(volumes, heights, strict=True)) / sum(volumes)
    return (sum(moment for _, moment in loads) + cargo * height) / displacement


def _stowed(ship: Ship, name: str) -> tuple[float, float]:
    """A cargo's volume, and the height of its centre with the virtual rise from its free surface."""
    space = ship.compartments[name]
    body = ship.geometry.compartments[name]
    if space.kind != "liquid_cargo":
        return body.volume * (1 - space.deduction), body.centre[2]
    volume = LIQUID_CARGO_FILL * body.volume
    heel = math.radians(CARGO_HEEL)
    _, y, z = body.filled(volume).centre
    _, y_heeled, z_heeled = body.filled(volume, CARGO_HEEL).centre
    return volume * (1 - space.deduction), z + (y - y_heeled) / math.tan(heel) + z_heeled - z


def _consumables(ship: Ship, kind: str) -> tuple[float, float]:
    """The mass of half of one kind, and its moment when stowed highest, with the worst pair or centre tank slack."""
    tanks = []
    for name, space in ship.compartments.items():
        if space.kind == kind:
            body = ship.geometry.compartments[name]
            inertia = max(body.filled(share * body.volume).inertia_t for share in (0.25, 0.5, 0.75, 0.95))
            tanks.append((body.centre, body.volume * (1 - space.deduction) * space.density, inertia * space.density))

    def abreast(centre: tuple[float, float, float]) -> list[int]:
        return [n for n, (c, _, _) in enumerate(tanks) if math.dist((c[0], abs(c[1]), c[2]), centre) < 50 * TOUCH]

    groups = [abreast((x, abs(y), z)) for (x, y, z), _, _ in tanks]
    slack = max(groups, key=lambda group: sum(tanks[n][2] for n in group), default=[])
    total = sum(mass for _, mass, _ in tanks) / 2
    moment = sum(tanks[n][1] / 2 * tanks[n][0][2] + tanks[n][2] for n in slack)
    left = total - sum(tanks[n][1] / 2 for n in slack)
    for centre, mass, _ in sorted((t for n, t in enumerate(tanks) if n not in slack), key=lambda tank: -tank[0][2]):
        moment = moment + min(mass, left) * centre[2]
        left = left - min(mass, left)
    return total, moment
