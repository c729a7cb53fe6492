"""Judges a loading condition by the intact criteria, on both sides."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hullkit.core.blocks import Block, Facts
from hullkit.core.checks import Check, Checks, reserve
from hullkit.flotation.condition import Condition, for_levers
from hullkit.flotation.heeling import Heeling
from hullkit.model.loading import Loading
from hullkit.model.settings.stability import FreeSurface
from hullkit.model.ship import Ship
from hullkit.stability.criteria.case import IntactCase
from hullkit.stability.criteria.criteria_set import CriteriaSet
from hullkit.stability.criteria.selection import Criteria, Selection, UserCriterion, select_criteria
from hullkit.stability.criteria.weather import Weather, range_note
from hullkit.stability.facts import title_with_loading
from hullkit.stability.gz_curve import GzCurve, curve_of
from hullkit.stability.levers import TABLE_HEELS, Levers, Side
from hullkit.stability.windage import Windage
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Two sides whose margins differ by less are alike but for the way the mesh is cut into triangles.
ALIKE = 1e-3


@dataclass(frozen=True, eq=False)
class IntactCriteria(Checks):
    """The intact criteria of one loading condition, each check on whichever side is the worse for it.

    Attributes
    ----------
    basis
        Which criteria were applied, and why: `notes` and `not_checked` as one text.
    side
        The side with the minimum margin, "starboard" or "port".
    weather
        The weather criterion's figures on its own worse side, or None if it was not applied.
    windage
        The upright ship's side view.
    curve
        The GZ curve, with the whole curve to each side.
    """

    basis: str
    side: Side
    weather: Weather | None
    windage: Windage = field(repr=False)
    curve: GzCurve = field(repr=False)
    _subject: str = field(default="Intact stability", repr=False, kw_only=True)

    def _levers(self, side: Side) -> Levers:
        return self.curve.starboard if side == "starboard" else self.curve.port

    def _title(self) -> str:
        return title_with_loading(self._subject, self.curve.starboard.loading)

    def _details(self) -> Iterator[Block]:
        yield from self._levers(self.side)._details()
        if self.weather is not None:
            wind = ("Windage area A", self.windage.area, "m²"), ("Lever Z", self.windage.lever, "m")
            yield Facts(self.weather._title(), (*wind, *self.weather._working()))

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the GZ curve to the worse side and, if it was applied, the weather criterion beside it.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own for the GZ curve, which several curves can share.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.gz_diagram import plot_criteria

        levers = self._levers(self.side)
        failed = len(self.failed_checks)
        verdict = f"{failed} of {len(self)} criteria NOT met" if failed else f"all {len(self)} criteria met"
        leeward = levers if self.weather is None else self._levers(self.weather.side)
        return plot_criteria(levers, levers._label(), verdict, self.passed, self.weather, leeward, path, ax)


def intact_criteria(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    *,
    criteria: Criteria | None = None,
    extra: Criteria = (),
    free_surface: FreeSurface | None = None,
) -> IntactCriteria:
    """Check a loading condition against the IS Code 2008, with free trim, to port and to starboard.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    loading
        A loading condition, or the name of one of the ship's; its first if not given.
    criteria
        In place of the ship's own choice: one or more of "general", "weather", "container" and "pontoon", and
        functions that take one side's `Levers` and return one or more `Check`s. Such a function finds the ship, the
        loading condition, KG, the draught, the upright hydrostatics and the windage on the `Levers`.
    extra
        Further criteria of the same kinds, added to the others.
    free_surface
        "shift" for liquids that really move, or "moment" for a virtual rise of G; by default as the ship's
        `[stability]` table says.

    Returns
    -------
    IntactCriteria
        Each check on its worse side. A ship that capsizes fails.

    Raises
    ------
    NoEquilibrium
        If the ship sinks.

    References
    ----------
    IMO, International Code on Intact Stability, 2008: A 2.2, A 2.3, B 2.2 and B 2.3.
    """
    condition = for_levers(ship, loading, free_surface=free_surface)
    selection = select_criteria(condition.ship, criteria, extra)
    selection.warn_of_scope()
    result = apply_criteria(condition, selection)
    if result.weather is not None and result.weather.roll.outside:
        warn(range_note(result.weather))
    return result


def apply_criteria(condition: Condition, selection: Selection, deck_cargo: Loading | None = None) -> IntactCriteria:
    """The wind meets the cargo of the condition's own loading, or else that of `deck_cargo`."""
    curve = curve_of(Heeling(condition), np.array(TABLE_HEELS, dtype=float), deck_cargo)
    starboard = IntactCase(levers=curve.starboard, other_side=curve.port)
    port = IntactCase(levers=curve.port, other_side=curve.starboard)
    to_starboard = _checks_of(selection, starboard)
    to_port = _checks_of(selection, port)
    if len(to_starboard) == 0 or _identities(to_starboard) != _identities(to_port):
        raise HullkitError("A criterion function must return the same checks, one or more, for either side.")
    worse = [_worse_of(*pair) for pair in zip(to_starboard, to_port, strict=True)]
    weather = min(starboard.weather, port.weather, key=_area_reserve) if selection.uses_weather else None
    notes, not_checked = remarks_of([to_starboard, to_port])
    return IntactCriteria(
        checks=tuple(each.check for each in worse),
        notes=notes,
        not_checked=not_checked,
        basis=selection.basis_with(notes, not_checked),
        side=_governing_side(worse, weather),
        weather=weather,
        windage=curve.starboard.windage,
        curve=curve,
        _subject=selection.title,
    )


