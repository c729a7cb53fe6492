"""The righting-lever curve to one side, as a continuous function with its roots, peak and areas."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation import solver
from hullkit.flotation.heeling import Heeling
from hullkit.flotation.position import Position
from hullkit.measures.decks import deck_edge_between_perpendiculars
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.facts import readable_facts, title_with_loading
from hullkit.stability.hydrostatics import Hydrostatics
from hullkit.stability.upright_ship import UprightShip
from hullkit.stability.windage import Windage
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, within

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Side = Literal["starboard", "port"]

SCAN = 2.5  # degrees between the angles at which roots are bracketed
ANGLE_TOLERANCE = 1e-8  # degrees
SINKING_TOLERANCE = 1e-4  # degrees
STANDING = math.degrees(solver.MAX_HEEL)
TABLE_HEELS = range(0, 61, 5)


class Levers(Result):
    """The whole GZ curve to one side, with angles and levers both positive that way.

    It comes from `gz_curve(...).starboard` or `.port`, and is what a criterion of your own is given. Everything is
    solved on the hull when first asked for, and nothing is interpolated. An angle that does not exist is None. Where
    the ship, held over, sinks by its trim, the curve ends.

    Attributes
    ----------
    side
        "starboard" or "port".
    """

    def __init__(self, heeling: Heeling, side: Side, upright: UprightShip | None = None) -> None:
        self.side = side
        self._heeling = heeling
        self._sign = 1 if side == "starboard" else -1
        self._condition = heeling.condition
        self._upright = UprightShip(heeling) if upright is None else upright
        self._noise = 10 * solver.NO_LEVER * self._condition.load.size

    @property
    def ship(self) -> Ship:
        """The ship; a bare hull is given as a ship without spaces."""
        return self._condition.ship

    @property
    def loading(self) -> Loading:
        """The loading condition. In `limiting_kg` it is the single mass on trial."""
        return self._condition.loading

    @property
    def displacement(self) -> float:
        """The ship's mass [t]."""
        return self._condition.displacement

    @property
    def draft(self) -> float:
        """The draught amidships with the ship held upright [m]."""
        return self._heeling.upright.waterplane.draft_at(self.ship.hull.x_mid)

    @property
    def kg(self) -> float:
        """The height of G above the baseline, without the free-surface correction [m]."""
        return self._heeling.upright.kg - self._condition.virtual_rise

    @property
    def fluid_kg(self) -> float:
        """`kg` with the free-surface correction [m]."""
        return self._heeling.upright.kg + self._heeling.upright.free_surface_correction

    @property
    def gm(self) -> float:
        """The metacentric height upright, with free surfaces [m]."""
        return self._heeling.upright.gm

    @property
    def hydrostatics(self) -> Hydrostatics:
        """Of the intact hull in still water, upright at this draught and trim."""
        return self._upright.hydrostatics

    @property
    def windage(self) -> Windage:
        """The upright side view with the deck cargo, which in `limiting_kg` is that of `deck_cargo`."""
        return self._upright.windage

    @property
    def other_side(self) -> Levers:
        """The curve to the other side."""
        return Levers(self._heeling, "port" if self.side == "starboard" else "starboard", self._upright)

    def gz(self, angle: float) -> float:
        """The righting lever at one heel.

        Parameters
        ----------
        angle
            The heel to this side, from -180 to 180 [°].

        Returns
        -------
        float
            The lever [m], or NaN if the ship sinks there.
        """
        angle = within("The angle", angle, -180, 180)
        return self._lever(angle) if self._floats(angle) else math.nan

    def area(self, start: float, stop: float) -> float:
        """The area under the curve, with negative levers counted against it.

        Parameters
        ----------
        start, stop
            The heels between which it is taken [°].

        Returns
        -------
        float
            The area [m·rad], or NaN if the ship sinks on the way.
        """
        start = within("start", start, -180, 180)
        stop = within("stop", stop, -180, 180)
        if stop < start:
            return -self.area(stop, start)
        states = [self._position(angle) for angle in _scan_angles(start, stop)]
        if not all(state.floats for state in states):
            return math.nan
        heels, pitches, rates, energies = np.array([(s.heel, s.pitch, s.pitch_rate, s.energy) for s in states]).T
        # The work of heeling is the gain in potential energy. It is done about the ship's axis, which is pitched.
        secants = 1 / np.cos(pitches)
        turns = self._sign * np.diff(heels)
        curvature = np.diff(self._sign * rates * secants * np.tan(pitches)) * turns / 12
        return float(np.diff(energies) @ ((secants[1:] + secants[:-1]) / 2 - curvature))

    def peak(self, start: float, stop: float) -> tuple[float, float]:
        """The maximum lever within a range of heel.

        Parameters
        ----------
        start, stop
            The range [°].

        Returns
        -------
        tuple
            Its angle [°] and its size [m]; both NaN if the ship has sunk by `start`.
        """
        start = within("start", start, -180, 180)
        stop = within("stop", stop, start, 180)
        found = [(angle, self._lever(angle)) for angle in self._monotonic(start, stop)]
        return max(found, key=lambda pair: pair[1], default=(math.nan, math.nan))

    def crossing(self, lever: float, start: float = 0.0, stop: float = 180.0, *, rising: bool = True) -> float | None:
        """Where the curve first meets a constant heeling lever.

        Parameters
        ----------
        lever
            The heeling lever [m].
        start, stop
            The range of heel searched [°].
        rising
            Whether to find where the curve gets above the lever, or else where it falls below it.

        Returns
        -------
        float or None
            The heel [°]: `start` if the curve is already beyond the lever there, and None if it never is.
        """
        start = within("start", start, -180, 180)
        stop = within("stop", stop, start, 180)
        sense = 1 if rising else -1
        before = start
        for angle in self._monotonic(start, stop):
            if sense * (self._lever(angle) - lever) > self._noise:
                if sense * (self._lever(before) - lever) >= -self._noise:
                    return before
                return root(lambda at: self._lever(at) - lever, before, angle)
            before = angle
        return None

    @cached_property
    def rest_angle(self) -> float | None:
        """Where the levers turn positive [°]: the list or loll to this side, or 0. None if the ship capsizes."""
        return self.crossing(0.0, 0.0, STANDING)

    @cached_property
    def vanishing_angle(self) -> float | None:
        """Where the positive levers end [°]; 180 for a ship that rights itself."""
        if self.rest_angle is None:
            return None
        angle = self.crossing(0.0, self.rest_angle, rising=False)
        return max(self._afloat(self.rest_angle, 180.0)) if angle is None else angle

    @property
    def angle_of_max(self) -> float | None:
        """The heel at which `max_gz` is reached [°]. None if the ship capsizes."""
        angle, _ = self._summit
        return angle

    @property
    def max_gz(self) -> float:
        """The maximum lever before the vanishing angle, whatever the openings [m]; 0 if the ship capsizes."""
        _, lever = self._summit
        return lever

    @cached_property
    def _summit(self) -> tuple[float | None, float]:
        return (None, 0.0) if self.vanishing_angle is None else self.peak(0.0, self.vanishing_angle)

    @cached_property
    def deck_edge_angle(self) -> float | None:
        """Where the edge of the lowest declared deck first meets the water, between the perpendiculars [°]."""
        return self.immersion_angle(deck_edge_between_perpendiculars(self.ship))

    @property
    def downflooding_angle(self) -> float | None:
        """Where the first unprotected opening from the open air into a dry space meets the water [°]."""
        angle, _ = self._downflooding
        return angle

    @property
    def downflooding_opening(self) -> str | None:
        """The name of the opening that sets `downflooding_angle`."""
        _, name = self._downflooding
        return name

    @cached_property
    def _downflooding(self) -> tuple[float | None, str | None]:
        flooded = self._condition.flooded
        openings = [
            opening
            for opening in self.ship.openings.values()
            if opening.kind == "unprotected" and opening.space not in flooded and opening.outside in (None, *flooded)
        ]
        points = np.array([opening.position for opening in openings])
        angle = self.immersion_angle(points) if openings else None
        return (None, None) if angle is None else (angle, openings[self._heights(points, angle).argmin()].name)

    def immersion_angle(self, points: ArrayLike, *, keeping: float = 0.0) -> float | None:
        """Where the first of some points meets the water.

        Parameters
        ----------
        points
            One (x, y, z) or several, in ship axes [m].
        keeping
            Stop instead where a point has only this fraction of its upright freeboard left [-].

        Returns
        -------
        float or None
            The heel [°], or None if no point gets there.
        """
        places = np.asarray(points, dtype=float).reshape(-1, 3)
        kept = keeping * self._heights(places, 0.0)

        def clearance(angle: float) -> float:
            return float((self._heights(places, angle) - kept * math.cos(math.radians(angle))).min())

        if clearance(0.0) <= 0:
            return 0.0
        brackets = pairwise(self._afloat(0.0, 180.0))
        return next((root(clearance, low, high) for low, high in brackets if clearance(high) <= 0), None)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Displacement", self.displacement, "t"),
            ("Draught amidships", self.draft, "m"),
            ("KG", self.kg, "m"),
            ("GM, fluid", self.gm, "m"),
        )
        yield readable_facts(title_with_loading(f"Righting levers to {self.side}", self.loading), rows)

    def _details(self) -> Iterator[Block]:
        yield Table(title_with_loading(f"Righting levers to {self.side}", self.loading), self.to_frame())
        yield self._features()

    def _features(self) -> Facts:
        opening = f" ({self.downflooding_opening})" if self.downflooding_opening else ""
        angles = {
            "Angle of maximum GZ": self.angle_of_max,
            "Deck edge immerses": self.deck_edge_angle,
            f"Downflooding{opening}": self.downflooding_angle,
            "Vanishing angle": self.vanishing_angle,
        }
        rows = [(label, "none", "") if angle is None else (label, angle, "°") for label, angle in angles.items()]
        return Facts(f"The curve to {self.side}", (("Maximum GZ", self.max_gz, "m"), *rows))

    def to_frame(self) -> pd.DataFrame:
        """The curve as a table, at every 5° up to 60°.

        Returns
        -------
        pandas.DataFrame
            `heel`, `gz`, and the `area` under the curve from upright.
        """
        rows = [{"heel": heel, "gz": self.gz(heel), "area": self.area(0, heel)} for heel in TABLE_HEELS]
        return table(rows, {"heel": "°", "gz": "m", "area": "m·rad"})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the curve as far as its vanishing angle, with its characteristic angles.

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
        from hullkit.stability.plots.gz_diagram import plot_side

        return plot_side(self, self._label(), path, ax)

    def _label(self) -> str:
        """What tells this curve from another in a legend."""
        condition = self._condition
        parts = [self.ship.name, self.loading.name or f"{self.displacement:,.1f} t"]
        if condition.flooded:
            parts.append(f"{', '.join(condition.flooded)} flooded")
        if condition.wave:
            parts.append(f"wave crest at {condition.wave.crest:g} m")
        return ", ".join(part for part in parts if part)

    def _heights(self, points: Floats, angle: float) -> Floats:
        heights = self._position(angle).waterplane.height(points)
        wave = self._condition.wave
        return heights - wave.elevation(points[:, 0]) if wave else heights

    def _position(self, angle: float) -> Position:
        return self._heeling.position(self._sign * angle)

    def _floats(self, angle: float) -> bool:
        return self._position(angle).floats

    def _lever(self, angle: float) -> float:
        return self._sign * self._condition.checked(self._position(angle)).gz

    def _slope(self, angle: float) -> float:
        return self._position(angle).gz_slope

    def _afloat(self, start: float, stop: float) -> Iterator[float]:
        """The scanned angles, as far as the last at which the ship floats."""
        if not self._floats(start):
            return
        yield start
        for low, high in pairwise(_scan_angles(start, stop)):
            if not self._floats(high):
                yield self._last_afloat(low, high)
                return
            yield high

    def _last_afloat(self, afloat: float, sunk: float) -> float:
        while sunk - afloat > SINKING_TOLERANCE:
            middle = (afloat + sunk) / 2
            if self._floats(middle):
                afloat = middle
            else:
                sunk = middle
        return afloat

    def _monotonic(self, start: float, stop: float) -> Iterator[float]:
        """The scanned angles with the crests and troughs among them, so that no root hides between two."""
        before = start
        for angle in self._afloat(start, stop):
            slopes = self._slope(before), self._slope(angle)
            if min(slopes) < -self._noise and max(slopes) > self._noise:
                yield root(self._slope, before, angle)
            yield angle
            before = angle


def root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=ANGLE_TOLERANCE, maxiter=500))


def _scan_angles(start: float, stop: float) -> list[float]:
    return [start, *(SCAN * count for count in range(math.floor(start / SCAN) + 1, math.ceil(stop / SCAN))), stop]
