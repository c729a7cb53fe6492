"""One definition of a space, for two cutters: manifold3d cuts its mesh and CadQuery its solid."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from manifold3d import CrossSection, Manifold

from hullkit_geometry.body import box_body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import Floats, Point, finite, items

if TYPE_CHECKING:
    import cadquery

    from hullkit_geometry.regions.cutter import Cutter

Limits = tuple[float | None, float | None]
Ring = tuple[tuple[float, float], ...]
Corners = tuple[Point, Point]
Move = Callable[[int, float], float]


class Region(Tabulated, ABC):
    """A shape in ship axes, which may reach beyond the hull. Combine regions with `|`, `&` and `-`."""

    def __init_subclass__(cls) -> None:
        # What these methods do is the same for every region, and is written once.
        for name in ("manifold", "solid", "mirrored", "moved"):
            if name in vars(cls) and not vars(cls)[name].__doc__:
                vars(cls)[name].__doc__ = vars(Region)[name].__doc__

    @abstractmethod
    def manifold(self, cutter: Cutter) -> Manifold:
        """The region as a mesh, before the hull cuts it.

        Parameters
        ----------
        cutter
            The cutter of the hull that the region lies in, as `ship.geometry.cutter`.

        Returns
        -------
        manifold3d.Manifold
            In ship axes [m]. It is right at least within the box round the hull that is `cutter.reach`.
        """

    def solid(self, cutter: Cutter) -> cadquery.Shape:
        """The region as a CAD solid, before the hull cuts it.

        Parameters
        ----------
        cutter
            The cutter of the hull that the region lies in, as `ship.geometry.cutter`.

        Returns
        -------
        cadquery.Shape
            In ship axes [m]. A region with flat faces is exactly its mesh.
        """
        from hullkit_geometry.cad.solids import faceted_solid

        return faceted_solid(to_body(self.manifold(cutter))).clean()

    @property
    def is_curved(self) -> bool:
        """Whether its mesh only approximates it."""
        return False

    @abstractmethod
    def mirrored(self) -> Region:
        """The same region on the other side of the centreline.

        Returns
        -------
        Region
            A region of the same kind, with y turned to -y.
        """

    @abstractmethod
    def moved(self, move: Move) -> Region:
        """The region with its coordinates changed, as when the hull is stretched.

        Parameters
        ----------
        move
            `move(axis, value)` gives the new coordinate [m]. The axes x, y and z are numbered 0, 1 and 2.

        Returns
        -------
        Region
            A region of the same kind.
        """

    @property
    def lengthwise_limits(self) -> Limits:
        """Limits in x that the region is known to keep within [m]. None is no limit."""
        return None, None

    def __or__(self, other: Region) -> Region:
        return Combination("union", (self, other))

    def __and__(self, other: Region) -> Region:
        return Combination("intersection", (self, other))

    def __sub__(self, other: Region) -> Region:
        return Combination("difference", (self, other))


@dataclass(frozen=True)
class Box(Region):
    """The region between limits along x, y and z. A limit left out reaches beyond the hull.

    Combine it with other regions by `|`, `&` and `-`.

    Parameters
    ----------
    x, y, z
        The lower and the upper limit in ship axes [m]. None is no limit.
    """

    x: Limits = (None, None)
    y: Limits = (None, None)
    z: Limits = (None, None)

    def __post_init__(self) -> None:
        for axis in "xyz":
            object.__setattr__(self, axis, checked_limits(f"Box {axis}", getattr(self, axis)))

    def _facts(self) -> Iterator[Fact]:
        for axis, limits in (("x", self.x), ("y", self.y), ("z", self.z)):
            for end, limit in zip(("from", "to"), limits, strict=True):
                yield (f"{axis} {end}", "no limit", "") if limit is None else (f"{axis} {end}", float(limit), "m")

    def corners(self, reach: Corners) -> Corners:
        """The box's lowest and highest corner, with its open limits closed.

        Parameters
        ----------
        reach
            The lowest and highest corner of the space that an open limit must reach to or beyond [m].

        Returns
        -------
        tuple
            Two points (x, y, z) [m].
        """
        lows = []
        highs = []
        for (low, high), near, far in zip((self.x, self.y, self.z), *reach, strict=True):
            lows.append(min(near, far if high is None else high - 1) if low is None else float(low))
            highs.append(max(far, lows[-1] + 1) if high is None else float(high))
        return (lows[0], lows[1], lows[2]), (highs[0], highs[1], highs[2])

    def manifold(self, cutter: Cutter) -> Manifold:
        # From its corners, since moving a cube would round them and leave slivers between neighbours.
        return to_manifold(box_body(*self.corners(cutter.reach)))

    def solid(self, cutter: Cutter) -> cadquery.Shape:
        import cadquery as cq

        low, high = self.corners(cutter.reach)
        return cq.Solid.makeBox(*np.subtract(high, low).tolist(), pnt=low)

    def mirrored(self) -> Box:
        return Box(self.x, mirrored_limits(self.y), self.z)

    def moved(self, move: Move) -> Box:
        return Box(*(moved_limits(limits, axis, move) for axis, limits in enumerate((self.x, self.y, self.z))))

    @property
    def lengthwise_limits(self) -> Limits:
        """The limits in x [m]."""
        return self.x


@dataclass(frozen=True, init=False)
class Prism(Region):
    """A polygon drawn through the whole ship. Give exactly one of `section`, `plan` and `profile`.

    Each polygon is a list of corners, or a shapely polygon with its own holes. Combine the prism with other regions
    by `|`, `&` and `-`.

    Parameters
    ----------
    section
        A polygon in (y, z) [m], drawn along the ship.
    plan
        A polygon in (x, y) [m], drawn upward.
    profile
        A polygon in (x, z) [m], drawn across the ship.
    holes
        A list of corners for each hole in the polygon [m].

    Attributes
    ----------
    view
        Which of the three was given.
    outline
        The polygon's corners [m].
    """

    view: Literal["section", "plan", "profile"]
    outline: Ring
    holes: tuple[Ring, ...]

    def __init__(self, section: Any = None, plan: Any = None, profile: Any = None, holes: Sequence[Any] = ()) -> None:
        import shapely

        views = {"section": section, "plan": plan, "profile": profile}
        given = [(view, polygon) for view, polygon in views.items() if polygon is not None]
        if len(given) != 1:
            raise HullkitError("A prism takes exactly one polygon: section, plan or profile.")
        view, polygon = given[0]
        if isinstance(polygon, shapely.Polygon):
            if list(holes):
                warn("holes has no effect on a shapely polygon, which has its own. Give a list of corners instead.")
            holes = [ring.coords for ring in polygon.interiors]
            polygon = polygon.exterior.coords
        outline = _ring(view, polygon)
        inner = tuple(_ring(view, hole) for hole in holes)
        shape = shapely.Polygon(outline, inner)
        if not shape.is_valid:
            raise HullkitError(f"The {view} polygon is not a simple outline: {shapely.is_valid_reason(shape)}.")
        for name, value in (("view", view), ("outline", outline), ("holes", inner)):
            object.__setattr__(self, name, value)

    def _facts(self) -> Iterator[Fact]:
        yield "View", self.view, ""
        yield "Corners", len(self.outline), ""
        yield "Holes", len(self.holes), ""
        for axis, values in zip(self._axes[:2], zip(*self.outline, strict=True), strict=True):
            yield f"{'xyz'[axis]} from", min(values), "m"
            yield f"{'xyz'[axis]} to", max(values), "m"

    @property
    def _axes(self) -> tuple[int, int, int]:
        """The ship axes of the polygon's two coordinates, then the one it is drawn along."""
        return {"section": (1, 2, 0), "plan": (0, 1, 2), "profile": (0, 2, 1)}[self.view]

    def manifold(self, cutter: Cutter) -> Manifold:
        low, high = (corner[self._axes[2]] for corner in cutter.reach)
        rings = [CrossSection([_anticlockwise(ring)]) for ring in (self.outline, *self.holes)]
        place = np.zeros((3, 4))
        place[self._axes, (0, 1, 2)] = 1
        place[self._axes[2], 3] = low
        return reduce(CrossSection.__sub__, rings).extrude(high - low).transform(place)

    def mirrored(self) -> Prism:
        return self.moved(lambda axis, value: 0.0 - value if axis == 1 else value)

    def moved(self, move: Move) -> Prism:
        first, second, _ = self._axes
        outline, *holes = ([(move(first, a), move(second, b)) for a, b in ring] for ring in (self.outline, *self.holes))
        return Prism(**{self.view: outline}, holes=holes)


