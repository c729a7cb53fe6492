"""From the arguments of `show` and `screenshot` to a viewer that is ready to draw."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict, Unpack

from hullkit.damage.damage_case import DamageCase
from hullkit.damage.studies import DamageStudy
from hullkit.damage.time_domain.flooding_history import FloodingHistory
from hullkit.flotation.condition import buoyant_bodies
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship, space_names
from hullkit.model.values import one_of
from hullkit.output.scenes.scenery import scene_of
from hullkit.output.scenes.source import ShipSource
from hullkit.output.scenes.timelines import FloodingTimeline
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import items, within
from hullkit_viewer.camera import VIEWS
from hullkit_viewer.composing import Look
from hullkit_viewer.frame import GROUPS
from hullkit_viewer.scene import Scenario, Scene
from hullkit_viewer.session import MAX_HEEL, Session

AXES: tuple[Literal["x", "y", "z"], ...] = ("x", "y", "z")

State = Equilibrium | DamageCase | FloodingHistory | DamageStudy


class Options(TypedDict, total=False):
    loading: Loading | str | None
    flooded: Iterable[str] | str
    heel: float | None
    view: Literal["3d", "profile", "plan", "body"]
    hide: Iterable[str] | str | None
    section: tuple[str, float | str] | None
    curvature: bool
    parent: Ship | Hull | None
    solids: Mapping[str, Any] | None


def open_session(
    subject: Ship | Hull, state: Any = None, *, afloat: bool = False, **options: Unpack[Options]
) -> Session:
    """With `afloat`, a ship for which nothing else is asked floats in its first loading."""
    for key in options.keys() - Options.__annotations__.keys():
        raise unknown("option", key, Options.__annotations__)
    ship = as_ship(subject)
    parent = options.get("parent")
    solids = options.get("solids")
    scene = scene_of(ship, solids, parent)
    look = _look(ship, options)
    source = ShipSource(ship, None if parent is None else as_ship(parent).hull)
    loading = options.get("loading")
    flooded = space_names(ship, options.get("flooded"))
    heel = options.get("heel")
    is_asked = loading is not None or flooded or heel is not None
    if state is None:
        if is_asked or (afloat and ship.loadings and not (solids or parent or look.curvature)):
            heel = None if heel is None else within("heel", heel, -MAX_HEEL, MAX_HEEL)
            return Session(scene, source, Scenario(source.name_of(as_loading(ship, loading)), flooded, heel), look)
        return Session(scene, source, Scenario(), look)
    if is_asked:
        raise HullkitError("Give either a state or loading=, flooded= and heel=, not both.")
    return _session_showing(state, scene, source, look)


def _session_showing(state: Any, scene: Scene, source: ShipSource, look: Look) -> Session:
    ship = source.ship
    if isinstance(state, Equilibrium):
        _check_belongs(ship, state)
        case = Scenario(source.name_of(state.loading), state.flooded)
        return Session(scene, source, case, look, source.situation_of_state(case, state))
    if isinstance(state, DamageCase):
        space_names(ship, [name for name in state.flooded if name not in ship.superstructures])
        if state.state is not None:
            _check_belongs(ship, state.state)
        return Session(scene, source, source.scenario_of(state), look)
    if isinstance(state, FloodingHistory):
        first = state.states[0]
        last = state.states[-1]
        _check_belongs(ship, last)
        timeline = FloodingTimeline(ship, state, loading := source.name_of(first.loading))
        session = Session(scene, source, Scenario(loading, first.flooded), look, timeline.at(0))
        session.follow(timeline, len(timeline.times) - 1)
        return session
    if isinstance(state, DamageStudy):
        source.study = state
        session = Session(scene, source, Scenario(), look)
        session.act("study")
        if session.message:
            raise HullkitError(session.message)
        return session
    raise HullkitError(
        f"state must be None or a result of equilibrium, damage_case, flood_in_time or a damage study, "
        f"not {type(state).__name__}."
    )


def _look(ship: Ship, options: Options) -> Look:
    hide = options.get("hide")
    section = options.get("section")
    if hide is None:
        is_cluttered = options.get("solids") or options.get("parent") is not None or options.get("curvature")
        hide = ("compartments", "superstructures", "openings") if is_cluttered else ()
    hidden = frozenset(one_of("group", group, GROUPS) for group in ([hide] if isinstance(hide, str) else hide))
    plane = None
    if section is not None:
        axis, where = items("section", section, 2, 'an axis and a position, such as ("x", 120)')
        number = AXES.index(one_of("section axis", axis, AXES))
        low, high = (corner[number] for corner in ship.hull.body.bounds)
        plane = number, within(f"The section's {axis}", ship.locate(AXES[number], where), low, high)
    return Look(one_of("view", options.get("view", "3d"), VIEWS), hidden, plane, bool(options.get("curvature")))


def _check_belongs(ship: Ship, state: Equilibrium) -> None:
    if state.wave is not None:
        raise HullkitError("The viewer draws still water, but this state is on a wave. Solve it without wave=.")
    space_names(ship, [*state.flooded, *state.loading.fills])
    immersed = sum(body.immersed(state.waterplane).volume for _, body, _ in buoyant_bodies(ship))
    displaced = state.loading.density * (immersed - sum(state.flood_water.values()))
    if not math.isclose(displaced, state.displacement, rel_tol=1e-5):
        raise HullkitError(
            f"This state is not this ship's: it weighs {state.displacement:,.1f} t, but at its waterline the ship "
            f"displaces {displaced:,.1f} t. Call hk.equilibrium with the ship that is to be drawn."
        )
