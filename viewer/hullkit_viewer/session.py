"""What the user has chosen, and what each action does. The window and the browser are two faces of this."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.numbers import Floats, within
from hullkit_viewer.camera import VIEWS
from hullkit_viewer.composing import Look, compose
from hullkit_viewer.frame import GROUPS, Frame
from hullkit_viewer.picking import space_hit
from hullkit_viewer.scene import Scenario, Scene, Situation, Source, Timeline
from hullkit_viewer.shapes import Shapes

MAX_HEEL = 60
FRAMES_PER_SECOND = 8
BUSY = {"study": "Running the damage study …", "play": "Following the flooding …"}  # the actions that take a while


class Session:
    """`situation`, if given, is shown in place of the `case`'s until the user changes something."""

    def __init__(
        self, scene: Scene, source: Source, case: Scenario, look: Look, situation: Situation | None = None
    ) -> None:
        self.scene = scene
        self.source = source
        self.case = case
        self.look = look
        self.situation = situation or source.situation(case)
        self.shapes = Shapes(scene)
        self.worst: Sequence[Scenario] = ()
        self.timeline: Timeline | None = None
        self.moment = 0
        self.playing = False
        self.message = ""  # why the last action did nothing
        self.aims = 0  # counts the times that the camera should go back to its place
        self._frame: Frame | None = None

    @property
    def frame(self) -> Frame:
        self._frame = self._frame or compose(self.shapes, self.situation, self.look)
        return self._frame

    def space_at(self, point: Floats, direction: Floats) -> str | None:
        if self.case.loading is None or self.look.curvature:
            return None
        return space_hit(self.scene.spaces, self.frame, point, direction)

    def act(self, control: str, value: Any = None) -> None:
        """Do what a control asks. If that cannot be done, the picture stays as it was and `message` says why."""
        self.message = ""
        try:
            action = getattr(self, f"_on_{control}", None)
            if action is None:
                raise HullkitError(f"The viewer has no control {control!r}.")
            action(value)
            self._frame = None
        except HullkitError as error:
            self.message = str(error)
            self.playing = False

    def follow(self, timeline: Timeline, moment: int) -> None:
        self.situation = timeline.at(moment)
        self.timeline = timeline
        self.moment = moment
        self._frame = None

    def _settle(self, case: Scenario) -> None:
        self.situation = self.source.situation(case)
        self.case = case
        self.timeline = None
        self.playing = False

    def _change(self, **changes: Any) -> None:
        self._settle(replace(self.case, id="", label="", **changes))

    def _on_loading(self, name: Any) -> None:
        self._change(loading=_one_of("loading", name, self.source.loadings))

    def _on_flood(self, name: Any) -> None:
        name = _one_of("compartment", name, [space.name for space in self.scene.spaces])
        flooded = self.case.flooded
        flooded = tuple(other for other in flooded if other != name) if name in flooded else (*flooded, name)
        self._change(flooded=flooded)

    def _on_restore(self, _: Any) -> None:
        self._change(flooded=())

    def _on_heel(self, degrees: Any) -> None:
        self._settle(replace(self.case, heel=within("The heel", degrees, -MAX_HEEL, MAX_HEEL)))

    def _on_release(self, _: Any) -> None:
        self._settle(replace(self.case, heel=None))

    def _on_study(self, _: Any) -> None:
        self.worst = self.source.worst_cases()
        if not self.worst:
            raise HullkitError("The solver failed on all of the study's worst cases.")
        self._settle(self.worst[0])

    def _on_worst(self, key: Any) -> None:
        cases = {case.id: case for case in self.worst}
        self._settle(cases[_one_of("damage case", key, list(cases))])

    def _on_play(self, _: Any) -> None:
        if self.timeline is None:
            self.follow(self.source.timeline(self.case), 0)
            self.case = replace(self.case, heel=None, id="", label="")
        elif not self.playing and self.moment == len(self.timeline.times) - 1:
            self.follow(self.timeline, 0)
        self.playing = not self.playing

    def _on_advance(self, _: Any) -> None:
        if self.playing and self.timeline is not None:
            last = len(self.timeline.times) - 1
            self.follow(self.timeline, min(self.moment + 1, last))
            self.playing = self.moment < last

    def _on_time(self, moment: Any) -> None:
        if self.timeline is not None:
            self.follow(self.timeline, round(within("The moment", moment, 0, len(self.timeline.times) - 1)))
            self.playing = False

    def _on_view(self, view: Any) -> None:
        self.look = replace(self.look, view=_one_of("view", view, list(VIEWS)))
        self.aims += 1

    def _on_section(self, name: Any) -> None:
        section = None
        if _one_of("section", name, ["none", "x", "y", "z"]) != "none":
            axis = "xyz".index(name)
            # Along the ship it starts in the damage, which is what there is to see.
            bodies = [pool.body for pool in self.situation.flood if axis == 0] or [self.scene.hull]
            section = axis, round(max(bodies, key=lambda body: body.volume).centre[axis], 2)
        self.look = replace(self.look, section=section)
        self.aims += 1

    def _on_position(self, position: Any) -> None:
        if self.look.section is not None:
            axis = self.look.section[0]
            low, high = (corner[axis] for corner in self.scene.hull.bounds)
            position = within("The section's position", position, low - 1, high + 1)
            self.look = replace(self.look, section=(axis, position))

    def _on_show(self, group: Any) -> None:
        if _one_of("group", group, [*GROUPS, "curvature"]) == "curvature":
            self.look = replace(self.look, curvature=not self.look.curvature)
        else:
            self.look = replace(self.look, hidden=self.look.hidden ^ {group})


def _one_of(what: str, value: Any, choices: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise unknown(what, value, choices)
    return value
