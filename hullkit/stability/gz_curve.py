"""Righting levers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

import numpy as np

from hullkit.core.blocks import Block, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition, for_levers
from hullkit.flotation.flooded_spaces import Flooded, Space
from hullkit.flotation.heeling import Heeling
from hullkit.flotation.position import Position
from hullkit.flotation.waves import Wave
from hullkit.model.loading import Loading
from hullkit.model.settings.stability import FreeSurface
from hullkit.model.ship import Ship
from hullkit.model.values import checked_flag, one_of
from hullkit.stability.facts import readable_facts, title_with_loading
from hullkit.stability.levers import Levers
from hullkit.stability.upright_ship import UprightShip
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, series, within
from hullkit_geometry.regions.shapes import Region

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Trim = Literal["free", "fixed"] | float

MAX_HEELS = 10_000


@dataclass(frozen=True, eq=False)
class GzCurve(Result):
    """The righting levers at the heels asked for.

    Attributes
    ----------
    heels
        Positive with starboard down [°].
    gz
        The lever at each heel, positive when it turns the ship to port [m]; NaN where the ship sinks by its trim.
    pitch
        The trim angle at each heel, positive with the bow down [°].
    displacement
        The ship's mass [t].
    gm
        The metacentric height upright, with free surfaces [m].
    starboard, port
        The whole curve to each side, with its peak, areas and characteristic angles.
    """

    heels: Floats
    gz: Floats
    pitch: Floats
    displacement: float
    gm: float
    starboard: Levers = field(repr=False)
    port: Levers = field(repr=False)

    @property
    def max_gz(self) -> float:
        """The peak of the whole curve to the side of `heels`, or the lower peak if they reach both sides [m]."""
        return self._governing_side.max_gz

    @property
    def angle_of_max(self) -> float | None:
        """The heel at which `max_gz` is reached, positive to that side [°]. None if the ship capsizes."""
        return self._governing_side.angle_of_max

    @property
    def _governing_side(self) -> Levers:
        if self.heels.min() >= 0:
            return self.starboard
        if self.heels.max() <= 0:
            return self.port
        return min(self.starboard, self.port, key=lambda levers: levers.max_gz)

    def _summary(self) -> Iterator[Block]:
        rows = ("Displacement", self.displacement, "t"), ("GM, fluid", self.gm, "m")
        yield readable_facts(title_with_loading("GZ curve", self.starboard.loading), rows)
        yield Table("Righting levers", self.table())

    def _details(self) -> Iterator[Block]:
        yield self._governing_side._features()

    def table(self) -> pd.DataFrame:
        """The curve as a table.

        Returns
        -------
        pandas.DataFrame
            `heel`, `gz` and `pitch`, one row for each heel.
        """
        return table({"heel": self.heels, "gz": self.gz, "pitch": self.pitch}, {"heel": "°", "gz": "m", "pitch": "°"})

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            `heel`, `gz` and `pitch`, one row for each heel.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the curve over the range of `heels`, with its characteristic angles.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which several curves can share.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.gz_diagram import plot_gz_curve

        return plot_gz_curve(self.starboard, self.port, self.heels, self.gz, self.starboard._label(), path, ax)


def gz_curve(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    heels: Iterable[float] = range(0, 61, 5),
    flooded: Flooded = (),
    *,
    trim: Trim = "free",
    free_trim: bool | None = None,
    free_surface: FreeSurface | None = None,
    wave: Wave | None = None,
) -> GzCurve:
    """The righting lever at each heel.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    loading
        A loading condition, or the name of one of the ship's; its first if not given.
    heels
        Up to 10,000 angles from -180 to 180, positive with starboard down, in any order [°].
    flooded
        The spaces open to the sea: the names of compartments or buoyant superstructures, or a shape such as a
        `Box`, which floods whatever it breaches.
    trim
        "free" to settle at every heel, "fixed" to keep the upright trim angle, or a trim by the stern to keep [m].
    free_trim
        The same choice as `cross_curves` spells it: False turns "free" into "fixed".
    free_surface
        "shift" for liquids that really move, or "moment" for a virtual rise of G; by default as the ship's
        `[stability]` table says.
    wave
        A `hk.stability.Wave` on which the ship is poised; still water if not given.

    Returns
    -------
    GzCurve
        The levers in the order of `heels`, and the whole curve to each side.

    Raises
    ------
    NoEquilibrium
        If the ship sinks even when it is held upright.
    """
    try:
        angles = checked_heels(heels)
    except HullkitError:
        _refuse_spaces_as_heels(heels)
        raise
    if free_trim is not None:
        trim = _trim_given(trim, checked_flag("free_trim", free_trim))
    condition = for_levers(ship, loading, flooded, wave, free_surface)
    curve = curve_of(Heeling(condition, held_pitch(condition, trim)), angles)
    if (lost := np.isnan(curve.gz)).any():
        warn(f"The ship sinks by its trim when held at {angles[lost].tolist()}° of heel; GZ is NaN there.")
    return curve


def _refuse_spaces_as_heels(heels: object) -> None:
    """The third argument of `equilibrium` and `damage_case` is `flooded`, so users put it there in `gz_curve` too."""
    given = heels if isinstance(heels, list | tuple | set | frozenset) else [heels]
    if any(isinstance(item, Space | Region) for item in given):
        raise HullkitError(
            f"The third argument of gz_curve is heels, in degrees. To flood spaces, write flooded={heels!r}."
        ) from None


def _trim_given(trim: Trim, free_trim: bool) -> Trim:
    is_free = isinstance(trim, str) and one_of("trim", trim, ("free", "fixed")) == "free"
    if free_trim and not is_free:
        raise HullkitError(f"trim={trim!r} holds the trim, and free_trim=True frees it. Give only one.")
    return "fixed" if is_free and not free_trim else trim


def curve_of(heeling: Heeling, heels: Floats, deck_cargo: Loading | None = None) -> GzCurve:
    states = heeling.positions(heels.tolist())
    starboard = Levers(heeling, "starboard", UprightShip(heeling, deck_cargo))
    return GzCurve(
        heels=heels,
        gz=np.array([state.gz if state.floats else math.nan for state in states]),
        pitch=np.degrees([state.pitch if state.floats else math.nan for state in states]),
        displacement=starboard.displacement,
        gm=starboard.gm,
        starboard=starboard,
        port=starboard.other_side,
    )


def checked_heels(heels: Iterable[float]) -> Floats:
    angles = series("heels", heels)
    if np.abs(angles).max() > 180:
        raise HullkitError(f"heels must lie between -180 and 180 degrees, not reach {np.abs(angles).max():g}.")
    if len(angles) > MAX_HEELS:
        raise HullkitError(f"{len(angles):,} heels are beyond the limit of {MAX_HEELS:,}.")
    return angles


def held_pitch(condition: Condition, trim: Trim) -> float | None:
    """The trim angle to keep, in radians, or None if it is free."""
    if isinstance(trim, str):
        return None if one_of("trim", trim, ("free", "fixed")) == "free" else condition.upright.pitch
    lpp = condition.ship.hull.lpp
    return math.atan(-within("trim (m)", trim, -lpp, lpp) / lpp)


def positions_at(condition: Condition, heels: Floats) -> list[Position]:
    """The free-trim position at each heel in radians, whatever their order."""
    return Heeling(condition).positions(np.degrees(heels).round(12).tolist())
