"""Floodable length: how much of the ship may flood, at full breadth, before the margin line goes under."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.checks import Check, Checks, HasChecks
from hullkit.core.tables import table
from hullkit.damage.flooding.boundaries import TOUCH
from hullkit.measures.bulkheads import main_bulkheads, transverse_bulkheads
from hullkit.measures.decks import bulkhead_deck_edge
from hullkit.measures.drafts import subdivision_draft
from hullkit.model.kinds import KINDS
from hullkit.model.ship import Ship, as_ship
from hullkit.stability.hydrostatics import hydrostatics
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, positive, within
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

CLAUSE = "SOLAS II-1/6"
EDITION = "1974"
MARGIN = 0.076  # m from the bulkhead deck at side down to the margin line
LARGEST_PASSAGE = 0.25  # of a section, that may pass through a bulkhead which still counts

SLICES = 400  # along the hull
TRIMS = 30  # waterlines each way from level
SHOWN_EVERY = 3  # of the points of the curve, in a printed table


@dataclass(frozen=True, eq=False)
class FloodableLength(HasChecks):
    """How long a compartment may be at each place along the ship.

    Attributes
    ----------
    x
        The middle of the compartment [m].
    floodable
        The length that brings the margin line to the water when it floods [m].
    permissible
        That length times the factor of subdivision [m].
    draft
        The level draught before flooding [m].
    bulkheads
        The x of the hull's ends, and of the bulkheads between them that count [m].
    checks
        The length of each compartment between those, against the permissible length at its middle.
    hull
        The hull, for the picture.
    """

    x: Floats
    floodable: Floats
    permissible: Floats
    draft: float
    bulkheads: tuple[float, ...]
    checks: Checks
    hull: Hull = field(repr=False)

    def table(self) -> pd.DataFrame:
        """The curves.

        Returns
        -------
        pandas.DataFrame
            `x`, `floodable` and `permissible` [m].
        """
        columns = {"x": self.x, "floodable": self.floodable, "permissible": self.permissible}
        return table(columns, dict.fromkeys(columns, "m"))

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            `x`, `floodable` and `permissible` [m].
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the curves over the bulkheads, with each compartment as a triangle as high as it is long.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own for the curves; or two, of which the second takes the hull's profile.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.damage.plots.along_ship import FloodableCurves, plot_floodable_length

        curves = FloodableCurves(
            x=self.x,
            floodable=self.floodable,
            permissible=self.permissible,
            draft=self.draft,
            bulkheads=self.bulkheads,
            passed=[check.passed for check in self.checks],
        )
        return plot_floodable_length(curves, self.hull.body, path, ax)

    def _title(self) -> str:
        return "Compartment lengths"

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Draught", self.draft, "m"),
            ("Minimum floodable length", float(self.floodable.min()), "m"),
            ("Maximum floodable length", float(self.floodable.max()), "m"),
        )
        yield Facts("Floodable length", rows)

    def _details(self) -> Iterator[Block]:
        yield Table("Along the ship", self.table()[::SHOWN_EVERY])


@accepts_draught
def floodable_length(
    ship: Ship | Hull, draft: float | None = None, *, permeability: float | None = None, factor: float = 1.0
) -> FloodableLength:
    """Find the floodable length, by Shirokauer's method of trimmed waterlines that touch the margin line.

    Parameters
    ----------
    ship
        A ship, or a bare hull.
    draft
        The level draught before flooding [m]. By default the summer draught.
    permeability
        One value for the whole ship, from 0.01 to 1 [-]. By default the mean of the compartments in each section.
    factor
        The factor of subdivision, from 0.01 to 1 [-].

    Returns
    -------
    FloodableLength
        The curves, and a check of each compartment's length.

    References
    ----------
    SOLAS 1974, II-1/6, which the subdivision index replaced in 2009.
    """
    ship = as_ship(ship)
    factor = within("factor", factor, 0.01, 1)
    draft = subdivision_draft(ship).value if draft is None else positive("draft", draft)
    margin_line = bulkhead_deck_edge(ship)[:, ::2].copy()
    margin_line[:, 1] -= MARGIN
    if (lowest := margin_line[:, 1].min(initial=np.inf)) <= draft or not len(margin_line):
        raise HullkitError(f"A draught of {draft:g} m leaves no freeboard to the margin line, at z = {lowest:.3f} m.")
    share = None if permeability is None else within("permeability", permeability, 0.01, 1)
    flooding = _TrimmedWaterlines(ship, draft, margin_line, share)
    x, floodable = flooding.curve()
    walls = _full_bulkheads(ship, float(lowest))
    checks = tuple(
        Check(
            f"compartment from {aft:z.1f} to {fore:z.1f} m",
            required=factor * float(np.interp((aft + fore) / 2, x, floodable)),
            actual=fore - aft,
            unit="m",
            limit="max",
            clause=CLAUSE,
            edition=EDITION,
            id="damage.floodable_length.compartment",
        )
        for aft, fore in pairwise(walls)
    )
    return FloodableLength(
        x=x,
        floodable=floodable,
        permissible=factor * floodable,
        draft=draft,
        bulkheads=walls,
        checks=Checks(checks),
        hull=ship.hull,
    )


def _full_bulkheads(ship: Ship, top: float) -> tuple[float, ...]:
    """The hull's ends, and the main bulkheads that nothing much larger than a duct or a wing tank passes through."""
    hull = ship.hull.body
    found = []
    plane = Waterplane((0.0, 0.0, top))
    for x in main_bulkheads(ship):
        bodies = ship.geometry.compartments.values()
        through = [body for body in bodies if body.bounds[0][0] < x - 2 * TOUCH and body.bounds[1][0] > x + 2 * TOUCH]
        below = [body.sections(x, plane)[0, 0] for body in through if body.bounds[0][2] < top]
        if sum(below) <= LARGEST_PASSAGE * hull.sections(x, plane)[0, 0]:
            found.append(x)
    return hull.bounds[0][0], *found, hull.bounds[1][0]


