"""A flooding followed through its stages, and the factor s that it earns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.residual import WHOLE_CURVE, Goal, Residual
from hullkit.damage.flooding.settings import connected
from hullkit.damage.rules import survival
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.stability.windage import windage
from hullkit_geometry.errors import warn

PASSENGER_STAGES = 3
QUICK_STEP = 4  # degrees; it divides the ranges that SOLAS asks for


class Step(NamedTuple):
    """A stage on the way to the final one. `share` is 1 where the spaces are level with the sea."""

    label: str
    spaces: Spaces
    share: float
    residual: Residual


@dataclass(frozen=True, eq=False)
class Outcome:
    spaces: Spaces  # flooded in the end
    residual: Residual
    steps: tuple[Step, ...]
    s: float

    @property
    def fate(self) -> str:
        """A solver's failure at any stage leaves the whole case unknown."""
        return "failed" if any(step.residual.fate == "failed" for step in self.steps) else self.residual.fate


class Assessor:
    """Floods one loaded ship. If `quick`, each curve is followed only as far as it can raise s."""

    def __init__(self, loaded: LoadedShip, settings: SubdivisionData, quick: bool = False) -> None:
        self.loaded = loaded
        self.settings = settings
        self.quick = quick
        self.passenger = loaded.ship.type == "passenger"
        self.stages = (PASSENGER_STAGES if self.passenger else 0) if settings.stages is None else settings.stages
        self.stage_standard = survival.PASSENGER_STAGE if self.passenger else survival.CARGO_STAGE
        self._solved: dict[Spaces, Residual] = {}

    def outcome(self, breached: Spaces, symmetric: bool = False) -> Outcome:
        first = connected(self.settings, breached, at_once=True)
        spaces = connected(self.settings, first)
        steps = self._filling(first, symmetric)
        equalised = spaces != first
        if equalised:
            steps.append(Step("before equalisation", first, 1.0, self.flooded(first, symmetric)))
        final = self.flooded(spaces, symmetric)
        while self.settings.progressive and final.clearance < 0 and final.nearest and final.nearest.space:
            opening = final.nearest
            steps.append(Step(f"before flooding through {opening.name}", spaces, 1.0, final))
            spaces = connected(self.settings, spaces.union(filter(None, (opening.space, opening.outside))))
            final = self.flooded(spaces, False)
        s = self._s_final(spaces, final)
        if self.passenger or (equalised and self.settings.edition == "2020"):
            # A stage that ends in progressive flooding has no range by its nature; the flooding is followed instead.
            judged = [step.residual for step in steps if not step.label.startswith("before flooding")]
            s = min([s, *map(self.s_stage, judged)])
        return Outcome(spaces, final, tuple(steps), s)

    def standard(self, spaces: Spaces) -> survival.Standard:
        if not self.passenger:
            return survival.CARGO
        compartments = self.loaded.ship.compartments
        roro = any(name in compartments and compartments[name].kind == "roro" for name in spaces)
        return survival.RORO_PASSENGER if roro and self.settings.edition == "2020" else survival.PASSENGER

    def s_stage(self, stage: Residual) -> float:
        return survival.s_factor(self.stage_standard, stage.heel, stage.peak(), stage.range) if stage.floats else 0.0

    @cached_property
    def heeling_moment(self) -> float:
        """The largest of a passenger ship's moments from crowding, wind and survival craft, in t·m."""
        if not self.passenger:
            return 0.0
        ship = self.loaded.ship
        settings = self.settings
        plane = self.loaded.intact.upright.waterplane
        if settings.persons is None and settings.passengers is None:
            warn("s leaves out the crowding of passengers. Give persons under [subdivision].")
        passengers = (settings.persons or 0) if settings.passengers is None else settings.passengers
        side = windage(ship, self.loaded.loading, plane)
        wind = survival.wind_moment(side.area, side.centre[-1] - plane.draft_at(ship.hull.x_mid) / 2)
        return max(survival.passenger_moment(passengers, ship.hull.beam), wind, settings.survival_craft_moment)

    def _s_final(self, spaces: Spaces, final: Residual) -> float:
        if not final.floats or final.clearance < 0:
            return 0.0
        peak = final.peak()
        s_moment = survival.s_moment(peak, self.loaded.intact.displacement, self.heeling_moment)
        return survival.s_factor(self.standard(spaces), final.heel, peak, final.range) * s_moment

    def flooded(self, spaces: Spaces, symmetric: bool = False) -> Residual:
        if spaces not in self._solved:
            standard = self.standard(spaces)
            lever = max(standard.lever, 0.04 + self.heeling_moment / self.loaded.intact.displacement)
            goal = Goal(standard.range, lever, QUICK_STEP) if self.quick else WHOLE_CURVE
            self._solved[spaces] = self.loaded.flooded(spaces, goal, symmetric)
        return self._solved[spaces]

    def _filling(self, spaces: Spaces, symmetric: bool) -> list[Step]:
        if not self.stages or not spaces or not (level := self.flooded(spaces, symmetric)).floats:
            return []
        water = self.loaded.water(spaces, level.position)
        goal = Goal(self.stage_standard.range, self.stage_standard.lever, QUICK_STEP) if self.quick else WHOLE_CURVE
        shares = [(stage + 1) / (self.stages + 1) for stage in range(self.stages)]
        return [
            Step(
                f"{share:.0%} flooded", spaces, share, self.loaded.partly_flooded(self.loaded.stage(water, share), goal)
            )
            for share in shares
        ]
