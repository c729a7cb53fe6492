"""Judges a loading by the intact criteria, on both sides."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.checks import Check, Checks
from hullkit.flotation.condition import Condition, for_levers
from hullkit.flotation.heeling import Heeling
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.model.values import one_of
from hullkit.stability.criteria import is_code
from hullkit.stability.criteria.weather import Weather
from hullkit.stability.gz_curve import GzCurve, curve_of
from hullkit.stability.hydrostatics import upright_hydrostatics
from hullkit.stability.levers import Levers
from hullkit.stability.windage import Windage, windage
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Criterion = str | Callable[[Levers], Check | Iterable[Check]]

# Two sides whose margins differ by less are alike but for the way the mesh is cut into triangles.
ALIKE = 1e-3

_REASONS = {
    "barge": "A barge is taken for an unmanned pontoon with deck cargo, whose levers peak too early for A 2.2. "
    'For any other barge, set criteria = ["general", "weather"] under [stability].',
    "inland": "The IS Code is for ships at sea, and the inland rules (ES-TRIN, ADN) are not built in. These criteria "
    "serve only as a yardstick for a wide, shallow hull; they are no statutory verdict.",
    "passenger": "The heel from crowding and turning (A 3.1) is not checked.",
}


@dataclass(frozen=True, eq=False)
class IntactCriteria(Checks):
    """Each check on whichever side is the worse for it. `basis` says which criteria were applied, and why.

    `side` is the side with the least margin of all. `weather` holds the weather criterion's figures on its own worse
    side, or None if it was not applied.
    """

    basis: str
    side: str
    weather: Weather | None
    windage: Windage = field(repr=False)
    curve: GzCurve = field(repr=False)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.stability.plots.levers import criteria_figure

        return criteria_figure(self, path)


def intact_criteria(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    *,
    criteria: Criterion | Iterable[Criterion] | None = None,
    extra: Criterion | Iterable[Criterion] = (),
    free_surface: str | None = None,
) -> IntactCriteria:
    """Check a loading against the IS Code 2008, with free trim, to port and to starboard.

    `criteria` replaces the ship's own choice and `extra` adds to it. Each is "general", "weather", "container",
    "pontoon", or a function that takes one side's `Levers` and returns one or more `Check`s. A ship that capsizes
    fails; one that sinks raises `NoEquilibrium`.
    """
    condition = for_levers(ship, loading, free_surface=free_surface)
    result = judged(condition, *chosen_criteria(condition.ship, criteria, extra))
    if result.weather and result.weather.roll.outside:
        warn(is_code.range_note(result.weather))
    return result


def chosen_criteria(
    ship: Ship, criteria: Criterion | Iterable[Criterion] | None = None, extra: Criterion | Iterable[Criterion] = ()
) -> tuple[list[Criterion], str]:
    """The criteria to apply, and a few sentences on them."""
    given = ship.stability.criteria if criteria is None else criteria
    usual = ("pontoon",) if ship.type in ("barge", "inland") else ("general", "weather")
    chosen = list(dict.fromkeys([*_listed(usual if given is None else given), *_listed(extra)]))
    if not chosen:
        raise HullkitError(f"No criteria are chosen. Name one or more of {', '.join(is_code.SETS)}, or a function.")
    titles = [is_code.TITLES[name] for name in chosen if isinstance(name, str)]
    sentences = [f"Applied from the IS Code 2008: {' and '.join(titles)}."] if titles else []
    if len(titles) < len(chosen):
        sentences.append("Criteria of your own are applied.")
    if ship.type in _REASONS and (given is None or ship.type == "passenger"):
        sentences.append(_REASONS[ship.type])
    if "container" in chosen and ship.hull.lpp <= 100:
        warn(f"B 2.3 is for container ships over 100 m, and this one is {ship.hull.lpp:g} m long.")
    if ship.hull.lpp < 24 and titles:
        sentences.append("The Code is written for ships of 24 m and more.")
    if not any(opening.kind == "unprotected" and opening.outside is None for opening in ship.openings.values()):
        sentences.append("The model has no unprotected opening, so nothing floods at any heel.")
    if {"weather", "pontoon"} & set(chosen) and not ship.superstructures:
        sentences.append("It has no superstructures, so the wind meets only the hull and any deck cargo.")
    return chosen, " ".join(sentences)


def _listed(criteria: Criterion | Iterable[Criterion]) -> list[Criterion]:
    several = criteria if isinstance(criteria, Iterable) and not isinstance(criteria, str) else [criteria]
    return [item if callable(item) else one_of("set of criteria", item, is_code.SETS) for item in several]


def judged(
    condition: Condition, criteria: Sequence[Criterion], basis: str = "", deck_cargo: Loading | None = None
) -> IntactCriteria:
    """The wind meets the cargo of the condition's own loading, or else that of `deck_cargo`."""
    ship, state = condition.ship, condition.upright
    plane, curve = state.waterplane, curve_of(Heeling(condition), np.arange(0.0, 61, 5))
    wind, upright = windage(ship, deck_cargo or condition.loading, plane), upright_hydrostatics(ship.hull, plane)
    height = state.kg
    kg, fluid_kg = height - condition.virtual_rise, height + state.free_surface_correction
    sides = (curve.starboard, curve.port), (curve.port, curve.starboard)
    cases = [is_code.Case(ship, upright, kg, fluid_kg, wind, *pair) for pair in sides]
    starboard, port = ([check for item in criteria for check in _applied(item, case)] for case in cases)
    if [check.name for check in starboard] != [check.name for check in port] or not starboard:
        raise HullkitError("A criterion function must return the same checks, one or more, for either side.")
    worse = [_worse(*pair) for pair in zip(starboard, port, strict=True)]
    weather = None
    if "weather" in criteria:
        # Rounded, so that a symmetric ship is shown heeling to starboard.
        weather = min(cases, key=lambda case: round(reserve(is_code.weather_areas(case.weather)), 6)).weather
    differing = [(reserve(check), side) for check, side in worse if side]
    side = min(differing)[1] if differing else weather.side if weather else "starboard"
    return IntactCriteria(tuple(check for check, _ in worse), basis, side, weather, wind, curve)


