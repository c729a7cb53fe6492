"""Where a loaded ship floats."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from hullkit.core.blocks import Block
from hullkit.core.results import Result
from hullkit.flotation.condition import Condition, buoyant_bodies
from hullkit.flotation.flooded_spaces import Flooded, permeability_of
from hullkit.flotation.position import Position
from hullkit.flotation.waves import Wave as Wave
from hullkit.flotation.waves import sections_under, volume_under
from hullkit.model.loading import Loading
from hullkit.model.settings.stability import FreeSurface
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import Named
from hullkit.stability.facts import readable_facts
from hullkit_geometry.body import Body
from hullkit_geometry.display import Fact, facts_frame
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

LEVEL = 5e-4  # m of trim or degrees of heel, below which no side is named


@dataclass(frozen=True)
class Equilibrium(Result):
    """A floating position.

    Attributes
    ----------
    draft, draft_aft, draft_fwd
        The draughts on the centreline, amidships and at the perpendiculars [m].
    trim
        By the stern [m].
    heel
        To starboard [°].
    gm
        The metacentric height with the ship held upright and its liquids free [m]; negative for a ship that lolls.
    displacement
        The ship's mass [t]. By lost buoyancy it leaves out the flood water.
    gm_solid
        `gm` without the free-surface correction [m].
    gm_heeled
        The metacentric height at `heel` [m].
    centre_of_gravity, centre_of_buoyancy
        In ship axes [m].
    flooded
        The compartments open to the sea.
    flood_water
        The volume of water in each flooded space, buoyant superstructures among them [m³].
    waterplane
        The sea's surface in ship axes.
    liquids
        The level surface in each space that holds a liquid.
    loading
        The loading condition.
    wave
        The wave on which the ship is poised, or None. The draughts and `waterplane` are those of its mean level.
    """

    draft: float
    draft_aft: float
    draft_fwd: float
    trim: float
    heel: float
    gm: float
    displacement: float
    gm_solid: float
    gm_heeled: float
    centre_of_gravity: Point
    centre_of_buoyancy: Point
    flooded: tuple[str, ...]
    flood_water: Mapping[str, float]
    waterplane: Waterplane = field(repr=False)
    liquids: Mapping[str, Waterplane] = field(repr=False)
    loading: Loading = field(repr=False)
    wave: Wave | None = None
    # The hull's mesh and the x of its midship section, for the picture.
    _outline: tuple[Body, float] | None = field(default=None, repr=False, compare=False, kw_only=True)

    def _title(self) -> str:
        spaces = dict.fromkeys([*self.flooded, *self.flood_water])
        damage = f"with {', '.join(spaces)} flooded" if spaces else "intact"
        sea = ", on a wave" if self.wave else ""
        return f"Loading {self.loading.name or 'as given'}, {damage}{sea}"

    def _position_facts(self, trim_unit: str = "m", heel_unit: str = "°") -> Iterator[Fact]:
        yield "Displacement", self.displacement, "t"
        yield "Draught aft", self.draft_aft, "m"
        yield "Draught amidships", self.draft, "m"
        yield "Draught forward", self.draft_fwd, "m"
        yield "Trim", self.trim, trim_unit
        yield "Heel", self.heel, heel_unit
        yield "GM, upright", self.gm, "m"
        for name, volume in self.flood_water.items():
            yield f"Flood water in {name}", volume, "m³"

    def _centre_facts(self) -> Iterator[Fact]:
        labels = "LCG", "TCG", "KG", "LCB", "TCB", "KB"
        for label, value in zip(labels, (*self.centre_of_gravity, *self.centre_of_buoyancy), strict=True):
            yield label, value, "m"
        yield "GM, solid", self.gm_solid, "m"
        yield "GM at this heel", self.gm_heeled, "m"

    def _summary(self) -> Iterator[Block]:
        trim_unit = "m" + _direction(self.trim, "by the stern", "by the head")
        heel_unit = "°" + _direction(self.heel, "to starboard", "to port")
        yield readable_facts(self._title(), self._position_facts(trim_unit, heel_unit))

    def _details(self) -> Iterator[Block]:
        yield readable_facts("Centres", self._centre_facts())

    def to_frame(self) -> pd.DataFrame:
        """The floating position, the flood water and the centres as a table, unrounded.

        Returns
        -------
        pandas.DataFrame
            One figure to a row, under `item`, `value` and `unit`.
        """
        return facts_frame([*self._position_facts(), *self._centre_facts()])

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the hull's profile and midship section with the waterline, B and G.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own for the midship section.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.stability.plots.afloat import plot_afloat

        if self._outline is None:
            return super().plot(path, ax=ax)
        body, x_mid = self._outline
        title = f"{self._title()}\nDraught {self.draft:.2f} m, trim {self.trim:z.2f} m, heel {self.heel:z.1f}°"
        centres = {"B": self.centre_of_buoyancy, "G": self.centre_of_gravity}
        return plot_afloat(title, body, x_mid, self.waterplane, self.wave, centres, path, ax)


def _direction(value: float, positive: str, negative: str) -> str:
    return "" if abs(value) < LEVEL else f" ({positive if value > 0 else negative})"


def equilibrium(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    flooded: Flooded = (),
    *,
    wave: Wave | None = None,
    free_surface: FreeSurface = "shift",
) -> Equilibrium:
    """The draught, heel and trim at which the ship floats, intact or flooded.

    Buoyant superstructures count. A ship that is unstable upright is found at its angle of loll, to starboard if it
    is symmetric. Flooding is by lost buoyancy, and reaches only the spaces given: `hk.damage.damage_case` also
    follows cross-connections and openings.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    loading
        A loading condition, or the name of one of the ship's; its first if not given.
    flooded
        The spaces open to the sea: the names of compartments or buoyant superstructures, or a shape such as a
        `Box`, which floods whatever it breaches.
    wave
        A `hk.stability.Wave` on which the ship is poised; still water if not given.
    free_surface
        "shift" for liquids that really move, or "moment" for a virtual rise of G. The ship's `[stability]` table
        does not change this default, so pass its method to get the heel of `hk.stability.loading_summary`.

    Returns
    -------
    Equilibrium
        The draughts, trim, heel, GM, centres and flood water.

    Raises
    ------
    NoEquilibrium
        If the ship sinks or capsizes.
    SolverFailure
        If the search does not converge.
    """
    condition = Condition(ship, loading, flooded, wave=wave, free_surface=free_surface)
    return equilibrium_at(condition, condition.settle())


def equilibrium_at(condition: Condition, state: Position) -> Equilibrium:
    """The record of one of a condition's positions, be it an equilibrium or a forced heel."""
    ship = condition.ship
    plane = state.waterplane
    upright = condition.upright
    aft = plane.draft_at(ship.hull.x_ap)
    fore = plane.draft_at(ship.hull.x_fp)
    liquids = {
        held.name: held.body.filled(held.moulded_volume, plane.heel, plane.pitch).waterplane
        for held in condition.contents
        if not held.solid
    }
    x, y, z = state.centre_of_gravity
    return Equilibrium(
        draft=(aft + fore) / 2,
        draft_aft=aft,
        draft_fwd=fore,
        trim=aft - fore,
        heel=plane.heel,
        gm=upright.gm,
        displacement=condition.displacement,
        gm_solid=upright.gm + upright.free_surface_correction + condition.virtual_rise,
        gm_heeled=state.gm,
        centre_of_gravity=(x, y, z - condition.virtual_rise),
        centre_of_buoyancy=state.centre_of_buoyancy,
        flooded=tuple(name for name in condition.flooded if name in ship.compartments),
        flood_water=Named("flooded space", _flood_water(condition, plane)),
        waterplane=plane,
        liquids=Named("filled space", liquids),
        loading=condition.loading,
        wave=condition.wave,
        _outline=(ship.hull.body, ship.hull.x_mid),
    )


