"""The controls, described once for the window and the browser. Using one calls `Session.act(name, value)`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from hullkit_viewer.frame import GROUPS
from hullkit_viewer.session import MAX_HEEL, Session

VIEW_LABELS = {"3d": "3D", "profile": "Profile", "plan": "Plan", "body": "Body"}
SECTION_LABELS = {"none": "None", "x": "Across", "y": "Along", "z": "Level"}


@dataclass(frozen=True)
class Option:
    value: str
    label: str
    chosen: bool = False
    colour: str = ""


@dataclass(frozen=True)
class Control:
    """A "heading" may carry one option, a small button. A "list" is ticks that scroll."""

    kind: Literal["heading", "buttons", "menu", "slider", "ticks", "list"]
    name: str
    label: str = ""
    options: tuple[Option, ...] = ()
    value: float = 0.0
    low: float = 0.0
    high: float = 1.0
    step: float = 1.0


def controls_of(session: Session) -> list[Control]:
    controls = [*view_controls(session), *_section_controls(session)]
    if session.case.loading is not None:
        controls += _floating_controls(session)
        if session.scene.spaces:
            controls += _damage_controls(session)
    return controls


def view_controls(session: Session) -> Iterator[Control]:
    """Those that a page can work without Python."""
    look = session.look
    frame = session.frame
    yield Control("buttons", "view", "View", _options(VIEW_LABELS, look.view))
    present = {part.group for part in frame.parts} | {mark.group for mark in frame.marks}
    if session.case.loading is not None and session.scene.spaces:
        present |= {"flood", "liquids"}  # so that the controls stay in their places while the user works
    if session.case.loading is not None:
        present.add("centres")
    ticks = [Option(group, label, group not in look.hidden) for group, label in GROUPS.items() if group in present]
    yield Control("ticks", "show", "Show", (*ticks, Option("curvature", "Curvature", look.curvature)))


def _section_controls(session: Session) -> Iterator[Control]:
    section = session.look.section
    if section is None:
        yield Control("heading", "", "Section")
        yield Control("buttons", "section", "Section", _options(SECTION_LABELS, "none"))
        return
    axis, position = section
    low, high = (corner[axis] for corner in session.scene.hull.bounds)
    step = 10.0 ** math.floor(math.log10((high - low) / 100))
    low = step * math.ceil(low / step)
    high = step * math.floor(high / step)
    yield Control("heading", "", f"Section at {'xyz'[axis]} = {position:z.2f} m")
    yield Control("buttons", "section", "Section", _options(SECTION_LABELS, "xyz"[axis]))
    yield Control("slider", "position", "Position of the section", value=position, low=low, high=high, step=step)


def _floating_controls(session: Session) -> Iterator[Control]:
    case = session.case
    sea = session.situation.sea
    yield Control("heading", "", "Loading")
    yield Control(
        "menu", "loading", "Loading", _options({name: name for name in session.source.loadings}, case.loading)
    )
    if case.heel is None:
        yield Control("heading", "", "Force a heel")
    else:
        yield Control("heading", "release", f"Heel held at {case.heel:zg}°", (Option("", "Let go"),))
    heel = min(max(sea.heel if sea else 0.0, -MAX_HEEL), MAX_HEEL)
    yield Control("slider", "heel", "Heel", value=heel, low=-MAX_HEEL, high=MAX_HEEL)


def _damage_controls(session: Session) -> Iterator[Control]:
    case = session.case
    timeline = session.timeline
    yield Control("heading", "study", "Worst damage cases", () if session.worst else (Option("", "Find"),))
    if session.worst:
        options = tuple(Option(worst.id, worst.label, worst.id == case.id) for worst in session.worst)
        yield Control("menu", "worst", "Damage case", options)
    label = "Flooding in time" if timeline is None else f"Flooding at {clock(timeline.times[session.moment])}"
    yield Control("heading", "play", label, (Option("", "Pause" if session.playing else "Play"),))
    if timeline is not None:
        yield Control("slider", "time", "Time", value=session.moment, high=max(len(timeline.times) - 1, 1))
    yield Control("heading", "restore", "Flood", (Option("", "Restore all"),) if case.flooded else ())
    spaces = session.scene.spaces
    yield Control(
        "list", "flood", "Flood", tuple(Option(s.name, s.name, s.name in case.flooded, s.colour) for s in spaces)
    )


def clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60:02} min"
    return f"{minutes} min {rest:02} s" if minutes else f"{seconds:.3g} s"


def _options(labels: dict[str, str], chosen: str | None) -> tuple[Option, ...]:
    return tuple(Option(value, label, value == chosen) for value, label in labels.items())