def _applied(criterion: Criterion, case: is_code.Case) -> list[Check]:
    if isinstance(criterion, str):
        if case.upright.draft <= 0:
            raise HullkitError(
                f"The ship floats at a draught of {case.upright.draft:.3f} m, but the IS Code needs one measured "
                "up from the keel. load_hull(origin=...) puts the baseline there."
            )
        if case.upright.waterplane_area <= 0:
            raise HullkitError("The hull floats wholly under water, where the IS Code's criteria have no meaning.")
        return list(is_code.SETS[criterion](case))
    returned = criterion(case.levers)
    checks = list(returned) if isinstance(returned, Iterable) else [returned]
    if not all(isinstance(check, Check) for check in checks):
        name = getattr(criterion, "__name__", criterion)
        raise HullkitError(f"The criterion {name} must return hk.Check(name, required, actual), not {returned!r}.")
    # An angle that does not exist comes as None, and must fail as one that cannot be reached.
    return [replace(check, actual=math.nan) if check.actual is None else check for check in checks]


def reserve(check: Check) -> float:
    """The margin as a share of what is required."""
    return -math.inf if math.isnan(check.margin) else check.margin / (abs(check.required) or 1.0)


def _worse(starboard: Check, port: Check) -> tuple[Check, str]:
    """The worse of the two, and its side if they differ."""
    check, side = (port, "port") if reserve(port) < reserve(starboard) else (starboard, "starboard")
    if math.isclose(reserve(starboard), reserve(port), rel_tol=ALIKE, abs_tol=ALIKE):
        return check, ""
    return replace(check, note=f"To {side}. {check.note}".strip()), side
