"""A stiffened panel: strakes of plating along a line, with longitudinals on them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_args

import numpy as np

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.profiles import Profile
from hullkit.model.settings.structure import PanelKind
from hullkit.model.values import NumberRows, Numbers, checked_name, one_of, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import Floats, finite, items, positive, within

KINDS: tuple[str, ...] = get_args(PanelKind)
WIDTH_TOLERANCE = 0.01  # m by which the strakes may miss the panel's girth


@dataclass(frozen=True)
class Strake(Tabulated):
    """A run of plating `width` m wide and `thickness` mm thick, gross. `steel` is its yield stress in MPa."""

    width: float
    thickness: float
    steel: float = 235
    corrosion: float = 0.0

    def __repr__(self) -> str:
        size = f"{self.width:.3f} m × {self.thickness:.4g} mm"
        return f"<Strake {size}, {self.steel:g} MPa, corrosion {self.corrosion:.3g} mm>"

    def _facts(self) -> Iterator[Fact]:
        yield "Width", self.width, "m"
        yield "Gross thickness", self.thickness, "mm"
        yield "Yield stress", self.steel, "MPa"
        yield "Corrosion addition", self.corrosion, "mm"


@dataclass(frozen=True)
class Stiffener(Tabulated):
    """A longitudinal `at` metres along its panel. It is of the same steel as the strake under it."""

    at: float
    profile: Profile
    corrosion: float = 0.0

    def __repr__(self) -> str:
        return f"<Stiffener {self.profile.name} at {self.at:.3f} m, corrosion {self.corrosion:.3g} mm>"

    def _caption(self) -> str:
        return f"Stiffener {self.profile.name}"

    def _facts(self) -> Iterator[Fact]:
        yield "Along the panel", self.at, "m"
        yield "Corrosion addition", self.corrosion, "mm"


@dataclass(frozen=True)
class Panel(Result):
    """Plating with its longitudinals, as `panel` makes it. Stiffeners stand on its left, with y to the right and z up.

    Attributes
    ----------
    name
        Its own within the section.
    kind
        Such as "bottom" or "deck", by which the rules treat it.
    points
        The (y, z) that the middle of its plating runs through [m].
    strakes
        From its first point on, each with its `width` [m], gross `thickness` [mm], `steel` as a yield stress [MPa] and
        `corrosion` addition [mm].
    stiffeners
        Each with its distance `at` along the panel [m], its `profile` and its `corrosion` addition [mm].
    """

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
        """The distance along the panel to each of its points [m]."""
        return distances_along(self.points)

    @property
    def girth(self) -> float:
        """The length along the panel, from its first point to its last [m]."""
        return float(self.distances[-1])

    @cached_property
    def seams(self) -> Floats:
        """The distance along the panel to each edge of a strake, both its ends included [m]."""
        edges = np.cumsum([0.0, *(strake.width for strake in self.strakes)])
        return edges * (self.girth / edges[-1])

    def at(self, distances: Any) -> Floats:
        """The points at given distances along the panel.

        Parameters
        ----------
        distances
            One distance from its first point, or an array of them [m].

        Returns
        -------
        numpy.ndarray
            (y, z) for each distance [m].
        """
        return np.stack([np.interp(distances, self.distances, axis) for axis in zip(*self.points, strict=True)], -1)

    def written(self) -> dict[str, Any]:
        """The panel as an entry of `[[structure.panels]]`.

        Returns
        -------
        dict
            Plain data, under the keywords of `panel`.
        """

        def brief(values: list[Any]) -> Any:
            return values[0] if len(set(values)) == 1 else values

        entry: dict[str, Any] = {"name": self.name, "kind": self.kind, "points": [list(p) for p in self.points]}
        entry["widths"] = [strake.width for strake in self.strakes]
        entry["thickness"] = brief([strake.thickness for strake in self.strakes])
        entry["steel"] = brief([strake.steel for strake in self.strakes])
        entry["corrosion"] = brief([strake.corrosion for strake in self.strakes])
        if self.stiffeners:
            entry["positions"] = [stiffener.at for stiffener in self.stiffeners]
            entry["profile"] = brief([stiffener.profile.name for stiffener in self.stiffeners])
            entry["stiffener_corrosion"] = brief([stiffener.corrosion for stiffener in self.stiffeners])
        return entry

    def _summary(self) -> Iterator[Block]:
        (y0, z0), *_, (y1, z1) = self.points
        profiles = ", ".join(dict.fromkeys(stiffener.profile.name for stiffener in self.stiffeners))
        rows = (
            ("From (y, z)", f"({y0:z.3f}, {z0:z.3f})", "m"),
            ("To (y, z)", f"({y1:z.3f}, {z1:z.3f})", "m"),
            ("Girth", self.girth, "m"),
            ("Longitudinals", len(self.stiffeners), profiles),
        )
        yield Facts(f"Panel {self.name!r}, of kind {self.kind}", rows)
        columns = {
            "strake": range(1, len(self.strakes) + 1),
            "width": [float(strake.width) for strake in self.strakes],
            "thickness": [float(strake.thickness) for strake in self.strakes],
            "steel": [strake.steel for strake in self.strakes],
            "corrosion": [float(strake.corrosion) for strake in self.strakes],
        }
        units = {"width": "m", "thickness": "mm", "steel": "MPa", "corrosion": "mm"}
        yield Table("Strakes", table(columns, units, index="strake"))


def panel(
    name: str,
    kind: PanelKind,
    points: NumberRows,
    thickness: float | Numbers,
    *,
    widths: Numbers | None = None,
    steel: float | Numbers = 235,
    corrosion: float | Numbers = 0.0,
    profile: str | Profile | Sequence[str | Profile] | None = None,
    spacing: float | None = None,
    positions: Numbers | None = None,
    stiffener_corrosion: float | Numbers | None = None,
) -> Panel:
    """A stiffened panel on the port side or the centreline, for a `CrossSection`.

    Its stiffeners stand to the left of its direction, with y to the right and z up.

    Parameters
    ----------
    name
        Its own within the section.
    kind
        "bottom", "bilge", "side", "deck", "inner_bottom", "bottom_girder", "bulkhead", "stringer" or "coaming".
    points
        Two or more (y, z) that the middle of the plating runs through [m], with y not negative.
    thickness
        The gross thickness: one value, or one for each strake [mm].
    widths
        Of the strakes, which add up to the panel's girth [m]. By default each `thickness` takes an equal part.
    steel
        The yield stress: one value, or one for each strake [MPa].
    corrosion
        The corrosion addition that `net=True` takes off: one value, or one for each strake [mm].
    profile
        A `Profile` or a designation such as "HP200x9": one, or one for each stiffener. By default there are none.
    spacing
        Of the stiffeners [m]. The first stands this far from the first point, and none within 0.1 m of the last.
    positions
        In place of `spacing`, each stiffener's distance along the panel [m].
    stiffener_corrosion
        One value, or one for each stiffener [mm]. By default it is the least of the strakes'.

    Returns
    -------
    Panel
        The panel, with its strakes and stiffeners.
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
    placings = [given for given in (spacing, positions) if given is not None]
    if len(placings) != (0 if profile is None else 1):
        raise HullkitError(f"{owner} stiffeners need a profile, and either a spacing or positions.")
    if profile is None and stiffener_corrosion is not None:
        warn(f"{owner} stiffener_corrosion is not used, since there is no profile.")
    if spacing is not None:
        step = within(f"{owner} spacing (m)", spacing, 0.1, 10)
        positions = np.arange(step, girth - 0.1, step).tolist()
    places = [] if positions is None else _each(f"{owner} positions", positions, np.size(positions), "stiffeners")
    if stiffener_corrosion is None:
        stiffener_corrosion = min(finite(f"{owner} corrosion", strake.corrosion) for strake in strakes)
    profiles = map(Profile.named, _each(f"{owner} profile", profile, len(places), "stiffeners"))
    losses = _each(f"{owner} stiffener_corrosion", stiffener_corrosion, len(places), "stiffeners")
    return Panel(name, kind, line, strakes, tuple(map(Stiffener, places, profiles, losses)))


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
