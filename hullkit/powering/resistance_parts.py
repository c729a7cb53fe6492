"""Calm-water resistance at one speed, and its parts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from hullkit.core.blocks import Block, Facts, Text
from hullkit.core.results import Result
from hullkit.powering.form import HullForm, entrance_angle

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

PARTS = ("friction", "form", "appendages", "wave", "bulb", "transom", "correlation")
METHOD_NAMES = {"1982": "Holtrop and Mennen (1982)", "1984": "Holtrop (1984)"}
FULL_FORM = 0.78  # Cb


@dataclass(frozen=True)
class Resistance(Result):
    """Resistance in calm, deep water at one speed. The seven parts add up to `total`.

    Attributes
    ----------
    speed
        Through the water [kn].
    total
        The whole resistance [kN].
    friction
        Of a flat plate with the bare hull's wetted area, by the ITTC 1957 line [kN].
    form
        What the form factor adds to the friction [kN].
    appendages
        Their viscous resistance [kN].
    wave
        Wave making and wave breaking [kN].
    bulb
        Of a bulb near the surface [kN].
    transom
        Of an immersed transom [kN].
    correlation
        The allowance between model and ship [kN].
    effective_power
        Resistance times speed [kW].
    froude
        The Froude number on the waterline length [-].
    form_factor
        1 + k1 [-].
    method
        The year of the formulas, "1982" or "1984".
    hull_form
        The numbers that the formulas were given.
    """

    speed: float
    total: float
    friction: float
    form: float
    appendages: float
    wave: float
    bulb: float
    transom: float
    correlation: float
    effective_power: float
    froude: float
    form_factor: float
    method: str
    hull_form: HullForm = field(repr=False)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed or left out."""
        form = self.hull_form
        notes = [f"The resistance is for deep water and still air{'' if form.appendages else ', with no appendages'}."]
        if form.bulb_area and not form.bulb_resistance:
            notes.append(
                "The bulb lowers the wave resistance. Its own term is left out; bulb_resistance = true counts it."
            )
        if form.cb > FULL_FORM and form.form_factor is None:
            notes.append(
                "Holtrop's form factor runs high for full ships. Give form_factor if you have a test of a like hull."
            )
        return tuple(notes)

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the parts as one stacked bar.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on. Each result drawn there adds a bar.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.powering.plots import plot_resistance

        label = f"{self.speed:.4g} kn, draught {self.hull_form.draft:.4g} m"
        return plot_resistance(self._parts(), label, path, ax)

    def _parts(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in PARTS}

    def _summary(self) -> Iterator[Block]:
        yield self._resistance_facts()
        yield from map(Text, self.notes)

    def _details(self) -> Iterator[Block]:
        yield self._hull_facts()

    def _resistance_facts(self) -> Facts:
        rows = (
            *((name.capitalize(), force, "kN") for name, force in self._parts().items()),
            ("Total", self.total, "kN"),
            ("Effective power", self.effective_power, "kW"),
            ("Froude number", self.froude, ""),
        )
        return Facts(f"Resistance at {self.speed:.4g} knots, by {METHOD_NAMES[self.method]}", rows)

    def _hull_facts(self) -> Facts:
        form = self.hull_form
        rows = (
            ("Waterline length", form.length, "m"),
            ("Prismatic coefficient", form.prismatic, ""),
            ("Wetted area", form.surface, "m²"),
            ("Half angle of entrance", entrance_angle(form), "°"),
            ("Bulb area", form.bulb_area, "m²"),
            ("Immersed transom", form.transom_area, "m²"),
            ("Form factor", self.form_factor, ""),
        )
        return Facts(f"Hull at a draught of {form.draft:g} m", rows)
