"""Positions given by name or by frame number."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from hullkit.model.inputs import NO_MEMBERS, Converted
from hullkit.model.values import Named, checked_name, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import finite, positive

Axis = Literal["x", "y", "z"]
AXES: tuple[Axis, ...] = ("x", "y", "z")
PLANE_KINDS = Named("axis", {"x": "bulkhead", "y": "longitudinal", "z": "deck"})
FrameChanges = Mapping[Any, float] | Iterable[tuple[float, float]]

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_WITH_OFFSET = re.compile(rf"(?P<base>.*?\S)\s*(?P<sign>[-+])\s*(?P<offset>{_NUMBER})")
_FRAME = re.compile(rf"(?:#|fr\.?|frame)\s*(?P<number>-?{_NUMBER})", re.IGNORECASE)


class Position(float):
    """A coordinate that remembers the words it was given in, so that a saved ship file keeps them."""

    label: str

    def __new__(cls, value: float, label: str = "") -> Position:
        position = super().__new__(cls, value)
        position.label = label
        return position


@dataclass(frozen=True)
class Frames(Tabulated):
    """The frame table, by which positions such as "#52" are found.

    Parameters
    ----------
    spacing
        The frame spacing up to the first change [m].
    changes
        Frame numbers, each with the spacing from that frame onward [m].
    origin
        The x of frame 0 [m].
    """

    spacing: float
    changes: Converted[FrameChanges, tuple[tuple[float, float], ...]] = NO_MEMBERS
    origin: float = 0.0

    def __post_init__(self) -> None:
        try:
            changes = {float(frame): spacing for frame, spacing in dict(self.changes).items()}
        except (TypeError, ValueError):
            raise HullkitError(f"Frame changes must map frame numbers to spacings, not {self.changes!r}.") from None
        steps = tuple(
            (finite("A frame", n), positive(f"Spacing from frame {n:g}", s)) for n, s in sorted(changes.items())
        )
        settle(
            self,
            spacing=positive("Frame spacing", self.spacing),
            origin=finite("Frame origin", self.origin),
            changes=steps,
        )

    def _facts(self) -> Iterator[Fact]:
        yield "Frame 0 at x", self.origin, "m"
        yield "Frame spacing", self.spacing, "m"
        for frame, spacing in self.changes:
            yield f"Spacing from frame {frame:g}", spacing, "m"

    def x(self, frame: float) -> float:
        """The position of a frame.

        Parameters
        ----------
        frame
            Its number, which may be negative and need not be whole [-].

        Returns
        -------
        float
            Its x [m].
        """
        x = self.origin + frame * self.spacing
        spacing = self.spacing
        for start, following in self.changes:
            x += (following - spacing) * (max(frame - start, 0) - max(-start, 0))
            spacing = following
        return round(x, 9)

    def spacing_at(self, x: float) -> float:
        """The frame spacing at a position.

        Parameters
        ----------
        x
            The position along the ship [m].

        Returns
        -------
        float
            The spacing [m]. At a frame where it changes, the one forward of that frame.
        """
        return next((spacing for start, spacing in reversed(self.changes) if self.x(start) <= x), self.spacing)


class Planes:
    """The names that positions may use on one hull: its frames, the built-in planes and the ship's own."""

    def __init__(self, hull: Hull, frames: Frames | None) -> None:
        self.frames = frames
        self._built_in = {
            "x": {"AP": hull.x_ap, "midship": hull.x_mid, "FP": hull.x_fp},
            "y": {"CL": 0.0, "side": hull.beam / 2},
            "z": {"base": 0.0, "deck": hull.depth},
        }
        self._known = {axis: dict(names) for axis, names in self._built_in.items()}

    def define(self, axis: Axis, name: str, where: Any) -> None:
        """Add a plane, which may be placed by those defined before it."""
        what = PLANE_KINDS[axis]
        if checked_name(what, name) in self._built_in[axis] or name == "shell":
            raise HullkitError(f"The name {name!r} is built in. Give the {what} another.")
        value = self.locate(axis, where)
        finite(f"{what.capitalize()} {name!r}", value)
        self._known[axis][name] = value

    def own(self, axis: Axis) -> Named[float]:
        """The ship's bulkheads, longitudinals or decks."""
        planes = {name: value for name, value in self._known[axis].items() if name not in self._built_in[axis]}
        return Named(PLANE_KINDS[axis], planes)

    def locate(self, axis: str, where: Any) -> Any:
        what = PLANE_KINDS[axis]
        return locate(where, self._known[axis], self.frames, what)


def locate(where: Any, names: Mapping[str, float], frames: Frames | None, what: str) -> Any:
    """The coordinate of "name", "-name" or "#frame", each with an optional "+ 1.5"; numbers pass through."""
    if isinstance(where, Position):
        try:
            return locate(where.label, names, frames, what)
        except HullkitError:  # taken from another ship, whose names this one lacks
            return float(where)
    if not isinstance(where, str):
        return where
    base = where.strip()
    offset = 0.0
    if base not in names and not _FRAME.fullmatch(base) and (parts := _WITH_OFFSET.fullmatch(base)):
        base = parts["base"]
        offset = float(parts["sign"] + parts["offset"])
    if base in names:
        value = float(names[base])
    elif base.startswith("-") and base[1:].strip() in names:
        value = -names[base[1:].strip()]
    elif (frame := _FRAME.fullmatch(base)) and what == "bulkhead":
        if frames is None:
            raise HullkitError(f"{where!r} is a frame, but the ship has no frame table. Give [frames] a spacing.")
        value = frames.x(float(frame["number"]))
    else:
        raise unknown(what, base, names)
    return Position(round(value + offset, 9) if offset else value, where)


def mirror_limit(limit: Any) -> Any:
    """A y limit on the other side of the centreline."""
    if isinstance(limit, Position):
        return Position(0.0 - limit, mirror_limit(limit.label))
    if not isinstance(limit, str):
        return None if limit is None else 0.0 - limit
    # An offset is set off by a space, which tells it from a name such as "L-2".
    base = limit.strip()
    offset = ""
    if (parts := _WITH_OFFSET.fullmatch(base)) and (
        base[parts.end("base")] == " " or parts["base"].lstrip("-") == "side"
    ):
        base = parts["base"]
        offset = f" {'-' if parts['sign'] == '+' else '+'} {parts['offset']}"
    return (base[1:].strip() if base.startswith("-") else f"-{base}") + offset