class _TrimmedWaterlines:
    def __init__(self, ship: Ship, draft: float, margin_line: Floats, permeability: float | None) -> None:
        self.body = ship.hull.body
        self.margin_line = margin_line
        self.intact = hydrostatics(ship, draft)
        (stern, _, _), (bow, _, _) = self.body.bounds
        self.edges = np.union1d(np.linspace(stern, bow, SLICES + 1), transverse_bulkheads(ship))
        self.middles = (self.edges[1:] + self.edges[:-1]) / 2
        self.permeability = self._of_sections(ship) if permeability is None else permeability

    def _of_sections(self, ship: Ship) -> Floats:
        """The mean below the margin line. What no compartment covers floods as a void."""
        plane = Waterplane((0.0, 0.0, float(self.margin_line[:, 1].min())))
        void = KINDS["void"].permeability
        surplus = np.zeros_like(self.middles)
        for name, body in ship.geometry.compartments.items():
            surplus += (ship.compartments[name].permeability - void) * body.sections(self.middles, plane)[:, 0]
        return void + surplus / np.maximum(self.body.sections(self.middles, plane)[:, 0], 1e-9)

    def curve(self) -> tuple[Floats, Floats]:
        """The centres and lengths, from the trim at which the flooded part reaches the stern to that for the bow."""
        steepest = 2 * self.margin_line[:, 1].max() / (self.edges[-1] - self.edges[0])
        aft_limit, fore_limit = (self._last_slope(sign * steepest) for sign in (-1, 1))
        slopes = np.linspace(aft_limit, fore_limit, 2 * TRIMS + 1)
        if aft_limit < 0 < fore_limit:  # level is a corner of the curve, and lengths change fastest near the ends
            spread = np.sin(np.linspace(0, np.pi / 2, TRIMS + 1))
            slopes = np.r_[aft_limit * spread[:0:-1], fore_limit * spread]
        ends = np.array([self._ends(slope)[1:] for slope in slopes])
        if np.isnan(ends).any():
            raise HullkitError("The ship keeps its margin line dry however much floods, so it has no floodable length.")
        order = np.argsort(ends.mean(axis=1))
        return ends.mean(axis=1)[order], (ends[:, 1] - ends[:, 0])[order]

    def _last_slope(self, beyond: float) -> float:
        """The steepest waterline, towards `beyond`, whose flooded part still lies within the hull."""
        inside = -beyond
        end = 1 if beyond > 0 else -1
        for _ in range(22):
            middle = (inside + beyond) / 2
            inside, beyond = (inside, middle) if self._ends(middle)[0] == end else (middle, beyond)
        return inside

    def _ends(self, slope: float) -> tuple[int, float, float]:
        """0 and the ends of the part whose loss gives this waterline, or -1 or 1 if that is beyond stern or bow."""
        x, z = self.margin_line.T
        plane = Waterplane.at_draft(0.0, float((z - slope * x).min()), slope)
        wet = self.body.immersed(plane)
        lost = wet.volume - self.intact.volume
        if lost <= 0:
            return (1 if slope > 0 else -1), np.nan, np.nan
        moment = wet.volume * wet.centre[0] - self.intact.volume * self.intact.lcb
        slices = self.permeability * self.body.sections(self.middles, plane)[:, 0] * np.diff(self.edges)
        volumes = np.r_[0, np.cumsum(slices)]
        moments = np.r_[0, np.cumsum(slices * self.middles)]
        if lost >= volumes[-1]:
            return 0, np.nan, np.nan
        abaft = np.linspace(1e-9 * lost, (volumes[-1] - lost) * (1 - 1e-9), 4 * SLICES)
        reached = np.interp(abaft + lost, volumes, moments) - np.interp(abaft, volumes, moments)
        if not reached[0] <= moment <= reached[-1]:
            return (1 if moment > reached[-1] else -1), np.nan, np.nan
        start = np.interp(moment, reached, abaft)
        aft, fore = np.interp([start, start + lost], volumes, self.edges).tolist()
        return 0, aft, fore
