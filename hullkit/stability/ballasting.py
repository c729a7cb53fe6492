"""The ballast that brings a ship upright to a draught and trim."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from hullkit.core.blocks import Block, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition, free_surface_moment
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship, space_names
from hullkit.model.values import Named
from hullkit.stability.ballast_balance import BallastBalance
from hullkit.stability.equilibrium import Equilibrium, equilibrium_at
from hullkit.stability.facts import readable_facts
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.files import PathLike
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import finite

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_TANKS = 200


@dataclass(frozen=True, eq=False)
class Ballast(Result):
    """The ballast in each tank, and how the ship floats with it.

    Attributes
    ----------
    mass
        Of all the ballast [t].
    fills
        By tank, the fraction of its capacity that is filled [-].
    masses
        By tank [t].
    state
        The floating position with the ballast on board.
    loading
        The loading condition with the ballast in it.
    fsm
        By tank, the free-surface moment upright on an even keel [t·m].
    """

    mass: float
    fills: Mapping[str, float]
    masses: Mapping[str, float]
    state: Equilibrium
    loading: Loading = field(repr=False)
    fsm: Mapping[str, float] = field(default_factory=dict, kw_only=True)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Ballast", self.mass, "t"),
            ("Displacement", self.state.displacement, "t"),
            ("Draught amidships", self.state.draft, "m"),
            ("Trim by the stern", self.state.trim, "m"),
            ("GM, fluid", self.state.gm, "m"),
        )
        yield readable_facts("Ballast plan", rows)
        tanks = self.table()
        if len(used := tanks.loc[tanks["fraction"] > 0, ["fill", "mass", "fsm"]]):
            yield Table("Tanks in use", used)

    def table(self) -> pd.DataFrame:
        """The ballast as a table.

        Returns
        -------
        pandas.DataFrame
            By `tank`, its `mass` and free-surface moment `fsm`. Its filling is its `fraction`, and its `percent` or
            `fill`.
        """
        rows = [
            {
                "tank": name,
                "fill": 100 * fraction,
                "mass": self.masses[name],
                "fraction": fraction,
                "percent": 100 * fraction,
                "fsm": self.fsm.get(name, 0.0),
            }
            for name, fraction in self.fills.items()
        ]
        return table(rows, {"fill": "%", "mass": "t", "percent": "%", "fsm": "t·m"}, index="tank")

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            By `tank`, its `mass` and free-surface moment `fsm`. Its filling is its `fraction`, and its `percent` or
            `fill`.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw each tank's filling as a bar.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.tank_fills import plot_fills

        title = f"{self.mass:,.1f} t of ballast: draught {self.state.draft:.3f} m, trim {self.state.trim:z.3f} m"
        return plot_fills(title, self.fills, self.masses, path, ax)


@accepts_draught
def ballast(
    ship: Ship,
    loading: Loading | str | None = None,
    draft: float | None = None,
    trim: float = 0.0,
    *,
    tanks: Iterable[str] | None = None,
) -> Ballast:
    """Fill the ballast tanks so that the ship floats upright at a trim.

    Parameters
    ----------
    ship
        A ship with tanks.
    loading
        A loading condition, or the name of one of the ship's; its first if not given. What it has in the tanks is
        replaced.
    draft
        The draught amidships [m]. It settles how much water there is, so low tanks are then preferred, and pairs
        filled alike. Without it the minimum of water is taken.
    trim
        By the stern [m].
    tanks
        The names of up to 200 tanks to fill; by default every compartment of kind "ballast".

    Returns
    -------
    Ballast
        The fills, the loading condition with them in it, and how the ship floats.

    Raises
    ------
    MissingData
        If there is no tank to fill.
    HullkitError
        If these tanks cannot give the draught and trim, or leave the ship with no positive GM.
    """
    ship = as_ship(ship)
    trim = finite("trim", trim)
    loading = as_loading(ship, loading)
    usual = [name for name, space in ship.compartments.items() if space.kind == "ballast"]
    names = space_names(ship, usual if tanks is None else tanks, keyword="tanks")
    if not names:
        raise MissingData('There is no tank to fill. Give compartments kind = "ballast", or name some with tanks=.')
    if len(names) > MAX_TANKS:
        raise HullkitError(f"{len(names)} tanks are beyond the limit of {MAX_TANKS}. Choose some with tanks=.")
    others = {name: fill for name, fill in loading.fills.items() if name not in names}
    balance = BallastBalance(Condition(ship, replace(loading, fills=others)), names, draft, trim)
    fractions = balance.solve()
    fills = dict(zip(names, fractions.tolist(), strict=True))
    ballasted = replace(loading, fills=others | {name: fill for name, fill in fills.items() if fill})
    condition = Condition(ship, ballasted)
    state = equilibrium_at(condition, condition.settle())
    if state.gm <= 0:
        raise HullkitError(
            f"With the ballast that balances it, the ship has a GM of {state.gm:.3f} m and lolls to "
            f"{abs(state.heel):.1f}°. Ask for a deeper draught, or choose lower or narrower tanks."
        )
    masses = dict(zip(names, (fractions * balance.capacities).tolist(), strict=True))
    moments = {held.name: free_surface_moment(held) for held in condition.contents if held.name in fills}
    return Ballast(
        mass=sum(masses.values()),
        fills=Named("tank", fills),
        masses=Named("tank", masses),
        state=state,
        loading=ballasted,
        fsm=Named("tank", dict.fromkeys(names, 0.0) | moments),
    )
