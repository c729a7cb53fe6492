"""A propeller and an engine chosen for one speed, with the fuel and range that follow."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.checks import Checks, HasChecks
from hullkit.core.tables import table
from hullkit.model.settings.propulsion import PropulsionData
from hullkit.model.values import Numbers
from hullkit.powering import holtrop
from hullkit.powering.engine import EngineRating
from hullkit.powering.matching import Matching, WorkingPoint
from hullkit.powering.resistance_parts import PARTS, Resistance
from hullkit.powering.wageningen import Propeller
from hullkit_geometry.numbers import positive, series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

FUEL_FILLING = 0.98
CURVE_UNITS = {"speed": "kn", "resistance": "kN", "thrust": "kN", "rpm": "1/min"} | {
    f"{name}_power": "kW" for name in ("effective", "delivered", "brake")
}
PRINTED_COLUMNS = ["speed", "resistance", "thrust", "rpm", "effective_power", "brake_power"]


@dataclass(frozen=True)
class Powering(HasChecks):
    """A propeller and engine for one speed. It is false if one of its checks fails.

    Attributes
    ----------
    speed
        The service speed [kn].
    resistance
        At that speed, with its parts. None for a model test.
    propeller
        As given, or as optimised.
    screws
        1 or 2.
    calm
        The working point in calm water: thrust, rpm, powers, propulsion factors and efficiencies.
    engine
        NCR and MCR with their rpm, and the daily fuel.
    fuel
        In the fuel tanks at 98 % of their net capacity [t]. None without fuel tanks.
    range
        On that fuel at NCR, with no reserve [nautical miles]. None without fuel tanks.
    checks
        Keller's minimum blade area, and the engine's layout diagram if one is given.
    """

    speed: float
    resistance: Resistance | None
    propeller: Propeller
    screws: int
    calm: WorkingPoint
    engine: EngineRating
    fuel: float | None
    range: float | None
    checks: Checks
    _matching: Matching = field(repr=False, compare=False)
    _speeds: tuple[float, ...] = field(repr=False, compare=False)

    @property
    def keys(self) -> PropulsionData:
        """The `[propulsion]` keys that were used."""
        return self._matching.keys

    @property
    def notes(self) -> tuple[str, ...]:
        """What the resistance assumes or leaves out."""
        return () if self.resistance is None else self.resistance.notes

    def curve(self, speeds: Numbers | float | None = None) -> pd.DataFrame:
        """Power and rpm against speed with this propeller, in calm water.

        Parameters
        ----------
        speeds
            Of the ship [kn]. By default 11 from 0.6 to 1.1 times the service speed, or those of the model test.

        Returns
        -------
        pandas.DataFrame
            One row for each speed, with the figures of `calm` as columns.
        """
        speeds = [positive("speed", speed) for speed in series("speeds", self._speeds if speeds is None else speeds)]
        if self.resistance is not None and max(speeds) > max(self._speeds):
            holtrop.warn_about_range(holtrop.evaluate(self.resistance.hull_form, max(speeds), self.resistance.method))
        return table([asdict(self._matching.working_point(speed, self.propeller)) for speed in speeds], CURVE_UNITS)

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the resistance, the power, the open-water curves and the engine's diagram.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which get the power against speed.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.powering.plots import PoweringDiagram, plot_powering

        keys = self.keys
        engine = self.engine
        corners = (keys.layout.l1, keys.layout.l2, keys.layout.l4, keys.layout.l3) if keys.layout else ()
        diagram = PoweringDiagram(
            curve=self.curve(),
            parts=self._parts_by_speed(),
            sea_margin=keys.sea_margin,
            speed=self.speed,
            total_ncr=engine.ncr,
            propeller=self.propeller._name,
            open_water=self.propeller.table(),
            advance_ratio=self.calm.advance_ratio,
            calm=(self.calm.brake_power / self.screws, keys.gear_ratio * self.calm.rpm),
            ncr=(engine.ncr / self.screws, engine.ncr_rpm),
            mcr=(engine.mcr / self.screws, engine.mcr_rpm),
            layout=corners,
        )
        return plot_powering(diagram, path, ax)

    def _parts_by_speed(self) -> dict[str, list[float]]:
        """Those parts of the resistance that are large enough to see."""
        service = self.resistance
        if service is None:
            return {}
        rows = [holtrop.evaluate(service.hull_form, speed, service.method)._parts() for speed in self._speeds]
        parts = {name: [row[name] for row in rows] for name in PARTS}
        return {name: forces for name, forces in parts.items() if max(forces) > 1e-3 * service.total}

    def _title(self) -> str:
        return "Propeller and engine"

    def _summary(self) -> Iterator[Block]:
        yield self._engine_facts()
        yield self._propeller_facts()

    def _details(self) -> Iterator[Block]:
        if self.resistance is not None:
            yield self.resistance._resistance_facts()
            yield self.resistance._hull_facts()
        yield Table("Speed, power and rpm in calm water", self.curve()[PRINTED_COLUMNS])

    def _engine_facts(self) -> Facts:
        keys = self.keys
        engine = self.engine
        rows = [
            ("Service speed", self.speed, "kn"),
            (f"NCR, with {100 * keys.sea_margin:g} % sea margin", engine.ncr, "kW"),
            (f"MCR, with {100 * keys.engine_margin:g} % engine margin", engine.mcr, "kW"),
            (f"Speed at MCR, with {100 * keys.rpm_margin:g} % rpm margin", engine.mcr_rpm, "rpm"),
            (f"Daily fuel at NCR and {engine.sfoc:g} g/kWh", engine.daily_fuel, "t"),
        ]
        if self.fuel and self.range:
            rows.append((f"Fuel tanks, {100 * FUEL_FILLING:g} % full", self.fuel, "t"))
            rows.append(("Range, with no reserve", self.range, "nm"))
        return Facts("Engine and fuel", tuple(rows))

    def _propeller_facts(self) -> Facts:
        propeller = self.propeller
        calm = self.calm
        is_assumed = self.keys.diameter is None and self.keys.rpm is None
        rows = (
            ("Diameter, assumed from the draught" if is_assumed else "Diameter", propeller.diameter, "m"),
            ("Pitch ratio", propeller.pitch_ratio, ""),
            ("Blade area ratio", propeller.area_ratio, ""),
            ("Wake fraction", calm.wake, ""),
            ("Thrust deduction", calm.thrust_deduction, ""),
            ("Open-water efficiency", calm.open_water_efficiency, ""),
            ("Rotative efficiency", calm.rotative_efficiency, ""),
            ("Speed of turning", calm.rpm, "rpm"),
            ("Brake power in calm water", calm.brake_power, "kW"),
        )
        screws = "twin" if self.screws == 2 else "single"
        return Facts(f"B-series propeller, {propeller.blades} blades, {screws} screw", rows)