@dataclass(frozen=True)
class Combination(Region):
    """The union or intersection of parts, or the first part less the others."""

    operation: Literal["union", "intersection", "difference"]
    parts: tuple[Region, ...]

    def __post_init__(self) -> None:
        if not self.parts or not all(isinstance(part, Region) for part in self.parts):
            raise HullkitError(f"A {self.operation} takes one or more shapes, not {self.parts!r}.")

    def _caption(self) -> str:
        return self.operation.capitalize()

    def _facts(self) -> Iterator[Fact]:
        for number, part in enumerate(self.parts, start=1):
            yield f"Part {number}", part._caption(), ""
            for label, value, unit in part._facts():
                yield f"Part {number}: {label}", value, unit

    def manifold(self, cutter: Cutter) -> Manifold:
        operator = {"union": Manifold.__add__, "intersection": Manifold.__xor__, "difference": Manifold.__sub__}
        return reduce(operator[self.operation], (cutter.shape(part) for part in self.parts))

    def solid(self, cutter: Cutter) -> cadquery.Shape:
        if not self.is_curved:
            return super().solid(cutter)
        whole, *others = (part.solid(cutter) for part in self.parts)
        for other in others:
            if self.operation == "union":
                whole = whole.fuse(other).clean()
            elif self.operation == "intersection":
                whole = whole.intersect(other).clean()
            else:
                whole = whole.cut(other).clean()
        return whole

    @property
    def is_curved(self) -> bool:
        return any(part.is_curved for part in self.parts)

    def mirrored(self) -> Combination:
        return Combination(self.operation, tuple(part.mirrored() for part in self.parts))

    def moved(self, move: Move) -> Combination:
        return Combination(self.operation, tuple(part.moved(move) for part in self.parts))

    @property
    def lengthwise_limits(self) -> Limits:
        return (None, None) if self.operation == "union" else self.parts[0].lengthwise_limits


