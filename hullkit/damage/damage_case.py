"""One damage, from the first water to the verdict."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.checks import Checks
from hullkit.damage.flooding.breaching import breached_spaces
from hullkit.damage.flooding.flood_water import described_with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.outcomes import Assessor, Step
from hullkit.damage.flooding.residual import Residual
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.rules.criteria import RULES, deterministic_checks, solas_checks
from hullkit.flotation.position import hold_heels
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship, space_names
from hullkit.model.spaces import Compartment
from hullkit.model.values import one_of
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import HullkitError, SolverFailure
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats
from hullkit_geometry.regions.shapes import Region

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHOWN_HEELS = np.radians(np.arange(0.0, 61.0, 4.0))

Flooded = Iterable[str] | str | Region


@dataclass(frozen=True)
class Stage:
    """An intermediate stage. Its levers refer to the intact displacement, and `s` is s_intermediate."""

    label: str
    fate: str
    state: Equilibrium | None
    range: float
    peak: float
    s: float


@dataclass(frozen=True, eq=False)
class DamageCase:
    """The final stage of a flooding. `fate` is "floats", "sinks" or "capsizes"; `state` is None unless it floats.

    `heels` and `gz` run from upright towards `side`, with the signs of `gz_curve`. `range` (degrees), `peak` (m) and
    `area` (m·rad) are measured from equilibrium to where GZ vanishes or `limiting_opening` goes under. `flooded` adds
    to `breached` what cross-connections and progressive flooding reach. `s` is the SOLAS factor.
    """

    breached: tuple[str, ...]
    flooded: tuple[str, ...]
    fate: str
    state: Equilibrium | None
    side: str
    heels: Floats
    gz: Floats
    range: float
    peak: float
    area: float
    limiting_opening: str | None
    s: float
    checks: Checks
    stages: tuple[Stage, ...]

    loading: Loading = field(repr=False)

    @property
    def passed(self) -> bool:
        return self.checks.passed

    @property
    def verdict(self) -> str:
        return "pass" if self.passed else "FAIL"

    def __bool__(self) -> bool:
        return self.passed

    def plot(self, path: PathLike | None = None) -> Figure:
        """The residual GZ curve, with its range shaded."""
        from hullkit.damage.plots.cases import residual_curve

        return residual_curve(self, path)


def damage_case(
    ship: Ship,
    loading: Loading | str | None = None,
    flooded: Flooded = (),
    *,
    rules: str | None = None,
    stages: int | None = None,
    progressive: bool | None = None,
) -> DamageCase:
    """Flood the spaces named in `flooded`, or those that a `Box` breaches, and judge what is left.

    `rules` is "solas", "marpol" or "load_line"; a tanker gets MARPOL and other ships SOLAS. `stages` is the number
    of intermediate stages. With `progressive`, an opening that ends under water floods the space behind it.
    """
    ship = as_ship(ship)
    rules = one_of("rules", rules or ("marpol" if ship.type == "tanker" else "solas"), RULES)
    settings = settings_of(ship, stages=stages, progressive=progressive)
    if rules != "solas":  # these count only ducts so large that the spaces are common
        ducts = tuple(duct for duct in settings.cross_connections if duct.instantaneous)
        settings = settings.model_copy(update={"cross_connections": ducts})
    loaded = LoadedShip(ship, as_loading(ship, loading))
    breached = damaged_spaces(loaded, flooded)
    assessor = Assessor(loaded, settings)
    outcome = assessor.outcome(breached)
    final = outcome.residual
    spaces = outcome.spaces
    if outcome.fate == "failed":
        raise SolverFailure(
            f"The search for a floating position did not converge with {', '.join(loaded.ordered(spaces))} flooded. "
            "This does not mean that the ship sinks; please report it."
        )
    heels, gz = _curve(loaded, spaces, final)
    return DamageCase(
        breached=tuple(loaded.ordered(breached)),
        flooded=tuple(loaded.ordered(spaces)),
        fate=final.fate,
        state=loaded.described(spaces, final.position) if final.floats else None,
        side="starboard" if final.side > 0 else "port",
        heels=heels,
        gz=gz,
        range=final.range,
        peak=final.peak(),
        area=final.area(),
        limiting_opening=final.limiting,
        s=outcome.s,
        checks=solas_checks(assessor, outcome) if rules == "solas" else deterministic_checks(rules, ship, final),
        stages=tuple(_stage(assessor, step) for step in outcome.steps),
        loading=loaded.loading,
    )


def damaged_spaces(loaded: LoadedShip, flooded: Flooded) -> Spaces:
    """Names, checked, or what a shape breaches."""
    if isinstance(flooded, Region):
        if not (found := breached_spaces(loaded.ship, flooded)):
            raise HullkitError(f"The damage {flooded} reaches no compartment. Check its limits; starboard is y < 0.")
        return frozenset(found)
    names = [flooded] if isinstance(flooded, str | Compartment) else list(flooded or ())
    known = [name for name in names if isinstance(name, str) and name in loaded.permeability]
    return frozenset([*known, *space_names(loaded.ship, [name for name in names if name not in known])])


def _curve(loaded: LoadedShip, spaces: Spaces, final: Residual) -> tuple[Floats, Floats]:
    """The samples of the range, with more before and beyond it for the picture."""
    if final.fate == "sinks":
        return np.empty(0), np.empty(0)
    forest = loaded.basins.forest
    load = loaded.load(spaces)
    side = final.side
    rows = final.samples[:, :2] if final.floats else np.empty((0, 2))
    first, last = side * rows[[0, -1], 0] if final.floats else (0.0, -1.0)
    near = math.radians(0.01)
    for heels in (SHOWN_HEELS[first - near > SHOWN_HEELS], SHOWN_HEELS[last + near < SHOWN_HEELS]):
        held = hold_heels(forest, load, loaded.intact.upright, side * heels)
        rows = np.vstack([rows, *((position.heel, position.gz) for position in held if position.floats)])
    rows = rows[np.argsort(side * rows[:, 0])]
    return np.degrees(rows[:, 0]), rows[:, 1]


def _stage(assessor: Assessor, step: Step) -> Stage:
    loaded = assessor.loaded
    residual = step.residual
    state = None
    if residual.floats and step.share < 1:
        level = assessor.flooded(step.spaces).position
        pools = loaded.stage(loaded.water(step.spaces, level), step.share)
        state = described_with_pools(loaded.emptied(pools), pools, residual.position)
    elif residual.floats:
        state = loaded.described(step.spaces, residual.position)
    return Stage(step.label, residual.fate, state, residual.range, residual.peak(), assessor.s_stage(residual))
