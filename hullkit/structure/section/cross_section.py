"""A cross-section as stiffened panels: strakes of plating with longitudinals on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, get_args

import numpy as np

from hullkit.core.tables import table
from hullkit.model.profiles import Profile
from hullkit.model.settings.structure import PanelKind
from hullkit.model.values import Named, checked_name, members, one_of, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, items, positive, within

if TYPE_CHECKING:
    import cadquery
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit.structure.section.elements import Elements
    from hullkit.structure.section.properties import SectionProperties
    from hullkit.structure.section.stress import Stresses

KINDS: tuple[str, ...] = get_args(PanelKind)
MAX_PANELS, MAX_PARTS = 300, 3000
WIDTH_TOLERANCE = 0.01  # m by which the strakes may miss the panel's girth


@dataclass(frozen=True)
class Strake:
    """A run of plating `width` m wide and `thickness` mm thick, gross. `steel` is its yield stress in MPa."""

    width: float
    thickness: float
    steel: float = 235
    corrosion: float = 0.0


@dataclass(frozen=True)
class Stiffener:
    """A longitudinal `at` metres along its panel. It is of the same steel as the strake under it."""

    at: float
    profile: Profile
    corrosion: float = 0.0


@dataclass(frozen=True)
class Panel:
    """Plating along the (y, z) `points`. Stiffeners stand on its left, with y to the right and z up."""

    name: str
    kind: str
    points: tuple[tuple[float, float], ...]
    strakes: tuple[Strake, ...]
    stiffeners: tuple[Stiffener, ...] = ()

    def __post_init__(self) -> None:
        owner = f"Panel {checked_name('panel', self.name)!r}:"
        settle(self, kind=one_of(f"kind of panel {self.name!r}:", self.kind, KINDS))
        settle(self, points=_checked_points(owner, self.points))
        for strake in self.strakes:
            positive(f"{owner} a strake's width (m)", strake.width)
            within(f"{owner} thickness (mm)", strake.thickness, 0.5, 300)
            within(f"{owner} steel, a yield stress in MPa,", strake.steel, 100, 1000)
            within(f"{owner} corrosion (mm)", strake.corrosion, 0, 0.9 * strake.thickness)
        widths = sum(strake.width for strake in self.strakes)
        if not self.strakes or abs(widths - self.girth) > WIDTH_TOLERANCE:
            raise HullkitError(f"{owner} the strakes add up to {widths:.3f} m, but the panel is {self.girth:.3f} m.")
        for stiffener in self.stiffeners:
            within(f"{owner} a stiffener's position (m)", stiffener.at, 0, self.girth + 1e-9)
            within(f"{owner} a stiffener's corrosion (mm)", stiffener.corrosion, 0, 0.9 * stiffener.profile.web)

    @cached_property
    def distances(self) -> Floats:
        """Along the panel to each of its points."""
        return distances_along(self.points)

    @property
    def girth(self) -> float:
        return float(self.distances[-1])

    @cached_property
    def seams(self) -> Floats:
        """Along the panel to the edges of its strakes."""
        edges = np.cumsum([0.0, *(strake.width for strake in self.strakes)])
        return edges * (self.girth / edges[-1])

    def at(self, distances: Any) -> Floats:
        """(..., 2): the points at distances along the panel."""
        return np.stack([np.interp(distances, self.distances, axis) for axis in zip(*self.points, strict=True)], -1)

    def written(self) -> dict[str, Any]:
        """The panel as an entry of `[[structure.panels]]`."""

        def brief(values: list[Any]) -> Any:
            return values[0] if len(set(values)) == 1 else values

        entry: dict[str, Any] = {"name": self.name, "kind": self.kind, "points": [list(p) for p in self.points]}
        entry["widths"] = [strake.width for strake in self.strakes]
        for key in ("thickness", "steel", "corrosion"):
            entry[key] = brief([getattr(strake, key) for strake in self.strakes])
        if self.stiffeners:
            entry["positions"] = [stiffener.at for stiffener in self.stiffeners]
            entry["profile"] = brief([stiffener.profile.name for stiffener in self.stiffeners])
            entry["stiffener_corrosion"] = brief([stiffener.corrosion for stiffener in self.stiffeners])
        return entry


def panel(
    name: str,
    kind: str,
    points: Sequence[Sequence[float]],
    thickness: float | Sequence[float],
    *,
    widths: Sequence[float] | None = None,
    steel: float | Sequence[float] = 235,
    corrosion: float | Sequence[float] = 0.0,
    profile: str | Profile | Sequence[str | Profile] | None = None,
    spacing: float | None = None,
    positions: Sequence[float] | None = None,
    stiffener_corrosion: float | Sequence[float] | None = None,
) -> Panel:
    """A stiffened panel along (y, z) `points` in metres, on the port side or the centreline.

    `thickness` (mm), `steel` (yield stress) and `corrosion` (mm) are one value, or one for each strake; strakes are
    equally wide unless `widths` are given. Stiffeners of one `profile`, or one each, stand at `positions` along the
    panel or every `spacing` metres from its start, on its left with y to the right and z up.
    """
    owner = f"Panel {checked_name('panel', name)!r}:"
    line = _checked_points(owner, points)
    girth = float(distances_along(line)[-1])
    if widths is None:
        count = max(np.size(thickness), 1)
        widths = [girth / count] * count
    columns = {"widths": widths, "thickness": thickness, "steel": steel, "corrosion": corrosion}
    by_strake = (_each(f"{owner} {key}", value, np.size(widths), "strakes") for key, value in columns.items())
    strakes = tuple(map(Strake, *by_strake))
    if (spacing is not None) + (positions is not None) != (profile is not None):
        raise HullkitError(f"{owner} stiffeners need a profile, and either a spacing or positions.")
    if spacing is not None:
        step = within(f"{owner} spacing (m)", spacing, 0.1, 10)
        positions = np.arange(step, girth - 0.1, step).tolist()
    places = [] if positions is None else _each(f"{owner} positions", positions, np.size(positions), "stiffeners")
    if stiffener_corrosion is None:
        stiffener_corrosion = min(finite(f"{owner} corrosion", strake.corrosion) for strake in strakes)
    profiles = map(Profile.named, _each(f"{owner} profile", profile, len(places), "stiffeners"))
    losses = _each(f"{owner} stiffener_corrosion", stiffener_corrosion, len(places), "stiffeners")
    return Panel(name, kind, line, strakes, tuple(map(Stiffener, places, profiles, losses)))


@dataclass(frozen=True, repr=False)
class CrossSection:
    """The port half of a symmetric section. A panel on the centreline counts once, and every other twice."""

    panels: Sequence[Panel]

    def __post_init__(self) -> None:
        settle(self, panels=members("panels", self.panels, Panel))
        parts = sum(len(item.points) + len(item.strakes) + len(item.stiffeners) for item in self.panels)
        if not 1 <= len(self.panels) <= MAX_PANELS or parts > MAX_PARTS:
            raise HullkitError(
                f"A section has 1 to {MAX_PANELS} panels and at most {MAX_PARTS:,} points, strakes and stiffeners, "
                f"not {len(self.panels):,} and {parts:,}."
            )
        Named("panel", ((item.name, item) for item in self.panels))

    def __repr__(self) -> str:
        return f"CrossSection({', '.join(item.name for item in self.panels)})"

    def __getitem__(self, name: str) -> Panel:
        return Named("panel", {item.name: item for item in self.panels})[name]

    @cached_property
    def elements(self) -> Elements:
        from hullkit.structure.section.elements import Elements

        return Elements(self.panels)

    def properties(self, *, net: bool = False) -> SectionProperties:
        """Area, neutral axis, inertias, moduli and mass; gross, or `net` of the whole corrosion additions."""
        from hullkit.structure.section.properties import section_properties

        return section_properties(self.elements, self.elements.sizes(net))

    def stresses(self, moment: float = 0.0, shear: float = 0.0, *, net: bool = False) -> Stresses:
        """Bending stress, shear flow and shear stress under a moment (kN·m, hogging positive) and a shear (kN)."""
        from hullkit.structure.section.stress import stresses

        return stresses(self.elements, self.elements.sizes(net), finite("moment", moment), finite("shear", shear))

    def table(self) -> pd.DataFrame:
        """One row for each strake, with the longitudinals on it."""
        elements, rows = self.elements, []
        for index, (name, strake) in enumerate(zip(elements.strake_names, elements.strakes, strict=True)):
            names = [elements.stiffeners[k].profile.name for k in np.flatnonzero(elements.stiffener_strake == index)]
            listed = ", ".join(f"{names.count(profile)} × {profile}" for profile in dict.fromkeys(names))
            rows.append((name, float(strake.width), float(strake.thickness), int(strake.steel), listed))
        columns = zip(("strake", "width", "thickness", "steel", "stiffeners"), zip(*rows, strict=True), strict=True)
        return table(dict(columns), {"width": "m", "thickness": "mm", "steel": "MPa"}, index="strake")

    def plot(self, path: PathLike | None = None) -> Figure:
        """The labelled drawing, also saved if `path` is given: .png, .pdf, .svg or .dxf."""
        from hullkit.structure.section.drawing import section_drawing

        return section_drawing(self).plot(path)

    def solids(self, length: float = 6.0, *, start: float = 0.0) -> dict[str, cadquery.Shape]:
        """A length of both sides as CadQuery shapes by name, in metres forward from x = `start`."""
        from hullkit.structure.section.solids import extruded

        return extruded(self, finite("start", start), within("length (m)", length, 0.01, 500))

    def export(self, path: PathLike, length: float = 6.0, *, start: float = 0.0) -> None:
        """Write `solids` to a STEP file."""
        from hullkit.structure.section.solids import write_solids

        write_solids(path, self, length, start)


def distances_along(points: Any) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(np.asarray(points, dtype=float), axis=0).T))])


def _checked_points(owner: str, points: Any) -> tuple[tuple[float, float], ...]:
    pairs = (items(f"{owner} a point", point, 2, "(y, z)") for point in (points if np.iterable(points) else [points]))
    line = tuple((finite(f"{owner} y", y), finite(f"{owner} z", z)) for y, z in pairs)
    if len(line) < 2 or np.diff(distances_along(line)).min() < 1e-6:
        raise HullkitError(f"{owner} points needs two or more (y, z), each apart from the last.")
    if min(y for y, _ in line) < 0:
        raise HullkitError(f"{owner} y must be 0 or more. Give the port half; the other is its mirror image.")
    if np.abs(line).max() > 200:
        raise HullkitError(f"{owner} a point lies {np.abs(line).max():g} m from the keel. Give points in metres.")
    return line


def _each(name: str, value: Any, count: int, what: str) -> list[Any]:
    if isinstance(value, str) or not np.iterable(value):
        return [value] * count
    values = list(value)
    if len(values) != count:
        raise HullkitError(f"{name} has {len(values)} values for {count} {what}. Give one, or one for each.")
    return values