def remarks_of(results: Sequence[Checks | Selection]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The `notes` and the `not_checked` of them all, each said once."""
    notes = dict.fromkeys(note for result in results for note in result.notes)
    not_checked = dict.fromkeys(reason for result in results for reason in result.not_checked)
    return tuple(notes), tuple(not_checked)


def _checks_of(selection: Selection, case: IntactCase) -> Checks:
    parts: list[Checks] = []
    for criterion in selection.criteria:
        if isinstance(criterion, CriteriaSet):
            criterion.require(case)
            parts.append(_as_checks(criterion.checks(case)))
        else:
            parts.append(_user_checks(criterion, case.levers))
    notes, not_checked = remarks_of([selection, *parts])
    return Checks(tuple(check for part in parts for check in part), notes=notes, not_checked=not_checked)


def _as_checks(returned: Check | Iterable[Check]) -> Checks:
    """A criterion that returns `Checks` keeps what it says beside them."""
    if isinstance(returned, Checks):
        return returned
    return Checks(tuple(returned) if isinstance(returned, Iterable) else (returned,))


def _user_checks(criterion: UserCriterion, levers: Levers) -> Checks:
    returned = criterion(levers)
    checks = _as_checks(returned)
    if not all(isinstance(check, Check) for check in checks):
        name = getattr(criterion, "__name__", criterion)
        raise HullkitError(f"The criterion {name} must return hk.Check(name, required, actual), not {returned!r}.")
    return checks


def _identities(checks: Checks) -> list[str]:
    """A user's check need not have an id."""
    return [check.id or check.name for check in checks]


class _WorseSide(NamedTuple):
    check: Check
    side: Side | None  # None if the two are alike


def _worse_of(starboard: Check, port: Check) -> _WorseSide:
    side: Side = "port" if reserve(port) < reserve(starboard) else "starboard"
    check = port if side == "port" else starboard
    if math.isclose(reserve(starboard), reserve(port), rel_tol=ALIKE, abs_tol=ALIKE):
        return _WorseSide(check, None)
    return _WorseSide(replace(check, note=f"To {side}. {check.note}".strip()), side)


def _area_reserve(weather: Weather) -> float:
    """Rounded, so that a symmetric ship is shown heeling to starboard."""
    return round(reserve(Check("Area b", required=weather.area_a, actual=weather.area_b)), 6)


def _governing_side(worse: list[_WorseSide], weather: Weather | None) -> Side:
    differing = [(reserve(check), side) for check, side in worse if side is not None]
    if differing:
        _, side = min(differing)
        return side
    return "starboard" if weather is None else weather.side
