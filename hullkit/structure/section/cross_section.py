"""A cross-section as stiffened panels: strakes of plating with longitudinals on them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.profiles import Profile as Profile
from hullkit.model.values import Named, members, settle
from hullkit.structure.section.elements import Elements
from hullkit.structure.section.panels import Panel as Panel
from hullkit.structure.section.panels import Stiffener as Stiffener
from hullkit.structure.section.panels import Strake as Strake
from hullkit.structure.section.panels import panel as panel
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import finite

if TYPE_CHECKING:
    import cadquery
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit.structure.section.properties import SectionProperties
    from hullkit.structure.section.stress import Stresses

MAX_PANELS = 300
MAX_PARTS = 3000


@dataclass(frozen=True)
class CrossSection(Result):
    """The port half of a symmetric section. A panel on the centreline counts once, and every other twice.

    Index it by a panel's name. Panels are welded where they cross, or where one ends within 20 mm of another.

    Parameters
    ----------
    panels
        1 to 300 panels from `panel`, each with a name of its own.
    """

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

    def __getitem__(self, name: str) -> Panel:
        return Named("panel", {item.name: item for item in self.panels})[name]

    @cached_property
    def elements(self) -> Elements:
        """The panels cut into straight pieces and joined up, which the calculations work on."""
        return Elements(self.panels)

    def properties(self, *, net: bool = False) -> SectionProperties:
        """The area, neutral axis, inertias, moduli and mass of both sides together.

        Parameters
        ----------
        net
            Take the whole of the panels' corrosion additions off. By default the section is gross.

        Returns
        -------
        SectionProperties
            The elastic and the plastic properties.
        """
        from hullkit.structure.section.properties import section_properties

        return section_properties(self.elements, self.elements.sizes(net))

    def stresses(self, moment: float = 0.0, shear: float = 0.0, *, net: bool = False) -> Stresses:
        """The bending stress, shear flow and shear stress in the plating, for any number of cells.

        Parameters
        ----------
        moment
            The vertical bending moment, hogging positive [kN·m].
        shear
            The vertical shear force [kN].
        net
            Take the whole of the panels' corrosion additions off. By default the section is gross.

        Returns
        -------
        Stresses
            Along the plating of the port half.

        Raises
        ------
        HullkitError
            If a panel is not joined to the rest.
        """
        from hullkit.structure.section.stress import stresses

        return stresses(self.elements, self.elements.sizes(net), finite("moment", moment), finite("shear", shear))

    def table(self) -> pd.DataFrame:
        """The strakes, with the longitudinals on each.

        Returns
        -------
        pandas.DataFrame
            By the strake's name: its `width`, gross `thickness`, `steel` and `stiffeners`.
        """
        elements = self.elements
        rows = []
        for index, (name, strake) in enumerate(zip(elements.strake_names, elements.strakes, strict=True)):
            names = [elements.stiffeners[k].profile.name for k in np.flatnonzero(elements.stiffener_strake == index)]
            rows.append(
                {
                    "strake": name,
                    "width": float(strake.width),
                    "thickness": float(strake.thickness),
                    "steel": int(strake.steel),
                    "stiffeners": ", ".join(f"{names.count(profile)} × {profile}" for profile in dict.fromkeys(names)),
                }
            )
        return table(rows, {"width": "m", "thickness": "mm", "steel": "MPa"}, index="strake")

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the section to scale, with its plate thicknesses and longitudinals.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in, or a .dxf file for the drawing itself.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.section.drawing import section_drawing

        return section_drawing(self.elements).plot(path, ax=ax)

    def solids(self, length: float = 6.0, *, start: float = 0.0) -> dict[str, cadquery.Shape]:
        """A length of the structure, on both sides, as solids.

        Parameters
        ----------
        length
            From 0.01 to 500 [m].
        start
            The x of its aft end [m].

        Returns
        -------
        dict
            A CadQuery shape in metres for each strake and each group of longitudinals, by its name.
        """
        from hullkit.structure.section.solids import extrude

        return {part.name: part.shape for part in extrude(self.elements, length, start)}

    def export(self, path: PathLike, length: float = 6.0, *, start: float = 0.0) -> None:
        """Write `solids` to a STEP file.

        Parameters
        ----------
        path
            A .step or .stp file.
        length
            Of the structure, from 0.01 to 500 [m].
        start
            The x of its aft end [m].
        """
        from hullkit.structure.section.solids import write_solids

        write_solids(path, self.elements, length, start)

    def _summary(self) -> Iterator[Block]:
        yield Table(f"Cross-section of {len(self.panels)} panels: the strakes of its port half", self.table())