def checked_limits(name: str, limits: Any, names_allowed: bool = False) -> Any:
    """A (low, high) pair in which None, or an infinite number, stands for no limit."""
    if limits is None:
        return None, None
    pair: list[Any] = []
    for limit in items(name, limits, 2, "two limits (from, to)"):
        if limit is None or limit in (np.inf, -np.inf, "shell"):
            pair.append(None)
        elif isinstance(limit, str) and names_allowed:
            pair.append(limit)
        else:
            number = finite(name, limit)
            pair.append(limit if hasattr(limit, "label") else number)  # a named position keeps its name
    low, high = pair
    if isinstance(low, float) and isinstance(high, float) and low >= high:
        raise HullkitError(f"{name} runs from {low:g} to {high:g}; the first limit must be the lower one.")
    return low, high


def mirrored_limits(limits: Any) -> Any:
    low, high = limits
    return None if high is None else 0.0 - high, None if low is None else 0.0 - low


def moved_limits(limits: Any, axis: int, move: Move) -> Any:
    return tuple(None if limit is None else move(axis, limit) for limit in limits)


def _anticlockwise(ring: Ring) -> Floats:
    corners = np.array(ring)
    following = np.roll(corners, -1, axis=0)
    area = np.sum(corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0])
    return corners if area > 0 else corners[::-1].copy()


def _ring(view: str, corners: Any) -> Ring:
    form = "a list of corners, each of two numbers"
    if isinstance(corners, str) or not hasattr(corners, "__iter__"):
        raise HullkitError(f"The {view} polygon must be {form}, not {corners!r}.")
    pairs = [items(f"The {view} polygon", corner, 2, form) for corner in corners]
    ring = [(finite(f"A {view} corner", a), finite(f"A {view} corner", b)) for a, b in pairs]
    ring = [corner for corner, following in zip(ring, ring[1:] + ring[:1], strict=True) if corner != following]
    if len(ring) < 3:
        raise HullkitError(f"The {view} polygon needs at least three different corners.")
    return tuple(ring)