def _flood_water(condition: Condition, plane: Waterplane) -> dict[str, float]:
    ship = condition.ship
    moulded = dict.fromkeys(condition.flooded, 0.0)
    for name in condition.flooded:
        if name in ship.compartments:
            moulded[name] += volume_under(ship.geometry.compartments[name], plane, condition.wave)
    for name, house in ship.superstructures.items():
        if house.buoyant and (space := house.space or name) in moulded:
            moulded[space] += volume_under(ship.geometry.superstructures[name], plane, condition.wave)
    return {name: volume * permeability_of(ship, name) for name, volume in moulded.items()}


def immersed_sections(ship: Ship | Hull, state: Equilibrium, stations: ArrayLike) -> Floats:
    """The buoyant area of cross-sections in a floating position, under its wave if it has one.

    Buoyant superstructures are added and flooded spaces taken away, so that the area's integral along the ship is
    the displaced volume.

    Parameters
    ----------
    ship
        The ship or hull for which `state` was found.
    state
        A result of `equilibrium`.
    stations
        The x of each section [m].

    Returns
    -------
    numpy.ndarray
        A row for each station: the area [m²], and its moments in ship y and z [m³].
    """
    ship = as_ship(ship)
    x = np.array(stations, dtype=float, ndmin=1)
    holed_superstructures = [name for name in state.flood_water if name in ship.superstructures]
    bodies = buoyant_bodies(ship, [*state.flooded, *holed_superstructures])
    return np.sum(
        [weight * sections_under(body, x, state.waterplane, state.wave) for _, body, weight in bodies], axis=0
    )
