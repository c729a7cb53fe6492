"""The numbers that describe a hull to Holtrop's regressions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.model.values import settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import finite, items, not_negative, positive, within


@accepts_draught
@dataclass(frozen=True, kw_only=True)
class HullForm(Result):
    """A hull at one draught, as the numbers that Holtrop's regressions take.

    Parameters
    ----------
    length
        Of the waterline [m]. The coefficients are based on it.
    beam
        Of the waterline [m].
    draft
        The mean draught [m].
    volume
        Of displacement [m³].
    cm
        The coefficient of the largest section [-].
    cwp
        The waterplane coefficient [-].
    lcb
        The centre of buoyancy, forward of the aft end of the waterline [m].
    trim
        Positive by the stern [m].
    wetted_area
        Of the bare hull [m²]. Estimated if left out.
    entrance_angle
        The half angle of entrance of the waterline [°]. Estimated if left out.
    bulb_area
        The bulb's section where the water meets the stem [m²].
    bulb_height
        Of the centre of `bulb_area` above the keel [m].
    transom_area
        Immersed at rest [m²].
    stern
        Holtrop's Cstern [-]: -25 for a pram with a gondola, -10 for V sections, 0 for normal and 10 for U sections.
    appendages
        Pairs of wetted area [m²] and 1 + k2 [-].
    form_factor
        1 + k1 [-]. Estimated if left out.
    cp
        The prismatic coefficient [-]. Cb / Cm if left out.
    bulb_resistance
        Whether to count the term for a bulb near the surface.
    """

    length: float
    beam: float
    draft: float
    volume: float
    cm: float
    cwp: float
    lcb: float
    trim: float = 0.0
    wetted_area: float | None = None
    entrance_angle: float | None = None
    bulb_area: float = 0.0
    bulb_height: float = 0.0
    transom_area: float = 0.0
    stern: float = 0.0
    appendages: Sequence[Sequence[float]] = ()
    form_factor: float | None = None
    cp: float | None = None
    bulb_resistance: bool = True

    def __post_init__(self) -> None:
        for name in ("length", "beam", "draft", "volume"):
            positive(name, getattr(self, name))
        for name in ("bulb_area", "bulb_height", "transom_area"):
            not_negative(name, getattr(self, name))
        within("cm", self.cm, 0.2, 1.1)
        within("cwp", self.cwp, 0.2, 1.0)
        within("stern", self.stern, -25, 10)
        within("trim", self.trim, -1.9 * self.draft, 1.9 * self.draft)
        optional = {"wetted_area": (1e-9, 1e6), "entrance_angle": (1, 89), "form_factor": (1, 2), "cp": (0.3, 1)}
        for name, (low, high) in optional.items():
            if getattr(self, name) is not None:
                within(name, getattr(self, name), low, high)
        if not 0.3 <= finite("lcb", self.lcb) / self.length <= 0.7:
            raise HullkitError(
                f"lcb is {self.lcb:g} m on a waterline of {self.length:g} m. Give it in metres from the aft end of the "
                "waterline, not as a percentage, and between 30 and 70 % of the length."
            )
        pairs = (items("An appendage", pair, 2, "(wetted area, 1 + k2)") for pair in self.appendages)
        settle(self, appendages=tuple((positive("area", a), within("1 + k2", k, 1, 10)) for a, k in pairs))

    @property
    def cb(self) -> float:
        """The block coefficient on the waterline's length and beam [-]."""
        return self.volume / (self.length * self.beam * self.draft)

    @property
    def prismatic(self) -> float:
        """The prismatic coefficient [-], as given or Cb / Cm."""
        return self.cp or self.cb / self.cm

    @property
    def lcb_percent(self) -> float:
        """The centre of buoyancy forward of the middle of the waterline [% of its length]."""
        return 100 * (self.lcb / self.length - 0.5)

    @property
    def draft_fwd(self) -> float:
        """The forward draught [m]."""
        return self.draft - self.trim / 2

    @property
    def draft_aft(self) -> float:
        """The aft draught [m]."""
        return self.draft + self.trim / 2

    @property
    def appendage_area(self) -> float:
        """The wetted area of all appendages [m²]."""
        return sum(area for area, _ in self.appendages)

    @property
    def surface(self) -> float:
        """The wetted area of the bare hull [m²], as given or by Holtrop and Mennen's regression."""
        if self.wetted_area is not None:
            return self.wetted_area
        shape = 0.453 + 0.4425 * self.cb - 0.2862 * self.cm - 0.003467 * self.beam / self.draft + 0.3696 * self.cwp
        return self.length * (2 * self.draft + self.beam) * math.sqrt(self.cm) * shape + 2.38 * self.bulb_area / self.cb

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Waterline length", self.length, "m"),
            ("Waterline beam", self.beam, "m"),
            ("Draught", self.draft, "m"),
            ("Trim by the stern", self.trim, "m"),
            ("Volume", self.volume, "m³"),
            ("Block coefficient", self.cb, ""),
            ("Prismatic coefficient", self.prismatic, ""),
            ("Section coefficient", self.cm, ""),
            ("Waterplane coefficient", self.cwp, ""),
            ("LCB from the aft end of the waterline", self.lcb, "m"),
            ("Wetted area", self.surface, "m²"),
            ("Half angle of entrance", self.entrance_angle, "°"),
            ("Bulb area", self.bulb_area, "m²"),
            ("Height of the bulb's centre", self.bulb_height, "m"),
            ("Immersed transom", self.transom_area, "m²"),
            ("Wetted area of appendages", self.appendage_area, "m²"),
        )
        yield Facts("Hull form", tuple((label, float(value), unit) for label, value, unit in rows if value is not None))


def entrance_angle(form: HullForm) -> float:
    """The half angle in degrees, as given or by the regression."""
    if form.entrance_angle is not None:
        return form.entrance_angle
    slenderness = (form.length / form.beam) ** 0.80856 * (100 * form.volume / form.length**3) ** 0.16302
    fineness = max(1 - form.cwp, 1e-3) ** 0.30484 * (1 - form.prismatic - 0.0225 * form.lcb_percent) ** 0.6367
    return 1 + 89 * math.exp(-slenderness * fineness * (length_of_run(form) / form.beam) ** 0.34574)


def length_of_run(form: HullForm) -> float:
    cp = form.prismatic
    run = form.length * (1 - cp + 0.06 * cp * form.lcb_percent / (4 * cp - 1))
    if run <= 0:
        raise HullkitError("The centre of buoyancy is too far aft for Holtrop's method: the run has no length.")
    return run
